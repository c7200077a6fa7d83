import hashlib
import shlex
from pathlib import Path

import pytest
from PIL import Image

from plotart import Page, __version__, catalogue
from plotart.app import pipeline, recipe
from plotart.app.named_files import shared_name
from tests.helpers import DATA, ink, plotart_cli, same_lines, svg, vpype

RECIPE = """# Café au lait
format = 1
seed = 7

[[steps]]
command = "pagesize"
size = "a6"

[[steps]]
command = "fit"
min-radius = "1.5mm"
pens = ["navy", "coral"]

[[steps]]
command = "linesimplify"
tolerance = "0.05mm"
"""


def drawn(text, encoding="utf-8"):
    Path("r.toml").write_bytes(text.encode(encoding))
    return ink(pipeline.run(recipe.load("r.toml").resolved()))


def failure(text, options=""):
    Path("r.toml").write_text(text, encoding="utf-8")
    result = plotart_cli(f"render r.toml -o out {options}")
    assert result.exit_code == 1
    assert not Path("out").exists()
    return result.stderr.splitlines()[-1]


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_recipe_is_its_vpype_command():
    line = "pagesize a6 fit --min-radius 1.5mm --pens navy,coral linesimplify -t 0.05mm"
    assert same_lines(drawn(RECIPE), ink(vpype(line, "-s 7")))


@pytest.mark.parametrize(
    ("encoding", "old", "new"),
    [
        ("utf-8-sig", "", ""),
        ("utf-16", "", ""),
        ("cp1252", "\n", "\r\n"),
        ("utf-8", "a6", "A6"),
        ("utf-8", "min-radius", "min_radius"),
        ("utf-8", 'mm"', ' mm"'),
    ],
)
def test_as_people_save_it(encoding, old, new):
    assert same_lines(drawn(RECIPE.replace(old, new), encoding), drawn(RECIPE))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "min-radius",
            "min-radus",
            "step 2 (fit): unknown key 'min-radus'; did you mean min-radius?",
        ),
        ('"fit"', '"fitt"', "did you mean fit?"),
        ("1.5mm", "1,5mm", "decimal comma"),
        ("0.05mm", "0,05mm", "decimal comma"),
        ("seed = 7", "seed = 7,5", "line 3: 7,5 has a decimal comma"),
        ('"a6"', "“a6”", "line 7: “ is a curly quote"),
        ('"a6"', '"a66"', "step 1 (pagesize)"),
        ("format = 1", "format = 2", "upgrade"),
        ("seed", "sead", "did you mean seed?"),
        ('size = "a6"', "", "SIZE"),
        ('"1.5mm"', '"%1+1%mm"', "--min-radius %1+1%mm"),
    ],
)
def test_slips_are_named(old, new, words):
    assert words in failure(RECIPE.replace(old, new))


@pytest.mark.parametrize("command", ["script", "eval", "write", "writepens", "preview", "forfile"])
def test_a_recipe_runs_no_code_and_writes_nothing(command):
    assert "cannot use this command" in failure(f'{RECIPE}[[steps]]\ncommand = "{command}"')


def test_expressions_stay_text_also_in_the_command_line():
    text = f'{RECIPE}[[steps]]\ncommand = "name"\nlayer = 1\nname = "%6*7% {{vp_name}} $(x) -I"'
    Path("r.toml").write_text(text, encoding="utf-8")
    loaded = recipe.load("r.toml")
    words = shlex.split(pipeline.command_line(loaded))
    for drawing in (pipeline.run(loaded), vpype(shlex.join(words[3:]), "-s 7")):
        assert drawing.layers[0].label == "%6*7% {vp_name} $(x) -I"


def test_every_svg_makes_the_drawing_again():
    Path("r.toml").write_text(RECIPE.replace("seed = 7", ""), encoding="utf-8")
    Path("own.toml").write_text('[pen_config.a]\nlayers = [{color = "red"}, {color = "blue"}]')
    assert (
        plotart_cli("render r.toml -o a --set pens=own.toml --set fit.shape=squares").exit_code == 0
    )
    Path("own.toml").unlink()
    assert len(contents("a")) == 5
    assert Image.open(next(Path("a").glob("*.png"))).size == (620, 874)
    for index, path in enumerate(Path("a").glob("*.svg")):
        assert "version" not in plotart_cli(f"render {path} -o b{index}").stderr
        assert contents(f"b{index}") == contents("a")
    path.write_text(path.read_text().replace(f'version="{__version__}"', 'version="0.0.1"'))
    assert "version 0.0.1" in plotart_cli(f"render {path} -o c").stderr


def test_seeds_share_a_folder_and_other_changes_do_not_overwrite(blank_previews):
    Path("r.toml").write_text(RECIPE, encoding="utf-8")
    assert plotart_cli("render r.toml -o out").exit_code == 0
    assert plotart_cli("render r.toml -o out --seed 8").exit_code == 0
    before = contents("out")
    assert before["r-7.svg"] != before["r-8.svg"]
    assert "--overwrite" in plotart_cli("render r.toml -o out --set min-radius=2mm").stderr
    assert contents("out") == before


def test_preflight_fails_the_render():
    Path("r.toml").write_text(
        f'{RECIPE}[[steps]]\ncommand = "translate"\noffset = ["-5cm", 0]', encoding="utf-8"
    )
    result = plotart_cli("render r.toml -o out")
    assert result.exit_code == 1
    assert "off the page" in result.stderr


def test_blocks_and_files_beside_the_recipe():
    Path("far").mkdir()
    Path("far/art.svg").write_bytes((DATA / "cases/dashed.svg").read_bytes())
    steps = '{command="repeat", number=3}, {command="readart", file="art.svg"}, {command="end"}'
    Path("far/r.toml").write_text(f"steps = [{steps}]")
    assert len(ink(pipeline.run(recipe.load("far/r.toml").resolved()))) == 24


def test_the_first_released_format_opens():
    result = plotart_cli(f"render '{DATA}/formats/recipe-1.svg' -o out")
    assert result.exit_code == 0
    assert sorted(contents("out"))[:2] == ["first-3-pen-1-ink.svg", "first-3-pen-2-sun.svg"]


def each_recipe():
    quick = ("flower-peony", "pack-pearls")
    for name in recipe.shipped():
        yield pytest.param(name, marks=[] if name in quick else [pytest.mark.slow])


@pytest.mark.parametrize("name", recipe.shipped())
def test_shipped_recipes_are_valid(name):
    assert any(step.is_artwork for step in recipe.load(name).with_seed(1).resolved().steps)


@pytest.mark.parametrize("name", list(each_recipe()))
def test_shipped_recipes_render_and_pass_preflight(name, blank_previews):
    result = plotart_cli(f"render {name} -o out")
    assert result.exit_code == 0
    assert "Warning" not in result.stderr


@pytest.mark.parametrize("name", ["greeting-card", "framed-plate"])
def test_a_lettered_piece_follows_its_page(name):
    drawn = pipeline.run(recipe.load(name).overridden(["size=a5"]).resolved().unrouted())
    left, top, right, bottom = ink(drawn).bounds
    assert left > 0 and top > 0
    assert (left + right, top + bottom) == pytest.approx((148, 210), abs=3)


@pytest.mark.parametrize("artwork", catalogue.ARTWORKS)
def test_each_artwork_has_two_recipes(artwork):
    assert sum(name.startswith(f"{artwork}-") for name in recipe.shipped()) >= 2


@pytest.mark.slow
@pytest.mark.parametrize("artwork", ["engrave", "structure"])
def test_an_artwork_by_name_is_routed_under_ink_unless_told_not_to(artwork):
    def lifts(*changes):
        named = recipe.load(artwork).with_seed(1).overridden(["size=a6", *changes])
        return len(ink(pipeline.run(named.resolved())))

    assert lifts() < 0.9 * lifts("route.under-ink=false")


def test_set_gives_a_page_to_a_recipe_that_has_none():
    assert (
        plotart_cli(
            "render fit --seed 1 --set size=A6 --set landscape=true --set 2.effort=0 -o out"
        ).exit_code
        == 0
    )
    assert vpype("read out/fit-1.svg").page == Page(148, 105)


def test_an_svg_names_its_files_without_their_paths(tmp_path):
    Path("art").mkdir()
    svg('<path d="M9 9h50" stroke="red"/>', name="art/line.svg")
    Path("r.toml").write_text(
        f'seed = 1\nsteps = [{{command="readart", file="{tmp_path}/art/line.svg"}}]'
    )
    plotart_cli("render r.toml -o out")
    assert not any(tmp_path.name.encode() in data for data in contents("out").values())
    assert (
        hashlib.sha256(Path("art/line.svg").read_bytes()).hexdigest()
        in Path("out/r-1.svg").read_text()
    )
    assert "Warning" not in plotart_cli("render out/r-1.svg -o again").stderr
    assert contents("again") == contents("out")

    Path("art/line.svg").rename("out/line.svg")
    assert "Warning" not in plotart_cli("render out/r-1.svg -o moved").stderr
    svg('<path d="M9 9h60" stroke="red"/>', name="out/line.svg")
    assert plotart_cli("render out/r-1.svg -o changed").stderr.count("line.svg differs") == 1


def test_the_sample_picture_is_stored_as_its_word():
    plotart_cli("render engrave --seed 1 --set size=5x5cm --set image=sample -o out")
    assert 'image = "sample"' in Path("out/engrave-1.svg").read_text()


def test_no_way_through_a_home_folder_is_recorded(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "home/ada")
    picture = tmp_path / "home/ada/photos/cat.jpg"
    assert shared_name(picture, tmp_path / "home/ada/plots") == "../photos/cat.jpg"
    assert shared_name(picture, tmp_path / "stick") == "cat.jpg"


def test_an_svg_with_a_full_path_in_it_still_opens(tmp_path):
    svg('<path d="M9 9h50" stroke="red"/>')
    stored = (DATA / "formats/recipe-1.svg").read_text()
    step = f'[[steps]]\ncommand = "readart"\nfile = "{tmp_path}/in.svg"\n\n[pen_config.two]'
    Path("old").mkdir()
    Path("old/a.svg").write_text(stored.replace("[pen_config.two]", step))
    assert pipeline.run(recipe.load("old/a.svg")).layers[-1].name == "3 red"


def test_the_help_gives_the_model_that_render_takes(blank_previews):
    assert "smallest usual one" in " ".join(plotart_cli("render --help").output.split())
    plotart_cli("render fit --seed 1 --set size=a3 --set min-radius=9mm -o out")
    assert "A3" in Path("out/fit-1-plot-sheet.md").read_text()
