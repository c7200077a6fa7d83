"""A grid that is filled once, and lists the segments or boxes near each place.

For things that are added and removed one at a time, there is `grid`.
"""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, offsets_of, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.segments import Segment, segment_at

# Only so many of a cell's segments need be looked at, so that a pile-up cannot take quadratic time.
CROWD = 400
CELLS_A_SEGMENT = 40  # at most, on average
CELLS_ACROSS_A_BOX, MOST_CELLS_ACROSS = 3, 1000
ROUNDING = 1e-6  # mm

Frame = tuple[float, float, float, int, int]  # left, top, a cell's side in mm, columns, rows


class Cells(NamedTuple):
    """The items of cell i are `items[first[i] : first[i + 1]]`, in rising order."""

    first: Ints
    items: Ints
    frame: Frame

    @staticmethod
    def of_segments(paths: Paths, reach: float) -> "Cells":
        """Each segment, known by its first point, is listed in the cells within `reach` mm."""
        left, top, right, bottom = paths.bounds
        width, height = right - left + 4 * reach, bottom - top + 4 * reach
        count = len(paths.points)
        size = max(
            math.sqrt(width * height / count),
            (width + height) / count,
            paths.strides.sum() / (CELLS_A_SEGMENT * count),
            3 * reach,
        )
        frame = _frame(left - 2 * reach, top - 2 * reach, width, height, size)
        first, items = _listed(paths.points, paths.offsets, frame, float(reach), room_along(frame))
        return Cells(first, items, frame)

    @staticmethod
    def of_boxes(boxes: Floats) -> "Cells":
        """Each row of left, top, right and bottom is listed in the cells that it overlaps."""
        near, far = boxes[:, :2] - ROUNDING, boxes[:, 2:] + ROUNDING
        corner = near.min(axis=0)
        width, height = far.max(axis=0) - corner
        usual = math.sqrt((far - near).prod(axis=1).mean())
        size = max(usual / CELLS_ACROSS_A_BOX, max(width, height) / MOST_CELLS_ACROSS)
        frame = *_, columns, rows = _frame(corner[0], corner[1], width, height, size)
        low = ((near - corner) / size).astype(np.int64)
        span = ((far - corner) / size).astype(np.int64) - low + 1
        box, place = spread(span.prod(axis=1))
        down, across = np.divmod(place, span[box, 0])
        cell = (low[box, 1] + down) * columns + low[box, 0] + across
        first = offsets_of(np.bincount(cell, minlength=columns * rows))
        return Cells(first, box[np.argsort(cell, kind="stable")], frame)


def room_along(frame: Frame) -> Ints:
    """An array that is long enough for `cells_along`."""
    *_, columns, rows = frame
    return np.empty(6 * (columns + rows) + 16, np.int64)


def _frame(left: float, top: float, width: float, height: float, size: float) -> Frame:
    return float(left), float(top), float(size), int(width / size) + 1, int(height / size) + 1


@kernel
def cells_along(frame: Frame, segment: Segment, reach: float, out: Ints) -> int:
    """Put the cells within `reach` mm of a segment in `out`. Returns how many."""
    left, top, size, columns, rows = frame
    ax, ay = (segment[0] - left) / size, (segment[1] - top) / size
    bx, by = (segment[2] - left) / size, (segment[3] - top) / size
    if ay > by:
        ax, ay, bx, by = bx, by, ax, ay
    pad, count = reach / size, 0
    for row in range(max(int(ay - pad), 0), min(int(by + pad), rows - 1) + 1):
        x0, x1 = ax, bx
        if by - ay > 1:  # only the part of a long segment that is in this row
            x0 = ax + (max(row - pad, ay) - ay) * (bx - ax) / (by - ay)
            x1 = ax + (min(row + 1 + pad, by) - ay) * (bx - ax) / (by - ay)
        last = min(int(max(x0, x1) + pad), columns - 1)
        for column in range(max(int(min(x0, x1) - pad), 0), last + 1):
            out[count] = row * columns + column
            count += 1
    return count


@kernel
def cell_at(frame: Frame, x: float, y: float) -> int:
    """The cell that holds a point, or the nearest if none does."""
    left, top, size, columns, rows = frame
    row = min(max(int((y - top) / size), 0), rows - 1)
    return row * columns + min(max(int((x - left) / size), 0), columns - 1)


@kernel
def _listed(
    points: Floats, offsets: Ints, frame: Frame, reach: float, along: Ints
) -> tuple[Ints, Ints]:
    """Count each cell's segments in one pass, and list them in a second."""
    first = np.zeros(frame[3] * frame[4] + 2, np.int64)
    segments = np.empty(0, np.int32)
    for filling in (False, True):
        for path in range(len(offsets) - 1):
            for at in range(offsets[path], offsets[path + 1] - 1):
                for index in range(cells_along(frame, segment_at(points, at), reach, along)):
                    if filling:
                        segments[first[along[index] + 1]] = at
                    first[along[index] + (1 if filling else 2)] += 1
        if not filling:
            for cell in range(1, len(first)):
                first[cell] += first[cell - 1]
            segments = np.empty(first[-1], np.int32)
    return first, segments
