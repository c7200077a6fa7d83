"""Splicing each loop into a path that it touches or crosses."""

import math

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, norm, offsets_of
from plotart.geometry.cells import CROWD, Cells, cells_along, room_along
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.segments import foot, segment_at
from plotart.plotting.routing.trails import chained


def spliced(paths: Paths, tolerance: float, bend: float, directed: bool) -> Paths:
    """Lines may move by `bend` to meet: a sideways hop would stop the pen twice."""
    closed = paths.closed()
    if len(paths) < 2 or not closed.any():
        return paths
    cells = Cells.of_segments(paths, tolerance)
    segments, shares = _contacts(
        paths.points, paths.offsets, paths.owners, closed, cells, room_along(cells.frame), tolerance
    )
    if not len(segments):
        return paths
    ways = paths.points[segments + 1] - paths.points[segments]
    touches = paths.points[segments] + shares[..., None] * ways
    halfway = touches.mean(axis=1, keepdims=True)
    meetings = np.where(norm(touches - halfway)[..., None] <= bend, halfway, touches).reshape(-1, 2)
    paths = _drawn_in(paths, segments.ravel(), meetings, bend)
    stretches, before = _cut(paths, segments.ravel(), shares.ravel(), meetings)

    mates = np.full(2 * len(stretches), -1)
    first = offsets_of(np.bincount(paths.owners[segments.ravel()], minlength=len(paths)) + 1)
    heads, tails = 2 * first[:-1][closed], 2 * first[1:][closed] - 1
    mates[heads], mates[tails] = tails, heads
    arriving, leaving = (2 * before + 1).reshape(-1, 2), (2 * before + 2).reshape(-1, 2)
    agree = ((ways[:, 0] * ways[:, 1]).sum(axis=1) >= 0) | directed
    onward = np.where(agree, leaving[:, 1], arriving[:, 1])
    back = np.where(agree, arriving[:, 1], leaving[:, 1])
    mates[arriving[:, 0]], mates[onward] = onward, arriving[:, 0]
    mates[leaving[:, 0]], mates[back] = back, leaving[:, 0]
    return chained(stretches, mates)


def _drawn_in(paths: Paths, segments: Ints, meetings: Floats, bend: float) -> Paths:
    """With each point that is beside a meeting moved onto it, or the pen would still hop there."""
    same = np.arange(len(paths.points))  # a loop's last point moves with its first
    loops = paths.closed()
    same[paths.offsets[1:][loops] - 1] = paths.offsets[:-1][loops]
    points = paths.points.copy()
    for ends in (segments, segments + 1):
        beside = norm(paths.points[ends] - meetings) <= bend
        points[same[ends[beside]]] = meetings[beside]
    return paths.with_points(points[same])


def _cut(paths: Paths, segments: Ints, shares: Floats, meetings: Floats) -> tuple[Paths, Ints]:
    """Paths cut at these places, and the stretch that arrives at each."""
    order = np.lexsort((shares, segments))
    at = segments[order] + 1
    points = np.insert(
        paths.points, np.repeat(at, 2), np.repeat(meetings[order], 2, axis=0), axis=0
    )
    cuts = at + 2 * np.arange(len(at)) + 1
    offsets = np.sort(np.append(paths.offsets + 2 * np.searchsorted(at, paths.offsets), cuts))
    before = np.empty(len(at), np.int64)
    before[order] = np.searchsorted(offsets, cuts) - 1
    return Paths(points, offsets), before


@kernel
def _contacts(
    points: Floats,
    offsets: Ints,
    owners: Ints,
    closed: Bools,
    cells: Cells,
    along: Ints,
    tolerance: float,
) -> tuple[Ints, Floats]:
    """Contacts, as pairs of segments and places on them: trees, each with one open path at most."""
    paths, first, listed = len(closed), cells.first, cells.items
    root, anchored = np.arange(paths), ~closed
    segments, shares, count = np.empty((paths, 2), np.int64), np.empty((paths, 2)), 0
    # The closest contact of the present loop with each other tree.
    best, met, stamp = np.empty((paths, 5)), np.empty(paths, np.int64), np.full(paths, -1)
    for loop in range(paths):
        if not closed[loop]:
            continue
        own, trees = _root(root, loop), 0
        for at in range(offsets[loop], offsets[loop + 1] - 1):
            for index in range(cells_along(cells.frame, segment_at(points, at), 0.0, along)):
                cell = along[index]
                for entry in range(first[cell], min(first[cell + 1], first[cell] + CROWD)):
                    other = listed[entry]
                    if offsets[loop] <= other < offsets[loop + 1]:
                        continue
                    tree = _root(root, owners[other])
                    if tree == own or (anchored[tree] and anchored[own]):
                        continue
                    least = best[tree, 0] if stamp[tree] == loop else tolerance
                    if least == 0:
                        continue
                    gap, s, t = _closest(points, at, other, least)
                    if gap < least:
                        if stamp[tree] != loop:
                            stamp[tree], met[trees], trees = loop, tree, trees + 1
                        best[tree, 0], best[tree, 1], best[tree, 2] = gap, at, other
                        best[tree, 3], best[tree, 4] = s, t
        for index in range(trees):
            tree = met[index]
            if not (anchored[tree] and anchored[own]):
                root[own], anchored[tree] = tree, anchored[tree] or anchored[own]
                segments[count, 0], segments[count, 1] = best[tree, 1], best[tree, 2]
                shares[count, 0], shares[count, 1] = best[tree, 3], best[tree, 4]
                own, count = tree, count + 1
    return segments[:count], shares[:count]


@kernel
def _root(root: Ints, path: int) -> int:
    while root[path] != path:
        root[path] = root[root[path]]
        path = root[path]
    return path


@kernel
def _closest(points: Floats, a: int, b: int, within: float) -> tuple[float, float, float]:
    """The distance between two segments, and the place on each; or infinity if over `within`."""
    for axis in range(2):
        a0, a1, b0, b1 = points[a, axis], points[a + 1, axis], points[b, axis], points[b + 1, axis]
        if min(a0, a1) - max(b0, b1) > within or min(b0, b1) - max(a0, a1) > within:
            return math.inf, 0.0, 0.0
    ux, uy = points[a + 1, 0] - points[a, 0], points[a + 1, 1] - points[a, 1]
    vx, vy = points[b + 1, 0] - points[b, 0], points[b + 1, 1] - points[b, 1]
    px, py, cross = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1], ux * vy - uy * vx
    if abs(cross) > 1e-12:
        s, t = (px * vy - py * vx) / cross, (px * uy - py * ux) / cross
        if 0 <= s <= 1 and 0 <= t <= 1:
            return 0.0, s, t
    found = (math.inf, 0.0, 0.0)
    for end in range(2):
        t, gap = foot(segment_at(points, b), points[a + end, 0], points[a + end, 1])
        if gap < found[0]:
            found = (gap, float(end), t)
        s, gap = foot(segment_at(points, a), points[b + end, 0], points[b + end, 1])
        if gap < found[0]:
            found = (gap, s, float(end))
    return found
