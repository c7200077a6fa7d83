"""Easing corners where that does not show, so that the pen need not slow down for them."""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy
from plotart.plotting.planners import axidraw_seconds, nextdraw_seconds
from plotart.plotting.routing.under_ink.cover import Cover, coat, spill
from plotart.plotting.routing.under_ink.prices import Prices, size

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


def eased(paths: Paths, cover: Cover, prices: Prices, dark: bool, most: int) -> Paths:
    """With corners cut wherever the time saved pays for the change, up to `most` pixels in all.

    The paths must be drawn in the cover, and are redrawn there. Only a `dark` pen may cut a corner
    over its own ink.
    """
    places, offsets = plane(paths.points), paths.offsets
    for _ in range(ROUNDS):
        places, offsets, most = _ease(places, offsets, cover, prices, dark, most)
    return Paths(xy(places), offsets)


@kernel
def _ease(
    places: Complexes, offsets: Ints, cover: Cover, prices: Prices, dark: bool, most: int
) -> tuple[Complexes, Ints, int]:
    out, starts = np.empty(2 * len(places), np.complex128), np.zeros(len(offsets), np.int64)
    window, count = np.empty((2 * AROUND + 2, 2)), 0
    for path in range(len(offsets) - 1):
        first, last = offsets[path], offsets[path + 1] - 1
        out[count], count = places[first], count + 1
        for at in range(first + 1, last):
            behind = out[max(count - AROUND, starts[path]) : count]
            ahead = places[at + 1 : min(at + AROUND, last) + 1]
            corner = Corner(behind[-1], places[at], ahead[0])
            if corner.tip == corner.before:  # a spike was left out
                coat(cover, corner.tip, corner.tip, -1)
                continue
            start = stop = corner.tip  # of the segment that takes the corner's place
            if _is_sharp(corner):
                was = _seconds(behind, start, stop, ahead, window, prices)
                for cut in CUTS:
                    a, b = (
                        _toward(corner.tip, corner.before, cut),
                        _toward(corner.tip, corner.after, cut),
                    )
                    whole = a == corner.before and b == corner.after
                    if cut != np.inf and (whole or size(b - a) < SHORTEST):
                        continue
                    gain = was - _seconds(behind, a, b, ahead, window, prices) - LEAST_GAIN
                    allowed = min(gain / prices.easing, most)
                    if gain < 0 or spill(cover, a, b, dark) > allowed:
                        continue
                    change = _redraw(cover, corner, a, b, 1)
                    if change <= allowed:
                        start, stop, most = a, b, most - change
                        break
                    _redraw(cover, corner, a, b, -1)
            if start != corner.before:
                out[count], count = start, count + 1
            if stop != corner.after and stop != corner.tip:
                out[count], count = stop, count + 1
        out[count], count = places[last], count + 1
        starts[path + 1] = count
    return out[:count], starts, most


@kernel
def _is_sharp(corner: Corner) -> bool:
    arriving, leaving = corner.tip - corner.before, corner.after - corner.tip
    if min(size(arriving), size(leaving)) > LONGEST:
        return False
    return (arriving * leaving.conjugate()).real < GENTLE * size(arriving) * size(leaving)


@kernel
def _toward(tip: complex, neighbour: complex, cut: float) -> complex:
    """The place `cut` mm from a tip, or the neighbour itself if too little would be left."""
    length = size(neighbour - tip)
    return neighbour if length < cut + SHORTEST else tip + (neighbour - tip) * (cut / length)


@kernel
def _redraw(cover: Cover, corner: Corner, start: complex, stop: complex, sign: int) -> int:
    """Cut a corner off in the cover, or put it back with a `sign` of -1. Returns the change."""
    before, tip, after = corner
    change = coat(cover, start, stop, sign)
    change += coat(cover, before, start, sign) if start != before else 0
    change += coat(cover, stop, after, sign) if stop != after else 0
    return change + coat(cover, before, tip, -sign) + coat(cover, tip, after, -sign)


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
        place = behind[at] if past < 0 else (start, stop)[past] if past < 2 else ahead[past - 2]
        window[at, 0], window[at, 1] = place.real, place.imag
    whole = np.zeros(2, np.int64)
    whole[1] = count
    if prices.jerk:
        return nextdraw_seconds(window, whole, prices.speed, prices.jerk)
    return axidraw_seconds(window, whole, prices.speed, prices.accel)
