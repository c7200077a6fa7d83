"""Region: an area to draw in, in a form that kernels can ask about."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Geometry, Ints, offsets_of, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.segments import to_segment


class Region(NamedTuple):
    """The area's edges, listed under each horizontal band that they pass through."""

    edges: Floats  # rows of ax, ay, bx, by
    bands: Ints  # offsets into the edges
    band_height: float
    left: float
    top: float
    right: float
    bottom: float
    is_box: bool

    @staticmethod
    def of(area: Geometry) -> Region:
        rings = Paths.from_geometry(area)
        edges, bands, _, boxes, heights = banded(rings, np.zeros(len(rings), np.int64))
        left, top, right, bottom = boxes[0].tolist()
        is_box = math.isclose(area.area, (right - left) * (bottom - top), rel_tol=1e-12)
        return Region(edges, bands, float(heights[0]), left, top, right, bottom, is_box)


def banded(rings: Paths, areas: Ints) -> tuple[Floats, Ints, Ints, Floats, Floats]:
    """Sort the edges of areas into horizontal bands. `areas` numbers the rings 0, 0, 1, ….

    Returns the edges, each band's offset into them, and for each area the offset of its first
    band, its box and the height of its bands.
    """
    first_point = rings.offsets[offsets_of(np.bincount(areas))]
    corners = [way.reduceat(rings.points, first_point[:-1]) for way in (np.minimum, np.maximum)]
    boxes = np.hstack(corners)
    counts = np.clip(np.diff(first_point) // 12, 1, 2048)
    heights = np.maximum(boxes[:, 3] - boxes[:, 1], 1e-9) / counts
    first_band = offsets_of(counts)

    ends = np.flatnonzero(rings.strides > 0)
    edges = np.hstack([rings.points[ends - 1], rings.points[ends]])
    area = areas[rings.owners[ends]]
    low, high = (
        np.clip((y - boxes[area, 1]) / heights[area], 0, counts[area] - 1).astype(np.int64)
        for y in (np.minimum(*edges.T[1::2]) - 1e-6, np.maximum(*edges.T[1::2]) + 1e-6)
    )
    edge, place = spread(high - low + 1)
    band = (first_band[area] + low)[edge] + place
    bands = offsets_of(np.bincount(band, minlength=first_band[-1]))
    return edges[edge[np.argsort(band, kind="stable")]], bands, first_band, boxes, heights


@kernel
def contains(region: Region, x: float, y: float) -> bool:
    """Whether a point is inside, by the even-odd rule."""
    if not (region.left <= x <= region.right and region.top <= y <= region.bottom):
        return False
    if region.is_box:
        return True
    edges, bands = region.edges, region.bands
    band = min(int((y - region.top) / region.band_height), len(bands) - 2)
    inside = False
    for at in range(bands[band], bands[band + 1]):
        ax, ay, bx, by = edges[at, 0], edges[at, 1], edges[at, 2], edges[at, 3]
        if (ay > y) != (by > y) and ax + (y - ay) * (bx - ax) / (by - ay) > x:
            inside = not inside
    return inside


@kernel
def room(region: Region, x: float, y: float, reach: float) -> float:
    """The distance to the region's edge, up to `reach`. Negative outside."""
    best = min(reach, x - region.left, region.right - x, y - region.top, region.bottom - y)
    if region.is_box or best < 0:
        return best
    if not contains(region, x, y):
        return -1.0
    edges, bands = region.edges, region.bands
    first = max(int((y - best - region.top) / region.band_height), 0)
    last = min(int((y + best - region.top) / region.band_height), len(bands) - 2)
    for at in range(bands[min(first, last)], bands[last + 1]):
        ax, ay, bx, by = edges[at, 0], edges[at, 1], edges[at, 2], edges[at, 3]
        if min(ax, bx) - best < x < max(ax, bx) + best:
            best = min(best, to_segment((ax, ay, bx, by), x, y))
    return best
