import numpy as np
import pytest
import shapely

from plotart.artworks.life.metaballs import skins
from tests.helpers import overlap, polygons


def test_a_lone_disc_gets_a_circle_at_each_level():
    loops, disc = skins(np.array([[10.3, -4.1, 6]]), np.array([0]), 2.0, (0.25, 0.64))
    assert disc.tolist() == [0, 0]
    assert loops.closed().all()
    for loop, radius in zip(loops, (7, 6.4)):
        assert np.hypot(*(loop - [10.3, -4.1]).T) == pytest.approx(radius, abs=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_contours_lie_on_the_level_and_enclose_what_is_above_it(seed):
    rng = np.random.default_rng(seed)
    discs = rng.uniform((0, 0, 0.5), (40, 40, 3), (40, 3))

    def field(points):
        beyond = np.linalg.norm(points[:, None] - discs[:, :2], axis=2) - discs[:, 2]
        return (np.maximum(1 - beyond / 2, 0) ** 2).sum(axis=1)

    loops, _ = skins(discs, np.zeros(40, int), 2.0, (0.3,))
    assert field(loops.points) == pytest.approx(0.3, abs=0.03)
    probes = rng.uniform(-5, 45, (2000, 2))
    inside = shapely.contains_xy(polygons(loops)[:, None], *probes.T).sum(axis=0) % 2 == 1
    sure = np.abs(field(probes) - 0.3) > 0.06
    assert np.array_equal(inside[sure], field(probes)[sure] > 0.3)


@pytest.mark.parametrize(("bodies", "count"), [([0, 0], 1), ([1, 0], 2), ([-1, 0], 1)])
def test_only_discs_of_one_body_merge(bodies, count):
    discs = np.array([[0.0, 0, 3], [7, 0, 3]])
    loops, disc = skins(discs, np.array(bodies), 2.0, (0.2,))
    assert len(loops) == count
    assert overlap(polygons(loops)) == 0
    assert shapely.contains_xy(polygons(loops), discs[disc, :2]).all()
