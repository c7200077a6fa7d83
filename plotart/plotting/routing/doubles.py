"""Removing ink that is drawn twice.

Paths are taken from the longest to the shortest. Each segment is cut into pieces where earlier ink
starts and stops covering it. Covered pieces in a row make a run, which is kept or dropped whole.
"""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.cells import CROWD, Cells, room_along
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import DOT, Paths
from plotart.plotting.routing.overlaps import (
    APART,
    DROPPED,
    EXACT,
    FATE,
    FROM,
    HOST,
    IN_DOUBT,
    KEPT,
    MEAN,
    SEGMENT,
    SLACK,
    START,
    STOP,
    TO,
    WORST,
    Search,
    find_overlaps,
)

LONGEST_DOT = 2.5 * DOT
CORNER = 0.7  # the cosine of the gentlest turn that counts as a corner
DOUBLING_BACK = 5.0  # mm that a path may run back over itself: fills do so to save a lift
# These are in tolerances. A run is dropped if it is longer than:
SURE = 2  # where it is plainly a copy
STEADY_TO_AN_END, STEADY_MIDWAY = 5, 30  # where it keeps its distance from the other line
STEADY = 0.2  # by how much a run's greatest distance may exceed its mean, for that
AT_A_POINT = 0.01  # a run that stops this near a point of its path stops there


class CoveredRun(NamedTuple):
    """Covered pieces in a row. Lengths are in millimetres."""

    first: int  # piece, or -1 for no run
    length: float
    own: float  # how much of it is covered by its own path
    strayed: float  # mm²: its distance from the ink that covers it, summed along its length
    worst: float  # the greatest such distance


def without_doubles(paths: Paths, tolerance: float, lift_length: float) -> tuple[Paths, float]:
    """Longer paths keep their ink; shorter ones lose what repeats it within `tolerance` mm.

    `lift_length` is the mm of ink that take as long as a lift. Also returns how far, at most, the
    lost ink was from what stays.
    """
    lengths = paths.lengths
    order = np.argsort(-np.round(lengths, 6), kind="stable")
    is_dot = lengths[order] <= LONGEST_DOT
    dots, paths = paths.take(order[is_dot]), paths.take(order[~is_dot])
    dots = dots.take(np.unique(np.hstack([dots.starts, dots.ends]), axis=0, return_index=True)[1])
    if not len(paths):
        return dots, 0.0
    cells, count = Cells.of_segments(paths, tolerance), len(paths.points)
    search = Search(
        paths.points,
        cells,
        float(tolerance),
        first_piece=np.zeros(count + 1, np.int64),
        along=room_along(cells.frame),
        seen=np.full(count, -1),
        overlaps=np.empty((CROWD, 5)),
    )
    pieces = _pieces(search, paths.offsets, lift_length)
    lost = pieces[pieces[:, FATE] != KEPT, APART]
    if not len(lost):
        return Paths.join([paths, dots]), 0.0
    strayed = min(math.hypot(lost.max(), SLACK * tolerance), tolerance)
    return Paths.join([Paths(*_assembled(paths.points, pieces)), dots]), strayed


@kernel
def _pieces(search: Search, offsets: Ints, lift_length: float) -> Floats:
    """Cut every segment into pieces, and settle the fate of each."""
    points, overlaps, first_piece = search.points, search.overlaps, search.first_piece
    pieces, count = np.empty((len(points) + 64, 5)), 0
    no_run = CoveredRun(-1, 0.0, 0.0, 0.0, 0.0)
    for path in range(len(offsets) - 1):
        start, last, run = offsets[path], offsets[path + 1] - 1, no_run
        for at in range(start, last):
            first_piece[at] = count
            size = math.hypot(points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1])
            found, over, t = find_overlaps(search, pieces, at), 0, 0.0
            while t < 1:
                # A piece lasts until its overlap stops, or else until the next one starts.
                while over < found and overlaps[over, STOP] <= t:
                    over += 1
                covered = over < found and overlaps[over, START] <= t
                end = overlaps[over, STOP if covered else START] if over < found else 1.0
                if count == len(pieces):
                    pieces = doubled(pieces)
                pieces[count, SEGMENT], pieces[count, FROM], pieces[count, TO] = at, t, end
                pieces[count, FATE] = IN_DOUBT if covered else KEPT
                if covered:
                    length, pieces[count, APART] = (end - t) * size, overlaps[over, WORST]
                    run = CoveredRun(
                        count if run.first < 0 else run.first,
                        run.length + length,
                        run.own + (length if overlaps[over, HOST] >= start else 0.0),
                        run.strayed + length * overlaps[over, MEAN],
                        max(run.worst, overlaps[over, WORST]),
                    )
                count, t = count + 1, end
                if run.first >= 0 and (not covered or (at == last - 1 and t >= 1)):
                    in_run = pieces[run.first : count if covered else count - 1]
                    ends, corners = _bounds(points, start, last, in_run, search.tolerance)
                    repeats = _repeats(run, ends, corners, search.tolerance, lift_length)
                    for piece in range(len(in_run)):
                        in_run[piece, FATE] = DROPPED if repeats else KEPT
                    run = no_run
        first_piece[last] = count
    return pieces[:count]


@kernel
def _repeats(
    run: CoveredRun, ends: int, corners: int, tolerance: float, lift_length: float
) -> bool:
    """Whether a run is the same ink as what covers it, and worth dropping.

    `ends` and `corners` count how many of its own two ends are ends or corners of its path.
    """
    exact = run.strayed < EXACT * run.length
    if run.own > run.length / 2:
        # A heavy line's passes are side by side on purpose, so only an exact copy goes.
        return exact and run.length > (SURE * tolerance if ends else DOUBLING_BACK)
    if ends == 2:  # the whole path is covered
        return True
    # Curves that only touch, or cross at a slant, run together briefly. Such a run goes only if it
    # pays for the lifts at its ends. A copy is exact, or runs from corner to corner.
    copy = exact or ends + corners == 2
    if run.length > (SURE * tolerance if copy else 2 * lift_length):
        return True
    # A line that neither nears the other nor leaves it is a copy too, a little to one side.
    steady = run.worst < run.strayed / (run.length + 1e-12) + STEADY * tolerance
    return steady and run.length > (STEADY_TO_AN_END if ends else STEADY_MIDWAY) * tolerance


@kernel
def _bounds(
    points: Floats, start: int, last: int, run: Floats, tolerance: float
) -> tuple[int, int]:
    """How many of the two ends of a run's pieces are ends of its path, and how many are corners."""
    ends = corners = 0
    for at, t in ((int(run[0, SEGMENT]), run[0, FROM]), (int(run[-1, SEGMENT]), run[-1, TO])):
        size = math.hypot(points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1])
        point = at + (t > 0.5)
        if min(t, 1 - t) * size > AT_A_POINT * tolerance:
            continue
        if point in (start, last):
            ends += 1
            continue
        ux, uy = points[point, 0] - points[point - 1, 0], points[point, 1] - points[point - 1, 1]
        vx, vy = points[point + 1, 0] - points[point, 0], points[point + 1, 1] - points[point, 1]
        corners += ux * vx + uy * vy < CORNER * math.hypot(ux, uy) * math.hypot(vx, vy)
    # A loop's seam is no end, unless the run goes all the way round.
    if ends == 1 and points[start, 0] == points[last, 0] and points[start, 1] == points[last, 1]:
        return 0, corners + 1
    return ends, corners


@kernel
def _assembled(points: Floats, pieces: Floats) -> tuple[Floats, Ints]:
    """The points and offsets of the paths that the kept pieces make."""
    out, starts = np.empty((2 * len(pieces), 2)), np.empty(len(pieces) + 1, np.int64)
    count = strokes = 0
    before = -2  # the segment of the last piece, if it was kept
    for piece in range(len(pieces)):
        at = int(pieces[piece, SEGMENT])
        if pieces[piece, FATE] != KEPT:
            before = -2
            continue
        fresh = at - before > 1
        if fresh:
            starts[strokes], strokes = count, strokes + 1
        elif at == before:
            count -= 1
        for column in range(FROM if fresh else TO, TO + 1):
            t = pieces[piece, column]
            for axis in range(2):
                out[count, axis] = (1 - t) * points[at, axis] + t * points[at + 1, axis]
            count += 1
        before = at
    starts[strokes] = count
    return out[:count], starts[: strokes + 1]
