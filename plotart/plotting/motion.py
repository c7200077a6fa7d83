"""How long the AxiDraw's driver takes over lines. docs/routing.md gives the model."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, norm
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

SLICE = 0.025  # s: the driver's unit of time
CORNER = 0.0508  # mm by which it may cut a corner
STRAIGHT = 0.00508  # mm: it drops points that are this near a straight line
SHORTEST = 0.0088  # mm: shorter segments merge into the next


class Motion(NamedTuple):
    """In millimetres and seconds."""

    down_speed: float
    down_accel: float
    up_speed: float
    up_accel: float
    lift: float  # one lowering and one raising
    home: tuple[float, float] = (0.0, 0.0)


class Tally(NamedTuple):
    seconds: float
    ink: float  # mm
    travel: float  # mm
    lifts: int


def travel(paths: Paths, home: tuple[float, float]) -> Floats:
    """The two ends of each move with the pen up, from home and back."""
    return np.stack([np.vstack([home, paths.ends]), np.vstack([paths.starts, home])], axis=1)


def tally(paths: Paths, motion: Motion) -> Tally:
    if not len(paths):
        return Tally(0.0, 0.0, 0.0, 0)
    moves = Paths.even(travel(paths, motion.home))
    seconds = (
        _seconds(paths.points, paths.offsets, motion.down_speed, motion.down_accel)
        + _seconds(moves.points, moves.offsets, motion.up_speed, motion.up_accel)
        + len(paths) * motion.lift
    )
    apart = norm(moves.ends - moves.starts).sum()
    return Tally(seconds, float(paths.strides.sum()), float(apart), len(paths))


def lift_length(motion: Motion) -> float:
    """How far the pen could draw in the time that a lift takes."""
    return motion.lift * motion.down_speed


@kernel
def _seconds(points: Floats, offsets: Ints, top: float, accel: float) -> float:
    lengths, speeds = np.empty(len(points)), np.empty(len(points) + 1)
    total = 0.0
    for path in range(len(offsets) - 1):
        x, y = points[offsets[path], 0], points[offsets[path], 1]
        count, ux, uy, speeds[0] = 0, 0.0, 0.0, 0.0
        at, last = offsets[path], offsets[path + 1] - 1
        while at < last:
            at = _next_corner(points, at, last)
            dx, dy = points[at, 0] - x, points[at, 1] - y
            length = math.sqrt(dx * dx + dy * dy)
            if length < SHORTEST:
                continue
            if count:
                c = math.sqrt(max((1 + (ux * dx + uy * dy) / length) / 2, 0.0))
                cornering = accel * CORNER * c / max(1 - c, 1e-12)
                reached = speeds[count - 1] ** 2 + 2 * accel * lengths[count - 1]
                speeds[count] = math.sqrt(min(cornering, reached, top * top))
            lengths[count], count = length, count + 1
            x, y, ux, uy = points[at, 0], points[at, 1], dx / length, dy / length
        end = 0.0
        for at in range(count - 1, -1, -1):
            start = min(speeds[at], math.sqrt(end * end + 2 * accel * lengths[at]))
            total += _segment_seconds(lengths[at], start, end, top, accel)
            end = start
    return total


@kernel
def _next_corner(points: Floats, start: int, last: int) -> int:
    """The farthest point that a straight line can reach while passing all those before it."""
    ux, uy, reached, low, high = 0.0, 0.0, 0.0, -math.inf, math.inf
    for at in range(start + 1, last + 1):
        dx, dy = points[at, 0] - points[start, 0], points[at, 1] - points[start, 1]
        if reached == 0:
            length = math.sqrt(dx * dx + dy * dy)
            if length < STRAIGHT:
                continue
            ux, uy = dx / length, dy / length
        # Each point passed narrows the slopes that the line may have.
        along, aside = ux * dx + uy * dy, ux * dy - uy * dx
        if along < reached - STRAIGHT or along <= 0 or not low <= aside / along <= high:
            return at - 1
        low, high = max(low, (aside - STRAIGHT) / along), min(high, (aside + STRAIGHT) / along)
        reached = max(reached, along)
    return last


@kernel
def _segment_seconds(length: float, start: float, end: float, top: float, accel: float) -> float:
    ramps = (2 * top * top - start * start - end * end) / (2 * accel)
    if ramps < 1e-6:
        return length / top
    if length > ramps + SLICE * top and length / top > 0.1:
        return (2 * top - start - end) / accel + (length - ramps) / top
    gentle = 0.9 * accel * ramps / length if length >= 0.9 * ramps else accel
    peak = math.sqrt(gentle * length + (start * start + end * end) / 2)
    rise = (peak - start) / gentle
    rise = rise if rise >= SLICE else 0.0
    fall = rise - (end - start) / gentle
    if math.floor(rise / SLICE) + math.floor(fall / SLICE) > 4:
        return rise + (fall if fall >= SLICE else 0.0)
    boosted = (peak + start) / 2
    ramp = min(max((end * end - boosted * boosted) / (2 * length), -accel), accel)
    if ramp == 0:
        return length / max(boosted, end)
    if (end - boosted) / ramp >= 2 * SLICE:
        return (end - boosted) / ramp
    return length / max(peak, end)
