"""Filling a word."""

import numpy as np
import pytest
import shapely

from tests.helpers import ink, vpype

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
