"""Where the flowers stand."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.flower.rings import Form
from plotart.artworks.flower.traits import FlowerTraits
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.poisson import poisson_disc

MOST_FLOWERS = 2000
APART = 1.42  # the least distance between flowers of one size, in radii
SIZES = np.array([1, 0.75, 0.62, 0.52, 0.45, 0.4])  # of each sowing


class Plant(NamedTuple):
    centre: Floats
    radius: float
    form: Form


def plant(flower: FlowerTraits, area: Geometry) -> list[Plant]:
    """The plants, from the farthest to the nearest."""
    left, top, right, bottom = area.bounds
    shorter = min(right - left, bottom - top)
    form = Form(
        flower.frequency,
        flower.magnitude,
        flower.independence,
        flower.spacing,
        flower.count,
        flower.noise_seed("petals"),
    )
    middle = np.array([left + right, top + bottom]) / 2
    if flower.layout == "single":
        return [Plant(middle, min(flower.radius or math.inf, 0.7 * shorter), form)]

    rng = flower.random("bed")
    # Flowers grow with the paper, but more slowly, so that a larger bed also holds more.
    usual = rng.uniform(0.22, 0.29) * shorter * (180 / shorter) ** 0.3
    radius = min(flower.radius or usual, 0.45 * shorter)
    flower.limit("radius", 0.7 * area.area / radius**2, MOST_FLOWERS, "flowers")
    centres, radii = _spread(area, radius, rng)
    # No two are alike, and smaller ones have fewer petals.
    petals = rng.uniform(0.7, 1.05, len(centres)) * np.sqrt(radii / radius)
    return [
        Plant(centre, size, form._replace(frequency=form.frequency * share, seed=form.seed + index))
        for index, (centre, size, share) in enumerate(zip(centres, radii, petals))
    ]


def _spread(area: Geometry, radius: float, rng: Rng) -> tuple[Floats, Floats]:
    """Centres and radii: the large flowers in front, and smaller ones in the gaps behind them."""
    centres, radii = np.empty((0, 2)), np.empty(0)
    for size in radius * SIZES:
        spots = rng.permutation(poisson_disc(area.buffer(-0.72 * size), APART * size, rng))
        points = shapely.points(spots)
        taken = shapely.buffer(shapely.points(centres), 0.85 * radii + 0.36 * size)
        free = np.ones(len(spots), bool)
        free[shapely.STRtree(taken).query(points, "intersects")[0]] = False
        room = 1.2 * shapely.distance(area.boundary, points[free])
        centres = np.vstack([spots[free], centres])
        radii = np.append(np.minimum(size * rng.uniform(0.9, 1.15, len(room)), room), radii)
    return centres, radii
