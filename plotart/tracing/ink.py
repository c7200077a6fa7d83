"""Telling ink from paper, grain, specks, ruling and what shows through from the back.

Darkness runs from 0 to 255. The edge of a stroke is where it falls to half of that stroke's own,
so that a pale line comes out as wide as it is.
"""

import math
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageFilter
from scipy import ndimage

from plotart.geometry.arrays import Floats
from plotart.geometry.centerlines.cover import EDGE, Cover
from plotart.tracing.levels import grain_of, is_smudged, levels_of
from plotart.tracing.paper import pooled
from plotart.tracing.ruling import ruling_of

LEAST_BARE = 0.45  # of a picture: with less plain paper, it is a photograph and no drawing
# Pixels across the usual stroke. The picture is scaled until it has about as many.
NARROWEST, WIDEST = 4.5, 8.0
LEAST_SIDE = 2500  # pixels: it is not made smaller than this
MOST_PIXELS = 100e6  # nor larger than this
NEAR_ENOUGH = 0.3  # a smaller change of scale is not worth making
# In widths of the usual stroke.
SMOOTHING = (0.09, 0.22)  # for ink, and for a pencil's grain
SPECK = 0.35  # squared: a smaller mark is dust
PINHOLE = 0.2  # squared: a smaller hole is grain
# Shares of the ink's full darkness.
GRAINS = (0.05, 0.08)  # the variation along a stroke of ink, and of pencil
EDGES = (0.5, 0.42)  # of the darkest spot nearby, for the same two: a grain's is not the stroke's
FADES_TO = 0.3  # a stroke is followed until it is this pale
MUST_REACH = 0.42  # a mark that is nowhere this dark is left out
DOT_MUST_REACH = 0.6  # of the darkest ink near it, for a mark of under DOT widths squared
DOT, NEAR = 3.0, 25  # and how many widths count as near
SURELY_INK = 0.9  # what a dot must reach that has no darker ink near it
RULING_QUANTILE = 0.8  # of the printed lines, which stands for their darkness
# Times that darkness.
OVER_RULING = 1.25  # ink that lies on one must be this dark
PAST_RULING = 1.6  # and each mark on such paper must reach this, unless it is surely ink


class ScannedInk(NamedTuple):
    cover: Cover
    width: float  # of the usual stroke, in the cover's pixels
    boldest: float  # of a marker's, if one did much of the drawing; or else the same
    is_drawn: bool  # whether it looks like marks on plain paper, and not like a photograph

    @property
    def pinhole(self) -> int:
        """Pixels in the largest hole that is only grain."""
        return math.ceil(PINHOLE * min(self.width, WIDEST) ** 2)


def ink_of(darkness: Cover, strictness: float) -> ScannedInk | None:
    """None if there is no ink. A `strictness` over 1 leaves out more, and one under 1 less."""
    if (levels := levels_of(darkness, strictness)) is None:
        return None
    ground, floor, full, width, boldness, bare = levels
    is_drawn = bare >= LEAST_BARE and not is_smudged(darkness, levels)
    grain = grain_of(darkness, ground + full / 2) / full
    smoothing, edge = (float(np.interp(grain, GRAINS, ends)) for ends in (SMOOTHING, EDGES))
    image, width = _scaled(darkness, width)
    image = image.filter(ImageFilter.GaussianBlur(float(smoothing * min(width, WIDEST))))
    darkness = np.asarray(image.point(lambda level: max(round(level - ground), 0)))

    cell = round(min(width, WIDEST))
    cells = pooled(darkness, cell)
    if (ruling := ruling_of(cells, full, floor)) is None:
        ruling = np.zeros_like(cells)
    edges = np.maximum(ndimage.maximum_filter(cells, 3) * edge, OVER_RULING * strictness * ruling)
    cover = _cover(darkness, np.maximum(edges, max(FADES_TO * full * strictness, floor)), cell)
    printed = ruling[ruling > floor]
    darkest_ruling = float(np.quantile(printed, RULING_QUANTILE)) if len(printed) else 0
    least = max(MUST_REACH * full, min(PAST_RULING * darkest_ruling, SURELY_INK * full))
    _drop_weak_marks(cover, darkness, cell, full, least, strictness)
    return ScannedInk(cover, width, width * boldness, is_drawn) if cover.max() > EDGE else None


def _scaled(darkness: Cover, width: float) -> tuple[Image.Image, float]:
    """At a size that suits strokes this wide; and their new width."""
    scale = min(max(width, NARROWEST), WIDEST) / width
    scale = max(scale, min(LEAST_SIDE / max(darkness.shape), 1))
    scale = min(scale, max((MOST_PIXELS / darkness.size) ** 0.5, 1))
    image = Image.fromarray(darkness)
    if abs(scale - 1) < NEAR_ENOUGH:
        return image, width
    size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    return image.resize(size, Image.Resampling.BICUBIC), width * scale


def _cover(darkness: Cover, edges: Floats, cell: int) -> Cover:
    """`edges` has the darkness at which ink begins, for each square of `cell` pixels a side."""
    height, width = darkness.shape
    small = Image.fromarray(edges.clip(1, 254).astype(np.uint8))
    box = (0, 0, width / cell, height / cell)
    large = np.asarray(small.resize((width, height), Image.Resampling.BILINEAR, box))
    levels = np.arange(256)
    covers = (EDGE * levels[:, None] / (levels + 0.5)).clip(0, 255).round().astype(np.uint8)
    return np.asarray(covers[darkness, large])


def _drop_weak_marks(
    cover: Cover, darkness: Cover, width: int, full: float, least: float, strictness: float
) -> None:
    """Rub out the marks that are nowhere as dark as `least`, and specks. `full` is the ink's."""
    inked = np.flatnonzero(cover > EDGE)
    marks = ndimage.label(cover > EDGE, np.ones((3, 3)))[0].ravel()[inked]
    sizes = np.bincount(marks, minlength=1) / width**2
    peaks, places = np.zeros(len(sizes), np.uint8), np.zeros(len(sizes), np.int64)
    np.maximum.at(peaks, marks, darkness.ravel()[inked])
    places[marks] = inked

    cell = NEAR * width // 2
    rows, columns = np.divmod(places, cover.shape[1])
    around = ndimage.maximum_filter(pooled(darkness, cell), 3)[rows // cell, columns // cell]
    is_weak = (peaks < least * strictness) | (sizes < SPECK * strictness)
    wanted = np.where(around > peaks, DOT_MUST_REACH * around, SURELY_INK * full)
    is_weak |= (sizes < DOT) & (peaks < wanted * min(strictness, 1))
    cover.ravel()[inked[is_weak[marks]]] = 0
