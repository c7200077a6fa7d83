import numpy as np
import pytest
import shapely
from scipy.spatial import cKDTree

from plotart.geometry import poisson
from plotart.geometry.poisson import poisson_disc, poisson_varied
from tests.helpers import blob

BOX = shapely.box(-20, 10, 80, 70)


def neighbours(points):
    return cKDTree(points).query(points, 2)[0][:, 1]


@pytest.mark.parametrize("seed", range(8))
def test_points_keep_their_distance_and_leave_no_gap(seed):
    """A search of 3 × 3 cells fails the first; skipping the border cells fails the last."""
    rng = np.random.default_rng(seed)
    area = BOX if seed < 2 else blob(rng, radius=45) - blob(rng, radius=10)
    radius = rng.uniform(0.6, 3)
    points = poisson_disc(area, radius, rng, hem=seed % 2 == 1)
    assert radius <= neighbours(points).min() < 1.02 * radius
    assert shapely.contains_xy(area, *points.T).all()
    probes = rng.uniform(-20, 100, (20_000, 2))
    tree = cKDTree(points)
    assert tree.query(probes[shapely.contains_xy(area, *probes.T)])[0].max() < 1.5 * radius
    rim = shapely.get_coordinates(shapely.segmentize(area.boundary, 0.1))
    assert tree.query(rim)[0].max() < 1.2 * radius


def test_islands_and_slivers_all_get_points():
    islands = [shapely.Point(10 * step, 0).buffer(0.2) for step in range(9)]
    sliver = shapely.box(0, 20, 80, 20.01)
    points = poisson_disc(shapely.union_all([*islands, sliver]), 2, np.random.default_rng(1))
    assert [shapely.contains_xy(one, *points.T).sum() for one in islands] == [1] * 9
    assert shapely.contains_xy(sliver, *points.T).sum() >= 20


def test_a_radius_wider_than_the_area_gives_one_point():
    assert len(poisson_disc(BOX, 500, np.random.default_rng(1))) == 1


def test_work_resumes_across_batches():
    points = poisson_disc(BOX, 0.18, np.random.default_rng(1))
    assert len(points) > poisson.BATCH
    assert len(points) * 0.18**2 / BOX.area == pytest.approx(poisson.DENSITY, rel=0.03)
    assert neighbours(points).min() >= 0.18


def test_spacing_follows_the_raster():
    spacing = np.array([[0.7, 1.4], [2.8, np.inf]])
    points = poisson_varied(BOX, spacing, np.random.default_rng(1))
    quarter = 2 * (points[:, 1] > 40) + (points[:, 0] > 30)
    counts = np.bincount(quarter, minlength=4)
    assert counts[3] == 0
    assert counts[:2] / counts[1:3] == pytest.approx([4, 4], rel=0.15)
    for index in range(3):
        assert neighbours(points[quarter == index]).min() >= spacing.flat[index]
