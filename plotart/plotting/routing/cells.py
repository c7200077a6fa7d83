"""Finding the segments near a place. A segment is known by the index of its first point."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

# Only so many of a cell's segments are looked at, so that a pile-up cannot take quadratic time.
CROWD = 400


class Cells(NamedTuple):
    """A grid that lists, in order, the segments that come within `reach` of each cell."""

    first: Ints  # offsets into `segments`
    segments: Ints
    frame: tuple[float, float, float, int, int]  # left, top, cell size, columns, rows

    @staticmethod
    def of(paths: Paths, reach: float) -> "Cells":
        left, top, right, bottom = paths.bounds
        width, height = right - left + 4 * reach, bottom - top + 4 * reach
        count = len(paths.points)
        size = max(
            math.sqrt(width * height / count),
            (width + height) / count,
            paths.strides.sum() / (40 * count),
            3 * reach,
        )
        frame = (
            left - 2 * reach,
            top - 2 * reach,
            size,
            int(width / size) + 1,
            int(height / size) + 1,
        )
        return Cells(*_listed(paths.points, paths.offsets, frame, float(reach)), frame)

    def scratch(self) -> Ints:
        """Room for the cells along any one segment."""
        return np.empty(6 * (self.frame[3] + self.frame[4]) + 16, np.int64)


@kernel
def cells_along(
    frame: tuple[float, float, float, int, int], points: Floats, at: int, reach: float, out: Ints
) -> int:
    """Put the cells within `reach` of a segment in `out`. Returns how many."""
    left, top, size, columns, rows = frame
    ax, ay = (points[at, 0] - left) / size, (points[at, 1] - top) / size
    bx, by = (points[at + 1, 0] - left) / size, (points[at + 1, 1] - top) / size
    if ay > by:
        ax, ay, bx, by = bx, by, ax, ay
    pad, count = reach / size, 0
    for row in range(max(int(ay - pad), 0), min(int(by + pad), rows - 1) + 1):
        x0, x1 = ax, bx
        if by - ay > 1:
            x0 = ax + (max(row - pad, ay) - ay) * (bx - ax) / (by - ay)
            x1 = ax + (min(row + 1 + pad, by) - ay) * (bx - ax) / (by - ay)
        for column in range(
            max(int(min(x0, x1) - pad), 0), min(int(max(x0, x1) + pad), columns - 1) + 1
        ):
            out[count] = row * columns + column
            count += 1
    return count


@kernel
def cell_at(frame: tuple[float, float, float, int, int], x: float, y: float) -> int:
    left, top, size, columns, rows = frame
    row = min(max(int((y - top) / size), 0), rows - 1)
    return row * columns + min(max(int((x - left) / size), 0), columns - 1)


@kernel
def foot(points: Floats, at: int, x: float, y: float) -> tuple[float, float]:
    """The nearest place on a segment to a point, from 0 to 1, and the distance to it."""
    ax, ay = points[at, 0] - x, points[at, 1] - y
    dx, dy = points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1]
    t = min(max(-(ax * dx + ay * dy) / (dx * dx + dy * dy + 1e-300), 0.0), 1.0)
    return t, math.sqrt((ax + t * dx) ** 2 + (ay + t * dy) ** 2)


@kernel
def _listed(
    points: Floats, offsets: Ints, frame: tuple[float, float, float, int, int], reach: float
) -> tuple[Ints, Ints]:
    first = np.zeros(frame[3] * frame[4] + 2, np.int64)
    along = np.empty(6 * (frame[3] + frame[4]) + 16, np.int64)
    segments = np.empty(0, np.int32)
    for filling in (False, True):
        for path in range(len(offsets) - 1):
            for at in range(offsets[path], offsets[path + 1] - 1):
                for index in range(cells_along(frame, points, at, reach, along)):
                    if filling:
                        segments[first[along[index] + 1]] = at
                    first[along[index] + (1 if filling else 2)] += 1
        if not filling:
            for cell in range(1, len(first)):
                first[cell] += first[cell - 1]
            segments = np.empty(first[-1], np.int32)
    return first, segments
