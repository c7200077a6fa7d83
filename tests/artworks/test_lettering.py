"""Filling a word."""

import numpy as np
import pytest
import shapely

import plotart
from plotart.artworks.artwork import Filling
from tests.helpers import ink, same_lines, slow, vpype

WORD = "text -s 60mm OLA layout -l a5"  # capitals 39.4 mm high


def distances(points, lines):
    tree = shapely.STRtree(lines.linestrings())
    return tree.query_nearest(shapely.points(points), return_distance=True, all_matches=False)[1]


@pytest.mark.parametrize("artwork", ["fit", "pack", "stipple", "life"])
def test_every_letter_is_filled_and_the_o_stays_open(artwork):
    letters = ink(vpype(WORD))
    filled = ink(vpype(f"{WORD} {artwork} --seed 4 --inside 1 ldelete 1"))
    assert distances(filled.points[::9], letters).max() < 3.5
    assert np.percentile(distances(letters.subdivided(1).points, filled), 98) < 2.5


def test_a_width_thickens_closed_letters_too():
    letters = ink(vpype("text -s 60mm OO layout -l a5"))
    filled = ink(vpype("text -s 60mm OO layout -l a5 pack --inside 1 --inside-width 4mm ldelete 1"))
    assert 1.9 < distances(filled.points, letters).max() < 2.05


def test_a_word_inside_a_large_shape_is_left_bare():
    filled = ink(vpype(f"{WORD} rect 2cm 2cm 17cm 11cm pack --seed 1 --inside 1 ldelete 1"))
    assert distances(filled.points[::9], ink(vpype(WORD))).min() > 3
    assert filled.bounds == pytest.approx((20, 20, 190, 130), abs=0.5)


def in_outlines(width):
    """The strokes of a word 30 mm high, and their outlines."""
    strokes = ink(vpype("text -s 45mm HOSE layout -l a5"))
    return strokes, strokes.geometry().buffer(width / 2, cap_style="square")


@pytest.mark.parametrize("artwork", ["fit", "pack", "stipple", *slow("life", "flower")])
@pytest.mark.parametrize(("seed", "width"), [(1, 2), pytest.param(2, 5, marks=pytest.mark.slow)])
def test_a_word_in_outlines_loses_no_stroke(artwork, seed, width):
    strokes, word = in_outlines(width)
    filled = ink(getattr(plotart, artwork)(seed=seed, inside=word))
    assert distances(strokes.subdivided(0.5).points, filled).max() < width / 2


@pytest.mark.parametrize("artwork", ["fit", "pack", "life"])
def test_pinning_the_suited_sizes_changes_nothing(artwork):
    draw, stroke = getattr(plotart, artwork), shapely.box(20, 20, 70, 23)
    free = draw(seed=2, inside=stroke)
    assert same_lines(ink(draw(seed=2, inside=stroke, **free.traits)), ink(free))


def test_sizes_that_are_given_are_kept():
    traits = plotart.fit(seed=2, inside=shapely.box(20, 20, 70, 26), max_radius=2.5).traits
    assert traits["max-radius"] == "2.5mm"


@pytest.mark.parametrize(
    ("artwork", "settings"),
    [("fit", {}), ("fit", {"min_radius": 4}), ("pack", {}), ("life", {"min_radius": 2})],
)
def test_an_ample_shape_keeps_the_sizes_for_the_page(artwork, settings, monkeypatch):
    draw, disc = getattr(plotart, artwork), shapely.Point(60, 60).buffer(16)
    suited = ink(draw(seed=2, inside=disc, **settings))
    monkeypatch.delattr(Filling, "prepare")
    assert same_lines(suited, ink(draw(seed=2, inside=disc, **settings)))
