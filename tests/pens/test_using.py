"""A set's speeds and see-through ink, and taking only some of its pens."""

import io
import itertools
from pathlib import Path

import numpy as np
import pytest
import shapely
import tomli_w
import vpype as vp
from PIL import Image

import plotart
from plotart.app import recipe
from plotart.artworks.flower import Flower
from plotart.drawing import pensets
from plotart.drawing.color import contrast, difference, rgb
from plotart.files.preview import Preview
from tests.helpers import ink, invoke, plotart_cli, refusal, same_lines, svg, vpype

pytestmark = pytest.mark.usefixtures("box")
COLORS = {
    "black": "#1a1a1c", "grey": "#9a9da2", "indigo": "#1c2a66", "blue": "#1f52c4", "ice blue": "#9fd8ee",
    "teal": "#10a8a8", "pine": "#0f5c40", "green": "#17a04a", "lemon": "#fbf7a0", "amber": "#f8ab1c",
    "rust": "#b0502a", "red": "#e01e28", "pink": "#f9a0c4", "violet": "#6a2ca0", "045": "#6b3e22",
}  # fmt: skip
MEASURED = {"indigo": {"speed": 60}, "black": {"see_through": True}}
SMALL = "pagesize 8x6cm fit --seed 2 --margin 5mm"


@pytest.fixture
def box(in_scratch_folder, with_a_config_of_its_own):
    layers = [{"name": name, "color": COLORS[name]} | MEASURED.get(name, {}) for name in COLORS]
    layers.append({"name": "marker", "color": "#f47418", "pen_width": "2mm"})
    vp.config_manager.config["pen_config"]["mine"] = {"layers": layers}
    Path("C:").mkdir()
    Path("C:/box.toml").write_text(tomli_w.dumps({"pen_config": {"own": {"layers": layers}}}))


def names(drawing):
    return {layer.pen.name for layer in drawing.layers}


@pytest.mark.parametrize(
    "through",
    ["", "write a.svg ldelete all read a.svg", "writepens . ldelete all read drawing.svg"],
)
def test_speed_and_see_through_last(through):
    drawing = vpype(f"{SMALL} --pens mine:indigo,black route {through}")
    assert [(layer.label, layer.pen.speed, layer.pen.see_through) for layer in drawing.layers] == [
        ("1 black", None, True),
        ("3+S60 indigo", 60, False),
    ]


def test_they_last_through_a_recipe_its_svg_and_the_studios_recolouring():
    steps = [
        {"command": "pagesize", "size": "8x6cm"},
        {"command": "fit", "pens": "C:/box.toml:indigo,black"},
    ]
    for layer in ("1", "3"):
        steps += [
            {"command": "color", "color": "teal", "layer": layer},
            {"command": "name", "name": layer, "layer": layer},
        ]
    Path("r.toml").write_text(tomli_w.dumps({"seed": 1, "steps": steps}))
    plotart_cli("render r.toml")
    Path("C:/box.toml").unlink()
    plotart_cli("render output/r-1.svg -o again")
    assert [layer.pen.remarks for layer in vpype("read again/r-1.svg").layers] == [
        "see-through",
        "speed 60",
    ]
    assert "Pen 3 teal: speed 60" in Path("again/r-1-plot-sheet.md").read_text()


def test_a_pens_speed_counts_as_the_machines_would():
    pens = [plotart.Pen("navy", speed=60), plotart.Pen("navy")]
    own, plain = (plotart.engrave(page="7x7cm", seed=1, pens=[pen]) for pen in pens)
    routed = plotart.route(own, under_ink=True)
    assert same_lines(ink(routed), ink(plotart.route(plain, under_ink=True, speed_pendown=60)))
    assert plotart.plottime(own) == plotart.plottime(plain, speed_pendown=60)
    quick, slow = (plotart.engrave(page="11x9cm", seed=1, pens=[pen], minutes=2) for pen in pens)
    assert ink(quick).lengths.sum() > 1.15 * ink(slow).lengths.sum()


def test_a_see_through_pen_hides_nothing():
    drawn = "pagesize 7x7cm structure --seed 1 --margin 5mm --pens mine:black,grey route"
    assert same_lines(ink(vpype(f"{drawn} --under-ink")), ink(vpype(drawn)))


@pytest.mark.parametrize("see_through", [False, True])
def test_see_through_ink_darkens_where_one_stroke_crosses_itself(see_through):
    loop = shapely.LineString([(1, 5), (8, 5), (8, 8), (5, 8), (5, 1)])
    pen = plotart.Pen("#e0a030", 1, see_through=see_through)
    drawing = plotart.Drawing(plotart.Page(10, 10), (plotart.Layer.of(1, pen, loop),))
    pixels = np.asarray(Image.open(io.BytesIO(Preview(dpi=254).png(drawing)))) / 255
    for x, y in ((20, 50), (80, 65), (82, 82), (50, 20)):  # the third is the outside of a corner
        assert pixels[y, x] == pytest.approx(rgb(pen.color), abs=0.02)
    assert pixels[50, 50] == pytest.approx(rgb(pen.color) ** (1 + see_through), abs=0.02)


@pytest.mark.parametrize(
    ("pens", "taken"),
    [
        ("mine:indigo,rust", {"indigo", "rust"}),
        ("'MINE: Ice-Blue ; 045'", {"ice blue", "045"}),
        ("mine:045", {"045"}),
        ("C:/box.toml:rust", {"rust"}),
    ],
)
def test_pens_are_taken_by_name(pens, taken):
    assert names(vpype(f"{SMALL} --pens {pens}")) == taken


@pytest.mark.parametrize("file", [r"C:\pens\mine.toml", "C:mine.TOML", r"\\?\D:\a.toml"])
@pytest.mark.parametrize("some", ["", ":3", ":indigo,rust"])
def test_a_windows_path_keeps_its_colon(file, some):
    assert pensets.split(file + some) == (file, some)
    with pytest.raises(plotart.PlotartError, match="names a file"):
        recipe.Recipe.of({"steps": [{"command": "fit", "pens": file + some}]}, "r", None)


@pytest.mark.parametrize(
    ("pens", "words"),
    [
        ("mine:indgo", "did you mean indigo"),
        ("mine:17", "up to 16 pens"),
        ("mine:", "up to 16 pens"),
        ("mine:0", "up to 16 pens"),
        ("mien:3", "did you mean mine"),
    ],
)
def test_a_slip_is_named(pens, words):
    assert words in refusal(f"{SMALL} --pens {pens}")


def test_a_seed_takes_pens_that_show_and_differ():
    choices = set()
    for seed in range(40):
        _, sheet, _ = Flower(seed=seed, pens="mine:3").prepare(plotart.Drawing())
        colors = [pen.color for pen in sheet.pens]
        assert len(colors) == 3 and sheet.nib == 0.3
        assert min(contrast(color, sheet.paper) for color in colors) > 12
        assert min(difference(*pair) for pair in itertools.combinations(colors, 2)) > 20
        choices.add(frozenset(colors))
    assert len(choices) >= 10


def test_a_grid_shares_its_three_and_traits_give_them_again():
    assert (
        len(
            vpype(
                "pagesize 8x6cm grid -o 8cm 6cm 3 2 fit --margin 5mm --pens mine:3 end", "-s 1"
            ).layers
        )
        == 3
    )
    first = plotart.fit("8x6cm", seed=5, pens="mine:3")
    assert names(plotart.fit("8x6cm", seed=6, pens="mine:3", **first.traits)) == names(first)


@pytest.mark.parametrize(
    "command",
    [
        "engrave --margin 3mm --pens mine:3 flag.png",
        "stipple --margin 3mm --true-color --image flag.png --pens mine:3",
        "pack --margin 3mm --image flag.png --pens mine:3",
        "readart --pens mine:3 fills.svg",
        "readart --pens mine:3 lines.svg",
        "read --attr stroke lines.svg penmap --pens mine:3",
    ],
)
def test_a_picture_takes_the_pens_that_it_is_made_of(command):
    wanted = ("black", "red", "teal")
    flag = Image.new("RGB", (90, 60))
    for place, name in enumerate(wanted):
        flag.paste(COLORS[name], (30 * place, 0, 30 * place + 30, 60))
    flag.save("flag.png")
    bars = [(30 * place + 5, COLORS[name]) for place, name in enumerate(wanted)]
    svg(
        "".join(f'<rect x="{x}" width="20" height="50" fill="{fill}"/>' for x, fill in bars),
        name="fills.svg",
    )
    svg(
        "".join(f'<path d="M{x} 9v50" stroke-width=".3" stroke="{c}"/>' for x, c in bars),
        name="lines.svg",
    )
    drawing = vpype(f"pagesize 8x6cm {command}", "-s 1")
    assert [layer.title for layer in drawing.layers] == ["1 black", "6 teal", "12 red"]


def test_analog_changes_between_some_of_a_set():
    assert len(names(vpype("line 0 0 20cm 0 analog --seed 1 --pens mine:2")) & COLORS.keys()) == 2


def test_the_plot_sheet_says_what_would_save_much_time():
    def advice(pipeline):
        assert invoke(f"{pipeline} --overwrite .").exit_code == 0
        return Path("drawing-plot-sheet.md").read_text().partition("would save time")[2]

    dots, lines = (
        "pagesize a5 stipple --seed 1 --radius 3mm --mark dots --pens 1",
        "pagesize a5 engrave --seed 1 --lines waves",
    )
    low = "--pen-pos-up 45 --pen-rate-raise 100 --pen-rate-lower 100"
    drawing = vpype(dots)
    saved = plotart.plottime(drawing)["seconds"]
    saved -= plotart.plottime(drawing, pen_pos_up=45, pen_rate_raise=100, pen_rate_lower=100)[
        "seconds"
    ]
    assert f"- {int(saved // 60)} min" in (said := advice(f"{dots} writepens")) and low in said
    assert not advice(f"{dots} writepens {low}")
    assert "pens card" in advice(f"{lines} --pens mine:rust sample writepens")
    assert "pens card" not in advice(f"{lines} --pens mine:indigo sample writepens")
    assert not advice(f"{SMALL} writepens")
