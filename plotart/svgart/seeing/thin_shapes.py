"""Shapes so thin that they are lines."""

import numpy as np
import shapely

from plotart.geometry.hatching.spines import spine_of
from plotart.geometry.paths import simple_parts
from plotart.svgart.seeing.shown import Areas, Lines

BAR_WIDTH = 4.5  # pen widths: a fill no wider than this has a centre line
BAR_LENGTH = 6.0  # of its widths, if half its edge is also this long
BULGE = 1.5  # times that width, which it may reach where bars meet


def bars(areas: Areas, nib: float) -> tuple[Lines, Areas]:
    """The centre lines of long, thin areas, and the other areas."""
    parts, source = simple_parts(areas.shapes)
    reach = shapely.length(parts) / 2
    width = shapely.area(parts) / reach
    is_bar = (width < BAR_WIDTH * nib) & (reach > BAR_LENGTH * width)
    is_bar[is_bar] = shapely.is_empty(shapely.buffer(parts[is_bar], -BULGE * BAR_WIDTH * nib / 2))
    middles = []
    for at in np.flatnonzero(is_bar).tolist():
        middle = spine_of(parts[at], min(nib, max(width[at], nib / 4)))
        is_bar[at] = len(middle) > 0
        middles.append(Lines(middle, np.full(len(middle), areas.marks[source[at]])))
    return Lines.join(*middles), Areas(parts, areas.marks[source]).take(~is_bar)
