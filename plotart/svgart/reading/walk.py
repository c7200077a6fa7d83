"""Walking a file's elements in paint order."""

import functools
import sys
from xml.etree.ElementTree import Element

import numpy as np

from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats
from plotart.svgart.reading import values
from plotart.svgart.reading.effects import CLEAR, with_effects
from plotart.svgart.reading.images import image_marks
from plotart.svgart.reading.limits import COPIES
from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.matrices import placing, rectangle, scale_of
from plotart.svgart.reading.outlines import SHAPES
from plotart.svgart.reading.place import ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.shapes import context_of, shape_marks
from plotart.svgart.reading.styles import INITIAL, Style
from plotart.svgart.reading.text import text_marks
from plotart.svgtree import DEEPEST

UNDRAWABLE = {"foreignObject": "foreign object", "flowRoot": "flowed text"}
CHOICES = {*SHAPES, "g", "a", "svg", "switch", "use", "text", "image"}  # what a switch may show
IN_CLIPS = {*SHAPES, "use", "text"}
FRAMES_A_LEVEL = 10  # of Python's stack, at most


class Walk(Scene):
    """Hands each element to the painter of its kind."""

    def read(self, size: tuple[float, float], matrix: Floats, *sources: Element) -> list[Mark]:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + FRAMES_A_LEVEL * DEEPEST))
        for name in ("width", "height"):
            if values.length(self.tree.root.get(name), default=1) <= 0:
                self.notes.fault(self.tree.root, f"its {name} is not above 0, so it is ignored")
        font = float(self.cascade.styled(self.tree.root, INITIAL)[1]["font-size"])
        self.cascade.units = values.file_units(size, font)
        place = ElementPlace(
            matrix, size, INITIAL, self.cascade.units, sources=sources, is_copy=bool(sources)
        )
        if self is self.top and not self.copies.only_counts:
            counter = functools.partial(Walk, self.tree, self.plot, only_counts=True)
            self.copies.count_ahead = lambda: counter().read(size, matrix)
        with np.errstate(all="ignore"):  # a point that is no number is refused where it is made
            return self.visit(self.tree.root, place)

    def visit(self, element: Element, place: ElementPlace, use: Style | None = None) -> list[Mark]:
        own, style = self.cascade.styled(element, place.style)
        if not self._is_shown(element, own, place):
            return []
        self.top.depth += 1
        try:
            if max(self.top.depth, len(place.sources)) > DEEPEST:
                raise ValueError(f"references nest over the limit of {DEEPEST} deep")
            if element.tag != "use":
                self.count(COPIES, place)
            if style is not place.style:
                place = place._replace(style=style)
            if "transform" in own or element.tag == "use":
                place = place.within(self.transform(element, own, place))
                if not scale_of(place.matrix) > 0:
                    return []
            return with_effects(self, element, own, place, self.content(element, own, place, use))
        except PlotartError:
            raise
        except (ValueError, OverflowError) as error:
            raise self.tree.refuse(element, f"<{element.tag}>: {error}") from None
        finally:
            self.top.depth -= 1

    def _is_shown(self, element: Element, own: Style, place: ElementPlace) -> bool:
        is_note = element.tag == "g" and own.get("inkscape:label", "").lstrip().startswith("%")
        if is_note or own.get("display", "").strip() == "none":
            self.notes.left_out["hidden layer"] += own.get("inkscape:groupmode") == "layer"
            return False
        if place.purpose == "paint" and "opacity" in own and values.share(own["opacity"]) <= CLEAR:
            return False
        return _applies(element) and (place.purpose != "clip" or element.tag in IN_CLIPS)

    def content(
        self, element: Element, own: Style, place: ElementPlace, use: Style | None
    ) -> list[Mark]:
        match element.tag:
            case tag if tag in SHAPES:
                return shape_marks(self, element, own, place)
            case "g":
                return self.visit_all(element, place._replace(groups=(*place.groups, element)))
            case "a":
                return self.visit_all(element, place)
            case "switch":
                choices = [one for one in element if one.tag in CHOICES and _applies(one)]
                return self.visit_all(choices[:1], place)
            case "text":
                return text_marks(self, element, own, place)
            case "image":
                return image_marks(self, element, own, place)
            case "use":
                if (target := self.ids.get(own.get("href", "").strip())) is not None:
                    inner = place._replace(context=context_of(self, element, own, place))
                    read = functools.partial(self.visit, target, use=own)
                    return self.copies.of(target, inner, read, own.get("width"), own.get("height"))
                self.notes.left_out["use of something missing or in another file"] += 1
            case tag if tag == "svg" or (tag == "symbol" and use is not None):
                return self._viewport(element, own, place, use or {})
            case tag if tag in UNDRAWABLE:
                self.notes.left_out[UNDRAWABLE[tag]] += 1
        return []

    def _viewport(
        self, element: Element, own: Style, place: ElementPlace, use: Style
    ) -> list[Mark]:
        size, window = place.viewport, None
        if element is not self.tree.root:
            sized = own | {key: use[key] for key in ("width", "height") if key in use}
            size = place.pair(sized, "width", "height", "100%")
            if min(size) <= 0:
                return []
            place = place.within(placing(*place.pair(own, "x", "y")))
            if own.get("overflow") not in ("visible", "auto"):
                window = rectangle(place.matrix, 0, 0, *size)
        if box := values.view_box(own.get("viewBox")):
            place = place.within(values.fitting(box, *size, own.get("preserveAspectRatio")))
            size = (box[2], box[3])
        marks = self.visit_all(element, place._replace(viewport=size))
        return marks if window is None else self.framed(marks, window, place)


def _applies(element: Element) -> bool:
    """Whether an English reader with no extensions is meant to see it."""
    if "requiredExtensions" in element.attrib:
        return False
    languages = element.get("systemLanguage")
    return languages is None or "en" in [one.split("-")[0] for one in values.words(languages)]
