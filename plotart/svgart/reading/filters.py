"""Filters, copied for the renderer with nothing in them that names a file or a URL."""

import re
from dataclasses import replace
from itertools import product
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.geometry.arrays import Floats
from plotart.svgart.reading.images import bitmap, embedded
from plotart.svgart.reading.marks import BLACK, Mark, Paint, Shading, clipped
from plotart.svgart.reading.matrices import scale_of
from plotart.svgart.reading.paints import UserBox, inherited, plain, region_of
from plotart.svgart.reading.place import ACROSS, DOWN, ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.values import NUMBER, length, share

# Only these attributes reach the renderer. None of them can hold a reference.
ATTRIBUTES = set(
    """x y width height result in in2 mode type values tableValues slope intercept amplitude
    exponent offset operator k1 k2 k3 k4 order kernelMatrix divisor bias targetX targetY edgeMode
    preserveAlpha surfaceScale diffuseConstant specularConstant specularExponent scale
    xChannelSelector yChannelSelector dx dy stdDeviation radius baseFrequency numOctaves seed
    stitchTiles azimuth elevation z pointsAtX pointsAtY pointsAtZ limitingConeAngle
    preserveAspectRatio""".split()  # noqa: SIM905
)
FUNCTIONS = {
    "blur", "brightness", "contrast", "drop-shadow", "grayscale", "hue-rotate", "invert",
    "opacity", "saturate", "sepia",
}  # fmt: skip
_PRIMITIVE = re.compile("fe[A-Za-z]+")
REACH = 10  # viewports round an element, beyond which its filter is cut off
_CALL = re.compile(r"([\w-]+)\(((?:[^()]|\([^()]*\))*)\)")
FUNCTION_REGION = {"x": "-50%", "y": "-50%", "width": "200%", "height": "200%"}
SIDES = {"x": ACROSS, "y": DOWN, "width": ACROSS, "height": DOWN}
UNKNOWN_INPUTS = {"BackgroundImage", "BackgroundAlpha", "FillPaint", "StrokePaint"}
MOST_OCTAVES = 10  # of noise; more are finer than a pixel


def filtered(
    scene: Scene, text: str, place: ElementPlace, box: Floats, marks: list[Mark]
) -> list[Mark]:
    """One mark for what comes out of a `filter`, and copies of the marks that can stay exact.

    `box` is the bounding box of the filtered element.
    """
    left_out = scene.notes.left_out
    if not scene.plot.has_tone:
        left_out["filter (only --draw painted shows it)"] += 1
        return marks
    filters, regions = [], []
    for call in _CALL.finditer(text):
        if (source := scene.find(call[0], "filter")) is not None:
            own, holder = inherited(scene, source, "filter")
            region = _near(region_of(own, own.get("filterUnits"), place, box), place, box)
            copy = Element("filter", {name: str(size) for name, size in region._asdict().items()})
            copy.set("filterUnits", "userSpaceOnUse")
            copy.extend(_copy(scene, one) for one in holder if _PRIMITIVE.fullmatch(one.tag))
            if own.get("primitiveUnits") == "objectBoundingBox":
                copy.set("primitiveUnits", "objectBoundingBox")
            else:  # the renderer's viewport is not the file's, so it cannot work out percentages
                for one, (name, axis) in product(copy, SIDES.items()):
                    if name in one.attrib:
                        one.set(name, str(place.length(one.get(name), axis)))
        elif call[1] in FUNCTIONS and "url" not in call[2].lower():
            region = region_of({}, None, place, box, FUNCTION_REGION)
            color = (plain("currentColor", place.style) or BLACK).color
            copy = Element("function", name=call[1], call=call[0], color=color)
        else:
            left_out["filter that is missing or in another file"] += 1
            continue
        filters.append(copy)
        regions.append(region.area(place.matrix))
    if not filters:
        return marks
    if (area := shapely.union_all(regions)).is_empty:
        left_out["shape whose filter has no size"] += bool(marks)
        return []

    # A line that went through the renderer would come back as a smear of hatching.
    lines = [mark for mark in marks if mark.is_line]
    if all(map(_only_adds_beneath, filters)):
        exact = [mark for mark in marks if mark.is_line or mark.is_opaque]
    elif _blur(filters) * scale_of(place.matrix) > scene.plot.nib / 2:
        exact = lines = []
    else:
        left_out["filter on a line (drawn plain)"] += len(lines)
        exact = lines
    content = [mark for mark in marks if not (lines and mark.is_line)]
    colors = [one.get("flood-color", "") for copy in filters for one in copy.iter()]
    colors += [color for mark in content for color in mark.paint.colors]
    colors = [color for color in colors if color]
    shading = Shading("filter", filters, colors, content=content, matrix=place.matrix)
    output = Mark([], Paint(BLACK.color, shading=shading), place.matrix, place.groups, shape=area)
    return [output] * (bool(content) or not marks) + clipped([replace(one) for one in exact], area)


def _near(region: UserBox, place: ElementPlace, box: Floats) -> UserBox:
    """The renderer draws nothing for a region that is boundless, as some files make theirs."""
    reach = REACH * max(*place.viewport, box[0, 0], box[1, 1])
    corners = np.clip(
        [region[:2], np.add(region[:2], region[2:])], box[:2, 2] - reach, box[:2, 2] + reach
    )
    return UserBox(*corners[0], *(corners[1] - corners[0]))


def _copy(scene: Scene, primitive: Element) -> Element:
    own, style = scene.cascade.in_place(primitive)
    copy = Element(primitive.tag, {name: own[name] for name in own if name in ATTRIBUTES})
    for name in UNKNOWN_INPUTS & {own.get("in", ""), own.get("in2", "")}:
        scene.notes.left_out[f"filter's {name}"] += 1
    is_linear = style["color-interpolation-filters"] == "linearRGB"
    copy.set("color-interpolation-filters", "linearRGB" if is_linear else "sRGB")
    if primitive.tag in ("feFlood", "feDropShadow"):
        paint = plain(own.get("flood-color", ""), style) or BLACK
        copy.set("flood-color", paint.color)
        copy.set("flood-opacity", str(paint.alpha * share(own.get("flood-opacity"))))
    elif light := plain(own.get("lighting-color", ""), style):
        copy.set("lighting-color", light.color)
    elif "numOctaves" in own:
        copy.set("numOctaves", str(int(min(length(own["numOctaves"], default=1), MOST_OCTAVES))))
    elif primitive.tag == "feImage":
        if picture := bitmap(embedded(own.get("href", "")) or b""):
            copy.set("href", picture.address)
        else:
            scene.notes.left_out["filter's image that is no embedded bitmap"] += 1
    copy.extend(_copy(scene, one) for one in primitive if _PRIMITIVE.fullmatch(one.tag))
    return copy


def _only_adds_beneath(one: Element) -> bool:
    """Whether a filter ends by laying its input, unchanged, over a shadow or a glow."""
    if not len(one):
        return one.get("name") == "drop-shadow"
    last = one[-1]
    if last.tag == "feMerge":
        return len(last) > 0 and last[-1].get("in") == "SourceGraphic"
    lays_over = (
        last.tag == "feDropShadow"
        or (last.tag == "feBlend" and last.get("mode", "normal") == "normal")
        or (last.tag == "feComposite" and last.get("operator", "over") == "over")
    )
    return lays_over and last.get("in", "SourceGraphic" * (len(one) == 1)) == "SourceGraphic"


def _blur(filters: list[Element]) -> float:
    """The widest blur in filters, as a standard deviation in user units."""
    texts = [one.get("call", "") for one in filters if one.get("name") == "blur"]
    texts += [
        blur.get("stdDeviation", "") for one in filters for blur in one.iter("feGaussianBlur")
    ]
    return max((float(number) for text in texts for number in NUMBER.findall(text)), default=0)
