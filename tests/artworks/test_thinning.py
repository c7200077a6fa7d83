import numpy as np
import pytest
import shapely

from plotart.artworks.flower.thinning import thinned
from plotart.geometry.paths import Paths


@pytest.mark.parametrize("seed", range(4))
def test_lines_keep_their_distance_and_the_first_stays_whole(seed):
    paths = Paths.even(np.random.default_rng(seed).uniform(0, 40, (80, 3, 2)))
    pieces, source = thinned(paths, 0.5, 2)
    lines = pieces.linestrings()
    apart = shapely.distance(lines[:, None], lines)
    assert apart[source[:, None] != source].min() >= 0.35
    assert pieces.lengths.min() > 2
    assert pieces.lengths[source == 0].tolist() == pytest.approx([paths.lengths[0]])
    assert shapely.covers(shapely.buffer(paths.linestrings()[source], 1e-6), lines).all()


def test_a_scrap_leaves_its_room_to_a_later_line():
    paths = Paths.of([[(0, 0), (1, 0)], [(0, 0.1), (9, 0.1)], [(0, 0.2), (9, 0.2)]])
    pieces, source = thinned(paths, 0.5, 2)
    assert source.tolist() == [1]
    assert pieces.lengths == pytest.approx([9])
