import numpy as np
import pytest
import shapely
from scipy.spatial.distance import cdist

from plotart.artworks.pack import fractal
from plotart.geometry.arrays import heading
from plotart.geometry.packing.largest import pack_largest
from plotart.geometry.packing.pyramid import Pyramid, free_cell, take
from tests.helpers import blob

BOX = shapely.box(0, 0, 90, 60)


def area_for(seed, rng):
    return BOX if seed < 2 else blob(rng, radius=48) - blob(rng, radius=9)


def gaps(circles):
    """Between every two circles, the slow and obvious way."""
    apart = cdist(circles[:, :2], circles[:, :2]) - circles[:, 2] - circles[:, 2:3]
    np.fill_diagonal(apart, np.inf)
    return apart


def to_edge(area, circles):
    assert shapely.contains_xy(area, *circles[:, :2].T).all()
    return shapely.distance(area.boundary, shapely.points(circles[:, :2])) - circles[:, 2]


@pytest.mark.parametrize("cells", [1, 32, 33, 512, 513, 20_000])
def test_taking_a_cell_twice_does_not_corrupt_the_pyramid(cells):
    rng, pyramid, free = np.random.default_rng(cells), Pyramid.over(cells), np.ones(cells, bool)
    for _ in range(60):
        assert pyramid.counts[-1] == free.sum()
        ranks = rng.permutation(free.sum())[:20]
        assert [free_cell(pyramid, rank) for rank in ranks] == list(np.flatnonzero(free)[ranks])
        first = int(rng.integers(cells))
        last = min(first + int(rng.integers(cells // 20 + 2)), cells - 1)
        take(pyramid, first, last)
        free[first : last + 1] = False


@pytest.mark.parametrize("seed", range(8))
def test_largest_circles_touch_exactly_and_leave_no_gap(seed):
    rng = np.random.default_rng(seed)
    area, gap = area_for(seed, rng), (0, 0.4)[seed % 2]
    circles = pack_largest(area, 0.4, np.full((1, 1), 7.0), gap, rng)
    assert 0.4 <= circles[:, 2].min() < 0.45 and circles[:, 2].max() <= 7
    closest = np.minimum(gaps(circles).min(axis=1) - gap, to_edge(area, circles))
    assert np.abs(closest).max() < 1e-6

    probes = rng.uniform(0, 100, (8000, 2))
    probes = probes[shapely.contains_xy(area, *probes.T)]
    room = (cdist(probes, circles[:, :2]) - circles[:, 2] - gap).min(axis=1)
    assert np.minimum(room, shapely.distance(area.boundary, shapely.points(probes))).max() < 1


def test_the_contact_angle_points_at_what_a_circle_touches():
    circles = pack_largest(BOX, 0.5, np.full((1, 1), 40.0), 0, np.random.default_rng(1))
    spots = circles[:, :2] + heading(circles[:, 3]) * circles[:, 2:3]
    apart = cdist(spots, circles[:, :2]) - circles[:, 2]
    np.fill_diagonal(apart, np.inf)
    edge = shapely.distance(BOX.boundary, shapely.points(spots))
    assert np.minimum(apart.min(axis=1), edge).max() < 1e-6


def test_sizes_follow_the_raster():
    circles = pack_largest(BOX, 0.5, np.array([[1.0, 0, 6]]), 0, np.random.default_rng(1))
    third = circles[:, 0] // 30
    assert [circles[third == one, 2].max(initial=0) for one in range(3)] == [1, 0, 6]


@pytest.mark.parametrize(("count", "coverage"), [(1000, 0.8933), (5000, 0.9341)])
def test_fractal_coverage_is_as_published(count, coverage):
    radii = fractal.fractal_radius(BOX.area, 1.3, 1, np.arange(count))
    circles = fractal.pack_fractal(BOX, radii, np.random.default_rng(1))
    assert np.pi * (circles[:, 2] ** 2).sum() / BOX.area == pytest.approx(coverage, abs=5e-5)
    assert int(fractal.count_down_to(BOX.area, 1.3, 1, radii[-1] - 1e-9)) == count


@pytest.mark.parametrize("seed", range(1, 5))
def test_fractal_circles_touch_nothing(seed):
    rng = np.random.default_rng(seed)
    area = area_for(seed, rng)
    radii = fractal.fractal_radius(
        area.area, 1.25, fractal.offset_for(area.area, 1.25, 4, 1), np.arange(800)
    )
    circles = fractal.pack_fractal(area, radii, rng)
    assert len(circles) == 800 and circles[0, 2] == pytest.approx(4)
    assert gaps(circles).min() > 0 and to_edge(area, circles).min() > 0
