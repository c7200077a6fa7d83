"""A drawing that was routed --under-ink remembers which pens it bet on."""

from pathlib import Path

import pytest

import plotart
from tests.helpers import invoke, plotart_cli, svg, vpype

# Grey rungs between black rails, so that the grey pen can go from rung to rung beneath them.
RAILS = "line -l 1 1cm 1cm 6cm 1cm line -l 1 1cm 3cm 65mm 3cm color -l 1 black penwidth -l 1 0.5mm"
RUNGS = "repeat 9 line -l 2 %2*cm+3*_i*mm% 1cm %21*mm+3*_i*mm% 3cm end color -l 2 silver"
LADDER = f"pagesize 10x10cm {RAILS} {RUNGS}"
ROUTED = f"{LADDER} route --under-ink"
THROUGH = [
    "",
    "write a.svg ldelete all read a.svg",
    "writepens . ldelete all read drawing.svg",
    "route penmap",
]


def warnings(pipeline):
    result = invoke(f"{pipeline} preflight")
    assert result.exit_code == 0, result.stderr
    return [line for line in result.stderr.splitlines() if "--under-ink" in line]


def lengths(pipeline):
    return [round(layer.paths.lengths.sum()) for layer in vpype(pipeline).layers]


@pytest.mark.parametrize(
    ("colors", "hidden"),
    [
        ("", False),
        ("color -l 1 black", False),
        ("color -l 2 silver", False),
        ("color -l 1 black color -l 2 silver alpha -l 1 0.2", False),
        ("color -l 1 black color -l 2 silver", True),
    ],
)
def test_only_ink_that_is_known_to_be_dark_and_opaque_hides_another(colors, hidden):
    twice = f"pagesize a6 rect -l 1 1cm 1cm 2cm 2cm rect -l 2 1cm 1cm 2cm 2cm {colors}"
    assert lengths(f"{twice} route --under-ink") == [80, 0 if hidden else 80]


@pytest.mark.parametrize("faded", ['opacity=".5"', 'stroke-opacity=".5"'])
def test_a_files_faded_ink_hides_nothing(faded):
    box = '<rect x="9" y="9" width="20" height="20" fill="none" stroke-width=".3"/>'
    file = svg(f'<g stroke="black" {faded}>{box}</g><g stroke="silver">{box}</g>')
    assert lengths(f"read {file} route --under-ink") == [80, 80]


def test_see_through_ink_does_not_hide_itself():
    one_pen = f"{LADDER} lmove 2 1 color black"
    assert len(vpype(f"{one_pen} route --under-ink").layers[0].paths) < 4
    assert len(vpype(f"{one_pen} alpha 0.5 route --under-ink").layers[0].paths) == 11


@pytest.mark.parametrize("through", THROUGH)
@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("color -l 1 gold", "black pen that covers it is missing or has been recoloured"),
        ("color -l 2 red", "recoloured from #c0c0c0 to #ff0000"),
        ("penmap --pens gold,silver", "recoloured"),
        ("alpha -l 1 0.4", "see-through"),
        ("penwidth -l 1 0.3mm", "finer than 0.5 mm"),
        ("penwidth -l 2 0.8mm", "wider pen than 0.3 mm"),
        ("scale 1.2 1.2", "scaled"),
        ("scale 1 0.9", "scaled"),
        ("layout -m 1cm a5", "scaled"),
        ("ldelete 1", "missing"),
        ("ldelete 1 line -l 3 1cm 9cm 2cm 9cm color -l 3 black penwidth -l 3 1mm", "reshaped"),
        ("translate -l 1 0 3mm", "moved against it"),
        ("color -l 1 gold route --under-ink", "recoloured"),
    ],
)
def test_a_change_that_can_uncover_tracks_gets_a_warning(through, change, words):
    assert any(words in line for line in warnings(f"{ROUTED} {through} {change}"))


@pytest.mark.parametrize("through", THROUGH)
@pytest.mark.parametrize(
    "change",
    [
        "translate 1cm 2cm",
        "rotate -o 5cm 5cm 25 layout a5",
        "scale -- -1 1",
        "lswap 1 2 name -l 1 1-mist name -l 2 2-coal",
        "sign --text Hi -l 2",
        "penwidth -l 1 0.7mm",
        "linesort reloop reverse",
        "splitall",
        "splitdist 5cm",
    ],
)
def test_a_harmless_change_gets_none(through, change):
    assert not warnings(f"{ROUTED} {through} {change}")


def test_it_holds_in_a_grid_and_through_a_pens_offset():
    assert not warnings(f"grid -o 10cm 10cm 2 2 {ROUTED} end")
    assert warnings(f"grid -o 10cm 10cm 2 2 {ROUTED} end scale 0.8 0.8")
    assert not warnings(
        f"{ROUTED} writepens --offsets 2=0.3mm,-0.2mm . ldelete all read drawing.svg"
    )


@pytest.mark.slow
@pytest.mark.parametrize("artwork", ["structure", "ammonite", "flower", "engrave --pens 3 sample"])
def test_an_artwork_is_known_again_in_its_file(artwork):
    vpype(f"pagesize 8x8cm {artwork} route --under-ink writepens .", "-s 1")
    assert any(layer.routed_for for layer in vpype("read drawing.svg").layers)
    assert not warnings("read drawing.svg rotate 90")
    assert warnings("read drawing.svg scale 1.03 1.03")


def test_a_layer_that_states_no_pen_is_written_with_the_one_that_was_assumed():
    bare = f"{LADDER} lmove 2 1 propclear -l 1 route --under-ink write a.svg ldelete all read a.svg"
    assert vpype(bare).layers[0].routed_for and not warnings(bare)


def test_write_restores_no_other_attribute():
    vpype(f"{ROUTED} propset -l 1 svg_stroke-dasharray 3 write a.svg")
    assert "dasharray" not in Path("a.svg").read_text()


@pytest.mark.parametrize("damage", ["{", "[]", "{'format':1}", "{'format':2,'own':0}"])
def test_a_damaged_record_is_passed_over(damage):
    record = damage.replace("'", "&quot;")
    path = '<path d="M9 9H50" stroke="red"/>'
    file = svg(f'<g xmlns:plotart="urn:plotart" plotart:routed-for="{record}">{path}</g>')
    assert not warnings(f"read {file}")
    assert plotart_cli(f"plot {file} --dry-run").exit_code == 0


def test_a_recipe_that_recolours_after_routing_renders_with_a_warning():
    Path("r.toml").write_text(
        'steps = [{command="pagesize", size="7x7cm"}, {command="structure", pens="black,silver"},'
        ' {command="route", under-ink=true}, {command="color", color="#f0b030", layer="1"}]'
    )
    result = plotart_cli("render r.toml --seed 33")
    assert result.exit_code == 0 and "was routed with --under-ink" in result.stderr


def test_the_files_say_which_pen_relies_on_which():
    plotart.save(vpype(f"{ROUTED} writepens ."), "saved.svg")
    assert "Pen 2 silver relies on pen 1 black" in Path("drawing-plot-sheet.md").read_text()
    assert "black pen that covers it is missing" in (
        plotart_cli("plot drawing-pen-2-silver.svg --dry-run").stderr
    )
    assert vpype("read saved.svg").layer(2).routed_for.covers[0].pen.name == "black"
