import numpy as np
import pytest
import shapely
from scipy.spatial import cKDTree

from plotart.geometry.paths import Paths
from plotart.geometry.sutures.folds import BACK, FORWARD, GRADE, GRADES, SMALLEST, STYLES, folds
from plotart.progress import collected
from plotart.stages.suture import Suture
from tests.helpers import blob, ink, refusal, same_lines, vpype

LINE = Paths.of([[(0, 0), (60, 0)]])
TURN = np.linspace(0, 25, 600)
AWKWARD = {
    "spiral": np.c_[np.cos(TURN), np.sin(TURN)] * (1 + 1.5 * TURN[:, None]),
    "hairpin": [(0, 0), (80, 0), (80, 3), (0, 3)],
    "needle": [(0, 0), (80, 2), (0, 4)],
    "square": [(0, 0), (50, 0), (50, 50), (0, 50), (0, 0)],
    "stutter": [(0, 0), (0, 0), (30, 0), (30, 0), (30, 30), (30, 30)],
    "tiny": [(0, 0), (0.3, 0), (0.3, 0.3), (0, 0)],
    "dot": [(0, 0), (0.02, 0)],
}


@pytest.mark.parametrize("style", STYLES)
def test_every_fold_is_simple_and_keeps_to_its_cell(style):
    for depth in (0, 2):
        row = folds(style, depth, SMALLEST * GRADE ** np.arange(GRADES + 1) * 1.01)
        assert shapely.is_simple(row.linestrings()).all()
        assert shapely.box(-0.01, -BACK, 1.01, FORWARD).buffer(1e-6).covers(row.geometry())
        assert np.allclose(row.starts, [0, 0])
        assert np.allclose(row.ends, [1, 0])


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", AWKWARD)
def test_ends_stay_and_the_line_never_crosses_itself(style, name):
    given = Paths.of([AWKWARD[name]])
    made = Suture(style=style).apply(given, 0.3)
    assert np.array_equal(made.starts, given.starts)
    assert np.array_equal(made.ends, given.ends)
    assert made.linestrings()[0].is_simple
    assert shapely.hausdorff_distance(made.geometry(), given.geometry()) < 1.5 * 15 * BACK
    if given.lengths[0] > 50:
        assert made.lengths[0] > 1.05 * given.lengths[0]


@pytest.mark.parametrize("seed", range(12))
def test_random_outlines_stay_valid_polygons(seed):
    rng = np.random.default_rng(seed)
    given = Paths.from_geometry(blob(rng, radius=70))
    made = Suture(style=STYLES[seed % 4], lobe_size=rng.uniform(4, 25)).apply(given, 0.3)
    assert shapely.Polygon(made.points).is_valid
    assert made.lengths[0] > 1.05 * given.lengths[0]


def test_close_neighbours_do_not_cross():
    made = Suture().apply(Paths.of([[(0, y), (90 + y, y)] for y in (0, 9, 14, 40)]), 0.3)
    assert len(made) == 4
    assert made.geometry().is_simple


def test_lines_that_crossed_cross_only_where_they_did():
    a, b = Suture().apply(Paths.of([[(0, 0), (80, 70)], [(0, 70), (80, 0)]]), 0.3).linestrings()
    assert a.intersection(b).equals_exact(shapely.Point(40, 35), 1e-6)


def test_lobes_are_the_size_asked_for_and_lie_to_the_right():
    points = Suture(style="goniatitic", lobe_size=12).apply(LINE, 0.3).points
    tips = points[points[:, 1] > points[:, 1].max() - 1e-6]
    assert np.allclose(np.diff(tips[:, 0]), [12] * 4)
    assert points[:, 1].max() > -points[:, 1].min()


def test_each_family_is_more_intricate_than_the_last():
    lengths = [Suture(style=style, lobe_size=20).apply(LINE, 0.3).lengths[0] for style in STYLES]
    assert np.all(np.diff(lengths) > 0)


def test_ammonitic_lines_branch_more_with_depth_and_a_finer_pen():
    deeper = [Suture(lobe_size=30, depth=depth).apply(LINE, 0.2).lengths[0] for depth in range(5)]
    finer = [Suture(lobe_size=30).apply(LINE, nib).lengths[0] for nib in (1.5, 0.6, 0.2)]
    assert np.all(np.diff(deeper) > 0)
    assert np.all(np.diff(finer) > 0)
    # A sum of sines meets an upright line once.
    line = Suture(lobe_size=30).apply(LINE, 0.2).geometry()
    assert len(line.intersection(shapely.LineString([(9, -50), (9, 50)])).geoms) >= 7


@pytest.mark.parametrize("nib", [0.1, 0.3, 0.5])
def test_frills_stop_at_the_pens_width(nib):
    line = Suture(lobe_size=20).apply(LINE, nib).subdivided(nib / 4)
    along = np.cumsum(line.strides)
    a, b = cKDTree(line.points).query_pairs(0.7 * nib, output_type="ndarray").T
    assert np.abs(along[a] - along[b]).max() < 6 * nib  # only round the tip of a point


def test_the_command_uses_the_layers_pen_and_leaves_other_layers():
    lines = "line -l 1 0 0 6cm 0 line -l 2 0 5cm 6cm 5cm penwidth 0.5mm"
    drawing = vpype(f"{lines} suture -l 1")
    assert same_lines(drawing.layer(1).paths, Suture().apply(LINE, 0.5))
    assert len(drawing.layer(2).paths.points) == 2


def test_lobes_too_small_for_the_pen_are_left_out_with_a_warning():
    with collected() as warnings:
        assert len(ink(vpype("line 0 0 6cm 0 penwidth 1mm suture --lobe-size 2mm")).points) == 2
    assert "--lobe-size 6mm" in warnings[0]


def test_too_much_work_is_refused():
    assert "--lobe-size" in refusal("line 0 0 9000m 0 suture")
