"""A uniform grid for finding neighbours. An item is listed in each cell that its box covers.

To visit the items near a point:

    left, top, right, bottom = cells_around(grid, x, y, reach)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = grid.heads[row, column]
            while entry >= 0:
                item, entry = grid.entries[entry, 0], grid.entries[entry, 1]
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bounds, Ints
from plotart.geometry.kernel import kernel

MOST_CELLS = 4_000_000


class Grid(NamedTuple):
    heads: Ints  # each cell's first entry, or -1
    entries: Ints  # rows of item, next entry
    spare: Ints  # the first freed entry or -1, and the first entry never used
    left: float
    top: float
    per_mm: float

    @staticmethod
    def over(bounds: Bounds, cell: float, items: int) -> Grid:
        """A grid with room for `items` shapes that do not overlap."""
        left, top, right, bottom = bounds
        cell = max(cell, math.sqrt((right - left) * (bottom - top) / MOST_CELLS))
        shape = (int((bottom - top) / cell) + 1, int((right - left) / cell) + 1)
        heads = np.full(shape, -1, np.int32)
        # A box w cells wide covers at most (w + 2)² of them. Untouched entries cost no memory.
        entries = np.empty((8 * items + 6 * heads.size, 2), np.int32)
        return Grid(heads, entries, np.array([-1, 0]), float(left), float(top), 1 / cell)


@kernel
def cells_around(grid: Grid, x: float, y: float, reach: float) -> tuple[int, int, int, int]:
    """The first column and row, and the last, within `reach` mm of a point."""
    rows, columns = grid.heads.shape
    return (
        max(int((x - reach - grid.left) * grid.per_mm), 0),
        max(int((y - reach - grid.top) * grid.per_mm), 0),
        min(int((x + reach - grid.left) * grid.per_mm), columns - 1),
        min(int((y + reach - grid.top) * grid.per_mm), rows - 1),
    )


@kernel
def enter(grid: Grid, item: int, x: float, y: float, radius: float) -> None:
    """List an item in each cell within `radius` mm of a point."""
    heads, entries, spare = grid.heads, grid.entries, grid.spare
    left, top, right, bottom = cells_around(grid, x, y, radius)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = spare[0]
            if entry >= 0:
                spare[0] = entries[entry, 1]
            else:
                entry = spare[1]
                spare[1] += 1
                if entry >= len(entries):
                    raise MemoryError("more items than the grid was made for")
            entries[entry, 0], entries[entry, 1] = item, heads[row, column]
            heads[row, column] = entry


@kernel
def leave(grid: Grid, item: int, x: float, y: float, radius: float) -> None:
    """Take an item out, given the place and radius that it entered with."""
    heads, entries, spare = grid.heads, grid.entries, grid.spare
    left, top, right, bottom = cells_around(grid, x, y, radius)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            before, entry = -1, heads[row, column]
            while entry >= 0 and entries[entry, 0] != item:
                before, entry = entry, entries[entry, 1]
            if entry < 0:
                continue
            if before < 0:
                heads[row, column] = entries[entry, 1]
            else:
                entries[before, 1] = entries[entry, 1]
            entries[entry, 1], spare[0] = spare[0], entry
