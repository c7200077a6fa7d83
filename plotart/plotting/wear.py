"""Where a pen goes over the paper too often."""

from typing import NamedTuple

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.drawing.pen import WIDTH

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
    drawn = np.zeros((2, 2), np.float32)  # mm of line in each cell
    for layer in layers:
        paths = layer.paths.subdivided(max(CELL / 2, layer.paths.strides.sum() / MOST_SAMPLES))
        strides, middles = paths.strides, (paths.points + np.roll(paths.points, 1, axis=0)) / 2
        strides[paths.offsets[:-1]], middles[paths.offsets[:-1]] = LANDING, paths.starts
        reached = ((middles > -CELL) & (middles < FARTHEST)).all(axis=1)
        columns, rows = (middles[reached].T / CELL).astype(np.int64)
        grow = np.array([rows.max(initial=0), columns.max(initial=0)]) + 2 - drawn.shape
        drawn = np.pad(drawn, [(0, max(more, 0)) for more in grow])
        # A finer pen needs more passes for the same ink, and wets less paper with each.
        weight = np.clip(layer.pen.width, 0.1, WIDTH) / WIDTH
        np.add.at(drawn, (rows, columns), (strides[reached] * weight).astype(np.float32))
    passes = (drawn[1:, 1:] + drawn[1:, :-1] + drawn[:-1, 1:] + drawn[:-1, :-1]) / (2 * CELL)
    row, column = np.unravel_index(passes.argmax(), passes.shape)
    worst, place = round(float(passes.max())), (float(column + 1) * CELL, float(row + 1) * CELL)
    if worst < HEAVY:
        return Wear(worst, place, 0)
    from scipy.ndimage import label

    return Wear(worst, place, label(passes >= (TEARING if worst >= TEARING else HEAVY) - 0.5)[1])
