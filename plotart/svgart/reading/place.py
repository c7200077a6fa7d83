"""ElementPlace: where an element stands in the file, and what it inherits there."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from plotart.geometry.arrays import Floats
from plotart.svgart.reading.marks import BLACK, Mark, Paint
from plotart.svgart.reading.strokes import Stroke
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import length, words

ACROSS, DOWN, DIAGONAL = range(3)  # which size of the viewport a percentage is of
CAPS = {"round": "round", "square": "square"}  # SVG's names, and shapely's
JOINS = {"round": "round", "bevel": "bevel"}
USUAL_MITRE_LIMIT = 4


class Server(NamedTuple):
    """A gradient or pattern, with the element that it paints."""

    element: Element
    place: ElementPlace
    box: Floats  # the matrix from the unit square to that element's bounding box


class ElementPlace(NamedTuple):
    """What an element's ancestors do to it."""

    matrix: Floats
    viewport: tuple[float, float]
    style: Style
    units: Mapping[str, float]  # the pixels in each
    groups: tuple[Element, ...] = ()  # those round it, from the outermost
    sources: tuple[Element, ...] = ()  # the masks, patterns and markers that it is part of
    context: Mapping[str, Paint | Server | None] = {}  # for context-fill and context-stroke
    purpose: Literal["paint", "clip", "measure"] = "paint"
    is_copy: bool = False  # it is reached through a reference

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

    def within(self, matrix: Floats) -> ElementPlace:
        """With one more transform."""
        return self._replace(matrix=self.matrix @ matrix)

    def fill(self, lines: list[Floats], paint: Paint = BLACK) -> Mark:
        """The mark that fills these lines here."""
        rule = self.style["fill-rule" if self.purpose == "paint" else "clip-rule"]
        return Mark(lines, paint, self.matrix, self.groups, is_even_odd=rule == "evenodd")

    def stroke(self, lines: list[Floats], width: float) -> Mark:
        """The mark that strokes these lines here, not yet painted. `width` is in user units."""
        cap = CAPS.get(self.style["stroke-linecap"], "flat")
        join = JOINS.get(self.style["stroke-linejoin"], "mitre")
        limit = length(self.style["stroke-miterlimit"])
        stroke = Stroke(width, cap, join, limit if limit >= 1 else USUAL_MITRE_LIMIT)
        return Mark(lines, BLACK, self.matrix, self.groups, stroke)
