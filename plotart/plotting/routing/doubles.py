"""Removing ink that is drawn twice."""

import math

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import DOT, Paths
from plotart.plotting.routing.cells import CROWD, Cells, cell_at, cells_along, foot

ALONGSIDE = 0.25  # the sine of the widest angle at which one line repeats another
CORNER = 0.7  # the cosine of the gentlest turn that counts as a corner
SLACK = 0.3  # of the tolerance, along a line: it closes the chinks at the other line's bends
EXACT = 0.002  # mm
DOUBLING_BACK = 5.0  # mm that a path may run back over itself: fills do so to save a lift
# The columns of a piece, a stretch of one segment, and the values of its FATE.
SEGMENT, FROM, TO, FATE, APART = range(5)
# The columns of a cover after its from and to: its distances, and the segment that covers.
MEAN, WORST, HOST = 2, 3, 4
KEPT, IN_DOUBT, DROPPED = 0.0, 1.0, 2.0


def without_doubles(paths: Paths, tolerance: float, lift_length: float) -> tuple[Paths, float]:
    """Longer paths keep their ink; shorter ones lose what repeats it.

    Also returns how far, at most, the lost ink was from what stays.
    """
    lengths = paths.lengths
    order = np.argsort(-np.round(lengths, 6), kind="stable")
    is_dot = lengths[order] <= 2.5 * DOT
    dots, paths = paths.take(order[is_dot]), paths.take(order[~is_dot])
    dots = dots.take(np.unique(np.hstack([dots.starts, dots.ends]), axis=0, return_index=True)[1])
    if not len(paths):
        return dots, 0.0
    cells = Cells.of(paths, tolerance)
    pieces = _pieces(paths.points, paths.offsets, cells, cells.scratch(), tolerance, lift_length)
    lost = pieces[pieces[:, FATE] != KEPT, APART]
    if not len(lost):
        return Paths.join([paths, dots]), 0.0
    strayed = min(math.hypot(lost.max(), SLACK * tolerance), tolerance)
    return Paths.join([Paths(*_assembled(paths.points, pieces)), dots]), strayed


@kernel
def _pieces(
    points: Floats, offsets: Ints, cells: Cells, along: Ints, tolerance: float, lift_length: float
) -> Floats:
    """Cut segments where earlier ink starts and stops covering them, and judge each covered run."""
    pieces, count = np.empty((len(points) + 64, 5)), 0
    first_piece = np.zeros(len(points) + 1, np.int64)
    seen, covers = np.full(len(points), -1), np.empty((CROWD, 5))
    for path in range(len(offsets) - 1):
        start, last = offsets[path], offsets[path + 1] - 1
        run, length, strayed, worst, own = -1, 0.0, 0.0, 0.0, 0.0
        for at in range(start, last):
            first_piece[at] = count
            size = math.hypot(points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1])
            found = _covers(points, at, cells, along, pieces, first_piece, seen, covers, tolerance)
            t, cover = 0.0, 0
            while t < 1:
                if count == len(pieces):
                    pieces = doubled(pieces)
                while cover < found and covers[cover, 1] <= t:
                    cover += 1
                covered = cover < found and covers[cover, 0] <= t
                end = covers[cover, 1] if covered else covers[cover, 0] if cover < found else 1.0
                pieces[count, SEGMENT], pieces[count, FROM], pieces[count, TO] = at, t, end
                pieces[count, FATE] = IN_DOUBT if covered else KEPT
                if covered:
                    pieces[count, APART] = covers[cover, WORST]
                    if run < 0:
                        run, length, strayed, worst, own = count, 0.0, 0.0, 0.0, 0.0
                    length += (end - t) * size
                    strayed += (end - t) * size * covers[cover, MEAN]
                    worst = max(worst, covers[cover, WORST])
                    own += (end - t) * size if covers[cover, HOST] >= start else 0.0
                count, t = count + 1, end
                if run >= 0 and (not covered or (at == last - 1 and t >= 1)):
                    after = count if covered else count - 1
                    ends, corners = _bounds(
                        points, start, last, pieces[run], pieces[after - 1], tolerance
                    )
                    exact = strayed < EXACT * length
                    if own > length / 2:  # a heavy line's passes are side by side on purpose
                        drop = exact and length > (2 * tolerance if ends else DOUBLING_BACK)
                    else:
                        # Curves that only touch, or cross at a slant, run together briefly.
                        sure = exact or ends + corners == 2
                        drop = ends == 2 or length > (2 * tolerance if sure else 2 * lift_length)
                        steady = worst < strayed / (length + 1e-12) + 0.2 * tolerance
                        drop |= steady and length > (5 if ends else 30) * tolerance
                    for piece in range(run, after):
                        pieces[piece, FATE] = DROPPED if drop else KEPT
                    run = -1
        first_piece[last] = count
    return pieces[:count]


@kernel
def _bounds(
    points: Floats, start: int, last: int, head: Floats, tail: Floats, tolerance: float
) -> tuple[int, int]:
    """How many of a run's two ends are ends of its path, and how many are corners."""
    ends = corners = 0
    for at, t in ((int(head[SEGMENT]), head[FROM]), (int(tail[SEGMENT]), tail[TO])):
        size = math.hypot(points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1])
        vertex = at + (t > 0.5)
        if min(t, 1 - t) * size > 0.01 * tolerance:
            continue
        if vertex in (start, last):
            ends += 1
            continue
        ux, uy = (
            points[vertex, 0] - points[vertex - 1, 0],
            points[vertex, 1] - points[vertex - 1, 1],
        )
        vx, vy = (
            points[vertex + 1, 0] - points[vertex, 0],
            points[vertex + 1, 1] - points[vertex, 1],
        )
        corners += ux * vx + uy * vy < CORNER * math.hypot(ux, uy) * math.hypot(vx, vy)
    # A loop's seam is no end, unless the run goes all the way round.
    if ends == 1 and points[start, 0] == points[last, 0] and points[start, 1] == points[last, 1]:
        return 0, corners + 1
    return ends, corners


@kernel
def _covers(
    points: Floats,
    at: int,
    cells: Cells,
    along: Ints,
    pieces: Floats,
    first_piece: Ints,
    seen: Ints,
    covers: Floats,
    tolerance: float,
) -> int:
    """Stretches of a segment that kept ink covers, in order. Returns how many."""
    first, segments = cells.first, cells.segments
    ax, ay = points[at, 0], points[at, 1]
    dx, dy = points[at + 1, 0] - ax, points[at + 1, 1] - ay
    squared = dx * dx + dy * dy
    aside, slack, found = math.sqrt(1 - SLACK**2) * tolerance, SLACK * tolerance, 0
    for index in range(cells_along(cells.frame, points, at, 0.0, along)):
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
            if host == at - 1 and dot > 0:
                continue
            size = math.sqrt(size)
            px, py = ax - points[host, 0], ay - points[host, 1]
            off, on = (hx * py - hy * px) / size, (hx * px + hy * py) / size
            cross, dot = cross / size, dot / size
            low, high = 0.0, 1.0
            if abs(cross) > 1e-12:
                a, b = (-aside - off) / cross, (aside - off) / cross
                low, high = max(low, min(a, b)), min(high, max(a, b))
            elif abs(off) > aside:
                continue
            if low >= high:
                continue
            for piece in range(first_piece[host], first_piece[host + 1]):
                a = (pieces[piece, FROM] * size - slack - on) / dot
                b = (pieces[piece, TO] * size + slack - on) / dot
                a, b = max(low, min(a, b)), min(high, max(a, b))
                if a >= b or pieces[piece, FATE] != KEPT or found == len(covers):
                    continue
                middle = (a + b) / 2
                gap = off + middle * cross
                place, step = (
                    (ax + middle * dx, ay + middle * dy),
                    (-hy / size * gap, hx / size * gap),
                )
                if abs(gap) > 0.15 * tolerance and _in_a_fill(
                    points, cells, place, step, tolerance
                ):
                    continue
                near, far = abs(off + a * cross), abs(off + b * cross)
                cover = (a, b, (near + far) / 2, max(near, far), float(host))
                whole = a == 0 and b == 1 and cover[WORST] < EXACT
                slot = 0 if whole else found
                while slot > 0 and covers[slot - 1, 0] > a:
                    for column in range(5):
                        covers[slot, column] = covers[slot - 1, column]
                    slot -= 1
                for column in range(5):
                    covers[slot, column] = cover[column]
                if whole:
                    return 1
                found += 1
    return found


@kernel
def _in_a_fill(
    points: Floats,
    cells: Cells,
    place: tuple[float, float],
    step: tuple[float, float],
    tolerance: float,
) -> bool:
    """Whether lines go on at this spacing for well over the tolerance: then it is meant."""
    spacing = math.hypot(step[0], step[1])
    lines = 0
    for way in (1, -1):
        for count in range(1, int(3 * tolerance / spacing) + 3):
            x, y = place[0] + way * count * step[0], place[1] + way * count * step[1]
            cell, met = cell_at(cells.frame, x, y), False
            for entry in range(
                cells.first[cell], min(cells.first[cell + 1], cells.first[cell] + CROWD)
            ):
                if foot(points, cells.segments[entry], x, y)[1] < 0.3 * spacing:
                    met = True
                    break
            if not met:
                break
            lines += 1
    return lines >= 3 and lines * spacing > 2.5 * tolerance


@kernel
def _assembled(points: Floats, pieces: Floats) -> tuple[Floats, Ints]:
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
