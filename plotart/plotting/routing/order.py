"""The order of the strokes, each one's direction, and where each loop starts."""

import numpy as np
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Bools, Floats, Ints, spread
from plotart.geometry.chance import Rng
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.plotting.motion import Motion
from plotart.plotting.routing.greedy import nearest_first
from plotart.plotting.routing.tour import Tour, improve, travel_time
from plotart.plotting.routing.trails import end_points
from plotart.progress import steps

NEIGHBOURS = 8
KICKS = 3000  # in one round, for a drawing of ordinary size


def ordered(paths: Paths, motion: Motion, directed: bool, free_seams: bool, effort: int) -> Paths:
    """Strokes in a quick order.

    Unless `directed` they may turn round, and with `free_seams`
    a loop may start anywhere. `effort` counts rounds of searching.
    """
    loops = paths.closed() & free_seams
    ends, at = _first_order(paths, loops, directed, motion.home)
    # The last two ends are home.
    points = np.vstack([paths.points, motion.home])
    at = np.append(at, [len(paths.points)] * 2)
    ends = np.concatenate([[len(ends)], ends, [len(ends) + 1]])
    place = np.argsort(ends)
    pace = (motion.up.speed, motion.up.accel)

    def seat_loops() -> None:
        if loops.any():
            _seat(points, paths.offsets, loops, ends, at, *pace)

    near = None
    kicks = min(4 * len(paths), max(KICKS, len(paths) // 20))
    for turn in steps(range(1 + effort)):
        seat_loops()
        if near is None:
            count = min(NEIGHBOURS * (2 if loops.any() or directed else 1), len(at))
            near = cKDTree(points[at], balanced_tree=False).query(points[at], count)[1]
        tour = Tour(ends, place, points[at], near, *pace, directed)
        improve(tour, kicks if turn else 0, turn)
    seat_loops()
    entered = ends[1:-1:2]
    paths = started_at(paths, np.where(loops, at[:-2:2] - paths.offsets[:-1], 0))
    return _turned(paths.take(entered // 2), (entered % 2 == 1) & ~loops[entered // 2])


def scattered(paths: Paths, rng: Rng) -> Paths:
    """With each loop starting at a random corner, so that the seams do not line up."""
    return started_at(paths, rng.integers(paths.counts - 1) * paths.closed())


def started_at(paths: Paths, corners: Ints) -> Paths:
    """Loops turned to start at these of their corners. 0 leaves a path as it is."""
    if not corners.any():
        return paths
    path, place = spread(paths.counts)
    place = np.where(corners[path] > 0, (place + corners[path]) % (paths.counts - 1)[path], place)
    return paths.with_points(paths.points[paths.offsets[path] + place])


def _turned(paths: Paths, backward: Bools) -> Paths:
    index = np.arange(len(paths.points))
    mirror = np.repeat(paths.offsets[:-1] + paths.offsets[1:] - 1, paths.counts)
    return paths.with_points(
        paths.points[np.where(np.repeat(backward, paths.counts), mirror - index, index)]
    )


def _first_order(
    paths: Paths, loops: Bools, directed: bool, home: tuple[float, float]
) -> tuple[Ints, Ints]:
    """The ends in greedy order, and the point at which each end is."""
    at = end_points(paths)
    counts = np.where(loops, np.clip(paths.counts // 12, 2, 64), 1 if directed else 2)
    stroke, place = spread(counts)
    round_loop = paths.offsets[stroke] + place * (paths.counts - 1)[stroke] // counts[stroke]
    end = 2 * stroke + np.where(loops[stroke], 0, place)
    entries = np.where(loops[stroke], round_loop, at[end])
    exits = np.where(loops[stroke], round_loop, at[end ^ 1])
    taken = nearest_first(paths.points[entries], paths.points[exits], stroke, home)
    at[end[taken]], at[end[taken] ^ 1] = entries[taken], exits[taken]
    return np.stack([end[taken], end[taken] ^ 1], axis=1).ravel(), at


@kernel
def _seat(
    points: Floats, offsets: Ints, loops: Bools, ends: Ints, at: Ints, speed: float, accel: float
) -> None:
    """Start each loop at the corner that is quickest between its neighbours."""
    for place in range(1, len(ends) - 1, 2):
        loop = ends[place] // 2
        if not loops[loop]:
            continue
        before, after, best = at[ends[place - 1]], at[ends[place + 2]], np.inf
        for corner in range(offsets[loop], offsets[loop + 1] - 1):
            x, y = points[corner, 0], points[corner, 1]
            time = travel_time(x - points[before, 0], y - points[before, 1], speed, accel)
            time += travel_time(x - points[after, 0], y - points[after, 1], speed, accel)
            if time < best:
                best, at[2 * loop], at[2 * loop + 1] = time, corner, corner
