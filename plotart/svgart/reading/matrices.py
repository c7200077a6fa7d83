"""Transforms, as 3 × 3 matrices."""

import math

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry


def placing(x: float, y: float, wide: float = 1.0, tall: float | None = None) -> Floats:
    """The matrix that scales by `wide` and `tall`, and then moves by x and y."""
    return np.array([[wide, 0, x], [0, wide if tall is None else tall, y], [0, 0, 1]], float)


def turning(radians: float) -> Floats:
    """The 3 × 3 matrix that turns clockwise on the page."""
    cos, sin = math.cos(radians), math.sin(radians)
    return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])


def moved(points: Floats, matrix: Floats) -> Floats:
    """Rows of x and y, moved by a 3 × 3 matrix."""
    return np.asarray(points @ matrix[:2, :2].T + matrix[:2, 2])


def scale_of(matrix: Floats) -> float:
    """How much a matrix enlarges lengths, on average. 0 if it flattens the plane."""
    (a, b, _), (c, d, _), _ = matrix.tolist()
    return math.sqrt(abs(a * d - b * c))


def placed(geometry: Geometry, matrix: Floats) -> Geometry:
    """Geometry moved by a 3 × 3 matrix."""
    return shapely.transform(geometry, lambda points: moved(points, matrix))


def rectangle(matrix: Floats, x: float, y: float, width: float, height: float) -> Geometry:
    """A rectangle in user units, as an area on the page."""
    if not (width > 0 and height > 0):
        return shapely.Polygon()
    return placed(shapely.box(x, y, x + width, y + height), matrix)
