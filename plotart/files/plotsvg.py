"""SVG for the plotter: in millimetres, with a layer for each pen."""

from collections.abc import Iterable
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
import svgwrite
from svgwrite.extensions import Inkscape

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.pen import SEE_THROUGH
from plotart.errors import PlotartError
from plotart.geometry.arrays import Ints
from plotart.geometry.paths import DOT, Paths
from plotart.svgtree import PLOTART
from plotart.version import __version__

ROUTED_FOR = "plotart:routed-for"  # an attribute of a layer


class Origin(NamedTuple):
    """The recipe that a drawing came from, with its seed resolved."""

    name: str
    recipe: str


class Writer:
    """Writes any of a drawing's layers on its page, formatting each layer only once."""

    def __init__(self, drawing: Drawing, origin: Origin | None = None) -> None:
        if drawing.page is None:
            raise PlotartError("there is no page size; set one with layout or pagesize")
        self.page, self.paper, self.origin = drawing.page, drawing.paper, origin
        self.lines = {layer: _elements(layer.paths) for layer in drawing.plot_order()}

    def svg(self, layers: Iterable[Layer], as_pen: int | None = None) -> bytes:
        """With `as_pen`, every layer's name starts with that number, so one pen draws them all."""
        width, height = (f"{side:.10g}" for side in (self.page.width, self.page.height))
        page = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), debug=False)
        page["viewBox"] = f"0 0 {width} {height}"
        if self.paper:  # as a style, since the plotter would draw a rectangle
            page["style"] = f"background-color:{self.paper}"
        if self.origin:
            about = {"xmlns:plotart": PLOTART, "version": __version__, "name": self.origin.name}
            recipe = ElementTree.Element("plotart:recipe", about)
            recipe.text = self.origin.recipe
            page.set_metadata(recipe)
        inkscape, layers = Inkscape(page), list(layers)
        for layer in layers:
            # A pause before a file's only layer would stop the plot before it draws anything.
            name = layer.name.removeprefix("!") if len(layers) == 1 else layer.name
            name = Label.of(name).numbered(as_pen) if as_pen else name
            group = inkscape.layer(label=name, id=f"layer{layer.number}", fill="none")
            group.stroke(layer.pen.color, layer.pen.width, linecap="round", linejoin="round")
            if layer.pen.see_through:
                group["stroke-opacity"] = SEE_THROUGH
            if layer.routed_for:
                group.update({"xmlns:plotart": PLOTART, ROUTED_FOR: layer.routed_for.text()})
            group.add(page.g())
            page.add(group)
        # Each layer's lines take the place of its one empty group.
        head, *tails = page.tostring().split("<g />")
        body = "".join(self.lines[layer] + tail for layer, tail in zip(layers, tails, strict=True))
        return f'<?xml version="1.0" encoding="utf-8"?>\n{head}{body}\n'.encode()


def as_written(paths: Paths) -> Paths:
    """The paths that a reader will find in the file."""
    return paths.with_points(_places(paths) / 100)


def _places(paths: Paths) -> Ints:
    """The points in hundredths of a millimetre, which is finer than the AxiDraw's motors step."""
    places: Ints = np.rint(paths.points * 100).astype(np.int64)
    first, last = paths.offsets[:-1], paths.offsets[1:] - 1
    # A stroke too short to show becomes a dot, since readers drop lines of no length.
    extent = np.maximum.reduceat(places, first) - np.minimum.reduceat(places, first)
    places[last[~extent.any(axis=1)], 0] += round(DOT * 100)
    return places


def _elements(paths: Paths) -> str:
    """Paths in relative steps."""
    places = _places(paths)
    first, last = paths.offsets[:-1], paths.offsets[1:] - 1
    steps = np.diff(places, axis=0, prepend=places[:1])
    steps[first] = 0
    moves = (steps[:, 0] != 0) | (steps[:, 1] != 0)
    counts = np.add.reduceat(moves.astype(np.int64), first)
    closed = (places[first] == places[last]).all(axis=1) & (counts > 2) & moves[last]
    moves[last[closed]] = False

    # Few steps differ, so each is formatted once.
    sizes, size = np.unique(steps, return_inverse=True)
    words = np.array([_number(one) for one in sizes.tolist()], object)[size.reshape(-1, 2)]
    words = np.column_stack([np.where(moves[:, None], words, ""), np.full(len(words), "", object)])
    words[first, 0] = [f'\n<path d="M{x:.2f} {y:.2f}l' for x, y in (places[first] / 100).tolist()]
    words[last, 2] = np.where(closed, 'z"/>', '"/>')
    return "".join(words.ravel().tolist())


def _number(hundredths: int) -> str:
    """Every number has a point, so one that starts with a point or a minus needs no space."""
    whole, part = divmod(abs(hundredths), 100)
    lead = "-" if hundredths < 0 else " " if whole else ""
    return f"{lead}{whole or ''}.{part:02}".removesuffix("0")
