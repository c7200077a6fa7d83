"""The paper's colour, and the colours that would not show on it."""

import shapely

from plotart.drawing.color import ALIKE, difference, lightness
from plotart.drawing.drawing import WHITE
from plotart.geometry.arrays import Geometry
from plotart.progress import log
from plotart.svgart.reading.marks import Mark

OFF_WHITE = 15  # in CIELAB: a background this near white is taken for the paper
SHORT_OF_EDGE = 0.011  # of the page: how far a background may stop from each edge
MOST_OF_PAGE = 0.99  # or else how much of the page it must cover


def is_paper(color: str, paper: str) -> bool:
    """Whether a colour would not show. White counts, on any paper that is nearly white."""
    whiter = lightness(color) > lightness(paper) > 90 and difference(color, "#ffffff") < ALIKE
    return whiter or difference(color, paper) < ALIKE


def background(marks: list[Mark], frame: Geometry) -> str | None:
    """The colour of a pale first shape that fills the page. `frame` is that page, or None."""
    if frame is None or not marks or (first := marks[0]).stroke:
        return None
    area, shrunk = first.area(), 1 - 2 * SHORT_OF_EDGE
    reaches_edges = area.covers(shapely.affinity.scale(frame, shrunk, shrunk))
    fills_page = reaches_edges or area.intersection(frame).area > MOST_OF_PAGE * frame.area
    if fills_page and first.is_opaque and not first.varies:
        if difference(first.paint.color, WHITE) < OFF_WHITE:
            return first.paint.color
        option = f"--paper {first.paint.color[1:]}"
        log.warning(f"the background is hatched; to plot on paper of its colour, add {option}")
    return None
