"""Flicks: where a line would be thinner than the pen, it breaks into dashes, laid like bricks."""

import math

import numpy as np

from plotart.geometry.alongside import Sides, smoothed
from plotart.geometry.arrays import Floats, Ints, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

PERIOD = 3.4  # spacings from one flick to the next
LOCKING = 0.3  # the share by which a line may hurry or hold its flicks, to fit those beside it
CAPS = math.pi / 4  # pen widths that its round ends add to a flick
# Each line has its own limits, so that no band shows where flicks begin or end.
WHOLE = (0.72, 0.95)  # shares of the pen's width from which a line is unbroken
FAINTEST = (0.08, 0.16)  # and under which it is left out
NARROWEST_BREAK = 1.5  # pen widths: a shorter one would hardly show, and costs a lift
SMOOTHING = 10  # rounds, over the spacing that sets the period
STRETCH = 250  # points after which a line takes new limits: a spiral is all one line
GOLDEN = 0.6180339887


def staggered(lines: Paths, span: tuple[float, float]) -> Floats:
    """For each point, a number in a span. It is unlike that of the next line, and holds a while."""
    line, place = spread(lines.counts)
    luck = (line + place // STRETCH) * GOLDEN % 1
    return np.asarray(span[0] + (span[1] - span[0]) * luck)


def flicks(lines: Paths, beside: Sides, widths: Floats, nib: float) -> Floats:
    """For each point, a number that is above 0 where the pen is down.

    The lines then lay as much ink as they would at `widths`, in mm.
    """
    share = widths / nib
    whole, faintest = staggered(lines, WHOLE), staggered(lines, FAINTEST)
    periods = PERIOD * smoothed(lines, beside.gaps.mean(axis=1), SMOOTHING)
    phases = _phases(lines.offsets, lines.strides / periods, beside)
    from_middle = 2 * np.abs(phases - np.rint(phases))
    # A flick is at least one step long, or it could fall between two points.
    drawn = np.maximum(share - CAPS * nib / periods, 1.01 * lines.strides / periods)
    keep = np.minimum(np.maximum(drawn - from_middle, share - whole), share - faintest)
    _bridge(keep, lines.offsets, lines.strides, NARROWEST_BREAK * nib)
    return np.asarray(keep)


@kernel
def _phases(offsets: Ints, advances: Floats, beside: Sides) -> Floats:
    """How many flicks along each point is. Each line keeps half a flick from an earlier one."""
    normals, neighbours = beside.normals, beside.neighbours
    phases = np.zeros(len(advances))
    for line in range(len(offsets) - 1):
        phase = line * GOLDEN
        for at in range(offsets[line], offsets[line + 1]):
            phase += advances[at]
            for side in range(2):
                other = neighbours[at, side]
                if 0 <= other < at:
                    way = normals[at, 0] * normals[other, 0] + normals[at, 1] * normals[other, 1]
                    lag = (phases[other] if way > 0 else -phases[other]) - phase
                    most = 1.0 if at == offsets[line] else LOCKING * advances[at]
                    phase += min(max(lag % 1 - 0.5, -most), most)
            phases[at] = phase
    return phases


@kernel
def _bridge(keep: Floats, offsets: Ints, strides: Floats, narrowest: float) -> None:
    """Close the breaks that are too narrow."""
    for line in range(len(offsets) - 1):
        start, length = -1, 0.0
        for at in range(offsets[line] + 1, offsets[line + 1]):
            before, here = keep[at - 1], keep[at]
            if before > 0 >= here:
                start, length = at, strides[at] * here / (here - before)
            elif before <= 0 < here and start >= 0:
                if length + strides[at] * before / (before - here) < narrowest:
                    for closed in range(start, at):
                        keep[closed] = here
            else:
                length += strides[at]
