"""Computers that are read-only, full, or Windows."""

import errno
import os
from pathlib import Path

import pytest
from PIL import Image

from plotart.app.named_files import digest
from plotart.app.shell import shell_line
from plotart.disk import drawings_in
from tests.helpers import in_new_process, invoke, plotart_cli, refusal

KERNELS = """
import numpy as np
from plotart.geometry.kernel import doubled
from plotart.compiling.cache import optional_caches
with optional_caches():
    import opensimplex
print(len(doubled(np.ones(2))), len(doubled(np.ones(3, int))))
"""
NO_FOLDER = "import tempfile\ndef no(**_): raise PermissionError\ntempfile.TemporaryFile = no"
FULL = "import resource, signal\nsignal.signal(signal.SIGXFSZ, signal.SIG_IGN)\nresource.setrlimit(resource.RLIMIT_FSIZE, (9, 9))"


def run_kernels(setup=""):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(Path("cache").absolute())}
    result = in_new_process("python", "-B", "-c", f"{setup}\n{KERNELS}", env=environment)
    assert result.stdout == "4 6\n", result.stderr
    return result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("setup", [NO_FOLDER, FULL], ids=["read-only", "full"])
def test_without_a_cache_it_runs_and_says_so_once(setup):
    assert run_kernels(setup).count("cannot store what it compiles") == 1


@pytest.mark.slow
def test_a_damaged_cache_is_made_again():
    run_kernels()
    for index in Path("cache").rglob("*.nbi"):
        index.write_bytes(index.read_bytes()[:40])
    assert run_kernels() == ""


@pytest.mark.slow
def test_a_name_that_the_output_cannot_encode():
    words = ["line", "0", "0", "9", "9", "name", "-l", "1", "żółty", "plottime"]
    result = in_new_process(
        "vpype", *words, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, encoding="cp1252"
    )
    assert result.returncode == 0
    assert "1 ?ó?ty" in result.stdout


def test_write_saves_utf8_whatever_the_computers_own_encoding():
    in_ascii = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    line = ascii("line 0 0 9 9 name -l 1 żółty write a.svg")
    in_new_process("python", "-c", f"import vpype_cli; vpype_cli.execute({line})", env=in_ascii)
    assert 'label="żółty"' in Path("a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    "locked", ["drawing.svg", "drawing-plot-sheet.md", "drawing-pen-2-red.svg"]
)
def test_a_locked_file_leaves_the_old_plot_whole(locked, monkeypatch):
    invoke("pagesize a6 line 9 9 99 99 line -l 2 9 50 99 50 writepens out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    move = Path.replace

    def as_windows_does(source, target):
        if locked in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", as_windows_does)
    said = refusal("pagesize a6 line 9 9 50 99 writepens --overwrite out")
    assert locked in said and "another program" in said
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


def test_commands_are_quoted_for_windows(monkeypatch):
    monkeypatch.setattr("sys.platform", "win32")
    words = ["axicli", r"C:\art\a.svg", r"C:\My Art\a&b.svg", "navy,red", "C:\\My Art\\", 'a"b']
    assert (
        shell_line(words)
        == r'axicli C:\art\a.svg "C:\My Art\a&b.svg" "navy,red" "C:\My Art\\" "a""b"'
    )


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_config_file_as_notepad_saves_it(encoding):
    home = {"env": os.environ | {"HOME": str(Path.cwd())}}
    Path(".vpype.toml").write_text('[pen_config.own]\nlayers = [{color="teal"}]', encoding)
    Path("r.toml").write_text('steps = [{command="fit", margin="90mm", pens="own"}]')
    result = in_new_process("plotart", "edition", "r.toml", "--seeds", 1, **home)
    assert result.returncode == 0 and result.stderr.count("vpype itself cannot read") == 1
    assert Path("output/seed-1/r-1-pen-1-teal.svg").exists()


def test_a_slip_in_the_config_file_gets_one_line():
    home = {"env": os.environ | {"HOME": str(Path.cwd())}}
    Path(".vpype.toml").write_text("[plotart.machine]\nservo = brushless")
    (line,) = in_new_process("plotart", "--help", **home).stderr.splitlines()
    assert line.endswith('.vpype.toml, line 2: brushless needs quotes: "brushless"')


def test_a_folder_of_drawings_reads_the_same_from_a_mac_or_windows():
    for name in ("b.svg", "._b.svg", "Z.SVG", "a.svg", "notes.txt"):
        Path(name).write_text(name)
    assert [file.name for file in drawings_in(Path())] == ["Z.SVG", "a.svg", "b.svg"]
    before = digest(Path())
    Path("._b.svg").unlink()
    assert digest(Path()) == before


@pytest.mark.parametrize("ending", ["png", "jpg", "gif", "tif", "webp", "bmp", "avif", "pdf"])
def test_a_picture_is_not_taken_for_text(ending):
    Image.new("RGB", (9, 9), "teal").save(f"scan.{ending}")
    words = "export it as SVG" if ending == "pdf" else "engrave draws those"
    assert words in refusal(f"readart scan.{ending}")
    assert words in plotart_cli(f"plot scan.{ending} --dry-run").stderr
