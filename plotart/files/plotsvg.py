"""SVG for the plotter: in millimetres, with a layer for each pen."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple
from xml.etree import ElementTree

import svgwrite
from svgwrite.extensions import Inkscape

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.picture import coordinates
from plotart.errors import PlotartError
from plotart.files.svgtree import PLOTART
from plotart.version import __version__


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
        self.lines: Mapping[Layer, str] = {
            layer: "".join(
                f'\n<polyline points="{points}"/>' for points in coordinates(layer.paths)
            )
            for layer in drawing.plot_order()
        }

    def svg(self, layers: Iterable[Layer]) -> bytes:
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
            group = inkscape.layer(label=layer.name, id=f"layer{layer.number}", fill="none")
            group.stroke(layer.pen.color, layer.pen.width, linecap="round", linejoin="round")
            group.add(page.g())
            page.add(group)
        # Each layer's lines take the place of its one empty group.
        head, *tails = page.tostring().split("<g />")
        body = "".join(self.lines[layer] + tail for layer, tail in zip(layers, tails, strict=True))
        return f'<?xml version="1.0" encoding="utf-8"?>\n{head}{body}\n'.encode()
