import numpy as np
import pytest
import shapely

from plotart.artworks.stipple.tours import rounded, tour


@pytest.mark.parametrize("count", [2, 3, 4, 9, 60, 1500])
@pytest.mark.parametrize("seed", range(3))
def test_a_tour_visits_each_point_once_and_never_crosses(count, seed):
    rng = np.random.default_rng(seed)
    points = rng.normal(0, 1, (count, 2)) ** 3 + 40 * rng.integers(0, 3, (count, 2))  # in islands
    corners = tour(points)
    assert sorted(map(tuple, corners)) == sorted(map(tuple, points))
    (line,) = rounded(corners)
    assert shapely.LineString(corners).is_simple and shapely.LineString(line).is_simple


def test_a_tour_is_near_the_shortest():
    """Beardwood, Halton and Hammersley: the shortest tends to 0.7124 √(count × area)."""
    corners = tour(np.random.default_rng(1).random((5000, 2)))
    assert shapely.LineString(corners).length < 1.1 * 0.7124 * 5000**0.5
