"""Measuring an area, dividing it, and fitting things into it."""

import math

import numpy as np
import pytest
import shapely

from plotart.geometry.fitting import largest_fit, reach_of
from plotart.geometry.panels import panels_of
from plotart.geometry.widths import is_slender, usual_width
from tests.helpers import blob, overlap

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
DISC = shapely.Point(0, 0).buffer(50, quad_segs=64)
RING = DISC - shapely.Point(0, 0).buffer(30, quad_segs=64)


@pytest.mark.parametrize(
    ("area", "side"),
    [(DISC, 50 * math.sqrt(2)), (shapely.Polygon([(0, 0), (60, 0), (20, 30)]), 60 * 30 / 90)],
)
def test_a_square_is_as_large_as_geometry_allows(area, side):
    assert 0.98 * side < largest_fit(SQUARE, area).scale <= side


def test_with_room_to_slide_it_takes_the_middle():
    placed = largest_fit(SQUARE, shapely.box(0, 0, 100, 40)).of(SQUARE)
    assert placed.mean(axis=0) == pytest.approx((50, 20), abs=0.5)


@pytest.mark.parametrize("seed", range(6))
def test_what_is_fitted_is_inside_and_touches(seed):
    rng = np.random.default_rng(seed)
    area, points = blob(rng), rng.normal(size=(9, 2))
    hull = shapely.MultiPoint(largest_fit(points, area).of(points)).convex_hull
    assert area.covers(hull)
    assert hull.distance(area.boundary) < 0.2


def test_reach_stops_at_the_first_edge_or_the_limit():
    reach = reach_of(RING, np.array([35.0, 0]), np.array([0, math.pi, math.pi / 2]), most=20)
    assert reach == pytest.approx([15, 5, 20], abs=0.01)


@pytest.mark.parametrize(
    ("area", "width", "slender"),
    [(DISC, 100, False), (RING, 20, True), (shapely.box(0, 0, 90, 3), 3, True)],
)
def test_widths(area, width, slender):
    assert 0.92 * width < usual_width(area) <= width
    assert is_slender(area, width) == slender


def test_specks_do_not_make_an_ample_shape_narrow():
    specks = shapely.buffer(shapely.points(np.arange(60, 200, 4), 0), 1)
    assert usual_width(shapely.union_all([DISC, *specks])) > 90


def test_a_ring_is_shared_out_evenly_and_a_disc_is_left_whole():
    panels = np.array(panels_of(RING))
    areas = shapely.area(panels)
    assert len(panels) > 8
    assert overlap(panels) == 0
    assert areas.sum() > 0.9 * RING.area
    assert areas.min() > 0.8 * areas.max()
    assert panels_of(DISC) == [DISC]
