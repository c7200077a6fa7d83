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
from plotart.tracing.paper import pooled
from plotart.tracing.ruling import ruling_of

SAMPLED = 500  # rows, and columns, that stand for the picture
PAPER_SHARES = (0.07, 0.3)  # of the pixels: the palest paper, and the usual
GRAIN = 5.0  # times the difference between those two: a darker mark may be ink
CLEAR_OF_GRAIN = 1.5  # times that: if the ink is no darker, it is all grain
FAINTEST, GRAINIEST = 16, 48  # the least and the most that this may come to
# From the lengths in which rows and columns cross the ink.
SLANT = 0.9  # the usual one, times this, is the width of a stroke
ONE_PEN, ANY_PEN = 5, 16  # times the shortest: a longer one is of a marker; and of a solid
BOLD, ALONG = 0.8, 2.2  # with one pen, this quantile is up to this many times the usual
# Pixels across the usual stroke. The picture is scaled until it has about as many.
NARROWEST, WIDEST = 4.5, 8.0
LEAST_SIDE, MOST_PIXELS = (
    2500,
    100e6,
)  # it is not made smaller than the one, or larger than the other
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
# Times the darkness of printed lines.
OVER_RULING = 1.25  # ink that lies on one must be this dark
PAST_RULING = 1.6  # and each mark on such paper must reach this, unless it is surely ink


class Ink(NamedTuple):
    cover: Cover
    width: float  # of the usual stroke, in the cover's pixels
    boldest: float  # of a marker's, if one did much of the drawing; or else the same
    bare: float  # the share of the picture that is plain paper

    @property
    def pinhole(self) -> int:
        """Pixels in the largest hole that is only grain."""
        return math.ceil(PINHOLE * min(self.width, WIDEST) ** 2)


class Levels(NamedTuple):
    """What is usual in a picture."""

    ground: float  # the darkness of its paper. The next two count from there
    floor: float  # of its paper's grain
    full: float  # of its ink
    width: float  # of its strokes, in pixels
    boldness: float  # how many times as wide its bolder strokes are
    bare: float  # the share of it that is plain paper


def ink_of(darkness: Cover, strictness: float) -> Ink | None:
    """None if there is no ink. A `strictness` over 1 leaves out more, and one under 1 less."""
    if (levels := _levels(darkness, strictness)) is None:
        return None
    ground, floor, full, width, boldness, bare = levels
    grain = _grain(darkness, ground + full / 2) / full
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
    darkest_ruling = float(np.quantile(ruling[ruling > floor], 0.8)) if ruling.max() > floor else 0
    least = max(MUST_REACH * full, min(PAST_RULING * darkest_ruling, SURELY_INK * full))
    _drop_weak_marks(cover, darkness, cell, full, least, strictness)
    return Ink(cover, width, width * boldness, bare) if cover.max() > EDGE else None


def _levels(darkness: Cover, strictness: float) -> Levels | None:
    lines = _sampled(darkness)
    lowest, ground = np.quantile(lines, PAPER_SHARES)
    floor = np.clip(GRAIN * (ground - lowest), FAINTEST, GRAINIEST) * min(strictness, 1)
    lines -= ground
    inner = lines[1:-1]
    crests = inner[(inner > np.maximum(lines[:-2], floor)) & (inner >= lines[2:])]
    if not len(crests):
        return None
    # Weighted by darkness, so that a page of faint ruling does not outvote a few words.
    full = float(np.quantile(crests, 0.6, weights=crests**3, method="inverted_cdf"))
    if full < CLEAR_OF_GRAIN * floor:
        return None
    crossings = np.flatnonzero(np.diff(lines > 0.6 * full, prepend=False, append=False))
    lengths = crossings[1::2] - crossings[::2]
    least = np.quantile(lengths, 0.15)
    usual = np.median(lengths[lengths <= ONE_PEN * least])
    bold = np.quantile(lengths[lengths <= ANY_PEN * least], BOLD)
    bare = float(np.mean(lines < full / 8))
    return Levels(ground, floor, full, SLANT * usual, max(bold / usual / ALONG, 1), bare)


def _sampled(darkness: Cover) -> Floats:
    """Some rows and columns end to end, a little smoothed."""
    lines = []
    for grid in (darkness, darkness.T):
        every = np.arange(0, len(grid), len(grid) // SAMPLED + 1)
        three = [grid[np.clip(every + step, 0, len(grid) - 1)] for step in (-1, 0, 1)]
        lines.append(((three[0] / 2 + three[1] + three[2] / 2) / 2).ravel())
    return np.asarray(ndimage.convolve1d(np.concatenate(lines), [0.2, 0.6, 0.2]))


def _grain(darkness: Cover, inked: float) -> float:
    """How much the ink's darkness varies from pixel to pixel, along its strokes."""
    every = len(darkness) // SAMPLED + 1
    rows, columns = np.nonzero(darkness[2:-2:every, 2:-2] > inked)
    rows, columns = rows * every + 2, columns + 2
    bends = [
        darkness[rows - down, columns - right] / 2
        + darkness[rows + down, columns + right] / 2
        - darkness[rows, columns]
        for down, right in ((0, 2), (2, 2), (2, 0), (2, -2))
    ]
    return float(np.abs(bends).min(axis=0).mean()) if len(rows) else 0.0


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
