"""Marks: what a file paints, in order, in millimetres on the page."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from plotart.files.readart.paints import Paint
from plotart.files.readart.styles import Style
from plotart.files.readart.values import length, moved, scale_of
from plotart.geometry.areas import wound
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.paths import Paths


class Place(NamedTuple):
    """What an element's ancestors do to it."""

    matrix: Floats
    viewport: tuple[float, float]
    style: Style
    opacity: float = 1.0
    clip: Geometry = None
    layer: tuple[int, str] = (
        0,
        "",
    )  # the place in paint order and the label of its top-level group
    depth: int = 0
    is_stencil: bool = False  # only its shape matters, as in a clip path


@dataclass
class Mark:
    """A fill or a stroke."""

    lines: list[Floats]  # in the element's own units
    paint: Paint
    place: Place
    width: float | None = None  # of a stroke, in the same units
    is_text: bool = False
    is_edged: bool = False  # a fill that has a stroke round it

    @property
    def thickness(self) -> float:
        return (self.width or 0) * scale_of(self.place.matrix)

    def paths(self) -> list[Floats]:
        return [moved(line, self.place.matrix) for line in self.lines]

    def area(self) -> Geometry:
        """The paper that it covers."""
        style = self.place.style
        if self.width is None:
            area = filled(self.paths(), style["fill-rule"])
        else:
            cap = {"round": "round", "square": "square"}.get(style["stroke-linecap"], "flat")
            join = {"round": "round", "bevel": "bevel"}.get(style["stroke-linejoin"], "mitre")
            limit = max(length(style["stroke-miterlimit"], default=4), 1)
            sides = int(np.clip(3 * self.thickness**0.5, 3, 64))
            pen = {"quad_segs": sides, "cap_style": cap, "join_style": join, "mitre_limit": limit}
            area = shapely.buffer(Paths.of(self.lines).geometry(), self.width / 2, **pen)
            area = shapely.transform(area, lambda points: moved(points, self.place.matrix))
            area = area if area.is_valid else area.buffer(0)
        return area if self.place.clip is None else area.intersection(self.place.clip)


def filled(lines: list[Floats], rule: str) -> Geometry:
    rings = [line for line in lines if len(line) > 2]
    if not rings:
        return shapely.Polygon()
    if len(rings) == 1 and (simple := shapely.polygons(rings[0])).is_valid:
        return simple
    return wound(Paths.of(rings), rule == "evenodd")
