"""Putting the finished layers on a page."""

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.drawing.page import Page
from plotart.geometry.paths import Paths
from plotart.plotting.problems import EDGE

BORDER = 1.0  # mm round the ink of a file that has no page


def page_round(layers: list[Layer]) -> tuple[Page, list[Layer]]:
    """A page round the ink, which keeps its place if it can."""
    corner, far = np.reshape(Paths.join(layer.paths for layer in layers).bounds, (2, 2))
    shift = np.where(corner < 0, BORDER - corner, 0)
    moved = [
        layer.with_paths(layer.paths.with_points(layer.paths.points + shift)) for layer in layers
    ]
    return Page(*(far + shift + BORDER)), moved


def off_far_edges(layer: Layer, page: Page) -> Layer:
    """Ink on an edge that is far from the plotter's home can vanish, so it moves in by a hair."""
    left = 2 * EDGE if page.height > page.width else 0  # the plotter turns an upright page
    points = layer.paths.points.clip([left, 0], [page.width - 2 * EDGE, page.height - 2 * EDGE])
    paths = layer.paths.with_points(points)
    return layer.with_paths(paths.take(paths.lengths > 0))
