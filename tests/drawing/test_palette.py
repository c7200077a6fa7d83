from itertools import combinations
from pathlib import Path

import pytest

import plotart
from plotart.drawing import pensets
from plotart.drawing.color import difference, lightness
from plotart.drawing.palette import CHOSEN, MOST_COLORS, palette
from tests.helpers import invoke, refusal, vpype

SET = """[pen_config.mine]
layers = [
  { layer_id = 2, name = "Café", color = "brown", pen_width = "0.5 mm" },
  { layer_id = 5, name = "sky", color = "#62aee0" },
]
"""


@pytest.mark.parametrize("paper", ["light", "dark", "#c9a878"])
def test_chosen_palettes_show_on_their_paper(paper):
    assert len(set(CHOSEN)) == 100
    for seed in CHOSEN:
        inks = palette(seed, paper)
        assert 3 <= inks.count <= 5
        assert len(inks.inks) == MOST_COLORS
        used = inks.inks[: inks.count]
        assert all(abs(lightness(ink) - lightness(inks.paper)) > 15 for ink in used)
        if paper == "light":
            assert all(difference(a, b) > 5 for a, b in combinations(used, 2))


@pytest.mark.parametrize("name", pensets.shipped())
def test_shipped_sets_draw(name):
    colors = {pen["color"] for pen in pensets.shipped()[name]["layers"]}
    assert {layer.pen.color for layer in plotart.fit(seed=33, pens=name).layers} == colors


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_pen_set_reads_however_it_was_saved(encoding):
    Path("mine.toml").write_bytes(SET.replace("\n", "\r\n").encode(encoding))
    layers = vpype("fit --seed 1 --pens mine.toml").layers
    assert [(layer.label, layer.pen.width) for layer in layers] == [("2 Café", 0.5), ("5 sky", 0.3)]


def test_a_width_with_no_unit_is_pointed_out():
    Path("mine.toml").write_text(SET.replace('"0.5 mm"', "0.5"), encoding="utf-8")
    assert "no unit is in pixels" in invoke("pagesize a6 fit --pens mine.toml").stderr


def test_a_set_from_vpypes_config():
    Path("config.toml").write_text(SET.replace("mine", "configured"), encoding="utf-8")
    layers = vpype("fit --seed 1 --pens configured", "-c config.toml").layers
    assert [layer.number for layer in layers] == [2, 5]


@pytest.mark.parametrize(
    ("right", "wrong", "named"),
    [
        ('"0.5 mm"', '"0,5 mm"', "decimal comma"),
        ('"brown"', "“brown”", "curly quote"),
        ("pen_width", "pen_widht", "did you mean pen_width"),
        ("brown", "brwn", "not a colour"),
        ("layer_id = 5", "layer_id = 2", "layer_id 2"),
    ],
)
def test_slips_in_a_pen_set_are_named(right, wrong, named):
    Path("mine.toml").write_text(SET.replace(right, wrong), encoding="utf-8")
    assert named in refusal("fit --pens mine.toml")
