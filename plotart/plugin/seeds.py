"""Seeds for commands that were given none.

The first takes the pipeline's own seed, so `vpype -s 7 fit` is `vpype fit --seed 7`. Later ones
follow from it.
"""

import weakref
from typing import Any

import click
import numpy as np

from plotart.geometry.chance import SHORT_SEEDS, scramble
from plotart.plugin import cells


def next_seed() -> int:
    context = click.get_current_context(silent=True)
    if context is None:
        return _from_vpype()
    turn = context.meta["plotart.turn"] = context.meta.get("plotart.turn", -1) + 1
    seed = _pipeline_seed(context)
    return scramble(seed, f"command {turn}") if turn else seed


def note_artwork(document: object, seed: int, is_own: bool) -> None:
    """Remember the seed that would draw a document's first artwork again.

    Each cell of a grid is a document of its own. `is_own` says that the artwork was given its seed.
    """
    if context := click.get_current_context(silent=True):
        firsts = context.meta.setdefault("plotart.first seeds", [])
        if not firsts and not is_own:
            seed = _pipeline_seed(context)
        if not firsts or firsts[-1][0]() is not document:
            firsts.append((weakref.ref(document), seed))


def seed_to_sign(document: object) -> int | None:
    """In a cell of a grid, that of the cell's first artwork. Elsewhere, the pipeline's first."""
    context = click.get_current_context(silent=True)
    firsts = context.meta.get("plotart.first seeds", []) if context else []
    own = [first for first in firsts if cells.size.get() and first[0]() is document]
    return next((seed for _, seed in own or firsts), None)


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
