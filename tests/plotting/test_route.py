import numpy as np
import pytest
import shapely

import plotart
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles
from plotart.plotting.machine import Machine
from plotart.plotting.route import Route
from tests.helpers import DATA, ink, invoke, same_lines, svg, vpype


def drawing(lines, width=0.3):
    paths = lines if isinstance(lines, Paths) else Paths.of(lines)
    return plotart.Drawing(None, (plotart.Layer(1, plotart.Pen(width=width), paths),))


def route(lines, width=0.3, **settings):
    return ink(Route(**settings).run(drawing(lines, width)))


def seconds(paths):
    return sum(one.seconds for one in Machine().tallies(drawing(paths)).values())


def lies_on(a, b, tolerance):
    """Whether all the ink of `a` is within the tolerance of the ink of `b`."""
    ink = shapely.multilinestrings(shapely.linestrings(b.points, indices=b.owners))
    shapely.prepare(ink)
    return shapely.dwithin(ink, shapely.points(a.subdivided(0.2).points), tolerance).all()


def mess(seed):
    """Lattice walks, near copies, loops, stems and dots, all over each other."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(1, 14))
    lines = [
        rng.integers(-1, 2, (rng.integers(2, 7), 2)).cumsum(0) * 5.0 + 20 for _ in range(count)
    ]
    lines += list(circles(rng.uniform(5, 35, (count, 2)), rng.uniform(0.2, 6, count)))
    lines += [rng.uniform(0, 40, (3, 2)) for _ in range(count)]
    for index in rng.integers(len(lines), size=count):
        lines.append(lines[index][rng.integers(2) :] + rng.normal(0, 0.04, 2))
        lines.append([lines[index][:2].mean(axis=0), rng.uniform(0, 40, 2)])
    return Paths.join([Paths.of(lines), Paths.dots(rng.uniform(0, 40, (count, 2)))])


OPTIONS = [
    {},
    {"keep_directions": True},
    {"retrace": 8},
    {"keep_duplicates": True},
    {"tolerance": 0.4},
]


@pytest.mark.parametrize("seed", [*range(61), 372])
def test_same_ink_and_never_slower(seed):
    settings, given = OPTIONS[seed % len(OPTIONS)], mess(seed)
    routed = route(given, **settings)
    tolerance = settings.get("tolerance", 0.1) + 1e-6
    assert lies_on(routed, given, tolerance)
    assert lies_on(given, routed, tolerance)
    assert seconds(routed) <= seconds(given)
    assert seconds(route(routed, **settings)) <= seconds(routed)


def test_no_dot_is_dropped():
    dots = Paths.dots(np.random.default_rng(1).uniform(0, 99, (300, 2)))
    routed = route([*dots, [(0, 0), (99, 0)], [(50, 0), (50.02, 0)], [(7, 7), (7, 7)]])
    assert np.isclose(routed.lengths, 0.02).sum() == 302


def test_overlapping_lines_become_one_stroke():
    routed = ink(vpype(f"read '{DATA}/cases/overlapping-lines.svg' route"))
    assert routed.lengths == pytest.approx([80], abs=0.1)


@pytest.mark.slow
def test_touching_circles_become_few_strokes():
    read = f"read '{DATA}/cases/touching-circles.svg'"
    given, routed = ink(vpype(read)), ink(vpype(f"{read} route"))
    assert len(routed) <= 164
    assert routed.lengths.sum() == pytest.approx(given.lengths.sum(), rel=0.01)


def test_a_splice_between_touching_circles_is_smooth():
    (line,) = route(circles(np.array([[10.0, 10], [19, 10], [26, 10]]), np.array([5.0, 4, 3])))
    steps = np.diff(line, axis=0).view(complex).ravel()
    assert np.abs(np.angle(steps[1:] / steps[:-1], deg=True)).max() < 30


def test_shared_edges_are_drawn_once():
    squares = [
        shapely.box(x, y, x + 10, y + 10).exterior.coords
        for x in range(0, 50, 10)
        for y in range(0, 50, 10)
    ]
    routed = route(squares)
    assert routed.lengths.sum() == pytest.approx(600, abs=1)
    assert len(routed) == 8  # half the 16 junctions of three lines
    assert route(squares, keep_duplicates=True).lengths.sum() == pytest.approx(1000)


@pytest.mark.parametrize("width", [0.05, 0.3])
def test_a_fine_solid_fill_keeps_its_lines(width):
    lines = [[(0, y), (20, y)] for y in np.arange(100) * 0.045]
    assert route(lines, width).lengths.sum() >= 2000


def test_a_hatched_solid_stays_one_stroke():
    fill = Paths.from_geometry(plotart.hatch(shapely.Point(30, 30).buffer(9), outline=False))
    assert len(route(fill)) == 1


def test_many_copies():
    assert route([[(0, 0), (50, 9)]] * 3000).lengths == pytest.approx([np.hypot(50, 9)])
    assert len(route([[(0, 0), (50, 9)]] * 3000, keep_duplicates=True)) == 1


def test_trails_go_straight_on():
    routed = route([[(20, 20), tip] for tip in ((0, 20), (20, 0), (40, 20), (20, 40))])
    assert np.hypot(*(routed.ends - routed.starts).T) == pytest.approx([40, 40])


def test_a_line_that_ends_on_a_loop_takes_it_in():
    assert len(route([shapely.box(0, 0, 10, 10).exterior.coords, [(30, 5), (10.05, 5)]])) == 1


def test_directions_can_be_kept():
    rng = np.random.default_rng(1)
    lines = [[(x, y), (x + 9, y)] for x, y in rng.integers(0, 12, (80, 2)) * 9.0]
    routed = route(lines, keep_directions=True)
    assert len(routed) < 60
    assert all((np.diff(line[:, 0]) > 0).all() for line in routed)


def test_retracing_saves_lifts_only_when_asked():
    comb = [[(0, 0), (60, 0)], *([(x, 0), (x, 2)] for x in range(5, 60, 5))]
    assert len(route(comb)) == 12
    assert len(route(comb, retrace=1)) == 12
    assert len(route(comb, retrace=3)) == 1


def test_seams_can_be_scattered():
    rings = circles(np.full((30, 2), 50.0), np.arange(30) + 5.0)

    def spread(paths):
        return 1 - abs(np.mean(np.sign((paths.starts - 50).view(complex))))

    assert spread(route(rings)) < 0.1 < 0.6 < spread(route(rings, scatter_seams=True, seed=1))


def test_order_is_best_on_a_row_and_effort_repeats_and_helps():
    row = [[(x, 0), (x + 1, 0)] for x in np.random.default_rng(1).permutation(40) * 3.0]
    routed = route(row)
    assert np.abs(routed.starts[1:] - routed.ends[:-1]).sum() <= 2 * 119
    many = Paths.even(
        np.random.default_rng(2).uniform(0, 99, (400, 1, 2)) + np.array([[0, 0], [1, 1]])
    )
    assert same_lines(route(many, effort=3), route(many, effort=3))
    assert seconds(route(many, effort=9)) < seconds(route(many, effort=0))


def test_it_reports_and_keeps_layers_apart():
    pipeline = "line -l 1 0 0 1cm 0 line -l 2 1cm 0 2cm 0 name -l 2 red route"
    assert "route: from" in invoke(pipeline).stderr
    assert [(layer.label, len(layer.paths)) for layer in vpype(pipeline).layers] == [
        (None, 1),
        ("red", 1),
    ]


def test_splitdist_makes_whole_fills_of_cut_strokes():
    read = f"readart '{DATA}/cases/refill-many.svg'"
    split = vpype(f"{read} route --max-stroke 200mm splitdist 200mm")
    fills = [layer.paths.lengths.sum() for layer in split.layers]
    assert fills == pytest.approx([200] * 7 + [ink(vpype(f"{read} route")).lengths.sum() - 1400])


@pytest.mark.parametrize("seed", range(8))
def test_cutting_strokes_loses_no_ink(seed):
    whole, cut = route(mess(seed)), route(mess(seed), max_stroke=1 + 3 * seed)
    assert cut.lengths.max() < 1.021 + 3 * seed
    assert (cut.lengths < 0.019).sum() == (whole.lengths < 0.019).sum()
    assert lies_on(whole, cut, 0.02) and lies_on(cut, whole, 0.02)


def test_strokes_that_make_a_whole_fill_are_not_cut():
    cut = route([[(0, y), (100, y)] for y in range(0, 50, 5)], max_stroke=200)
    assert cut.lengths == pytest.approx([100] * 10)
    assert (cut.lengths.reshape(-1, 2).sum(axis=1)[:-1] > 200).all()


@pytest.mark.parametrize("x", [0, 50, 100])
@pytest.mark.parametrize("length", [0, 1e-4, 0.004])
def test_specks_become_a_dot_that_preflight_passes(x, length):
    specks = Paths.of([[(x, 30 - length), (x, 30)], [(x, 30), (x, 30 + length)]])
    layer = plotart.Layer(1, plotart.Pen(), specks)
    routed = plotart.route(plotart.Drawing(plotart.Page(100, 60), (layer,)))
    assert ink(routed).lengths.min() > 0
    left, _, right, _ = ink(routed).bounds
    assert x - 0.03 <= left and right <= x + 0.03 and left >= 0 and right <= 100


@pytest.mark.parametrize("cut", ["", 'clip-path="url(#half)"'])
def test_a_line_that_only_touches_an_edge_draws_nothing(cut):
    edge = 20 if cut else 0
    touching = f'<path d="M{edge - 10} 20L{edge} 30"/><path d="M{edge} 30L{edge - 10} 40"/>'
    clip = '<clipPath id="half"><rect x="20" width="80" height="100"/></clipPath>'
    file = svg(
        f'{clip}<g {cut} stroke="black" stroke-width=".3"><path d="M30 50H70"/>{touching}</g>'
    )
    assert len(ink(vpype(f"readart {file} route preflight"))) == 1
