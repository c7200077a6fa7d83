"""What lifts, turns and changes to the picture cost, all in seconds."""

import math
from typing import NamedTuple

from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.plotting.motion import Motion
from plotart.plotting.planners import corner_speed

# Seconds that a square millimetre of change to the picture has to save.
JOINING = 0.7  # low, since a lift is worth a speck where a link sets out
EASING = 6.0  # high, since a corner that can be seen should stay crisp
MOVE = 1.5  # mm of travel with the pen up that one lift fewer saves
INSTANT = 1e9  # mm/s², for a constant speed


class Prices(NamedTuple):
    """In seconds, with the pace that turns a length into seconds."""

    lift: float  # with its stop, its start and its move
    joining: float  # for each pixel that a link changes, or a stroke left out
    easing: float  # for each pixel that an eased corner changes
    speed: float  # these three are the pen's pace when it is down
    accel: float
    jerk: float

    @staticmethod
    def of(motion: Motion, pixel: float) -> "Prices":
        """On this machine, for an ink map with pixels `pixel` mm wide."""
        speed, accel, jerk = motion.down
        if accel == math.inf:
            accel, jerk = INSTANT, 0.0
        stop_and_start = speed / accel
        move = motion.up.seconds(Paths.of([[(0, 0), (MOVE, 0)]]))
        lift = motion.lift + stop_and_start + move
        return Prices(lift, JOINING * pixel**2, EASING * pixel**2, speed, accel, jerk)


@kernel
def turn_seconds(before: complex, after: complex, prices: Prices) -> float:
    """The time lost in slowing down for a turn between two headings of length 1."""
    cosine = before.real * after.real + before.imag * after.imag
    slowed = max(prices.speed - corner_speed(cosine, prices.accel), 0.0)
    return slowed * slowed / (prices.accel * prices.speed)


@kernel
def length_of(step: complex) -> float:
    """Several times as quick as `abs`."""
    return math.sqrt(step.real * step.real + step.imag * step.imag)
