"""Which pen draws each line."""

from collections.abc import Sequence

import numpy as np
import shapely

from plotart.artworks.artwork import Sheet, strongest_first
from plotart.artworks.flower.bloom import Bloom
from plotart.artworks.flower.petals import EDGE
from plotart.artworks.flower.traits import FlowerTraits
from plotart.geometry.arrays import Ints
from plotart.geometry.chance import Rng


class Band:
    """The rings that one pen shades."""

    IN_BED = 3  # to a flower: the innermost is its eye
    CROWDING = 0.75  # a power: under 1, the outer bands have fewer rings
    BLEND = 0.6  # the share of a band in which it takes turns with the next
    GOLDEN_STEP = 0.618  # from ring to ring, so that the turns make no pattern


def choose_pens(flower: FlowerTraits, blooms: Sequence[Bloom], sheet: Sheet) -> Ints:
    """For each line of the blooms in turn, the index of one of the sheet's pens.

    The strongest pen draws outlines. The others shade the petals, and fade towards the heart.
    """
    strongest, *others = strongest_first(sheet)
    shades = np.array(others or [strongest])
    if len(blooms) == 1:
        bands = [np.minimum(_inwards(blooms[0], len(shades)), len(shades) - 1)]
    else:  # in a bed, each has a colour of its own, and the next for an eye
        own = _unlike_neighbours(blooms, len(shades), flower.random("color"))
        eyes = [_inwards(bloom, Band.IN_BED) >= Band.IN_BED - 1 for bloom in blooms]
        bands = [shade + eye for shade, eye in zip(own, eyes)]
    rings = np.concatenate([bloom.rings for bloom in blooms])
    pens: Ints = np.where(rings == EDGE, strongest, shades[np.concatenate(bands) % len(shades)])
    return pens


def _unlike_neighbours(blooms: Sequence[Bloom], count: int, rng: Rng) -> Ints:
    """From the front, each flower takes the shade that the flowers round it have least of."""
    tree = shapely.STRtree([bloom.silhouette for bloom in blooms])
    sizes = shapely.area(tree.geometries)
    shades = np.zeros(len(blooms), np.int64)
    for index in reversed(range(len(blooms))):
        near = tree.query(tree.geometries[index])
        near = near[near > index]
        shades[index] = np.argmin(np.bincount(shades[near], sizes[near], count) + rng.random(count))
    return shades


def _inwards(bloom: Bloom, bands: int) -> Ints:
    """The band of each line, from the rim. Where bands meet their rings take turns, and blend."""
    depth = np.maximum(bloom.rings, 0) / bloom.ring_count
    dither = np.unique(bloom.rings, return_inverse=True)[1] * Band.GOLDEN_STEP % 1 - 0.5
    return np.asarray(bands * depth**Band.CROWDING + Band.BLEND * dither, np.int64)
