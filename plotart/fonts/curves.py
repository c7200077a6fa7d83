"""A glyph's curves, as lines and as an area."""

from dataclasses import dataclass

import numpy as np
import shapely

from plotart.geometry.areas import wound
from plotart.geometry.arrays import Floats, Geometry, Ints, norm, offsets_of, spread
from plotart.geometry.paths import Paths

Point = tuple[float, float]
MOST_STEPS = 200  # in one curve, however wild a damaged font makes it


@dataclass(frozen=True, eq=False)
class Curves:
    """Paths of cubic Béziers. Each path starts with one that has no length."""

    controls: Floats  # shaped (curves, 4, 2)
    starts: Ints  # the first curve of each path

    def lines(self, error: float) -> Paths:
        """Polylines that are nowhere further than `error` from the curves."""
        if not len(self.starts):
            return Paths.empty()
        bend = norm(np.diff(self.controls, 2, axis=1).reshape(-1, 2)).reshape(-1, 2).max(axis=1)
        steps = np.clip(np.ceil(np.sqrt(0.75 * bend / error)), 1, MOST_STEPS).astype(np.int64)
        curve, step = spread(steps)
        t = ((step + 1) / steps[curve])[:, None]
        u, (a, b, c, d) = 1 - t, self.controls[curve].transpose(1, 0, 2)
        points = u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d)
        return Paths(points, offsets_of(steps)[np.append(self.starts, len(steps))])


class CurvePen:
    """Gathers Curves. Its methods have the names that the pens of all font libraries have."""

    def __init__(self) -> None:
        self._curves: list[tuple[complex, complex, complex, complex]] = []
        self._starts: list[int] = []
        self._first = self._at = 0j
        self._is_down = False

    def moveTo(self, to: Point) -> None:
        self._first = self._at = complex(*to)
        self._is_down = False

    def lineTo(self, to: Point) -> None:
        step = (complex(*to) - self._at) / 3
        self._add(self._at + step, self._at + 2 * step, complex(*to))

    def qCurveTo(self, control: Point, to: Point) -> None:
        pull = 2 * complex(*control)
        self._add((self._at + pull) / 3, (complex(*to) + pull) / 3, complex(*to))

    def curveTo(self, first: Point, second: Point, to: Point) -> None:
        self._add(complex(*first), complex(*second), complex(*to))

    def closePath(self) -> None:
        if self._at != self._first:
            self.lineTo((self._first.real, self._first.imag))
        self._is_down = False

    def curves(self, em: float) -> Curves:
        """What was drawn, from a font's own units, in which y runs up."""
        controls = np.array(self._curves, complex).conj().view(float).reshape(-1, 4, 2)
        return Curves(controls / em, np.array(self._starts, np.int64))

    def _add(self, first: complex, second: complex, to: complex) -> None:
        if not self._is_down:
            self._starts.append(len(self._curves))
            self._curves.append((self._at, self._at, self._at, self._at))
        self._curves.append((self._at, first, second, to))
        self._at, self._is_down = to, True


def filled(contours: Paths) -> Geometry:
    """The area of closed contours by the non-zero rule, so that those which overlap are merged."""
    contours = contours.take(contours.counts > 3)
    if not len(contours):
        return shapely.Polygon()
    lines = contours.geometry()
    if lines.is_simple:
        # Most glyphs have only outlines and holes, which is true if their areas add up.
        area = shapely.build_area(lines)
        (x, y), (next_x, next_y) = contours.points[:-1].T, contours.points[1:].T
        swept = (x * next_y - next_x * y)[np.diff(contours.owners) == 0].sum() / 2
        if abs(area.area - abs(swept)) < 1e-9:
            return area
    return wound(contours, even_odd=False)
