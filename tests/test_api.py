"""The released names. Programs rely on them: add to these lists, and never take away."""

import functools
import inspect
import os
from pathlib import Path

import pytest
import shapely

import plotart
from docs import stub
from plotart import catalogue
from plotart.app import cli
from plotart.app.new import STARTER
from plotart.plugin.lookup import click_command
from tests.helpers import DATA, ROOT, in_new_process, ink, same_lines, svg

RELEASED = [line.split() for line in (DATA / "formats/options.txt").read_text().splitlines()]


def test_released_names_exist():
    names = """Drawing Layer Page Pen PlotartError __version__ ammonite analog fit flower hatch life
        life_moments occlude pack plottime readart route save stipple structure suture to_vpype
        Angle Artwork Choice Count Dice Flag Length Number Sheet Text sketch engrave_tone flow_lines
        noise pack_circles poisson_points engrave letter trace grid_cells smooth_curve"""
    assert set(names.split()) <= set(plotart.__all__)
    assert all(hasattr(plotart, name) for name in plotart.__all__)


def test_a_layer_takes_other_lines_by_either_name():
    layer = plotart.Layer.of(2, plotart.Pen("red"), shapely.LineString([(0, 0), (1, 0)]))
    other = plotart.Layer.of(1, plotart.Pen(), shapely.LineString([(0, 0), (3, 4)])).paths
    for changed in (layer.drawing(other), layer.with_paths(other)):
        assert (changed.number, changed.pen, changed.lines.length) == (2, layer.pen, 5)


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line[0])
def test_released_options_exist(line):
    name, *options = line
    if command := cli.main.commands.get(name) or cli.pens.commands.get(name.removeprefix("pens-")):
        present = {parameter.opts[-1].lstrip("-") for parameter in command.params}
    elif name == "sketch":
        present = {parameter.opts[-1].lstrip("-") for parameter in click_command(name).params}
    else:
        present = {setting.key for setting in catalogue.load(name).declared.values()}
    assert set(options) <= present


def test_readart_fits_the_page_that_it_is_given():
    file = svg('<rect width="100" height="100" fill="none" stroke="red" stroke-width=".1"/>')
    drawing = plotart.readart(file, page="10x20cm", fit=True, margin=10)
    assert ink(drawing).bounds == pytest.approx((10, 60, 90, 140), abs=0.01)


def test_settings_show_in_signatures():
    assert inspect.signature(plotart.hatch).parameters["pattern"].default == "parallel"


def test_the_stub_is_current():
    assert stub.FILE.read_text(encoding="utf-8") == stub.stub(), "run make docs"


@pytest.mark.slow
def test_mypy_sees_every_signature_and_passes_the_starter():
    wrong = [
        "plotart.fit(min_radus=1)",
        "plotart.hatch(None, spacing=[])",
        "plotart.noise(9)",
        "plotart.Count('', 1, 9, defualt=3)",
        "plotart.Count('', 1, 9, pick=lambda dice: dice.between(1, 9))",
        "plotart.fit().layer_count",
        "plotart.nothing",
        "Starter().hills.upper()",
    ]
    shown = [f"reveal_type(plotart.{name})" for name in plotart.__all__]
    starter = STARTER.read_text().splitlines()
    Path("use.py").write_text("\n".join([*starter, *wrong, *shown]))
    result = in_new_process(
        "mypy",
        "--ignore-missing-imports",
        "--follow-imports=silent",
        "--check-untyped-defs",
        "use.py",
        env=os.environ | {"MYPYPATH": str(ROOT)},
    )
    lines = result.stdout.splitlines()
    assert {int(line.split(":")[1]) - len(starter) for line in lines if ": error:" in line} == set(
        range(1, len(wrong) + 1)
    ), result.stdout
    revealed = [line for line in lines if "Revealed type" in line]
    assert len(revealed) == len(shown)
    assert not [line for line in revealed if line.endswith('"Any"')]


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


def test_the_manuals_signatures_take_their_arguments_in_order():
    square, a6 = shapely.box(10, 10, 30, 30), plotart.Page(105, 148)
    assert plotart.fit("a6", min_radius=4).page == a6
    assert plotart.engrave("sample", "a6", spacing=3).page == a6
    assert next(plotart.life_moments("a6")).page == a6
    assert plotart.sketch(STARTER, "a6").page == a6
    assert plotart.readart(svg('<path d="M0 0H9" stroke="red"/>'), "a6", fit=True).page == a6
    for stage, settings in (
        (plotart.hatch, {}),
        (plotart.analog, {"seed": 1}),
        (plotart.suture, {}),
    ):
        assert stage(square, 0.5, **settings) == stage(square, pen_width=0.5, **settings)
    assert plotart.occlude([square], 1, True)[0].area == square.area


@pytest.mark.parametrize("name", catalogue.ARTWORKS)
def test_a_drawings_traits_are_arguments(name):
    draw = functools.partial(getattr(plotart, name), page="7x7cm", margin=5)
    first = draw(seed=3)
    assert same_lines(ink(draw(seed=3, **first.traits)), ink(first))
    assert draw(seed=4, **first.traits).traits == first.traits


def test_one_trait_can_be_changed():
    traits = plotart.fit("7x7cm", seed=3).traits
    assert plotart.fit("7x7cm", min_radius=1.25, **traits).traits["min-radius"] == "1.25mm"
