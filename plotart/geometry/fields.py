"""Flow fields: a direction at every point."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bounds, Floats
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import noise2, smoothstep
from plotart.geometry.plane import Complexes


class Course(NamedTuple):
    """A grid of directions. Lines have no way round, so each is held as twice its angle."""

    doubled: Floats  # rows, columns, then the cosine and sine; both are 0 where no line may go
    sizes: Floats  # a grid over the same bounds: how large things are there
    bounds: Bounds

    @staticmethod
    def of(doubled: Complexes, sizes: Floats, bounds: Bounds) -> Course:
        pairs = np.dstack([doubled.real, doubled.imag]).astype(float)
        return Course(pairs, np.array(sizes, float), bounds)


class Field(NamedTuple):
    seed: int
    turbulence: float  # noise cells a millimetre
    heading: float = 0.0  # radians, where the noise is 0.5
    sweep: float = math.tau  # the turn that noise 0 to 1 maps to
    directions: int = 0  # how many to quantise to; 0 is smooth
    # Rows of x, y, reach, strength (negative pushes) and twist.
    attractors: Floats = np.empty((0, 5))
    # If this has any cells, it takes the place of the noise, and its sizes are the largest radii.
    course: Course = Course(np.empty((0, 0, 2)), np.empty((0, 0)), (0.0, 0.0, 0.0, 0.0))


def vortex(x: float, y: float, twist: float) -> Field:
    """A field that winds round one point everywhere: in circles if `twist` is a right angle."""
    return Field(0, 0.0, attractors=np.array([[x, y, 1e9, 1.0, twist]]))


@kernel
def flow(field: Field, x: float, y: float) -> float:
    """The field's direction at a point, in radians."""
    if field.course.sizes.size:
        dx, dy = direction(field.course, x, y, 1.0, 0.0)
        angle = math.atan2(dy, dx)
    else:
        angle = field.heading + field.sweep * (noise2(x, y, field.turbulence, field.seed) - 0.5)
    attractors = field.attractors
    for index in range(len(attractors)):
        dx, dy = attractors[index, 0] - x, attractors[index, 1] - y
        nearness = 1 - math.sqrt(dx * dx + dy * dy) / attractors[index, 2]
        if nearness > 0:
            strength = attractors[index, 3]
            pull = min(1.0, abs(strength) * smoothstep(nearness))
            aim = math.atan2(dy, dx) + attractors[index, 4] + (math.pi if strength < 0 else 0.0)
            angle = math.atan2(
                (1 - pull) * math.sin(angle) + pull * math.sin(aim),
                (1 - pull) * math.cos(angle) + pull * math.cos(aim),
            )
    if field.directions > 0:
        step = math.tau / field.directions
        angle = field.heading + step * math.floor((angle - field.heading) / step + 0.5)
    return angle


@kernel
def largest_at(field: Field, x: float, y: float) -> float:
    """The largest radius in mm that a field allows at a point."""
    return size_at(field.course, x, y) if field.course.sizes.size else math.inf


@kernel
def size_at(course: Course, x: float, y: float) -> float:
    """A course's size in mm at a point, or at the nearest place within its bounds."""
    (rows, columns), (left, top, right, bottom) = course.sizes.shape, course.bounds
    row = min(max(int((y - top) / (bottom - top) * rows), 0), rows - 1)
    return float(
        course.sizes[row, min(max(int((x - left) / (right - left) * columns), 0), columns - 1)]
    )


@kernel
def direction(course: Course, x: float, y: float, dx: float, dy: float) -> tuple[float, float]:
    """The unit vector that is nearer to (dx, dy). It is 0, 0 where no line may go."""
    doubled, (left, top, right, bottom) = course.doubled, course.bounds
    if not (left <= x <= right and top <= y <= bottom):
        return 0.0, 0.0
    rows, columns = doubled.shape[0], doubled.shape[1]
    u = min(max((x - left) / (right - left) * columns - 0.5, 0.0), columns - 1.0)
    v = min(max((y - top) / (bottom - top) * rows - 0.5, 0.0), rows - 1.0)
    cos = sin = 0.0
    for row, down in ((int(v), 1 - v % 1), (min(int(v) + 1, rows - 1), v % 1)):
        for column, across in ((int(u), 1 - u % 1), (min(int(u) + 1, columns - 1), u % 1)):
            cos += doubled[row, column, 0] * down * across
            sin += doubled[row, column, 1] * down * across
    size = math.sqrt(cos * cos + sin * sin)
    # Half the angle, by whichever formula is the steadier.
    ux, uy = (size + cos, sin) if cos > 0 else (sin, size - cos)
    scale = math.copysign(1 / (math.sqrt(ux * ux + uy * uy) + 1e-300), ux * dx + uy * dy)
    return ux * scale, uy * scale
