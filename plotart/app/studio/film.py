"""The run of `life` as a film, in its real ink. The page asks for it a reel at a time.

Most strokes stay as they are from step to step. A reel holds those once, and then for each frame
only the rest.
"""

from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.steps import Step
from plotart.app.studio.packing import packed
from plotart.artworks.life import Life
from plotart.drawing.drawing import Drawing, Layer
from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats
from plotart.progress import collected
from plotart.settings.keys import python_name

MOST_FRAMES = 24  # in a reel
USUAL_RUN = 600  # steps to offer of a colony that lives on; about as long as the longest-lived
AFTERLIFE = 200  # steps to offer beyond a later moment that the user has chosen


def outline(recipe: Recipe) -> dict[str, Any]:
    """The run's last step, and when and where its cells send out shoots or spores."""
    with collected():
        life, before = _life_in(recipe)
        last, sendings = life.history(before, max(USUAL_RUN, (life.steps or 0) + AFTERLIFE))
    return {"last": last, "sendings": [one._asdict() for one in sendings]}


def reel(recipe: Recipe, first: int, count: int) -> bytes:
    """`count` frames from the step `first` on."""
    with collected():
        life, before = _life_in(recipe)
        frames = list(life.replace(steps=first + count - 1).moments(before, first))
    marks = [{layer: _marks(layer) for layer in frame.plot_order()} for frame in frames]
    in_each = [np.concatenate([[], *frame.values()]) for frame in marks]
    lasting = reduce(np.intersect1d, in_each)

    def strokes(frame: dict[Layer, Floats], last: bool) -> list[Layer]:
        chosen = {layer: np.isin(own, lasting) == last for layer, own in frame.items()}
        return [layer.with_paths(layer.paths.take(which)) for layer, which in chosen.items()]

    parts = [strokes(marks[0], True), *(strokes(frame, False) for frame in marks)]
    # Whether nothing changes from each frame to the next.
    rests = [np.array_equal(a, b) for a, b in pairwise(in_each)]
    facts = {"parts": [len(part) for part in parts], "rests": rests}
    return packed(frames[-1], [layer for part in parts for layer in part], facts)


def _marks(layer: Layer) -> Floats:
    """A number for each stroke, which another has only if it is the same stroke of the same pen."""
    x, y = layer.paths.points.T
    return np.add.reduceat(np.sin(x) + np.sqrt(2) * y, layer.paths.offsets[:-1]) + layer.number


def _life_in(recipe: Recipe) -> tuple[Life, Drawing]:
    """The settings of the recipe's `life`, and the drawing that it starts from."""
    recipe = recipe.resolved()
    step = next((step for step in recipe.steps if step.command == "life"), None)
    if step is None:
        raise PlotartError("only life has a run to play")
    earlier = recipe.steps[: step.number - 1]
    # Only the pipeline knows which seed falls to this step.
    opening = replace(step, options=step.options | {"steps": 1})
    seed = pipeline.run(replace(recipe, steps=(*earlier, opening))).seed
    before = pipeline.run(replace(recipe, steps=earlier))
    with pipeline.with_its_pens(recipe):
        return Life(**_options(step) | {"seed": seed}), before


def _options(step: Step) -> dict[str, Any]:
    """As the command line gives them: in text, where a bare number is in pixels."""
    return {
        python_name(key): ",".join(map(str, value)) if isinstance(value, list) else str(value)
        for key, value in step.options.items()
    }
