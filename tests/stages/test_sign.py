import re
from pathlib import Path

import numpy as np
import pytest

from plotart.drawing.lettering import lettering
from plotart.geometry.paths import Paths
from plotart.stages.sign import CAPITALS
from tests.helpers import ink, invoke, plotart_cli, refusal, vpype

FIT = "pagesize a6 fit --min-radius 3mm --pens gold,navy"


def written(drawing):
    """The strokes in the bottom margin."""
    paths = ink(drawing)
    return paths.take(paths.starts[:, 1] > drawing.page.height - 14.9)


def says(strokes, *texts):
    wanted = Paths.join(lettering(text, 2.2 / CAPITALS) for text in texts)
    return len(strokes) == len(wanted) and np.allclose(strokes.lengths, wanted.lengths, atol=0.05)


def test_it_writes_in_the_margin_with_the_boldest_pen():
    plain, signed = vpype(FIT, "-s 7"), vpype(f"{FIT} sign --copy 7/50 --text Tide", "-s 7")
    assert says(written(signed), "7/50", "Tide", "seed 7")
    left, _, right, bottom = written(signed).bounds
    assert (left, right) == pytest.approx((15, 90)) and bottom < 143
    assert len(signed.layers[0].paths) == len(plain.layers[0].paths)


def test_a_grid_is_signed_with_the_seed_that_makes_it_again():
    grid = "pagesize 9x9cm grid -o 9cm 9cm 2 1 fit --min-radius 2mm end sign"
    assert says(written(vpype(grid, "-s 4")), "seed 4")


def test_no_room_is_refused():
    assert "margin under the picture" in refusal(f"{FIT} --margin 1mm sign")
    assert "too long" in refusal(f"{FIT} sign --text {'W' * 40}")
    assert "nothing to sign" in refusal("sign")


@pytest.mark.slow
def test_an_edition_numbers_its_copies_and_evaluates_nothing():
    Path("r.toml").write_text(
        'steps = [{command="pagesize", size="a6"}, {command="fit", min-radius="3mm", pens=1},'
        ' {command="sign", text="%6*7% {x}"}]'
    )
    assert plotart_cli("edition r.toml --seeds 9,4 -o out").exit_code == 0
    assert says(written(vpype("read out/seed-4/r-4.svg")), "2/2", "%6*7% {x}", "seed 4")
    assert "other --seeds" in plotart_cli("edition r.toml --seeds 9,4,5 -o out").stderr
    plotart_cli("render out/seed-4/r-4.svg -o again")
    assert Path("again/r-4.svg").read_bytes() == Path("out/seed-4/r-4.svg").read_bytes()


def test_each_cell_of_a_grid_is_signed_with_its_own_seed():
    grid = "pagesize 9x9cm grid -o 9cm 9cm 2 1 fit --min-radius 2mm --pens black sign end"
    seeds = re.findall(r"seed (\d+)", invoke(f"-s 4 {grid}").stderr)
    strokes = written(vpype(grid, "-s 4"))
    for cell, seed in enumerate(seeds):
        assert says(strokes.take(strokes.starts[:, 0] // 90 == cell), f"seed {seed}")
    assert len(set(seeds)) == 2


@pytest.mark.parametrize("page", ["pagesize a4 grid -k", "pagesize a4 grid", "grid"])
def test_in_a_grid_it_keeps_to_the_cell_whatever_the_page(page):
    strokes = ink(vpype(f"{page} -o 7cm 7cm 2 2 circle 35mm 35mm 25mm sign --text Hi end"))
    letters = strokes.take(strokes.lengths < 20).points
    assert (letters[:, 1] % 70 > 60).all() and letters.max() < 140


@pytest.mark.parametrize(("marked", "plain"), [*zip("øØłŁđĐçşąęőāğżșạ", "oOlLdDcsaeoagzsa")])
def test_a_letter_keeps_its_mark(marked, plain):
    assert len(lettering(marked, 5)) > len(lettering(plain, 5))


def test_it_says_which_letters_are_drawn_as_others():
    assert "Warning" not in invoke(f"{FIT} sign --text 'Søren Łukasz'").stderr
    assert "draws Ж as ?, ß as ss, ả as a" in invoke(f"{FIT} sign --text ßЖả").stderr
