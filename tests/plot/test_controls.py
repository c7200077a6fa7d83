"""What an owner does before a plot and between its pens."""

import os
import time
from pathlib import Path

import numpy as np
import pytest

from plotart.plotting import driver_config, ports
from tests.helpers import invoke

BOX = "pagesize -l a6 rect 2cm 1cm 9cm 6cm line 3cm 2cm 6cm 3cm"


def track_of(plotter):
    """A list that fills with each place that the carriage passes."""
    places = []
    plotter.when(lambda: places.append(plotter.place), None)
    return places


def test_the_pen_is_up_and_the_cable_checked_before_the_first_prompt(either):
    either.draw_up(BOX)
    either.plotter.pen_is_up = False
    either.plot(answers=["q"])
    assert either.plotter.pen_is_up and len(either.asked) == 1
    either.plotter.unplug()
    assert "cable" in either.plot().stderr and len(either.asked) == 1


def test_heights_can_be_tried_and_are_kept(either):
    wanted, plotter = either.draw_up(BOX), either.plotter
    said = either.plot(answers=["?", "d 35", "u", "d20", "u 101", "q"])
    assert "u raises the pen" in said.stdout and "0 to 100" in said.stderr
    assert len(plotter.heights) == 2 and plotter.heights[0] != plotter.heights[1]
    assert plotter.pen_is_up and plotter.moved == 0
    either.plot(answers=["u 52", "q"])
    either.new_sheet()
    either.finish()
    either.check(wanted)
    if not either.real:
        assert "--pen_pos_up 52 --pen_pos_down 20" in Path("calls").read_text().splitlines()[-1]


@pytest.mark.slow
def test_the_carriage_can_be_sent_home_or_freed_in_a_pause(either):
    wanted, plotter = either.draw_up(), either.plotter
    either.at_ink(200, plotter.press_pause)
    either.plot()
    either.plot(answers=["h", "q"])
    assert np.allclose(plotter.place, 0, atol=0.3)
    either.plot(answers=["f", "q"])
    assert not plotter.motors_on
    plotter.steps = [900, 100]
    either.finish()
    either.check(wanted, doubled=40)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "origin", "bounds"),
    [
        ("-l a6", "", [20, 10, 110, 70]),
        ("-l a6", "--origin 3cm,2cm", [50, 30, 140, 90]),
        ("12x14cm", "--origin 3cm,2cm", [40, 30, 100, 120]),
    ],
)
def test_an_outline_goes_round_the_ink_and_draws_nothing(either, page, origin, bounds):
    either.draw_up(BOX.replace("-l a6", page))
    plotter, places = either.plotter, track_of(either.plotter)
    assert either.plot(f"--outline {origin}").exit_code == 0
    left, top, right, bottom = bounds
    for corner in ((left, top), (right, top), (right, bottom), (left, bottom)):
        assert np.linalg.norm(np.subtract(places, corner), axis=1).min() < 0.3
    assert np.max(places, axis=0) == pytest.approx([right, bottom], abs=0.3)
    assert not plotter.strokes and np.allclose(plotter.place, 0, atol=0.3)
    either.finish()  # the origin is kept
    drawn = np.concatenate(plotter.strokes)
    assert [*drawn.min(axis=0), *drawn.max(axis=0)] == pytest.approx(bounds, abs=0.3)


@pytest.mark.slow
def test_an_outline_that_is_stopped_leaves_the_place_unknown(either):
    wanted = either.draw_up(BOX)
    either.plotter.when(lambda: either.plotter.place[0] > 50, either.ctrl_c)
    assert "stopped" in either.plot("--outline").stderr
    assert "not certain" in either.finish().stdout
    either.check(wanted)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "options", "placed"),
    [
        ("-l a6", "--origin 1cm,9cm", lambda x, y: (x + 10, y + 90)),  # deeper than it is long
        ("12x14cm", "--origin 1cm,9cm", lambda x, y: (y + 10, 120 - x + 90)),
        ("12x14cm", "--origin 1cm,6cm --no-rotate", lambda x, y: (x + 10, y + 60)),
    ],
)
def test_an_origin_holds_through_a_pause(either, page, options, placed):
    wanted = either.draw_up(BOX.replace("-l a6", page))
    either.at_ink(100, either.plotter.press_pause)
    either.plot(options)
    assert "began with --origin 10mm," in either.plot("--origin 2cm,2cm").stderr
    either.finish()
    placed = wanted.with_points(np.column_stack(placed(*wanted.points.T)))
    either.check(placed, doubled=40 if either.is_nextdraw else 1)


def test_preflight_checks_the_reach_from_the_origin(stand_in):
    stand_in.draw_up(BOX)
    assert "smaller --origin" in stand_in.plot("--origin 20cm,1cm").stderr
    assert stand_in.plotter.moved == 0
    assert invoke(f"{BOX} preflight --origin 18cm,14cm").exit_code == 0
    assert invoke(f"{BOX} preflight --origin 18cm,15cm").exit_code == 1
    for wrong in ("30mm", "-1mm,0", "a,b", "1,5mm,2mm"):
        assert "like 30mm,20mm" in stand_in.plot(f"--origin={wrong}").stderr


@pytest.mark.slow
def test_one_pen_again_whole_or_for_its_last_minutes(stand_in):
    stand_in.draw_up()
    stand_in.finish()
    navy = sum(
        np.linalg.norm(np.diff(one, axis=0), axis=1).sum() for one in stand_in.plotter.strokes[-14:]
    )
    for options, least, most in (("--again navy", navy, navy), ("--again 1 --last 0.1", 100, 300)):
        stand_in.new_sheet()
        assert "Pen 2 gold is done" in stand_in.finish(options).stdout
        assert least - 1 < stand_in.plotter.drawn < most + 1
    assert "the pens are 2 gold, 1 navy" in stand_in.plot("--again teal").stderr
    assert "needs --again" in stand_in.plot("--last 3").stderr


def test_going_back_some_minutes_takes_that_long(stand_in):
    """A line of 1.84 m, at the 50.2 mm/s of the driver's own speed."""
    stand_in.draw_up("pagesize -l a4 rect 1cm 1cm 27cm 19cm multipass")
    stand_in.at_ink(1700, stand_in.plotter.press_pause)
    stand_in.plot()
    assert "Finished" in stand_in.plot(answers=["b 0.25"]).stdout
    assert stand_in.plotter.drawn - 1840 == pytest.approx(15 * 50.2, rel=0.05)


def test_the_next_copy_keeps_the_settings_and_never_gives_up_a_sheet(stand_in):
    wanted = stand_in.draw_up(BOX)
    assert "--next-copy" in stand_in.finish("--origin 1cm,1cm").stdout
    stand_in.new_sheet()
    stand_in.at_ink(100, stand_in.plotter.press_pause)
    stand_in.plot("--next-copy")
    assert "not finished" in stand_in.finish("--next-copy").stderr
    stand_in.check(wanted.with_points(wanted.points + 10))


def test_a_port_that_only_a_group_may_use_is_named(stand_in, monkeypatch):
    stand_in.draw_up(BOX)
    stand_in.plotter.unplug()
    monkeypatch.setattr(ports, "DEVICES", Path())
    Path("ttyACM0").touch()
    assert "cable" in stand_in.plot().stderr
    monkeypatch.setattr(os, "access", lambda path, _: "ttyACM" not in str(path))
    group = Path("ttyACM0").group() if os.getgid() else "dialout"
    assert f"usermod -aG {group}" in stand_in.plot().stderr


@pytest.mark.slow
def test_a_driver_that_cannot_be_signalled_pauses_itself(either, monkeypatch):
    """As on Windows."""
    monkeypatch.setattr(driver_config, "HAS_SIGNALS", False)
    Path("conf.py").write_text("pen_pos_up = 55")
    wanted = either.draw_up()
    either.at_ink(200, lambda: (either.ctrl_c(), time.sleep(0.5)))
    assert "paused" in either.plot("--driver-config conf.py").stderr
    assert either.plotter.pen_is_up and either.plotter.drawn < 300
    either.finish("--driver-config conf.py")
    either.check(wanted, doubled=40)
    assert either.pushes == 0
