import re

import pytest

from tests.helpers import invoke, svg

GOOD = "pagesize -l a4 line 1cm 1cm 5cm 5cm"
LINE = '<path d="M10 50H90" stroke="black"/>'


@pytest.mark.parametrize(
    ("pipeline", "words", "status"),
    [
        (GOOD, "ready to plot", 0),
        ("pagesize a4 line 1cm 1cm 20cm 29cm", "ready to plot", 0),
        ("pagesize -l a4 rect 1cm 1cm 4cm 4cm hatch", "ready to plot", 0),
        ("line 1cm 1cm 5cm 5cm", "no page size", 1),
        ("pagesize a4", "nothing to draw", 1),
        (f"{GOOD} name red", "no leading number", 1),
        (f"{GOOD} name '!1 red'", "will pause", 0),
        (f"{GOOD} name '1 +S30 red'", "space before", 0),
        (f"{GOOD} line -l 2 0 0 9 9 name -l 2 '%% notes'", "never plotted", 0),
        (f"{GOOD} line -l 2 0 0 9 9 name -l 2 '1 blue'", "two layers", 1),
        (f"{GOOD} name '4B pencil'", "is layer 4 to read and to the driver", 0),
        (f"{GOOD} line 1cm 1cm 1cm -5mm", "off the page, as at 10.00, -5.00 mm", 1),
        (f"{GOOD} line 297mm 1cm 297mm 5cm", "far edge", 1),
        (f"{GOOD} rect 0 0 297mm 210mm", "background", 1),
        (f"{GOOD} line 2cm 3cm 2cm 3cm", "no length", 1),
        (f"{GOOD} alpha 0", "no opacity", 1),
        ("pagesize a6 fit --seed 1 --pens white", "hardly show", 0),
        (f"{GOOD} multipass -n 4", "ready to plot", 0),
        ("pagesize a4 repeat 20 line 1cm 1cm 5cm 1cm end", "would tear", 1),
        (f"{GOOD} multipass -n 30", "would tear", 1),
        ("pagesize -l a3 line 1cm 1cm 40cm 1cm", "400.00, 10.00 mm is beyond", 1),
    ],
)
def test_documents(pipeline, words, status):
    result = invoke(f"{pipeline} preflight")
    assert words in result.stderr
    assert result.exit_code == status


def test_the_machine_matters():
    assert invoke("pagesize -l a3 line 1cm 1cm 40cm 1cm preflight --model 2").exit_code == 0
    assert invoke("pagesize -l a3 line 1cm 1cm 1cm 296.95mm preflight --model 2").exit_code == 1


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (
            '<rect x="20" y="30" width="9" height="9" fill="white"/>',
            "from 20, 30 mm: lines with no stroke",
        ),
        ('<path d="M5 5h9" stroke="red" stroke-dasharray="1 1"/>', "dashes"),
        (f'<g clip-path="url(#c)">{LINE}</g>', "clip path"),
        ('<circle cx="5" cy="5" r="0" stroke="red"/>', "single point"),
        ('<polyline points="5,5" stroke="red"/>', "single point"),
    ],
)
def test_what_read_ignored_in_a_file(body, words):
    result = invoke(f"read {svg(LINE + body)} preflight")
    assert words in result.stderr
    assert result.exit_code == 1


def test_any_travel_can_be_given_and_a_model_that_reaches_is_named():
    wide = "pagesize -l a2 line 1cm 1cm 40cm 25cm preflight"
    assert "--model 2 (AxiDraw V3/A3 or SE/A3) would reach" in invoke(wide).stderr
    assert "--model 9 (NextDraw 1117) would reach" in invoke(f"{wide} --model 8").stderr
    assert invoke(f"{wide} --travel 41x26cm").exit_code == 0
    assert "beyond the 410 × 240 mm travel" in invoke(f"{wide} --travel 41x24cm").stderr


def test_lines_that_are_added_to_a_file_have_a_stroke():
    invoke("pagesize a6 line 1cm 1cm 2cm 2cm write a.svg")
    assert invoke("read a.svg line -l 2 1cm 9cm 2cm 9cm preflight").exit_code == 0


def test_the_model_that_is_named_reaches_from_the_origin():
    wide = "pagesize -l a2 line 1cm 1cm 40cm 20cm preflight --origin 5cm,0"
    model = re.search(r"(--model \d+) \(.*\) would reach", invoke(wide).stderr)[1]
    assert invoke(f"{wide} {model}").exit_code == 0


def test_the_model_that_is_advised_reaches_every_layer():
    near, far = "line -l 1 1cm 1cm 32cm 1cm", "line -l 2 1cm 1cm 55cm 40cm"
    said = invoke(f"pagesize -l a2 {near} {far} preflight").stderr
    assert said.count("writepens --tile, or --model 6") == 2
