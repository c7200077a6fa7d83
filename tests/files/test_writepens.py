from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import plotart
from plotart.files.writepens import WritePens
from plotart.geometry.paths import Paths
from plotart.plotting.machine import clock
from tests.helpers import ink, refusal, vpype

FIT = "pagesize a6 fit --seed 1 --pens navy,gold,red"
LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def contents(folder="out"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_files_hold_the_drawing_and_register():
    drawn = vpype(f"{FIT} writepens out")
    layered = vpype("read out/drawing.svg")
    for layer in drawn.layers:
        alone = vpype(f"read out/drawing-pen-{layer.number}-{layer.pen.name}.svg")
        assert alone.page == layered.page == drawn.page
        for copy in (*alone.layers, layered.layer(layer.number)):
            assert (copy.label, copy.pen) == (layer.label, layer.pen)
            assert np.allclose(copy.paths.bounds, layer.paths.bounds, atol=0.0051)
            assert copy.paths.lengths.sum() == pytest.approx(layer.paths.lengths.sum(), rel=1e-3)
    assert ElementTree.parse("out/drawing.svg").getroot().get("width") == "105mm"
    sheet = Path("out/drawing-plot-sheet.md").read_text(encoding="utf-8")
    assert sheet.index("2 gold") < sheet.index("3 red") < sheet.index("1 navy")


def test_every_point_is_within_half_a_step_and_dots_and_loops_survive():
    rng = np.random.default_rng(1)
    walks = [50 + rng.normal(0, scale, (400, 2)).cumsum(axis=0) for scale in (0.3, 1)]
    lines = [
        *walks,
        [(1, 1), (11, 1), (11, 2.5), (1, 1)],
        [(5, 5), (5.001, 5)],
        [(7, 7), (7.02, 7)],
    ]
    layer = plotart.Layer(1, plotart.Pen(), Paths.of(lines))
    plotart.save(plotart.Drawing(plotart.Page(100, 100), (layer,)), "out.svg")
    back = ink(vpype("read --no-crop out.svg"))
    assert all(np.abs(a - b).max() < 0.0051 for a, b in zip(back, walks))
    assert back.closed().tolist() == [False, False, True, False, False]
    assert back.lengths[3:] == pytest.approx(0.02, abs=1e-4)


def test_offsets_move_a_pen_in_the_drawing_and_on_the_test_sheet():
    vpype(
        f"{FIT} writepens --test-sheet a writepens --test-sheet --offsets '2=0.2mm,-0.1mm 3=0,0' b"
    )
    for file in ("drawing.svg", "drawing-test-sheet.svg"):
        a, b = (vpype(f"read {folder}/{file}") for folder in "ab")
        shifts = [
            (two.paths.starts - one.paths.starts).mean(0) for one, two in zip(a.layers, b.layers)
        ]
        assert np.allclose(shifts, [(0, 0), (0.2, -0.1), (0, 0)], atol=2e-3)
    assert "no layer 9" in refusal(f"{FIT} writepens --offsets 9=0,0 c")


def test_the_plot_sheet_gives_the_time_of_the_file_as_it_reads_back():
    # Rounding straightens these lines, which changes how the driver plans them.
    bent = [
        [(x, y), (x + 0.8, y + 0.0049), (x + 1.6, y - 0.0049)] for x in (5, 9) for y in range(9, 60)
    ]
    layer = plotart.Layer(1, plotart.Pen(), Paths.of([*bent, [(7, 7), (7.001, 7)]]))
    drawing, machine = plotart.Drawing(plotart.Page(100, 100), (layer,)), {"pen_pos_up": 45}
    WritePens(folder="out", **machine).run(drawing)
    back, given = (
        plotart.plottime(one, **machine) for one in (vpype("read out/drawing.svg"), drawing)
    )
    sheet = Path("out/drawing-plot-sheet.md").read_text(encoding="utf-8")
    assert clock(back["seconds"]) in sheet and clock(given["seconds"]) not in sheet
    assert "pen_pos_up 45" in sheet


def test_names_stay_text():
    vpype("pagesize a6 line 9 9 99 99 name '!+S30 ../<g />|*x* & \"y\"' writepens out")
    assert sorted(contents()) == ["drawing-pen-1-g-x-y.svg", "drawing-plot-sheet.md", "drawing.svg"]
    (group,) = ElementTree.parse("out/drawing.svg").getroot().findall("{*}g")
    assert group.get(LABEL) == '1+S30 ../<g />|*x* & "y"'
    assert r"&lt;g /&gt;\|\*x\*" in contents()["drawing-plot-sheet.md"].decode()


def test_a_pause_stays_in_the_layered_file_and_out_of_a_pens_own():
    vpype("pagesize a6 line -l 1 9 9 99 99 line -l 2 9 9 9 99 name -l 2 '!2 red' writepens out")
    assert b'"!2 red"' in contents()["drawing.svg"]
    assert b'"2 red"' in contents()["drawing-pen-2-red.svg"]


def test_a_different_drawing_never_silently_overwrites():
    vpype(f"{FIT} writepens out writepens out")
    before = contents()
    other = "pagesize a6 fit --seed 2 --pens black"
    assert "--overwrite" in refusal(f"{other} writepens out")
    assert contents() == before
    drawn = vpype(f"{other} writepens --overwrite out")
    assert len(contents()) == 3
    assert len(ink(vpype("read out/drawing.svg"))) == len(ink(drawn))


def test_a_failed_write_leaves_nothing(monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    assert "No space left" in refusal(f"{FIT} writepens out")
    assert contents() == {}


def test_refusals():
    assert "no page size" in refusal("line 0 0 9 9 writepens out")
    assert "nothing to draw" in refusal("pagesize a4 writepens out")
