"""Easing corners where that does not show, so that the pen need not slow down for them."""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy
from plotart.plotting.planners import axidraw_seconds, nextdraw_seconds
from plotart.plotting.routing.under_ink.ink_map import DRAW, ERASE, InkMap, change_if_drawn, paint
from plotart.plotting.routing.under_ink.prices import Prices, length_of

ROUNDS = 2
GENTLE = 0.93  # the cosine of a turn that hardly slows the pen
# mm along each side by which a corner is cut off, in the order tried. The first leaves it out.
CUTS = (np.inf, 0.45, 0.22, 0.11)
# mm. A shorter segment would only get round the driver's care over corners, and shake the pen.
SHORTEST = 0.12
LONGEST = 15.0  # mm: beside a longer segment a corner costs more to test than it is worth
AROUND = 4  # points on each side of a corner that are timed with it
LEAST_GAIN = 0.002  # s


class Corner(NamedTuple):
    """A line that comes from `before`, turns at `tip` and goes on to `after`."""

    before: complex
    tip: complex
    after: complex


def eased(paths: Paths, ink_map: InkMap, prices: Prices, is_dark: bool, budget: int) -> Paths:
    """With corners cut wherever the time saved pays for the change, while the budget lasts.

    The paths must be drawn in the ink map, and are redrawn there. Only a dark pen may cut a corner
    over its own ink.
    """
    places, offsets = plane(paths.points), paths.offsets
    for _ in range(ROUNDS):
        places, offsets, budget = _ease(places, offsets, ink_map, prices, is_dark, budget)
    return Paths(xy(places), offsets)


@kernel
def _ease(
    places: Complexes, offsets: Ints, ink_map: InkMap, prices: Prices, is_dark: bool, budget: int
) -> tuple[Complexes, Ints, int]:
    """One round. Returns the new places and offsets, and what is left of the budget."""
    out = np.empty(2 * len(places), np.complex128)  # a corner may become two
    out_offsets = np.zeros(len(offsets), np.int64)
    window = np.empty((2 * AROUND + 2, 2))
    count = 0
    for path in range(len(offsets) - 1):
        first, last = offsets[path], offsets[path + 1] - 1
        out[count] = places[first]
        count += 1
        for at in range(first + 1, last):
            behind = out[max(count - AROUND, out_offsets[path]) : count]
            ahead = places[at + 1 : min(at + AROUND, last) + 1]
            corner = Corner(behind[-1], places[at], ahead[0])
            if corner.tip == corner.before:  # a spike was left out
                paint(ink_map, corner.tip, corner.tip, ERASE)
                continue
            start = stop = corner.tip  # of the segment that takes the corner's place
            if _is_sharp(corner):
                uncut = _seconds(behind, start, stop, ahead, window, prices)
                for cut in CUTS:
                    a = _toward(corner.tip, corner.before, cut)
                    b = _toward(corner.tip, corner.after, cut)
                    repeats_the_first = a == corner.before and b == corner.after
                    if cut != np.inf and (repeats_the_first or length_of(b - a) < SHORTEST):
                        continue
                    gain = uncut - _seconds(behind, a, b, ahead, window, prices) - LEAST_GAIN
                    allowed = min(gain / prices.easing, budget)
                    if gain < 0 or change_if_drawn(ink_map, a, b, is_dark) > allowed:
                        continue
                    change = _paint_cut(ink_map, corner, a, b, DRAW)
                    if change <= allowed:
                        start, stop = a, b
                        budget -= change
                        break
                    _paint_cut(ink_map, corner, a, b, ERASE)
            if start != corner.before:
                out[count] = start
                count += 1
            if stop != corner.after and stop != corner.tip:
                out[count] = stop
                count += 1
        out[count] = places[last]
        count += 1
        out_offsets[path + 1] = count
    return out[:count], out_offsets, budget


@kernel
def _is_sharp(corner: Corner) -> bool:
    arriving, leaving = corner.tip - corner.before, corner.after - corner.tip
    if min(length_of(arriving), length_of(leaving)) > LONGEST:
        return False
    dot_product = (arriving * leaving.conjugate()).real
    return dot_product < GENTLE * length_of(arriving) * length_of(leaving)


@kernel
def _toward(tip: complex, neighbour: complex, cut: float) -> complex:
    """The place `cut` mm from a tip, or the neighbour itself if too little would be left."""
    length = length_of(neighbour - tip)
    return neighbour if length < cut + SHORTEST else tip + (neighbour - tip) * (cut / length)


@kernel
def _paint_cut(ink_map: InkMap, corner: Corner, start: complex, stop: complex, sign: int) -> int:
    """DRAW a cut in place of its corner, or ERASE it and restore the corner. Returns the change."""
    before, tip, after = corner
    change = paint(ink_map, start, stop, sign)
    if start != before:
        change += paint(ink_map, before, start, sign)
    if stop != after:
        change += paint(ink_map, stop, after, sign)
    return change + paint(ink_map, before, tip, -sign) + paint(ink_map, tip, after, -sign)


@kernel
def _seconds(
    behind: Complexes,
    start: complex,
    stop: complex,
    ahead: Complexes,
    window: Floats,
    prices: Prices,
) -> float:
    """The driver's time for the line through all these places, which it lays out in `window`."""
    count = len(behind) + 2 + len(ahead)
    for at in range(count):
        past = at - len(behind)
        if past < 0:
            place = behind[at]
        elif past < 2:
            place = start if past == 0 else stop
        else:
            place = ahead[past - 2]
        window[at, 0], window[at, 1] = place.real, place.imag
    offsets = np.zeros(2, np.int64)  # of a single path
    offsets[1] = count
    if prices.jerk:
        return nextdraw_seconds(window, offsets, prices.speed, prices.jerk)
    return axidraw_seconds(window, offsets, prices.speed, prices.accel)
