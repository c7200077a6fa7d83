import json
from pathlib import Path

import pytest

from plotart import catalogue
from plotart.app import pipeline, recipe
from plotart.app.recipe import Recipe
from plotart.app.variations import Favourite
from plotart.progress import collected
from tests.app.test_edition import without_workers
from tests.helpers import ink, plotart_cli, same_lines, slow, svg, vpype


def small(name, *changes):
    return recipe.load(name).overridden(["size=9x11cm", *changes]).with_seed(5)


@pytest.mark.parametrize(
    "name", ["fit", *slow(*(name for name in catalogue.ARTWORKS if name != "fit"))]
)
def test_variations_go_from_near_to_far_and_each_is_a_recipe(name):
    original = Favourite.of(small(name))
    first = pipeline.run(original.recipe.unrouted())
    layout = {one.key for one in original.kind.declared.values() if one.layout}
    for number in (1, 4, 6, 9, 12):
        made = original.variation(number)
        Path("made.toml").write_text(made.recipe.toml())
        again = pipeline.run(recipe.load("made.toml").unrouted())
        assert same_lines(ink(again), ink(made.drawing))
        assert (again.seed == 5) == (number <= 8)
        is_same_ink = len(ink(again)) == len(ink(first)) and same_lines(ink(again), ink(first))
        assert not is_same_ink or [one.pen for one in again.layers] != [
            one.pen for one in first.layers
        ]
        changed = {key for key, value in again.traits.items() if value != first.traits[key]}
        if number <= 4:
            assert len(made.change.split(", ")) <= 2 and not changed & layout
        elif number > 8 and "," not in made.change:
            assert changed <= {"steps"}  # life finds each run's own lush moment


def test_a_variation_on_a_mosaic_pins_nothing_that_the_picture_overrides():
    made = Favourite.of(small("fit", "image=sample")).variation(9)
    with collected() as warnings:
        pipeline.run(made.recipe.unrouted())
    assert not warnings


def test_an_artworks_own_seed_does_not_hold_the_far_ones_back():
    table = {
        "seed": 1,
        "steps": [{"command": "pagesize", "size": "a6"}, {"command": "pack", "seed": 7}],
    }
    original = Favourite.of(Recipe.of(table, "own", None))
    assert [original.variation(number).drawing.seed == 7 for number in (1, 9)] == [True, False]


@pytest.mark.slow
def test_an_edition_like_an_svg_can_go_on_and_be_varied_again(monkeypatch):
    without_workers(monkeypatch)
    plotart_cli("render fit --set size=9x9cm --seed 33")
    assert plotart_cli("edition --like output/fit-33.svg --count 1 -o like").exit_code == 0
    assert (
        "1 made, 1 skipped"
        in plotart_cli("edition --like output/fit-33.svg --count 2 -o like").stderr
    )
    change = json.loads(Path("like/variation-2/summary.json").read_text())["change"]
    assert change in Path("like/contact-sheet.html").read_text()
    chosen = "like/variation-2/fit-33.svg"
    plotart_cli(f"render {chosen} -o again")
    assert same_lines(ink(vpype("read again/fit-33.svg")), ink(vpype(f"read {chosen}")))
    assert "different recipe" in plotart_cli(f"edition --like {chosen} -o like").stderr
    assert "another kind of edition" in plotart_cli("edition fit --seeds 1 -o like").stderr
    assert plotart_cli(f"edition --like {chosen} --count 1 -o closer").exit_code == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--like fit", "no seed"),
        ("--like art.toml", "no traits to vary"),
        ("--like fit-mosaic --count 0", "--count 0"),
        ("--like fit-mosaic --seeds 1-3", "either"),
        ("fit --seeds 1 --count 3", "either"),
        ("fit", "--seeds"),
    ],
)
def test_what_cannot_be_varied_is_explained(line, cause):
    Path("art.toml").write_text(
        f'seed = 1\n[[steps]]\ncommand = "readart"\nfile = "{svg("<path/>")}"'
    )
    result = plotart_cli(f"edition {line} -o like")
    assert result.exit_code and cause in result.stderr and not Path("like").exists()


@pytest.mark.slow
def test_variations_keep_to_the_minutes_and_the_pens_that_were_given():
    original = Favourite.of(small("stipple", "minutes=3", "pens=navy,peru"))
    for number in (5, 6, 9):
        options = original.variation(number).recipe.steps[1].options
        assert "radius" not in options and ("palette" not in options or number == 9)
