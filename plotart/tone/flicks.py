"""Flicks: where a line would be thinner than the pen, it breaks into dashes, laid like bricks."""

import math

import numpy as np

from plotart.geometry.alongside import STEP, Sides
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

PERIOD = 4.0  # spacings from one flick to the next
LOCKING = 0.25  # how much of its lag behind the line beside it a line makes up in one step
CAPS = math.pi / 4  # pen widths that its round ends add to a flick
# Each line has its own limits, so that no band shows where flicks begin or end.
WHOLE = (0.74, 0.92)  # shares of the pen's width from which a line is unbroken
FAINTEST = (0.05, 0.14)  # and under which it is left out
NARROWEST_BREAK = 1.5  # pen widths: a shorter one would hardly show, and costs a lift
GOLDEN = 0.6180339887


def flicks(lines: Paths, beside: Sides, widths: Floats, nib: float, spacing: float) -> Floats:
    """For each point, a number that is above 0 where the pen is down.

    The lines then lay as much ink as they would at `widths`, in mm.
    """
    share = widths / nib
    luck = (np.arange(len(lines)) * GOLDEN % 1)[lines.owners]
    whole, faintest = (low + (high - low) * luck for low, high in (WHOLE, FAINTEST))
    periods = PERIOD * spacing
    phases = _phases(lines.offsets, lines.strides / periods, beside)
    from_middle = 2 * np.abs(phases - np.rint(phases))
    drawn = np.maximum(share - CAPS * nib / periods, 1.01 * STEP * spacing / periods)
    keep = np.minimum(np.maximum(drawn - from_middle, share - whole), share - faintest)
    _bridge(keep, lines.offsets, lines.strides, NARROWEST_BREAK * nib)
    return np.asarray(keep)


@kernel
def _phases(offsets: Ints, advances: Floats, beside: Sides) -> Floats:
    """How many flicks along each point is. Each line keeps half a flick from an earlier one."""
    normals, neighbours = beside.normals, beside.neighbours
    phases = np.zeros(len(advances))
    for line in range(len(offsets) - 1):
        phase, locking = line * GOLDEN, 1.0
        for at in range(offsets[line], offsets[line + 1]):
            phase += advances[at]
            for side in range(2):
                other = neighbours[at, side]
                if 0 <= other < at:
                    way = normals[at, 0] * normals[other, 0] + normals[at, 1] * normals[other, 1]
                    lag = (phases[other] if way > 0 else -phases[other]) - phase
                    phase += locking * (lag % 1 - 0.5)
                    locking = LOCKING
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
