"""Marks: what a file paints, in order, in millimetres on the page."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.files.readart.strokes import Stroke, stroked
from plotart.files.readart.styles import Style
from plotart.files.readart.values import length, moved, scale_of, words
from plotart.geometry.areas import polygonal, wound
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.paths import Paths

ACROSS, DOWN, DIAGONAL = range(3)  # which size of the viewport a percentage is of
CAP_SIDES, MOST_CAP_SIDES = 3, 64  # chords in a quarter of a round cap: 1 mm wide, and at most
OPAQUE = 0.97  # the alpha above which nothing is seen through a paint


@dataclass(frozen=True, eq=False)
class Shading:
    """Paint whose colour varies, so that the renderer must work it out."""

    kind: Literal["gradient", "pattern", "image", "filter"]
    elements: Sequence[Element]  # made here, with no reference in them
    colors: Sequence[str] = ()  # those that the file names, which would make good pens
    is_opaque: bool = False
    content: Sequence[Mark] = ()  # a pattern's tile, or what goes into a filter
    matrix: Floats | None = None  # from the units of those elements to the page
    steps: Geometry = None  # lines on the page, at which a gradient jumps to another colour


class Paint(NamedTuple):
    color: str  # with a shading, the colour that best stands for it
    alpha: float = 1.0
    shading: Shading | None = None

    @property
    def colors(self) -> Sequence[str]:
        """Those that the file names in it."""
        return self.shading.colors if self.shading else [self.color]


@dataclass(frozen=True, eq=False)
class Effect:
    """A group that is painted apart, and then laid on what is beneath."""

    opacity: float = 1.0
    blend: str = "normal"
    mask: Sequence[Mark] | None = None
    mask_type: str = "luminance"


class Server(NamedTuple):
    """A gradient or pattern, with the element that it paints."""

    element: Element
    place: Place
    box: Floats  # the matrix from the unit square to that element's bounding box


class Place(NamedTuple):
    """What an element's ancestors do to it."""

    matrix: Floats
    viewport: tuple[float, float]
    style: Style
    units: Mapping[str, float]  # the pixels in each
    groups: tuple[Element, ...] = ()  # those round it, from the outermost
    sources: tuple[Element, ...] = ()  # the masks, patterns and markers that it is part of
    context: Mapping[str, Paint | Server | None] = {}  # for context-fill and context-stroke
    purpose: Literal["paint", "clip", "measure"] = "paint"

    def length(self, text: str | None, axis: int = DIAGONAL, default: float = 0.0) -> float:
        """In user units."""
        whole = math.hypot(*self.viewport) / 2**0.5 if axis == DIAGONAL else self.viewport[axis]
        return length(text, whole, default, float(self.style["font-size"]), self.units)

    def lengths(self, text: str | None, axis: int = DIAGONAL) -> list[float]:
        return [self.length(word, axis) for word in words(text)]

    def pair(self, own: Style, across: str, down: str, default: str = "0") -> tuple[float, float]:
        """Two of an element's attributes, such as x and y, in user units."""
        x = self.length(own.get(across, default), ACROSS, math.nan)
        y = self.length(own.get(down, default), DOWN, math.nan)
        return (
            self.length(default, ACROSS) if math.isnan(x) else x,
            self.length(default, DOWN) if math.isnan(y) else y,
        )

    def within(self, matrix: Floats) -> Place:
        """With one more transform."""
        return self._replace(matrix=self.matrix @ matrix)


@dataclass(eq=False, slots=True)
class Mark:
    """A fill or a stroke."""

    lines: list[Floats]  # in the element's own units
    paint: Paint
    place: Place
    width: float | None = None  # of a stroke, in the same units
    is_line: bool = False  # a stroke that the pen draws in one pass
    is_edged: bool = False  # a fill that has a stroke round it
    clip: Geometry = None
    effects: tuple[Effect, ...] = ()  # from the outermost
    shape: Geometry = None  # the area before its clip, once that is known

    @property
    def thickness(self) -> float:
        """The stroke's width in millimetres."""
        return (self.width or 0) * scale_of(self.place.matrix)

    @property
    def alpha(self) -> float:
        """The paint's, times the opacity of the groups round it."""
        if not self.effects:
            return self.paint.alpha
        return self.paint.alpha * math.prod(effect.opacity for effect in self.effects)

    @property
    def is_solid(self) -> bool:
        """Whether it hides what its own group painted before."""
        shading = self.paint.shading
        return self.paint.alpha > OPAQUE and (shading is None or shading.is_opaque)

    @property
    def varies(self) -> bool:
        """Whether its colour or its alpha changes from place to place."""
        return bool(self.paint.shading or any(one.mask is not None for one in self.effects))

    @property
    def blends(self) -> bool:
        """Whether it mixes with what is beneath in another way than by covering it."""
        return any(effect.blend != "normal" for effect in self.effects)

    @property
    def has_edge(self) -> bool:
        """What comes out of a filter has none: its area is only a box round it."""
        return self.paint.shading is None or self.paint.shading.kind != "filter"

    def paths(self) -> list[Floats]:
        return [moved(line, self.place.matrix) for line in self.lines]

    def area(self) -> Geometry:
        """The paper that it covers."""
        if self.shape is None:
            is_fill = self.width is None
            rule = self.place.style["fill-rule"]
            self.shape = filled(self.paths(), rule) if is_fill else self._stroked()
        if self.clip is None or self.clip.covers(self.shape):
            return self.shape
        return polygonal(self.shape.intersection(self.clip))[0]

    def _stroked(self) -> Geometry:
        style = self.place.style
        stroke = Stroke(
            width=self.width or 0,
            cap={"round": "round", "square": "square"}.get(style["stroke-linecap"], "flat"),
            join={"round": "round", "bevel": "bevel"}.get(style["stroke-linejoin"], "mitre"),
            mitre_limit=limit if (limit := length(style["stroke-miterlimit"])) >= 1 else 4,
            sides=int(np.clip(CAP_SIDES * self.thickness**0.5, CAP_SIDES, MOST_CAP_SIDES)),
        )
        return polygonal(placed(stroked(self.lines, stroke), self.place.matrix))[0]


def filled(lines: list[Floats], rule: str) -> Geometry:
    """The area inside lines, by the rule `evenodd` or `nonzero`."""
    rings = [line for line in lines if len(line) > 2]
    if not rings:
        return shapely.Polygon()
    if len(rings) == 1 and (simple := shapely.polygons(rings[0])).is_valid:
        return simple
    return wound(Paths.of(rings), rule == "evenodd")


def placed(geometry: Geometry, matrix: Floats) -> Geometry:
    """Geometry moved by a 3 × 3 matrix."""
    return shapely.transform(geometry, lambda points: moved(points, matrix))


def rectangle(matrix: Floats, x: float, y: float, width: float, height: float) -> Geometry:
    """A rectangle in user units, as an area on the page."""
    if not (width > 0 and height > 0):
        return shapely.Polygon()
    return placed(shapely.box(x, y, x + width, y + height), matrix)


def clipped(marks: list[Mark], area: Geometry) -> list[Mark]:
    """The same marks, which now show only within an area of the page."""
    shapely.prepare(area)
    # Marks that shared a clip still do. The old clip is kept too, so that its id stays its own.
    clips = {id(None): (None, area)}
    for mark in marks:
        if id(old := mark.clip) not in clips:
            new = old if area.covers(old) else polygonal(old.intersection(area))[0]
            clips[id(old)] = old, new
        mark.clip = clips[id(old)][1]
    return [mark for mark in marks if not mark.clip.is_empty]


def grouped(marks: list[Mark], effect: Effect) -> list[Mark]:
    """The same marks, now inside an effect."""
    if len(marks) == 1 and not marks[0].effects and effect.blend == "normal" and not effect.mask:
        marks[0].paint = marks[0].paint._replace(alpha=marks[0].paint.alpha * effect.opacity)
        return marks
    for mark in marks:
        mark.effects = (effect, *mark.effects)
    return marks
