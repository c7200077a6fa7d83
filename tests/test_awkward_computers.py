"""Computers that are read-only, full, or Windows."""

import errno
import os
from pathlib import Path

import pytest

from plotart.app.shell import shell_line
from tests.helpers import in_new_process, invoke, refusal

KERNELS = """
import numpy as np
from plotart.geometry.kernel import doubled
from plotart.geometry.kernel_cache import optional_caches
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


@pytest.mark.parametrize("setup", [NO_FOLDER, FULL], ids=["read-only", "full"])
def test_without_a_cache_it_runs_and_says_so_once(setup):
    assert run_kernels(setup).count("cannot store what it compiles") == 1


@pytest.mark.slow
def test_a_damaged_cache_is_made_again():
    run_kernels()
    for index in Path("cache").rglob("*.nbi"):
        index.write_bytes(index.read_bytes()[:40])
    assert run_kernels() == ""


def test_a_name_that_the_output_cannot_encode():
    words = ["line", "0", "0", "9", "9", "name", "-l", "1", "żółty", "plottime"]
    result = in_new_process(
        "vpype", *words, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, encoding="cp1252"
    )
    assert result.returncode == 0
    assert "1 ?ó?ty" in result.stdout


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
