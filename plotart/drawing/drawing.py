"""Drawing: lines by pen, on a page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from plotart.drawing import picture
from plotart.drawing.color import lightness
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.drawing.pen import Pen
from plotart.geometry.arrays import Geometry
from plotart.geometry.paths import Paths

WHITE = "#ffffff"


@dataclass(frozen=True, eq=False)
class Layer:
    """What one pen draws."""

    number: int
    pen: Pen
    paths: Paths = field(repr=False)
    label: str | None = None  # the name it came with, if it came from a vpype document
    style: Mapping[str, str] = field(default_factory=dict, repr=False)  # what `read` found

    @staticmethod
    def of(number: int, pen: Pen, lines: Geometry) -> Layer:
        """A layer that draws the lines and outlines of shapely geometry, in millimetres."""
        return Layer(number, pen, Paths.from_geometry(lines))

    @property
    def lines(self) -> Geometry:
        """A shapely MultiLineString in millimetres, in drawing order."""
        return self.paths.geometry()

    @property
    def name(self) -> str:
        """The number comes first, or the AxiDraw cannot select the layer."""
        return f"{self.number}{Label.of(self.label).codes} {self.pen.name}"

    def drawing(self, paths: Paths) -> Layer:
        return replace(self, paths=paths)

    def as_written(self) -> Layer:
        """As plotart's own SVGs hold it."""
        return replace(self, label=self.name, style={})


@dataclass(frozen=True, eq=False)
class Drawing:
    """Layers in the order of their numbers. `seed` and `traits` are those of the last artwork."""

    page: Page | None = None
    layers: tuple[Layer, ...] = ()
    paper: str | None = None
    seed: int | None = None
    traits: Mapping[str, str] = field(default_factory=dict)
    sources: tuple[Path, ...] = field(default=(), repr=False)  # the files that `read` read

    def layer(self, number: int) -> Layer | None:
        return next((layer for layer in self.layers if layer.number == number), None)

    def free_number(self) -> int:
        taken = {layer.number for layer in self.layers}
        return min(set(range(1, len(taken) + 2)) - taken)

    def with_layers(self, layers: Iterable[Layer]) -> Drawing:
        """With these layers in place of any that have their numbers."""
        numbered = {layer.number: layer for layer in (*self.layers, *layers)}
        return replace(self, layers=tuple(numbered[number] for number in sorted(numbered)))

    def adding(self, layers: Iterable[Layer]) -> Drawing:
        """With more ink. It joins the layer of the same pen, or else takes a free number."""
        drawing = self
        for new in layers:
            same = next((old for old in drawing.layers if old.pen == new.pen), None)
            if same and self.layer(same.number):
                new = same.drawing(Paths.join([same.paths, new.paths]))
            elif drawing.layer(new.number):
                new = replace(new, number=drawing.free_number(), label=None)
            drawing = drawing.with_layers([new])
        return drawing

    def plot_order(self) -> list[Layer]:
        """The layers that draw, from light to dark: a light nib is spoilt by dark ink."""
        drawn = [layer for layer in self.layers if len(layer.paths) and not is_note(layer)]
        return sorted(drawn, key=lambda layer: -lightness(layer.pen.color))

    def sheet(self) -> tuple[float, float, float, float]:
        """Left, top, width and height of the page, or without one, of the ink and a border."""
        if self.page:
            return 0, 0, self.page.width, self.page.height
        ink = Paths.join(layer.paths for layer in self.layers)
        left, top, right, bottom = ink.bounds if len(ink) else (0, 0, 90, 90)
        return left - 5, top - 5, right - left + 10, bottom - top + 10

    def _repr_svg_(self) -> str:
        strokes = [(layer.pen, layer.paths) for layer in self.plot_order()]
        return picture.svg(self.sheet(), self.paper or WHITE, strokes)


def is_note(layer: Layer) -> bool:
    """The AxiDraw never plots a layer whose name starts with %."""
    return (layer.label or "").lstrip().startswith("%")
