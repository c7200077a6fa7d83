"""The lines of one pen: the creases, the lines that cross in the shade, and the main ones."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from plotart.artworks.artwork import Sheet, strongest_first
from plotart.artworks.engrave.courses import Courses
from plotart.artworks.engrave.focus import Focus
from plotart.artworks.engrave.pitch import CROSSING
from plotart.geometry.alongside import Guides
from plotart.geometry.arrays import Bounds, Floats, Geometry
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths
from plotart.geometry.soaking import Soak
from plotart.tone.creases import creases
from plotart.tone.flicks import staggered
from plotart.tone.passes import cut, folded
from plotart.tone.raster import Raster
from plotart.tone.swelling import swelled

CROSS_TURN = math.radians(58)  # at this angle the paper between the lines shows as lozenges
CROSS_FROM = (0.6, 0.68)  # the coverages between which the cross lines set in, each at its own
NEARLY_SOLID = 0.96  # a coverage in which they would not show
CROSS_OVERRUN = 0.1  # of coverage: how much lighter a spot in the shade may be, and be crossed
TINT_EDGE = 3.0  # a tint is at most this many times as strong as in any pixel beside it
TINT_BLUR = 1.2  # pen widths
LEAST_BARE = 0.1  # of the paper: what is taken to be left, however the cross lines crowd
MOST_COATS = 7.0  # of all the pens together, on a spot of three cells a side
CELL, MOST_CELLS = 0.65, 2500  # pen widths, and cells along the picture
Tones = tuple[tuple[float, ...], tuple[float, ...]]
# Coverages that the picture asks for, and what each gets outside a focus. A faint tone is left
# bare, since it would be all flicks. Of the other pens, only a strong colour stays.
GROUND_TONES: Tones = ((0.14, 0.24, 1.0), (0.0, 0.105, 0.33))
GROUND_TINTS: Tones = ((0.3, 0.42, 1.0), (0.0, 0.1, 0.26))
FEATURES = 0.6  # the share of `greys` in what the creases are traced from
OUTLINE_SHORTEST = 14  # pen widths, of a crease outside the focus
# In spacings:
SHADE_BLUR = 2.0  # smaller shadows are not crossed: it would blot out an eye
CROSS_SHORTEST = 6.0
CROSS_BLUR = 0.7  # how far round them their ink counts towards the tone
# In pixels:
CREASE_BLUR = 0.8
CREASE_WIDTH = 2.8  # of one that is black, and at least as deep as the next
DEEP_CREASE = 0.28  # in coverage
CREASE_OVERLAP = 0.85  # in black, the share of a crease that main lines also ink: a pupil is solid
CREASE_LIGHTENING = 0.3  # the power of --ink by which they narrow


@dataclass(frozen=True)
class Plate:
    coverage: Raster  # what is still to be inked
    area: Geometry
    nib: float
    ink: float  # the coverage of the darkest shade
    focus: Focus | None
    # The coverage that the key pen would have alone. With it, that pen also traces the features
    # whose tone the other pens give, like lips.
    greys: Raster | None = None

    def along(self, guides: Guides) -> Paths:
        return swelled(guides, self.coverage, self.area, self.nib)

    def falling_away(self, tones: Tones = GROUND_TONES) -> Plate:
        """Lighter outside the focus, if there is one."""
        if not self.focus:
            return self
        full = self.coverage.values
        ground = self.ink * np.interp(full / self.ink, *tones).astype(np.float32)
        return self._holding(ground + (full - ground) * self.focus.strength.values)

    def as_tint(self) -> Plate:
        """Softer, since it draws no detail, but without bleeding over an outline."""
        shares = self.coverage.blurred(TINT_BLUR * self.nib).values
        shares = np.minimum(shares, TINT_EDGE * ndimage.minimum_filter(self.coverage.values, 3))
        return self._holding(shares).falling_away(GROUND_TINTS)

    def creased(self) -> tuple[Paths, Plate]:
        """The creases, and what they leave. `ink` lightens them far less than the rest."""
        full = self.coverage.holding(self.coverage.values / self.ink)
        if self.greys:
            full = full.holding(full.values + FEATURES * (self.greys.values - full.values))
        lines, depths = creases(full)
        weights = np.minimum(full.at(lines.points, smooth=True), depths / DEEP_CREASE)
        if self.focus:  # the ground keeps only its main outlines, each as one fine line
            strength = self.focus.strength.at(lines.points)
            kept = lines.lengths >= OUTLINE_SHORTEST * self.nib * (1 - strength[lines.offsets[:-1]])
            lines, weights = lines.take(kept), (weights * strength)[kept[lines.owners]]
        pixel = float(self.coverage.pixel[0])
        widths = np.maximum(weights * CREASE_WIDTH * pixel * self.ink**CREASE_LIGHTENING, self.nib)
        strokes = within(folded(lines, widths, self.nib), self.area)
        inked = self._inked(lines, widths, CREASE_BLUR * pixel)
        left = self.coverage.values - inked * (1 - CREASE_OVERLAP * self.coverage.values)
        return strokes.simplified(), self._holding(left)

    def crossed(self, courses: Courses) -> tuple[Paths, Plate]:
        """The lines that cross the main ones in the shade, and what they leave."""
        spacing = courses.spacing * (CROSSING if self.focus else 1)
        shade = self.coverage.resampled(spacing).blurred(SHADE_BLUR * spacing)
        lines = courses.across(CROSS_TURN, shade, CROSS_FROM[0] - CROSS_OVERRUN).lines
        tone = self.coverage.at(lines.points, smooth=True) + CROSS_OVERRUN
        tone = np.minimum(tone, shade.at(lines.points, smooth=True))
        lines, _ = cut(
            lines, np.minimum(tone - staggered(lines, CROSS_FROM), NEARLY_SOLID - tone), tone
        )
        lines = within(lines, self.area)
        lines = lines.take(lines.lengths > CROSS_SHORTEST * spacing) if len(lines) else lines
        inked = self._inked(lines, np.full(1, self.nib), CROSS_BLUR * spacing)
        left = 1 - (1 - self.coverage.values) / np.maximum(1 - inked, LEAST_BARE)
        return lines.simplified(), self._holding(left)

    def _holding(self, coverage: Floats) -> Plate:
        return replace(self, coverage=self.coverage.holding(coverage))

    def _inked(self, lines: Paths, widths: Floats, blur: float) -> Floats:
        """The coverage that lines give each pixel, when blurred by `blur` mm."""
        raster = self.coverage
        if not len(lines):
            return np.zeros_like(raster.values)
        columns, rows = ((lines.points - raster.bounds[:2]) / raster.pixel).astype(np.int64).T
        spots = np.ravel_multi_index((rows, columns), raster.values.shape, mode="clip")
        ink = np.bincount(spots, lines.strides * widths / raster.pixel.prod(), raster.values.size)
        inked = raster.holding(ink.reshape(raster.values.shape).astype(np.float32))
        return inked.blurred(blur).values


def spared(lines: list[Paths], sheet: Sheet, bounds: Bounds) -> list[Paths]:
    """Each pen's lines, broken at the few spots where so many meet that the paper would suffer."""
    cell = max(CELL * sheet.nib, max(np.subtract(bounds[2:], bounds[:2])) / MOST_CELLS)
    soak = Soak(bounds, cell, sheet.nib, MOST_COATS)
    laid = {pen: soak.lay(lines[pen]) for pen in strongest_first(sheet)}
    return [laid[pen].simplified(1e-3) for pen in range(len(lines))]
