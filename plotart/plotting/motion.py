"""How a plotter moves, and how long it takes over lines. docs/maintaining.md gives the model."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.plotting.planners import axidraw_seconds, nextdraw_seconds

# mm: each driver drops the points that are this near a straight line.
STRAIGHT, NEXTDRAW_STRAIGHT = 0.00508, 0.0169


class Pace(NamedTuple):
    """How the carriage moves, with the pen either up or down. In millimetres and seconds."""

    speed: float
    accel: float  # infinite at a constant speed
    jerk: float = 0.0  # only a NextDraw has one

    @staticmethod
    def eased(speed: float, jerk: float) -> "Pace":
        """A NextDraw's. Its `accel` reaches the top speed as soon, and is only for routing."""
        return Pace(speed, math.sqrt(speed * jerk) / 2, jerk)

    def seconds(self, paths: Paths) -> float:
        """To follow these paths, each from rest to rest."""
        paths = straightened(paths, NEXTDRAW_STRAIGHT if self.jerk else STRAIGHT)
        if self.accel == math.inf:
            return float(paths.strides.sum()) / self.speed
        if self.jerk:
            return nextdraw_seconds(paths.points, paths.offsets, self.speed, self.jerk)
        return axidraw_seconds(paths.points, paths.offsets, self.speed, self.accel)


class Motion(NamedTuple):
    down: Pace
    up: Pace
    lift: float  # s for one lowering and one raising
    home: tuple[float, float] = (0.0, 0.0)
    parking: float = 0.0  # s more for the last of the way home


class Tally(NamedTuple):
    seconds: float
    ink: float  # mm
    travel: float  # mm
    lifts: int


def travel(paths: Paths, home: tuple[float, float]) -> Floats:
    """The two ends of each move with the pen up, from home and back."""
    return np.stack([np.vstack([home, paths.ends]), np.vstack([paths.starts, home])], axis=1)


def tally(paths: Paths, motion: Motion) -> Tally:
    """What it takes to draw these paths in their order, from home and back."""
    if not len(paths):
        return Tally(0.0, 0.0, 0.0, 0)
    moves = Paths.even(travel(paths, motion.home))
    seconds = motion.down.seconds(paths) + motion.up.seconds(moves)
    seconds += len(paths) * motion.lift + motion.parking
    apart = norm(moves.ends - moves.starts).sum()
    return Tally(seconds, float(paths.strides.sum()), float(apart), len(paths))


def lift_length(motion: Motion) -> float:
    """How far the pen could draw in the time that a lift takes."""
    return motion.lift * motion.down.speed


def straightened(paths: Paths, error: float) -> Paths:
    """Without the points that lie within `error` mm of a straight line, as a driver drops them."""
    return only_points(paths, corners(paths, error))


def corners(paths: Paths, error: float) -> Bools:
    """Which points `straightened` keeps."""
    return _corners(paths.points, paths.offsets, float(error))


def only_points(paths: Paths, kept: Bools) -> Paths:
    """The same paths, going straight past the points that are not kept."""
    return Paths(paths.points[kept], np.append(0, np.cumsum(kept))[paths.offsets])


@kernel
def _corners(points: Floats, offsets: Ints, error: float) -> Bools:
    kept = np.zeros(len(points), np.bool_)
    for path in range(len(offsets) - 1):
        at, last = offsets[path], offsets[path + 1] - 1
        kept[at] = True
        while at < last:
            at = _next_corner(points, at, last, error)
            kept[at] = True
    return kept


@kernel
def _next_corner(points: Floats, start: int, last: int, error: float) -> int:
    """The farthest point that a straight line can reach while passing all those before it."""
    ux, uy, reached, low, high = 0.0, 0.0, 0.0, -math.inf, math.inf
    for at in range(start + 1, last + 1):
        dx, dy = points[at, 0] - points[start, 0], points[at, 1] - points[start, 1]
        if reached == 0:
            length = math.sqrt(dx * dx + dy * dy)
            if length <= error:
                continue
            ux, uy = dx / length, dy / length
        # Each point passed narrows the slopes that the line may have.
        along, aside = ux * dx + uy * dy, ux * dy - uy * dx
        if along < reached - error or along <= 0 or not low <= aside / along <= high:
            return at - 1
        low, high = max(low, (aside - error) / along), min(high, (aside + error) / along)
        reached = max(reached, along)
    return last
