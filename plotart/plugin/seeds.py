"""Seeds for commands that were given none.

The first takes the pipeline's own seed, so `vpype -s 7 fit` is `vpype fit --seed 7`. Later ones
follow from it.
"""

from typing import Any

import click
import numpy as np

from plotart.geometry.chance import SHORT_SEEDS, scramble


def next_seed() -> int:
    context = click.get_current_context(silent=True)
    if context is None:
        return _from_vpype()
    turn = context.meta["plotart.turn"] = context.meta.get("plotart.turn", -1) + 1
    seed = _pipeline_seed(context)
    return scramble(seed, f"command {turn}") if turn else seed


def note_artwork(own_seed: int | None) -> None:
    """Remember the seed that would draw the pipeline's first artwork again."""
    if context := click.get_current_context(silent=True):
        seed = _pipeline_seed(context) if own_seed is None else own_seed
        context.meta.setdefault("plotart.first seed", seed)


def seed_to_sign() -> int | None:
    context = click.get_current_context(silent=True)
    return context.meta.get("plotart.first seed") if context else None


def note_in_source(context: click.Context, _: click.Parameter, seed: Any) -> Any:
    """Add `-s` to the command line that `write` stores, so that the file can be made again."""
    root = context.find_root()
    if seed is None and root.params.get("seed") is None and str(root.obj).startswith("vpype "):
        root.obj = root.obj.replace("vpype ", f"vpype -s {_pipeline_seed(root)} ", 1)
    return seed


def _pipeline_seed(context: click.Context) -> int:
    params = context.find_root().params
    if params.get("seed") is None:
        params["seed"] = _from_vpype()
    return int(params["seed"])


def _from_vpype() -> int:
    return int(np.random.randint(SHORT_SEEDS))
