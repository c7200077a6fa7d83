import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.helpers import BIN, DATA, plotart_cli, svg, vpype


@pytest.fixture(autouse=True)
def plotter(in_scratch_folder, monkeypatch):
    stand_in = Path("bin/axicli").absolute()
    stand_in.parent.mkdir()
    stand_in.write_text(f"#!{sys.executable}\n{Path(__file__).with_name('axicli.py').read_text()}")
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", str(stand_in.parent))
    vpype(
        "pagesize -l a5 line -l 1 9 9 99 9 color -l 1 navy line -l 2 9 50 99 50 color -l 2 gold writepens ."
    )


def plot(script="", answers="\n\n", options=""):
    Path("script").write_text(script)
    Path("calls").write_text("")
    result = plotart_cli(f"plot drawing.svg {options}", input=answers)
    return result, Path("calls").read_text().splitlines()


def test_pen_by_pen_from_light_to_dark_and_only_once():
    result, calls = plot()
    assert (result.exit_code, calls) == (0, ["plot pen-2.svg", "plot pen-1.svg"])
    assert "left in all" in result.stdout
    assert plot()[1] == []
    assert plot(options="--restart")[1] == calls


@pytest.mark.parametrize("stop", ["button", "bang"])
def test_a_pause_resumes_whatever_the_exit_status(stop):
    result, _ = plot(f"finish {stop}")
    assert result.exit_code == 1
    assert plot()[1] == ["res_plot pen-1-run-1.svg"]


def test_afresh_goes_home_first():
    plot("button")
    assert plot(answers="a\nq\n")[1] == ["res_home pen-2-run-1.svg", "plot pen-2.svg"]


def test_no_connection_loses_no_place():
    plot("button")
    assert "cable" in plot("unplugged")[0].stderr
    assert plot()[1] == ["res_plot pen-2-run-1.svg", "plot pen-1.svg"]


def test_a_skipped_pen_is_not_done():
    assert "Still to plot: 2" in plot(answers="s\n\n")[0].stdout
    assert plot()[1] == ["plot pen-2.svg"]


@pytest.mark.parametrize(
    ("send", "then"),
    [
        (lambda pid: os.killpg(pid, signal.SIGINT), "res_plot pen-2-run-2.svg"),
        (lambda pid: os.kill(pid, signal.SIGTERM), "res_plot pen-2-run-2.svg"),
        (lambda pid: os.killpg(pid, signal.SIGKILL), "plot pen-2.svg"),
    ],
)
def test_ctrl_c_resumes_and_a_kill_offers_the_pen_afresh(send, then):
    plot("button")
    Path("script").write_text("endless")
    Path("calls").write_text("")
    command = [BIN / "plotart", "plot", "drawing.svg"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True) as process:
        process.stdin.write(b"\n")
        process.stdin.flush()
        while not Path("calls").read_text() and process.poll() is None:
            time.sleep(0.02)
        send(process.pid)
    assert plot()[1][0] == then


def test_a_changed_file_is_not_resumed():
    plot("finish button")
    vpype("pagesize a5 line 9 9 50 50 writepens --overwrite .")
    result, calls = plot()
    assert "--restart" in result.stderr
    assert calls == []


def test_a_dry_run_prints_commands_and_writes_nothing(monkeypatch):
    monkeypatch.setenv("PATH", "")
    lines = plot(options="--dry-run --model 2 --servo brushless --port 'a; b'")[
        0
    ].stdout.splitlines()
    assert len(lines) == 2
    for part in ("--port 'a; b'", "--model 2", "--penlift 3", "--reordering 4"):
        assert part in lines[0]
    assert not Path("drawing.svg.progress").exists()
    assert "axidraw.com" in plot()[0].stderr


def test_preflight_comes_first():
    svg('<path d="M1 1h9" stroke="red"/>', 'viewBox="0 0 99 99"', "drawing.svg")
    result, calls = plot()
    assert "real units" in result.stderr
    assert calls == []
    assert plot(options="--force")[1] == ["plot pen-1.svg"]


def test_progress_in_the_first_released_format_resumes():
    shutil.copytree(DATA / "formats/progress-1", ".", dirs_exist_ok=True)
    assert plot()[1] == ["res_plot pen-1-run-1.svg"]
