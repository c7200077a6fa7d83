"""Flowing lines: straight ones, in a plane that noise has stirred.

Each stir is a shear. It keeps area, and is undone exactly.
"""

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.hatching.inset import Patches
from plotart.geometry.hatching.parallel import rule, serpentines
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

# Each shear: the axis that it moves, and its reach and wavelength in field sizes.
SHEARS = ((1, 0.65, 1.0), (0, 0.55, 0.9), (1, 0.4, 0.65))
STRETCH = 1.22  # how much longer the shears make a line, on average


def flowing(
    patches: Patches,
    angles: Floats,
    spacings: tuple[float, float | None],
    size: float,
    seed: int,
    solid: bool,
) -> Paths:
    """Hatching that bends in waves about `size` mm long.

    `angles` are radians. `spacings` are mm: the second, if given, holds at each patch's far side.
    """
    # One shear only ever brings lines closer, so a solid stays solid.
    shears = list(enumerate(SHEARS[:1] if solid else SHEARS))
    if not solid:
        spacings = (spacings[0] * STRETCH, spacings[1] and spacings[1] * STRETCH)
    turn = np.exp(1j * angles[0])

    def stir(paths: Paths, way: int) -> Paths:
        paths = paths.subdivided(min(size / 80, 0.5))
        points = (paths.points.view(complex) / turn).view(float)
        for index, (axis, reach, wavelength) in shears[::way]:
            swell = noise(points[:, 1 - axis], float(index), seed, 1 / (wavelength * size))
            points[:, axis] += way * reach * size * (swell - 0.5)
        return paths.with_points((points.view(complex) * turn).view(float))

    stirred = patches._replace(rings=stir(patches.rings, 1))
    lines = serpentines(stirred, rule(stirred, angles, *spacings), solid)
    return stir(lines, -1).simplified(0.01)
