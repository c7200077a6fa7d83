import numpy as np
import pytest
import shapely

import plotart
from plotart.stages.hatch import EVEN_PATTERNS, PATTERNS
from tests.helpers import blob, ink, inked, invoke, refusal, vpype

DISC = shapely.Point(50, 50).buffer(10)
RING = DISC.difference(shapely.Point(51, 50).buffer(4))


def fill(shapes, **settings):
    return plotart.hatch(shapes, outline=False, seed=1, **settings)


def bare(area, lines):
    return area.difference(inked(lines)).area / area.area


def holed(seed):
    rng = np.random.default_rng(seed)
    return blob(rng, radius=12, corners=int(rng.integers(4, 30))).difference(blob(rng, radius=3))


@pytest.mark.parametrize("seed", range(25))
def test_lines_are_those_that_shapely_cuts(seed):
    area, rulers = holed(seed), (np.arange(100) + 0.5) * 0.8
    core = area.buffer(-0.15, join_style="mitre", mitre_limit=1.2)
    expected = shapely.MultiLineString([[(0, y), (99, y)] for y in rulers]).intersection(core)
    lines = fill(area, spacing=0.8, angle=0, inset=0.15)
    assert expected.difference(lines.buffer(0.01)).length < 0.01 * expected.length
    assert expected.union(core.boundary).buffer(0.08).covers(lines.intersection(core))
    assert area.buffer(-0.14).covers(lines)


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("spacing", [None, 0.9, 4])
def test_no_line_leaves_the_shape(pattern, spacing):
    for seed in range(6):
        lines = fill(holed(seed), pattern=pattern, spacing=spacing)
        assert lines.is_empty or holed(seed).buffer(1e-6).covers(lines)
    assert not lines.is_empty


@pytest.mark.parametrize("pattern", EVEN_PATTERNS)
def test_the_default_is_solid(pattern):
    assert bare(RING, fill(RING, pattern=pattern)) < 0.015


@pytest.mark.parametrize("pattern", EVEN_PATTERNS)
def test_tone_is_the_share_of_paper_inked(pattern):
    square = shapely.box(0, 0, 40, 40)
    assert 1 - bare(square, fill(square, pattern=pattern, tone=0.3)) == pytest.approx(
        0.3, abs=0.035
    )


def test_a_gradient_runs_across_the_lines():
    lines = inked(fill(shapely.box(0, 0, 60, 60), tone=0.8, tone_end=0.1, angle=0))
    tones = [lines.intersection(shapely.box(5, y, 55, y + 20)).area / 1000 for y in (0, 20, 40)]
    assert tones == pytest.approx([0.683, 0.45, 0.217], abs=0.03)


@pytest.mark.parametrize("seed", range(20))
def test_few_lifts(seed):
    rng = np.random.default_rng(seed)
    settings = {
        "angle": rng.choice([0, 90, rng.uniform(0, 180)]),
        "spacing": rng.choice([None, 1, 3]),
    }
    assert len(fill(blob(rng).convex_hull, **settings).geoms) == 1
    assert len(fill(shapely.box(0, 0, 10, 6), **settings).geoms) == 1
    assert len(fill(RING, **settings).geoms) <= 4


def test_a_disc_takes_one_spiral():
    (line,) = fill(DISC, pattern="spiral", spacing=1).geoms
    reach = np.hypot(*(np.array(line.coords) - 50).T)
    assert np.diff(reach).max() < 0.05


def test_shading_lies_away_from_the_light():
    assert fill(DISC, pattern="shade", light=180).centroid.x > 54
    assert fill(DISC, pattern="shade", light=0).centroid.x < 46


def test_angles_can_vary_by_shape():
    lines = fill(
        [shapely.box(x, 0, x + 9, 9) for x in range(0, 80, 10)], spacing=1, angle_spread=80
    )
    ways = [np.subtract(*line.coords[:2]) for line in lines.geoms]
    assert len({round(np.arctan(y / x), 3) for x, y in ways}) == 8


def test_self_crossing_outlines():
    bow_tie = shapely.LineString([(0, 0), (20, 20), (20, 0), (0, 20), (0, 0)])
    area = shapely.make_valid(shapely.Polygon(bow_tie))
    assert bare(area, fill(bow_tie)) < 0.01
    assert area.buffer(1e-6).covers(fill(bow_tie))


def test_a_letter_that_laps_itself_is_filled_where_it_laps_and_keeps_its_eye():
    t = np.linspace(-1.6, 1.6, 80)
    middle = shapely.LineString(np.c_[10 * (t**3 - t), 10 * t**2])
    way = np.c_[2 * t, 1 - 3 * t**2] / np.hypot(2 * t, 3 * t**2 - 1)[:, None]
    edge = np.vstack([middle.coords + 0.8 * way, (middle.coords - 0.8 * way)[::-1]])
    covered = inked(fill(shapely.LinearRing(edge)))
    assert covered.contains(shapely.Point(0, 10))
    assert not covered.contains(shapely.Point(0, 5))


def test_overlapping_shapes_are_filled_once():
    a, b = shapely.box(0, 0, 20, 20), shapely.box(10, 5, 30, 25)
    assert fill([a.exterior, b.exterior]).length == pytest.approx(fill(a | b).length, rel=0.01)


@pytest.mark.parametrize("width", [0.08, 0.25, 0.6])
def test_slivers_beside_wide_shapes_get_ink(width):
    sliver = shapely.box(0, 11.1, 30, 11.1 + width)
    lines = fill([shapely.box(0, 0, 30, 10), sliver], spacing=2, angle=0)
    assert lines.intersection(sliver).length > 28


def test_sharp_tips_are_reached():
    assert fill(shapely.Polygon([(0, 0), (40, 1), (0, 2)])).bounds[2] > 39


def test_shapes_that_share_an_edge_are_both_filled():
    lines = fill([shapely.box(0, 0, 9, 9).exterior, shapely.box(9, 0, 18, 9).exterior])
    assert bare(shapely.box(0, 0, 18, 9), lines) < 0.005


def test_nearly_closed_paths_fill_and_open_ones_pass():
    nearly = shapely.LineString([(0, 0), (9, 0), (9, 9), (0, 9), (0, 0.05)])
    assert bare(shapely.box(0, 0, 9, 9), fill(nearly)) < 0.01
    assert fill(nearly, tolerance=0.01).equals(nearly)


def test_holes_and_islands():
    rings = (
        "circle 5cm 5cm 3cm circle 5cm 5cm 2cm circle 5cm 5cm 1cm hatch --spacing 1mm --no-outline"
    )
    gap = shapely.Point(50, 50).buffer(19.9).difference(shapely.Point(50, 50).buffer(10.1))
    lines = ink(vpype(rings)).geometry()
    assert not lines.intersects(gap)
    assert lines.intersects(shapely.Point(50, 50).buffer(2))
    assert ink(vpype(f"{rings} --no-holes")).geometry().intersects(gap)


def test_layers():
    start = "rect 0 0 2cm 2cm name a penwidth 1mm rect -l 2 3cm 0 2cm 2cm"
    a, b, c = vpype(f"{start} hatch -l 1 --target-layer new").layers
    assert (len(a.paths), a.label, len(b.paths), c.pen.width) == (1, "a", 1, 1)
    assert c.paths.lengths.sum() == pytest.approx(400 / 0.85, rel=0.2)


def test_a_billion_lines_are_refused():
    assert "--spacing 0.01mm" in refusal("rect 0 0 5km 5km hatch --spacing 0.01mm")
    assert "--spacing" in refusal("rect 0 0 1cm 1cm hatch --spacing 1e-9mm")


def test_nothing_to_fill_is_said():
    assert "no closed paths" in invoke("line 0 0 9 9 hatch").stderr
