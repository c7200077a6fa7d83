"""Discs: the circles placed so far, and the exact room between them.

A packing looks here and there all over the page, and on a large one it would mostly wait for
memory. So a cell of the grid has its entries side by side, and each has a copy of its circle.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.grid import Grid, cells_around
from plotart.geometry.kernel import kernel
from plotart.geometry.region import Region, room

# A circle's row. CONTACT is the angle from its centre to what it touches, or is nearest to.
X, Y, RADIUS, CONTACT = range(4)
NOTHING, EDGE = -1, -2


class Discs(NamedTuple):
    rows: Floats
    grid: Grid
    region: Region
    gap: float
    copies: Floats  # X, Y and RADIUS, for each entry of the grid
    block: int  # entries that a cell is given at a time: about as many as it will hold

    @staticmethod
    def within(area: Geometry, cell: float, most: int, gap: float, block: int) -> Discs:
        grid = Grid.over(area.bounds, cell, 0)
        # A circle narrower than a cell meets at most 4. Wider ones meet under 12 for each that they
        # cover, and a cell has one block that is not full. Untouched entries cost no memory.
        count = 4 * most + (12 + block) * grid.heads.size
        grid = grid._replace(entries=np.zeros((count, 2), np.int32))
        grid.spare[1] = block * grid.heads.size
        rows, copies = np.empty((most, 4)), np.zeros((count, 3))
        return Discs(rows, grid, Region.of(area), float(gap), copies, block)


@kernel
def place(discs: Discs, row: int, x: float, y: float, radius: float, contact: float) -> None:
    """Add a circle. `contact` is the angle, in radians, towards what it rests on."""
    rows = discs.rows
    rows[row, X], rows[row, Y], rows[row, RADIUS], rows[row, CONTACT] = x, y, radius, contact
    grid, copies, block = discs.grid, discs.copies, discs.block
    heads, entries, spare = grid.heads, grid.entries, grid.spare
    left, top, right, bottom = cells_around(grid, x, y, radius)
    for down in range(top, bottom + 1):
        for across in range(left, right + 1):
            entry = heads[down, across] + 1
            if entry == 0:  # the cells' first blocks lie in the same order as the cells
                entry = (down * heads.shape[1] + across) * block
            elif entry % block == 0:
                entry = spare[1]
                spare[1] += block
                if spare[1] > len(entries):
                    raise MemoryError("more circles than the grid was made for")
            copies[entry, X], copies[entry, Y], copies[entry, RADIUS] = x, y, radius
            entries[entry, 0], entries[entry, 1] = row, heads[down, across]
            heads[down, across] = entry


@kernel
def fetch(discs: Discs, x: float, y: float, reach: float) -> None:
    """Bring the cells within `reach` into the processor's cache, which changes no result.

    A search would wait for each in turn. Read with no decisions between, they all come at once.
    """
    grid, copies, block = discs.grid, discs.copies, discs.block
    left, top, right, bottom = cells_around(grid, x, y, reach)
    read = 0.0
    for row in range(top, bottom + 1):
        first = row * grid.heads.shape[1]
        read += grid.heads[row, left]
        # Memory is read 64 bytes at a time, so every other entry will do.
        for entry in range((first + left) * block, (first + right + 1) * block, 2):
            read += copies[entry, X] + grid.entries[entry, 0]
    grid.spare[0] = read > 0  # never used, but without it the compiler would drop the loop


@kernel
def nearest(discs: Discs, x: float, y: float, limit: float, enough: float) -> tuple[float, int]:
    """The room at a point up to `limit`, and the row, EDGE or NOTHING that bounds it.

    The search ends as soon as the room is known to be less than `enough`.
    """
    grid, copies, gap = discs.grid, discs.copies, discs.gap
    heads, entries = grid.heads, grid.entries
    best, found, reach = limit, NOTHING, 0.0
    while True:  # most points have a neighbour close by, so the search starts small
        left, top, right, bottom = cells_around(grid, x, y, reach + gap)
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                entry = heads[row, column]
                while entry >= 0:
                    apart = (copies[entry, X] - x) ** 2 + (copies[entry, Y] - y) ** 2
                    if apart < (best + copies[entry, RADIUS] + gap) ** 2:
                        best = math.sqrt(apart) - copies[entry, RADIUS] - gap
                        found = entries[entry, 0]
                        if best < enough:
                            return best, found
                    entry = entries[entry, 1]
        if best <= reach:
            break
        reach = min(best, 2 * reach + 1 / grid.per_mm)
    edge = room(discs.region, x, y, best)
    return (edge, EDGE) if edge < best else (best, found)


@kernel
def away_from(discs: Discs, what: int, x: float, y: float, distance: float) -> tuple[float, float]:
    """The direction from a circle, or from the EDGE at `distance`, to a point."""
    if what >= 0:
        dx, dy = x - discs.rows[what, X], y - discs.rows[what, Y]
    else:
        dx = room(discs.region, x + 1e-6, y, distance + 1) - distance
        dy = room(discs.region, x, y + 1e-6, distance + 1) - distance
    length = math.sqrt(dx * dx + dy * dy)
    return (dx / length, dy / length) if length > 0 else (1.0, 0.0)
