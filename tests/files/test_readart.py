from pathlib import Path

import numpy as np
import pytest
import shapely

from tests.files.readings import LINE, THIN, beside_resvg, case, length, read
from tests.helpers import DATA, ink, inked, invoke, svg, vpype


@pytest.mark.parametrize(
    ("name", "lengths"),
    {
        "white-mask": [60],
        "unfilled-box": [160],
        "white-ring": [40],
        "white-bow-tie": [40],
        "paint-order": [140, 160],
        "clipped": [20],
        "dashed": [40],
        "background": [80],
        "near-colours": [240],
        "points-page": [101.6],
    }.items(),
)
def test_cases(name, lengths):
    assert [one.paths.lengths.sum() for one in case(name).layers] == pytest.approx(
        lengths, abs=0.01
    )


def test_dashes_dots_and_points():
    assert len(ink(case("dashed"))) == 8
    vpype(f"readart '{DATA}/cases/dots.svg' write dots.svg")
    assert ink(vpype("read dots.svg route")).lengths == pytest.approx([0.02, 0.02], abs=1e-4)
    page = case("points-page").page
    assert (page.width, page.height) == pytest.approx((210, 297), abs=0.01)
    assert "--dpi" in invoke(f"readart '{DATA}/cases/points-page.svg'").stderr
    assert length(case("points-page", "--dpi 96")) == pytest.approx(76.2)


@pytest.mark.parametrize(("name", "area"), [("black-ring", 3200), ("nonzero-ring", 3600)])
def test_fill_rules(name, area):
    assert inked(ink(case(name)).geometry()).area == pytest.approx(area, rel=0.002)


def test_live_text_is_drawn_in_place_with_a_warning():
    left, top, right, bottom = ink(case("live-text")).bounds
    assert (left, top, bottom) == pytest.approx((11, 41.5, 50), abs=1)
    assert 30 < right < 38
    assert "Café" in invoke(f"readart '{DATA}/cases/live-text.svg'").stderr
    left, _, right, _ = ink(
        read('<text x="50" y="50" text-anchor="middle">HO<tspan>OH</tspan></text>')
    ).bounds
    assert (left + right) / 2 == pytest.approx(50, abs=0.5)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f'{LINE}<rect x="40" width="20" height="99" fill="white" opacity="0.5"/>', 80),
        (f'{LINE}<path d="M50 0V99" stroke="white" stroke-width="10"/>', 70),
        (f'<g display="none">{LINE}</g><g visibility="hidden">{LINE}</g>{LINE}', 80),
        (f'<g opacity="0">{LINE}</g><defs>{LINE}</defs><symbol>{LINE}</symbol>{LINE}', 80),
        (f'<path d="M10 50H90" {THIN} stroke-dasharray="10" stroke-dashoffset="5"/>', 40),
        (f'<path d="M10 50H90" {THIN} stroke-dasharray="1 3" pathLength="8"/>', 20),
        (f'<path d="M50 50H190" {THIN}/>', 50),
        (f'<path d="M10 10h10v10z l0 30" {THIN}/>', 50 + 200**0.5),
        (f'<rect x="10" y="10" width="40" height="20" rx="5" {THIN}/>', 80 + 10 * np.pi),
        (f'<path d="M10 50a20 20 0 0 1 40 0" {THIN}/>', 20 * np.pi),
        (f"<switch><foreignObject/>{LINE}{LINE}</switch>", 80),
        (
            '<path class="a" id="b" d="M10 50H90"/><style>#b {stroke: red} .a {stroke: none}'
            " svg > path {stroke-width: 0.3 !important}</style>",
            80,
        ),
        (
            f'<g clip-path="url(#a)"><g clip-path="url(#b)">{LINE}</g></g>'
            '<clipPath id="a"><rect width="60" height="99"/></clipPath>'
            '<clipPath id="b" clip-path="url(#c)"><rect x="20" width="70" height="99"/></clipPath>'
            '<clipPath id="c"><rect x="30" width="70" height="99"/></clipPath>',
            30,
        ),
        (
            '<clipPath id="a" clipPathUnits="objectBoundingBox"><rect width=".25" height="1"/>'
            f'</clipPath><path d="M10 10L90 70" {THIN} clip-path="url(#a)"/>',
            25,
        ),
    ],
)
def test_more_of_the_same_kinds(body, expected):
    assert length(read(body)) == pytest.approx(expected, abs=0.06)


PICTURES = {
    "layers": """<rect width="100" height="100" fill="white"/><circle cx="40" cy="45" r="30" fill="#c03020"/>
        <rect x="45" y="30" width="45" height="50" rx="8" fill="#2050a0" stroke="black" stroke-width="3"/>
        <path d="M5 95Q50 20 95 90" fill="none" stroke="white" stroke-width="4" stroke-linecap="round"/>
        <ellipse cx="25" cy="85" rx="18" ry="8" fill="#999"/>""",
    "symbols": """<style>.leaf { fill: green } g g .leaf { stroke: navy }</style>
        <symbol id="s" viewBox="0 0 10 10"><path class="leaf" d="M0 9C0 0 5 0 12 0C9 5 9 9 0 9Z"/></symbol>
        <use href="#s" x="5" y="5" width="40" height="30"/>
        <g transform="translate(70 40) rotate(30)"><g transform="skewX(20) scale(1 2)">
        <use xlink:href="#s" width="20" height="20"/></g></g>
        <svg x="5" y="55" width="40" height="40" viewBox="0 0 4 2" preserveAspectRatio="xMinYMin slice">
        <circle cx="2" cy="1" r="0.9" fill="currentColor" color="orange"/></svg>""",
    "clips": """<clipPath id="c"><path d="M50 5L78 92L5 38H95L22 92Z" clip-rule="evenodd"/></clipPath>
        <g clip-path="url(#c)"><rect width="100" height="50" fill="teal"/>
        <rect y="50" width="100" height="50" fill="teal" fill-opacity="0.4"/></g>
        <polyline points="5,10 25,25 30,5" fill="none" stroke="black" stroke-width="5" stroke-dasharray="28 3"/>""",
}


@pytest.mark.parametrize("name", PICTURES)
def test_it_looks_like_resvgs_picture(name):
    a, b = beside_resvg(PICTURES[name])
    assert np.abs(255 - b).mean() > 20
    assert np.abs(a - b).mean() < 2
    assert np.abs(a - b).max() < 50


@pytest.mark.parametrize(
    ("paint", "options", "tone"),
    [
        ('fill="#808080"', "", 0.5),
        ('fill="color(display-p3 .5 .5 .5)"', "", 0.5),
        ('fill="#eaeaf2"', "", 0.07),
        ('fill="red" opacity="0.25"', "", 0.25),
        ('fill="url(#fade)"', "", 0.5),
        ('fill="#ff8080"', "--pens red", 0.5),
    ],
)
def test_spacing_follows_tone(paint, options, tone):
    fade = '<linearGradient id="fade"><stop/><stop offset="1" stop-color="#fff"/></linearGradient>'
    drawing = read(f'{fade}<rect x="20" y="20" width="60" height="60" {paint}/>', options)
    assert inked(ink(drawing).geometry()).area / 3600 == pytest.approx(tone, abs=0.03)


def test_wide_strokes_and_the_ways_to_draw():
    body = '<path d="M10 50H90" stroke="black" stroke-width="5"/><rect x="5" y="5" width="10" height="10"/>'
    assert inked(ink(read(body)).geometry()).area == pytest.approx(500, rel=0.005)
    assert length(read(body, "--draw outlines")) == pytest.approx(210)
    assert length(read(body, "--draw centerlines")) == pytest.approx(120)


def test_outlines_show_a_shape_that_is_knocked_out():
    body = '<rect x="9" y="9" width="40" height="40"/><rect x="20" y="20" width="5" height="5" fill="white"/>'
    assert length(read(body, "--draw outlines")) == pytest.approx(180, abs=0.01)


def test_dark_paper():
    body = '<rect width="100" height="100"/><path d="M10 50H90" stroke="white" stroke-width=".3"/>'
    assert "--paper 000000" in invoke(f"readart {svg(body)}").stderr
    drawing = read(body, "--paper black")
    assert (drawing.layers[0].pen.color, length(drawing)) == ("#ffffff", pytest.approx(80))


def test_pens_and_layers():
    lines = [
        LINE.replace("black", color).replace("50", str(y))
        for y, color in enumerate(["red", "#e00", "blue"], 9)
    ]
    body = f'<g inkscape:label="7 warm">{lines[0]}{lines[2]}</g><g inkscape:label="rest">{lines[1]}</g>'
    assert len(read(body).layers) == 3
    assert [len(layer.paths) for layer in read(body, "--pens 2").layers] == [2, 1]
    assert [layer.label for layer in read(body, "--pens office").layers] == ["2 blue", "3 red"]
    assert [layer.label for layer in read(body, "--keep-layers").layers] == ["1 rest", "7 warm"]


@pytest.mark.parametrize(
    ("root", "size", "drawn"),
    [
        ('width="2in" height="1in" viewBox="0 0 100 50"', (50.8, 25.4), 40.64),
        ('width="10cm" viewBox="0 0 100 200"', (100, 200), 80),
        ('width="100%" height="100%" viewBox="0 0 96 96"', (25.4, 25.4), 21.167),
        ("", (24.812, 14.229), 21.167),
    ],
)
def test_true_size(root, size, drawn):
    drawing = read(LINE, root=root)
    assert (drawing.page.width, drawing.page.height) == pytest.approx(size, abs=0.002)
    assert length(drawing) == pytest.approx(drawn, abs=0.002)


def test_nothing_vanishes_silently():
    Path("other.svg").write_text(f'<svg><g id="a">{LINE}</g></svg>')
    body = f"""<image href="other.svg"/><image/><use href="other.svg#a"/><g filter="url(#f)" mask="url(#m)"/>
        <path d="M0 0h9" {THIN} marker-end="url(#m)"/><text><textPath>round</textPath></text>"""
    said = invoke(f"readart {svg(body)}").stderr
    assert all(
        word in said for word in ("2 × image", "another file", "filter", "mask", "marker", "round")
    )
    assert length(read(body)) == pytest.approx(9)


def test_thin_fills_get_a_line():
    sliver = shapely.box(10, 10, 60, 10.1)
    assert ink(read('<rect x="10" y="10" width="50" height="0.1"/>')).geometry().within(sliver)
