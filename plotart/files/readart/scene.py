"""Walking a file's elements in paint order."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from plotart.errors import PlotartError
from plotart.files.readart import values
from plotart.files.readart.copies import MOST_COPIES, check_copies
from plotart.files.readart.effects import with_effects
from plotart.files.readart.images import image_marks
from plotart.files.readart.marks import Mark, Place, clipped, rectangle
from plotart.files.readart.notes import Notes
from plotart.files.readart.outlines import SHAPES
from plotart.files.readart.painter import context_of, shape_marks
from plotart.files.readart.pathdata import Outline
from plotart.files.readart.styles import INITIAL, Cascade, Style
from plotart.files.readart.text import text_marks
from plotart.files.readart.values import moved, placing
from plotart.files.svgtree import DEEPEST, SvgTree
from plotart.geometry.arrays import Floats, Geometry

UNDRAWABLE = {"foreignObject": "foreign object", "flowRoot": "flowed text"}
CHOICES = {*SHAPES, "g", "a", "svg", "switch", "use", "text", "image"}  # what a switch may show
IN_CLIPS = {*SHAPES, "use", "text"}
MOST_POINTS = 50_000_000
FRAMES_A_LEVEL = 10  # of Python's stack, at most


class Plot(NamedTuple):
    """What the walk must know of how the marks will be drawn."""

    nib: float  # mm
    widest_line: float  # mm: a wider stroke is an area
    has_tone: bool  # areas are hatched, not only outlined


class Scene:
    def __init__(self, tree: SvgTree, plot: Plot, outer: Scene | None = None) -> None:
        """`outer` is the scene of the file that this one is embedded in."""
        self.tree, self.plot = tree, plot
        self.top: Scene = outer.top if outer else self
        self.notes: Notes = outer.notes if outer else Notes(tree)
        self.ids = {f"#{one.get('id')}": one for one in reversed(list(tree.root.iter()))}
        self.cascade = Cascade(tree.root, self.notes)
        self.clips: dict[tuple[Element, bytes], Geometry] = {}
        self.outlines: dict[Hashable, Outline] = {}
        self.depth = self.copies = self.points = 0
        check_copies(tree, self.ids, self.cascade)

    def read(self, size: tuple[float, float], matrix: Floats, *sources: Element) -> list[Mark]:
        """The whole file, at `size` in pixels. `matrix` takes pixels to the page's millimetres.

        `sources` is the image element that holds the file, if it is embedded.
        """
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + FRAMES_A_LEVEL * DEEPEST))
        for name in ("width", "height"):
            if values.length(self.tree.root.get(name), default=1) <= 0:
                self.notes.fault(self.tree.root, f"its {name} is not above 0, so it is ignored")
        font = float(self.cascade.styled(self.tree.root, INITIAL)[1]["font-size"])
        self.cascade.units = values.file_units(size, font)
        place = Place(matrix, size, INITIAL, self.cascade.units, sources=sources)
        with np.errstate(all="ignore"):  # a point that is no number is refused where it is made
            return self.visit(self.tree.root, place)

    def find(self, text: str | None, *tags: str) -> Element | None:
        """The element with one of these tags that a `url(…)` names."""
        found = self.ids.get(values.reference(text) or "")
        return found if found is not None and found.tag in tags else None

    def visit(self, element: Element, place: Place, use: Style | None = None) -> list[Mark]:
        """`use` is what the `use` element that asks for this one declares."""
        own, style = self.cascade.styled(element, place.style)
        if not self._is_shown(element, own, place):
            return []
        self.top.depth += 1
        try:
            if max(self.top.depth, len(place.sources)) > DEEPEST:
                raise ValueError(f"references nest over the limit of {DEEPEST} deep")
            if place.sources and place.purpose != "measure":
                self.count_copies(1)
            if style is not place.style:
                place = place._replace(style=style)
            if "transform" in own or element.tag == "use":
                place = place.within(self.transform(element, own, place))
                if not values.scale_of(place.matrix) > 0:
                    return []
            return with_effects(self, element, own, place, self._content(element, own, place, use))
        except PlotartError:
            raise
        except (ValueError, OverflowError) as error:
            raise self.tree.refuse(element, f"<{element.tag}>: {error}") from None
        finally:
            self.top.depth -= 1

    def visit_all(self, elements: Iterable[Element], place: Place) -> list[Mark]:
        return [mark for element in elements for mark in self.visit(element, place)]

    def visit_source(self, source: Element, place: Place) -> list[Mark]:
        """The children of a mask, pattern or marker. They inherit from it, not from its user."""
        if source in place.sources:
            self.notes.fault(source, "it refers to itself, and is left out there")
            return []
        style = self.cascade.in_place(source)[1]
        return self.visit_all(source, place._replace(style=style, sources=(*place.sources, source)))

    def count_copies(self, more: int) -> None:
        self.top.copies += more
        if self.top.copies > MOST_COPIES:
            raise ValueError(f"references make over the limit of {MOST_COPIES:,} copies")

    def count_points(self, more: int) -> None:
        self.top.points += more
        if self.top.points > MOST_POINTS:
            raise ValueError(f"the file's points number over the limit of {MOST_POINTS:,}")

    def bounding_box(self, element: Element, own: Style, place: Place) -> Floats:
        """The matrix from the unit square to the box round an element, in its user units."""
        marks = self._content(element, own, place._replace(purpose="measure"), None)
        lines = [line for mark in marks for line in mark.paths()]
        if not lines:
            return placing(0, 0, 0)
        points = moved(np.concatenate(lines), np.linalg.inv(place.matrix))
        return placing(*points.min(axis=0), *np.ptp(points, axis=0))

    def transform(self, element: Element, own: Style, place: Place) -> Floats:
        """An element's own."""
        is_root = element is self.tree.root  # which a browser turns about its centre
        origin = own.get("transform-origin", "center" if is_root else "0 0")
        frame = placing(0, 0, *place.viewport)
        if own.get("transform-box", "view-box") != "view-box":
            frame = self.bounding_box(element, own, place)
        matrix = values.transform_about(own.get("transform"), origin, frame)
        return matrix @ placing(*place.pair(own, "x", "y")) if element.tag == "use" else matrix

    def _is_shown(self, element: Element, own: Style, place: Place) -> bool:
        is_note = element.tag == "g" and own.get("inkscape:label", "").lstrip().startswith("%")
        if is_note or own.get("display", "").strip() == "none":
            self.notes.left_out["hidden layer"] += own.get("inkscape:groupmode") == "layer"
            return False
        return _applies(element) and (place.purpose != "clip" or element.tag in IN_CLIPS)

    def _content(self, element: Element, own: Style, place: Place, use: Style | None) -> list[Mark]:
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
                    context = context_of(self, element, own, place)
                    return self.visit(target, place._replace(context=context), own)
                self.notes.left_out["use of something missing or in another file"] += 1
            case tag if tag == "svg" or (tag == "symbol" and use is not None):
                return self._viewport(element, own, place, use or {})
            case tag if tag in UNDRAWABLE:
                self.notes.left_out[UNDRAWABLE[tag]] += 1
        return []

    def _viewport(self, element: Element, own: Style, place: Place, use: Style) -> list[Mark]:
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
        return marks if window is None else clipped(marks, window)


def _applies(element: Element) -> bool:
    """Whether an English reader with no extensions is meant to see it."""
    if "requiredExtensions" in element.attrib:
        return False
    languages = element.get("systemLanguage")
    return languages is None or "en" in [one.split("-")[0] for one in values.words(languages)]
