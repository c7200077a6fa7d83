"""How near a point is to a segment."""

import math

from plotart.geometry.arrays import Floats
from plotart.geometry.kernel import kernel

Segment = tuple[float, float, float, float]  # x and y of its start, and of its end


@kernel
def segment_at(points: Floats, at: int) -> Segment:
    """The segment from one of some points to the next."""
    return points[at, 0], points[at, 1], points[at + 1, 0], points[at + 1, 1]


@kernel
def foot(segment: Segment, x: float, y: float) -> tuple[float, float]:
    """The nearest place on a segment to a point, from 0 to 1, and the distance to it."""
    ax, ay, bx, by = segment
    dx, dy = bx - ax, by - ay
    along = min(max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy + 1e-300), 0.0), 1.0)
    return along, math.sqrt((ax + along * dx - x) ** 2 + (ay + along * dy - y) ** 2)


@kernel
def to_segment(segment: Segment, x: float, y: float) -> float:
    """The distance alone."""
    return foot(segment, x, y)[1]
