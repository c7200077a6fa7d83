"""From a shape to its strokes, against the lines that the shape was made from."""

import numpy as np
import pytest
import shapely

from plotart.geometry.centerlines import strokes_in, strokes_of
from plotart.geometry.centerlines.cover import cover_of
from tests.helpers import blob

RING = shapely.Point(0, 0).buffer(8, quad_segs=32).exterior
FIGURES = {
    "bar": ["0 0, 12 5"],
    "right angle": ["0 0, 10 0, 10 10"],
    "zigzag": ["0 0, 4 12, 8 0, 12 12, 22 11"],
    "tee": ["0 0, 16 0", "8 0, 10 12"],
    "cross": ["0 0, 16 16", "0 16, 16 0"],
    "slanting cross": ["0 0, 30 10", "0 10, 30 0"],
    "star": ["0 0, 16 16", "0 15, 16 1", "8 -3, 8 19"],
    "square": ["0 0, 10 0, 10 10, 0 10, 0 0"],
    "ring": [RING],
    "ring with a line through it": [RING, "-12 2, 12 4"],
}


@pytest.mark.parametrize("pixel", [0.2, 0.06])
@pytest.mark.parametrize("name", FIGURES)
def test_the_lines_come_back_whole_at_any_angle(name, pixel):
    lines = [
        shapely.from_wkt(f"LINESTRING ({one})") if isinstance(one, str) else one
        for one in FIGURES[name]
    ]
    for angle in (0, 17, 45, 110):
        drawn = shapely.affinity.rotate(shapely.MultiLineString(lines), angle)
        found = strokes_of(drawn.buffer(0.5), pixel).centerlines(pixel)
        assert len(found) == len(lines)
        for line in drawn.geoms:
            assert shapely.hausdorff_distance(found.linestrings(), line, 0.05).min() < 0.3


def test_a_dot_stays_a_dot_and_widths_are_true():
    shape = shapely.union_all([shapely.Point(0, 5).buffer(0.7), shapely.box(3, 0, 4.2, 20)])
    strokes = strokes_of(shape, 0.1)
    assert strokes.dots == pytest.approx(np.array([[0, 5]]), abs=0.1)
    assert len(strokes.lines) == 1
    assert strokes.widths == pytest.approx(1.2, abs=0.06)


def test_cover_is_the_share_of_each_pixel_that_shapely_finds():
    shape = blob(np.random.default_rng(1)).difference(shapely.Point(50, 50).buffer(3))
    cover, corner = cover_of(shape, 1.5)
    y, x = np.mgrid[: cover.shape[0], : cover.shape[1]] * 1.5 + corner[::-1, None, None]
    shares = shapely.area(shapely.intersection(shapely.box(x, y, x + 1.5, y + 1.5), shape)) / 2.25
    assert np.abs(cover / 255 - shares).max() < 0.11


@pytest.mark.parametrize("seed", range(12))
def test_any_speckle_gives_finite_strokes_near_its_ink(seed):
    rng = np.random.default_rng(seed)
    cover = np.kron(rng.random((30, 30)) < seed / 11, np.full((seed % 4 + 1,) * 2, 255))
    strokes = strokes_in(cover.astype(np.uint8))
    points = np.vstack([strokes.lines.points, strokes.dots])
    assert (len(points) > 0) == cover.any()
    assert (np.abs(points - len(cover) / 2) < len(cover) / 2 + 2).all()
    assert (strokes.widths > 0).all()
