"""Picture: a photograph on the page, and the ink that it asks of each pen."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from plotart.drawing.color import INKS, contrast, is_dark, is_grey, lightness, rgb
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Bounds, Floats, Geometry
from plotart.tone.mixing import mixed
from plotart.tone.photo import LONGEST, read_colors
from plotart.tone.raster import Raster
from plotart.tone.separation import KEY, choose_inks, separate

LUMA = np.array([0.299, 0.587, 0.114], np.float32)  # each channel's share of a grey
WHOLE = (0.0, 0.0, 100.0, 100.0)
HIGHLIGHT = 8  # in CIELAB: an ink that is this much lighter than the paper draws the lights
DEEPEST = 3  # pens over one another make black: more would only soak the paper
# The coverages over which one of several pens sets in. A trace would be a few loud dots.
TRACE = (0.025, 0.055)
GREY_PICTURE = 0.02  # the most that its red, green and blue differ
MOST_READ = 5000  # pixels a side, however small a crop is
COVERING = 1.5  # times as many are read of a picture that may reach past its area


def greys(colors: Floats) -> Floats:
    """The grey of each colour, whose channels are the last axis."""
    # Not a matrix product: in 32 bits that rounds differently from one processor to another.
    red, green, blue = np.moveaxis(colors, -1, 0)
    return np.asarray(red * LUMA[0] + green * LUMA[1] + blue * LUMA[2])


@dataclass(frozen=True)
class Picture:
    colors: Raster  # sRGB from 0 to 1, over the area's box
    opacity: Floats  # of each pixel
    area: Geometry  # where it is drawn
    paper: str
    uncropped: Bounds  # where all of the file would lie on the page

    @staticmethod
    def read(
        path: Path, area: Geometry, paper: str, pixel: float, cover: bool, crop: Bounds = WHOLE
    ) -> Picture:
        """A file, placed as `placed` does, with pixels about `pixel` mm wide.

        `crop` is the part to show: left, top, right and bottom in percent.
        """
        corners = np.reshape(crop, (2, 2)) / 100
        longest = max(np.subtract(area.bounds[2:], area.bounds[:2])) / pixel
        longest = min(longest * (COVERING if cover else 1), LONGEST) / min(corners[1] - corners[0])
        pixels = read_colors(path, math.ceil(min(longest, MOST_READ)))
        first, last = corners * pixels.shape[1::-1]
        (left, top), (right, bottom) = first.astype(int), np.ceil(last).astype(int)
        whole, area = placed(pixels[top:bottom, left:right], area, cover)
        colors, opacity = whole.values[..., :3], whole.values[..., 3:]
        if opacity.min() < 1:  # what is transparent has any colour, which must not show as a form
            bare = np.float32(not is_dark(paper))
            whole = whole.holding(np.dstack([np.where(opacity > 0, colors, bare), opacity]))
        shown = whole.resampled(pixel, area.bounds).values
        origin = whole.bounds[:2] - whole.pixel * (left, top)
        uncropped = (*origin, *(origin + whole.pixel * pixels.shape[1::-1]))
        return Picture(Raster(shown[..., :3], area.bounds), shown[..., 3], area, paper, uncropped)

    @property
    def grey(self) -> Raster:
        """From 0 for black to 1 for white. Where the picture fades, so does this, to the paper."""
        bare = np.float32(not is_dark(self.paper))
        return self.colors.holding(bare + (greys(self.colors.values) - bare) * self.opacity)

    def coverages(self, inks: Sequence[str]) -> list[Raster]:
        """The share of the paper that each ink should cover. One ink draws the greys."""
        if len(inks) == 1:
            grey = greys(self.colors.values)
            shares = (grey if lightness(inks[0]) > lightness(self.paper) else 1 - grey)[..., None]
        else:
            shares = separate(self.within_reach(inks), inks, self.paper)
            shares *= np.clip((shares - TRACE[0]) / (TRACE[1] - TRACE[0]), 0, 1)
        return self.colors.holding(shares.clip(0, 1) * self.opacity[..., None]).channels()

    def within_reach(self, inks: Sequence[str], mixing: bool = True) -> Floats:
        """The colours, with black and white moved to the darkest and lightest that inks can give.

        Otherwise all the shadows would be one flat tone, and white would not be bare paper.
        Without `mixing`, no ink lies over another.
        """
        lighter = [ink for ink in inks if lightness(ink) > lightness(self.paper) + HIGHLIGHT]
        darker = [ink for ink in inks if lightness(ink) < lightness(self.paper)]
        white = np.max([rgb(color) for color in (self.paper, *lighter)], axis=0)
        black = rgb(self.paper)
        if darker and not is_dark(self.paper):
            darker = sorted(darker, key=lightness)[: DEEPEST if mixing else 1]
            black = mixed(np.ones(len(darker)), darker, self.paper)
        return np.asarray(black + (white - black) * self.colors.values, np.float32)

    def candidates(self, inks: Sequence[str]) -> tuple[list[str], Floats]:
        """Those of the inks that show on the paper, and rows of the colours to match."""
        inks = list(dict.fromkeys(inks))
        among = [ink for ink in inks if contrast(ink, self.paper) > HIGHLIGHT] or inks
        colors = self.within_reach([INKS["black"], INKS["white"]])
        return among, colors[self.opacity > min(0.5, self.opacity.max() - 0.01)]

    def suited_inks(self, count: int, inks: Sequence[str]) -> list[str]:
        """Those of the inks that mix best into this picture."""
        among, colors = self.candidates(inks)
        if np.ptp(self.colors.values, axis=2).max() < GREY_PICTURE:
            # Any pen helps to deepen the shadows, and one with a hue would tint them.
            greys = [ink for ink in among if is_grey(ink)]
            strongest = max(contrast(ink, self.paper) for ink in among)
            has_key = any(contrast(ink, self.paper) > strongest - KEY for ink in greys)
            among = greys if has_key else among
        return choose_inks(colors, count, self.paper, among, keyed=True)


def placed(pixels: Floats, area: Geometry, cover: bool) -> tuple[Raster, Geometry]:
    """Pixels centred on an area and never stretched, and the part of the area that they cover.

    All of the picture is shown, or with `cover`, enough of it to cover the area.
    """
    corner, far = np.array(area.bounds).reshape(2, 2)
    counts = np.array(pixels.shape[1::-1])
    scale = (max if cover else min)((far - corner) / counts)
    origin = (corner + far - scale * counts) / 2
    left, top, right, bottom = np.append(origin, origin + scale * counts).tolist()
    covered = polygonal(area.intersection(shapely.box(left, top, right, bottom)))[0]
    return Raster(pixels, (left, top, right, bottom)), covered
