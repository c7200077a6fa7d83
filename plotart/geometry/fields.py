"""Flow fields: a direction at every point."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import noise2, smoothstep


class Field(NamedTuple):
    seed: int
    turbulence: float  # noise cells a millimetre
    heading: float = 0.0  # radians, where the noise is 0.5
    sweep: float = math.tau  # the turn that noise 0 to 1 maps to
    directions: int = 0  # how many to quantise to; 0 is smooth
    # Rows of x, y, reach, strength (negative pushes) and twist.
    attractors: Floats = np.empty((0, 5))


def vortex(x: float, y: float, twist: float) -> Field:
    """A field that winds round one point everywhere: in circles if `twist` is a right angle."""
    return Field(0, 0.0, attractors=np.array([[x, y, 1e9, 1.0, twist]]))


@kernel
def flow(field: Field, x: float, y: float) -> float:
    """The field's direction at a point, in radians."""
    angle = field.heading + field.sweep * (noise2(x, y, field.turbulence, field.seed) - 0.5)
    attractors = field.attractors
    for index in range(len(attractors)):
        dx, dy = attractors[index, 0] - x, attractors[index, 1] - y
        nearness = 1 - math.sqrt(dx * dx + dy * dy) / attractors[index, 2]
        if nearness > 0:
            strength = attractors[index, 3]
            pull = min(1.0, abs(strength) * smoothstep(nearness))
            aim = math.atan2(dy, dx) + attractors[index, 4] + (math.pi if strength < 0 else 0.0)
            angle = math.atan2(
                (1 - pull) * math.sin(angle) + pull * math.sin(aim),
                (1 - pull) * math.cos(angle) + pull * math.cos(aim),
            )
    if field.directions > 0:
        step = math.tau / field.directions
        angle = field.heading + step * math.floor((angle - field.heading) / step + 0.5)
    return angle
