"""The rock in three dimensions: a body, broken along its joints into chipped, convex blocks.

x runs right, y down and z towards the eye.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from plotart.artworks.structure.between import Between, either_way
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng


class Stone(NamedTuple):
    shape: tuple[float, float, float]  # how long a block likes to be across each family of joints
    stray: float  # of a joint from its family, in about radians
    slip: float  # of a block along its joint, as a share of a large block
    dip: Between  # of the bedding to one side, in degrees


STONES = {
    "bedded": Stone((1.7, 0.3, 1.4), stray=0.07, slip=0.048, dip=Between(4, 20)),
    "columnar": Stone((0.36, 1.6, 0.4), stray=0.09, slip=0.034, dip=Between(4, 20)),
    "massive": Stone((0.75, 0.8, 0.75), stray=0.26, slip=0.026, dip=Between(12, 38)),
}


class Splitting:
    """Lengths are shares of a large block."""

    FROM_BELOW = Between(10, 17)  # degrees by which we look up at the bedding
    FROM_ASIDE = Between(28, 52)  # degrees by which the joints are turned from us
    SIZES = (0.4, 0.65, 1, 1.5)  # a part stays whole if it is under one of these, by chance
    AT = Between(0.28, 0.72)  # where a part splits, along its own length
    SLIP = (1, 0.6, 1.3)  # how freely blocks slip in x, y and z
    UNSEEN = 0.1  # a part that is all this far behind the centre is left out,
    LEAST_POINTS = 8  # and so is one with fewer points than this
    POINTS_TO_SPLIT = 24


class Chipping:
    """Lengths are shares of a large block."""

    CHIPS = 8  # corners knocked off each block
    DEPTH = Between(-0.03, 0.13)  # of a chip, as a share of its own block
    FORWARD = (0, 0, 0.4)  # chips favour the side that we see
    FACE_STRAY = 0.04  # in about radians
    PROUD = 0.034  # how far a block stands out beyond its points
    # A face of the body that looks into the rock would only round a block off, so it stands back.
    INWARD, INWARD_SLACK = 0.3, 0.05  # the cosine under which it does, and how far
    # Loose planes all round close a block that would be open on some side.
    FENCES, FENCE_SLACK = 14, 0.075
    FENCE_TURN = (25, 35, 20)  # degrees, so that none is square to the eye


class Pebble:
    POINTS = 120
    FACET_STRAY = 0.13  # from an even spread all round
    CROWDING = 0.6  # a power: higher gives the flat sides more of the facets
    SHAVED = Between(0, 0.07)  # from each facet, as a share of the least radius


class Body(NamedTuple):
    points: Floats  # that fill it
    faces: Floats  # the normals of its great planes


@dataclass(frozen=True)
class Block:
    """All that lies behind some planes."""

    normals: Floats
    reaches: Floats  # how far each plane is from the origin, along its normal
    points: Floats  # that roughly fill it

    def scaled(self, scale: float) -> "Block":
        return Block(self.normals, self.reaches * scale, self.points * scale)


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def turned(x: float, y: float, z: float) -> Floats:
    """Three axes as rows, turned by degrees about y, then x, then z."""
    return np.asarray(Rotation.from_euler("yxz", [y, x, z], degrees=True).as_matrix().T)


def all_round(count: int) -> Floats:
    """Directions spread evenly over a sphere."""
    y = 1 - (2 * np.arange(count) + 1) / count
    turn = np.arange(count) * np.pi * (3 - np.sqrt(5))  # by the golden angle
    ring = np.sqrt(1 - y**2)
    return np.column_stack([ring * np.cos(turn), y, ring * np.sin(turn)])


def joints(stone: str, rng: Rng) -> Floats:
    """The normals of three families of joints. The second is the bedding, seen from below."""
    dip = either_way(rng) * STONES[stone].dip.pick(rng)
    return turned(Splitting.FROM_BELOW.pick(rng), Splitting.FROM_ASIDE.pick(rng), dip)


def broken(body: Body, axes: Floats, stone: str, large: float, rng: Rng) -> list[Block]:
    """Split the body again and again. Some parts stop early, and stay as great plain faces.

    `axes` are from `joints`, and `large` is the length of a large block.
    """
    kind = STONES[stone]
    blocks, parts = [], [(body.points, np.empty((0, 3)))]
    while parts:
        part, cuts = parts.pop()
        if len(part) < Splitting.LEAST_POINTS or part[:, 2].max() < -Splitting.UNSEEN * large:
            continue
        lengths = np.ptp(part @ axes.T, axis=0) / kind.shape
        small_enough = lengths.max() < large * rng.choice(Splitting.SIZES)
        if small_enough or len(part) < Splitting.POINTS_TO_SPLIT:
            blocks.append(_chipped(part, cuts, body.faces, large, rng))
            continue
        normal = unit(axes[lengths.argmax()] + rng.normal(0, kind.stray, 3))
        along = part @ normal
        beyond = along > along.min() + Splitting.AT.pick(rng) * np.ptp(along)
        slip = rng.normal(0, kind.slip * large, 3) * Splitting.SLIP
        slip -= normal * (slip @ normal)
        parts.append((part[beyond] + slip, np.vstack([cuts, -normal])))
        parts.append((part[~beyond] - slip, np.vstack([cuts, normal])))
    return blocks


def _chipped(points: Floats, cuts: Floats, faces: Floats, large: float, rng: Rng) -> Block:
    """The block round some points, between its cuts and the body's faces, less its corners."""
    chips = unit(rng.normal(0, 1, (Chipping.CHIPS, 3)) + Chipping.FORWARD)
    sides = np.vstack([cuts, faces])
    normals = np.vstack([unit(sides + rng.normal(0, Chipping.FACE_STRAY, sides.shape)), chips])
    of_faces, of_chips = slice(len(cuts), len(sides)), slice(len(sides), None)

    along = points @ normals.T
    reaches = along.max(axis=0) + Chipping.PROUD * large
    inward = faces @ unit(points.mean(axis=0)) < Chipping.INWARD
    reaches[of_faces] += Chipping.INWARD_SLACK * large * inward
    reaches[of_chips] -= Chipping.DEPTH.picks(rng, len(chips)) * np.ptp(along[:, of_chips], axis=0)

    fences = all_round(Chipping.FENCES) @ turned(*Chipping.FENCE_TURN)
    loose = (points @ fences.T).max(axis=0) + Chipping.FENCE_SLACK * large
    return Block(np.vstack([normals, fences]), np.append(reaches, loose), points)


def pebble(centre: Floats, radii: Floats, tilt: float, facets: int, rng: Rng) -> Block:
    """A faceted ellipsoid, tilted by degrees in the picture's plane."""
    axes, ball = turned(0, 0, tilt), all_round(facets)
    ball = unit(ball + rng.normal(0, Pebble.FACET_STRAY, ball.shape))
    normals = unit(ball / radii**Pebble.CROWDING) @ axes
    points = centre + all_round(Pebble.POINTS) * radii @ axes
    reaches = (points @ normals.T).max(axis=0) - Pebble.SHAVED.picks(rng, facets) * radii.min()
    return Block(normals, reaches, points)
