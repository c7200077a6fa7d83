"""Drawing: lines by pen, on a page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from pathlib import Path

from plotart.drawing import picture
from plotart.drawing.color import light_to_dark, parse
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.drawing.pen import Pen
from plotart.drawing.routed_for import RoutedFor
from plotart.errors import PlotartError
from plotart.geometry.arrays import Geometry
from plotart.geometry.paths import Paths, geometries
from plotart.progress import log

WHITE = "#ffffff"


@dataclass(frozen=True, eq=False)
class Layer:
    """What one pen draws."""

    number: int
    pen: Pen
    paths: Paths = field(repr=False)
    label: str | None = None  # the name it came with, if it came from a vpype document
    style: Mapping[str, str] = field(default_factory=dict, repr=False)  # what `read` found
    has_color: bool = field(default=True, repr=False)  # if not, its pen's is only a stand-in
    routed_for: RoutedFor | None = field(default=None, repr=False)

    @staticmethod
    def of(number: int, pen: Pen, lines: Geometry) -> Layer:
        """A layer that draws the lines and outlines of shapely geometry, in millimetres."""
        if not isinstance(number, Integral) or number < 0:
            raise PlotartError(f"layer number {number!r}: use a whole number from 1 up")
        if not isinstance(pen, Pen):
            raise PlotartError(f'pen {pen!r}: use one like Pen("black", "0.3mm")')
        return Layer(int(number), pen, Paths.from_geometry(geometries(lines)))

    @property
    def lines(self) -> Geometry:
        """A shapely MultiLineString in millimetres, in drawing order."""
        return self.paths.geometry()

    @property
    def name(self) -> str:
        """The number comes first, or the AxiDraw cannot select the layer."""
        label = Label.of(self.label)._replace(text=self.pen.name)
        if self.pen.speed and not label.code("S"):
            label = label._replace(codes=f"{label.codes}+S{self.pen.speed}")
        return label.numbered(self.number)

    @property
    def title(self) -> str:
        """Its name for people, without the driver's codes."""
        return f"{self.number} {self.pen.name}"

    def with_paths(self, paths: Paths) -> Layer:
        """The same number and pen, with other lines."""
        return replace(self, paths=paths)

    drawing = with_paths  # its name in 0.1, which programs may still use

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

    def __post_init__(self) -> None:
        object.__setattr__(self, "page", Page.of(self.page))
        object.__setattr__(self, "layers", _one_to_a_number(tuple(self.layers)))
        try:
            object.__setattr__(self, "paper", self.paper and parse(self.paper))
        except ValueError as error:
            raise PlotartError(f"paper {error}") from None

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
                paths = Paths.join([same.paths, new.paths])
                new = replace(same, paths=paths, has_color=same.has_color or new.has_color)
            elif drawing.layer(new.number):
                new = replace(new, number=drawing.free_number(), label=None)
            drawing = drawing.with_layers([new])
        return drawing

    def plot_order(self) -> list[Layer]:
        """The layers that draw, from light to dark."""
        drawn = [layer for layer in self.layers if len(layer.paths) and not is_note(layer)]
        return sorted(drawn, key=lambda layer: light_to_dark(layer.pen.color))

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


def _one_to_a_number(layers: tuple[Layer, ...]) -> tuple[Layer, ...]:
    """Layers that share a number merge if they share a pen. If not, the later gets a new one."""
    if not all(isinstance(layer, Layer) for layer in layers):
        raise PlotartError("a Drawing's layers must each be made by Layer.of")
    highest = max((layer.number for layer in layers), default=0)
    merged: dict[tuple[int, Pen], Layer] = {}
    taken = set()
    for layer in layers:
        key = (layer.number, layer.pen)
        if key in merged:
            layer = merged[key].with_paths(Paths.join([merged[key].paths, layer.paths]))
        elif layer.number in taken:
            highest += 1
            log.warning(f"two pens have layer {layer.number}, so {layer.pen.name} gets {highest}")
            layer = replace(layer, number=highest)
        merged[key] = layer
        taken.add(layer.number)
    return tuple(merged.values())


def is_note(layer: Layer) -> bool:
    """The AxiDraw never plots a layer whose name starts with %."""
    return (layer.label or "").lstrip().startswith("%")
