"""Font: what the three kinds of font share."""

import functools
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from plotart.fonts import direction
from plotart.fonts.curves import Curves, filled
from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.paths import Paths

# In ems:
ERROR = 0.001  # between a curve and its polyline, unless the caller knows the size
THICKNESS = 0.08  # of a single-line font's strokes, when they are made into areas
USUAL_CAPITALS, USUAL_DESCENT = 0.7, 0.22  # for a font with no Latin letters to measure


class Shaped(NamedTuple):
    """One glyph, as a kind of font shapes it. `x` and `y` move it from where the pen stands."""

    glyph: int
    cluster: int
    advance: float
    x: float = 0
    y: float = 0


@dataclass(frozen=True, eq=False)
class GlyphRun:
    """A line of shaped text. Each array has a row for each glyph, from left to right."""

    glyphs: Ints
    clusters: Ints  # where in the text its letter starts. Accents share their letter's
    advances: Floats  # how far it moves the pen, kerning included
    places: Floats  # its origin, from the left end of the baseline

    @property
    def width(self) -> float:
        return float(self.advances.sum())


class Font:
    """One weight and style of a typeface. A glyph is a number that only its own font knows."""

    name: str
    is_single_line: bool  # its glyphs are strokes, and not the outlines of areas

    def shape(
        self, line: str, right_to_left: bool | None = None, ligatures: bool = True
    ) -> GlyphRun:
        """The glyphs for a line of text. Unset, its first letter tells the direction.

        A letter that the font lacks leaves a gap, or in a Hershey font, a question mark.
        """
        if right_to_left is None:
            right_to_left = direction.starts_rightmost(line)
        shaped = [
            glyph
            for start, end, leftwards in direction.runs(line, right_to_left)
            for glyph in self._shaped(line, start, end, leftwards, ligatures)
        ]
        glyphs, clusters, advances, x, y = np.array(shaped, float).reshape(-1, 5).T
        places = np.column_stack([np.cumsum(advances) - advances + x, y])
        return GlyphRun(glyphs.astype(np.int64), clusters.astype(np.int64), advances, places)

    def lacks(self, text: str) -> str:
        """The characters that it cannot draw, each once."""
        chars = dict.fromkeys(unicodedata.normalize("NFC", text))
        return "".join(char for char in chars if is_seen(char) and not self._has(char))

    def lines(self, glyph: int, error: float = ERROR) -> Paths:
        """A glyph as the font draws it: its strokes, or its contours, which may overlap."""
        return self._curves(glyph).lines(error)

    def area(self, glyph: int, error: float = ERROR, thickness: float = THICKNESS) -> Geometry:
        """A glyph as one valid area, which is empty for a space."""
        lines = self.lines(glyph, error)
        if not self.is_single_line:
            return filled(lines)
        steps = int(np.ceil(np.pi / 4 * np.sqrt(thickness / 4 / error)))  # in a quarter circle
        return shapely.union_all(
            shapely.buffer(lines.linestrings(), thickness / 2, quad_segs=steps)
        )

    @functools.cached_property
    def capitals(self) -> float:
        """Their height. It is measured, since many fonts state it wrongly."""
        return -self._reach("H", 1) or USUAL_CAPITALS

    @functools.cached_property
    def descent(self) -> float:
        """How far the tails of letters hang below the baseline."""
        return self._reach("p", 3) or USUAL_DESCENT

    def _reach(self, letter: str, side: int) -> float:
        """One side of a letter's bounds, or 0 if there is no such letter."""
        lines = Paths.join(map(self.lines, self.shape(letter).glyphs.tolist()))
        return lines.bounds[side] if len(lines) and not self.lacks(letter) else 0

    def _shaped(
        self, line: str, start: int, end: int, leftwards: bool, ligatures: bool
    ) -> list[Shaped]:
        """The glyphs, from the left, for a stretch of the line that runs one way."""
        raise NotImplementedError

    def _has(self, char: str) -> bool:
        raise NotImplementedError

    def _curves(self, glyph: int) -> Curves:
        raise NotImplementedError


def is_seen(char: str) -> bool:
    """False for spaces, and for the codes that only steer their neighbours."""
    is_selector = "\ufe00" <= char <= "\ufe0f" or "\U000e0100" <= char <= "\U000e01ef"
    return not (char.isspace() or is_selector or unicodedata.category(char) in ("Cf", "Cc"))


def letters_of(line: str, start: int, end: int) -> list[tuple[int, str]]:
    """Each letter of a stretch, joined with the accents that follow it, and where it starts."""
    starts = [at for at in range(start, end) if at == start or not unicodedata.combining(line[at])]
    spans = zip(starts, [*starts[1:], end])
    return [(at, unicodedata.normalize("NFC", line[at:after])) for at, after in spans]
