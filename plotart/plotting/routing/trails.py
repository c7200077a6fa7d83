"""Joining paths end to end. Path i has ends 2i (its start) and 2i + 1."""

import numpy as np
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Floats, Ints, norm
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

NEIGHBOURS = 6
GAP_WEIGHT = 4  # a gap of the whole tolerance is twice as bad as turning right round


def end_points(paths: Paths) -> Ints:
    """The index of the point at each end."""
    return np.stack([paths.offsets[:-1], paths.offsets[1:] - 1], axis=1).ravel()


def trails(paths: Paths, tolerance: float, directed: bool) -> Paths:
    """Paths joined wherever two ends meet, going straight on where there is a choice."""
    at = end_points(paths)
    ends = np.arange(len(at))
    places = paths.points[at]
    outward = places - paths.points[at + np.where(ends % 2, -1, 1)]
    outward /= np.maximum(norm(outward), 1e-12)[:, None]
    mates = np.where(np.repeat(paths.closed(), 2), ends ^ 1, -1)
    may_close = paths.closed(tolerance)
    _pair_crowds(places, outward, mates, directed)

    scaled = places * GAP_WEIGHT / tolerance
    free = np.flatnonzero(mates < 0)
    while len(free) > 1:
        seeking, sought = (free[free % 2 == 1], free[free % 2 == 0]) if directed else (free, free)
        tree = cKDTree(np.hstack([scaled, outward])[sought], balanced_tree=False)
        wanted = np.hstack([scaled, -outward])[seeking]
        cost, found = tree.query(wanted, NEIGHBOURS, distance_upper_bound=GAP_WEIGHT + 0.5)
        near = np.isfinite(cost)
        a, b, cost = seeking[np.nonzero(near)[0]], sought[found[near]], cost[near]
        meet = norm(places[a] - places[b]) <= tolerance * (1 + 1e-9)
        meet &= (a != b) & ((a // 2 != b // 2) | may_close[a // 2])
        order = np.flatnonzero(meet)[np.argsort(cost[meet], kind="stable")]
        pair_up(a[order], b[order], mates)
        free = np.union1d(a[meet], b[meet])
        free = free[mates[free] < 0]
    return chained(paths, mates)


def _pair_crowds(places: Floats, outward: Floats, mates: Ints, directed: bool) -> None:
    """Where many ends share a point, pair opposite ones: a neighbour search would be quadratic."""
    free = np.flatnonzero(mates < 0)
    spot = np.round(places[free] * 1000).astype(np.int64) @ [2**32, 1]
    _, group, sizes = np.unique(spot, return_inverse=True, return_counts=True)
    crowded = sizes[group] > 2 * NEIGHBOURS
    free, group = free[crowded], group[crowded]
    order = np.lexsort((np.arctan2(*outward[free].T), group))
    for crowd in np.split(free[order], np.flatnonzero(np.diff(group[order])) + 1):
        a, b = (
            (crowd[crowd % 2 == 0], crowd[crowd % 2 == 1]) if directed else np.array_split(crowd, 2)
        )
        count = min(len(a), len(b))
        mates[a[:count]], mates[b[:count]] = b[:count], a[:count]


@kernel
def pair_up(a: Ints, b: Ints, mates: Ints) -> None:
    """Take each pair in turn whose two ends are still free."""
    for index in range(len(a)):
        if mates[a[index]] < 0 and mates[b[index]] < 0:
            mates[a[index]], mates[b[index]] = b[index], a[index]


def chained(paths: Paths, mates: Ints) -> Paths:
    """The strokes that following each end to its mate gives."""
    return Paths(*_chain(paths.points, paths.offsets, mates))


@kernel
def _chain(points: Floats, offsets: Ints, mates: Ints) -> tuple[Floats, Ints]:
    out, starts = np.empty((len(points) + len(offsets), 2)), np.empty(len(offsets), np.int64)
    done = np.zeros(len(offsets) - 1, np.bool_)
    count = strokes = 0
    # Free starts first, so that directions are kept; then free ends; then loops.
    for turn in range(3):
        for path in range(len(done)):
            end = 2 * path + (turn == 1)
            if done[path] or (turn < 2 and mates[end] >= 0):
                continue
            head = starts[strokes] = count
            strokes += 1
            while end >= 0 and not done[end // 2]:
                done[end // 2] = True
                first, last = offsets[end // 2], offsets[end // 2 + 1] - 1
                for step in range(last - first + 1):
                    at = last - step if end % 2 else first + step
                    x, y = points[at, 0], points[at, 1]
                    if (
                        count == head
                        or abs(x - out[count - 1, 0]) + abs(y - out[count - 1, 1]) > 1e-9
                    ):
                        out[count, 0], out[count, 1] = x, y
                        count += 1
                end = mates[end ^ 1]
            if end >= 0 or count == head + 1:
                apart = abs(out[head, 0] - out[count - 1, 0]) + abs(
                    out[head, 1] - out[count - 1, 1]
                )
                count += apart > 1e-9 or count == head + 1
                out[count - 1, 0], out[count - 1, 1] = out[head, 0], out[head, 1]
    starts[strokes] = count
    return out[:count], starts[: strokes + 1]
