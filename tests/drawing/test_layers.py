import pytest
import shapely
import vpype_cli

import plotart
from plotart.drawing.color import name_of, parse
from plotart.progress import collected
from tests.helpers import invoke, vpype

TWO = "pagesize a6 fit --seed 1 --pens navy,coral --min-radius 3mm"


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("0.5mm black", "1 0.5mm black"),
        ("0,5 black", "1 0,5 black"),
        ("3 mm brush", "1 3 mm brush"),
        ("4B pencil", "1 4B pencil"),
        ("1-black", "1 black"),
        ("1 - black", "1 black"),
        ("01_black", "1 black"),
        ("1. black", "1 black"),
        ("1 4B pencil", "1 4B pencil"),
        ("1+H40+S15 brush", "1+H40+S15 brush"),
        ("!1 brush", "!1 brush"),
        ("Layer 1", "1 Layer 1"),
    ],
)
def test_a_name_is_kept_behind_the_number(given, written):
    (layer,) = vpype(f"pagesize a6 line 9 9 99 99 name -l 1 '{given}'").layers
    assert layer.name == written
    (again,) = vpype(f"pagesize a6 line 9 9 99 99 name -l 1 '{written}'").layers
    assert again.name == written


@pytest.mark.parametrize("through", ["", "write between.svg ldelete all read between.svg"])
@pytest.mark.parametrize(
    ("move", "names"),
    [
        ("lswap 1 2", ["1 coral", "2 navy"]),
        ("lcopy 1 new", ["1 navy", "2 coral", "3 navy"]),
        ("lmove 1 5", ["2 coral", "5 navy"]),
    ],
)
def test_a_move_survives_write_and_read(through, move, names):
    before = vpype(f"{TWO} {through} {move} write out.svg")
    after = vpype("read out.svg")
    assert [layer.label for layer in after.layers] == names
    for a, b in zip(before.layers, after.layers, strict=True):
        assert (a.number, a.pen, len(a.paths)) == (b.number, b.pen, len(b.paths))


def test_a_number_that_was_chosen_on_purpose_stays():
    drawing = vpype("line 0 0 9 9 name -l 1 '7 red' lcopy 1 2")
    assert [layer.label for layer in drawing.layers] == ["7 red", "7 red"]


def test_splitdists_layers_pass_preflight():
    assert invoke(f"{TWO} splitdist 500mm preflight").stderr.endswith(
        "seed 1\npreflight: ready to plot\n"
    )


@pytest.mark.parametrize("name", ["cyan", "magenta", "yellow", "black", "navy", "tomato", "ochre"])
def test_a_named_colour_keeps_its_name(name):
    assert name_of(parse(name)) == name


@pytest.mark.parametrize(
    ("pens", "colors"),
    [
        ("light blue,dark red", ["#add8e6", "#8b0000"]),
        ("Light-Blue", ["#add8e6"]),
        ("navy blue, orange red", ["#000080", "#ff4500"]),
        ("orange red", ["#ffa500", "#ff0000"]),
        ("rgb(0, 0, 255), light red", ["#0000ff", "#ff6666"]),
    ],
)
def test_colours_of_two_words(pens, colors):
    drawing = plotart.fit(seed=1, page="a6", pens=pens)
    assert [layer.pen.color for layer in drawing.layers] == colors


def test_layers_of_one_number_lose_no_ink():
    lines = [shapely.LineString([(10, y), (10 + y, y)]) for y in (10, 20, 40)]
    pens = [plotart.Pen(color) for color in ("red", "red", "blue")]
    with collected() as warnings:
        drawing = plotart.Drawing("a5", map(plotart.Layer.of, (1, 1, 1), pens, lines))
        routed = plotart.route(drawing)
    assert [(layer.name, layer.lines.length) for layer in routed.layers] == [
        ("1 red", 30),
        ("2 blue", 40),
    ]
    assert warnings == ["two pens have layer 1, so blue gets 2"]


@pytest.mark.parametrize(
    "stage",
    [
        "hatch --depth 0.2",
        "hatch --pattern spiral --angle 30",
        "hatch --layer 1,9",
        "analog --splatter-drops 9",
        "fit --inside-width 3mm --min-radius 5mm",
    ],
)
def test_a_setting_that_does_nothing_says_so(stage):
    assert "has no effect" in invoke(f"pagesize a6 circle 4cm 4cm 1cm {stage}").stderr


def test_a_fade_that_cannot_be_drawn_is_refused():
    with pytest.raises(plotart.PlotartError, match="--tone-end"):
        plotart.hatch(shapely.box(0, 0, 9, 9), pattern="shade", tone_end=0.1)


@pytest.mark.parametrize(
    ("names", "move", "after"),
    [
        (["1 black", "1 black", "3 red"], "lmove 3 4", ["1 black", "1 black", "4 red"]),
        (["1 black", "1 black"], "lcopy 2 3", ["1 black", "1 black", "1 black"]),
        (["1 - Sky", "2B pencil"], "lswap 1 2", ["2B pencil", "2 - Sky"]),
        (["01_sky ", "!2+S30  a  b"], "lswap 1 2", ["!1+S30  a  b", "02_sky "]),
        (["1 sky", "2 mm brush"], "lswap --no-prop 1 2", ["1 sky", "2 mm brush"]),
        (["1+H20", "2 mm brush"], "lswap 1 2", ["2 mm brush", "2+H20"]),
    ],
)
def test_only_the_number_of_a_layer_that_moved_changes(names, move, after):
    lines = [f"line -l {at} 0 0 9 9 name -l {at} '{name}'" for at, name in enumerate(names, 1)]
    document = vpype_cli.execute(f"{' '.join(lines)} {move}")
    layers = [document.layers[number] for number in sorted(document.layers)]
    assert [layer.metadata for layer in layers] == [{"vp_name": name} for name in after]
