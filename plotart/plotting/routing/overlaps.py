"""Finding where earlier ink, a host, runs alongside a segment and covers it.

A place on a segment is a share of its length, from 0 to 1.
"""

import math
from typing import NamedTuple

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.cells import CROWD, Cells, cell_at, cells_along
from plotart.geometry.kernel import kernel
from plotart.geometry.segments import segment_at, to_segment

ALONGSIDE = 0.25  # the sine of the widest angle at which one line repeats another
SLACK = 0.3  # of the tolerance, along a line: it closes the chinks at the other line's bends
EXACT = 0.002  # mm

# A fill is this many more lines at one spacing, which are together this many tolerances wide.
FILL_LINES, FILL_WIDTH = 3, 2.5
FILL_SEARCH = 3  # tolerances to each side
FILL_FINEST = 0.15  # of the tolerance: closer lines are never taken for a fill
FILL_UNEVEN = 0.3  # of the spacing, by which a line of a fill may be out of place

# The columns of a piece, which is a stretch of one segment, and the values of its FATE.
SEGMENT, FROM, TO, FATE, APART = range(5)
KEPT, IN_DOUBT, DROPPED = 0.0, 1.0, 2.0
# The columns of an overlap: its two places, its mean and worst mm from the host, and the host.
START, STOP, MEAN, WORST, HOST = range(5)


class Search(NamedTuple):
    points: Floats
    cells: Cells
    tolerance: float  # mm
    first_piece: Ints  # of each segment that has been cut into pieces
    along: Ints  # room for the cells along a segment
    seen: Ints  # the last segment that each host was tried for
    overlaps: Floats  # room for those of one segment


@kernel
def find_overlaps(search: Search, pieces: Floats, at: int) -> int:
    """List where kept pieces cover segment `at`, in order along it. Returns how many."""
    points, cells, tolerance, first_piece, along, seen, overlaps = search
    first, segments = cells.first, cells.items
    ax, ay = points[at, 0], points[at, 1]
    dx, dy = points[at + 1, 0] - ax, points[at + 1, 1] - ay
    squared = dx * dx + dy * dy
    aside, slack, found = math.sqrt(1 - SLACK**2) * tolerance, SLACK * tolerance, 0
    for index in range(cells_along(cells.frame, segment_at(points, at), 0.0, along)):
        cell = along[index]
        for entry in range(first[cell], min(first[cell + 1], first[cell] + CROWD)):
            host = segments[entry]
            if host >= at:
                break
            hx, hy = points[host + 1, 0] - points[host, 0], points[host + 1, 1] - points[host, 1]
            cross, dot, size = hx * dy - hy * dx, hx * dx + hy * dy, hx * hx + hy * hy
            if cross * cross > ALONGSIDE**2 * squared * size or seen[host] == at:
                continue
            seen[host] = at
            if host == at - 1 and dot > 0:  # the path just goes on
                continue
            # Place t is `off + t * drift` mm beside the host, and `on + t * gain` mm along it.
            size = math.sqrt(size)
            px, py = ax - points[host, 0], ay - points[host, 1]
            off, on = (hx * py - hy * px) / size, (hx * px + hy * py) / size
            drift, gain = cross / size, dot / size
            low, high = _within(off, drift, -aside, aside)
            if low >= high:
                continue
            for piece in range(first_piece[host], first_piece[host + 1]):
                begins, ends = pieces[piece, FROM] * size - slack, pieces[piece, TO] * size + slack
                start, stop = _within(on, gain, begins, ends)
                start, stop = max(start, low), min(stop, high)
                if start >= stop or pieces[piece, FATE] != KEPT or found == len(overlaps):
                    continue
                middle = (start + stop) / 2
                gap = off + middle * drift
                if abs(gap) > FILL_FINEST * tolerance:
                    place = ax + middle * dx, ay + middle * dy
                    step = -hy / size * gap, hx / size * gap
                    if _in_a_fill(points, cells, place, step, tolerance):
                        continue
                near, far = abs(off + start * drift), abs(off + stop * drift)
                overlap = (start, stop, (near + far) / 2, max(near, far), float(host))
                if start == 0 and stop == 1 and overlap[WORST] < EXACT:  # no other matters
                    return _insert(overlaps, 0, overlap)
                found = _insert(overlaps, found, overlap)
    return found


@kernel
def _within(first: float, rate: float, low: float, high: float) -> tuple[float, float]:
    """The places t on a segment between which `first + t * rate` is from `low` to `high`."""
    if abs(rate) <= 1e-12:
        return 0.0, 1.0 if low <= first <= high else 0.0
    a, b = (low - first) / rate, (high - first) / rate
    return max(min(a, b), 0.0), min(max(a, b), 1.0)


@kernel
def _insert(overlaps: Floats, count: int, new: tuple[float, float, float, float, float]) -> int:
    """Add to `count` overlaps that are in order of their starts. Returns the new count."""
    slot = count
    while slot > 0 and overlaps[slot - 1, START] > new[START]:
        for column in range(len(new)):
            overlaps[slot, column] = overlaps[slot - 1, column]
        slot -= 1
    for column in range(len(new)):
        overlaps[slot, column] = new[column]
    return count + 1


@kernel
def _in_a_fill(
    points: Floats,
    cells: Cells,
    place: tuple[float, float],
    step: tuple[float, float],
    tolerance: float,
) -> bool:
    """Whether lines go on a `step` apart for well over the tolerance: then the spacing is meant."""
    spacing, first, lines = math.hypot(step[0], step[1]), cells.first, 0
    for way in (1, -1):
        for count in range(1, int(FILL_SEARCH * tolerance / spacing) + FILL_LINES):
            x, y = place[0] + way * count * step[0], place[1] + way * count * step[1]
            cell, met = cell_at(cells.frame, x, y), False
            for entry in range(first[cell], min(first[cell + 1], first[cell] + CROWD)):
                line = segment_at(points, cells.items[entry])
                if to_segment(line, x, y) < FILL_UNEVEN * spacing:
                    met = True
                    break
            if not met:
                break
            lines += 1
    return lines >= FILL_LINES and lines * spacing > FILL_WIDTH * tolerance
