import numpy as np
import pytest
import shapely
from scipy.spatial.distance import pdist

import plotart
from tests.helpers import inked

RING = shapely.Point(30, 30).buffer(25) - shapely.Point(30, 30).buffer(8)
BOX = shapely.box(0, 0, 40, 20)


def rng(seed=1):
    return np.random.default_rng(seed)


@pytest.mark.parametrize("octaves", [1, 4])
def test_noise_is_smooth_seeded_and_uses_its_range(octaves):
    field = plotart.noise(10, rng(), octaves=octaves)
    x, y = rng().uniform(-900, 900, (2, 20_000))
    values = field(x, y)
    assert np.quantile(values, [0.05, 0.5, 0.95]) == pytest.approx([0.1, 0.5, 0.9], abs=0.03)
    assert np.abs(field(x + 0.01, y) - values).max() < 0.01
    assert (
        np.corrcoef(values, field(x + 2, y))[0, 1]
        > 0.6
        > 0.1
        > abs(np.corrcoef(values, field(x + 25, y))[0, 1])
    )
    assert (
        field(x[0], y[0])
        == pytest.approx(values[0])
        == plotart.noise("1cm", rng(), octaves=octaves)(x[0], y[0])
    )
    assert plotart.noise(10, rng(2), octaves=octaves)(x[0], y[0]) != values[0]


def test_points_keep_their_distance_and_follow_a_field():
    points = plotart.poisson_points(RING, 2, rng())
    assert pdist(points).min() >= 2 and shapely.contains_xy(RING, points).all()
    assert shapely.MultiPoint(points).buffer(3).covers(RING)
    x = plotart.poisson_points(
        BOX, lambda x, y: np.select([x < 15, x < 30], [0.5, 1], np.inf), rng()
    )[:, 0]
    assert (x < 15).sum() / (x > 15).sum() == pytest.approx(4, rel=0.2) and x.max() < 30.1


def test_circles_keep_their_gap_and_their_sizes():
    centres, radii = plotart.pack_circles(RING, 0.5, lambda x, y: x / 10, rng(), gap=0.4)
    a, b = np.triu_indices(len(radii), 1)
    assert (pdist(centres) - radii[a] - radii[b]).min() > 0.4 - 1e-3
    assert (shapely.distance(RING.boundary, shapely.points(centres)) > radii - 1e-3).all()
    assert (
        (np.diff(radii) <= 0).all()
        and radii[-1] >= 0.5
        and (radii < centres[:, 0] / 10 + 0.02).all()
    )
    assert np.pi * (radii**2).sum() > 0.45 * RING.area


def test_flow_lines_follow_their_field_evenly():
    lines = plotart.flow_lines(RING, lambda x, y: np.degrees(np.arctan2(y - 30, x - 30)) + 90, 1.5)
    assert sum(line.length for line in lines) == pytest.approx(RING.area / 1.5, rel=0.15)
    assert max(np.ptp(np.hypot(*(np.array(line.coords) - 30).T)) for line in lines) < 0.6
    assert RING.buffer(1e-3).covers(shapely.MultiLineString(lines))
    down = np.diff(plotart.flow_lines(BOX, 45, 2)[3].coords, axis=0)[0]
    assert down[0] == pytest.approx(down[1])


@pytest.mark.parametrize("angle", [0, lambda x, y: x])
def test_engraving_inks_the_tone_asked_for(angle):
    lines = plotart.engrave_tone(
        BOX, lambda x, y: np.where(x < 20, 0.2, 0.7), angle=angle, pen_width=0.4
    )
    assert BOX.buffer(1e-3).covers(lines)
    paper = inked(lines, 0.4)
    assert [(paper & shapely.box(x, 2, x + 16, 18)).area / 256 for x in (2, 22)] == pytest.approx(
        [0.2, 0.7], abs=0.06
    )


def test_a_field_need_make_sense_only_inside_and_an_empty_area_is_empty():
    def dome(x, y):
        return np.sqrt(25.01**2 - (x - 30) ** 2 - (y - 30) ** 2) / 25

    assert plotart.engrave_tone(RING, dome, angle=dome).length > 0
    assert len(plotart.poisson_points(RING, lambda x, y: 1 + dome(x, y), rng()))
    for area in (shapely.Polygon(), [], shapely.box(0, 0, 1e-3, 1e-3)):
        assert len(plotart.poisson_points(area, 2, rng())) <= 1
        assert not len(plotart.pack_circles(area, 1, 2, rng())[1])
        assert (
            sum(
                line.length
                for line in plotart.flow_lines(area, dome if area == [] else lambda x, y: x, 1)
            )
            < 0.01
        )
        assert plotart.engrave_tone(area, 0.5).length < 0.1


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: plotart.noise(5, 7), "self.random"),
        (lambda: plotart.noise(5, rng(), octaves=0), "octaves"),
        (lambda: plotart.poisson_points(BOX, 1e-5, rng()), "too small"),
        (lambda: plotart.poisson_points(BOX, lambda x, y: x - 9, rng()), "above 0"),
        (lambda: plotart.poisson_points(BOX.boundary, 1, rng()), "polygon"),
        (lambda: plotart.pack_circles(BOX, 2, 1, rng()), "at least smallest"),
        (lambda: plotart.flow_lines(BOX, lambda x, y: [1, 2, 3], 1), "for each x and y"),
        (lambda: plotart.flow_lines(BOX, lambda x, y: np.sqrt(9 - x), 1), "not a number"),
        (lambda: plotart.engrave_tone(BOX, "dark"), "a function of x and y"),
        (lambda: plotart.engrave_tone(BOX, 0.5, spacing=0.1), "pen's width"),
    ],
)
def test_bad_arguments(call, said):
    with pytest.raises(plotart.PlotartError, match=said):
        call()
