"""The colours that a renderer shows for marks.

resvg never sees the user's file. It gets a new one, written from the marks, whose only references
are to its own parts and to pixels that were decoded and encoded again here.
"""

import io
import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import resvg_py
import shapely
from PIL import Image

from plotart.errors import PlotartError
from plotart.geometry.arrays import Bounds, Geometry
from plotart.geometry.paths import Paths
from plotart.svgart.reading.marks import Effect, Mark, Shading
from plotart.svgart.reading.matrices import placing, scale_of
from plotart.svgart.reading.values import NUMBER, matrix_text
from plotart.tone.raster import Raster

MOST_PIXELS = 3_000_000
LONGEST = 30_000  # pixels along two sides
MOST_WORK = 1e8  # pixels that all the filters may go over
PAINTING = 0.3  # of a filter's work, for each pixel of a shape
DEEPEST = 32  # groups within groups; far deeper ones overflow resvg's stack
WAY_OUT = "use --draw outlines"
WIDEST_MORPHOLOGY = 8  # pixels of radius; its time grows with the square
TILE = 1000  # units across a pattern's tile


def rendered(
    marks: Sequence[Mark],
    bounds: Bounds,
    pixel: float,
    smooth: bool = False,
    most: float = MOST_PIXELS,
) -> Raster:
    """Marks on clear film, as bytes of red, green, blue and alpha.

    Pixels are `pixel` mm wide, or wider if there would be more than `most`. Unless `smooth`, an
    edge passes between pixels, so that no pixel mixes two shapes.
    """
    left, top, right, bottom = bounds
    root = Element("svg", {"fill-rule": "evenodd"}, xmlns="http://www.w3.org/2000/svg")
    writer = _Writer(SubElement(root, "defs"), bounds)
    writer.write(root, marks)
    width, height = right - left, bottom - top
    pixel = max(pixel, math.sqrt(width * height / most), (width + height) / LONGEST)
    pixel = max(pixel, writer.finest, math.sqrt(writer.work / MOST_WORK))
    columns, rows = (max(math.ceil(side / pixel - 1e-6), 1) for side in (width, height))
    root.attrib |= {"width": str(columns), "height": str(rows)}
    root.set("viewBox", f"{left} {top} {columns * pixel} {rows * pixel}")
    try:
        png = resvg_py.svg_to_bytes(
            tostring(root, "unicode"),
            skip_system_fonts=True,
            dpi=96,
            shape_rendering="geometric_precision" if smooth else "crisp_edges",
        )
    except BaseException as error:  # a panic in Rust is no Exception, and cannot be imported
        if type(error).__name__ not in ("ValueError", "PanicException"):
            raise
        raise PlotartError(f"cannot shade this file ({error}); {WAY_OUT}") from None
    with Image.open(io.BytesIO(png)) as image:
        pixels = np.asarray(image.convert("RGBA"))
    return Raster(pixels, (left, top, left + columns * pixel, top + rows * pixel))


class _Writer:
    def __init__(self, defs: Element, bounds: Bounds) -> None:
        self.defs, self.bounds = defs, bounds
        self.deepest = 0  # groups within groups
        self.work = 0.0  # mm² that filters go over, or the like in painting
        self.finest = 0.0  # mm: smaller pixels would take too long

    def write(self, parent: Element, marks: Sequence[Mark], depth: int = 0) -> None:
        opened: list[tuple[Effect | None, Element]] = [(None, parent)]
        for mark in marks:
            self.deepest = max(self.deepest, depth + len(mark.effects))
            if self.deepest > DEEPEST:
                what = "see-through groups, masks, filters and patterns"
                raise PlotartError(f"{what} nest over the limit of {DEEPEST} deep; {WAY_OUT}")
            for level, effect in enumerate(mark.effects, 1):
                if level == len(opened) or opened[level][0] is not effect:
                    opened[level:] = [
                        (effect, self._group(opened[level - 1][1], effect, depth + level))
                    ]
            del opened[len(mark.effects) + 1 :]
            self._mark(opened[-1][1], mark, depth + len(opened))

    def _defined(self, element: Element) -> str:
        element.set("id", f"d{len(self.defs)}")
        self.defs.append(element)
        return f"url(#{element.get('id')})"

    def _group(self, parent: Element, effect: Effect, depth: int) -> Element:
        style = f"isolation:isolate;mix-blend-mode:{effect.blend}"
        group = SubElement(parent, "g", opacity=str(effect.opacity), style=style)
        if effect.mask:
            left, top, right, bottom = shapely.total_bounds([one.area() for one in effect.mask])
            region = {"x": left, "y": top, "width": right - left, "height": bottom - top}
            mask = Element("mask", {name: str(size) for name, size in region.items()})
            mask.attrib |= {"maskUnits": "userSpaceOnUse", "mask-type": effect.mask_type}
            self.write(mask, effect.mask, depth)
            group.set("mask", self._defined(mask))
        return group

    def _mark(self, parent: Element, mark: Mark, depth: int) -> None:
        paint, area = mark.paint, mark.area()
        path = _path(area)
        shading = paint.shading
        self.work += PAINTING * min(area.area, shapely.box(*self.bounds).area)
        if shading and shading.kind in ("image", "filter"):
            clip = Element("clipPath", {"clip-rule": "evenodd"})
            clip.append(path)
            look = {"clip-path": self._defined(clip), "opacity": str(paint.alpha)}
            group = SubElement(parent, "g", look)
            if shading.kind == "image":
                group.extend(shading.elements)
            else:
                self._filter(
                    group, shading, depth, shapely.clip_by_rect(mark.area(), *self.bounds).area
                )
            return
        path.set("fill", self._server(shading, depth) if shading else paint.color)
        path.set("fill-opacity", str(paint.alpha))
        parent.append(path)

    def _server(self, shading: Shading, depth: int) -> str:
        element = shading.elements[0].__copy__()
        if shading.matrix is not None:
            frame = shading.matrix @ placing(0, 0, 1 / TILE)
            element.attrib = element.attrib | {"width": str(TILE), "height": str(TILE)}
            element.set("patternTransform", matrix_text(frame))
            tile = SubElement(element, "g", transform=matrix_text(np.linalg.inv(frame)))
            self.write(tile, shading.content, depth)
        return self._defined(element)

    def _filter(self, parent: Element, shading: Shading, depth: int, size: float) -> None:
        """A filter works in its element's units, so go into those and, for the marks, back.

        `size` is the area that it covers in mm².
        """
        assert shading.matrix is not None
        group = SubElement(parent, "g", transform=matrix_text(shading.matrix))
        calls = [one.get("call") or self._defined(one.__copy__()) for one in shading.elements]
        group.set("color", shading.elements[-1].get("color", "black"))
        for part in (part for one in shading.elements for part in one.iter()):
            self.work += size * _passes(part)
            if part.tag == "feMorphology":
                radius = _largest(part.get("radius")) * scale_of(shading.matrix)
                self.finest = max(self.finest, min(radius, math.sqrt(size)) / WIDEST_MORPHOLOGY)
        group.set("filter", " ".join(calls))
        inner = SubElement(group, "g", transform=matrix_text(np.linalg.inv(shading.matrix)))
        self.write(inner, shading.content, depth)


def _path(area: Geometry) -> Element:
    rings = Paths.from_geometry(area)
    template = "".join("M" + "%.4f %.4f " * count + "z" for count in rings.counts.tolist())
    return Element("path", d=template % tuple(rings.points.ravel().tolist()))


def _passes(primitive: Element) -> float:
    """About how many times a part of a filter reads each pixel."""
    return max(_largest(primitive.get("order")) ** 2 / 4, _largest(primitive.get("numOctaves")), 1)


def _largest(numbers: str | None) -> float:
    return min(max(map(float, NUMBER.findall(numbers or "")), default=0), 1e6)
