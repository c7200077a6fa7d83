"""While a gap remains, pick a free point and draw the largest circle there."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.grid import cells_around
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import lattice
from plotart.geometry.packing.discs import (
    NOTHING,
    RADIUS,
    Discs,
    X,
    Y,
    away_from,
    fetch,
    nearest,
    place,
)
from plotart.geometry.packing.pyramid import Pyramid, free_cell, take
from plotart.geometry.region import Region, room
from plotart.progress import advance

BATCH = 100_000  # picks in one call of the kernel, so that Ctrl-C is heard
BLOCK = 8  # circles in a cell of the grid; few cells have more
HAIR = 1e-7  # mm
TOO_CLOSE = 0.3  # of the smallest radius, from a circle


class _Places(NamedTuple):
    """The cells of a raster over the area, in which a circle may still start."""

    free: Pyramid
    rows: int
    columns: int
    cell: float  # mm


def pack_largest(
    area: Geometry, smallest: float, sizes: Floats, gap: float, rng: Rng, most: int | None = None
) -> Floats:
    """Rows of circles. `sizes` is a raster over the area's box: the largest radius allowed."""
    left, top, right, bottom = area.bounds
    half = smallest + gap / 2
    room_for = int((right - left + gap) * (bottom - top + gap) / (math.pi * half**2)) + 1
    discs = Discs.within(area, 8 * half, min(most or room_for, room_for), gap, BLOCK)
    # The raster only picks places. Radii come from exact geometry, or circles would overlap.
    cell = float(half)
    rows, columns = math.ceil((bottom - top) / cell), math.ceil((right - left) / cell)
    cells = rows * columns
    free, sizes, count = Pyramid.over(cells), np.ascontiguousarray(sizes, float), 0
    places = _Places(free, rows, columns, cell)
    while free.counts[-1] and count < len(discs.rows):
        seed = int(rng.integers(SEEDS))
        count = _fill(discs, count, places, float(smallest), sizes, seed)
        advance(1 - free.counts[-1] / cells)
    return discs.rows[:count].copy()


@kernel
def _fill(
    discs: Discs, count: int, places: _Places, smallest: float, sizes: Floats, seed: int
) -> int:
    """Try a batch of places, after `count` circles. Returns how many there are then."""
    free, rows, columns, cell = places
    region = discs.region
    for pick in range(BATCH):
        if free.counts[-1] == 0 or count == len(discs.rows):
            break
        at = free_cell(free, int(lattice(pick, 0, seed) * free.counts[-1]))
        x = min(region.left + (at % columns + lattice(pick, 1, seed)) * cell, region.right)
        y = min(region.top + (at // columns + lattice(pick, 2, seed)) * cell, region.bottom)
        fetch(discs, x, y, 0.5 / discs.grid.per_mm)  # the four nearest cells of the grid
        x, y, radius, contact = _largest_at(discs, x, y, smallest, sizes)
        if radius < smallest:
            take(free, at, at)
            continue
        place(discs, count, x, y, radius, contact)
        count += 1
        # In cells: take those under the circle, and those too close to it to start another.
        u, v = (x - region.left) / cell - 0.5, (y - region.top) / cell - 0.5
        reach = (radius + discs.gap + TOO_CLOSE * smallest) / cell
        for row in range(max(math.ceil(v - reach), 0), min(int(v + reach) + 1, rows)):
            half = math.sqrt(max(reach**2 - (row - v) ** 2, 0.0))
            first, last = max(math.ceil(u - half), 0), min(math.floor(u + half), columns - 1)
            take(free, row * columns + first, row * columns + last)
    return count


@kernel
def _largest_at(
    discs: Discs, x: float, y: float, smallest: float, sizes: Floats
) -> tuple[float, float, float, float]:
    """A circle that rests on what is nearest to a point, and swells until it meets more."""
    size = _size_at(discs.region, sizes, x, y)
    clear, support = nearest(discs, x, y, 2 * size, HAIR)
    if clear < HAIR:
        return x, y, 0.0, 0.0
    if support == NOTHING:
        return x, y, size, (x + y) * 1e3 % math.tau  # nothing to face, so any angle will do
    nx, ny = away_from(discs, support, x, y, clear)
    x, y = x - clear * nx, y - clear * ny
    radius = min(clear, size)
    while radius < size:
        wanted = min(2 * radius + smallest, size)
        radius = _swell(discs, support, x, y, nx, ny, wanted)
        if radius < wanted:
            break
    if radius >= smallest and not _fits(
        discs.region, sizes, x + radius * nx, y + radius * ny, radius
    ):
        low, high = 0.0, radius
        while high - low > HAIR:
            middle = (low + high) / 2
            if _fits(discs.region, sizes, x + middle * nx, y + middle * ny, middle):
                low = middle
            else:
                high = middle
        radius = low
    return x + radius * nx, y + radius * ny, radius, math.atan2(-ny, -nx)


@kernel
def _swell(
    discs: Discs, support: int, x: float, y: float, nx: float, ny: float, radius: float
) -> float:
    """How large, up to `radius`, a circle gets that grows from (x, y) towards (nx, ny)."""
    grid, copies, gap = discs.grid, discs.copies, discs.gap
    fetch(discs, x + radius * nx, y + radius * ny, radius + gap)
    heads, entries = grid.heads, grid.entries
    left, top, right, bottom = cells_around(grid, x + radius * nx, y + radius * ny, radius + gap)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = heads[row, column]
            while entry >= 0:
                dx, dy = copies[entry, X] - x, copies[entry, Y] - y
                other = copies[entry, RADIUS] + gap
                item, entry = entries[entry, 0], entries[entry, 1]
                # They touch when |d − r·n| = r + other, which is linear in r.
                spare, closing = dx * dx + dy * dy - other * other, 2 * (other + dx * nx + dy * ny)
                if item != support and closing > 0 and spare < radius * closing:
                    radius = spare / closing
    return radius


@kernel
def _fits(region: Region, sizes: Floats, x: float, y: float, radius: float) -> bool:
    inside = room(region, x, y, radius) >= radius - 1e-9
    return inside and radius <= _size_at(region, sizes, x, y)


@kernel
def _size_at(region: Region, sizes: Floats, x: float, y: float) -> float:
    rows, columns = sizes.shape
    row = int((y - region.top) / (region.bottom - region.top) * rows)
    column = int((x - region.left) / (region.right - region.left) * columns)
    return float(sizes[min(row, rows - 1), min(column, columns - 1)])
