"""The paper that a file's ink goes on, and the page's edges."""

import numpy as np
import shapely

from plotart.drawing.color import difference
from plotart.drawing.drawing import WHITE, Layer
from plotart.drawing.page import Page
from plotart.files.readart.marks import OPAQUE, Mark
from plotart.files.readart.styles import Style
from plotart.files.readart.values import color
from plotart.files.readart.visibility import is_opaque
from plotart.geometry.arrays import Geometry
from plotart.geometry.paths import Paths
from plotart.plotting.problems import EDGE
from plotart.progress import log

OFF_WHITE = 15  # in CIELAB: a background this near white is taken for the paper
SHORT_OF_EDGE = 0.011  # of the page: how far a background may stop from each edge
MOST_OF_PAGE = 0.99  # or else how much of the page it must cover
BORDER = 1.0  # mm round the ink of a file that has no page


def background(root: Style, marks: list[Mark], frame: Geometry) -> str | None:
    """The colour of the file's paper, if it has one. `frame` is the file's page, or None."""
    ground = color(root.get("background-color", root.get("background", "")))
    if ground and ground[1] > OPAQUE:
        return ground[0]
    if frame is None or not marks or (first := marks[0]).width is not None:
        return None
    area, shrunk = first.area(), 1 - 2 * SHORT_OF_EDGE
    reaches_edges = area.covers(shapely.affinity.scale(frame, shrunk, shrunk))
    fills_page = reaches_edges or area.intersection(frame).area > MOST_OF_PAGE * frame.area
    if fills_page and is_opaque(first) and not first.varies:
        if difference(first.paint.color, WHITE) < OFF_WHITE:
            return first.paint.color
        option = f"--paper {first.paint.color[1:]}"
        log.warning(f"the background is hatched; to plot on paper of its colour, add {option}")
    return None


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
