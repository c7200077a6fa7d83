"""An SVG remakes its picture under any machine, and gives away no file that it did not use."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from plotart import catalogue
from plotart.app import recipe
from plotart.app.render import Rendering
from plotart.app.studio import jobs
from plotart.app.studio.menu import table_for_page
from plotart.files.writepens import PenFiles
from plotart.settings import Choice, Flag
from tests.helpers import ink, plotart_cli, same_lines, svg, vpype
from tests.released.pins import same_ink

pytestmark = pytest.mark.usefixtures("blank_previews")
PAGE = '{command="pagesize", size="9x7cm"}'
SLOW = "--speed-pendown 10 --pen-rate-raise 20 --model 8 --no-rotate"


def rendered_twice(*steps):
    """For a slow machine, and then from its SVG for the usual one."""
    Path("r.toml").write_text(f"seed = 1\nsteps = [{', '.join(steps)}]")
    first = plotart_cli(f"render r.toml {SLOW}")
    if "Error: step" in first.stderr:
        return None
    plotart_cli("render output/r-1.svg -o again")
    return [ink(vpype(f"read {folder}/r-1.svg")) for folder in ("output", "again")]


def options_of(name):
    """Each word of each choice, and each flag."""
    yield ""
    for setting in catalogue.load(name).declared.values():
        if isinstance(setting, Choice | Flag):
            values = getattr(setting, "words", ["true", "false"])
            yield from (f', {setting.key}="{value}"' for value in values)


@pytest.mark.slow
@pytest.mark.parametrize("name", catalogue.ARTWORKS)
def test_every_artwork_and_option(name, tmp_path, monkeypatch):
    timed = ", minutes=4" if "minutes" in catalogue.load(name).declared else ""
    drawn = 0
    for index, option in enumerate(options_of(name)):
        (folder := tmp_path / str(index)).mkdir()
        monkeypatch.chdir(folder)
        if both := rendered_twice(PAGE, f'{{command="{name}", margin="5mm"{timed}{option}}}'):
            assert same_lines(*both), option
            drawn += 1
    assert drawn > 0.8 * index


@pytest.mark.slow
@pytest.mark.parametrize(
    "steps",
    [
        '{command="engrave", minutes=3}',
        '{command="grid", number=[2, 1], offset=["9cm", "7cm"]}, {command="stipple", minutes=2}, {command="end"}',
        '{command="fit", min-radius="2mm"}, {command="route"}, {command="analog"}',
        '{command="flower"}, {command="route", retrace="50mm"}',
    ],
    ids=["minutes", "grid", "after route", "retrace"],
)
def test_what_depends_on_the_machine_is_stored(steps):
    assert same_lines(*rendered_twice(PAGE, steps))


def test_routing_for_another_machine_keeps_the_picture():
    steps = '{command="engrave", minutes=3, minutes-under-ink=true}, {command="route"}'
    assert same_ink(*rendered_twice(PAGE, steps), 0.15)


@pytest.mark.slow
def test_the_studio_keeps_the_choice_and_a_change_chooses_again():
    first, _ = rendered_twice(PAGE, '{command="engrave", minutes=3}')
    table = table_for_page(recipe.load("output/r-1.svg"))
    shown = Rendering.of(recipe.Recipe.of(table, "r", Path()), PenFiles()).drawing
    assert same_ink(ink(shown), first, 0.02)
    for change in ("minutes=3", "size=12x9cm"):
        said = plotart_cli(f"render output/r-1.svg --set {change} -o other --overwrite").stderr
        assert "plots in 2 min" in said or "plots in 3 min 00" in said


def test_an_svg_that_lacks_the_choice_says_so():
    rendered_twice(PAGE, '{command="engrave", minutes=3}')
    text = Path("output/r-1.svg").read_text()
    Path("old.svg").write_text(re.sub(r"\S*chosen.*?(?=\[\[steps)", "", text, count=1, flags=re.S))
    assert "does not say what --minutes chose" in plotart_cli("render old.svg -o old").stderr


@pytest.mark.parametrize("job", [jobs.archive, jobs.recipe_file])
def test_a_download_holds_only_the_files_that_were_drawn_from(job):
    Path("notes.txt").write_text("private")
    Image.linear_gradient("L").save("unused.png")
    Image.linear_gradient("L").save("used.png")
    svg('<path d="M9 9H50" stroke="red"/>', name="line.svg")
    svg("", name="unused.svg")
    never = '{command="read", file="notes.txt"}, {command="engrave", image="unused.png"}, {command="structure", drawings="."}'
    Path("gift.toml").write_text(
        f'steps = [{PAGE}, {{command="engrave", image="used.png", spacing="3mm"}},'
        ' {command="read", file="line.svg"},'
        f' {{command="repeat", number=0}}, {never}, {{command="end"}}]'
    )
    names = zipfile.ZipFile(io.BytesIO(job(recipe.load("gift.toml")))).namelist()
    assert {name for name in names if not name.startswith("gift")} == {"used.png", "line.svg"}
