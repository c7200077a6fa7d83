"""Where the flowers stand."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.artwork import USUAL_SIZE
from plotart.artworks.flower.rings import Form
from plotart.artworks.flower.traits import FlowerTraits
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.poisson import poisson_disc

MOST_FLOWERS = 2000
SINGLE_RADIUS = 0.7  # of the area's shorter side; the flower then shrinks until it fits


class Bed:
    RADIUS = (0.22, 0.29)  # the range for its large flowers, as shares of the shorter side on A4
    SLOWER = 0.3  # a power: flowers grow more slowly than the paper, so a larger bed holds more
    LARGEST = 0.45  # of the shorter side, whatever radius is asked for
    FLOWERS = 0.7  # about how many it holds in a square of one radius
    PETALS = (0.7, 1.05)  # the range of a flower's frequency, against the trait


class Sowing:
    """Each is of smaller flowers than the last. Lengths are in its own radius."""

    SIZES = np.array([1, 0.75, 0.62, 0.52, 0.45, 0.4])  # of each, against the first
    VARIETY = (0.9, 1.15)  # the range of its flowers' radii
    APART = 1.42  # the least distance between them
    MARGIN = 0.72  # from their centres to the edge of the bed
    OVERHANG = 1.2  # the greatest radius, against the distance to that edge
    EARLIER, CLEAR = 0.85, 0.36  # a centre is outside this share of an earlier flower, by this much


class Plant(NamedTuple):
    centre: Floats
    radius: float
    form: Form
    shape: Geometry | None = None  # that it has to stay in, if that is not the frame


def plant(flower: FlowerTraits, area: Geometry) -> list[Plant]:
    """The plants that fill an area of the page, from the farthest to the nearest."""
    left, top, right, bottom = area.bounds
    shorter = min(right - left, bottom - top)
    middle = np.array([left + right, top + bottom]) / 2
    if flower.layout == "single":
        return [
            Plant(middle, min(flower.radius or math.inf, SINGLE_RADIUS * shorter), form_of(flower))
        ]

    rng = flower.random("bed")
    usual = rng.uniform(*Bed.RADIUS) * shorter * (USUAL_SIZE / shorter) ** Bed.SLOWER
    radius = min(flower.radius or usual, Bed.LARGEST * shorter)
    flower.limit("radius", Bed.FLOWERS * area.area / radius**2, MOST_FLOWERS, "flowers")
    return varied(form_of(flower), *_spread(area, radius, rng), radius, rng)


def form_of(flower: FlowerTraits) -> Form:
    return Form(
        flower.frequency,
        flower.magnitude,
        flower.independence,
        flower.spacing,
        flower.count,
        flower.noise_seed("petals"),
    )


def varied(form: Form, centres: Floats, radii: Floats, radius: float, rng: Rng) -> list[Plant]:
    """Plants of which no two are alike. Those under `radius` have fewer petals."""
    petals = rng.uniform(*Bed.PETALS, len(centres)) * np.sqrt(radii / radius)
    return [
        Plant(centre, size, form._replace(frequency=form.frequency * share, seed=form.seed + index))
        for index, (centre, size, share) in enumerate(zip(centres, radii, petals))
    ]


def _spread(area: Geometry, radius: float, rng: Rng) -> tuple[Floats, Floats]:
    """Centres and radii: the large flowers in front, and smaller ones in the gaps behind them."""
    centres, radii = np.empty((0, 2)), np.empty(0)
    for size in radius * Sowing.SIZES:
        inner = area.buffer(-Sowing.MARGIN * size)
        spots = rng.permutation(poisson_disc(inner, Sowing.APART * size, rng))
        points = shapely.points(spots)
        taken = shapely.buffer(
            shapely.points(centres), Sowing.EARLIER * radii + Sowing.CLEAR * size
        )
        free = np.ones(len(spots), bool)
        free[shapely.STRtree(taken).query(points, "intersects")[0]] = False
        room = Sowing.OVERHANG * shapely.distance(area.boundary, points[free])
        centres = np.vstack([spots[free], centres])
        radii = np.append(np.minimum(size * rng.uniform(*Sowing.VARIETY, len(room)), room), radii)
    return centres, radii
