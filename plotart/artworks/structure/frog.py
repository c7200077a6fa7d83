"""The frog-shaped rock."""

import numpy as np

from plotart.artworks.structure.blocks import Block, pebble
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

# A frog 100 long sits facing the sun: each part's centre, radii, tilt and number of facets.
PARTS = {
    "eye": ((-22, -28, 15), (8.5, 8.5, 8), 0, 60),
    "far eye": ((-35, -29, -3), (7, 7.5, 7), 0, 30),
    "head": ((-27, -18, 2), (24, 10.5, 21), 2, 60),
    "jaw": ((-26, -9.5, 2), (23, 7.5, 20), 9, 44),
    "throat": ((-17, 2, 0), (17, 17, 18), 30, 40),
    "back": ((8, 2, 0), (39, 22, 22), 33, 70),
    "thigh": ((27, 13, 21), (21, 12.5, 10), 32, 44),
    "shin": ((28, 23, 27), (20, 6, 6), 24, 30),
    "hind foot": ((28, 33, 29), (19, 3.6, 5), -3, 24),
    "hind toe": ((7, 34.5, 33), (9, 2.4, 3), -10, 16),
    "second hind toe": ((7, 31, 28), (9, 2.2, 3), 10, 16),
    "arm": ((-7, 10, 21), (13, 6, 6), 68, 26),
    "forearm": ((-10, 25, 24), (12, 4.5, 5), -55, 24),
    "toe": ((-23, 33, 24), (8, 2.3, 3), 0, 16),
    "second toe": ((-19, 36, 29), (7, 2.3, 3), -28, 16),
    "third toe": ((-11, 35.5, 28), (6, 2.2, 3), 35, 16),
    "far arm": ((-28, 20, -2), (16, 4.5, 5), -72, 24),
    "far toe": ((-38, 34, 0), (8, 2.4, 4), -8, 16),
}
EYE = 0  # its place among the blocks


def blocks(length: float, axes: Floats, stone: str, rng: Rng) -> list[Block]:
    scale = length / 100
    return [
        pebble(np.array(centre) * scale, np.array(radii) * scale, tilt, facets, rng)
        for centre, radii, tilt, facets in PARTS.values()
    ]
