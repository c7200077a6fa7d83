"""What an element does to all that it paints: filter, clip, mask, opacity and blend."""

import functools
from collections.abc import Callable
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.geometry.areas import polygonal, union_of
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.occlusion import visible_areas
from plotart.svgart.reading.filters import filtered
from plotart.svgart.reading.limits import EFFECTS
from plotart.svgart.reading.marks import OPAQUE, Effect, Mark, clipped, grouped
from plotart.svgart.reading.matrices import scale_of
from plotart.svgart.reading.paints import region_of
from plotart.svgart.reading.place import ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import share

PROPERTIES = {"filter", "clip-path", "mask", "opacity", "mix-blend-mode", "isolation", "clip"}
BLENDS = {
    "multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn",
    "hard-light", "soft-light", "difference", "exclusion", "hue", "saturation", "color",
    "luminosity",
}  # fmt: skip
CLEAR = 0.01  # the alpha below which nothing shows
Box = Callable[[], Floats]  # gives the element's bounding box, which takes work to find


def with_effects(
    scene: Scene, element: Element, own: Style, place: ElementPlace, marks: list[Mark]
) -> list[Mark]:
    """An element's marks, after its effects."""
    if PROPERTIES.isdisjoint(own) or place.purpose == "measure":
        return marks
    asked = {name: own[name].strip() for name in PROPERTIES & own.keys()}
    asked = {name: value for name, value in asked.items() if value not in ("none", "")}
    if not asked.keys().isdisjoint(("filter", "clip-path", "mask")):
        scene.count(EFFECTS, place)
    box = functools.cache(lambda: scene.bounding_box(element, own, place))
    if "filter" in asked and place.purpose == "paint":
        marks = filtered(scene, asked["filter"], place, box(), marks)
    if "clip-path" in asked and (area := _clip(scene, asked["clip-path"], place, box)) is not None:
        marks = clipped(marks, area)
    scene.notes.left_out["clip property"] += asked.get("clip", "auto") != "auto"
    if place.purpose == "clip":
        return marks
    if "mask" in asked:
        marks = _masked(scene, asked["mask"], place, box, marks)

    opacity, blend = share(asked.get("opacity")), asked.get("mix-blend-mode", "normal")
    if blend not in BLENDS:
        scene.notes.left_out[f"blend mode {blend[:20]}"] += blend != "normal"
        blend = "normal"
    isolates = asked.get("isolation") == "isolate" and any(mark.blends for mark in marks)
    if opacity <= OPAQUE or blend != "normal" or isolates:
        return grouped(marks, Effect(opacity, blend))
    return marks


def _clip(scene: Scene, text: str, place: ElementPlace, box: Box) -> Geometry:
    """The area that a `clip-path` lets through, or None if it cannot be applied."""
    if (source := scene.find(text, "clipPath")) is None:
        scene.notes.left_out["clip path that is missing, a CSS shape or in another file"] += 1
        return None
    own, style = scene.cascade.in_place(source)
    inner = place._replace(style=style, purpose="clip", is_copy=True)
    inner = inner.within(scene.transform(source, own, inner))
    if own.get("clipPathUnits") == "objectBoundingBox":
        inner = inner.within(box())
    key = (source, inner.matrix.tobytes())
    if key not in scene.clips:
        marks = scene.visit_all(source, inner) if scale_of(inner.matrix) > 0 else []
        scene.clips[key] = union_of([mark.area() for mark in marks])
    if own.get("clip-path", "none") != "none":
        more = _clip(scene, own["clip-path"], place, box)
        if more is not None:
            return polygonal(scene.clips[key].intersection(more))[0]
    return scene.clips[key]


def _masked(
    scene: Scene, text: str, place: ElementPlace, box: Box, marks: list[Mark]
) -> list[Mark]:
    if (source := scene.find(text, "mask")) is None:
        scene.notes.left_out["mask that is missing or in another file"] += 1
        return marks
    if source in place.sources:
        scene.notes.fault(source, "it refers to itself, and is left out there")
        return marks
    own = scene.cascade.in_place(source)[0]
    region = region_of(own, own.get("maskUnits"), place, box()).area(place.matrix)
    inner = place.within(box()) if own.get("maskContentUnits") == "objectBoundingBox" else place
    content = scene.visit_source(source, inner) if scale_of(inner.matrix) > 0 else []
    content = clipped(content, region)
    if own.get("mask", "none") != "none":
        masking = place._replace(sources=(*place.sources, source))
        marks = _masked(scene, own["mask"], masking, box, marks)

    areas = polygonal([mark.area() for mark in content])
    by_alpha = own.get("mask-type", "").strip() == "alpha"
    colors = np.array(["#ffffff" if by_alpha else mark.paint.color for mark in content], str)
    is_flat = all(mark.is_opaque and not mark.varies for mark in content)
    if is_flat and np.isin(colors, ["#ffffff", "#000000"]).all():  # a hard mask is only a clip
        white, depths = colors == "#ffffff", np.arange(len(content))
        open_to = visible_areas(areas[white], areas[~white], depths[white], depths[~white])
        return clipped(marks, union_of(open_to))
    marks = clipped(marks, union_of(areas[~shapely.is_empty(areas)]))
    scene.notes.left_out["mask in linear RGB"] += own.get("color-interpolation") == "linearRGB"
    if not scene.plot.has_tone:
        scene.notes.left_out["soft mask (taken as a clip)"] += 1
        return marks
    return grouped(marks, Effect(mask=content, mask_type="alpha" if by_alpha else "luminance"))
