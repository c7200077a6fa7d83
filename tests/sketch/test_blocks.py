import math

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


def test_noise_goes_on_in_depth_as_it_does_across():
    field = plotart.noise(10, rng())
    x, y = rng().uniform(-900, 900, (2, 20_000))
    assert np.array_equal(field(x, y, 0), field(x, y))
    assert field(1, 2, [3, 4]) == pytest.approx([field(1, 2, 3), field(1, 2, 4)])
    across = np.abs(field(x + 0.1, y) - field(x, y)).mean()
    for z in (-12.7, -0.05, 0, 5, 9.95, 300):
        values = field(x, y, z)
        assert np.quantile(values, [0.05, 0.95]) == pytest.approx([0.1, 0.9], abs=0.03)
        assert 0.3 < np.abs(field(x, y, z + 0.1) - values).mean() / across < 2
        assert abs(np.corrcoef(values, field(x, y, z + 25))[0, 1]) < 0.1


@pytest.mark.parametrize("widest", [3, 20])
def test_flow_lines_keep_the_spacing_of_a_field(widest):
    def spacing(x, y):
        return np.select([x < 20, x < 120], [0.5, widest], np.inf)

    area = shapely.box(0, 0, 140, 200)
    lines = shapely.MultiLineString(plotart.flow_lines(area, lambda x, y: 10 + x / 9, spacing))
    assert lines.is_simple and lines.bounds[2] < 121
    for left, right, apart in ((2, 18, 0.5), (40, 115, widest)):
        part = shapely.box(left, 0, right, 200)
        assert (lines & part).length == pytest.approx(part.area / apart, rel=0.25)
    assert plotart.flow_lines(BOX, 0, lambda x, y: np.inf) == []


def test_a_curve_through_points_of_a_circle_is_that_circle():
    points = 50 * np.exp(2j * np.pi * np.arange(24) / 24)
    curve = plotart.smooth_curve(zip(points.real, points.imag), closed=True)
    along = shapely.get_coordinates(curve.segmentize(0.1))
    assert curve.is_ring and np.abs(np.hypot(*along.T) - 50).max() < 0.025
    assert len(curve.coords) < 200


@pytest.mark.parametrize("closed", [False, True])
def test_a_curve_meets_its_points_and_has_no_corners(closed):
    points = np.array([(0, 0), (40, 5), (40, 5), (43, 9), (60, 70), (-10, 50)])
    curve = plotart.smooth_curve(points, closed=closed)
    assert shapely.distance(curve, shapely.points(points)).max() < 1e-9
    ways = np.diff(np.array(curve.coords) @ [1, 1j])
    assert np.abs(np.angle(ways / np.roll(ways, 1)))[0 if closed else 1 :].max() < 0.3
    for same in (shapely.LineString(points), shapely.points(points)):
        assert plotart.smooth_curve(same, closed=closed) == curve
    assert plotart.smooth_curve([(0, 0), (3, 4)]).length == pytest.approx(5)


def test_cells_divide_an_area_row_by_row():
    cells = plotart.grid_cells(BOX, 3, 2, gap=2)
    assert shapely.bounds(cells)[[0, 1, 5]].tolist() == [
        [0, 0, 12, 9],
        [14, 0, 26, 9],
        [28, 11, 40, 20],
    ]
    squares = plotart.grid_cells(BOX, 2, 2, square=True)
    assert shapely.bounds(squares)[[0, 3]].tolist() == [[10, 0, 20, 10], [20, 10, 30, 20]]
    assert shapely.union_all(plotart.grid_cells(BOX, 7, 9)).geom_type == "Polygon"
    assert plotart.grid_cells(shapely.Polygon(), 2, 2) == []


def test_a_field_for_single_numbers_works_as_the_message_says():
    by_one = plotart.flow_lines(BOX, np.vectorize(lambda x, y: 20 * math.sin(x / 9)), 2)
    whole = plotart.flow_lines(BOX, lambda x, y: 20 * np.sin(x / 9), 2)
    assert shapely.MultiLineString(by_one).hausdorff_distance(shapely.MultiLineString(whole)) < 0.05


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
        (lambda: plotart.flow_lines(BOX, lambda x, y: math.sin(x), 1), "np.sin for math.sin"),
        (lambda: plotart.flow_lines(BOX, 0, lambda x, y: 1 if x < 9 else 2), "np.where for if"),
        (lambda: plotart.flow_lines(BOX, 0, lambda x, y: x), "within 50 times"),
        (lambda: plotart.flow_lines(BOX, 0, lambda x, y: 1e-4), "too small"),
        (lambda: plotart.grid_cells(BOX, 2.5, 2), "columns 2.5: use a whole number"),
        (lambda: plotart.grid_cells(BOX, 2, 3, gap=10), "no room"),
        (lambda: plotart.smooth_curve([]), "needs two"),
        (lambda: plotart.smooth_curve([(0, 0), (1, 1), (0, 0)], closed=True), "needs three"),
        (lambda: plotart.smooth_curve([1, 2, 3]), "pairs of x and y"),
        (lambda: plotart.smooth_curve([(0, 0), (1, np.nan)]), "not a number"),
        (lambda: plotart.engrave_tone(BOX, "dark"), "a function of x and y"),
        (lambda: plotart.engrave_tone(BOX, 0.5, spacing=0.1), "pen's width"),
    ],
)
def test_bad_arguments(call, said):
    with pytest.raises(plotart.PlotartError, match=said):
        call()
