"""Exact tests between circles and turned squares.

A shape is x, y, the radius of its outer circle, and (c, s): the direction of a square's side,
or zeros for a circle.
"""

import math

from plotart.geometry.arrays import Floats
from plotart.geometry.grid import Grid, cells_around
from plotart.geometry.kernel import kernel

Shape = tuple[float, float, float, float, float]
HALF_SIDE = math.sqrt(0.5)  # of a square, to its outer radius


@kernel
def shape_at(shapes: Floats, row: int) -> Shape:
    return shapes[row, 0], shapes[row, 1], shapes[row, 2], shapes[row, 3], shapes[row, 4]


@kernel
def is_square(shape: Shape) -> bool:
    return shape[3] != 0 or shape[4] != 0


@kernel
def extent(shape: Shape, nx: float, ny: float) -> float:
    """How far a shape reaches from its centre in the direction (nx, ny)."""
    _, _, radius, c, s = shape
    if not is_square(shape):
        return radius
    return radius * HALF_SIDE * (abs(c * nx + s * ny) + abs(c * ny - s * nx))


@kernel
def collide(a: Shape, b: Shape, gap: float) -> bool:
    dx, dy = b[0] - a[0], b[1] - a[1]
    apart = dx * dx + dy * dy
    if apart >= (a[2] + b[2] + gap) ** 2:
        return False
    if not is_square(a):
        a, b = b, a
    if not is_square(a) or apart < ((a[2] + b[2]) * HALF_SIDE + gap) ** 2:
        return True
    if not is_square(b):
        along = max(abs(dx * a[3] + dy * a[4]) - a[2] * HALF_SIDE, 0.0)
        across = max(abs(dy * a[3] - dx * a[4]) - a[2] * HALF_SIDE, 0.0)
        return along * along + across * across < (b[2] + gap) ** 2
    for nx, ny in ((a[3], a[4]), (-a[4], a[3]), (b[3], b[4]), (-b[4], b[3])):
        if abs(dx * nx + dy * ny) >= extent(a, nx, ny) + extent(b, nx, ny) + gap:
            return False
    return True


@kernel
def stride(a: Shape, b: Shape, dx: float, dy: float, gap: float) -> float:
    """How far from `a` along (dx, dy) the centre of `b` must be to just clear it."""
    best = (
        math.inf if is_square(a) and is_square(b) else extent(a, dx, dy) + extent(b, dx, dy) + gap
    )
    for nx, ny in ((a[3], a[4]), (-a[4], a[3]), (b[3], b[4]), (-b[4], b[3])):
        facing = abs(dx * nx + dy * ny)
        if facing > 0.1:
            best = min(best, (extent(a, nx, ny) + extent(b, nx, ny) + gap) / facing)
    return best + 1e-7


@kernel
def is_clear(grid: Grid, shapes: Floats, shape: Shape, gap: float) -> bool:
    """Whether a shape keeps `gap` from all the rows of `shapes` that are in the grid."""
    heads, entries = grid.heads, grid.entries
    left, top, right, bottom = cells_around(grid, shape[0], shape[1], shape[2] + gap)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = heads[row, column]
            while entry >= 0:
                if collide(shape, shape_at(shapes, entries[entry, 0]), gap):
                    return False
                entry = entries[entry, 1]
    return True
