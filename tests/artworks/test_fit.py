import numpy as np
import pytest
import shapely

import plotart
from plotart.artworks.fit import Fit
from plotart.artworks.fit.layout import lay_streams
from plotart.artworks.fit.streams import RADIUS, STREAM
from tests.helpers import ink, overlap, polygons, refusal, same_lines, vpype

SMALL = {"page": "a6", "margin": 8}


@pytest.mark.parametrize("seed", range(16))
def test_no_shapes_overlap_or_leave_the_margin(seed):
    shape = ("circles", "squares", "mixed", "mixed-streams")[seed % 4]
    squares = "fixed" if seed % 3 == 0 else "turning"
    drawing = plotart.fit(seed=seed, rendering="outline", shape=shape, squares=squares, **SMALL)
    shapes = polygons(ink(drawing))
    assert len(shapes) > 50
    assert overlap(shapes) < 1e-9
    assert shapely.box(8, 8, 97, 140).buffer(1e-9).covers(shapes).all()


def test_the_gap_is_kept():
    shapes = polygons(ink(plotart.fit(seed=1, rendering="outline", shape="mixed", gap=1, **SMALL)))
    assert overlap(shapely.buffer(shapes, 0.499)) == 0


def test_beads_touch_along_long_streams():
    beads = lay_streams(
        Fit(seed=3, shape="circles", gap=0).chosen(3, 180), shapely.box(0, 0, 267, 180)
    )
    same = np.diff(beads[:, STREAM]) == 0
    gaps = np.hypot(*np.diff(beads[:, :2], axis=0).T) - beads[1:, RADIUS] - beads[:-1, RADIUS]
    assert np.abs(gaps[same]).max() < 1e-5
    assert same.mean() > 0.9


def test_touching_solid_beads_share_a_stroke_and_no_ink_strays():
    same = {"seed": 3, "shape": "circles", "gap": 0, "pens": 1, **SMALL}
    beads, solid = (ink(plotart.fit(rendering=way, **same)) for way in ("outline", "solid"))
    assert len(solid) < len(beads) / 5
    assert shapely.union_all(shapely.buffer(polygons(beads), 0.03)).covers(solid.geometry())


def test_streams_can_be_capped():
    beads = lay_streams(Fit(seed=3, stream_length=5).chosen(3, 180), shapely.box(0, 0, 99, 99))
    assert np.unique(beads[:, STREAM], return_counts=True)[1].max() == 5


def test_every_value_of_every_choice_changes_the_drawing():
    base = {"seed": 5, "shape": "mixed", "colors": "whole", "rendering": "outline", **SMALL}
    for name, setting in Fit.declared.items():
        drawings = [plotart.fit(**base | {name: word}) for word in getattr(setting, "words", ())]
        prints = {tuple(layer.paths.points.sum() for layer in one.layers) for one in drawings}
        assert len(prints) == len(drawings), name


@pytest.mark.parametrize("pens", [1, 7, "navy,red", "earth"])
def test_changing_the_pens_moves_no_shape(pens):
    def starts(**settings):
        drawing = plotart.fit(seed=4, rendering="nested", **SMALL, **settings)
        return np.unique(ink(drawing).starts, axis=0)

    assert np.array_equal(starts(pens=pens), starts())


def test_inside_respects_holes():
    drawing = vpype("circle 9cm 9cm 7cm circle 9cm 9cm 3cm fit --seed 2 --inside 1 ldelete 1")
    reach = np.hypot(*(ink(drawing).points - 90).T)
    assert 29.9 < reach.min() < 31
    assert 69 < reach.max() <= 70


def test_inside_takes_shapely_geometry():
    letter = shapely.LineString([(40, 30), (40, 150), (110, 150)]).buffer(8)
    assert letter.covers(ink(plotart.fit(seed=2, inside=letter)).geometry())


def test_inside_needs_a_layer():
    assert "no such layer" in refusal("fit --inside 4")


def test_a_radius_that_the_user_gives_wins_over_the_seeds():
    big = ink(plotart.fit(seed=1, min_radius=15, shape="circles", rendering="outline"))
    assert big.lengths.min() > 2 * np.pi * 14.9
    assert not same_lines(big, ink(plotart.fit(seed=2, min_radius=15)))
