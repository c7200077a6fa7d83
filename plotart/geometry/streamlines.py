"""Evenly spaced lines along a field of directions, by Jobard and Lefer's method."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.alongside import STEP
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.fields import Course, direction, size_at
from plotart.geometry.grid import Grid, cells_around, enter, leave
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.progress import steps

# In spacings:
ROOM = 0.92  # a line starts only this far from all others
CLOSEST = 0.6  # and ends when it comes this near one
HEAD_ON = 2.2  # times nearer that it may come to what is ahead, so that no hole is left there
SHORTEST = 4.0
SHARPEST_TURN = math.radians(22)  # in one step: a line ends rather than hook
OWN_POINTS = 5  # the last few points of a line are not in its way
OWN_PER_SIZE = 0.75  # or so many, where lines keep far apart and would stop for their own tails
BATCH = 200_000  # points in one call of the kernel, so that Ctrl-C is heard

Place = tuple[float, float, float, float]  # x, y, and a unit vector ahead or 0, 0


class _Traced(NamedTuple):
    points: Floats
    offsets: Ints
    counts: Ints  # of lines, points that have tried to start a neighbour, and starts used


def streamlines(course: Course, starts: Floats, spacing: float) -> Paths:
    """Lines about `spacing` mm apart, with a point at every `alongside.STEP`.

    The course's sizes, which are at least 1, multiply the spacing. Lines spread from the first
    of `starts`, which is rows of x and y. Later ones fill what is left.
    """
    left, top, right, bottom = course.bounds
    most = int((right - left + spacing) * (bottom - top + spacing) / (CLOSEST * STEP * spacing**2))
    grid = Grid.over(course.bounds, spacing, most // 8 + 1)
    traced = _Traced(np.empty((most, 2)), np.zeros(most // 2 + 2, np.int64), np.zeros(3, np.int64))
    for _ in steps(range(most // BATCH + 1)):
        _spread(course, grid, traced, starts, float(spacing))
    offsets = traced.offsets[: traced.counts[0] + 1]
    return Paths(traced.points[: offsets[-1]], offsets)


@kernel
def _spread(course: Course, grid: Grid, traced: _Traced, starts: Floats, spacing: float) -> None:
    points, offsets, counts = traced
    pause = counts[1] + BATCH
    while counts[1] < pause:
        if counts[1] < offsets[counts[0]]:
            x, y = points[counts[1], 0], points[counts[1], 1]
            dx, dy = direction(course, x, y, 1.0, 0.0)
            apart = spacing * size_at(course, x, y)
            for aside in (apart, -apart):
                _trace(course, grid, traced, x - dy * aside, y + dx * aside, spacing)
            counts[1] += 2
        elif counts[2] < len(starts):
            _trace(course, grid, traced, starts[counts[2], 0], starts[counts[2], 1], spacing)
            counts[2] += 1
        else:
            return


@kernel
def _trace(
    course: Course, grid: Grid, traced: _Traced, x0: float, y0: float, spacing: float
) -> None:
    """Add the line through a point, if there is room for one."""
    points, offsets, counts = traced
    first = count = offsets[counts[0]]
    if not _is_free(
        grid, points, (x0, y0, 0.0, 0.0), ROOM * spacing * size_at(course, x0, y0), count
    ):
        return
    step, (dx0, dy0) = STEP * spacing, direction(course, x0, y0, 1.0, 0.0)
    for way in (-1.0, 1.0):
        x, y, dx, dy = x0, y0, way * dx0, way * dy0
        if way > 0:  # turn the first half round, to go on from where it began
            for at in range(first, count):
                leave(grid, at, points[at, 0], points[at, 1], 0.0)
            for at in range(first, (first + count) // 2):
                twin = first + count - 1 - at
                for axis in range(2):
                    points[at, axis], points[twin, axis] = points[twin, axis], points[at, axis]
            for at in range(first, count):
                enter(grid, at, points[at, 0], points[at, 1], 0.0)
        while count < len(points):
            if way > 0 or x != x0 or y != y0:
                points[count, 0], points[count, 1] = x, y
                enter(grid, count, x, y, 0.0)
                count += 1
            ux, uy = direction(course, x + dx * step / 2, y + dy * step / 2, dx, dy)
            if ux * dx + uy * dy < math.cos(SHARPEST_TURN):
                break
            x, y, dx, dy = x + ux * step, y + uy * step, ux, uy
            size = size_at(course, x, y)
            before = max(count - max(OWN_POINTS, int(OWN_PER_SIZE * size)), first)
            if not _is_free(grid, points, (x, y, dx, dy), CLOSEST * spacing * size, before):
                break
    if (count - first) * STEP < SHORTEST:
        for at in range(first, count):
            leave(grid, at, points[at, 0], points[at, 1], 0.0)
    else:
        counts[0] += 1
        offsets[counts[0]] = count


@kernel
def _is_free(grid: Grid, points: Floats, place: Place, reach: float, before: int) -> bool:
    """Whether no point numbered under `before` is within reach beside a place, or close ahead."""
    x, y, ux, uy = place
    left, top, right, bottom = cells_around(grid, x, y, reach)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = grid.heads[row, column]
            while entry >= 0:
                other, entry = grid.entries[entry, 0], grid.entries[entry, 1]
                dx, dy = points[other, 0] - x, points[other, 1] - y
                ahead = dx * ux + dy * uy
                if (
                    dx * dx + dy * dy + (HEAD_ON**2 - 1) * ahead**2 < reach * reach
                    and other < before
                ):
                    return False
    return True
