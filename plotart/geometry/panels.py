"""Dividing an area into panels, each compact enough for one subject."""

import math

import numpy as np
import shapely
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Floats, Geometry, norm
from plotart.geometry.paths import simple_parts

LONG = 3.5  # squares of its breadth: one subject would be lost in a shape of more
PANEL = 1.15  # such squares to a panel
GUTTER = 0.04  # between panels, as a share of that breadth
SLIVER = 0.4  # of the broadest panel: a narrower one, as at a crescent's tip, is left out
SAMPLES = 14  # points across its breadth, which stand for a shape
ROUNDS = 60  # in which each panel's centre moves to its middle


def breadth(area: Geometry) -> float:
    """The diameter of the largest circle in an area."""
    return float(2 * shapely.maximum_inscribed_circle(area).length)


def panel_count(shape: Geometry) -> int:
    """How many panels a polygon makes: one, unless it is long like a ring or a band."""
    squares = shape.area / breadth(shape) ** 2
    return round(squares / PANEL) if squares > LONG else 1


def panels_of(shape: Geometry) -> list[Geometry]:
    """Polygons of about one size, which share out a polygon."""
    count = panel_count(shape)
    if count == 1:
        return [shape]
    centres = shapely.multipoints(_even_centres(shape, count))
    size = breadth(shape)
    cells = shapely.voronoi_polygons(centres, extend_to=shape.envelope.buffer(size), ordered=True)
    cells = shapely.buffer(shapely.get_parts(cells), -GUTTER / 2 * size)
    # A cell may reach across a gap, to a scrap of the shape beyond it.
    panels = [_largest_part(piece) for piece in shapely.intersection(cells, shape) if piece.area]
    broadest = max(map(breadth, panels))
    return [panel for panel in panels if breadth(panel) > SLIVER * broadest]


def _largest_part(area: Geometry) -> Geometry:
    return max(simple_parts(area)[0], key=shapely.area)


def _even_centres(shape: Geometry, count: int) -> Floats:
    """Lloyd's relaxation, from starts that are each as far as can be from the earlier ones."""
    left, top, right, bottom = shape.bounds
    step = breadth(shape) / SAMPLES
    x, y = (
        np.linspace(low, high, 2 * math.ceil((high - low) / step) + 1)[1::2]
        for low, high in ((left, right), (top, bottom))
    )
    points = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    points = points[shapely.contains_xy(shape, points)]
    starts, away = [], np.full(len(points), np.inf)
    for _ in range(count):
        starts.append(points[away.argmax()])
        away = np.minimum(away, norm(points - starts[-1]))
    centres = np.array(starts)
    for _ in range(ROUNDS):
        nearest = cKDTree(centres).query(points)[1]
        sums = np.column_stack([np.bincount(nearest, along) for along in points.T])
        counts = np.bincount(nearest)
        centres = sums[counts > 0] / counts[counts > 0, None]
    return centres
