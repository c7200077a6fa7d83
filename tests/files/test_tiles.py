import re
from pathlib import Path

import numpy as np
import pytest
import shapely

import plotart
from plotart.files.writepens import WritePens
from plotart.geometry.paths import Paths
from plotart.plotting.models import Model
from plotart.plotting.problems import problems
from tests.helpers import ink, invoke, plotart_cli, refusal, vpype
from tests.plot.desk import Desk

ROUNDING = 0.02  # mm


def sheets(folder="out"):
    """Each layered sheet as it reads back, by its number."""
    names = (re.fullmatch(r"drawing-sheet-(\d+)\.svg", one.name) for one in Path(folder).iterdir())
    return {int(name[1]): vpype(f"read --no-crop {folder}/{name[0]}") for name in names if name}


def about(folder="out"):
    return Path(folder, "drawing-plot-sheet.md").read_text(encoding="utf-8")


def trimmed(sheet):
    """The box that a knife would cut along the corner marks, found from the sheet alone."""
    paths = ink(sheet)
    ends = np.stack([paths.starts, paths.ends], axis=1)[paths.counts == 2]
    left, top, _, _ = paths.bounds
    xs = ends[np.isclose(ends[..., 1], top).any(axis=1), 0, 0]
    ys = ends[np.isclose(ends[..., 0], left).any(axis=1), 0, 1]
    assert len(xs) == len(ys) == 2
    return xs.min(), ys.min(), xs.max(), ys.max()


def scribble(page):
    """Walks, loops and dots in two pens, and lines along the seams of a 2 × 2 tiling."""
    rng, size = np.random.default_rng(1), np.array([page.width, page.height])
    walks = rng.uniform(0, size, (12, 6, 2))
    loops = np.concatenate([walks[:4], walks[:4, :1]], axis=1)
    seams = np.array([[(0.5, 0), (0.5, 1)], [(0, 0.5), (1, 0.5)]]) * size
    dots = Paths.dots(np.array([size / 2, size / 3]))
    first = Paths.join([Paths.even(walks[4:]), Paths.even(seams), dots])
    pens = plotart.Pen("black"), plotart.Pen("red")
    layers = plotart.Layer(1, pens[0], first), plotart.Layer(2, pens[1], Paths.even(loops))
    return plotart.Drawing(page, layers)


@pytest.mark.parametrize(("page", "columns"), [("a3", 2), ("700x150mm", 3)])
def test_trimmed_and_glued_the_sheets_are_the_drawing_and_no_mark_shows(page, columns):
    whole = scribble(plotart.Page.named(page))
    WritePens(folder="out", tile="a4").run(whole)
    glued = {layer.number: [] for layer in whole.layers}
    for number, sheet in sheets().items():
        assert not problems(sheet, Model())
        box = np.reshape(trimmed(sheet), (2, 2))
        place = np.array(divmod(number - 1, columns))[::-1] * (box[1] - box[0])
        for layer in sheet.layers:
            lines = layer.paths.with_points(layer.paths.points - box[0] + place).geometry()
            tile = shapely.box(*place, *(place + box[1] - box[0]))
            glued[layer.number].append(lines.intersection(tile.buffer(ROUNDING)))
            # A cut may stray by nearly all of the overlap.
            wanted = whole.layer(layer.number).lines.intersection(tile.buffer(1.9))
            assert lines.buffer(2 * ROUNDING).covers(wanted)
    for layer in whole.layers:
        together = shapely.union_all(glued[layer.number])
        assert together.buffer(2 * ROUNDING).covers(layer.lines)
        assert layer.lines.buffer(2 * ROUNDING).covers(together)


@pytest.mark.parametrize(
    ("page", "options", "count", "wide"),
    [
        ("a2", "a4", 6, 297),
        ("-l a2", "a4", 6, 210),
        ("a1", "a4", 9, 210),
        ("a0", "a4", 18, 297),
        ("a1", "a3 --model 2", 6, 420),
        ("a2", "'a4 portrait'", 9, 210),
        ("-l a2", "a4 --no-rotate", 9, 297),
    ],
)
def test_the_sheets_are_turned_so_that_fewest_are_plotted(page, options, count, wide):
    rules = "repeat 12 line 1cm %_i*10+1%cm 200cm %_i*10+1%cm end"
    vpype(f"pagesize {page} {rules} writepens --tile {options} out")
    made = sheets()
    assert len(made) == count and made[1].page.width == wide
    machine = Model(model=2 if "--model" in options else 1, rotate="--no-rotate" not in options)
    assert not any(problems(sheet, machine) for sheet in made.values())


def test_blank_sheets_are_left_out_and_named():
    # The second line lies in the overlap of sheet 2, where it would be cut off.
    lines = "line 1cm 1cm 2cm 2cm line 147mm 1cm 147.5mm 2cm line 28cm 40cm 29cm 41cm"
    result = invoke(f"pagesize a3 {lines} writepens --tile a4 out")
    assert sorted(sheets()) == [1, 4] and "left out: 2, 3" in result.stderr
    assert "| row 1 | sheet 1 | (2: blank) |\n| row 2 | (3: blank) | sheet 4 |" in about()
    named = set(re.findall(r"drawing-sheet[\w-]+\.svg", about()))
    assert named == {path.name for path in Path("out").glob("*-sheet-*")}


def test_a_wide_pen_beside_a_seam_is_on_both_sheets():
    vpype("pagesize a3 line 148mm 1cm 148mm 2cm penwidth 2mm writepens --tile 'a4 portrait' out")
    assert sorted(sheets()) == [1, 2]


def test_strokes_keep_their_direction_and_sheets_stay_routed():
    rng = np.random.default_rng(2)
    starts = rng.uniform(20, (260, 400), (300, 2))
    dashes = Paths.even(np.stack([starts, starts + np.array([9, 1])], axis=1))
    whole = plotart.Drawing(plotart.Page(297, 420), (plotart.Layer(1, plotart.Pen(), dashes),))
    WritePens(folder="out", tile="a4").run(plotart.route(whole, keep_directions=True))
    for sheet in sheets().values():
        left, top, right, bottom = trimmed(sheet)
        paths = ink(sheet)
        shown = ((paths.starts > (left, top)) & (paths.starts < (right, bottom))).all(axis=1)
        assert (paths.ends - paths.starts)[shown, 0].min() > 0
        again = plotart.route(sheet, keep_directions=True)
        assert plotart.plottime(sheet)["seconds"] < 1.03 * plotart.plottime(again)["seconds"]


@pytest.mark.slow
def test_each_sheet_knows_what_its_hidden_tracks_rely_on():
    routed = "pagesize 20x15cm flower --seed 13 --pens gold,black route --under-ink"
    vpype(f"{routed} writepens --tile a6 out")
    assert "relies on pen 2 black" in about()
    made = sheets()
    assert not any(problems(sheet, Model()) for sheet in made.values())
    both = next(number for number, sheet in made.items() if len(sheet.layers) == 2)
    sheet = f"read out/drawing-sheet-{both}.svg"
    assert "black pen that covers it" in invoke(f"{sheet} ldelete 2 preflight").stderr
    assert "scaled" in invoke(f"{sheet} scale 0.9 0.9 preflight").stderr
    planned = plotart_cli(f"plot out/drawing-sheet-{both}.svg --dry-run")
    assert planned.exit_code == 0 and planned.stdout.count("axicli") == 2

    # Cutting does not hush a warning that the whole drawing has earned.
    vpype(f"{routed} penwidth -l 2 0.1mm writepens --tile a6 thin")
    assert "finer" in invoke(f"read thin/drawing-sheet-{both}.svg preflight").stderr


@pytest.mark.slow
def test_a_plotter_draws_a_sheet(monkeypatch):
    lines = "line -l 1 1cm 1cm 29cm 41cm circle -l 2 -q 1mm 15cm 21cm 3cm color -l 2 red"
    vpype(f"pagesize a3 {lines} route writepens --tile 'a4 landscape' out")
    desk = Desk(monkeypatch)
    try:
        Path("out/drawing-sheet-3.svg").rename("drawing.svg")
        desk.finish()
        desk.check(ink(vpype("read drawing.svg")))
    finally:
        desk.plotter.unplug()


def test_offsets_move_a_pen_on_every_sheet_and_the_test_sheet_lies_as_they_do():
    lines = "pagesize a2 line -l 1 1cm 1cm 41cm 58cm line -l 2 3cm 1cm 4cm 2cm color -l 2 red"
    offsets = "--test-sheet --offsets 2=0.2mm,-0.1mm"
    vpype(f"{lines} writepens --tile 'a4 landscape' a writepens --tile 'a4 landscape' {offsets} b")
    a, b = sheets("a")[1], sheets("b")[1]
    assert np.allclose(b.layer(2).paths.points - a.layer(2).paths.points, (0.2, -0.1))
    assert not Model().turns(vpype("read b/drawing-test-sheet.svg").page)
    assert "off sheet 1" in refusal(f"{lines} writepens --tile a4 --offsets 1=3mm,3mm c")


def test_the_sheets_of_another_tiling_are_never_left_behind():
    line = "pagesize a3 rect 1cm 1cm 27cm 40cm writepens"
    vpype(f"{line} out writepens --tile a5 out writepens --tile a5 out")
    assert "--overwrite" in invoke(f"{line} --tile a4 out").stderr
    assert "--overwrite" in refusal(f"{line} out")
    vpype(f"{line} --tile a4 --overwrite out")
    assert sorted(sheets()) == [1, 2, 3, 4] and len(list(Path("out").glob("*-sheet-*"))) == 8


def test_refusals_and_warnings():
    line = "line 1cm 1cm 2cm 2cm"
    assert "no page size" in refusal(f"{line} writepens --tile a4 out")
    assert "at least 70 mm" in refusal(f"pagesize a3 {line} writepens --tile 2x9cm out")
    assert "travel" in refusal(f"pagesize a1 {line} writepens --tile a3 --model 1 out")
    assert "limit is 400" in refusal(f"pagesize 9x9m {line} writepens --tile a4 out")
    assert "nothing to draw" in refusal("pagesize a3 line 1m 1m 2m 2m writepens --tile a4 out")
    assert not Path("out").exists()
    assert "off the page" in invoke("pagesize a3 line 0 0 1m 1m writepens --tile a4 out").stderr
    assert "fits on one" in invoke(f"pagesize -l a4 {line} writepens --tile a4 one").stderr
    assert not sheets("one") and Path("one/drawing-pen-1-black.svg").exists()
