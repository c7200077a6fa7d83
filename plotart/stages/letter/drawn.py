"""Placed glyphs as outlines, paint or strokes.

Each different shape is worked out once, and copied to its places. A shape is a glyph, or several
that overlap, as the letters of a script do.
"""

import functools
from dataclasses import dataclass

import numpy as np
import shapely

from plotart.drawing.pen import SOLID
from plotart.fonts import Font
from plotart.fonts.strokes import FINE, strokes_of_letters
from plotart.geometry.areas import groups_of, united
from plotart.geometry.arrays import Geometry, Ints, offsets_of, spread
from plotart.geometry.paths import CHORD_ERROR, Paths
from plotart.geometry.plane import Complexes, plane, xy
from plotart.progress import steps
from plotart.stages.letter.placing import Layout
from plotart.tone.rolling import rolled

WAYS = ("outlines", "painted", "centerlines")
COARSEST = 0.002  # ems between a curve and its polyline, however small the letters
DETAIL = 1 / 6  # of the pen's width: centre lines need be traced no finer
QUARTER = 12  # steps in a quarter circle of a halo
TOUCHING = 0.001  # ems: glyphs as near as this are joined
# Scraps of the drawing between letters read as dirt. A halo clears those up to so many mm wide,
SCRAP, SCRAP_SHARE = 7.0, 0.3  # or beside small letters, up to this share of their size


@dataclass(frozen=True, eq=False)
class Placements:
    """Where shapes go. A point of one goes to `origin + turn * point`."""

    shapes: Ints
    origins: Complexes
    turns: Complexes

    def of_lines(self, lines: list[Paths]) -> Paths:
        """From the lines of each shape."""
        counts = np.array([len(one) for one in lines], np.int64)
        copy, place = spread(counts[self.shapes])
        copied = Paths.join(lines).take(offsets_of(counts)[self.shapes[copy]] + place)
        copy = copy[copied.owners]
        return copied.with_points(xy(self.origins[copy] + self.turns[copy] * plane(copied.points)))

    def of_areas(self, areas: Geometry) -> Geometry:
        """From an array with the area of each shape."""
        points, copy = shapely.get_coordinates(areas[self.shapes], return_index=True)
        moved = xy(self.origins[copy] + self.turns[copy] * plane(points))
        return shapely.set_coordinates(areas[self.shapes], moved)


class Letters:
    """Placed glyphs, and the way in which a pen `nib` mm wide is to draw them."""

    def __init__(self, font: Font, placed: Layout, way: str, thickness: float, nib: float) -> None:
        self.way, self.nib = way, nib
        self._font, self.size, self._thickness = font, placed.size, thickness
        self._is_stroked = font.is_single_line and way == "centerlines"
        is_traced = way == "centerlines" and not font.is_single_line
        self._error = FINE if is_traced else min(CHORD_ERROR / placed.size, COARSEST)
        glyphs, which = np.unique(placed.glyphs, return_inverse=True)
        self._glyphs: list[int] = glyphs.tolist()
        self._copies = Placements(which, placed.origins, placed.turns)

    def lines(self) -> Paths:
        """What the pen draws, in mm."""
        if self._is_stroked:
            return self._copies.of_lines(self._strokes())
        areas, copies = self._shapes
        if self.way == "outlines":
            return copies.of_lines([Paths.from_geometry(area) for area in areas])
        if self.way == "centerlines":
            return copies.of_lines(strokes_of_letters(areas, self.size, DETAIL * self.nib))
        return copies.of_lines([rolled(area, self.nib) for area in steps(areas)])

    def areas(self, grown: float = 0) -> Geometry:
        """An array of what the letters cover, and so many mm around. Single lines cover nothing."""
        if self._is_stroked:
            shapes, copies = np.array([one.geometry() for one in self._strokes()]), self._copies
        else:
            shapes, copies = self._shapes
        return copies.of_areas(
            shapely.buffer(shapes, grown, quad_segs=QUARTER) if grown else shapes
        )

    def paint(self) -> float:
        """About how many mm of line it takes to paint them."""
        areas, copies = self._shapes
        return float(shapely.area(areas)[copies.shapes].sum() / (SOLID * self.nib))

    def _strokes(self) -> list[Paths]:
        strokes = [self._font.lines(glyph, self._error) for glyph in self._glyphs]
        return [one.with_points(one.points * self.size) for one in strokes]

    @functools.cached_property
    def _shapes(self) -> tuple[Geometry, Placements]:
        areas = [self._font.area(glyph, self._error, self._thickness) for glyph in self._glyphs]
        scaled = shapely.transform(np.array(areas, object), lambda points: points * self.size)
        return _joined(scaled, self._copies, TOUCHING * self.size)


def usual_way(font: Font) -> str:
    """The one in which a font looks as it does in print."""
    return "centerlines" if font.is_single_line else "painted"


def one_line(font: Font, text: str, size: float, nib: float) -> Paths:
    """Text from (0, 0) along its baseline, drawn in the usual way."""
    run = font.shape(" ".join(text.splitlines()).expandtabs(1))
    if not len(run.glyphs):
        return Paths.empty()
    placed = Layout(run.glyphs, plane(run.places) * size, np.ones(len(run.glyphs), complex), size)
    return Letters(font, placed, usual_way(font), 0, nib).lines()


def halo_round(letters: Letters, reach: float) -> Geometry:
    """The areas within `reach` mm of the letters, and the scraps between those."""
    more = min(SCRAP, SCRAP_SHARE * letters.size) / 2
    return shapely.buffer(united(letters.areas(reach + more)), -more, quad_segs=QUARTER)


def _joined(areas: Geometry, copies: Placements, near: float) -> tuple[Geometry, Placements]:
    """The different shapes that there are once those which touch are joined, and their copies."""
    group = groups_of(*_touching(areas, copies, near), len(copies.shapes))
    _, firsts, counts = np.unique(group, return_index=True, return_counts=True)
    members = np.argsort(group, kind="stable")
    shapes, starts = copies.shapes[firsts], offsets_of(counts)
    seen = _seen_from(copies, firsts[group], np.arange(len(group)))
    joins: dict[bytes, int] = {}
    joined = list(areas)
    for at in np.flatnonzero(counts > 1).tolist():
        rows = seen[members[starts[at] : starts[at + 1]]]
        if rows.tobytes() not in joins:
            joins[rows.tobytes()] = len(joined)
            parts = _copies_in(rows).of_areas(areas)
            joined.append(_welded(parts, near))
        shapes[at] = joins[rows.tobytes()]
    used, shapes = np.unique(shapes, return_inverse=True)
    return np.array(joined, object)[used], Placements(
        shapes, copies.origins[firsts], copies.turns[firsts]
    )


def _welded(parts: Geometry, near: float) -> Geometry:
    """Their union. Letters that only abut, as in Arabic, would leave a hair between them."""
    grown = shapely.buffer(parts, near, join_style="mitre")
    return shapely.union_all(grown).buffer(-near, join_style="mitre")


def _touching(areas: Geometry, copies: Placements, near: float) -> tuple[Ints, Ints]:
    """The pairs of copies that touch. Each different pair is tested once."""
    boxes = copies.of_areas(shapely.buffer(shapely.envelope(areas), near, join_style="mitre"))
    a, b = shapely.STRtree(boxes).query(boxes)
    a, b = a[a < b], b[a < b]
    pairs = np.column_stack([copies.shapes[a], _seen_from(copies, a, b)])
    pairs, which = np.unique(pairs, axis=0, return_inverse=True)
    firsts, seconds = areas[pairs[:, 0].astype(np.int64)], _copies_in(pairs[:, 1:]).of_areas(areas)
    shapely.prepare(firsts)
    touch = shapely.dwithin(firsts, seconds, near)[which]
    return a[touch], b[touch]


def _seen_from(copies: Placements, a: Ints, b: Ints) -> Geometry:
    """A row for each b, as if its a stood upright at (0, 0): its shape, origin and turn."""
    origins = (copies.origins[b] - copies.origins[a]) / copies.turns[a]
    rows = np.column_stack([copies.shapes[b], xy(origins), xy(copies.turns[b] / copies.turns[a])])
    return rows.round(6) + 0.0  # which makes -0 into 0


def _copies_in(rows: Geometry) -> Placements:
    return Placements(rows[:, 0].astype(np.int64), plane(rows[:, 1:3]), plane(rows[:, 3:]))
