"""A NextDraw's own ways to spoil a sheet: its queue, its walked origin, and its homing."""

import json
from pathlib import Path

import numpy as np
import pytest

from plotart.app.plot import handover
from plotart.plotting import driver_config
from tests.helpers import slow

# Eight lines of 400 mm, to and fro.
LINES = "pagesize -l a3 repeat 4 line 1cm %(1+2*_i)*cm% 41cm %(1+2*_i)*cm% line 41cm %(2+2*_i)*cm% 1cm %(2+2*_i)*cm% end"
A_SECOND = 55  # mm of line
CORNER = (30, 20)


def walk_to_the_corner(desk):
    for way, distance in zip("xy", CORNER):
        desk.run_driver(
            "--mode", "utility", "--utility_cmd", f"walk_mm{way}", "--dist", str(distance)
        )


def in_the_corner(paths):
    return paths.with_points(paths.points + np.array(CORNER))


@pytest.mark.parametrize("at", [1790, *slow(3, 130, 395, 401, 777, 1203, 2222, 2799)])
def test_a_pause_on_a_long_line_leaves_no_gap(nextdraw, at):
    wanted = nextdraw.draw_up(LINES)
    nextdraw.at_ink(at, nextdraw.plotter.press_pause)
    nextdraw.plot()
    assert nextdraw.plotter.drawn < at + A_SECOND, "it should stop at once"
    nextdraw.finish()
    nextdraw.check(wanted, doubled=A_SECOND)
    assert nextdraw.plotter.homings == 1


@pytest.mark.slow
def test_without_the_pieces_a_pause_would_leave_a_gap(nextdraw, monkeypatch):
    """Were the driver to join the pieces again, the rest of a whole line would count as drawn."""
    monkeypatch.setattr(driver_config, "KEEPS_POINTS", "")
    wanted = nextdraw.draw_up(LINES)
    nextdraw.at_ink(2100, nextdraw.plotter.press_pause)
    nextdraw.plot()
    nextdraw.finish()
    with pytest.raises(AssertionError, match="ink is missing"):
        nextdraw.check(wanted)


@pytest.mark.parametrize("at", [2100, *slow(200, 1000, 3150)])
def test_a_power_cut_on_long_lines_leaves_no_gap(nextdraw, at):
    wanted = nextdraw.draw_up(LINES)
    nextdraw.at_ink(at, nextdraw.plotter.cut_power)
    assert "lost their power" in nextdraw.plot().stderr
    assert "walk there again" in nextdraw.finish().stdout
    nextdraw.check(wanted, doubled=9 * A_SECOND)


def test_a_pause_among_dots_loses_none(nextdraw):
    x, y = np.mgrid[10:30, 10:20].reshape(2, -1)
    dots = " ".join(f"line {a}mm {b}mm {a}.02mm {b}mm" for a, b in zip(x, y))
    wanted = nextdraw.draw_up(f"pagesize -l a6 {dots}")
    nextdraw.plotter.when(lambda: len(nextdraw.plotter.strokes) > 150, nextdraw.plotter.press_pause)
    nextdraw.plot()
    nextdraw.finish()
    nextdraw.check(wanted, doubled=5)


@pytest.mark.parametrize("stop", ["cable", *slow("crash", "afresh")])
def test_an_origin_that_the_owner_walked_to_holds(nextdraw, stop):
    wanted, plotter = nextdraw.draw_up(), nextdraw.plotter
    walk_to_the_corner(nextdraw)
    stops = {"cable": plotter.unplug, "crash": nextdraw.kill_driver, "afresh": plotter.press_pause}
    nextdraw.at_ink(300, stops[stop])
    nextdraw.plot()
    plotter.plug()
    assert "Finished" in nextdraw.plot(answers=["a"] if stop == "afresh" else []).stdout
    nextdraw.check(in_the_corner(wanted), doubled=350, home=CORNER)


@pytest.mark.slow
def test_after_a_power_cut_the_owner_can_walk_to_the_origin_again(nextdraw):
    wanted = nextdraw.draw_up()
    walk_to_the_corner(nextdraw)
    nextdraw.at_ink(300, nextdraw.plotter.press_pause)
    nextdraw.plot()
    nextdraw.plotter.reboot()
    drawn = nextdraw.plotter.drawn
    assert "walk there again" in nextdraw.plot(answers=["", "", "q"]).stdout
    assert nextdraw.plotter.drawn == drawn
    walk_to_the_corner(nextdraw)
    nextdraw.finish()
    nextdraw.check(in_the_corner(wanted), doubled=A_SECOND, home=CORNER)


@pytest.mark.parametrize("homing", [False, *slow(True)])
@pytest.mark.parametrize("accident", ["cut_power", *slow("reboot")])
def test_power_that_was_off_during_a_pause_is_found_out(nextdraw, accident, homing):
    Path("conf.py").write_text(f"homing = {homing}")
    wanted = nextdraw.draw_up()
    nextdraw.at_ink(300, nextdraw.plotter.press_pause)
    nextdraw.plot("--driver-config conf.py")
    getattr(nextdraw.plotter, accident)()
    nextdraw.finish("--driver-config conf.py")
    nextdraw.check(wanted, doubled=A_SECOND)
    assert nextdraw.pushes == (not homing)


def test_a_pause_stored_in_format_2_is_judged_again(nextdraw, monkeypatch):
    """That gave the driver whole lines, and took its count for the ink."""
    wanted, record = nextdraw.draw_up(LINES), Path("drawing.svg.progress/progress.json")
    with monkeypatch.context() as before:
        before.setattr(handover, "LONGEST_MOVE", 1000)
        nextdraw.at_ink(2100, nextdraw.plotter.press_pause)
        nextdraw.plot()
    saved = json.loads(record.read_text()) | {"format": 2}
    del saved["origin"], saved["paused"]["is_cut"]
    saved["pens"]["1"]["drawn"] = 2400
    record.write_text(json.dumps(saved))
    nextdraw.finish()
    nextdraw.check(wanted, doubled=400)
