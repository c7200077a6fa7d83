"""Scene: the file that is being read, as the painters of its elements see it."""

from __future__ import annotations

import functools
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from plotart.geometry.arrays import Floats, Geometry
from plotart.svgart.reading import values
from plotart.svgart.reading.copies import Copier
from plotart.svgart.reading.limits import EFFECTS, WorkTally, check_copies
from plotart.svgart.reading.marks import Mark, clipped
from plotart.svgart.reading.matrices import moved, placing
from plotart.svgart.reading.notes import Notes
from plotart.svgart.reading.pathdata import ShapeLines
from plotart.svgart.reading.place import ElementPlace
from plotart.svgart.reading.styles import Cascade, Style
from plotart.svgtree import SvgTree


class PlotOptions(NamedTuple):
    """What the walk must know of how the marks will be drawn."""

    nib: float  # mm
    widest_line: float  # mm: a wider stroke is an area
    has_tone: bool  # areas are hatched, not only outlined
    has_fonts: bool  # text is in its own fonts, and not in a single-line one


class Scene(ABC):
    """A mask, pattern or marker holds elements of its own, so painters ask the scene for those.

    The three abstract methods are the way back into the walk.
    """

    def __init__(
        self,
        tree: SvgTree,
        plot: PlotOptions,
        outer: Scene | None = None,
        only_counts: bool = False,
    ) -> None:
        """`outer` is the scene of the file that this one is embedded in.

        A scene that `only_counts` leaves copies out, and finds quickly if there would be too many.
        """
        self.tree, self.plot = tree, plot
        self.top: Scene = outer.top if outer else self
        self.notes: Notes = outer.notes if outer else Notes(tree)
        self.tally: WorkTally = outer.tally if outer else WorkTally(len(tree.lines))
        self.copies: Copier = outer.copies if outer else Copier(self.tally, only_counts)
        self.ids = {f"#{one.get('id')}": one for one in reversed(list(tree.root.iter()))}
        self.cascade = Cascade(tree.root, self.notes)
        self.clips: dict[tuple[Element, bytes], Geometry] = {}
        self.outlines: dict[Hashable, ShapeLines] = {}
        self.depth = 0
        check_copies(tree, self.ids, self.cascade)

    @abstractmethod
    def read(self, size: tuple[float, float], matrix: Floats, *sources: Element) -> list[Mark]:
        """The whole file, at `size` in pixels. `matrix` takes pixels to the page's millimetres.

        `sources` is the image element that holds the file, if it is embedded.
        """

    @abstractmethod
    def visit(self, element: Element, place: ElementPlace, use: Style | None = None) -> list[Mark]:
        """An element's marks. `use` is what the `use` element that asks for it declares."""

    @abstractmethod
    def content(
        self, element: Element, own: Style, place: ElementPlace, use: Style | None
    ) -> list[Mark]:
        """An element's marks before its effects. `place` has its style and transform already."""

    def find(self, text: str | None, *tags: str) -> Element | None:
        """The element with one of these tags that a `url(…)` names."""
        found = self.ids.get(values.reference(text) or "")
        return found if found is not None and found.tag in tags else None

    def visit_all(self, elements: Iterable[Element], place: ElementPlace) -> list[Mark]:
        return [mark for element in elements for mark in self.visit(element, place)]

    def visit_source(self, source: Element, place: ElementPlace) -> list[Mark]:
        """The children of a mask, pattern or marker. They inherit from it, not from its user."""
        if source in place.sources:
            self.notes.fault(source, "it refers to itself, and is left out there")
            return []
        style = self.cascade.in_place(source)[1]
        inner = place._replace(style=style, sources=(*place.sources, source))
        return self.copies.of(source, inner, functools.partial(self.visit_all, source))

    def count(self, what: str, place: ElementPlace) -> None:
        """Count one more of something, if a reference makes it. The file's own are free."""
        if place.is_copy and place.purpose != "measure":
            self.tally.add(what, 1)

    def framed(self, marks: list[Mark], window: Geometry, place: ElementPlace) -> list[Mark]:
        """Marks clipped to the window of a symbol or a marker. Most keep within it anyway."""
        if all(mark.is_within(window) for mark in marks):
            return marks
        self.count(EFFECTS, place)
        return clipped(marks, window)

    def bounding_box(self, element: Element, own: Style, place: ElementPlace) -> Floats:
        """The matrix from the unit square to the box round an element, in its user units."""
        marks = self.content(element, own, place._replace(purpose="measure"), None)
        lines = [line for mark in marks for line in mark.paths()]
        if not lines:
            return placing(0, 0, 0)
        points = moved(np.concatenate(lines), np.linalg.inv(place.matrix))
        return placing(*points.min(axis=0), *np.ptp(points, axis=0))

    def transform(self, element: Element, own: Style, place: ElementPlace) -> Floats:
        """An element's own."""
        is_root = element is self.tree.root  # which a browser turns about its centre
        origin = own.get("transform-origin", "center" if is_root else "0 0")
        frame = placing(0, 0, *place.viewport)
        if own.get("transform-box", "view-box") != "view-box":
            frame = self.bounding_box(element, own, place)
        matrix = values.transform_about(own.get("transform"), origin, frame)
        return matrix @ placing(*place.pair(own, "x", "y")) if element.tag == "use" else matrix
