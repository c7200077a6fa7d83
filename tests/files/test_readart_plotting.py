"""The page, and the files that plotter people make."""

import numpy as np
import pytest

import plotart
from tests.files.readings import LINE, THIN, area, case, length, read, said, said_of
from tests.helpers import DATA, ink, invoke, refusal, svg, vpype

ICON = '<rect x="0" y="6" width="24" height="12"/>'


def layer(label, body=LINE):
    return f'<g inkscape:groupmode="layer" inkscape:label="{label}">{body}</g>'


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "layer-codes": [("1 ink", "#000000", 10), ("2+S15+H40 brush", "#ff0000", 20)],
        "layer-pause": [("1 ink", "#000000", 10), ("!2 shake the pen", "#000000", 20)],
        "sublayers": [("1 red", "#ff0000", 10), ("2 blue", "#0000ff", 20)],
        "wrapper": [
            ("1 sky", "#000000", 10),
            ("2 hills", "#000000", 20),
            ("3 river", "#000000", 30),
        ],
        "wrapper-colours": [
            ("1 sky", "#0000ff", 10),
            ("2 hills", "#008000", 20),
            ("3 river", "#ff0000", 30),
        ],
    }.items(),
)
def test_kept_layers(name, expected):
    layers = case(name, "--keep-layers").layers
    assert [
        (one.label, one.pen.color, round(one.paths.lengths.sum(), 3)) for one in layers
    ] == expected


@pytest.mark.parametrize(
    ("body", "labels"),
    [
        (layer("1 ink") + layer("2+S9 ink"), ["1 ink", "2+S9 ink"]),
        (layer("1 ink") + layer("! refill", "") + layer("2 more"), ["1 ink", "!2 more"]),
        (layer("Layer 1", f'<g id="a">{LINE}</g><g id="b">{LINE}</g>'), ["1 Layer 1"]),
        (layer("3 pen", layer("roofs") + layer("walls")), ["3 pen"]),
        (layer("all", LINE + f"<g>{layer('4 red')}</g>"), ["1 all", "4 red"]),
        (f'<g><g><g id="a">{LINE}</g><g id="b"><g>{LINE}</g></g></g></g>', ["1 a", "2 b"]),
        (f'<g id="trees">{f"<g>{LINE}</g>" * 40}</g>', ["1 trees"]),
    ],
    ids=range(7),
)
def test_more_layers(body, labels):
    assert [one.label for one in read(body, "--keep-layers").layers] == labels


def test_kept_layers_say_what_they_lose():
    assert "several colours" in said(
        layer("1 a", LINE + LINE.replace("black", "red")), "--keep-layers"
    )
    assert "shares a number" in said(layer("1 a") + layer("1 b"), "--keep-layers")


def test_what_is_covered_stays_out_of_a_layers_shading():
    fade = '<linearGradient id="g"><stop stop-opacity="0"/><stop offset="1" stop-opacity=".3"/></linearGradient>'
    square = '<rect width="20" height="20" fill="{}"/>'
    hidden = square.format("black").replace("20", "21", 1) + square.format("white")
    drawing = read(fade + layer("1 a", hidden + square.format("url(#g)")), "--keep-layers")
    assert area(drawing) == pytest.approx(20 + 400 * 0.15, rel=0.15)


def test_reading_twice_adds_to_the_same_layers():
    reading = f"readart --keep-layers '{DATA}/cases/layer-codes.svg'"
    assert [len(one.paths) for one in vpype(f"{reading} {reading}").layers] == [2, 2]


def test_see_through_layers_each_keep_their_tone():
    square = '<rect width="30" height="30" fill="{}" opacity=".5"/>'
    drawing = read(
        layer("1 a", square.format("red")) + layer("2 b", square.format("blue")), "--keep-layers"
    )
    assert [one.paths.lengths.sum() for one in drawing.layers] == pytest.approx(
        [1500] * 2, rel=0.05
    )


@pytest.mark.parametrize("size", ["100 80", "80 100"])
def test_art_that_bleeds_off_the_page_passes_preflight(size):
    root = 'width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}"'.format(*size.split())
    body = (
        f'<path d="M-20 20L120 25M30 -9L35 120" {THIN}/><rect width="100%" height="100%" {THIN}/>'
    )
    assert invoke(f"readart {svg(body, root)} route preflight").exit_code == 0
    assert invoke(f"readart '{DATA}/cases/bleed.svg' route preflight").exit_code == 0
    assert length(case("bleed")) == pytest.approx(300.1, abs=0.1)


def test_a_pale_ground_just_inside_the_page_is_the_paper():
    drawing = case("grey-ground-inset")
    assert (drawing.paper, length(drawing)) == ("#ebebeb", pytest.approx(62.8, abs=0.1))


def test_a_drawing_that_is_hatched_already_gets_a_hint():
    assert "--draw centerlines they take 1,000 mm" in said_of("prehatched")
    assert length(case("prehatched", "--draw centerlines")) == pytest.approx(1000)
    assert not said_of("miter-limit")


def test_a_thin_bar_has_a_centre_line():
    bars = ink(case("thin-fill", "--draw centerlines"))
    assert bars.lengths == pytest.approx([59.5, 59.5], abs=0.6)
    assert np.unique(bars.points[:, 1].round(2)) == pytest.approx([10.5, 20.125], abs=0.01)
    assert length(case("thin-fill", "--draw outlines")) == pytest.approx(242.5)


@pytest.mark.parametrize(
    "root", ['viewBox="0 0 24 24"', 'width="9in" height="9in" viewBox="0 0 24 24"', ""]
)
def test_fit_scales_before_it_hatches(root):
    drawing = vpype(f"pagesize 50x70mm readart --fit --margin 5mm {svg(ICON, root)}")
    assert (drawing.page.width, drawing.page.height) == (50, 70)
    assert ink(drawing).bounds == pytest.approx((5.15, 25.15, 44.85, 44.85), abs=0.01)
    assert area(drawing) == pytest.approx(800, abs=1)


def test_fit_without_a_page_and_what_it_refuses():
    name = svg(LINE, 'viewBox="0 0 100 100"')
    drawing = plotart.readart(name, fit=True)
    assert (drawing.page.width, length(drawing)) == (297, pytest.approx(80 * 1.8))
    assert not invoke(f"readart --fit {name}").stderr
    assert "--fit" in refusal(f"readart --margin 1cm {name}")
    assert "no room" in refusal(f"pagesize a6 readart --fit --margin 9cm {name}")
