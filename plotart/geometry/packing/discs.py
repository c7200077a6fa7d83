"""Discs: the circles placed so far, and the exact room between them."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.grid import Grid, cells_around, enter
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

    @staticmethod
    def within(area: Geometry, cell: float, most: int, gap: float) -> Discs:
        grid = Grid.over(area.bounds, cell, most)
        return Discs(np.empty((most, 4)), grid, Region.of(area), float(gap))


@kernel
def place(discs: Discs, row: int, x: float, y: float, radius: float, contact: float) -> None:
    """Add a circle. `contact` is the angle, in radians, towards what it rests on."""
    rows = discs.rows
    rows[row, X], rows[row, Y], rows[row, RADIUS], rows[row, CONTACT] = x, y, radius, contact
    enter(discs.grid, row, x, y, radius)


@kernel
def nearest(discs: Discs, x: float, y: float, limit: float, enough: float) -> tuple[float, int]:
    """The room at a point up to `limit`, and the row, EDGE or NOTHING that bounds it.

    The search ends as soon as the room is known to be less than `enough`.
    """
    rows, grid, _, gap = discs
    heads, entries = grid.heads, grid.entries
    best, found, reach = limit, NOTHING, 0.0
    while True:  # most points have a neighbour close by, so the search starts small
        left, top, right, bottom = cells_around(grid, x, y, reach + gap)
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                entry = heads[row, column]
                while entry >= 0:
                    item, entry = entries[entry, 0], entries[entry, 1]
                    apart = (rows[item, X] - x) ** 2 + (rows[item, Y] - y) ** 2
                    if apart < (best + rows[item, RADIUS] + gap) ** 2:
                        best, found = math.sqrt(apart) - rows[item, RADIUS] - gap, item
                        if best < enough:
                            return best, found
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
