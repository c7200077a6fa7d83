"""The ink that strokes miss: bumps and corners that were too small to be strokes of their own."""

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Floats
from plotart.geometry.centerlines.cover import EDGE, Cover
from plotart.geometry.centerlines.edges import solid_parts
from plotart.geometry.kernel import kernel

OVERLAP = 5  # pixels across the square by which a part grows


def left_over(cover: Cover, centres: Floats, widths: Floats, least: float) -> Cover | None:
    """The parts of a shape outside some discs that are over `least` pixels wide, if it has any.

    Each reaches a little way into the discs beside it, so that no paper shows between them.
    """
    rest = cover.copy()
    _rub_out(rest, np.ascontiguousarray(centres), widths / 2)
    parts = solid_parts(rest, least)
    return None if parts is None else cover * (ndimage.maximum_filter(parts, OVERLAP) > EDGE)


@kernel
def _rub_out(cover: Cover, centres: Floats, radii: Floats) -> None:
    for at in range(len(radii)):
        x, y, radius = centres[at, 0], centres[at, 1], radii[at]
        for row in range(max(int(y - radius), 0), min(int(y + radius) + 2, cover.shape[0])):
            for column in range(max(int(x - radius), 0), min(int(x + radius) + 2, cover.shape[1])):
                if (column - x) ** 2 + (row - y) ** 2 <= radius**2:
                    cover[row, column] = 0
