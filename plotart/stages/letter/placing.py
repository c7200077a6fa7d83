"""Lines of text placed in a block, or along a path."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from plotart.geometry.areas import CLOSING
from plotart.geometry.arrays import Bounds, Floats, Geometry, Ints
from plotart.geometry.plane import Complexes, plane
from plotart.stages.letter.lines import Line, Typesetter

# The share of the spare room that lies to the left, and above.
ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}
PLACES = {
    "center": (0.5, 0.5),
    "top": (0.5, 0.0),
    "bottom": (0.5, 1.0),
    "left": (0.0, 0.5),
    "right": (1.0, 0.5),
    "top-left": (0.0, 0.0),
    "top-right": (1.0, 0.0),
    "bottom-left": (0.0, 1.0),
    "bottom-right": (1.0, 1.0),
}
WAIST = 0.25  # of a capital's height: on a curve, letters keep their spacing at this level
EASING = 0.5  # ems before and after a letter, over which it takes the path's direction
LEFTWARDS = 0.2  # of its length: a path that ends so far left of its start runs that way
SAMPLES = 2000  # along a path
LEAST_SIDE = 0.05  # ems: a lone full stop or dash is not fitted as if it had no width


@dataclass(frozen=True, eq=False)
class Layout:
    """Glyphs on the page. A point of one goes to `origin + turn * size * point`."""

    glyphs: Ints
    origins: Complexes  # mm
    turns: Complexes  # of length 1
    size: float  # mm to the em


@dataclass(frozen=True, eq=False)
class TextBlock:
    """Lines under each other, in ems from the top left corner of their box."""

    glyphs: Ints
    origins: Complexes
    width: float
    height: float
    middle: float  # as the eye judges it, which gives the tails of letters no weight

    @staticmethod
    def of(setter: Typesetter, lines: Sequence[Line], align: float, descent: float) -> TextBlock:
        """It keeps at least `descent` under the last line, even if no tail hangs there."""
        inks = np.array([line.ink or (0, 0, 0, 0) for line in lines])
        baselines = np.arange(len(lines)) * setter.line_spacing
        # Spaces at the start of a line indent it, so only the first letter's own gap is dropped.
        lefts = inks[:, 0] - [_indent(line) for line in lines]
        widths = inks[:, 2] - lefts
        top = min(-setter.capitals, (baselines + inks[:, 1]).min())
        foot = baselines[-1] + setter.thickness / 2
        bottom = max(foot + descent, (baselines + inks[:, 3]).max())
        starts = align * (widths.max() - widths) - lefts + 1j * (baselines - top)
        return TextBlock(
            np.concatenate([line.run.glyphs for line in lines]),
            np.concatenate([plane(line.run.places) + start for line, start in zip(lines, starts)]),
            max(widths.max(), LEAST_SIDE),
            bottom - top,
            (foot - setter.capitals) / 2 - top,
        )

    def placed(self, frame: Bounds, place: tuple[float, float], size: float) -> Layout:
        """At one of PLACES in the frame."""
        (left, top, right, bottom), (across, down) = frame, place
        x = left + across * (right - left - self.width * size)
        spare = bottom - top - self.height * size
        y = top + down * spare
        if down == 0.5:
            y = (top + bottom) / 2 - self.middle * size
            y = min(max(y, top), top + spare) if spare > -1e-6 else y
        origins = self.origins * size + complex(x, y)
        return Layout(self.glyphs, origins, np.ones_like(origins), size)


def _indent(line: Line) -> float:
    """The width of the blanks with which a line starts."""
    if line.ink is None:
        return 0
    ends = np.cumsum(line.run.advances)
    return float(ends[ends <= line.ink[0] + 1e-9].max(initial=0))


class Guide:
    """A path for letters to stand on, or to hang under.

    The text is kept upright: an open path is followed from left to right, and a closed one so that
    the middle of the text is at its top or under its bottom. A spiral is followed from its start.
    """

    def __init__(self, path: Geometry, is_under: bool) -> None:
        self.is_under = is_under
        self.length = float(path.length)
        points = shapely.get_coordinates(path)
        self.is_closed = len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= CLOSING
        self._middle = self.length / 2
        if self.is_closed:
            # On the page, where y runs down, what shapely calls anticlockwise is clockwise.
            path = path.reverse() if shapely.LinearRing(points).is_ccw == is_under else path
            self._middle = path.project(_crown(path, is_under))
        elif points[0, 0] - points[-1, 0] > LEFTWARDS * self.length:
            path = path.reverse()
        self._path = path

    def size_for(self, setter: Typesetter, lines: Sequence[Line], width: float | None) -> float:
        """The size at which the longest line takes the whole path, or else `width`."""
        gap = 0.3 if self.is_closed else 0  # a space between the text's end and its start
        return (width or self.length) / max(*(line.run.width + gap for line in lines), LEAST_SIDE)

    def placed(
        self, setter: Typesetter, lines: Sequence[Line], align: float, size: float
    ) -> Layout:
        first = setter.capitals if self.is_under else -(len(lines) - 1) * setter.line_spacing
        waist = WAIST * setter.capitals
        origins, turns = [], []
        for number, line in enumerate(lines):
            run = line.run
            track = self._track((first + number * setter.line_spacing - waist) * size, size)
            reached = np.append(0, np.abs(np.diff(track)).cumsum())
            middle = reached[SAMPLES // 2]
            start = align * (reached[-1] - run.width * size)
            if self.is_closed and align == 0.5:
                start = middle - run.width * size / 2
            # A letter and its accents turn as one, about their middle.
            letter = np.cumsum(np.diff(run.clusters, prepend=-1) != 0) - 1
            widths = np.bincount(letter, run.advances)
            middles = (np.cumsum(widths) - widths / 2)[letter]
            reach = np.maximum(widths[letter] / 2, EASING / 2) * size
            before, at, after = (
                _point_on(track, reached, start + middles * size + side * reach, self.is_closed)
                for side in (-1, 0, 1)
            )
            turn = np.exp(1j * np.angle(after - before))
            origins.append(at + turn * size * (plane(run.places) - middles + 1j * waist))
            turns.append(turn)
        glyphs = np.concatenate([line.run.glyphs for line in lines])
        return Layout(glyphs, np.concatenate(origins), np.concatenate(turns), size)

    def _track(self, below: float, size: float) -> Complexes:
        """The path moved `below` mm towards the letters' feet, with its corners eased."""
        along = self._middle + np.linspace(-0.5, 0.5, SAMPLES + 1) * self.length
        before, at, after = (self._points(along + side * EASING * size) for side in (-1, 0, 1))
        return np.asarray(at + 1j * below * np.exp(1j * np.angle(after - before)))

    def _points(self, along: Floats) -> Complexes:
        points = plane(shapely.get_coordinates(self._path))
        reached = np.append(0, np.abs(np.diff(points)).cumsum())
        along = along if self.is_closed else np.clip(along, 0, self.length)
        return _point_on(points, reached, along, self.is_closed)


def _crown(ring: Geometry, is_under: bool) -> Geometry:
    """Where a ring's upright middle line meets its top, or its bottom."""
    left, top, right, bottom = ring.bounds
    x = (left + right) / 2
    met = shapely.get_coordinates(
        ring.intersection(shapely.LineString([(x, top - 1), (x, bottom + 1)]))
    )
    return shapely.Point(x, met[:, 1].max() if is_under else met[:, 1].min())


def _point_on(points: Complexes, reached: Floats, along: Floats, is_closed: bool) -> Complexes:
    """So far along a polyline. Beyond its ends, it goes round again or straight on."""
    if is_closed:
        return np.asarray(np.interp(along % reached[-1], reached, points))
    first, last = (np.exp(1j * np.angle(points[at + 1] - points[at])) for at in (0, -2))
    beyond = first * np.minimum(along, 0) + last * np.maximum(along - reached[-1], 0)
    return np.asarray(np.interp(along, reached, points) + beyond)
