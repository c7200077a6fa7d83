"""Fitting a whole thing into an area of any shape."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry, heading, norm
from plotart.geometry.paths import Paths

ANGLES = 720  # at which the thing's reach from its middle is known
EDGE_POINTS = 300  # stand for the area's edge during the search
PLACES, ROUNDS, CLOSING_IN = 13, 7, 0.35  # a grid of so many a side, which shrinks round the best
CENTRING = 0.6  # the share of its size that a thing gives up to be an area's width more central
EASING = 0.997  # by which it shrinks until no corner pokes out between the edge's points


class Placement(NamedTuple):
    """Scale about the origin, and then shift."""

    scale: float
    shift: Floats

    def of(self, points: Floats) -> Floats:
        return points * self.scale + self.shift

    def undone(self, points: Floats) -> Floats:
        return (points - self.shift) / self.scale


def is_box(area: Geometry) -> bool:
    """Whether an area is one upright rectangle."""
    return bool(area.area > (1 - 1e-9) * area.envelope.area)


def largest_fit(points: Floats, area: Geometry) -> Placement:
    """Where the convex hull of some points is about as large as an area can hold, unturned."""
    hull = shapely.convex_hull(shapely.multipoints(points))
    middle = shapely.get_coordinates(hull.centroid)[0]
    angles = np.linspace(-math.pi, math.pi, ANGLES + 1)
    reach = reach_of(hull, middle, angles)
    edge = shapely.get_coordinates(area.boundary.segmentize(area.length / EDGE_POINTS))
    edge = edge[:: max(len(edge) // (2 * EDGE_POINTS), 1)]
    heart, span = shapely.get_coordinates(area.centroid)[0], math.sqrt(area.area)

    def scales_at(places: Floats) -> Floats:
        ways = edge - places[:, None]
        reaches = np.interp(np.arctan2(ways[..., 1], ways[..., 0]), angles, reach)
        return np.asarray((norm(ways) / reaches).min(axis=1))

    shapely.prepare(area)
    best = shapely.get_coordinates(shapely.maximum_inscribed_circle(area))[0]
    half = np.ptp(np.reshape(area.bounds, (2, 2)), axis=0) / 2
    grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, PLACES)] * 2), axis=-1).reshape(-1, 2)
    for _ in range(ROUNDS):
        places = best + half * grid
        places = places[shapely.contains_xy(area, places)]
        merit = scales_at(places) * (1 - CENTRING * norm(places - heart) / span)
        best, half = places[merit.argmax()], half * CLOSING_IN

    scale, corners = float(scales_at(best[None])[0]), shapely.get_coordinates(hull) - middle
    while not area.covers(shapely.Polygon(corners * scale + best)):
        scale *= EASING
    return Placement(scale, best - middle * scale)


def reach_of(area: Geometry, centre: Floats, angles: Floats, most: float = math.inf) -> Floats:
    """How far it is from a point in an area to its edge, at each of these radians, up to `most`."""
    rings = Paths.from_geometry(area)
    ends = np.flatnonzero(rings.strides > 0)
    start, stop = rings.points[ends - 1] - centre, rings.points[ends] - centre
    near = norm(start) - norm(stop - start) < most
    start, side, ways = start[near], (stop - start)[near], heading(angles)[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):  # a side may run along a ray
        out, along = (
            _cross(start, side) / _cross(ways, side),
            _cross(start, ways) / _cross(ways, side),
        )
    is_hit = (out > 0) & (np.abs(along - 0.5) < 0.5 + 1e-9)
    return np.asarray(np.where(is_hit, out, most).min(axis=1, initial=most))


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
