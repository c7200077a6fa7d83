"""Where a pen goes over the paper too often."""

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.drawing.pen import WIDTH

CELL = 0.5  # mm; a spot is two cells each way
# Coats of ink on a spot. A solid fill is 1.2, and a line drawn ten times is 3. Model-chosen.
HEAVY, TEARING = 4.0, 5.8
MOST_CELLS, MOST_SAMPLES = 6000, 20_000_000


def worn_spots(layers: list[Layer]) -> list[tuple[bool, int, tuple[float, float], int]]:
    """If any spot is overworked: whether it would tear, its passes, its place, and how many are."""
    coats = np.zeros((2, 2))
    for layer in layers:
        paths = layer.paths.subdivided(max(CELL / 2, layer.paths.strides.sum() / MOST_SAMPLES))
        middles = (paths.points + np.roll(paths.points, 1, axis=0)) / 2
        # Nothing beyond the largest machine is ever drawn.
        drawn = (paths.strides > 0) & ((middles > -CELL) & (middles < MOST_CELLS * CELL)).all(
            axis=1
        )
        columns, rows = (middles[drawn].T / CELL).astype(np.int64)
        grow = (rows.max(initial=0) + 2 - len(coats), columns.max(initial=0) + 2 - coats.shape[1])
        coats = np.pad(coats, [(0, max(more, 0)) for more in grow])
        # Each landing of the pen wears the paper too, however short the stroke.
        strides = paths.strides + np.roll(paths.strides == 0, 1) * 0.1
        np.add.at(coats, (rows, columns), strides[drawn] * np.clip(layer.pen.width, 0.1, WIDTH))
    spots = coats[1:, 1:] + coats[1:, :-1] + coats[:-1, 1:] + coats[:-1, :-1]
    if (worst := spots.max()) < HEAVY:
        return []
    from scipy.ndimage import label

    row, column = np.unravel_index(spots.argmax(), spots.shape)
    count = label(spots >= (TEARING if worst >= TEARING else HEAVY))[1]
    place = (float(column + 1) * CELL, float(row + 1) * CELL)
    return [(bool(worst >= TEARING), round(worst / WIDTH), place, count)]
