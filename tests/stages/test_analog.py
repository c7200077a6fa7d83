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
