"""A quick look at a deep pile of masks, which rules out most of the work of hiding."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

DEEP = 3.0  # masks' boxes over the average spot, from which the look pays
FEWEST = 200  # masks, likewise
CELLS_ACROSS = 24  # a mask of the usual size
MOST_CELLS = 2000  # along a side of the pile
SLACK = 1e-3  # of a cell, against rounding
UNCOVERED = np.iinfo(np.int64).min


class Pile(NamedTuple):
    """For each cell of a grid, the depth of the nearest mask that covers all of it."""

    depths: Ints
    corner: Floats
    cell: float
    is_buried: Bools  # for each mask: nearer ones cover it, so that it hides nothing more

    def hides(self, paths: Paths, depths: Ints) -> Bools:
        """For each point, whether the step from it to the next is surely hidden."""
        points = (paths.points - self.corner) / self.cell
        return _hidden(self.depths, points, paths.offsets, np.array(depths, np.int64))


def is_deep(boxes: Floats) -> bool:
    """Whether masks with these bounding boxes are worth the look."""
    extent = boxes[:, 2:].max(axis=0) - boxes[:, :2].min(axis=0)
    covered = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1).sum()
    return len(boxes) >= FEWEST and bool(covered > DEEP * extent.prod())


def piled(rings: Paths, first_ring: Ints, boxes: Floats, depths: Ints) -> Pile:
    """Masks come nearest first, as their rings, their boxes and their depths."""
    corner, far = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    usual = math.sqrt((boxes[:, 2:] - boxes[:, :2]).prod(axis=1).mean())
    cell = max(usual / CELLS_ACROSS, (far - corner).max() / MOST_CELLS)
    corner = corner - 2 * cell
    grid = np.full(((far - corner) // cell + 3).astype(np.int64)[::-1], UNCOVERED)
    spans = ((boxes - np.tile(corner, 2)) / cell + np.repeat([-SLACK, SLACK], 2)).astype(np.int64)
    points = (rings.points - corner) / cell
    return Pile(grid, corner, cell, _lay(grid, points, rings.offsets, first_ring, spans, depths))


@kernel
def _lay(
    grid: Ints, points: Floats, offsets: Ints, first_ring: Ints, spans: Ints, depths: Ints
) -> Bools:
    """Fill the grid, and say which masks are buried. Points and spans are in cells."""
    is_buried = np.zeros(len(depths), np.bool_)
    touched = np.full(grid.shape, -1)  # the last mask whose edge came near each cell
    flips = np.zeros(grid.shape, np.bool_)  # an edge passes between a centre and the one before
    for mask in range(len(depths)):
        left, top, right, bottom = spans[mask, 0], spans[mask, 1], spans[mask, 2], spans[mask, 3]
        is_buried[mask] = _least(grid, left, top, right, bottom) >= depths[mask]
        if is_buried[mask]:
            continue
        for ring in range(first_ring[mask], first_ring[mask + 1]):
            for at in range(offsets[ring], offsets[ring + 1] - 1):
                ax, ay, bx, by = points[at, 0], points[at, 1], points[at + 1, 0], points[at + 1, 1]
                slope = (bx - ax) / (by - ay)
                for row in range(int(min(ay, by) - SLACK), int(max(ay, by) + SLACK) + 1):
                    low, high = min(ax, bx), max(ax, bx)
                    if abs(by - ay) > 1:  # only the part of a long edge that is in this row
                        enters, leaves = ax + (row - ay) * slope, ax + (row + 1 - ay) * slope
                        low, high = max(min(enters, leaves), low), min(max(enters, leaves), high)
                    for column in range(int(low - SLACK), int(high + SLACK) + 1):
                        touched[row, column] = mask
                    if (ay > row + 0.5) != (by > row + 0.5):
                        flips[row, int(ax + (row + 0.5 - ay) * slope + 0.5)] ^= True
        for row in range(top, bottom + 1):
            is_inside = False
            for column in range(left, right + 2):
                is_inside ^= flips[row, column]
                flips[row, column] = False
                if is_inside and touched[row, column] != mask:
                    grid[row, column] = max(grid[row, column], depths[mask])
    return is_buried


@kernel
def _least(grid: Ints, left: int, top: int, right: int, bottom: int) -> int:
    least = grid[top, left]
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            least = min(least, grid[row, column])
    return int(least)


@kernel
def _hidden(grid: Ints, points: Floats, offsets: Ints, depths: Ints) -> Bools:
    is_hidden = np.zeros(len(points), np.bool_)
    for path in range(len(depths)):
        is_hidden[offsets[path + 1] - 1] = True
        for at in range(offsets[path], offsets[path + 1] - 1):
            ax, ay, bx, by = points[at, 0], points[at, 1], points[at + 1, 0], points[at + 1, 1]
            left, top, right, bottom = min(ax, bx), min(ay, by), max(ax, bx), max(ay, by)
            is_short = right - left + bottom - top < CELLS_ACROSS
            if is_short and min(left, top) > 0 and right < grid.shape[1] and bottom < len(grid):
                least = _least(grid, int(left), int(top), int(right), int(bottom))
                is_hidden[at] = least > depths[path]
    return is_hidden
