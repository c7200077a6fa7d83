"""Lines that run side by side: how far apart they are, and evening that out."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, norm
from plotart.geometry.grid import Grid, cells_around, enter
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

STEP = 0.4  # spacings from point to point
REACH = 1.9  # of the widest spacing: a line that is farther off is no neighbour
WIDENING = 0.3  # spacings: the most by which a gap is expected to grow in one step
EVENING = 0.6  # of the way to the middle between its neighbours, that a point goes in one round
EVENING_LENGTH = 14  # rounds of smoothing over that move, so that lines bend and do not kink


class Guides(NamedTuple):
    """Lines with a point at every `STEP`."""

    lines: Paths
    spacing: float  # mm between them where they are closest
    widest: float  # and where they are farthest apart


class Sides(NamedTuple):
    """For each point of some lines. The second axis is the left and the right."""

    normals: Floats  # unit vectors towards the right
    gaps: Floats  # mm to the next line; one spacing if there is none
    neighbours: Ints  # the point there, or -1


def normals(lines: Paths) -> Floats:
    """At each point, the unit vector towards the right of the line."""
    after, before = np.arange(1, len(lines.points) + 1), np.arange(-1, len(lines.points) - 1)
    after[lines.offsets[1:] - 1] -= 1
    before[lines.offsets[:-1]] += 1
    ahead = lines.points.take(after, axis=0) - lines.points.take(before, axis=0)
    return np.column_stack([-ahead[:, 1], ahead[:, 0]]) / (norm(ahead)[:, None] + 1e-12)


def sides(guides: Guides) -> Sides:
    """What lies to the left and right of each point."""
    lines, spacing, widest = guides
    shape = lines.points.shape
    found = Sides(normals(lines), np.full(shape, np.inf), np.full(shape, -1))
    grid = Grid.over(lines.bounds, spacing, shape[0] // 8 + 1)
    _look_aside(grid, lines.points, found, float(spacing), REACH * widest)
    # A line with a neighbour on one side only has as much room on the other.
    nearest = np.minimum(found.gaps[:, :1], found.gaps[:, 1:])
    np.copyto(
        found.gaps, np.where(np.isfinite(nearest), nearest, spacing), where=found.neighbours < 0
    )
    return found


@kernel
def _look_aside(grid: Grid, points: Floats, found: Sides, spacing: float, farthest: float) -> None:
    rights, gaps, neighbours = found
    heads, entries = grid.heads, grid.entries
    abreast = 0.65 * STEP * spacing  # a little over half a step, so no line slips through
    for at in range(len(points)):
        enter(grid, at, points[at, 0], points[at, 1], 0.0)
    for at in range(len(points)):
        x, y, nx, ny = points[at, 0], points[at, 1], rights[at, 0], rights[at, 1]
        reach = farthest
        if at and max(gaps[at - 1, 0], gaps[at - 1, 1]) < reach:  # gaps change slowly along a line
            reach = max(gaps[at - 1, 0], gaps[at - 1, 1]) + WIDENING * spacing
        left, _, right, _ = cells_around(grid, x, y, abs(nx) * reach + abreast)
        _, top, _, bottom = cells_around(grid, x, y, abs(ny) * reach + abreast)
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                entry = heads[row, column]
                while entry >= 0:
                    other, entry = entries[entry, 0], entries[entry, 1]
                    dx, dy = points[other, 0] - x, points[other, 1] - y
                    if abs(dx * ny - dy * nx) < abreast and abs(other - at) > 2:
                        aside = dx * nx + dy * ny
                        side = 1 if aside > 0 else 0
                        if math.fabs(aside) < min(gaps[at, side], reach):
                            gaps[at, side], neighbours[at, side] = math.fabs(aside), other


def evened(guides: Guides, rounds: int) -> Guides:
    """With each line moved towards the middle between its neighbours."""
    lines = guides.lines
    for _ in range(rounds if len(lines) else 0):
        right, gaps, _ = sides(guides._replace(lines=lines))
        move = smoothed(lines, EVENING * (gaps[:, 1] - gaps[:, 0]) / 2, EVENING_LENGTH)
        lines = lines.with_points(lines.points + right * move[:, None])
    return guides._replace(lines=lines)


def smoothed(lines: Paths, values: Floats, rounds: int) -> Floats:
    """A value for each point, blurred along each line over about √(rounds / 2) points."""
    values = np.array(values, float)
    _smooth(values, lines.offsets, rounds)
    return values


@kernel
def _smooth(values: Floats, offsets: Ints, rounds: int) -> None:
    for line in range(len(offsets) - 1):
        first, last = offsets[line], offsets[line + 1] - 1
        for _ in range(rounds):
            before = values[first]
            for at in range(first, last + 1):
                here = values[at]
                values[at] = (before + 2 * here + values[min(at + 1, last)]) / 4
                before = here
