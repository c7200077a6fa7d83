"""Thinning lines where they crowd."""

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.grid import Grid, cells_around, enter
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

BATCH = 2000  # paths in one call of the kernel, so that Ctrl-C is heard


def thinned(paths: Paths, clearance: float, shortest: float) -> tuple[Paths, Ints]:
    """What is left of lines when each keeps about `clearance` from all that came before it.

    Scraps under `shortest` are left out, and leave their room to later lines. Also returns the
    path that each piece came from.
    """
    if not len(paths):
        return paths, np.empty(0, np.int64)
    # Only points are compared. At this step, lines keep at least 0.7 of the clearance.
    paths = paths.subdivided(clearance)
    grid = Grid.over(paths.bounds, 2 * clearance, len(paths.points) // 8 + 1)
    keep, strides = np.zeros(len(paths.points), bool), paths.strides
    for first in range(0, len(paths), BATCH):
        offsets = paths.offsets[first : first + BATCH + 1]
        _thin(grid, paths.points, strides, offsets, float(clearance), float(shortest), keep)
    starts = keep.copy()
    starts[1:] &= ~keep[:-1]
    starts[paths.offsets[:-1]] = keep[paths.offsets[:-1]]
    return paths.runs(keep), paths.owners[starts]


@kernel
def _thin(
    grid: Grid,
    points: Floats,
    strides: Floats,
    offsets: Ints,
    reach: float,
    shortest: float,
    keep: Bools,
) -> None:
    heads, entries = grid.heads, grid.entries
    for path in range(len(offsets) - 1):
        start, end, length = offsets[path], offsets[path + 1], 0.0
        for at in range(start, end + 1):
            clear = at < end
            if clear:
                x, y = points[at, 0], points[at, 1]
                left, top, right, bottom = cells_around(grid, x, y, reach)
                for row in range(top, bottom + 1):
                    for column in range(left, right + 1):
                        entry = heads[row, column]
                        while clear and entry >= 0:
                            other, entry = entries[entry, 0], entries[entry, 1]
                            dx, dy = points[other, 0] - x, points[other, 1] - y
                            clear = dx * dx + dy * dy >= reach * reach
            if clear:
                length += strides[at] if at > start else 0.0
                continue
            if length > shortest:
                for kept in range(start, at):
                    keep[kept] = True
            start, length = at + 1, 0.0
        for at in range(offsets[path], end):
            if keep[at]:
                enter(grid, at, points[at, 0], points[at, 1], 0.0)
