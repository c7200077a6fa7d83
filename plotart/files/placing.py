"""Putting what was read from a file on the page."""

from dataclasses import replace
from typing import Any

import numpy as np

from plotart.drawing.command import Command, within_margin
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.plotting.problems import EDGE
from plotart.settings import Flag, Length

BORDER = 1.0  # mm round the ink of a file that has no page


class Importer(Command):
    """A command whose file has a page of its own, or is scaled to the drawing's."""

    fit = Flag(
        "Scale the picture to the page that pagesize set, or else to A4, before inking it.",
        group="Page",
    )
    margin = Length(
        "For --fit: bare paper at the edge of the page.", 0, 1000, default=15, group="Page"
    )

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        if "margin" in self.given and not self.fit:
            raise self.refuse("margin", "it needs --fit")

    def room(self, page: Page) -> Floats:
        """The width and height within the margin."""
        corner = np.array(within_margin(self, page, self.margin)[:2])
        return np.asarray([page.width, page.height] - 2 * corner)

    def onto(self, drawing: Drawing, layers: list[Layer], page: Page | None) -> Drawing:
        """The drawing with these layers too, on a page that holds both."""
        if page is None and layers:
            page, layers = _page_round(layers)
        if page and drawing.page:
            page = Page(max(page.width, drawing.page.width), max(page.height, drawing.page.height))
        layers = [_off_far_edges(layer, page) for layer in layers if page]
        return replace(_added(drawing, layers), page=page or drawing.page)


def _page_round(layers: list[Layer]) -> tuple[Page, list[Layer]]:
    """A page round the ink, which keeps its place if it can."""
    corner, far = np.reshape(Paths.join(layer.paths for layer in layers).bounds, (2, 2))
    shift = np.where(corner < 0, BORDER - corner, 0)
    moved = [
        layer.with_paths(layer.paths.with_points(layer.paths.points + shift)) for layer in layers
    ]
    return Page(*(far + shift + BORDER)), moved


def _off_far_edges(layer: Layer, page: Page) -> Layer:
    """Ink on an edge that is far from the plotter's home can vanish, so it moves in by a hair."""
    left = 2 * EDGE if page.height > page.width else 0  # the plotter turns an upright page
    points = layer.paths.points.clip([left, 0], [page.width - 2 * EDGE, page.height - 2 * EDGE])
    paths = layer.paths.with_points(points)
    return layer.with_paths(paths.take(paths.lengths > 0))


def _added(drawing: Drawing, layers: list[Layer]) -> Drawing:
    """A layer that the file numbered or gave codes joins no other, even one with the same pen."""
    for layer in layers:
        old = drawing.layer(layer.number)
        if layer.label is None or (old and old.pen == layer.pen):
            drawing = drawing.adding([layer])
        else:
            layer = replace(layer, number=drawing.free_number()) if old else layer
            drawing = drawing.with_layers([replace(layer, label=layer.name)])
    return drawing
