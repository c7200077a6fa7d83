"""Marks: what a file paints, in order, in millimetres on the page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.geometry.areas import polygonal, wound
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.paths import Paths
from plotart.svgart.reading.matrices import moved, placed, scale_of
from plotart.svgart.reading.strokes import Stroke, stroked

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


BLACK = Paint("#000000")


@dataclass(frozen=True, eq=False)
class Effect:
    """A group that is painted apart, and then laid on what is beneath."""

    opacity: float = 1.0
    blend: str = "normal"
    mask: Sequence[Mark] | None = None
    mask_type: str = "luminance"


@dataclass(eq=False, slots=True)
class Mark:
    """A fill or a stroke."""

    lines: list[Floats]  # in the element's own units
    paint: Paint
    matrix: Floats  # from those units to the page
    groups: tuple[Element, ...] = ()  # those round it, from the outermost
    stroke: Stroke | None = None  # None for a fill
    is_even_odd: bool = False  # a fill's rule
    is_line: bool = False  # a stroke that the pen draws in one pass
    is_edged: bool = False  # a fill that has a stroke round it
    words: str = ""  # what it says, if it is text in a stand-in font
    clip: Geometry = None
    effects: tuple[Effect, ...] = ()  # from the outermost
    shape: Geometry = None  # the area before its clip, once that is known

    @property
    def thickness(self) -> float:
        """A stroke's width in millimetres. 0 for a fill."""
        return self.stroke.width * scale_of(self.matrix) if self.stroke else 0.0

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

    @property
    def is_opaque(self) -> bool:
        """Whether it hides everything that was painted before it."""
        return self.is_solid and not self.effects

    def paths(self) -> list[Floats]:
        """Its lines, on the page."""
        return [moved(line, self.matrix) for line in self.lines]

    def area(self) -> Geometry:
        """The paper that it covers."""
        if self.shape is None and self.stroke:
            self.shape = self._stroked(self.stroke)
        elif self.shape is None:
            self.shape = _filled(self.paths(), self.is_even_odd)
        if self.clip is None or self.clip.covers(self.shape):
            return self.shape
        return polygonal(self.shape.intersection(self.clip))[0]

    def is_within(self, window: Geometry) -> bool:
        """Whether a convex area surely holds all of it. It is quick, and may say no in doubt."""
        if not self.lines or not self.has_edge:
            return False
        reach = 0.0
        if stroke := self.stroke:
            spike = max(stroke.mitre_limit * (stroke.join == "mitre"), 2**0.5)
            reach = stroke.width / 2 * spike * math.hypot(*self.matrix[:2, :2].flat)
        points = np.concatenate(self.paths())
        return bool(window.covers(shapely.box(*points.min(0) - reach, *points.max(0) + reach)))

    def _stroked(self, stroke: Stroke) -> Geometry:
        sides = int(np.clip(CAP_SIDES * self.thickness**0.5, CAP_SIDES, MOST_CAP_SIDES))
        return polygonal(placed(stroked(self.lines, stroke._replace(sides=sides)), self.matrix))[0]


def _filled(lines: list[Floats], is_even_odd: bool) -> Geometry:
    rings = [line for line in lines if len(line) > 2]
    if not rings:
        return shapely.Polygon()
    if len(rings) == 1 and (simple := shapely.polygons(rings[0])).is_valid:
        return simple
    return wound(Paths.of(rings), is_even_odd)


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
