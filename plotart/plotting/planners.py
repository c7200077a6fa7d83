"""How long each maker's driver takes over strokes. docs/maintaining.md describes both planners.

Both plan a stroke in the same three passes. They go forward to find the speed that each corner
allows, go back to leave room for braking, and then time each segment between its two speeds.
Everything is in millimetres and seconds.
"""

import math

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel

SHORTEST = 0.0088  # mm, one motor step: a shorter segment merges into the next

# The AxiDraw
SLICE = 0.025  # s: it changes speed only this often
CORNER = 0.0508  # mm by which it reckons that a corner may be cut

# The NextDraw
BRIEFEST = 0.007  # s: it slows down rather than pass a segment more quickly than this
FASTEST_CORNER = 0.8  # of the top speed
SAME_SPEED = 0.254  # mm/s
STEADY_SLOW, STEADY_FAST = 0.013, 0.030  # s: a briefer segment keeps one speed throughout
BRIEFEST_PEAK = 0.012  # s: a briefer segment has no peak of speed in its middle


@kernel
def axidraw_seconds(points: Floats, offsets: Ints, top: float, accel: float) -> float:
    """For all these paths, each from rest to rest, at a top speed and an acceleration."""
    lengths, cosines, speeds = np.empty(len(points)), np.empty(len(points)), np.zeros(len(points))
    total = 0.0
    for path in range(len(offsets) - 1):
        count = _segments(points[offsets[path] : offsets[path + 1]], lengths, cosines)
        for at in range(1, count):
            reached = math.sqrt(speeds[at - 1] ** 2 + 2 * accel * lengths[at - 1])
            speeds[at] = min(corner_speed(cosines[at], accel), reached, top)
        end = 0.0
        for at in range(count - 1, -1, -1):
            start = min(speeds[at], math.sqrt(end * end + 2 * accel * lengths[at]))
            total += _ramped_seconds(lengths[at], start, end, top, accel)
            end = start
    return total


@kernel
def nextdraw_seconds(points: Floats, offsets: Ints, top: float, jerk: float) -> float:
    """For all these paths, each from rest to rest, at a top speed and a jerk in mm/s³."""
    lengths, cosines, speeds = np.empty(len(points)), np.empty(len(points)), np.zeros(len(points))
    total = 0.0
    for path in range(len(offsets) - 1):
        count = _segments(points[offsets[path] : offsets[path + 1]], lengths, cosines)
        for at in range(1, count):
            speed = min(_speed_after(lengths[at - 1], speeds[at - 1], jerk), top)
            # The faster it arrives, the more a corner slows it. A slow pen is not slowed at all.
            power = 4 if speed > top / 2 else 1 if speed > top / 4 else 0
            speeds[at] = min(speed * max(cosines[at], 0.0) ** power, FASTEST_CORNER * top)
        end = 0.0
        for at in range(count - 1, -1, -1):
            start = speeds[at]
            if start > end + 1e-8:
                start = min(start, _speed_after(lengths[at], end, jerk))
            total += _eased_seconds(lengths[at], start, end, top, jerk)
            end = start
    return total


@kernel
def corner_speed(cosine: float, accel: float) -> float:
    """The most that an AxiDraw allows where a line turns by an angle with this cosine."""
    half = math.sqrt(max((1 + cosine) / 2, 0.0))
    return math.sqrt(accel * CORNER * half / max(1 - half, 1e-12))


@kernel
def _segments(path: Floats, lengths: Floats, cosines: Floats) -> int:
    """Note each segment's length, and the cosine of the turn into it. Returns how many."""
    count, start, ux, uy = 0, 0, 0.0, 0.0
    for at in range(1, len(path)):
        dx, dy = path[at, 0] - path[start, 0], path[at, 1] - path[start, 1]
        length = math.sqrt(dx * dx + dy * dy)
        if length >= SHORTEST:
            lengths[count], cosines[count] = length, (ux * dx + uy * dy) / length
            count, start, ux, uy = count + 1, at, dx / length, dy / length
    return count


@kernel
def _ramped_seconds(length: float, start: float, end: float, top: float, accel: float) -> float:
    """An AxiDraw's segment. The shorter it is, the fewer changes of speed it is given."""
    ramps = (2 * top * top - start * start - end * end) / (2 * accel)
    if ramps < 1e-6:
        return length / top
    if length > ramps + SLICE * top and length / top > 4 * SLICE:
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


@kernel
def _speed_after(length: float, speed: float, jerk: float) -> float:
    """The speed that one S-curve reaches. If it lasts 2t, then length = 2 speed t + jerk t³."""
    p, q = 2 * speed / (3 * jerk), length / (2 * jerk)
    root = (q + math.sqrt(q * q + p * p * p)) ** (1 / 3)
    half = max(root - p / root, BRIEFEST / 2)
    return float(max(length / half - speed, 0.0))


@kernel
def _over_a_peak(start: float, peak: float, end: float, jerk: float) -> tuple[float, float]:
    """The length and the time of one S-curve up to a speed and another down from it."""
    rise, fall = math.sqrt((peak - start) / jerk), math.sqrt((peak - end) / jerk)
    return (start + peak) * rise + (peak + end) * fall, 2 * (rise + fall)


@kernel
def _eased_seconds(length: float, start: float, end: float, top: float, jerk: float) -> float:
    """A NextDraw's segment."""
    steady = STEADY_FAST if start > top / 2 else STEADY_SLOW
    if abs(start - end) <= SAME_SPEED and length < steady * start:
        return 2 * length / (start + end)
    covered, seconds = _over_a_peak(start, top, end, jerk)
    if covered <= length:
        return seconds + (length - covered) / top
    low, high = max(start, end), top
    if _over_a_peak(start, low, end, jerk)[0] < length:
        for _ in range(16):
            peak = (low + high) / 2
            covered, seconds = _over_a_peak(start, peak, end, jerk)
            low, high = (peak, high) if covered < length else (low, peak)
        if seconds >= BRIEFEST_PEAK or start + end == 0:
            return seconds
    return 2 * length / (start + end)
