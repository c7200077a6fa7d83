"""Cover: a raster that says how much the picture changes when one pen's track does.

Change is counted in pixels that gain or lose ink. Only a fringe on either side of the ink's edge
may change. Any other pixel counts as `SHOWS`, which no saving of time can pay for.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from plotart.geometry.arrays import Bounds, Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy

# A pixel's low bits say where it is in the picture: in the pen's own ink or its fringe, in that
# ink, in its core, in a darker pen's ink or its fringe, and in that ink.
NEAR, INKED, CORE, NEAR_DARKER, DARKER = 1, 2, 4, 8, 16
COAT = 32  # its high bits count the pen's segments that lie over it at present
SHOWS = 1_000_000

# The raster lies at an odd angle, or the gap between two level lines could fall between its rows.
SLANT = cmath.rect(1, math.radians(7.6))


def _changes(flags: int) -> tuple[int, int, int]:
    """What it costs to ink a bare pixel, to bare an inked one, and to go over it in light ink."""
    if flags & DARKER:
        return 0, 0, 0
    in_light_ink = 1 if flags & NEAR_DARKER else SHOWS
    if flags & INKED:
        return -1, SHOWS if flags & CORE else 1, in_light_ink
    return 1 if flags & (NEAR | NEAR_DARKER) else SHOWS, -1, in_light_ink


INKING, BARING, LIGHT_INKING = np.array([_changes(flags) for flags in range(COAT)]).T.copy()


class Cover(NamedTuple):
    pixels: NDArray[np.uint16]  # row after row
    spans: NDArray[np.uint64]  # room for where one segment starts and stops in each row
    columns: int
    scale: complex  # a place in mm, times the scale, less the corner, is a column and a row
    corner: complex
    radius: float  # mm: half the pen's width

    @staticmethod
    def over(bounds: Bounds, pixel: float, radius: float) -> "Cover":
        """Blank paper with pixels `pixel` mm wide. Nothing may be marked outside the bounds."""
        low, high = _slanted(bounds) / pixel
        columns, rows = (high - low).astype(int) + 2
        pixels, spans = np.zeros(rows * columns, np.uint16), np.empty((rows, 2), np.uint64)
        return Cover(pixels, spans, int(columns), SLANT / pixel, complex(*low), radius)

    @staticmethod
    def finest(bounds: Bounds, most_pixels: int) -> float:
        """The smallest pixel, in mm, with which a cover has no more pixels than this."""
        low, high = _slanted(bounds)
        return math.sqrt((high - low).prod() / most_pixels)

    def mark(self, paths: Paths, radius: float, flag: int) -> int:
        """Flag the pixels within `radius` mm of paths. Returns how many of them are new to it.

        Those under a darker pen's ink are not counted.
        """
        return _mark(self, plane(paths.points), paths.offsets, radius, flag)

    def draw(self, paths: Paths) -> int:
        """Returns how the change grew, which is negative where the picture wants this ink."""
        return _draw(self, plane(paths.points), paths.offsets)

    def redraw(self, paths: Paths) -> None:
        """Draw paths in place of all that is drawn: only a whole segment can be rubbed out."""
        np.bitwise_and(self.pixels, COAT - 1, out=self.pixels)
        self.draw(paths)


def surrounding(ink: Paths, width: float) -> Bounds:
    """Bounds with room for this ink and its fringe, from pens up to `width` mm wide."""
    left, top, right, bottom = ink.bounds
    margin = width + 1
    return left - margin, top - margin, right + margin, bottom + margin


def _slanted(bounds: Bounds) -> Floats:
    """The least and greatest coordinates of the bounds, along the raster's axes."""
    left, top, right, bottom = bounds
    corners = xy(np.array([complex(x, y) for x in (left, right) for y in (top, bottom)]) * SLANT)
    return np.array([corners.min(axis=0), corners.max(axis=0)])


@kernel
def coat(cover: Cover, a: complex, b: complex, sign: int) -> int:
    """Draw a segment with a `sign` of 1, or rub it out with -1. Returns how the change grew."""
    pixels, spans, change = cover.pixels, cover.spans, 0
    # A pixel changes with its first coat, and when it loses its only one.
    changes, turning = (INKING, 0) if sign > 0 else (BARING, 1)
    for row in range(_spans(cover, a, b, cover.radius)):
        for at in range(spans[row, 0], spans[row, 1]):
            pixel = pixels[at]
            change += changes[pixel & (COAT - 1)] * (pixel // COAT == turning)
            pixels[at] = pixel + sign * COAT
    return change


@kernel
def coat_line(cover: Cover, line: Complexes, sign: int) -> int:
    """`coat` for each segment of a polyline."""
    change = 0
    for at in range(len(line) - 1):
        change += coat(cover, line[at], line[at + 1], sign)
    return change


@kernel
def spill(cover: Cover, a: complex, b: complex, own_ink_hides: bool) -> int:
    """The most change that a segment would add, without drawing it."""
    pixels, spans, change = cover.pixels, cover.spans, 0
    changes = INKING if own_ink_hides else LIGHT_INKING
    for row in range(_spans(cover, a, b, cover.radius)):
        for at in range(spans[row, 0], spans[row, 1]):
            pixel = pixels[at]
            exposed = (pixel < COAT) | (not own_ink_hides)
            change += max(changes[pixel & (COAT - 1)], 0) * exposed
        if change >= SHOWS:
            break
    return change


@kernel
def alone_at(cover: Cover, place: complex) -> bool:
    """Whether a place is inked by no more than one segment, and by no darker pen."""
    place = place * cover.scale - cover.corner
    pixel = cover.pixels[int(place.imag + 0.5) * cover.columns + int(place.real + 0.5)]
    return bool(pixel < 2 * COAT and not pixel & DARKER)


@kernel
def _draw(cover: Cover, places: Complexes, offsets: Ints) -> int:
    change = 0
    for path in range(len(offsets) - 1):
        change += coat_line(cover, places[offsets[path] : offsets[path + 1]], 1)
    return change


@kernel
def _mark(cover: Cover, places: Complexes, offsets: Ints, radius: float, flag: int) -> int:
    pixels, spans, fresh = cover.pixels, cover.spans, 0
    for path in range(len(offsets) - 1):
        for start in range(offsets[path], offsets[path + 1] - 1):
            for row in range(_spans(cover, places[start], places[start + 1], radius)):
                for at in range(spans[row, 0], spans[row, 1]):
                    fresh += pixels[at] & (flag | DARKER) == 0
                    pixels[at] |= flag
    return fresh


@kernel
def _spans(cover: Cover, a: complex, b: complex, radius: float) -> int:
    """List the pixels within `radius` mm of a segment in `cover.spans`. Returns how many rows."""
    a, b = a * cover.scale - cover.corner, b * cover.scale - cover.corner
    if a.imag > b.imag:
        a, b = b, a
    radius *= cover.scale.real / SLANT.real
    dx, dy = b.real - a.real + 1e-9, b.imag - a.imag + 1e-9
    outward = complex(dy, -dx) * (radius / math.sqrt(dx * dx + dy * dy))
    spans, slope = cover.spans, dx / dy
    top, bottom = int(a.imag - radius) + 1, int(b.imag + radius) + 1
    # Each side goes round one end, along a straight line, and round the other end.
    for column in range(2):
        side = 2.0 * column - 1.0
        start = a + side * outward
        for y in range(top, bottom):
            x = start.real + (y - start.imag) * slope
            if not start.imag < y < start.imag + dy:
                end = a if y <= start.imag else b
                x = end.real + side * math.sqrt(max(radius * radius - (y - end.imag) ** 2, 0.0))
            spans[y - top, column] = y * cover.columns + int(x) + 1
    return bottom - top
