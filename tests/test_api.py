"""The released names. Programs rely on them: add to these lists, and never take away."""

import inspect

import pytest
import shapely

import plotart
from plotart import catalogue
from plotart.app import cli
from tests.helpers import DATA

RELEASED = [line.split() for line in (DATA / "formats/options.txt").read_text().splitlines()]


def test_released_names_exist():
    names = """Drawing Layer Page Pen PlotartError __version__ ammonite analog fit flower hatch life
        life_moments occlude pack plottime readart route save stipple structure suture to_vpype"""
    assert set(names.split()) <= set(plotart.__all__)
    assert all(hasattr(plotart, name) for name in plotart.__all__)


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line[0])
def test_released_options_exist(line):
    name, *options = line
    if name in cli.main.commands:
        present = {parameter.opts[-1].lstrip("-") for parameter in cli.main.commands[name].params}
    else:
        present = {setting.key for setting in catalogue.load(name).declared.values()}
    assert set(options) <= present


def test_settings_show_in_signatures():
    assert inspect.signature(plotart.hatch).parameters["pattern"].default == "parallel"


@pytest.mark.parametrize(
    "call",
    [
        lambda: plotart.hatch([(0, 0), (1, 1)]),
        lambda: plotart.hatch(None),
        lambda: plotart.analog(shapely.LineString([(0, 0), (float("inf"), 1)])),
        lambda: plotart.fit(page="a99"),
        lambda: plotart.fit(page=(100, 100)),
        lambda: plotart.fit(min_radus=1),
        lambda: plotart.Pen("blurple"),
        lambda: plotart.save(plotart.Drawing(), "out.pdf"),
    ],
)
def test_bad_input_is_a_plotart_error(call):
    with pytest.raises(plotart.PlotartError):
        call()
