"""Where the flowers stand in the shapes of --inside."""

import math

import numpy as np
import shapely

from plotart.artworks.artwork import USUAL_SIZE
from plotart.artworks.flower.bed import MOST_FLOWERS, Bed, Plant, form_of, varied
from plotart.artworks.flower.traits import FlowerTraits, suits_one_flower
from plotart.geometry.arrays import Bounds, Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.paths import simple_parts
from plotart.geometry.widths import usual_width

SMALLEST = 3.2  # pen widths of radius: a smaller flower is a blot
MOST_TRIES = 2_000_000  # places for one size of flower in one shape


class Single:
    """Lengths are in the radius of the largest circle that its panel holds."""

    RADIUS = 1.75
    RADIUS_BY_NOTCH = 1.25  # more would fold it round the notch
    FROM_EDGE = 0.9  # the least from its centre, which is otherwise in the panel's middle


class Large:
    """The radius of a bed's large flowers."""

    SHARE = (0.21, 0.26)  # its range, against the side of a square as large as the shape, on A4
    WIDEST = 0.56  # of the shape's width


class Small:
    """The other flowers, by their radius against that of the large ones."""

    BUDS = (0.3, 0.48)  # these stand in front, where they can be seen whole; the rest stand behind
    LEAST = 0.17


class Gaps:
    """Flowers are set from the largest down. Lengths are in a flower's own radius."""

    STEP = 0.8  # from one size to the next
    VARIETY = (0.92, 1.12)
    MARGIN = 0.75  # from its centre to the shape's edge, which presses it flat on that side
    SOLID = 0.92  # within this, it hides what is behind
    CLEAR = 0.35  # from its centre to the solid part of another
    FILLER_CLEAR = 0.55  # likewise, for those smaller than buds
    RIM = 0.15  # how far it may stand from where it would just fit
    TRIES = 2  # places in a square of that side


class Tiny:
    """A flower of few pen widths is made simpler, or its petals would be a scribble."""

    RADIUS = 45  # pen widths, under which its rings grow more alike and its petals shallower
    SHALLOW = 0.3  # the power of its size that their depth follows
    FREQUENCY = (1.3, 2.6)  # the most, for the least of flowers and for one of that radius


def plant_inside(flower: FlowerTraits, area: Geometry, nib: float) -> list[Plant]:
    """The plants that fill an area of any shape, from the farthest to the nearest."""
    if flower.layout == "single":
        subjects = flower.subjects(flower.shapes(area, 2 * SMALLEST * nib))
        plants = [_single(one, panel) for one, panel in subjects]
    else:
        plants = _beds(flower, simple_parts(area)[0], SMALLEST * nib)
    return [_drawable(one, nib) for one in plants]


def _beds(flower: FlowerTraits, shapes: Geometry, smallest: float) -> list[Plant]:
    """A bed for each shape, with flowers that suit its size."""
    rng, form, areas = flower.random("bed"), form_of(flower), shapely.area(shapes)
    sides = np.sqrt(areas)
    usual = rng.uniform(*Large.SHARE) * sides * (USUAL_SIZE / sides) ** Bed.SLOWER
    widest = Large.WIDEST * np.array([usual_width(shape) for shape in shapes])
    radii = np.maximum(np.minimum(flower.radius or usual, widest), smallest)
    cause, mend = ("radius", "raise") if flower.radius else ("inside", "simplify")
    flower.limit(cause, (Bed.FLOWERS * areas / radii**2).sum(), MOST_FLOWERS, "flowers", mend)

    plants: list[Plant] = []
    for shape, radius in zip(shapes, radii):
        centres, sizes = _fill(shape, radius, max(Small.LEAST * radius, smallest), rng)
        bed = varied(form._replace(seed=form.seed + len(plants)), centres, sizes, radius, rng)
        plants += [one._replace(shape=shape) for one in bed]
    return plants


def _single(flower: FlowerTraits, panel: Geometry) -> Plant:
    """In the middle of the panel, unless that is near an edge."""
    deepest = shapely.maximum_inscribed_circle(panel)
    heart = panel.buffer(-Single.FROM_EDGE * deepest.length)
    centre = shapely.get_coordinates(shapely.shortest_line(heart, panel.centroid))[0]
    reach = Single.RADIUS if suits_one_flower(panel) else Single.RADIUS_BY_NOTCH
    radius = min(flower.radius or math.inf, reach * deepest.length)
    return Plant(centre, radius, form_of(flower), panel)


def _fill(shape: Geometry, radius: float, least: float, rng: Rng) -> tuple[Floats, Floats]:
    """Centres and radii: large flowers, and ever smaller ones in the gaps. The last is in front."""
    centres: list[Floats] = []
    radii: list[float] = []
    size, (least_bud, largest_bud) = radius, radius * np.array(Small.BUDS)
    while size >= least:
        clear = Gaps.CLEAR if size > least_bud else Gaps.FILLER_CLEAR
        reaches = Gaps.SOLID * np.array(radii) + clear * size
        solid = shapely.buffer(shapely.points(np.reshape(centres, (-1, 2))), reaches)
        free = shape.buffer(-Gaps.MARGIN * size) - shapely.union_all(solid)
        spots = _along_rim(free, shape.bounds, Gaps.RIM * size, rng)
        while len(spots):
            centres.append(spots[0])
            radii.append(size * rng.uniform(*Gaps.VARIETY))
            apart = Gaps.SOLID * radii[-1] + Gaps.MARGIN * size
            spots = spots[np.hypot(*(spots - spots[0]).T) > apart]
        size *= Gaps.STEP
    sizes = np.array(radii)
    order = np.lexsort((sizes, (least_bud < sizes) & (sizes < largest_bud)))
    return np.reshape(centres, (-1, 2))[order], sizes[order]


def _along_rim(free: Geometry, bounds: Bounds, depth: float, rng: Rng) -> Floats:
    """Random spots just within `free`, where a flower nestles against the edge or another."""
    corner, far = np.reshape(bounds, (2, 2))
    count = min(int(Gaps.TRIES * np.prod(far - corner) / depth**2), MOST_TRIES)
    spots = rng.uniform(corner, far, (count, 2))
    rim = free - free.buffer(-depth)
    shapely.prepare(rim)
    return np.asarray(spots[shapely.contains_xy(rim, spots)])


def _drawable(plant: Plant, nib: float) -> Plant:
    form, size = plant.form, plant.radius / nib / Tiny.RADIUS
    if size >= 1:
        return plant
    least, most = Tiny.FREQUENCY
    simpler = form._replace(
        frequency=min(form.frequency, least + (most - least) * size),
        independence=form.independence * size,
        magnitude=form.magnitude * size**Tiny.SHALLOW,
    )
    return plant._replace(form=simpler)
