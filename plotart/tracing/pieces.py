"""The separate drawings on one sheet."""

import numpy as np
import shapely

from plotart.geometry.areas import groups_of
from plotart.geometry.arrays import Floats, Geometry, Ints

APART = 0.12  # of the larger one's longer side: parts that are nearer are one drawing
SMALLEST = 0.15  # of the largest drawing's longer side: anything smaller is a stray mark


def pieces_of(marks: Geometry) -> list[Ints]:
    """For an array of lines and areas: the indexes of those in each drawing, from left to right."""
    groups: Ints = np.arange(len(marks))
    hulls = shapely.convex_hull(marks)
    while True:
        a, b = shapely.STRtree(hulls).query(hulls, "dwithin", APART * _sizes(hulls))
        joined = groups_of(a, b, len(hulls))
        if joined.max() + 1 == len(hulls):
            break
        order = np.argsort(joined, kind="stable")
        hulls = shapely.convex_hull(
            shapely.geometrycollections(hulls[order], indices=joined[order])
        )
        groups = joined[groups]
    is_kept = _sizes(hulls) >= SMALLEST * _sizes(hulls).max()
    order = np.argsort(shapely.bounds(hulls)[:, 0], kind="stable")
    return [np.flatnonzero(groups == group) for group in order[is_kept[order]]]


def _sizes(shapes: Geometry) -> Floats:
    bounds = shapely.bounds(shapes)
    return np.asarray((bounds[:, 2:] - bounds[:, :2]).max(axis=1))
