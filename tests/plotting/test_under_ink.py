import io
from itertools import pairwise

import numpy as np
import pytest
import resvg_py
import shapely
from PIL import Image
from scipy.ndimage import distance_transform_edt

import plotart
from plotart.drawing import picture
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles
from plotart.plotting import wear
from plotart.plotting.route import Route
from plotart.plotting.routing.under_ink.hiding import hides
from plotart.plotting.routing.under_ink.ink_map import INKED, InkMap, surrounding
from plotart.plotting.routing.under_ink.pairing import paired
from tests.helpers import ink, inked, invoke, same_lines, vpype

SIDE, PIXELS_A_MM = 20, 40
# Lines that all end on one bar, which is the only way from one to the next.
BAR = [[(2, 2), (18, 2)], [(2, 12), (18, 12)]]
RUNGS = [[(x, 2), (x, 12)] for x in range(3, 18)]


def drawing(*pens, paper=None):
    """Each pen is a colour, its lines and perhaps a width."""
    layers = (
        plotart.Layer(number, plotart.Pen(color, *width), Paths.of(lines))
        for number, (color, lines, *width) in enumerate(pens, 1)
    )
    return plotart.Drawing(plotart.Page(SIDE, SIDE), tuple(layers), paper)


def under_ink(given, **settings):
    return Route(under_ink=True, **settings).run(given)


def lifts(drawn):
    return [len(layer.paths) for layer in drawn.layers]


def seconds(drawn, **settings):
    return plotart.plottime(drawn, **settings)["seconds"]


def seen(drawn):
    """The number of the pen that shows at each pixel, or 0, by resvg."""
    top = 0
    for layer in drawn.plot_order():
        black = plotart.Pen("black", layer.pen.width)
        markup = picture.svg(drawn.sheet(), "#ffffff", [(black, layer.paths)])
        width = round(drawn.page.width * PIXELS_A_MM)
        png = resvg_py.svg_to_bytes(markup, width=width, dpi=96, skip_system_fonts=True)
        top = np.where(np.asarray(Image.open(io.BytesIO(png)))[..., 0] < 128, layer.number, top)
    return top


def assert_same_picture(old, new):
    old, new = seen(old), seen(new)
    assert (old != new).sum() <= 0.025 * (old > 0).sum()
    for a, b in ((old, new), (new, old)):
        assert distance_transform_edt(a == 0)[b > 0].max() <= 0.15 * PIXELS_A_MM


def scribble(rng, count):
    """Patches of hatching, often level or upright, with walks, rings and dots over them."""
    lines = list(Paths.dots(rng.uniform(2, 18, (3 * count, 2))))
    for _ in range(count):
        along = np.exp(1j * rng.choice([0, np.pi / 2, rng.uniform(0, np.pi)]))
        rows = complex(*rng.uniform(6, 14, 2)) + 1j * along * np.arange(9) * rng.uniform(0.12, 0.5)
        ends = rows[:, None] + along * rng.uniform(0.3, 3, (9, 2)) * [-1, 1]
        lines += list(np.stack([ends.real, ends.imag], axis=-1))
        lines.append(np.clip(rng.normal(0, 1.5, (6, 2)).cumsum(axis=0) + 10, 1, 19))
    return [*lines, *circles(rng.uniform(4, 16, (count, 2)), rng.uniform(0.2, 2, count))]


OPTIONS = [{}, {"keep_directions": True}, {"keep_duplicates": True}, {"max_stroke": 30}]
MACHINES = [{}, {"model": 8}, {"const_speed": True}]
SEEDS = [*range(6), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(6, 120))]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_picture_holds_and_the_plot_is_never_slower(seed):
    rng, machine = np.random.default_rng(seed), MACHINES[seed % 3]
    colors = ["black", "gold", "#1b2a5a"][: rng.integers(1, 4)]
    widths = rng.choice([0.1, 0.3, 0.3, 0.5, 1], 3)
    given = drawing(*((c, scribble(rng, rng.integers(1, 9)), w) for c, w in zip(colors, widths)))
    plain = Route(**OPTIONS[seed % 4], **machine).run(given)
    quick = under_ink(given, **OPTIONS[seed % 4], **machine)
    assert_same_picture(plain, quick)
    assert seconds(quick, **machine) <= seconds(plain, **machine)
    assert wear.worst_wear(quick.layers).passes <= max(wear.worst_wear(plain.layers).passes, 15)


def test_a_detailed_drawing_takes_half_the_time_and_looks_the_same():
    given = vpype("pagesize a6 structure --seed 1 crop 4cm 5cm 3cm 3cm translate -- -4cm -5cm")
    given = plotart.Drawing(plotart.Page(30, 30), given.layers, given.paper)
    quick = under_ink(given)
    assert seconds(Route().run(given)) > 1.9 * seconds(quick)
    assert_same_picture(given, quick)


def test_dark_ink_hides_its_own_track_and_light_ink_does_not():
    assert lifts(under_ink(drawing(("black", BAR + RUNGS)))) == [1]
    light = drawing(("gold", BAR + RUNGS))
    assert same_lines(ink(under_ink(light)), ink(Route().run(light)))


def test_a_light_pen_goes_only_where_the_dark_one_will():
    quick = under_ink(drawing(("gold", RUNGS), ("black", BAR)))
    assert lifts(quick) == [1, 2]
    in_the_open = quick.layers[0].lines.difference(inked(quick.layers[1].lines))
    assert in_the_open.length == pytest.approx(15 * 9.7, abs=0.2)


@pytest.mark.parametrize(
    "given, settings",
    [
        (drawing(("gold", RUNGS), ("black", BAR)), {"layer": [1]}),
        (drawing(("gold", RUNGS), ("black", BAR, 0.1)), {}),
        (drawing(("gold", RUNGS), ("red", BAR)), {}),
        (drawing(("gold", RUNGS), ("black", BAR), paper="#303030"), {}),
        (drawing(("white", RUNGS), ("black", BAR), paper="#c8a878"), {}),
    ],
    ids=["not chosen", "too fine", "not dark", "dark paper", "opaque"],
)
def test_what_does_not_hide_a_light_pen(given, settings):
    assert lifts(under_ink(given, **settings))[0] == len(RUNGS)


def test_a_layer_that_is_never_plotted_hides_nothing():
    lines = "line -l 1 0 0 9 0 line -l 2 0 0 9 0 color -l 1 gold color -l 2 black"
    assert lifts(vpype(f"{lines} route --under-ink")) == [0, 1]
    assert lifts(vpype(f"{lines} name -l 2 %%guide route --under-ink")) == [1, 1]


def test_a_dark_pen_hides_no_ink_that_would_tinge_it():
    assert hides("#151515", "#f4d820", "#ffffff") and not hides("#0000ff", "#f4d820", "#ffffff")


def test_hidden_ink_is_left_out_unless_it_is_to_be_kept():
    solid = [[(5, y), (15, y)] for y in np.arange(5, 10, 0.22)]
    given = drawing(("black", solid + [[(x, 6), (x + 1, 9)] for x in range(6, 14)]))
    rows = Paths.of(solid).lengths.sum()
    assert ink(under_ink(given)).lengths.sum() < rows + 8
    assert ink(under_ink(given, keep_duplicates=True)).lengths.sum() > rows + 25


@pytest.mark.parametrize("spacing", [0.16, 0.17, 0.2])
@pytest.mark.parametrize("axes", [[0, 1], [1, 0]])
def test_no_hairline_opens_in_a_solid(spacing, axes):
    solid = [np.array([(5, y), (15, y)])[:, axes] for y in np.arange(5, 10, spacing)]
    left = inked(under_ink(drawing(("black", solid))).layers[0].lines)
    assert shapely.box(*np.array([(5.3, 5.3), (14.7, 9.5)])[:, axes].ravel()).within(left)


def test_dots_and_separate_lines_stay_as_they_are():
    dots = Paths.dots(np.mgrid[2:18, 2:9].reshape(2, -1).T * 1.0)
    given = drawing(("black", [*dots, [(1, 12), (19, 12)], [(1, 12.6), (19, 12.6)]]))
    assert lifts(under_ink(given)) == lifts(given)


def test_lines_that_show_keep_their_directions():
    rungs = [rung[:: 1 if index % 4 < 2 else -1] for index, rung in enumerate(RUNGS)]
    gold = under_ink(drawing(("gold", rungs), ("black", BAR)), keep_directions=True).layers[0]
    assert len(gold.paths) < 5
    steps = [
        (a[0], b[1] > a[1]) for line in gold.paths for a, b in pairwise(line) if abs(b - a)[1] > 5
    ]
    assert sorted((round(x), down) for x, down in steps) == [(a[0], b > a) for a, b in rungs]


def test_strokes_are_still_cut_for_refills():
    cut = ink(under_ink(drawing(("black", BAR + RUNGS)), max_stroke=50))
    assert cut.lengths[:-1] == pytest.approx([50] * 3, abs=0.02)


def test_no_spot_is_pushed_past_the_warning():
    # Each tooth could be retraced, but other pens have worn the paper along the first few.
    comb = [[(2, 5.1), (18, 5.1)], *([(x, 5.1), (x, 8)] for x in np.arange(3.1, 18))]
    worn = [("red", [[(x - 1, 6.6), (x + 1, 6.6)] for x in (4.1, 7.1)])] * 12
    given = drawing(("black", comb), *worn)
    unguarded = given.with_layers(under_ink(drawing(("black", comb))).layers)
    plain, quick = Route().run(given), under_ink(given, layer=[1])
    passes = [wear.worst_wear(one.layers).passes for one in (plain, quick, unguarded)]
    assert max(passes[:2]) < wear.HEAVY <= passes[2]
    assert lifts(quick)[0] < lifts(plain)[0] / 2


@pytest.mark.parametrize(
    "pipeline, note",
    [
        ("line 0 0 9 9 color gold", "takes dark, opaque ink"),
        ("line 0 0 9 9 penwidth 9mm", "over 5 mm wide"),
        ("line 0 0 900cm 900cm", "too fine"),
    ],
)
def test_it_says_why_it_does_nothing(pipeline, note):
    assert note in invoke(f"{pipeline} route --under-ink").stderr


def test_the_ink_map_measures_the_area_that_shapely_does():
    lines = Paths.even(np.random.default_rng(1).uniform(0, 9, (12, 3, 2)))
    ink_map = InkMap.over(surrounding(lines, 0.4), 0.02, 0.2)
    area = shapely.buffer(lines.geometry(), 0.2).area
    assert ink_map.mark(lines, 0.2, INKED) * 0.02**2 == pytest.approx(area, rel=0.003)


def test_ends_give_up_a_good_link_for_two_and_never_make_a_ring():
    assert sorted(paired(np.array([[1, 2], [2, 5], [5, 6]]), np.array([2.0, 3, 2]), 8)) == [0, 2]
    assert paired(np.array([[1, 2], [3, 0]]), np.array([1.0, 2]), 4).tolist() == [1]
