import numpy as np
import pytest

from plotart.drawing.color import INKS, lab, rgb
from plotart.tone.mixing import mixed
from plotart.tone.separation import choose_inks, separate

CMYK = ["#00ffff", "#ff00ff", "#ffff00", "#000000"]
DRAWER = [INKS[name] for name in ("navy", "gold", "vermilion")]
GELS = [INKS[name] for name in ("gold", "white", "sky")]


def test_inks_multiply_on_light_paper_and_cover_on_dark():
    assert mixed(np.array([1, 0, 0.5, 0]), CMYK, "#ffffff") == pytest.approx([0, 1, 0.5])
    assert mixed(np.array([1.0, 1, 0]), GELS, "#101010") == pytest.approx(rgb(GELS[0]))


@pytest.mark.parametrize(
    ("inks", "paper"), [(CMYK, "#ffffff"), (DRAWER, "#f3ead7"), (GELS, "#17181c")]
)
def test_whatever_the_inks_can_mix_is_found_again(inks, paper):
    colors = mixed(np.random.default_rng(1).random((20, 30, len(inks))) ** 2, inks, paper)
    coverage = separate(colors, inks, paper)
    missed = np.linalg.norm(lab(mixed(coverage, inks, paper)) - lab(colors), axis=-1)
    assert missed.mean() < 2.3 and missed.max() < 8  # 2.3 is just noticeable
    assert separate(rgb(paper), inks, paper) == pytest.approx(0, abs=1e-5)


def test_a_pens_own_colour_takes_that_pen_alone_and_grey_takes_black():
    colors = np.array([*map(rgb, CMYK[:3]), [0.6, 0.6, 0.6]])
    coverage = separate(colors, CMYK, "#ffffff")
    assert coverage.diagonal() == pytest.approx([1, 1, 1, 0.4], rel=0.1)
    assert coverage[~np.eye(4, dtype=bool)].max() < 0.01


def test_the_inks_that_made_a_picture_are_chosen_for_it():
    coverage = np.random.default_rng(2).random((3000, 3)) ** 4
    among = [*DRAWER, *(INKS[name] for name in ("green", "grey", "purple", "sky", "brown"))]
    chosen = choose_inks(mixed(coverage, DRAWER, "#ffffff"), 3, "#ffffff", among)
    assert chosen == [INKS[name] for name in ("navy", "vermilion", "gold")]
