"""InkMap: a raster that says how much the picture changes when one pen's track does.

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

# A pixel's low bits are flags, which say where it lies in the picture.
NEAR = 1  # in the pen's own ink, or in the fringe outside it
INKED = 2  # in the pen's own ink
CORE = 4  # in that ink, and deeper than the fringe
NEAR_DARKER = 8  # in a darker pen's ink, or in the fringe outside it
DARKER = 16  # in a darker pen's ink
# Its high bits count the pen's segments that lie over it at present.
ONE_SEGMENT = 32
FLAGS = ONE_SEGMENT - 1

SHOWS = 1_000_000
DRAW, ERASE = 1, -1  # what `paint` adds to the count of segments

# The raster lies at an odd angle, or the gap between two level lines could fall between its rows.
SLANT = cmath.rect(1, math.radians(7.6))


def _changes(flags: int) -> tuple[int, int, int]:
    """What it costs to ink a bare pixel, to bare an inked one, and to go over it in light ink.

    A cost of -1 puts the pixel back as the picture has it.
    """
    if flags & DARKER:
        return 0, 0, 0
    if_inked_light = 1 if flags & NEAR_DARKER else SHOWS
    if flags & INKED:
        if_bared = SHOWS if flags & CORE else 1
        return -1, if_bared, if_inked_light
    if_inked = 1 if flags & (NEAR | NEAR_DARKER) else SHOWS
    return if_inked, -1, if_inked_light


# Three tables, to be looked up by a pixel's flags.
IF_INKED, IF_BARED, IF_INKED_LIGHT = np.array([_changes(f) for f in range(FLAGS + 1)]).T.copy()


class InkMap(NamedTuple):
    pixels: NDArray[np.uint16]  # row after row
    spans: NDArray[np.uint64]  # a buffer: where one segment starts and stops in each row
    columns: int
    scale: complex  # a place in mm, times the scale, less the corner, is a column and a row
    corner: complex
    radius: float  # mm: half the pen's width

    @staticmethod
    def over(bounds: Bounds, pixel: float, radius: float) -> "InkMap":
        """Blank paper with pixels `pixel` mm wide. Nothing may be marked outside the bounds."""
        low, high = _slanted(bounds) / pixel
        columns, rows = (high - low).astype(int) + 2
        pixels, spans = np.zeros(rows * columns, np.uint16), np.empty((rows, 2), np.uint64)
        return InkMap(pixels, spans, int(columns), SLANT / pixel, complex(*low), radius)

    @staticmethod
    def finest(bounds: Bounds, most_pixels: int) -> float:
        """The smallest pixel, in mm, with which an ink map has no more pixels than this."""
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
        """Draw paths in place of all that is drawn: only a whole segment can be erased."""
        np.bitwise_and(self.pixels, FLAGS, out=self.pixels)
        self.draw(paths)


def surrounding(ink: Paths, width: float) -> Bounds:
    """Bounds that hold this ink and its fringe, from pens up to `width` mm wide."""
    left, top, right, bottom = ink.bounds
    margin = width + 1
    return left - margin, top - margin, right + margin, bottom + margin


def _slanted(bounds: Bounds) -> Floats:
    """The least and greatest coordinates of the bounds, along the raster's axes."""
    left, top, right, bottom = bounds
    corners = xy(np.array([complex(x, y) for x in (left, right) for y in (top, bottom)]) * SLANT)
    return np.array([corners.min(axis=0), corners.max(axis=0)])


@kernel
def paint(ink_map: InkMap, a: complex, b: complex, sign: int) -> int:
    """Draw or erase a segment, as `sign` is DRAW or ERASE. Returns how the change grew."""
    pixels, spans, change = ink_map.pixels, ink_map.spans, 0
    # A pixel changes only when it gains its first segment, or loses its last.
    changes, changes_at = (IF_INKED, 0) if sign == DRAW else (IF_BARED, 1)
    for row in range(_spans(ink_map, a, b, ink_map.radius)):
        for at in range(spans[row, 0], spans[row, 1]):
            pixel = pixels[at]
            segments = pixel // ONE_SEGMENT
            change += changes[pixel & FLAGS] * (segments == changes_at)
            pixels[at] = pixel + sign * ONE_SEGMENT
    return change


@kernel
def paint_line(ink_map: InkMap, line: Complexes, sign: int) -> int:
    """`paint` for each segment of a polyline."""
    change = 0
    for at in range(len(line) - 1):
        change += paint(ink_map, line[at], line[at + 1], sign)
    return change


@kernel
def change_if_drawn(ink_map: InkMap, a: complex, b: complex, own_ink_hides: bool) -> int:
    """The most change that a segment would add, without drawing it."""
    pixels, spans, change = ink_map.pixels, ink_map.spans, 0
    changes = IF_INKED if own_ink_hides else IF_INKED_LIGHT
    for row in range(_spans(ink_map, a, b, ink_map.radius)):
        for at in range(spans[row, 0], spans[row, 1]):
            pixel = pixels[at]
            is_bare = pixel < ONE_SEGMENT
            is_exposed = is_bare | (not own_ink_hides)
            change += max(changes[pixel & FLAGS], 0) * is_exposed
        if change >= SHOWS:
            break
    return change


@kernel
def alone_at(ink_map: InkMap, place: complex) -> bool:
    """Whether a place is inked by no more than one segment, and by no darker pen."""
    place = place * ink_map.scale - ink_map.corner
    column, row = int(place.real + 0.5), int(place.imag + 0.5)
    pixel = ink_map.pixels[row * ink_map.columns + column]
    return bool(pixel < 2 * ONE_SEGMENT and not pixel & DARKER)


@kernel
def _draw(ink_map: InkMap, places: Complexes, offsets: Ints) -> int:
    change = 0
    for path in range(len(offsets) - 1):
        change += paint_line(ink_map, places[offsets[path] : offsets[path + 1]], DRAW)
    return change


@kernel
def _mark(ink_map: InkMap, places: Complexes, offsets: Ints, radius: float, flag: int) -> int:
    pixels, spans, fresh = ink_map.pixels, ink_map.spans, 0
    for path in range(len(offsets) - 1):
        for start in range(offsets[path], offsets[path + 1] - 1):
            for row in range(_spans(ink_map, places[start], places[start + 1], radius)):
                for at in range(spans[row, 0], spans[row, 1]):
                    fresh += (pixels[at] & (flag | DARKER)) == 0
                    pixels[at] |= flag
    return fresh


@kernel
def _spans(ink_map: InkMap, a: complex, b: complex, radius: float) -> int:
    """List the pixels within `radius` mm of a segment in `ink_map.spans`. Returns how many rows."""
    a, b = a * ink_map.scale - ink_map.corner, b * ink_map.scale - ink_map.corner
    if a.imag > b.imag:
        a, b = b, a
    radius *= ink_map.scale.real / SLANT.real  # from mm to pixels
    dx, dy = b.real - a.real + 1e-9, b.imag - a.imag + 1e-9  # never zero, to divide by
    outward = complex(dy, -dx) * (radius / math.sqrt(dx * dx + dy * dy))
    spans, slope = ink_map.spans, dx / dy
    top, bottom = int(a.imag - radius) + 1, int(b.imag + radius) + 1
    # Each edge goes round one end, along a straight line, and round the other end.
    for edge in range(2):
        side = 2.0 * edge - 1.0  # -1 for the left edge, 1 for the right
        start = a + side * outward
        for y in range(top, bottom):
            x = start.real + (y - start.imag) * slope
            if not start.imag < y < start.imag + dy:
                end = a if y <= start.imag else b
                half_chord = math.sqrt(max(radius * radius - (y - end.imag) ** 2, 0.0))
                x = end.real + side * half_chord
            spans[y - top, edge] = y * ink_map.columns + int(x) + 1
    return bottom - top
