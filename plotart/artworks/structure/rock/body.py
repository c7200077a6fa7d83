"""The unbroken rock, carved from a cube of points.

Lengths here are in that cube, which runs from -1 to 1. Its top is at y = -1.
"""

import numpy as np

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.rock.blocks import Body, all_round, unit
from plotart.geometry.arrays import Bools, Floats
from plotart.geometry.chance import Rng


class Cube:
    POINTS = 16_000
    FACES = 15  # the great planes that are cut from it
    FACE_STRAY = 0.22  # from an even spread all round
    LEAN = Between(-0.22, 0.22)  # sideways, for each unit of height
    TILT = Between(-0.25, 0.25)  # downwards, for each unit of width


class Boulder:
    """A slab is one too, only wider. A bite out of one shoulder keeps it from being an egg."""

    FACES = Between(0.56, 0.95)  # how far each is from the centre
    BITE_X = Between(0, 0.3)
    BITE_Y = Between(-0.32, -0.05)


class Anvil:
    FACES = Between(0.75, 1)  # how far each is from the centre
    SQUASH = (1, 0.6, 1)  # so that they cut less from the top and foot
    WAIST = 0.85  # its radius halfway down
    TAPER = 0.62  # the radius lost in each unit downwards
    LEAN = Between(-0.3, 0.3)
    TOP = -0.7
    TOP_SLOPE = Between(-0.2, 0.2)


class Crag:
    PEAKS = (-0.5, 0, 0.5)  # the x of each, in any order
    PEAK_STRAY = Between(-0.12, 0.12)
    SUMMIT, SECOND, THIRD = -1.15, Between(-0.85, -0.5), Between(-0.5, -0.1)  # the y of each
    STEEPNESS = 1.9
    FRONT_STEEPNESS = 0.7  # against that of the sides
    KEEL = 1.05  # the y of its lowest point
    KEEL_RISE, KEEL_CURVE = 0.75, 1.4  # to the rim, and by what power


def body(form: str, size: Floats, rng: Rng) -> Body:
    """A rock of this form round the origin. `size` is its width, height and thickness."""
    points = rng.uniform(-1, 1, (Cube.POINTS, 3))
    faces = unit(all_round(Cube.FACES) + rng.normal(0, Cube.FACE_STRAY, (Cube.FACES, 3)))
    reaches = Boulder.FACES.picks(rng, Cube.FACES)  # for every form: released seeds count on it
    if form == "anvil":
        points = points[_in_anvil(points, faces, rng)]
    elif form == "crag":
        points = points[_in_crag(points, rng)]
    else:
        points = points[(points @ faces.T < reaches).all(axis=1) & _unbitten(points, rng)]
    points[:, 0] += Cube.LEAN.pick(rng) * points[:, 1]
    points[:, 1] += Cube.TILT.pick(rng) * points[:, 0]
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    return Body(points / points.max(axis=0) * size / 2, unit(faces / size))


def _unbitten(points: Floats, rng: Rng) -> Bools:
    x, y, _ = points.T
    beside = either_way(rng) * x < Boulder.BITE_X.pick(rng)
    return np.asarray(beside | (y > Boulder.BITE_Y.pick(rng)))


def _in_anvil(points: Floats, faces: Floats, rng: Rng) -> Bools:
    x, y, z = points.T
    radius = np.hypot(x - Anvil.LEAN.pick(rng) * y, z)
    within_faces = points * Anvil.SQUASH @ faces.T < Anvil.FACES.picks(rng, len(faces))
    under_top = y > Anvil.TOP + Anvil.TOP_SLOPE.pick(rng) * x
    within_waist = radius < Anvil.WAIST - Anvil.TAPER * y
    return np.asarray(within_faces.all(axis=1) & within_waist & under_top)


def _in_crag(points: Floats, rng: Rng) -> Bools:
    x, y, z = points.T
    peaks = rng.permutation(Crag.PEAKS) + Crag.PEAK_STRAY.picks(rng, len(Crag.PEAKS))
    tops = np.array([Crag.SUMMIT, Crag.SECOND.pick(rng), Crag.THIRD.pick(rng)])
    from_peaks = np.hypot(x[:, None] - peaks, Crag.FRONT_STEEPNESS * z[:, None])
    skyline = (tops + Crag.STEEPNESS * from_peaks).min(axis=1)
    radius = np.hypot(x, z)
    underside = Crag.KEEL - Crag.KEEL_RISE * radius**Crag.KEEL_CURVE
    return np.asarray((y > skyline) & (y < underside) & (radius < 1))
