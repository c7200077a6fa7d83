"""What users stored with a release still opens.

Plot progress, sketches and stars are opened in tests/plot, tests/sketch and tests/studio, and
sketch-2.py among the pins.
"""

import json

import pytest

from plotart import Pen
from plotart.app import pipeline, recipe
from tests.helpers import DATA, in_new_process, invoke, vpype
from tests.released import pins

FORMATS = DATA / "formats"


@pytest.mark.parametrize("path", sorted(FORMATS.glob("recipe-*")), ids=lambda path: path.name)
def test_a_stored_recipe_draws_what_its_svg_holds(path):
    again = pipeline.run(recipe.load(str(path)).resolved())
    stored = vpype(f"read '{path.with_suffix('.svg')}'")
    assert again.page == stored.page
    for new, old in zip(again.layers, stored.layers, strict=True):
        assert (new.name, new.pen) == (old.name, old.pen)
        assert pins.same_ink(new.paths, old.paths, 0.1)  # route may move ink by its tolerance


def test_a_stored_recipe_knows_the_font_that_it_was_made_with():
    stored = recipe.load(str(FORMATS / "fonts-1.toml"))
    assert stored.fonts == {stored.steps[0].font_name(): "0" * 64}


def test_a_stored_pen_set_keeps_its_numbers_and_pens():
    drawing = vpype(f"pagesize a6 fit --seed 1 --pens '{FORMATS}/pens-1.toml'")
    assert {layer.number: layer.pen for layer in drawing.layers} == {
        1: Pen("#26306b", 0.25, "indigo"),
        3: Pen("#b0502a", 0.4, "rust"),
    }


def test_a_stored_machine_counts_as_its_options():
    def times(before, after):
        line = [*before, "pagesize", "a6", "circle", "5cm", "5cm", "2cm", "plottime", "--json"]
        return json.loads(in_new_process("vpype", *line, *after.split()).stdout)

    options = "--model 2 --no-rotate --speed-pendown 35 --pen-pos-up 45 --pen-rate-raise 100"
    assert times(["-c", FORMATS / "machine-1.toml"], "") == times([], options)


def test_a_stored_layer_remembers_what_it_was_routed_for():
    stored = f"read '{FORMATS}/routed-for-1.svg'"
    assert "--under-ink" not in invoke(f"{stored} preflight").stderr
    assert "black pen that covers it" in invoke(f"{stored} ldelete 1 preflight").stderr


def test_a_stored_pen_keeps_its_speed_and_its_see_through_ink():
    drawing = vpype(f"pagesize a6 fit --seed 1 --pens '{FORMATS}/pens-1-measured.toml'")
    assert [layer.pen for layer in drawing.layers] == [
        Pen("#26306b", 0.25, "indigo", speed=50),
        Pen("#e0a030", 0.35, "ochre", see_through=True),
    ]


def test_a_stored_svg_keeps_its_pens_speed_and_see_through_ink():
    drawing = vpype(f"read '{FORMATS}/recipe-1-own-pens.svg'")
    assert {layer.pen for layer in drawing.layers} == {
        Pen("#26306b", 0.25, "indigo", speed=50),
        Pen("#e0a030", 0.35, "ochre", see_through=True),
    }
