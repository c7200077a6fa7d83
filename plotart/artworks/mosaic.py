"""Mosaic: what `fit` and `pack` share when they draw a picture in beads.

This reads the picture and says where beads must shrink. `beads` then inks them.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Self

import numpy as np
from scipy import ndimage

from plotart.artworks.artwork import USUAL_SIZE, Filling, Sheet
from plotart.artworks.beads import bead_inks
from plotart.artworks.pictures import refuse_blank
from plotart.drawing.color import lab
from plotart.drawing.drawing import Drawing
from plotart.drawing.palette import Palette
from plotart.settings import File
from plotart.tone import forms, steady
from plotart.tone.picture import Picture
from plotart.tone.raster import Raster
from plotart.tone.tuning import tuned

PENS = 5
PIXELS = 360  # along the side of a square picture
RADII = (0.5, 3.2)  # mm: the smallest and largest bead, on paper of the usual size
RADII_POWERS = (0.5, 0.8)  # by which they follow the paper's size
SMALLEST_PAPER = 0.6  # of the usual size: on less, the smallest beads shrink no further
# The spread of colour, in CIELAB, that one bead may hide: in plain parts, and among details.
EVEN = (7.0, 3.2)
ROOM_TO_SHRINK = 1.3  # among details, beads may be this many times the smallest size
SQUARE = 0.8  # radii from its centre to the side of the square that stands for a bead
SIZES = 7  # that are tried at each place
FINEST = {"min_radius": 1.1, "max_radius": 3}  # pen widths, in a narrow outline
MIDDLE = 0.42  # the middle tone: darker than for lines, since paper shows between the beads


class Mosaic(Filling):
    image = File("A photograph or other picture to draw as a mosaic.", group="Picture")

    picture: Picture | None = None
    idle_with_image: ClassVar[tuple[str, ...]]  # the traits that a picture leaves nothing to do

    def suited_to_pictures(self) -> dict[str, Any]:
        """Settings that take the place of the seed's choices when there is a picture."""
        raise NotImplementedError

    def suiting_narrow(self, width: float, nib: float) -> dict[str, Any]:
        """As `suiting_strokes`, but beads do not shrink to what the pen could only blot."""
        suited = self.suiting_strokes(width)
        for name, nibs in FINEST.items():
            suited[name] = max(suited[name], min(nibs * nib, getattr(self, name)))
        return suited

    def chosen(self, seed: int, size: float) -> Self:
        art = super().chosen(seed, size)
        if not self.image:
            return art
        self.warn_if_given(self.idle_with_image, "with --image")
        # Larger paper gets both more beads and larger ones.
        scale = size / USUAL_SIZE
        suited = self.suited_to_pictures() | {
            "min_radius": round(RADII[0] * max(scale, SMALLEST_PAPER) ** RADII_POWERS[0], 2),
            "max_radius": round(max(RADII[1] * scale ** RADII_POWERS[1], 1), 2),
            "rendering": "mixed",
        }
        return art.replace(**{name: suited[name] for name in suited.keys() - self.given})

    def default_inks(self, palette: Palette) -> Sequence[str]:
        return palette.inks[:PENS] if self.image else super().default_inks(palette)

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        art, sheet, numbers = super().prepare(drawing)
        if art.image:
            pixel, cover = math.sqrt(sheet.area.envelope.area) / PIXELS, art.inside is not None
            picture = Picture.read(art.image, sheet.area, sheet.paper, pixel, cover)
            picture = tuned(picture, len(sheet.pens) > 1, MIDDLE)
            art.picture, sheet = picture, replace(sheet, area=picture.area)
            if not (art.pens and art.pens.table):
                sheet, numbers = art.with_inks(sheet, partial(bead_inks, picture))
            refuse_blank(art.image, picture, picture.coverages([sheet.pens[0].color]))
        return art, sheet, numbers


def bead_sizes(picture: Picture, smallest: float, largest: float) -> Raster:
    """At each place, the radius in mm of the largest bead under which the colour is even."""
    grey, smallest = picture.grey, min(ROOM_TO_SHRINK * smallest, largest)
    colors = forms.small(picture.colors, 2)
    labs = lab(colors.values) * forms.small(grey.holding(picture.opacity), 2).values[..., None]
    detail = np.kron(forms.detail(grey), np.ones((2, 2)))
    allowed = np.interp(detail, (0, 1), EVEN) ** 2
    labs = ndimage.uniform_filter(labs, 2, axes=(0, 1))  # grain is no detail
    sizes, even = np.full(detail.shape, float(smallest)), np.ones(detail.shape, bool)
    for radius in steady.geomspace(smallest, largest, SIZES)[1:]:
        box = 2 * round(min(SQUARE * radius / colors.pixel[0], PIXELS)) + 1
        mean, squares = (ndimage.uniform_filter(labs**n, box, axes=(0, 1)) for n in (1, 2))
        even &= (squares - mean**2).sum(axis=2) < allowed
        sizes[even] = radius
    return colors.holding(np.maximum(ndimage.uniform_filter(sizes, 3), smallest))
