"""Shortening a tour by 2-opt and Or-opt.

A tour lists stroke ends in the order visited, between two stays at home. The pen draws from each
odd place to the next, and travels from each even one. Every move is made of reversals.
"""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import mulberry

LONGEST = 5000  # places that one move may shift, which keeps large tours linear in time
GAIN = 1e-7  # s


class Tour(NamedTuple):
    ends: Ints
    place: Ints  # of each end in the tour
    points: Floats  # of each end
    near: Ints  # each end's nearest ends
    speed: float
    accel: float
    directed: bool


@kernel
def travel_time(dx: float, dy: float, speed: float, accel: float) -> float:
    """From rest to rest. Smoother than the driver's own figure, and so better to search on."""
    apart = math.sqrt(dx * dx + dy * dy)
    return (
        apart / speed + speed / accel
        if apart * accel > speed * speed
        else 2 * math.sqrt(apart / accel)
    )


@kernel
def improve(tour: Tour, kicks: int, seed: int) -> None:
    """Settle the tour, then shake it `kicks` times, keeping each shake that ends better."""
    ends, size = tour.ends, len(tour.ends)
    waiting, listed = np.empty(size, np.int64), np.zeros(size, np.bool_)
    journal = np.empty((1000, 2), np.int64)
    count = 0
    for at in range(size if seed == 0 else 0):
        count = _wake(waiting, listed, count, ends[size - 1 - at])
    _settle(tour, waiting, listed, count, journal[:0], 0)
    for kick in range(kicks if size > 6 else 0):
        # Swap two short neighbouring runs of strokes.
        luck = mulberry(mulberry(seed) + kick)
        a = 2 * (luck % (size // 2 - 2))
        b = min(a + 2 + 2 * (mulberry(luck) % 12), size - 4)
        c = min(b + 2 + 2 * (mulberry(luck + 1) % 12), size - 2)
        gain = _leg(tour, a, a + 1) + _leg(tour, b, b + 1) + _leg(tour, c, c + 1)
        gain -= _leg(tour, a, b + 1) + _leg(tour, c, a + 1) + _leg(tour, b, c + 1)
        count = 0
        for at in (a, a + 1, b, b + 1, c, c + 1):
            count = _wake(waiting, listed, count, ends[at])
        moves = _carry(tour, a + 1, b, c, False, journal, 0)
        settled, moves = _settle(tour, waiting, listed, count, journal, moves)
        if gain + settled < GAIN and moves <= len(journal):
            for move in range(moves - 1, -1, -1):
                _reverse(tour, journal[move, 0], journal[move, 1], journal[:0], 0)


@kernel
def _settle(
    tour: Tour, waiting: Ints, listed: Bools, count: int, journal: Ints, moves: int
) -> tuple[float, int]:
    """Make gainful moves round the waiting ends until there are none. Returns the gain."""
    ends, place, near, size = tour.ends, tour.place, tour.near, len(tour.ends)
    total = 0.0
    while count:
        count -= 1
        end = waiting[count]
        listed[end] = False
        i = place[end]
        leg, inward = _leg(tour, i, i ^ 1), 1 if i % 2 else -1
        best, move = GAIN, (-1, 0, False)
        for rank in range(near.shape[1]):
            j = place[near[end, rank]]
            saved = leg - _leg(tour, i, j)
            if j == i or j == i ^ 1 or abs(i - j) > LONGEST:
                continue
            if saved <= 0:
                break
            saved += _leg(tour, j, j ^ 1)
            flipped = i % 2 == j % 2
            if flipped and tour.directed:
                continue
            gain = saved - _leg(tour, i ^ 1, j ^ 1) if flipped else 0.0
            if gain > best:
                best, move = gain, (j, -1, False)
            # Carry a run of strokes that ends here to beside the neighbour.
            for k in range(i + inward, i + (25 if tour.directed else 7) * inward, 2 * inward):
                if not 0 < k < size - 1 or min(i, k) - 1 <= j <= max(i, k) + 1:
                    break
                gain = (
                    saved + _leg(tour, k, k ^ 1) - _leg(tour, i ^ 1, k ^ 1) - _leg(tour, k, j ^ 1)
                )
                if gain > best:
                    best, move = gain, (j, k, flipped)
        j, k, flipped = move
        if j < 0:
            continue
        total += best
        for at in (i, j, k if k >= 0 else i):
            count = _wake(waiting, listed, count, ends[at])
            count = _wake(waiting, listed, count, ends[at ^ 1])
        if k < 0:
            moves = _reverse(tour, min(i, j) | 1, max(i, j) & ~1, journal, moves)
        else:
            moves = _carry(tour, min(i, k), max(i, k), j & ~1, flipped, journal, moves)
    return total, moves


@kernel
def _carry(
    tour: Tour, first: int, last: int, after: int, flipped: bool, journal: Ints, moves: int
) -> int:
    """Move the places from `first` to `last` into the travel that leaves place `after`."""
    if not flipped:
        moves = _reverse(tour, first, last, journal, moves)
    if after > last:
        moves = _reverse(tour, last + 1, after, journal, moves)
        return _reverse(tour, first, after, journal, moves)
    moves = _reverse(tour, after + 1, first - 1, journal, moves)
    return _reverse(tour, after + 1, last, journal, moves)


@kernel
def _reverse(tour: Tour, first: int, last: int, journal: Ints, moves: int) -> int:
    if moves < len(journal):
        journal[moves, 0], journal[moves, 1] = first, last
    ends, place = tour.ends, tour.place
    while first < last:
        a, b = ends[first], ends[last]
        ends[first], ends[last], place[b], place[a] = b, a, first, last
        first, last = first + 1, last - 1
    return moves + 1


@kernel
def _leg(tour: Tour, i: int, j: int) -> float:
    a, b = tour.ends[i], tour.ends[j]
    dx, dy = tour.points[a, 0] - tour.points[b, 0], tour.points[a, 1] - tour.points[b, 1]
    return travel_time(dx, dy, tour.speed, tour.accel)


@kernel
def _wake(waiting: Ints, listed: Bools, count: int, end: int) -> int:
    if listed[end]:
        return count
    listed[end], waiting[count] = True, end
    return count + 1
