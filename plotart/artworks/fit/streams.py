"""Packing beads in streams along a field."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.artworks.fit.collisions import HALF_SIDE, Shape, is_clear, is_square, shape_at, stride
from plotart.geometry.arrays import Floats
from plotart.geometry.fields import Field, flow, largest_at
from plotart.geometry.grid import Grid, enter, leave
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import lattice
from plotart.geometry.region import Region, room

# The columns of a bead. The first five are a collisions.Shape.
X, Y, RADIUS, COS, SIN, HEADING, STREAM, PLACE = range(8)
# A ribbon stays readable while its beads change size and course only a little at a time.
SWELL, SHRINK, TRIES = 1.1, 0.88, 4
SWERVES = (0.0, 0.5, -0.5, 1.0, -1.0)
SHARPEST_TURN = math.radians(125)


class Beading(NamedTuple):
    """What the streams of one round are made of."""

    largest: float
    smallest: float
    gap: float
    shortest: int  # a stream of fewer beads is taken up again
    longest: int
    squares: float  # the chance of a square
    by_stream: bool  # whether that chance is taken once a stream, or for each bead
    tilt: float  # of squares
    turning: bool  # whether the tilt is against the stream, or against the page
    swerve: float  # how far a stream may leave the field to get past something, in radians
    seed: int


class _Bed(NamedTuple):
    """Where beads are laid."""

    region: Region
    grid: Grid
    rows: Floats


class _Stream(NamedTuple):
    number: int  # of its start, which settles its random choices
    first: int  # the row of its first bead
    field: Field


class Packing:
    """Beads laid so far."""

    def __init__(self, region: Region, smallest: float, most: int) -> None:
        bounds = (region.left, region.top, region.right, region.bottom)
        self.bed = _Bed(region, Grid.over(bounds, 4 * smallest, most), np.empty((most, 8)))
        self.count = 0

    def lay(
        self, starts: Floats, fields: tuple[Field, Field], beading: Beading, area: float
    ) -> float:
        """Try a stream from each start, until they cover `area`. Returns what they cover."""
        self.count, covered = _lay(self.bed, self.count, starts, fields, beading, float(area))
        return covered

    def beads(self) -> Floats:
        """The beads, stream by stream and in order along each."""
        rows = self.bed.rows[: self.count]
        return rows[np.lexsort((rows[:, PLACE], rows[:, STREAM]))]


@kernel
def _lay(
    bed: _Bed,
    count: int,
    starts: Floats,
    fields: tuple[Field, Field],
    beading: Beading,
    area: float,
) -> tuple[int, float]:
    region, grid, rows = bed
    covered = 0.0
    for start in range(len(starts)):
        if covered >= area or count >= len(rows):
            break
        x, y, first = starts[start, 0], starts[start, 1], count
        if not is_clear(grid, rows, (x, y, beading.smallest * HALF_SIDE, 0.0, 0.0), beading.gap):
            continue
        field = fields[int(lattice(start, -1, beading.seed) < 0.5)]
        heading = flow(field, x, y)
        radius = min(beading.largest, largest_at(field, x, y))
        while count == first and radius >= beading.smallest:
            bead = _bead(beading, start, count - first, x, y, radius, heading)
            if room(region, x, y, radius) >= radius and is_clear(grid, rows, bead, beading.gap):
                count = _add(grid, rows, count, bead, heading, first, 0.0)
            radius *= SHRINK * SHRINK
        if count == first:
            continue
        for way in (1.0, -1.0):
            count = _follow(bed, count, _Stream(start, first, field), beading, way)
        if count - first < beading.shortest:
            for row in range(first, count):
                leave(grid, row, rows[row, X], rows[row, Y], rows[row, RADIUS])
            count = first
        for row in range(first, count):
            covered += (2.0 if is_square(shape_at(rows, row)) else math.pi) * rows[row, RADIUS] ** 2
    return count, covered


@kernel
def _follow(bed: _Bed, count: int, stream: _Stream, beading: Beading, way: float) -> int:
    """Add beads from a stream's first up to a dead end. Returns how many rows are then in use.

    `way` is 1 to go with the field, and -1 to go against it.
    """
    (region, grid, rows), (start, first, field) = bed, stream
    most = first + (beading.longest // 2 + 1 if way > 0 else beading.longest)
    at = first
    while count < min(most, len(rows)):
        last, before = shape_at(rows, at), rows[at, HEADING]
        ahead = way * last[2]
        x, y = last[0] + ahead * math.cos(before), last[1] + ahead * math.sin(before)
        course = flow(field, x, y)
        if field.course.sizes.size and math.cos(course - before) < 0:  # it has no way round
            course += math.pi
        if math.cos(course - before) < math.cos(SHARPEST_TURN):
            break
        # The next bead's centre is about as far on again.
        allowed = largest_at(field, 2 * x - last[0], 2 * y - last[1])
        if allowed < beading.smallest:
            break
        radius = min(last[2] * SWELL, beading.largest, allowed)
        was = count
        for _ in range(TRIES):
            for swerve in SWERVES:
                heading = course + swerve * beading.swerve
                dx, dy = way * math.cos(heading), way * math.sin(heading)
                bead = _bead(beading, start, count - first, 0.0, 0.0, radius, heading)
                step = stride(last, bead, dx, dy, beading.gap)
                x, y = last[0] + step * dx, last[1] + step * dy
                bead = (x, y, radius, bead[3], bead[4])
                if room(region, x, y, radius) >= radius and is_clear(grid, rows, bead, beading.gap):
                    count = _add(grid, rows, count, bead, heading, first, rows[at, PLACE] + way)
                    break
                if beading.swerve == 0:
                    break
            radius *= SHRINK
            if count > was or radius < beading.smallest:
                break
        if count == was:
            break
        at = was
    return count


@kernel
def _bead(
    beading: Beading, start: int, index: int, x: float, y: float, radius: float, heading: float
) -> Shape:
    if beading.squares == 0 or (
        lattice(start, 0 if beading.by_stream else index, beading.seed) >= beading.squares
    ):
        return x, y, radius, 0.0, 0.0
    angle = beading.tilt + (heading if beading.turning else 0.0)
    return x, y, radius, math.cos(angle), math.sin(angle)


@kernel
def _add(
    grid: Grid, rows: Floats, count: int, bead: Shape, heading: float, stream: int, place: float
) -> int:
    for column in range(5):
        rows[count, column] = bead[column]
    rows[count, HEADING], rows[count, STREAM], rows[count, PLACE] = heading, stream, place
    enter(grid, count, bead[0], bead[1], bead[2])
    return count + 1
