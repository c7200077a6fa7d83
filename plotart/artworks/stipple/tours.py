"""One line through many points, which never crosses itself."""

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Floats, Ints, norm
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.progress import steps

NEIGHBOURS = 7
BATCH = 200_000  # pairs of points in one call of the kernel, so that Ctrl-C is heard
ROUNDING = 0.48  # of the way to the nearest point: how far from a corner its curve begins
CURVE = (0.0, 1 / 3, 2 / 3, 1.0)  # the places on a corner's curve that are drawn


def tour(points: Floats) -> Floats:
    """Rows of x and y, all different, in the order of a short line with no crossing.

    The shortest links are taken first, and 2-opt then swaps pairs of them. A crossing is always
    worth swapping, so none is left.
    """
    if len(points) < 3:
        return points
    order = _greedy(points)
    place, near = np.argsort(order), _near_pairs(points)
    pairs = near
    while len(pairs):
        batches = np.array_split(pairs, len(pairs) // BATCH + 1)
        if sum(_swap(points, order, place, batch) for batch in steps(batches)):
            pairs = near
        else:
            pairs = _crossings(points, order) if pairs is near else pairs[:0]
    longest = norm(points[order] - points[np.roll(order, 1)]).argmax()
    return points[np.roll(order, -longest)]


def rounded(corners: Floats) -> Paths:
    """A line with its corners rounded. No curve reaches another corner, so none adds a crossing."""
    if len(corners) < 3:
        return Paths.of([corners])
    middle = corners[1:-1]
    reach = ROUNDING * cKDTree(corners).query(middle, 2)[0][:, 1]
    back, on = (
        (way * (reach / norm(way))[:, None])[:, None]
        for way in (corners[:-2] - middle, corners[2:] - middle)
    )
    along = np.array(CURVE)[:, None]
    curves = middle[:, None] + back * (1 - along) ** 2 + on * along**2
    return Paths.of([np.vstack([corners[:1], curves.reshape(-1, 2), corners[-1:]])])


def _near_pairs(points: Floats) -> Ints:
    near = cKDTree(points).query(points, min(NEIGHBOURS + 1, len(points)))[1][:, 1:]
    return np.column_stack([np.arange(near.size) // near.shape[1], near.ravel()])


def _crossings(points: Floats, order: Ints) -> Ints:
    """The first points of each two links that cross."""
    links = shapely.linestrings(np.stack([points[order], points[np.roll(order, -1)]], axis=1))
    return np.ascontiguousarray(order[shapely.STRtree(links).query(links, "crosses").T])


def _greedy(points: Floats) -> Ints:
    links, far_ends = np.full((len(points), 2), -1), np.arange(len(points))
    while len(loose := np.flatnonzero(links[:, 1] < 0)) > 2:
        pairs = loose[_near_pairs(points[loose])]
        lengths = norm(points[pairs[:, 0]] - points[pairs[:, 1]])
        _link(pairs[np.argsort(lengths, kind="stable")], links, far_ends)
    return _walk(links, loose[0])


@kernel
def _link(pairs: Ints, links: Ints, far_ends: Ints) -> None:
    """Join each pair that are loose ends, unless of one chain. `far_ends` holds the other end."""
    for pair in range(len(pairs)):
        a, b = pairs[pair, 0], pairs[pair, 1]
        if links[a, 1] < 0 and links[b, 1] < 0 and far_ends[a] != b:
            links[a, int(links[a, 0] >= 0)], links[b, int(links[b, 0] >= 0)] = b, a
            one, other = far_ends[a], far_ends[b]
            far_ends[one], far_ends[other] = other, one


@kernel
def _walk(links: Ints, start: int) -> Ints:
    order, before, here = np.empty(len(links), np.int64), -1, start
    for at in range(len(order)):
        order[at] = here
        before, here = here, links[here, int(links[here, 0] == before)]
    return order


@kernel
def _swap(points: Floats, order: Ints, place: Ints, pairs: Ints) -> int:
    """Make each pair neighbours, where that shortens the ring. Returns how often it did."""
    count, swaps = len(order), 0
    for pair in range(len(pairs)):
        for way in (1, -1):
            a, b = pairs[pair, 0], pairs[pair, 1]
            c, d = order[(place[a] + way) % count], order[(place[b] + way) % count]
            gain = 0.0
            for one, other, sign in ((a, c, 1), (b, d, 1), (a, b, -1), (c, d, -1)):
                dx, dy = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
                gain += sign * math.sqrt(dx * dx + dy * dy)
            if gain < 1e-10:
                continue
            first, last = (place[c], place[b]) if way > 0 else (place[b], place[c])
            if (last - first) % count > count // 2:  # to reverse the rest comes to the same
                first, last = last + 1, first - 1
            for step in range(((last - first) % count + 1) // 2):
                i, j = (first + step) % count, (last - step) % count
                order[i], order[j] = order[j], order[i]
                place[order[i]], place[order[j]] = i, j
            swaps += 1
    return swaps
