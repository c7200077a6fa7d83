"""Trees. Each stands on the point `foot`, and is about `height` tall.

Lengths in their tables are in those heights, and pairs are an x and a y.
"""

import numpy as np
import shapely

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.depths import OVERLAP
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import Ink, Shade, Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng


class Oak:
    TRUNK, LEAN = 0.24, 0.03
    LEFT_LIMB, RIGHT_LIMB = np.array([(-0.12, -0.2), (0.14, -0.2)])  # from the fork
    TRUNK_WEIGHT, LIMB_WEIGHT = 1.6, 1.8
    HEAVIER_EVERY = 9  # units of height add 1 to the trunk's weight
    # The centre of each mass of leaves, from the back to the front.
    BOUGHS = np.array([
        (0, -0.77), (0.2, -0.62), (-0.2, -0.62), (0.25, -0.44), (-0.24, -0.45), (0, -0.54)
    ])  # fmt: skip
    BOUGH_STRAY, BOUGH_RADIUS, BOUGH_SHAPE = 0.03, Between(0.17, 0.23), np.array([1.12, 0.88])


class Poplar:
    TRUNK, TRUNK_WEIGHT = 0.2, 2.2
    CENTRE, HALF_WIDTH, HALF_HEIGHT = 0.56, Between(0.1, 0.13), 0.45  # of its leaves


class Bush:
    RADIUS, SECOND_RADIUS, SECOND_ASIDE = 0.52, 0.36, 0.6
    SHAPE = np.array([1.25, 1])
    RAISED = 0.8  # the height of a centre, against its radius


class Pine:
    BOUGH_PITCHES, FEWEST_PAIRS = 1.45, 3  # it has a pair of boughs for so many pitches of height
    FIRST, LAST = 0.06, 0.84  # boughs, down from its tip
    SPREAD, RAGGED = 0.27, Between(0.6, 1.15)  # a bough's reach, against the way down to it
    DROOP = 0.3  # against its reach
    STEM_RISE = 1.02  # over 1, each bough leaves the stem a little above its level
    LEAN = 0.04
    TRUNK, TRUNK_WEIGHT = np.array([(0, -0.22), (0, 0)]), 2


class Foliage:
    """Lengths here are in the scene's units."""

    SCALLOPS, FEWEST = 1.7, 3  # for each unit of its two radii, and added to that
    SCALLOP = (-0.22, 0.12, 0.24, 0.12)  # how far out each point of one is
    SCALLOP_STRAY = 0.13
    FULL_SCALLOPS = 1.5  # the radius under which they are shallower
    PEAR = 0.3  # how much wider it is at its foot
    SHADE_START, SHADED = -1.2, 0.62  # radians from level, and the share of the rim
    SHADE_DEPTH = 0.95  # as a share of the way to the centre
    SHADE = Shade(-55, ink=Ink.LEAF)


def oak(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    fork = foot + height * point(rng.normal(0, Oak.LEAN), -Oak.TRUNK)
    weight = Oak.TRUNK_WEIGHT + height / Oak.HEAVIER_EVERY
    sketch.draw([[foot, fork, fork + height * Oak.LEFT_LIMB]], depth, weight)
    sketch.draw([[fork, fork + height * Oak.RIGHT_LIMB]], depth, Oak.LIMB_WEIGHT)
    boughs = Oak.BOUGHS + rng.normal(0, Oak.BOUGH_STRAY, Oak.BOUGHS.shape)
    for order, bough in enumerate(boughs, 1):
        radii = height * Oak.BOUGH_RADIUS.pick(rng) * Oak.BOUGH_SHAPE
        _foliage(sketch, foot + height * bough, radii, depth + order * OVERLAP, rng)


def poplar(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    sketch.draw([[foot, foot - point(0, Poplar.TRUNK * height)]], depth, Poplar.TRUNK_WEIGHT)
    radii = height * point(Poplar.HALF_WIDTH.pick(rng), Poplar.HALF_HEIGHT)
    _foliage(sketch, foot - point(0, Poplar.CENTRE * height), radii, depth + OVERLAP, rng)


def bush(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    masses = (0, Bush.RADIUS), (either_way(rng) * Bush.SECOND_ASIDE, Bush.SECOND_RADIUS)
    for order, (aside, radius) in enumerate(masses):
        radii = height * radius * Bush.SHAPE
        centre = foot + point(aside * height, -Bush.RAISED * radii[1])
        _foliage(sketch, centre, radii, depth + order * OVERLAP, rng)


def pine(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """One scribble from the tip down, swinging out along each drooping bough."""
    boughs = 2 * max(int(height / (Pine.BOUGH_PITCHES * sketch.site.pitch)), Pine.FEWEST_PAIRS)
    down = np.linspace(Pine.FIRST, Pine.LAST, boughs)
    reach = Pine.SPREAD * down * Pine.RAGGED.picks(rng, boughs)
    tips = np.c_[reach * np.resize([1, -1], boughs), down + Pine.DROOP * reach - 1]
    top, stem = point(0, -1), np.c_[np.zeros(boughs), down - Pine.STEM_RISE]
    leaning = np.array([[1, 0], [rng.normal(0, Pine.LEAN), 1]]) * height
    scribble = np.vstack([top, np.stack([stem, tips], axis=1).reshape(-1, 2)])
    sketch.draw([foot + scribble @ leaning], depth, ink=Ink.LEAF)
    sketch.draw([foot + Pine.TRUNK @ leaning], depth, Pine.TRUNK_WEIGHT)
    rim = np.vstack([top, tips[::2], tips[::-2]])  # down the right, and up the left
    sketch.cover(shapely.polygons(foot + rim @ leaning), depth)


def _foliage(sketch: Sketch, centre: Floats, radii: Floats, depth: float, rng: Rng) -> None:
    """A scalloped mass of leaves, with a crescent of shade."""
    scallops = int(radii.sum() * Foliage.SCALLOPS) + Foliage.FEWEST
    bumps = (rng.normal(0, Foliage.SCALLOP_STRAY, (scallops, 1)) + Foliage.SCALLOP).reshape(-1, 1)
    turn = np.linspace(0, 2 * np.pi, len(bumps), endpoint=False) + Foliage.SHADE_START
    rim = heading(turn) * (radii + bumps * min(radii.min() / Foliage.FULL_SCALLOPS, 1))
    rim[:, 0] *= 1 + Foliage.PEAR * rim[:, 1] / radii[1]
    sketch.solid(centre + rim, depth, ink=Ink.LEAF)

    outer = rim[: int(Foliage.SHADED * len(rim))]
    swell = np.sin(np.linspace(0, np.pi, len(outer)))[1:-1, None]
    inner = outer[1:-1] * (1 - Foliage.SHADE_DEPTH * swell)
    sketch.shade(shapely.polygons(centre + np.vstack([outer, inner[::-1]])), depth, Foliage.SHADE)
