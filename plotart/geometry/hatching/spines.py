"""Centre lines for the parts of an area that are thinner than the pen."""

import numpy as np
import shapely
from scipy.spatial import QhullError, Voronoi

from plotart.geometry.arrays import Geometry, norm
from plotart.geometry.paths import Paths, simple_parts

# Two points of an edge face each other if they are this many times as far apart as they are from
# the centre line. That is 2 across a bar, and 1.41 in a square corner.
INTO_CORNERS = 1.3
ALONG_BARS = 1.5
REACHED = 0.52  # pen widths round the core that count as inked: a hair over a half
SHORTEST, SMALLEST = 4, 0.1  # of a sliver: its outline in pen widths, and its area in their squares


def spines(areas: Geometry, width: float) -> Paths:
    """Lines along the slivers, tails and tips that a pen of `width` cannot get inside."""
    core = shapely.buffer(areas, -width / 2, quad_segs=3)
    thin = shapely.difference(areas, shapely.buffer(core, width * REACHED, quad_segs=3))
    parts, shape = simple_parts(thin)
    whole = shapely.is_empty(core)[shape]
    # The nick that a round pen leaves in a corner is not worth a stroke.
    worth = (shapely.length(parts) > SHORTEST * width) & (shapely.area(parts) > SMALLEST * width**2)
    lines = []
    for part, alone in zip(parts[worth | whole], whole[worth | whole]):
        spine = spine_of(part, width, INTO_CORNERS)
        if not len(spine) and alone:
            spine = Paths.dots(shapely.get_coordinates(part.representative_point()))
        lines.append(spine)
    return Paths.join(lines)


def spine_of(part: Geometry, width: float, facing: float = ALONG_BARS) -> Paths:
    """The centre line of a narrow polygon, true enough for a pen `width` mm wide.

    It is the Voronoi edges between points that face each other across the polygon.
    """
    step = max(min(width / 2, 2 * part.area / part.length), width / 10, part.length / 20_000)
    rim = np.unique(Paths.from_geometry(part).subdivided(step).points, axis=0)
    try:
        cells = Voronoi(rim, qhull_options="Qbb QJ")
    except QhullError:
        return Paths.empty()
    ridges = np.array(cells.ridge_vertices)
    finite = (ridges >= 0).all(axis=1)
    ends, pairs = cells.vertices[ridges[finite]], rim[cells.ridge_points[finite]]
    inside = shapely.contains_xy(part, ends[..., 0], ends[..., 1]).all(axis=1)
    across = norm(pairs[:, 0] - pairs[:, 1]) > facing * norm(ends.mean(axis=1) - pairs[:, 0])
    merged = Paths.from_geometry(shapely.line_merge(Paths.even(ends[inside & across]).geometry()))
    return merged.take(merged.lengths > width / 2).simplified(width / 10)
