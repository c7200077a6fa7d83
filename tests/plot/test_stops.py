"""Whatever stops a plot, the sheet ends up as the SVG has it."""

import json
import shutil
import signal
import subprocess
import threading
import time
from pathlib import Path

import numpy as np
import psutil
import pytest

from plotart.app.plot.handover import LONGEST_MOVE
from plotart.geometry.paths import Paths
from tests.helpers import BIN, DATA, ink, slow, vpype
from tests.plot.plotter import STEP

A_FEW_SECONDS = 450  # mm of ink


def is_starting_to_draw(desk):
    record = Path("drawing.svg.progress/progress.json")
    running = record.exists() and json.loads(record.read_text())["running"]
    return desk.plotter.last == "QB" and running and running["pen"]


def ctrl_c_as_it_starts(desk, monkeypatch):
    """While the driver is simulating the plot."""
    monkeypatch.setenv("SIMULATION_DELAY", "0.001")
    desk.plotter.when(lambda: is_starting_to_draw(desk), threading.Timer(0.02, desk.ctrl_c).start)
    result = desk.plot()
    monkeypatch.delenv("SIMULATION_DELAY")
    assert result.exit_code == 1


def test_pen_by_pen_from_light_to_dark_and_only_once(desk):
    wanted = desk.draw_up()
    said = desk.finish().stdout
    assert said.index("Pen 2 gold") < said.index("Pen 1 navy") and "left in all" in said
    desk.finish()
    desk.check(wanted)


@pytest.mark.parametrize("at", [420, *slow(0, 100, 532, 700)])
def test_a_pause_loses_and_doubles_nothing(desk, at):
    wanted = desk.draw_up()
    desk.plotter.when(
        lambda: desk.plotter.moved > 9 and desk.plotter.drawn >= at, desk.plotter.press_pause
    )
    assert "paused" in desk.plot().stderr
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


@pytest.mark.slow
def test_a_pause_among_thousands_of_dots_loses_none(desk):
    x, y = np.mgrid[10:40, 10:30].reshape(2, -1)
    wanted = desk.draw_up(
        f"pagesize a6 {' '.join(f'line {a}mm {b}mm {a}.02mm {b}mm' for a, b in zip(x, y))}"
    )
    desk.plotter.when(lambda: len(desk.plotter.strokes) > 500, desk.plotter.press_pause)
    desk.plot()
    desk.finish()
    desk.check(wanted.with_points(np.c_[wanted.points[:, 1], 105 - wanted.points[:, 0]]), doubled=5)


def test_ctrl_c_a_moment_after_enter(desk, monkeypatch):
    wanted = desk.draw_up()
    ctrl_c_as_it_starts(desk, monkeypatch)
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


@pytest.mark.slow
def test_ctrl_c_while_a_resume_is_starting(desk, monkeypatch):
    wanted = desk.draw_up()
    desk.at_ink(200, desk.plotter.press_pause)
    desk.plot()
    ctrl_c_as_it_starts(desk, monkeypatch)
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


@pytest.mark.parametrize("at", [500, *slow(300, 1080)])
@pytest.mark.parametrize("accident", ["cable", *slow("crash")])
def test_a_lost_place_costs_a_few_seconds(desk, accident, at):
    wanted = desk.draw_up()
    desk.at_ink(at, desk.plotter.unplug if accident == "cable" else desk.kill_driver)
    assert "by hand" in desk.plot().stderr
    assert "by hand" in desk.finish().stdout
    desk.check(wanted, doubled=A_FEW_SECONDS)


@pytest.mark.slow
def test_a_pause_on_the_way_home_and_then_a_retry(desk):
    wanted = desk.draw_up()
    desk.at_ink(60, desk.plotter.press_pause)
    desk.plot()
    desk.after_moving(1, desk.plotter.press_pause)
    assert "paused" in desk.plot(answers=["a"]).stderr
    assert max(desk.plotter.place) > 10
    desk.new_sheet()
    desk.finish()
    desk.check(wanted)


def test_restart_after_a_pause(desk):
    wanted = desk.draw_up()
    desk.at_ink(700, desk.plotter.press_pause)
    desk.plot()
    desk.new_sheet()
    desk.finish("--restart")
    desk.check(wanted)


def test_a_skipped_pen_waits_where_it_paused(desk):
    wanted = desk.draw_up()
    desk.at_ink(200, desk.plotter.press_pause)
    desk.plot()
    assert "Still to plot: 2 gold" in desk.plot(answers=["s"]).stdout
    assert "This pen must be fitted" in desk.finish().stdout
    desk.check(wanted)


def test_a_carriage_that_was_moved_while_paused(desk):
    wanted = desk.draw_up()
    desk.at_ink(200, desk.plotter.press_pause)
    desk.plot()
    desk.plotter.steps = [900, 100]
    assert "Finished" in desk.plot(answers=["m"]).stdout
    desk.check(wanted)


def test_with_no_power_or_cable_nothing_is_done(desk):
    wanted = desk.draw_up()
    desk.plotter.cut_power()
    assert "no power" in desk.plot().stderr
    desk.plotter.unplug()
    assert "cable" in desk.plot().stderr
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


def test_power_lost_on_the_way_is_found_out(desk):
    wanted = desk.draw_up()
    desk.at_ink(600, desk.plotter.cut_power)
    assert "lost their power" in desk.plot().stderr
    desk.finish()
    desk.check(wanted, doubled=100)


@pytest.mark.slow
@pytest.mark.parametrize(("accident", "words"), [("unplug", "cable"), ("cut_power", "no power")])
def test_nobody_is_told_to_push_a_pen_that_could_not_be_lifted(desk, accident, words):
    wanted = desk.draw_up()
    desk.at_ink(300, desk.kill_driver)
    desk.plot()
    desk.after_moving(0, getattr(desk.plotter, accident))
    said = desk.plot()
    assert words in said.stderr and "by hand" not in said.stdout
    assert "by hand" in desk.finish().stdout
    desk.check(wanted, doubled=A_FEW_SECONDS)


def in_a_process():
    process = subprocess.Popen(
        [BIN / "plotart", "plot", "drawing.svg"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    )
    process.stdin.write(b"\n")
    process.stdin.flush()
    return process


@pytest.mark.slow
def test_a_closed_terminal_lifts_the_pen_and_keeps_the_place(desk):
    wanted = desk.draw_up()

    def hang_up():
        process.stdout.close()
        process.send_signal(signal.SIGHUP)
        time.sleep(0.5)

    desk.at_ink(200, hang_up)
    with in_a_process() as process:
        process.wait(120)
    assert desk.plotter.pen_is_up and desk.plotter.drawn < 500
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


@pytest.mark.slow
def test_a_power_cut_to_the_computer(desk):
    wanted = desk.draw_up()

    def cut():
        for one in (psutil.Process(process.pid), *psutil.Process(process.pid).children()):
            one.kill()

    desk.at_ink(500, cut)
    with in_a_process() as process:
        process.wait(120)
    time.sleep(0.2)
    assert "by hand" in desk.finish().stdout
    desk.check(wanted, doubled=A_FEW_SECONDS)


@pytest.mark.slow
def test_no_second_run_starts_even_if_only_the_driver_is_left(desk):
    wanted = desk.draw_up()
    drawing, go_on = threading.Event(), threading.Event()
    desk.at_ink(200, lambda: (drawing.set(), go_on.wait(0.8 if desk.real else 60)))
    with in_a_process() as process:
        assert drawing.wait(120)
        (driver,) = psutil.Process(process.pid).children()
        process.kill()
    assert "being plotted already" in desk.plot().stderr
    go_on.set()
    while driver.is_running() and driver.status() != psutil.STATUS_ZOMBIE:
        time.sleep(0.05)
    assert "Pen 2 gold is done" in desk.finish().stdout
    desk.check(wanted)


@pytest.mark.parametrize("seed", [2, *slow(0, 1, *range(3, 40))])
def test_any_sequence_of_stops(either, seed):
    desk, rng = either, np.random.default_rng(seed)
    plotter, wanted = desk.plotter, desk.draw_up()
    harmless, costly = (
        [plotter.press_pause, desk.ctrl_c],
        [plotter.unplug, desk.kill_driver, plotter.cut_power],
    )
    options = "--refill 30cm" if seed % 2 else ""
    if seed % 3 == 2:
        options += " --origin 30mm,20mm"
        wanted = wanted.with_points(wanted.points + np.array([30, 20]))
    doubled, a_pause = 1, LONGEST_MOVE * 2 if desk.is_nextdraw else 0.2
    for _ in range(6):
        stop = rng.choice(harmless * 2 + costly)
        costs = 700 if stop == plotter.cut_power else A_FEW_SECONDS
        doubled += a_pause if stop in harmless else costs
        desk.after_moving(rng.choice([0, 60, 700]) * rng.random(), stop)
        desk.plot(options, answers=["s"] if rng.random() < 0.15 else [])
        plotter.plug()
        plotter.restore_power()
    desk.finish(options)
    desk.check(wanted, doubled)
    assert not (desk.is_nextdraw and desk.pushes)


@pytest.mark.parametrize(("number", "drawn"), [(1, 5), (2, 15), (3, 15)])
def test_stored_progress_resumes(stand_in, number, drawn):
    """In each sample pen 2 is done, and pen 1 has paused some mm along its one line."""
    shutil.copytree(DATA / f"formats/progress-{number}", ".", dirs_exist_ok=True)
    (line,) = vpype("read drawing.svg").layer(1).paths
    line = line + (number == 3) * np.array([30, 20])  # its origin
    paused = line[0] + [drawn, 0]
    stand_in.plotter.steps = [round((paused[0] + sign * paused[1]) / 2 / STEP) for sign in (1, -1)]
    assert "Pen 2 yellow is done" in stand_in.finish().stdout
    assert "--speed_pendown 30" in Path("calls").read_text()
    stand_in.check(Paths.of([[paused, line[1]]]))


def test_a_pause_stored_in_format_1_needs_no_push(desk):
    wanted = desk.draw_up()
    desk.at_ink(200, desk.plotter.press_pause)
    desk.plot()
    folder = Path("drawing.svg.progress")
    digest = json.loads((folder / "progress.json").read_text())["drawing"]
    (folder / "progress.json").write_text(
        json.dumps({"format": 1, "drawing": digest, "settings": {}, "runs": {"2": 1}})
    )
    (folder / "run-1.svg").rename(folder / "pen-2-run-1.svg")
    desk.finish()
    desk.check(wanted)
    assert desk.pushes == 0


def test_damaged_progress_trusts_no_place(stand_in):
    wanted = stand_in.draw_up()
    stand_in.at_ink(200, stand_in.plotter.press_pause)
    stand_in.plot()
    Path("drawing.svg.progress/progress.json").write_text("{")
    assert "--restart" in stand_in.plot().stderr
    stand_in.new_sheet()
    assert "by hand" in stand_in.finish("--restart").stdout
    stand_in.check(wanted)


def test_a_file_that_is_rewritten_between_two_pens(desk):
    wanted = desk.draw_up()
    desk.plot(answers=["", "q"])
    other = desk.draw_up("pagesize -l a5 line 9 9 50 50 line -l 2 9 9 9 70")
    said = desk.plot()
    assert said.exit_code == 1 and "has changed since its plot began" in said.stderr

    desk.draw_up()
    Path("drawing.svg").write_text(f"{Path('drawing.svg').read_text()}<!-- saved again -->")
    assert "but not what has been drawn" in desk.finish().stderr
    desk.check(wanted)

    desk.new_sheet()
    desk.draw_up("pagesize -l a5 line 9 9 50 50 line -l 2 9 9 9 70")
    assert "for a new sheet" in desk.finish().stderr
    desk.check(other)
    assert len(ink(vpype("read drawing.svg"))) == len(desk.plotter.strokes)
