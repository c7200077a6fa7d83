"""What a sketch states about itself, and its --help."""

from pathlib import Path

import pytest

import plotart
from plotart.app import pipeline, recipe
from plotart.app.studio import jobs
from plotart.progress import collected
from tests.helpers import ink, invoke, plotart_cli, refusal, same_lines, vpype
from tests.sketch.writing import LINE, write

A3, A5, USUAL = plotart.Page(297, 420), plotart.Page(148, 210), plotart.Page(297, 210)
SQUARE = "shapely.box(-10, -10, 10, 10)"
STATED = "page = 'a3'; pens = 3; paper = 'black'; margin = 5"


def rendered(*changes):
    return pipeline.run(recipe.load("s.py").overridden(changes).with_seed(1))


def test_a_sketch_states_its_defaults():
    write("return [sheet.area] * 9", STATED)
    for drawn in (vpype("sketch s.py"), plotart.sketch("s.py"), rendered()):
        assert (drawn.page, len(drawn.layers), drawn.paper) == (A3, 3, "#000000")
        assert ink(drawn).bounds == pytest.approx((5, 5, 292, 415))
    assert recipe.load("s.py").steps[0].page_size() == "297x420mm"
    shown = {one["key"]: one["default"] for one in jobs.sketch_settings(Path("s.py"))["settings"]}
    assert (shown["pens"], shown["margin"]) == ("3", "5mm")
    assert plotart.sketch(write("return sheet.area")).layers[0].paths.bounds[0] == 15


def test_the_user_wins():
    write("return [sheet.area] * 9", STATED)
    for drawn in (
        vpype("pagesize a5 sketch --pens 2 --paper white --margin 1cm s.py"),
        plotart.sketch("s.py", "a5", pens=2, paper="white", margin=10),
        rendered("size=a5", "pens=2", "paper=white", "margin=1cm"),
    ):
        assert (drawn.page, len(drawn.layers), drawn.paper) == (A5, 2, "#ffffff")
        assert ink(drawn).bounds == pytest.approx((10, 10, 138, 200))


@pytest.mark.parametrize(
    ("pens", "colors"),
    [
        ("'red'", ["#ff0000"]),
        ("'red, blue'", ["#ff0000", "#0000ff"]),
        ("[plotart.Pen('blue', 1)]", ["#0000ff"]),
    ],
)
def test_a_plain_list_goes_round_the_stated_pens(pens, colors):
    drawn = plotart.sketch(write(f"return [{LINE}] * 6", f"pens = {pens}"))
    assert [layer.pen.color for layer in drawn.layers] == colors and len(ink(drawn)) == 6


def test_the_origin_is_the_middle_of_the_page_a_cell_or_an_outline():
    write(
        f"assert sheet.area.centroid.distance(shapely.Point(0, 0)) < 1e-6; return {SQUARE}",
        "centered = True; pens = 'red'; page = 'a5'",
    )
    assert ink(vpype("sketch s.py")).bounds == pytest.approx((64, 95, 84, 115))
    cells = vpype("pagesize 6x6cm grid -o 6cm 6cm 2 1 sketch s.py end")
    assert ink(cells).bounds == pytest.approx((20, 20, 100, 40))
    inside = vpype("rect 2cm 3cm 4cm 4cm sketch --inside 1 s.py")
    assert inside.layers[-1].paths.bounds == pytest.approx((30, 40, 50, 60))


@pytest.mark.parametrize(
    "drawn", ["shapely.box(*sheet.frame)", "plotart.letter('Sea', sheet.page, at='bottom')"]
)
def test_the_frame_and_lettering_on_the_page_stay_where_they_are(drawn):
    plain, centered = (
        ink(plotart.sketch(write(f"return {drawn}", f"centered = {flag}")))
        for flag in (False, True)
    )
    assert same_lines(plain, centered)


@pytest.mark.parametrize(
    ("members", "uses", "said"),
    [
        ("page = (1, 2)", "self.page[0]", None),
        ("page = 7", "0", "has no effect"),
        ("centered = True", "getattr(self, 'centered')", "reads .centered"),
        ("page = 'a33'", "0", 'use a size like "a3"'),
        ("page = 'a3'", "[self.page for _ in 'a']", "reads .page"),
        ("page = 'a3'", "S.page", "reads .page"),
        ("def page(self): return 1", "self.page()", None),
        ("centered = True", "self.centered", "reads .centered"),
        (
            "centered = True\n    @property\n    def shift(me): return me.centered",
            "self.shift",
            "reads .centered",
        ),
        ("centered = True", "shift(self)", "reads .centered"),
        ("centered = 'yes'", "0", "use True or False"),
        ("centered = plotart.Flag('', default=True)", "self.centered", None),
        ("centered = property(lambda self: True)", "0", None),
        ("def __init__(self): self.centered, self.page, self.pens = True, 'a3', 1", "0", None),
    ],
)
def test_names_that_a_sketch_uses_for_itself_stay_its_own(members, uses, said):
    file = Path(write(f"{uses}; return [{LINE}] * 2", members))
    if "shift(self)" in uses:
        file.write_text(file.read_text() + "def shift(art): return art.centered")
    with collected() as warnings:
        drawn = plotart.sketch(file, seed=1)
    assert (drawn.page, ink(drawn).bounds, len(drawn.layers)) == (USUAL, (20, 20, 50, 20), 2)
    assert [said in warning for warning in warnings] == ([True] if said else [])


def test_reading_the_sheets_page_is_not_reading_ones_own():
    assert plotart.sketch(write("sheet.page; return sheet.area", "page = 'a3'")).page == A3


def test_a_setting_named_size_leaves_a_way_to_set_the_page():
    write(
        "return shapely.box(20, 20, 20 + self.size, 30)",
        "size = plotart.Count('', 1, 9, default=1)",
    )
    drawn = rendered("size=5", "pagesize.size=a5")
    assert (drawn.page, ink(drawn).bounds[2]) == (A5, pytest.approx(25))
    for key in ("size", "page"):
        assert "pagesize.size=" in plotart_cli(f"render s.py --set {key}=a3").stderr
    assert "pagesize" not in refusal("sketch --set size=12 s.py")


def test_it_is_made_again_from_its_svg_though_a_stage_gets_no_seed():
    write(
        f"return [plotart.analog({SQUARE}), plotart.analog({SQUARE})]",
        "page = 'a6'; pens = 2; centered = True",
    )
    assert plotart_cli("render s.py --seed 3 -o a").exit_code == 0
    assert plotart_cli("render a/s-3.svg --sketch s.py -o b").exit_code == 0
    assert Path("a/s-3.svg").read_bytes() == Path("b/s-3.svg").read_bytes()
    first, second = plotart.sketch("s.py", seed=3).layers
    assert not same_lines(first.paths, second.paths)
    assert not same_lines(first.paths, plotart.sketch("s.py", seed=4).layers[0].paths)


@pytest.mark.parametrize(
    "line", ["sketch s.py --help", "sketch --help s.py", "pagesize a4 sketch --seed 1 s.py --help"]
)
def test_help_lists_its_own_settings(line):
    write(settings="page = 'a5'; line_gap = plotart.Length('Between lines.', 1, 9, default=2)")
    result = invoke(line)
    shown = " ".join(result.output.split())
    assert result.exit_code == 0 and "--pens" in shown and "page 148x210mm" in shown
    assert "--set line-gap=LENGTH Between lines. [1mm to 9mm; default 2mm]" in shown


def test_help_for_another_command_runs_no_sketch_and_a_broken_one_is_one_line():
    write(settings="1 / 0")
    for line in ("sketch --help", "sketch s.py route --help"):
        assert invoke(line).exit_code == 0
    assert "line 3: ZeroDivisionError" in refusal("sketch s.py --help")
