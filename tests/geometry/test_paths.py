import numpy as np
import pytest
import shapely

from plotart.artworks.fit.collisions import collide
from plotart.geometry import shapes
from plotart.geometry.paths import CHORD_ERROR, Paths, outlines
from plotart.geometry.region import Region, room
from tests.helpers import blob, inked, polygons

RING = shapely.box(0, 0, 9, 9).difference(shapely.box(3, 3, 6, 6))


def test_outlines_keep_order_and_source():
    mixed = shapely.GeometryCollection([shapely.Point(0, 0), shapely.LineString([(0, 0), (3, 4)])])
    paths, source = outlines([RING, shapely.Polygon(), mixed])
    assert paths.lengths.tolist() == [36, 12, 5]
    assert source.tolist() == [0, 0, 2]


def test_subdividing_keeps_the_line():
    paths = Paths.from_geometry(RING)
    fine = paths.subdivided(0.7)
    assert fine.strides.max() <= 0.7
    assert fine.geometry().hausdorff_distance(paths.geometry()) < 1e-9
    assert fine.closed().all()


def test_runs_do_not_bridge_paths():
    paths = Paths.even(np.arange(16.0).reshape(2, 4, 2))
    assert paths.runs(np.array([1, 0, 1, 1, 1, 1, 1, 0], bool)).counts.tolist() == [2, 3]


def test_no_paths_are_fine():
    none = Paths.empty()
    assert len(none.subdivided(1).simplified().take(none.closed())) == 0
    assert none.geometry().is_empty


@pytest.mark.parametrize("radius", [0.3, 5, 400])
def test_circles_keep_to_the_chord_error(radius):
    circle = shapes.circles(np.zeros((1, 2)), np.array([radius], float))
    assert radius - circle.geometry().distance(shapely.Point(0, 0)) <= CHORD_ERROR * 1.2


@pytest.mark.parametrize("solid", [shapes.solid_circles, shapes.solid_squares])
def test_a_solid_is_one_stroke_with_no_paper_showing(solid):
    (line,) = solid(np.zeros((1, 2)), np.array([4.0]), np.array([0.4]), 0.255).linestrings()
    assert line.convex_hull.difference(inked(line)).area < 0.002 * line.convex_hull.area


def test_room_is_the_distance_to_the_edge():
    rng = np.random.default_rng(1)
    area = blob(rng, corners=90).difference(shapely.Point(50, 50).buffer(3))
    region = Region.of(area)
    for x, y in rng.uniform(28, 72, (400, 2)):
        point = shapely.Point(x, y)
        if area.contains(point):
            assert room(region, x, y, 2.0) == pytest.approx(min(area.boundary.distance(point), 2))
        else:
            assert room(region, x, y, 2.0) < 0


def test_collisions_agree_with_shapely():
    rng = np.random.default_rng(2)
    for _ in range(600):
        ours, theirs = [], []
        for x, y, radius, angle in rng.uniform([0, 0, 0.5, 0], [6, 6, 3, 7], (2, 4)):
            if rng.random() < 0.6:
                ours.append((x, y, radius, np.cos(angle), np.sin(angle)))
                place = np.array([[x, y]]), np.array([radius]), np.array([angle])
                theirs.append(polygons(shapes.stamps(shapes.SQUARE, *place))[0])
            else:
                ours.append((x, y, radius, 0.0, 0.0))
                theirs.append(shapely.Point(x, y).buffer(radius, quad_segs=256))
        assert collide(*ours, 0.0) == theirs[0].intersects(theirs[1])
