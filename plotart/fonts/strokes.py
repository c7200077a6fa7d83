"""Single-line lettering from the areas of letters."""

import numpy as np
import shapely

from plotart.errors import PlotartError
from plotart.fonts.stems import straightened
from plotart.geometry.arrays import Geometry
from plotart.geometry.centerlines import strokes_of
from plotart.geometry.paths import Paths, simple_parts
from plotart.geometry.shapes import regular, stamps
from plotart.progress import steps

# In ems:
FINE = 0.0004  # the error of the outlines to trace, and of the strokes
FINEST_PIXEL, COARSEST_PIXEL = 1 / 200, 1 / 100
GAP = 0.3  # between two shapes on a strip
STRIP = 50  # shapes are traced side by side, which is far quicker than one by one
LARGEST = 2000  # square ems in the box of one shape, each of which takes up to 40,000 pixels
DOT = 0.016  # the radius of the ring that stands for a dot, since one touch of the pen is lost


def strokes_of_letters(areas: Geometry, size: float = 1, detail: float = 0) -> list[Paths]:
    """The strokes of each area in an array, in its own units. `size` is that of the font.

    `detail` is the least length that can be seen. With it, small letters take less time.
    """
    pixel = min(max(detail / size, FINEST_PIXEL), COARSEST_PIXEL)
    boxes = np.nan_to_num(shapely.bounds(areas)) / size
    if (boxes[:, 2:] - boxes[:, :2]).prod(axis=1).max(initial=0) > LARGEST:
        raise PlotartError("too many letters overlap to find their centre lines; space them out")
    # Each starts on a whole pixel, so that a letter is traced alike whichever others are with it.
    corners = boxes[:, :2]
    widths = np.ceil((boxes[:, 2] - corners[:, 0] + GAP) / pixel) * pixel
    lefts = np.cumsum(widths) - widths
    strokes = []
    for strip in steps(np.unique(lefts // STRIP).tolist()):
        some = lefts // STRIP == strip
        shifts = np.outer(lefts[some], [1, 0]) - corners[some]
        points, owner = shapely.get_coordinates(areas[some], return_index=True)
        laid = shapely.set_coordinates(areas[some], points / size + shifts[owner])
        lines = _traced(shapely.MultiPolygon(list(simple_parts(laid)[0])), pixel)
        owner = np.searchsorted(lefts[some] - GAP / 2, lines.starts[:, 0]) - 1
        lines = lines.with_points((lines.points - shifts[owner[lines.owners]]) * size)
        strokes += lines.split(owner, len(shifts))
    return strokes


def _traced(area: Geometry, pixel: float) -> Paths:
    found = strokes_of(area, pixel)
    lines = straightened(found.lines, found.widths / 2, area).simplified(FINE)
    radii = np.minimum(DOT, found.dot_widths / 4)
    return Paths.join([lines, stamps(regular(12), found.dots, radii, 0 * radii)])
