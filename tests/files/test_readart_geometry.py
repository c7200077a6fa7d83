"""Markers, patterns, masks, joins, units, text and broken shapes."""

import numpy as np
import pytest
import shapely
import svgelements

from plotart.drawing.lettering import lettering, unwritable
from plotart.svgart.reading.pathdata import traced
from plotart.svgart.reading.strokes import Stroke, stroked
from tests.files.readings import (
    SMALL,
    THIN,
    area,
    beside_resvg,
    case,
    colors,
    length,
    read,
    said,
    said_of,
)
from tests.helpers import ink, inked, same_lines

TEXT = '<text x="10" y="50" font-size="10" {}>{}</text>'


@pytest.mark.parametrize(
    ("name", "bounds"),
    {
        "clip-bbox-transform": (20, 10, 40, 50),
        "em-units": (10, 10, 30, 30),
        "mask": (10, 10, 30, 30),
        "switch-title": (10, 10, 50, 50),
        "gradient-ramp": (50, 10, 90, 50),
    }.items(),
)
def test_cases_that_ink_a_rectangle(name, bounds):
    assert inked(ink(case(name)).geometry()).symmetric_difference(shapely.box(*bounds)).area < 1


@pytest.mark.parametrize(("name", "right"), [("marker", 69.7), ("miter-limit", 60.65)])
def test_cases_of_how_far_ink_reaches(name, right):
    assert ink(case(name)).bounds[2] == pytest.approx(right, abs=0.1)


def test_a_pattern_of_areas():
    drawing = case("pattern")
    assert (colors(drawing), area(drawing)) == ({"#ff0000"}, pytest.approx(800, abs=2))


@pytest.mark.parametrize("lines", ["M0 5H10", "M0 0H10M0 10H10", "M-3 5H13"])
def test_a_pattern_of_lines_is_those_lines_each_drawn_once_and_whole(lines):
    tile = f'<pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse"><path d="{lines}" {THIN}/></pattern>'
    drawing = read(f'{tile}<rect x="12" y="12" width="50" height="40" fill="url(#p)"/>')
    assert ink(drawing).lengths == pytest.approx([50] * 4, abs=0.01)


def test_a_pattern_finer_than_the_pen_is_its_tone():
    body = """<pattern id="p" width=".2" height=".2" patternUnits="userSpaceOnUse"><rect width=".1" height=".2"/></pattern>
        <rect width="30" height="30" fill="url(#p)"/>"""
    assert area(read(body)) == pytest.approx(450, rel=0.05)
    assert "too fine" in said(body)


PICTURES = {
    "markers": """<marker id="m" viewBox="0 0 10 10" refX="2" refY="5" markerWidth="5" markerHeight="4" orient="auto-start-reverse">
        <path d="M0 0L10 5L0 10Z" fill="context-stroke"/></marker>
        <path d="M20 20Q80 10 75 45L30 55Q30 85 75 85" fill="none" stroke="navy" stroke-width="4" style="marker:url(#m)"/>""",
    "pattern": """<pattern id="a" width=".25" height=".3" viewBox="0 0 4 4">
        <circle cx="2" cy="2" r="2.2" fill="teal"/></pattern><pattern id="b" href="#a" x=".1" patternTransform="rotate(20)"/>
        <ellipse cx="50" cy="50" rx="45" ry="40" fill="url(#b)"/>""",
    "mask": """<mask id="m" maskContentUnits="objectBoundingBox" x=".1" width=".7"><rect width="1" height="1" fill="white"/>
        <circle cx=".5" cy=".5" r=".2"/></mask><rect x="10" y="20" width="80" height="60" mask="url(#m)"/>""",
    "joins": """<g fill="none" stroke="black" stroke-width="9"><path d="M10 10L70 20L10 30L60 45" stroke-linecap="square"/>
        <path d="M15 60L85 70L15 85Z" stroke-miterlimit="2"/></g>""",
    "units": """<g font-size="10"><g font-size="200%"><rect x="1ex" y="1em" width="3em" height="2em"
        transform="rotate(20)" transform-origin="center"/></g></g>""",
}


@pytest.mark.parametrize("name", PICTURES)
def test_it_looks_like_resvgs_picture(name):
    ours, theirs = beside_resvg(PICTURES[name], root=SMALL)
    assert np.abs(255 - theirs).mean() > 15
    assert np.abs(ours - theirs).max() < 40


def test_an_area_with_many_holes_is_hatched_as_if_whole(monkeypatch):
    centres = np.random.default_rng(1).uniform(5, 30, (40, 2))
    holes = "".join(f'<circle cx="{x}" cy="{y}" r="1" fill="white"/>' for x, y in centres)
    body = f'<rect x="3" y="3" width="30" height="30"/>{holes}'
    whole = inked(ink(read(body)).geometry())
    monkeypatch.setattr("plotart.svgart.inking.hatching.MOST_HOLES", 10)
    assert inked(ink(read(body)).geometry()).symmetric_difference(whole).area < 0.5


def test_viewport_units():
    body = f'<line x1="10vw" y1="5vh" x2="50vmax" y2="10vmin" {THIN}/>'
    drawing = read(body, "--dpi 25.4", root='width="200" height="100"')
    assert ink(drawing).points.ravel() == pytest.approx([20, 5, 100, 10])


def test_paths_agree_with_svgelements():
    rng = np.random.default_rng(1)
    counts = {"l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2, "a": 7}
    for _ in range(30):
        data, last = "M5 5", ""
        for letter in rng.choice([*counts, *map(str.upper, counts)], 5):
            # svgelements mirrors a control point even from a curve of the other kind.
            if letter.lower() in "st" and last in ("qt" if letter in "sS" else "cs"):
                continue
            numbers, last = rng.integers(-30, 30, counts[letter.lower()]), letter.lower()
            if last == "a":
                numbers[:2], numbers[3:5] = np.abs(numbers[:2]) + 1, numbers[3:5] % 2
            data += f" {letter}{' '.join(map(str, numbers))}"
        theirs = [
            point
            for step in svgelements.Path(data)[1:]
            for point in step.npoint(np.linspace(0, 1, 99))
        ]
        ours = shapely.LineString(traced(data, 0.01).lines[0])
        assert shapely.hausdorff_distance(ours, shapely.LineString(theirs)) < 0.1, data


def test_a_tangled_stroke_covers_what_its_steps_cover():
    line = np.random.default_rng(1).uniform(0, 50, (80, 2))
    steps = shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1))
    expected = shapely.union_all(shapely.buffer(steps, 0.5, quad_segs=16))
    covered = stroked([line], Stroke(1, "round", "round", 4, 16))
    assert covered.symmetric_difference(expected).area < 0.1


@pytest.mark.parametrize(
    ("shape", "drawn", "words"),
    [
        ('path d="M10 20H50L NaN NaN"', 40, "broken at 'L NaN NaN'"),
        ('path d="M10 20H50L9"', 40, "broken at 'L9'"),
        ('path d="M10 20h40a5 5 0 2 0 9 9"', 40, "broken at 'a5"),
        ('path d="L10 20H50"', 0, "broken at 'L10"),
        ('polyline points="10,20 50,20 9"', 40, "broken at '9'"),
        ('polyline points="10,20 50,20 x 7,7"', 40, "broken at 'x"),
        ('rect width="wide" height="3"', 0, "'wide' is not a length"),
        ('path d="M10 20H50" stroke="bleu"', 40, "'bleu' is not a colour"),
        ('path d="M10 20H50" transform="scale(2"', 40, "is not a transform"),
    ],
)
def test_a_broken_shape_is_drawn_up_to_the_break_and_its_line_is_given(shape, drawn, words):
    body = f'<g {THIN}><path d="M10 10H90"/>\n<{shape}/></g>'
    assert length(read(body)) == pytest.approx(80 + drawn)
    assert words in (warning := said(body)) and "in.svg, line 3" in warning


def test_cases_with_a_warning():
    assert length(case("one-broken-path")) == pytest.approx(120)
    assert "3 × circle of no size" in said_of("zero-circles")


def test_text_cases():
    assert ink(case("text-baseline")).bounds[1] > 50
    assert ink(case("text-spacing")).bounds[2] > 65
    assert same_lines(ink(case("zero-width-space")), ink(read(TEXT.format("", "H"))))
    halves = '<text x="5" y="20" font-size="8">1 1/2 cups</text>'
    assert same_lines(ink(case("half")), ink(read(halves)))
    assert same_lines(lettering("1½", 5), lettering("1 1/2", 5))
    assert unwritable("½\u200b≤°µ字") == "字"
    assert len(lettering("9°", 5)) == len(lettering("9", 5)) + 1


@pytest.mark.parametrize(
    ("attributes", "words", "moves"),
    [
        ('word-spacing="7"', "H H", (0, 0, 7, 0)),
        ('dominant-baseline="central"', "H H", (0, 3.5, 0, 3.5)),
        ("", 'H <tspan baseline-shift="50%">H</tspan>', (0, -5, 0, 0)),
        ('dx="0 0 2" dy="0 0 3"', "H <tspan>H</tspan>", (0, 0, 2, 3)),
        ('xml:space="preserve"', "H  H", (0, 0, 4.35, 0)),
    ],
)
def test_text_moves_as_it_is_told(attributes, words, moves):
    plain, moved = (
        ink(read(TEXT.format(*one))).bounds for one in (("", "H H"), (attributes, words))
    )
    assert np.subtract(moved, plain) == pytest.approx(moves, abs=0.01)


def test_text_takes_the_length_that_it_is_given():
    assert ink(read(TEXT.format('textLength="70"', "HHH"))).bounds[2] == pytest.approx(79, abs=0.2)


def test_text_follows_a_path():
    arc = '<defs><path id="a" d="M20 50a30 30 0 0 1 60 0"/></defs>'
    text = '<text font-size="6" text-anchor="middle"><textPath href="#a" startOffset="50%">HHHHHHHH</textPath></text>'
    points = ink(read(arc + text)).points - 50
    assert (np.hypot(*points.T).min(), np.hypot(*points.T).max()) == pytest.approx(
        (30, 34.2), abs=0.1
    )
    assert points[:, 0].mean() == pytest.approx(0, abs=0.05)
    assert "past the end of its path" in said(arc + text.replace("50%", "99%"))
