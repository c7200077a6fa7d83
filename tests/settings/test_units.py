"""A bare number is pixels, as in vpype. Where millimetres were likely meant, it must say so."""

from pathlib import Path

import pytest

import plotart
from plotart.progress import collected
from tests.helpers import invoke, plotart_cli, vpype

FIT = "pagesize a6 fit --seed 1 --min-radius 3mm --max-radius 5mm"


@pytest.mark.parametrize(
    ("options", "shown"),
    [
        ("--margin 15", "Write 15mm"),
        ("--pen-width 0.3", "0.0794 mm. Write 0.3mm"),
        ("--gap %1+1%", "Write 2mm"),
        ("hatch --spacing 2", "Write 2mm"),
        ("writepens --offsets 1=0.2,0 out", "Write 0.2mm"),
    ],
)
def test_a_bare_option_is_warned_of(options, shown):
    assert shown in invoke(f"{FIT} {options}").stderr


@pytest.mark.parametrize(
    "options",
    [
        "--margin 15mm",
        "--margin 15px",
        "--margin 0",
        "--margin 96",
        "--margin %3*mm%",
        "--gap {vp_page_size[0]:.0f}e-2",
    ],
)
def test_a_length_that_is_meant_is_not(options):
    result = invoke(f"{FIT} {options}")
    assert result.exit_code == 0
    assert "Warning" not in result.stderr


def test_it_is_still_pixels_and_is_said_once():
    assert vpype(f"{FIT} --pen-width 0.96").layers[0].pen.width == 0.254
    assert invoke(f"repeat 3 {FIT} --margin 15 end").stderr.count("Write 15mm") == 1


def test_recipes_and_set_are_warned_of():
    Path("r.toml").write_text(
        'steps = [{command="pagesize", size="400x400"}, {command="fit", margin=40},'
        ' {command="linesimplify", tolerance=0.05}, {command="translate", offset=[0, "1mm"]}]'
    )
    said = plotart_cli("render r.toml --seed 1 --set gap=2 -o out").stderr
    for shown in ("400x400mm", "40mm", "0.05mm", "2mm"):
        assert f"Write {shown}" in said
    assert said.count("Warning") == 4


def test_python_takes_units_and_its_numbers_are_millimetres():
    with collected() as warnings:
        assert plotart.Pen("black", "0.3mm") == plotart.Pen("black", 0.3)
        assert plotart.Page("21cm", "10cm") == plotart.Page(210, 100)
        assert plotart.Drawing("a5", paper="ivory").page == plotart.Page(148, 210)
    assert warnings == []
    with collected() as warnings:
        assert plotart.Pen("black", "0.96").width == 0.254
    assert "Write 0.96mm" in warnings[0]
