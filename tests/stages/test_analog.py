import numpy as np
import pytest
import shapely

import plotart
from plotart.stages.analog import PRESETS
from tests.helpers import inked, vpype

LINE = shapely.LineString([(0, 0), (60, 0)])
STILL = {"wobble": 0, "seed": 1}


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("seed", range(4))
def test_lines_that_met_still_meet(preset, seed):
    rng = np.random.default_rng(seed)
    lines, hosts = [shapely.LineString([(0, 0), (90, 20)])], []
    for _ in range(25):
        hosts.append(int(rng.integers(len(lines))))
        foot = lines[hosts[-1]].interpolate(rng.choice([0, 1, rng.random()]), normalized=True)
        lines.append(shapely.LineString([foot, rng.uniform(0, 90, 2)]))
    drawn = plotart.analog(lines, preset=preset, seed=seed).geoms
    assert max(drawn[host].distance(drawn[i + 1]) for i, host in enumerate(hosts)) < 0.05


def test_lines_of_two_pens_still_meet():
    a, b = vpype("line -l 1 0 0 9cm 0 line -l 2 43mm 0 5cm 4cm analog --wobble 1mm --seed 1").layers
    assert a.lines.distance(b.lines) < 0.05


def test_wobble_is_small_and_smooth_and_keeps_corners():
    square = shapely.box(0, 0, 50, 50).exterior
    (line,) = plotart.analog(square, seed=3).geoms
    assert line.is_closed
    assert 0.05 < line.hausdorff_distance(square) < 0.5
    steps = np.diff(np.array(line.coords), axis=0).view(complex).ravel()
    turns = np.sort(np.abs(np.angle(steps / np.roll(steps, 1), deg=True)))
    assert turns[-5] < 12
    assert turns[-4] > 75


def width_at(lines, x):
    return inked(lines).intersection(shapely.LineString([(x, -9), (x, 9)])).length


@pytest.mark.parametrize(
    ("profile", "widths"),
    [("even", [1.5, 1.5, 1.5]), ("taper", [1.44, 0.9, 0.36]), (lambda t: t**2, [0.3, 0.6, 1.38])],
)
def test_weight_is_one_stroke_of_that_width(profile, widths):
    lines = plotart.analog(LINE, weight=5, profile=profile, **STILL)
    assert len(lines.geoms) == 1
    assert [width_at(lines, x) for x in (3, 30, 57)] == pytest.approx(widths, abs=0.04)


def test_a_swell_does_not_scrub_its_thin_ends():
    (line,) = plotart.analog(LINE, weight=10, profile="swell", **STILL).geoms
    assert line.length * 0.3 / inked(line).area < 2.3


def test_splatter_flies_on_and_shrinks():
    drops = list(plotart.analog(LINE, splatter=1, splatter_drops=9, **STILL).geoms)[1:]
    places = [drop.centroid.x for drop in drops]
    assert len(drops) > 1
    assert places == sorted(places)
    assert 60 < places[0] < places[-1] <= 68
    assert drops[0].length > drops[-1].length
    assert len(plotart.analog(LINE, splatter=1, splatter_length=61, **STILL).geoms) == 1


def test_bubbles_sit_on_the_ends():
    _, a, b = plotart.analog(LINE, bubbles=1, **STILL).geoms
    assert (a.centroid.x, b.centroid.x) == pytest.approx((0, 60), abs=0.1)


@pytest.mark.parametrize("preset", PRESETS)
def test_a_dot_stays_a_dot(preset):
    assert (
        0.01 < plotart.analog(shapely.LineString([(1, 1), (1.02, 1)]), preset=preset).length < 0.05
    )


RAIN = [shapely.LineString([(0, y), (90, y)]) for y in range(40)]


@pytest.mark.parametrize("profile", ["along", "patches"])
def test_pens_share_out_the_very_same_lines(profile):
    whole = plotart.analog(RAIN, seed=3)
    parts = plotart.analog(RAIN, seed=3, pens=3, pen_profile=profile)
    assert sum(part.length for part in parts) == pytest.approx(whole.length)
    assert [part.length / whole.length for part in parts] == pytest.approx([1 / 3] * 3, abs=0.06)
    joined = shapely.line_merge(
        shapely.MultiLineString([line for part in parts for line in part.geoms])
    )
    assert len(joined.geoms) == len(RAIN)
    assert joined.hausdorff_distance(whole) < 1e-9


def test_pens_come_in_order_along_a_line_or_as_a_function_says():
    first, second, third = plotart.analog(LINE, pens=3, **STILL)
    assert first.bounds[0] == 0 and third.bounds[2] == 60
    assert first.bounds[2] == second.bounds[0] < second.bounds[2] == third.bounds[0]
    ends, middle = plotart.analog(LINE, pens=2, pen_profile=lambda t: abs(t - 0.5) < 0.25, **STILL)
    assert middle.bounds == pytest.approx((15, 0, 45, 0), abs=0.6)
    assert len(ends.geoms) == 2


def test_weight_and_blobs_carry_across_a_change_of_pen():
    hand = STILL | {"weight": 4, "profile": "taper", "bubbles": 1}
    first, second = plotart.analog(LINE, pens=2, **hand)
    whole = inked(plotart.analog(LINE, **hand))
    assert inked([first, second]).symmetric_difference(whole).area < 0.03 * whole.area
    assert first.bounds[2] < 45 and second.bounds[0] > 15  # each has only its own end's blob


def test_new_pens_replace_only_the_layers_worked_on():
    drawing = vpype(
        "line -l 1 0 0 9cm 0 line -l 2 0 1cm 9cm 1cm penwidth 0.5mm analog -l 2 --pens red,navy --seed 1"
    )
    assert [(layer.number, layer.pen.name, layer.pen.width) for layer in drawing.layers][1:] == [
        (2, "red", 0.5),
        (3, "navy", 0.5),
    ]
    assert len(drawing.layers[0].paths.points) == 2
    assert [part.is_empty for part in plotart.analog([], pens=2)] == [True, True]
