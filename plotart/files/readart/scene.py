"""Walking a file's elements in paint order."""

from collections import Counter
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.errors import PlotartError
from plotart.files.readart import values
from plotart.files.readart.copies import check_copies
from plotart.files.readart.marks import Mark, Place, filled
from plotart.files.readart.outlines import SHAPES
from plotart.files.readart.painter import Painter
from plotart.files.readart.styles import INITIAL, Cascade, Style
from plotart.files.readart.values import length, moved, placing, reference
from plotart.files.svgtree import SvgTree
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry

UNDRAWABLE = {"image": "image", "foreignObject": "foreign object", "flowRoot": "flowed text"}
ORIGINS = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}


class Scene:
    def __init__(self, tree: SvgTree) -> None:
        self.tree = tree
        self.marks: list[Mark] = []
        self.left_out: Counter[str] = Counter()
        self.ids = {f"#{one.get('id')}": one for one in reversed(list(tree.root.iter()))}
        self.cascade = Cascade(tree.root, self.left_out)
        self.painter = Painter(self.ids, self.cascade, self.left_out)
        self.clips: dict[tuple[Element, bytes], Geometry] = {}
        check_copies(tree, self.ids, self.cascade)

    def read(self, size: tuple[float, float], pixel: float) -> None:
        self.visit(self.tree.root, Place(placing(0, 0, pixel), size, INITIAL))

    def visit(self, element: Element, place: Place, use: Style | None = None) -> None:
        try:
            own, style = self.cascade.styled(element, place.style)
            label = own.get("inkscape:label", "")
            if own.get("display") == "none" or (element.tag == "g" and label.startswith("%")):
                self.left_out["hidden layer"] += own.get("inkscape:groupmode") == "layer"
                return
            if element.tag == "g" and place.depth == 1:
                place = place._replace(layer=(len(self.marks) + 1, label or own.get("id", "")))
            place = self.entered(own, place._replace(style=style, depth=place.depth + 1), element)
            if element.tag in SHAPES:
                self.marks += self.painter.shape(element.tag, own, place)
            elif element.tag == "text":
                self.marks += self.painter.text(element, own, place)
            elif element.tag in UNDRAWABLE:
                self.left_out[UNDRAWABLE[element.tag]] += 1
            elif element.tag == "use":
                if (target := self.ids.get(own.get("href", ""))) is not None:
                    self.visit(target, place, own)
                else:
                    self.left_out["use of something missing or in another file"] += 1
            else:
                children, place = self.inside(element, own, place, use)
                for child in children:
                    self.visit(child, place)
        except PlotartError:
            raise
        except (ValueError, OverflowError) as error:
            raise self.tree.refuse(element, f"<{element.tag}>: {error}") from None

    def entered(self, own: Style, place: Place, element: Element) -> Place:
        """`place` with an element's own transform, opacity and clip."""
        matrix = place.matrix
        if own.get("transform", "none") != "none":
            # A browser turns the outermost element about its centre.
            words = own.get("transform-origin", "center" if place.depth == 1 else "0 0").split()
            words = [*words, "center"][:2]
            words = (
                words[::-1]
                if words[0] in ("top", "bottom") or words[1] in ("left", "right")
                else words
            )
            x, y = (
                length(ORIGINS.get(word, word), side) for word, side in zip(words, place.viewport)
            )
            matrix = matrix @ placing(x, y) @ values.transform(own["transform"]) @ placing(-x, -y)
            self.left_out["transform-box"] += own.get("transform-box", "view-box") != "view-box"
        if element.tag == "use":
            matrix = matrix @ placing(*_corner(own, place))
        if matrix is not place.matrix or "opacity" in own:
            place = place._replace(
                matrix=matrix, opacity=place.opacity * values.share(own.get("opacity"))
            )
        for effect in ("filter", "mask"):
            if own.get(effect, "none") != "none":
                self.left_out[effect] += 1
        if own.get("clip-path", "none") != "none":
            place = _clipped(place, self.clip(own, place, element))
        return place

    def inside(
        self, element: Element, own: Style, place: Place, use: Style | None
    ) -> tuple[list[Element], Place]:
        """The children that a container shows, and their place."""
        if element.tag == "switch":
            plain = [
                one
                for one in element
                if one.tag != "foreignObject" and "requiredExtensions" not in one.attrib
            ]
            return [one for one in plain if "en" in one.get("systemLanguage", "en")][:1], place
        if element.tag in ("g", "a"):
            return list(element), place
        if element.tag != "svg" and not (element.tag == "symbol" and use is not None):
            return [], place
        width, height = place.viewport
        if element is not self.tree.root:
            sized = own | {key: use[key] for key in ("width", "height") if use and key in use}
            place = place._replace(matrix=place.matrix @ placing(*_corner(own, place)))
            width = length(sized.get("width"), width, width)
            height = length(sized.get("height"), height, height)
            if own.get("overflow") not in ("visible", "auto"):
                corners = np.array([[0, 0], [width, 0], [width, height], [0, height]])
                place = _clipped(place, filled([moved(corners, place.matrix)], "nonzero"))
        if box := values.view_box(own.get("viewBox")):
            fitting = values.fitting(box, width, height, own.get("preserveAspectRatio"))
            return list(element), place._replace(
                matrix=place.matrix @ fitting, viewport=(box[2], box[3])
            )
        return list(element), place._replace(viewport=(width, height))

    def clip(self, own: Style, place: Place, element: Element) -> Geometry:
        """The area that an element's clip-path lets through."""
        source = self.ids.get(reference(own["clip-path"]) or "")
        if source is None or source.tag != "clipPath":
            self.left_out["clip path that is missing, a CSS shape or in another file"] += 1
            return None
        matrix = place.matrix
        if source.get("clipPathUnits") == "objectBoundingBox":
            matrix = matrix @ self.bounding_box(element, own, place)
        key = (source, matrix.tobytes())
        if key not in self.clips:
            declared, style = self.cascade.styled(source, INITIAL)
            inner = self.entered(declared, Place(matrix, place.viewport, style, depth=3), source)
            areas = [mark.area() for mark in self.stencils(list(source), inner)]
            self.clips[key] = shapely.union_all(polygonal(areas))
        return self.clips[key]

    def bounding_box(self, element: Element, own: Style, place: Place) -> Floats:
        placed = {"transform", "clip-path", "style", *("xy" if element.tag == "use" else "")}
        bare = Element(element.tag, {key: own[key] for key in own.keys() - placed})
        bare.extend(element)
        self.tree.lines[bare] = self.tree.lines[element]
        marks = self.stencils([bare], place._replace(matrix=placing(0, 0), clip=None, depth=3))
        points = np.vstack([line for mark in marks for line in mark.paths()] or [np.zeros((1, 2))])
        return placing(*points.min(axis=0), *np.ptp(points, axis=0))

    def stencils(self, elements: list[Element], place: Place) -> list[Mark]:
        """Elements as plain fills, whatever their paint."""
        painted, self.marks = self.marks, []
        for element in elements:
            self.visit(element, place._replace(is_stencil=True))
        found, self.marks = self.marks, painted
        return found


def _corner(own: Style, place: Place) -> tuple[float, float]:
    return length(own.get("x"), place.viewport[0]), length(own.get("y"), place.viewport[1])


def _clipped(place: Place, area: Geometry) -> Place:
    if area is None:
        return place
    return place._replace(
        clip=area if place.clip is None else polygonal(place.clip.intersection(area))[0]
    )
