"""Markers: arrowheads and dots at a path's corners."""

import cmath
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from plotart.geometry.paths import CHORD_ERROR
from plotart.svgart.reading import values
from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.matrices import placing, rectangle, turning
from plotart.svgart.reading.outlines import outline
from plotart.svgart.reading.pathdata import ShapeLines
from plotart.svgart.reading.place import ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.styles import Style

TANGENT_ERROR = CHORD_ERROR / 400  # mm: chords this near a curve give its direction


class Vertex(NamedTuple):
    point: complex
    angle: float  # of the path there, in radians


def has_markers(style: Style) -> bool:
    return not style["marker-start"] == style["marker-mid"] == style["marker-end"] == "none"


def marker_marks(scene: Scene, tag: str, own: Style, place: ElementPlace) -> list[Mark]:
    """The markers of a shape, from its start to its end."""
    corners = _corners(outline(tag, own, place, TANGENT_ERROR))
    marks = []
    for where, some in (("start", corners[:1]), ("mid", corners[1:-1]), ("end", corners[-1:])):
        if (text := place.style[f"marker-{where}"]) == "none":
            continue
        if (marker := scene.find(text, "marker")) is None:
            scene.notes.left_out["marker that is missing or in another file"] += 1
            continue
        for corner in some:
            marks += _marker(scene, marker, place, corner, where == "start")
    return marks


def _marker(
    scene: Scene, marker: Element, place: ElementPlace, corner: Vertex, is_start: bool
) -> list[Mark]:
    own = scene.cascade.in_place(marker)[0]
    size = place.pair(own, "markerWidth", "markerHeight", "3")
    scale = place.length(place.style["stroke-width"], default=1)
    scale = 1 if own.get("markerUnits") == "userSpaceOnUse" else scale
    if min(*size, scale) <= 0:
        return []
    orient = own.get("orient", "0").strip()
    angle = corner.angle if orient.startswith("auto") else values.angle(orient)
    if orient == "auto-start-reverse" and is_start:
        angle += cmath.pi
    box = values.view_box(own.get("viewBox")) or [0, 0, *size]
    fitting = values.fitting(box, *size, own.get("preserveAspectRatio"))
    anchor = list(place.pair(own, "refX", "refY"))
    for axis, name in enumerate(("refX", "refY")):
        if own.get(name) in values.SIDES:
            anchor[axis] = box[axis] + values.length(values.SIDES[own[name]], box[axis + 2])
    x, y, _ = fitting @ [*anchor, 1]
    at_corner = placing(corner.point.real, corner.point.imag, scale) @ turning(angle)
    frame = place.within(at_corner @ placing(-x, -y))
    marks = scene.visit_source(marker, frame.within(fitting))
    if own.get("overflow") in ("visible", "auto"):
        return marks
    return scene.framed(marks, rectangle(frame.matrix, 0, 0, *size), frame._replace(is_copy=True))


def _corners(shape: ShapeLines) -> list[Vertex]:
    """At a bend, the direction is halfway between the way in and the way out."""
    found = []
    for index, line in enumerate(shape.lines):
        points = (line[:, 0] + 1j * line[:, 1]).tolist()
        ways_in, ways_out = _ways(points), [-way for way in _ways(points[::-1])[::-1]]
        if points[0] == points[-1]:
            ways_in[0], ways_out[-1] = ways_in[-1], ways_out[0]
        for at in shape.corners[index] if shape.corners else range(len(points)):
            way_in, way_out = ways_in[at] or ways_out[at] or 1, ways_out[at] or ways_in[at] or 1
            angle = cmath.phase(way_in) + cmath.phase(way_out / way_in) / 2
            found.append(Vertex(points[at], angle))
    return found


def _ways(points: list[complex]) -> list[complex]:
    """The last step that moved, up to each point. 0 if there was none."""
    ways = [0j]
    for before, after in pairwise(points):
        ways.append(after - before or ways[-1])
    return ways
