"""Focus: where the sitter is, and how the rest of the picture, the ground, falls away."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy import ndimage

from plotart.artworks.engrave.traits import EngraveTraits
from plotart.geometry.arrays import Bools, Bounds, Floats, Ints, ease
from plotart.tone.photo import read_colors
from plotart.tone.picture import Picture, greys
from plotart.tone.raster import Raster

# In shares of the picture's size:
GROUND_BLUR = 0.0022
TONE_FALL, LINE_FALL = 0.24, 0.1  # how far from an oval the tone is the ground's, and the spacing
MASK_FALL = 0.01  # the same for both, where a mask's edge lies on an outline in the picture
MASK_SEEP = 0.11  # and where it cuts through something, so that it would show as a seam
EDGE_BLUR = 0.008

ANOTHER_THING = 0.3  # a colour that differs by this much in some channel
MASK_PIXELS = 1000  # a side
SAME_SHAPE = 0.02  # the share by which a mask's proportions may differ from the picture's


@dataclass(frozen=True)
class Focus:
    """Each raster has the picture's pixels, and goes from 1 in the focus to 0 in the ground."""

    inside: Raster  # at once
    strength: Raster  # as the tone does
    fineness: Raster  # as the lines do

    @staticmethod
    def of(engrave: EngraveTraits, picture: Picture) -> Focus | None:
        if (given := engrave.focus) is None:
            return None
        if isinstance(given, Path):
            inside = _in_mask(engrave, given, picture)
        else:
            inside = _in_oval(given, picture)
        if not inside.any():
            raise engrave.refuse("focus", "marks nothing in the part of the picture that is drawn")
        away, nearest = ndimage.distance_transform_edt(~inside, return_indices=True)
        away /= math.sqrt(inside.size)
        if isinstance(given, Path):
            seeping = eased(1 - away / MASK_SEEP) * _likeness(picture.colors, inside, nearest)
            strength = fineness = np.maximum(eased(1 - away / MASK_FALL), seeping)
        else:
            strength, fineness = eased(1 - away / TONE_FALL), eased(1 - away / LINE_FALL)
        return Focus(*map(picture.colors.holding, (inside.astype(np.float32), strength, fineness)))

    @property
    def middle(self) -> Floats:
        """Its x and y on the page."""
        row, column = ndimage.center_of_mass(self.inside.values)
        return np.asarray(self.inside.bounds[:2] + self.inside.pixel * (column + 0.5, row + 0.5))

    def alone(self, picture: Picture) -> Picture:
        """With the ground transparent, so that tones and pens are chosen for the sitter."""
        return replace(picture, opacity=picture.opacity * self.strength.values)

    def softened(self, picture: Picture) -> Picture:
        """With the ground a little blurred, which takes out its grain and leaves its outlines."""
        colors = picture.colors
        soft = colors.blurred(GROUND_BLUR * math.sqrt(colors.size.prod())).values
        blend = soft + (colors.values - soft) * self.fineness.values[..., None]
        return replace(picture, colors=colors.holding(blend))


def eased(shares: Floats) -> Floats:
    """`ease`, in the precision of a picture's pixels."""
    return ease(shares).astype(np.float32)


def _in_oval(percents: Bounds, picture: Picture) -> Bools:
    origin, far = np.reshape(picture.uncropped, (2, 2))
    first, last = origin + (far - origin) * np.reshape(percents, (2, 2)) / 100
    middle, radii = (first + last) / 2, np.maximum((last - first) / 2, picture.colors.pixel)
    x, y = picture.colors.centres()
    x, y = (x - middle[0]) / radii[0], (y - middle[1]) / radii[1]
    return np.asarray(x * x + y * y <= 1)


def _in_mask(engrave: EngraveTraits, path: Path, picture: Picture) -> Bools:
    """What is opaque, in a cut-out. In any other picture, what is nearer white than black."""
    pixels = read_colors(path, MASK_PIXELS)
    opacity = pixels[..., 3]
    mask = Raster(opacity if opacity.min() < 0.5 else greys(pixels[..., :3]), picture.uncropped)
    if not math.isclose(*mask.pixel, rel_tol=SAME_SHAPE + 1 / min(picture.opacity.shape)):
        reason = "has other proportions than the picture; mask all of it, before any crop"
        raise engrave.refuse("focus", reason)
    rows, columns = picture.opacity.shape
    return mask.resized(columns, rows, picture.colors.bounds).values > 0.5


def _likeness(colors: Raster, inside: Bools, nearest: Ints) -> Floats:
    """From 0 to 1: how like each pixel is to the focus at `nearest`, which has rows and columns."""
    reach, weights = EDGE_BLUR * math.sqrt(colors.size.prod()), inside[..., None].astype(np.float32)
    sums = colors.holding(np.dstack([colors.values * weights, weights])).blurred(reach).values
    sums = sums[nearest[0], nearest[1]]
    unlike = np.abs(colors.values - sums[..., :3] / sums[..., 3:]).max(axis=2)
    return colors.holding(eased(1 - unlike / ANOTHER_THING)).blurred(reach / 2).values
