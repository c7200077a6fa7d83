"""Where a pen goes over the paper too often."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.drawing.pen import WIDTH
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel

CELL = 0.25  # mm; a spot is two cells each way
LANDING = 0.2  # mm of line that wear the paper as much as putting the pen down
# Passes of an ordinary pen across a spot. A solid fill is 2. Model-chosen.
HEAVY, TEARING = 16, 20
FARTHEST, MOST_SAMPLES = 1200, 20_000_000  # no machine reaches beyond these mm


class Wear(NamedTuple):
    passes: int  # at the worst spot
    place: tuple[float, float]
    spots: int  # that are as bad


def worst_wear(layers: list[Layer]) -> Wear:
    """The spot that these pens go over most often."""
    passes = passes_over(layers, extent(layers))
    row, column = np.unravel_index(passes.argmax(), passes.shape)
    worst, place = round(float(passes.max())), (float(column + 1) * CELL, float(row + 1) * CELL)
    if worst < HEAVY:
        return Wear(worst, place, 0)
    from scipy.ndimage import label

    return Wear(worst, place, label(passes >= (TEARING if worst >= TEARING else HEAVY) - 0.5)[1])


def extent(layers: Iterable[Layer]) -> tuple[int, int]:
    """How many rows and columns of spots reach from the page's corner over all the ink."""
    farthest = np.max([(0, 0), *(layer.paths.points.max(axis=0, initial=0) for layer in layers)], 0)
    columns, rows = (np.minimum(farthest, FARTHEST) / CELL).astype(int).tolist()
    return rows + 2, columns + 2


def passes_over(layers: Iterable[Layer], spots: tuple[int, ...]) -> Floats:
    """How often a pen crosses each of so many rows and columns of spots, a cell apart."""
    drawn = np.zeros((spots[0] + 1, spots[1] + 1), np.float32)  # mm of line in each cell
    for layer in layers:
        step = max(CELL / 2, layer.paths.strides.sum() / MOST_SAMPLES)
        # A finer pen needs more passes for the same ink, and wets less paper with each.
        weight = min(max(layer.pen.width, 0.1), WIDTH) / WIDTH
        _lay(drawn, layer.paths.points, layer.paths.offsets, float(step), weight)
    passes: Floats = (drawn[1:, 1:] + drawn[1:, :-1] + drawn[:-1, 1:] + drawn[:-1, :-1]) / (
        2 * CELL
    )
    return passes


def worst_at(passes: Floats, points: Floats) -> Floats:
    """For each point, the most passes of the four spots that it lies in."""
    column, row = np.floor(points / CELL).astype(np.int64).T
    rows, columns = (
        np.clip([at - 1, at], 0, most - 1) for at, most in zip((row, column), passes.shape)
    )
    worst: Floats = passes[rows[:, None], columns[None]].max(axis=(0, 1))
    return worst


@kernel
def _lay(drawn: Floats, points: Floats, offsets: Ints, step: float, weight: float) -> None:
    """Add each landing, and each piece of line up to `step` mm long, to the cell of its middle."""
    for path in range(len(offsets) - 1):
        for at in range(offsets[path], offsets[path + 1]):
            before = max(at - 1, offsets[path])
            dx, dy = points[at, 0] - points[before, 0], points[at, 1] - points[before, 1]
            length = math.sqrt(dx * dx + dy * dy)
            pieces = max(math.ceil(length / step), 1)
            ink = weight * (LANDING if at == before else length / pieces)
            for piece in range(pieces):
                x = (points[before, 0] + dx * (piece + 0.5) / pieces) / CELL
                y = (points[before, 1] + dy * (piece + 0.5) / pieces) / CELL
                if -1 < x < drawn.shape[1] and -1 < y < drawn.shape[0]:
                    drawn[int(y), int(x)] += ink
