"""The rock in three dimensions: a body, broken along its joints into chipped, convex blocks.

x runs right, y down and z towards the eye.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

# How long a block likes to be along each family of joints, how far the joints stray, and how
# far the blocks have slipped along them.
STONES = {
    "bedded": ((1.7, 0.3, 1.4), 0.07, 0.048),
    "columnar": ((0.36, 1.6, 0.4), 0.09, 0.034),
    "massive": ((0.75, 0.8, 0.75), 0.26, 0.026),
}
CHIPS = 8  # corners knocked off each block


@dataclass(frozen=True)
class Block:
    """All that lies behind some planes. `points` roughly fill it."""

    normals: Floats
    reaches: Floats
    points: Floats

    def scaled(self, scale: float) -> "Block":
        return Block(self.normals, self.reaches * scale, self.points * scale)


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def turned(x: float, y: float, z: float) -> Floats:
    """Three axes as rows, turned by degrees about y, then x, then z."""
    return np.asarray(Rotation.from_euler("yxz", [y, x, z], degrees=True).as_matrix().T)


def joints(stone: str, rng: Rng) -> Floats:
    """The normals of three families of joints. The second is the bedding, seen from below."""
    dip = rng.choice([-1, 1]) * rng.uniform(*((12, 38) if stone == "massive" else (4, 20)))
    return turned(rng.uniform(10, 17), rng.uniform(28, 52), dip)


def body(form: str, size: Floats, rng: Rng) -> tuple[Floats, Floats]:
    """Points that fill the unbroken rock, and the normals of its great faces."""
    points = rng.uniform(-1, 1, (16_000, 3))
    x, y, z = points.T
    normals = unit(_all_round(15) + rng.normal(0, 0.22, (15, 3)))
    inside = (points @ normals.T < rng.uniform(0.56, 0.95, 15)).all(axis=1)
    if form == "anvil":
        waist = np.hypot(x - rng.uniform(-0.3, 0.3) * y, z)
        inside = (points * [1, 0.6, 1] @ normals.T < rng.uniform(0.75, 1, 15)).all(axis=1)
        inside &= (waist < 0.85 - 0.62 * y) & (y > -0.7 + rng.uniform(-0.2, 0.2) * x)
    elif form == "crag":
        peaks = rng.permutation([-0.5, 0, 0.5]) + rng.uniform(-0.12, 0.12, 3)
        tops = np.array([-1.15, rng.uniform(-0.85, -0.5), rng.uniform(-0.5, -0.1)])
        slopes = tops + 1.9 * np.hypot(x[:, None] - peaks, 0.7 * z[:, None])
        inside = (y > slopes.min(axis=1)) & (y < 1.05 - 0.75 * np.hypot(x, z) ** 1.4)
        inside &= np.hypot(x, z) < 1
    else:  # a bite out of one shoulder, so that it is no egg
        side = rng.choice([-1, 1])
        inside &= (side * x < rng.uniform(0, 0.3)) | (y > rng.uniform(-0.32, -0.05))
    points = points[inside]
    points[:, 0] += rng.uniform(-0.22, 0.22) * points[:, 1]
    points[:, 1] += rng.uniform(-0.25, 0.25) * points[:, 0]
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    return points / points.max(axis=0) * size / 2, unit(normals / size)


def broken(
    points: Floats, faces: Floats, axes: Floats, stone: str, largest: float, rng: Rng
) -> list[Block]:
    """Split the body again and again. Some parts stop early, and stay as great plain faces."""
    shape, stray, slipping = STONES[stone]
    blocks, parts = [], [(points, np.empty((0, 3)))]
    while parts:
        part, cuts = parts.pop()
        if len(part) < 8 or part[:, 2].max() < -0.1 * largest:
            continue
        lengths = np.ptp(part @ axes.T, axis=0) / shape
        if lengths.max() < largest * rng.choice([0.4, 0.65, 1, 1.5]) or len(part) < 24:
            blocks.append(chipped(part, np.vstack([cuts, faces]), len(cuts), largest, rng))
            continue
        normal = unit(axes[lengths.argmax()] + rng.normal(0, stray, 3))
        along = part @ normal
        beyond = along > along.min() + rng.uniform(0.28, 0.72) * np.ptp(along)
        slip = rng.normal(0, slipping * largest, 3) * [1, 0.6, 1.3]
        slip -= normal * (slip @ normal)
        parts.append((part[beyond] + slip, np.vstack([cuts, -normal])))
        parts.append((part[~beyond] - slip, np.vstack([cuts, normal])))
    return blocks


def chipped(points: Floats, faces: Floats, cuts: int, largest: float, rng: Rng) -> Block:
    """The block round some points, with corners knocked off. Its first faces are `cuts`."""
    chips = unit(rng.normal(0, 1, (CHIPS, 3)) + np.array([0, 0, 0.4]))
    normals = np.vstack([unit(faces + rng.normal(0, 0.04, faces.shape)), chips])
    along = points @ normals.T
    reaches = along.max(axis=0) + 0.034 * largest
    # A face of the body that looks into the rock here would only round the block off.
    reaches[cuts:-CHIPS] += 0.05 * largest * (faces[cuts:] @ unit(points.mean(axis=0)) < 0.3)
    reaches[len(faces) :] -= rng.uniform(-0.03, 0.13, CHIPS) * np.ptp(
        along[:, len(faces) :], axis=0
    )
    # Loose planes all round, lest it be open on some side.
    fence = _all_round(14) @ turned(25, 35, 20)
    loose = (points @ fence.T).max(axis=0) + 0.075 * largest
    return Block(np.vstack([normals, fence]), np.append(reaches, loose), points)


def pebble(centre: Floats, radii: Floats, tilt: float, facets: int, rng: Rng) -> Block:
    """A faceted ellipsoid, tilted by degrees in the picture's plane."""
    axes, ball = turned(0, 0, tilt), _all_round(facets)
    normals = unit(unit(ball + rng.normal(0, 0.13, ball.shape)) / radii**0.6) @ axes
    points = centre + _all_round(120) * radii @ axes
    reaches = (points @ normals.T).max(axis=0) - rng.uniform(0, 0.07, facets) * radii.min()
    return Block(normals, reaches, points)


def _all_round(count: int) -> Floats:
    """Directions spread evenly over a sphere."""
    y = 1 - (2 * np.arange(count) + 1) / count
    turn = np.arange(count) * np.pi * (3 - np.sqrt(5))
    ring = np.sqrt(1 - y**2)
    return np.column_stack([ring * np.cos(turn), y, ring * np.sin(turn)])
