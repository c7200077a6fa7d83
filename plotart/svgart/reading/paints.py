"""What a fill or a stroke is painted with: a colour or a gradient."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

import numpy as np
import shapely

from plotart.drawing.color import rgb
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.shapes import regular
from plotart.svgart.reading import values
from plotart.svgart.reading.marks import BLACK, OPAQUE, Paint, Shading
from plotart.svgart.reading.matrices import placed, placing, rectangle, scale_of
from plotart.svgart.reading.place import ACROSS, DIAGONAL, DOWN, ElementPlace, Server
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import length, matrix_text, share

GRADIENTS = ("linearGradient", "radialGradient")
# Each gradient's lengths, with their defaults. A focus is at the centre unless it says otherwise.
GEOMETRY = {
    "linearGradient": {"x1": "0", "y1": "0", "x2": "100%", "y2": "0"},
    "radialGradient": {"cx": "50%", "cy": "50%", "r": "50%", "fx": "", "fy": "", "fr": "0"},
}
RING = regular(256)
STEP_REACH = 1000  # a gradient's lengths: far enough to cross any shape
EFFECT_REGION = {"x": "-10%", "y": "-10%", "width": "120%", "height": "120%"}


class UserBox(NamedTuple):
    """A rectangle in user units."""

    x: float
    y: float
    width: float
    height: float

    def area(self, matrix: Floats) -> Geometry:
        return rectangle(matrix, *self)


def region_of(
    own: Style, units: str | None, place: ElementPlace, box: Floats, defaults: Style = EFFECT_REGION
) -> UserBox:
    """The rectangle of a mask, filter or pattern. `box` is the bounding box of what uses it."""
    given = defaults | own
    if units == "userSpaceOnUse":
        return UserBox(*place.pair(given, "x", "y"), *place.pair(given, "width", "height"))
    x, y, width, height = (length(given.get(name)) for name in UserBox._fields)
    (wide, _, left), (_, tall, top), _ = box.tolist()
    return UserBox(left + x * wide, top + y * tall, width * wide, height * tall)


def inherited(scene: Scene, element: Element, *tags: str) -> tuple[Style, Element]:
    """A gradient, pattern or filter borrows what it lacks from the one that its href names.

    Returns its attributes, and the element that has its children.
    """
    chain: dict[Element, Style] = {}
    link: Element | None = element
    while link is not None and link.tag in tags and link not in chain:
        chain[link] = scene.cascade.in_place(link)[0]
        link = scene.ids.get(link.get("href", "").strip())
    attributes = {
        name: value
        for one, own in reversed(chain.items())
        for name, value in own.items()
        if one.tag == element.tag or name not in GEOMETRY.get(element.tag, ())
    }
    holders = (one for one in chain if any(part.tag not in ("title", "desc") for part in one))
    return attributes, next(holders, element)


def own_transform(own: Style, name: str, place: ElementPlace) -> Floats:
    """A gradient's or a pattern's. One that would flatten it is ignored."""
    frame = placing(0, 0, *place.viewport)
    matrix = values.transform_about(own.get(name), own.get("transform-origin", "0 0"), frame)
    return matrix if scale_of(matrix) > 0 else np.eye(3)


def plain(text: str, style: Style) -> Paint | None:
    """A CSS colour, for an element of this style."""
    found = values.color(style["color"] if text.strip().lower() == "currentcolor" else text)
    return Paint(*found) if found else None


def paint_of(
    scene: Scene, which: str, place: ElementPlace, box: Callable[[], Floats]
) -> Paint | Server | None:
    """An element's `fill` or `stroke`, before its opacity. `box` gives its bounding box."""
    text = place.style[which]
    if text == "none":
        return None
    if text.startswith("context-"):
        return place.context.get(text.removeprefix("context-"))
    if text[:4].lower() != "url(":
        return plain(text, place.style)
    fallback = text.partition(")")[2].strip()
    if (server := scene.find(text, "pattern", *GRADIENTS)) is None:
        scene.notes.left_out["paint that is missing or in another file"] += not fallback
        return plain(fallback, place.style)
    bounds = box()
    if scale_of(bounds) == 0:
        own = inherited(scene, server, "pattern", *GRADIENTS)[0]
        if own.get("gradientUnits", own.get("patternUnits")) != "userSpaceOnUse":
            what = "gradient or pattern on a shape with no width or no height"
            scene.notes.left_out[what] += not fallback and which == "stroke"
            return plain(fallback, place.style)
    return Server(server, place, bounds)


def gradient(scene: Scene, server: Server) -> Paint | None:
    """A plain colour, if that is all that it shows."""
    own, holder = inherited(scene, server.element, *GRADIENTS)
    stops = [scene.cascade.in_place(stop) for stop in holder.findall("stop")]
    if not stops:
        scene.notes.left_out["gradient with no stops"] += 1
        return None
    paints = []
    for declared, style in stops:
        paint = plain(declared.get("stop-color", ""), style) or BLACK
        paints.append(paint._replace(alpha=paint.alpha * share(declared.get("stop-opacity"))))

    place, tag = server.place, server.element.tag
    if own.get("gradientUnits") != "userSpaceOnUse":
        place = place.within(server.box)._replace(viewport=(1, 1))
    sizes: dict[str, float] = {}
    for name, default in GEOMETRY[tag].items():
        axis = ACROSS if "x" in name else DOWN if "y" in name else DIAGONAL
        usual = place.length(default, axis) if default else sizes[f"c{name[1]}"]
        sizes[name] = place.length(own.get(name), axis, usual)
    if len(set(paints)) == 1 or sizes.get("r", 1) <= 0:
        return paints[-1]

    matrix = place.matrix @ own_transform(own, "gradientTransform", place)
    offsets = np.maximum.accumulate([share(declared.get("offset", "0")) for declared, _ in stops])
    jumps = {
        b
        for (a, b), two in zip(pairwise(offsets), pairwise(paints))
        if a == b and len(set(two)) > 1
    }
    spread = own.get("spreadMethod", "")
    element = Element(
        tag,
        {name: str(size) for name, size in sizes.items()},
        gradientUnits="userSpaceOnUse",
        gradientTransform=matrix_text(matrix),
        spreadMethod=spread if spread in ("reflect", "repeat") else "pad",
    )
    for offset, paint in zip(offsets, paints):
        look = {"stop-color": paint.color, "stop-opacity": str(paint.alpha)}
        SubElement(element, "stop", look, offset=str(offset))
    colors = [paint.color for paint in paints if paint.alpha > 0] or [BLACK.color]
    is_opaque = all(paint.alpha > OPAQUE for paint in paints)
    darkest = min(colors, key=lambda color: rgb(color).sum())
    steps = placed(_steps(sizes, sorted(jumps)), matrix) if jumps else None
    return Paint(darkest, shading=Shading("gradient", [element], colors, is_opaque, steps=steps))


def _steps(sizes: dict[str, float], offsets: list[float]) -> Geometry:
    """The lines on which a gradient is at these offsets, in its own units."""
    shares = np.array(offsets)[:, None]
    if "r" in sizes:
        inner, outer = (
            [sizes[name] for name in names] for names in (("fx", "fy", "fr"), ("cx", "cy", "r"))
        )
        circles = inner + shares * np.subtract(outer, inner)
        return shapely.multilinestrings(circles[:, None, :2] + circles[:, None, 2:] * RING)
    start, end = ([sizes[f"x{at}"], sizes[f"y{at}"]] for at in "12")
    way = np.subtract(end, start)
    across = np.outer([-STEP_REACH, STEP_REACH], [-way[1], way[0]])
    return shapely.multilinestrings((start + shares * way)[:, None] + across)
