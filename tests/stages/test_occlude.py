import numpy as np
import pytest
import shapely

import plotart
from tests.helpers import blob, ink, vpype


def pile(seed):
    rng = np.random.default_rng(seed)
    shapes = []
    for centre in rng.uniform(0, 60, (40, 2)):
        shape = blob(rng, centre, rng.uniform(3, 25), int(rng.integers(4, 60)))
        kind = rng.random()
        if kind < 0.2:
            shape = shapely.LineString(rng.uniform(-20, 80, (3, 2)))
        elif kind < 0.4:
            shape = shape.difference(shapely.Point(centre).buffer(2))
        elif kind < 0.6:  # on a grid, so that edges and corners coincide
            shape = shapely.box(*(centre // 10 * 10), *(centre // 10 * 10 + 20))
        shapes.append(shape)
    return shapes


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_shapely(seed):
    shapes = pile(seed)
    lines, areas = plotart.occlude(shapes), plotart.occlude(shapes, areas=True)
    for index, shape in enumerate(shapes):
        ahead = shapely.union_all([one for one in shapes[index + 1 :] if one.area])
        expected = (shape.boundary if shape.area else shape).difference(ahead)
        assert lines[index].length == pytest.approx(expected.length, abs=1e-4)
        assert lines[index].is_empty or expected.buffer(1e-5).covers(lines[index])
        assert areas[index].area == pytest.approx(shape.difference(ahead).area, abs=1e-6)


def test_a_deep_pile_agrees_with_shapely():
    shapes = [shape for seed in range(8) for shape in pile(seed)]
    lines, areas = plotart.occlude(shapes), plotart.occlude(shapes, areas=True)
    ahead = shapely.Polygon()
    for shape, line, area in zip(shapes[::-1], lines[::-1], areas[::-1]):
        expected = (shape.boundary if shape.area else shape).difference(ahead.buffer(1e-9))
        assert line.length == pytest.approx(expected.length, abs=1e-4)
        assert area.area == pytest.approx(shape.difference(ahead).area, abs=1e-6)
        ahead = ahead.union(shape) if shape.area else ahead


def test_a_loop_is_not_cut_at_its_seam():
    behind, _ = plotart.occlude([shapely.Point(0, 0).buffer(5), shapely.Point(-5, 0).buffer(2)])
    assert len(behind.geoms) == 1


def test_self_crossing_shapes_hide():
    bow_tie = shapely.Polygon([(20, 20), (80, 80), (80, 20), (20, 80)])
    assert plotart.occlude([shapely.LineString([(10, 40), (90, 40)]), bow_tie])[
        0
    ].length == pytest.approx(40)


LINE, BOX = "line -l 1 0 5cm 10cm 5cm", "4cm 4cm 2cm 2cm"


@pytest.mark.parametrize(
    ("pipeline", "lengths"),
    [
        (f"{LINE} rect -l 1 {BOX} occlude", [160]),
        (f"rect -l 1 {BOX} {LINE} occlude", [180]),
        (f"{LINE} rect -l 1 {BOX} occlude --halo 2mm", [156]),
        (f"{LINE} rect -l 2 {BOX} occlude", [100, 80]),
        (f"{LINE} rect -l 2 {BOX} occlude --across", [80, 80]),
        (f"{LINE} rect -l 2 {BOX} rect -l 2 45mm 45mm 1cm 1cm occlude --mask 2", [90]),
    ],
)
def test_layers(pipeline, lengths):
    assert [layer.paths.lengths.sum() for layer in vpype(pipeline).layers] == pytest.approx(lengths)


def test_a_dot_in_the_open_stays():
    assert (
        len(ink(vpype("line 0 0 0.02mm 0 line 5cm 5cm 50.02mm 5cm rect 4cm 4cm 2cm 2cm occlude")))
        == 2
    )
