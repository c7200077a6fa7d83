"""The frog-shaped rock. It is 100 long here, and sits on a slab, facing the sun."""

import numpy as np
import shapely

from plotart.artworks.structure.blocks import Block, broken, pebble, turned
from plotart.artworks.structure.site import xy
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import regular

EYE = (-23, -26.5)
# Each part's centre, radii, tilt and number of facets.
PARTS = {
    "eye": ((*EYE, 17), (8, 8, 7.5), 0, 70),
    "far eye": ((-35, -27, -3), (6.5, 7, 7), 0, 30),
    "head": ((-28, -16.5, 2), (24, 10, 21), -3, 60),
    "jaw": ((-27, -9, 2), (22.5, 7.5, 20), 9, 44),
    "throat": ((-18, 2, 0), (19, 17, 18), 30, 40),
    "shoulders": ((-7, -8, 2), (24, 17, 21), 25, 44),
    "belly": ((9, 8, 0), (34, 22, 20), 30, 50),
    "thigh": ((26, 14, 23), (21, 13, 11), 32, 36),
    "shin": ((29, 24, 29), (20, 6.5, 6), 22, 26),
    "hind foot": ((28, 33, 31), (19, 3.8, 5), -3, 24),
    "hind toe": ((7, 35.5, 35), (9, 2.4, 3), -8, 16),
    "second hind toe": ((7, 32, 29), (9, 2.2, 3), 8, 16),
    "arm": ((-7, 10, 23), (13, 6.5, 6), 68, 26),
    "forearm": ((-10, 25, 26), (12, 5, 5), -55, 24),
    "toe": ((-23, 34, 26), (8, 2.4, 3), -5, 16),
    "second toe": ((-19, 36, 31), (7, 2.4, 3), -28, 16),
    "third toe": ((-11, 35.5, 30), (6, 2.3, 3), 35, 16),
    "far arm": ((-28, 21, 4), (16, 5, 5), -72, 24),
    "far toe": ((-38, 35, 8), (8, 2.5, 4), -8, 16),
}
MOUTH = [
    (-50, -12.6),
    (-45, -11.2),
    (-36, -10.2),
    (-27, -9.8),
    (-19, -10.2),
    (-13, -12),
    (-11, -14),
]


def blocks(length: float, axes: Floats, stone: str, rng: Rng) -> list[Block]:
    scale = length / 100
    parts = [
        pebble(np.array(centre) * scale, np.array(radii) * scale, tilt, facets, rng)
        for centre, radii, tilt, facets in PARTS.values()
    ]
    # Its back and its seat are broken like any other rock.
    ball = rng.uniform(-1, 1, (9000, 3))
    ball = ball[(ball**2).sum(axis=1) < 1]
    back = ball * [35, 20, 21] @ turned(0, 0, 35) + [13, 1, 0]
    seat = ball[ball[:, 1] > 0] * [50, 12, 22] + [0, 38, 0]
    for points, faces, largest in ((back, parts[6].normals, 27), (seat, turned(0, 0, 0), 30)):
        parts += broken(
            points * scale, np.vstack([faces, -faces[:3]]), axes, stone, largest * scale, rng
        )
    return parts


def features(length: float, rng: Rng) -> tuple[Geometry, Geometry]:
    """The eyeball, which is kept clear of hatching; and the hollows, which are black."""
    eye, ring = np.array(EYE) - [1, -0.5], regular(16)[:-1]
    ball = ring * [5.6, 4.6]
    lid = np.vstack([ball[8:] * [1.08, 1.12], ball[:7:-1] * [1, 0.8]])
    pupil = ring * [4, 1.9] * (1 + 0.12 * np.abs(ring[:, :1])) + xy(-0.3, 0.1)
    nostril = regular(5)[:-1] * [1, 0.55] + np.array([-44.5, -18])
    lips = Paths.of([MOUTH]).subdivided(2).points
    gape = np.outer(
        np.sin(np.linspace(0.3, 3, len(lips))) * rng.uniform(0.3, 1, len(lips)), [0, 0.8]
    )
    mouth = np.vstack([lips - gape, (lips + 0.3 * gape)[::-1]])
    far_pupil = pupil * [0.5, 0.8] + xy(-39, -28.5)
    rings = [eye + ball, eye + lid, eye + pupil, far_pupil, nostril, mouth]
    areas = polygonal(
        [
            shapely.polygons((ring + rng.normal(0, 0.16, ring.shape)) * length / 100)
            for ring in rings
        ]
    )
    return areas[:1], areas[1:]
