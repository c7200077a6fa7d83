"""Poisson-disc sampling, after Bridson: points that keep their distance and leave no gaps."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry, Ints, heading, norm
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import mulberry
from plotart.geometry.paths import Paths
from plotart.geometry.region import Region, contains
from plotart.progress import advance

TRIES = 30  # candidates round a point before it retires
DENSITY = 0.63  # points in a square one radius wide
MOST_PLACES = 4_000_000
HOPS = 4096  # random ways from a point to a candidate, made beforehand and used in turn
BATCH = 100_000  # points or starts in one call of the kernel, so that Ctrl-C is heard
COUNT, ACTIVE, CLOCK = range(3)
_Circle = tuple[float, float, float]  # x, y and radius
OUTWARD = 0.8  # how much the distance from one spot counts against the spacing


class _Sample(NamedTuple):
    points: Floats  # the first is infinitely far away, and stands in every empty cell
    cells: Ints  # too small to hold two points
    per_mm: float
    active: Ints
    state: Ints  # how many points, how many of them are active, and a counter for chance


def poisson_disc(area: Geometry, radius: float, rng: Rng, hem: bool = False) -> Floats:
    """Points all over an area, no two closer than `radius`. A `hem` lines its edge with them."""
    return poisson_varied(area, np.full((1, 1), float(radius)), rng, hem)


def poisson_varied(area: Geometry, spacing: Floats, rng: Rng, hem: bool = False) -> Floats:
    """Points whose distance follows `spacing`, a raster over the area's box. Infinity is bare."""
    least = float(spacing.min())
    if area.area == 0 or math.isinf(least):
        return np.empty((0, 2))
    region, per_mm = Region.of(area), math.sqrt(2) / least
    rows = int((region.bottom - region.top) * per_mm) + 1
    columns = int((region.right - region.left) * per_mm) + 1
    sample = _Sample(
        np.empty((rows * columns + 1, 2)),  # rows that are never touched cost no memory
        np.zeros((rows, columns), np.int32),
        per_mm,
        np.empty(rows * columns, np.int32),
        np.array([1, 0, rng.integers(SEEDS)]),
    )
    sample.points[0] = np.inf
    hops = heading(rng.uniform(0, math.tau, HOPS)) * rng.uniform(1, 2, (HOPS, 1))
    spacing = np.ascontiguousarray(spacing, float)
    expected = DENSITY * area.area * float(np.mean(spacing**-2.0))

    def sow(starts: Floats, tries: int) -> None:
        starts = np.ascontiguousarray(starts)
        while len(starts) or sample.state[ACTIVE]:
            starts = starts[_spread(sample, region, spacing, hops, starts, tries) :]
            advance(min(sample.state[COUNT] / expected, 1))

    rim = Paths.from_geometry(shapely.buffer(area, -1e-6, join_style="mitre"))
    rim_points = np.vstack([rim.points, rim.subdivided(least / 4).points])
    corner, far = np.array(area.bounds).reshape(2, 2)
    if hem:
        sow(rim_points, 0)
    if spacing.size > 1:
        sow(corner + _densest_first(spacing, 15 * sample.cells.size, rng) * (far - corner), 0)
    sow(rng.uniform(corner, far, (1, 2)), TRIES)
    # Spreading from one start would miss islands, necks and corners.
    band = max(BATCH // columns, 1)
    for top in range(0, rows, band):
        empty = np.argwhere(sample.cells[top : top + band] == 0)[:, ::-1] + [0, top]
        sow(corner + (empty + rng.random(empty.shape)) / per_mm, TRIES)
    sow(rim_points, TRIES)
    return sample.points[1 : sample.state[COUNT]].copy()


def _densest_first(spacing: Floats, count: int, rng: Rng) -> Floats:
    """Random places in the unit square. In this order, points line up along crisp edges."""
    places = rng.random((min(count, MOST_PLACES), 2))
    column, row = (places * spacing.shape[::-1]).astype(np.int32).T
    # Places of like spacing go outward from one spot, which packs them as closely as the rest.
    turn = spacing[row, column] * np.exp(OUTWARD * norm(places - rng.random(2)))
    return places[np.argsort(turn)[: np.isfinite(turn).sum()]]


@kernel
def _spread(
    sample: _Sample, region: Region, spacing: Floats, hops: Floats, starts: Floats, patience: int
) -> int:
    """Add up to a batch of points. Returns how many of the starts that used."""
    points, cells, per_mm, active, state = sample
    count, alive, clock = state[COUNT], state[ACTIVE], state[CLOCK]
    rows, columns = spacing.shape
    down = rows / (region.bottom - region.top) * (1 - 1e-12)
    across = columns / (region.right - region.left) * (1 - 1e-12)
    used, full, blocker = 0, count + BATCH, 0
    while count < full and (alive > 0 or used < len(starts)):
        slot, tries, reach = 0, 1, 0.0
        if alive > 0:
            slot, tries = (mulberry(clock) * alive) >> 32, patience
            px, py = points[active[slot], 0], points[active[slot], 1]
            reach = spacing[int((py - region.top) * down), int((px - region.left) * across)]
        else:
            px, py = starts[used, 0], starts[used, 1]
            used += 1
        for _ in range(tries):
            clock += 1
            x, y = px + reach * hops[clock % HOPS, 0], py + reach * hops[clock % HOPS, 1]
            if not (region.left <= x <= region.right and region.top <= y <= region.bottom):
                continue
            u, v = x - region.left, y - region.top
            radius = spacing[int(v * down), int(u * across)]
            # What blocked the last candidate often blocks this one, which saves the search.
            if radius == math.inf or _apart(points, blocker, x, y) < radius * radius:
                continue
            blocker = _within(
                points, cells, (x, y, radius), (u * per_mm, v * per_mm, radius * per_mm)
            )
            if blocker == 0 and contains(region, x, y):
                points[count, 0], points[count, 1] = x, y
                cells[int(v * per_mm), int(u * per_mm)] = active[alive] = count
                count, alive = count + 1, alive + 1
                break
        else:
            if alive > 0:
                alive -= 1
                active[slot] = active[alive]
    state[COUNT], state[ACTIVE], state[CLOCK] = count, alive, clock
    return used


@kernel
def _within(points: Floats, cells: Ints, in_mm: _Circle, in_cells: _Circle) -> int:
    """A point inside a circle, or 0. The circle is given in both units."""
    (x, y, radius), (u, v, reach) = in_mm, in_cells
    rows, columns = cells.shape
    if cells[int(v), int(u)]:
        return int(cells[int(v), int(u)])
    # Even at the least spacing this spans up to 5 × 5 cells; 3 × 3 would miss neighbours.
    for row in range(max(int(v - reach), 0), min(int(v + reach) + 1, rows)):
        for column in range(max(int(u - reach), 0), min(int(u + reach) + 1, columns)):
            if _apart(points, cells[row, column], x, y) < radius * radius:
                return int(cells[row, column])
    return 0


@kernel
def _apart(points: Floats, point: int, x: float, y: float) -> float:
    """The square of the distance."""
    return float((points[point, 0] - x) ** 2 + (points[point, 1] - y) ** 2)
