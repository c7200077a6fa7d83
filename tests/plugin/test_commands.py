import re
from pathlib import Path

import numpy as np
import pytest

import plotart
from tests.helpers import in_new_process, ink, invoke, refusal, same_lines, vpype


def test_layers_come_back_through_write_and_read():
    before = vpype("pagesize a6 fit --seed 7 --pen-width 0.5mm write out.svg")
    after = vpype("read out.svg")
    assert after.page == before.page
    assert len(before.layers) >= 3
    for a, b in zip(before.layers, after.layers, strict=True):
        assert (a.number, a.label, a.pen) == (b.number, b.label, b.pen)
        assert a.label.startswith(f"{a.number} ")
        assert np.allclose(a.paths.lengths, b.paths.lengths, atol=1e-3)


def test_another_process_draws_the_same_and_the_file_says_how():
    shown = in_new_process("vpype", "pagesize", "a6", "fit", "write", "a.svg").stderr
    seed = re.search(r"fit: seed (\d+)", shown)[1]
    assert f"vpype -s {seed} pagesize a6 fit" in Path("a.svg").read_text()
    vpype(f"pagesize a6 fit --seed {seed} write b.svg")
    assert (
        Path("a.svg").read_text().split("</metadata>")[1]
        == Path("b.svg").read_text().split("</metadata>")[1]
    )


def test_vpypes_seed_is_the_first_commands():
    drawing = vpype("fit", "-s 7")
    assert drawing.seed == 7
    assert drawing.page == plotart.Page(297, 210)
    assert same_lines(ink(drawing), ink(plotart.fit(seed=7)))


def test_a_grid_has_different_cells_and_shares_pens():
    drawing = vpype("pagesize 8x8cm grid -o 8cm 8cm 3 1 fit --margin 4mm end", "-s 1")
    cells = np.bincount((ink(drawing).starts[:, 0] // 80).astype(int))
    assert len(set(cells)) == 3
    assert len(drawing.layers) <= 5


def test_expressions_work_in_options():
    drawing = vpype("pagesize a6 repeat 2 fit --seed %_i+4% end")
    assert drawing.seed == 5


def test_an_artwork_adds_to_the_document():
    drawing = vpype("line 0 0 1cm 0 name -l 1 mine fit --seed 1 --pens 2")
    assert [layer.label.split()[0] for layer in drawing.layers] == ["mine", "2", "3"]
    assert len(drawing.layers[0].paths) == 1


def test_a_bare_vpype_loads_next_to_nothing():
    script = (
        "import sys, vpype_cli; vpype_cli.execute('line 0 0 1 1');"
        "print(*sorted(m for m in sys.modules if m.startswith(('numba', 'plotart.'))))"
    )
    loaded = in_new_process("python", "-c", script).stdout.split()
    assert "plotart.plugin.register" in loaded
    assert not [name for name in loaded if re.match("numba|plotart.(geometry|drawing)", name)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--min-radius nan", ["--min-radius nan", "0.1mm to 500mm"]),
        ("--min-radius -1mm", ["--min-radius -1mm"]),
        ("--min-radius 0,5mm", ["decimal comma"]),
        ("--min-radius 5mm --max-radius 2mm", ["--min-radius 5mm", "--max-radius"]),
        ("--shape blobs", ["--shape blobs", "circles"]),
        ("--pens 0", ["--pens 0", "1 to 24"]),
        ("--pens eart", ["did you mean earth"]),
        ("--seed 1.5", ["--seed 1.5"]),
        ("--pen-width 0.1", ["no unit is in pixels"]),
        ("--pen-width 0", ["--pen-width 0"]),
    ],
)
def test_bad_values_get_one_line_and_no_file(options, words):
    line = refusal(f"fit {options} write out.svg")
    assert all(word in line for word in words), line
    assert not list(Path().iterdir())


def test_too_much_work_is_refused():
    assert "the limit is" in refusal("pagesize 5x5m fit --min-radius 0.1mm")


def test_help_comes_from_the_declarations():
    assert "--min-radius LENGTH" in invoke("fit --help").output
    assert re.search(r"fit +Draw ribbons", invoke("--help").output)
