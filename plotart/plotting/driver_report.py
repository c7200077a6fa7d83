"""How a run of the driver ended, from the state that it saved and from what it printed.

Neither is enough alone. The state holds a simulated place if the run was stopped while the driver
was timing it, a false one after a lost cable, and "finished" if the motors had no power.
"""

import re
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from plotart.plotting.models import Model

MOVING = "Estimated print time"  # printed after the simulation, and before the first move
NO_SWITCH = "Limit switch"
NO_PLOTTER = "Failed to connect"
NO_POWER = re.compile("Low voltage detected|homing failed with an apparent power issue")
NO_HOMING = re.compile("homing is disabled|not support automatic homing")
_CABLE_LOST, _POWER_CUT = "USB connection.* lost", "loss of power detected"
STOPPED = re.compile(f"Plot paused|{_CABLE_LOST}|{_POWER_CUT}")
_MOVED = re.compile(r"Total distance moved: 0*\.?0*[1-9]")  # by 5 mm or more
_COUNT = re.compile(r"Plot Progress[^\r\n]*\| *(\d+)/(\d+) ")


class Ending(Enum):
    FINISHED = auto()
    PAUSED = auto()
    UNMOVED = auto()
    CUT_OFF = auto()  # by a lost cable, a kill or a crash
    UNPOWERED = auto()  # for some of the time, and nobody knows which
    POWER_CUT = auto()  # which a NextDraw notices at once
    LOST = auto()  # a NextDraw that was sent home, and did not move
    CLIPPED = auto()  # it finished, but left out ink that it could not reach


REASONS = {
    Ending.PAUSED: "the plot is paused",
    Ending.UNMOVED: "the plot was stopped before the carriage moved",
    Ending.CUT_OFF: "the plot was cut off; check the cable and the power",
    Ending.UNPOWERED: (
        "the motors lost their power, and the plotter cannot tell when,"
        " so all that this run drew will be drawn again; check the power supply"
    ),
    Ending.POWER_CUT: "the motors lost their power; check the power supply",
    Ending.CLIPPED: "the driver left out ink that the plotter cannot reach; check --model",
}


class State(NamedTuple):
    ink: float | None  # mm drawn by the driver's count; None if it says that it finished
    place: tuple[float, float] | None  # mm from home, along the plotter and across it


class Report(NamedTuple):
    ending: Ending
    ink: float | None = None
    place: tuple[float, float] | None = None
    counts: tuple[tuple[int, int], ...] = ()  # mm moved, and mm in all, about twice a second
    said: str = ""  # the driver's last words, if it failed by itself

    @property
    def reason(self) -> str:
        return f"the driver failed: {self.said}" if self.said else REASONS[self.ending]


def log_of(state: Path) -> Path:
    """The file that holds what the driver printed while it made this state file."""
    return state.with_suffix(".log")


def saved_state(path: Path) -> State | None:
    """None unless the driver saved it whole."""
    text = _text(path)
    element = re.search(r"<(?:\w+:)?plotdata\b[^>]*", text)
    values = dict(re.findall(r"(\w+)=[\"'](-?[\d.]+(?:e-?\d+)?)", element[0] if element else ""))
    if "pause_dist" not in values or not re.search(r"</(\w+:)?svg>\s*$", text[-200:]):
        return None
    ink = float(values["pause_dist"]) / 1000
    place = (float(values["last_x"]), float(values["last_y"])) if "last_y" in values else None
    return State(ink if ink >= 0 else None, place)


def counts_in(printed: str) -> tuple[tuple[int, int], ...]:
    """From each showing of the progress bar: the mm moved so far, and in all."""
    return tuple((int(moved), int(whole)) for moved, whole in _COUNT.findall(printed))


def read_report(state: Path, status: int | None, machine: Model, goes_home: bool) -> Report:
    """`status` is the driver's exit status, or None if nobody was there to see it."""
    printed, saved = _text(log_of(state)), saved_state(state)
    before, moving, after = printed.partition(MOVING)
    ending = _ending(printed, saved, status, goes_home)
    if machine.plotter.is_nextdraw and goes_home:
        ending = _ending_of_nextdraw_going_home(ending, printed)
    simulated = moving and "Plot paused" in before
    if simulated or (not moving and not saved and _never_started(printed, status)):
        ending = Ending.UNMOVED
    failed = ending in (Ending.UNMOVED, Ending.CUT_OFF) and status in (0, 1, 2)
    explained = STOPPED.search(printed) or "KeyboardInterrupt" in printed
    said = last_words(printed) if failed and not explained else ""
    ink, place = saved or (None, None)
    return Report(ending, ink, place, counts_in(after), said)


def last_words(printed: str) -> str:
    """The driver's last message, which is usually its reason for stopping."""
    lines = [line.strip() for line in printed.splitlines() if "Plot Progress" not in line]
    return next(filter(None, reversed(lines)), "").rstrip(".")


def _ending(printed: str, saved: State | None, status: int | None, goes_home: bool) -> Ending:
    if NO_POWER.search(printed):
        return Ending.UNPOWERED
    if _POWER_CUT in printed:
        return Ending.POWER_CUT
    if re.search(_CABLE_LOST, printed) or "No resume data" in printed:
        return Ending.CUT_OFF
    if goes_home:
        if "Plot paused" in printed:
            return Ending.PAUSED if saved and saved.place else Ending.CUT_OFF
        return Ending.FINISHED if status == 0 or (status is None and saved) else Ending.CUT_OFF
    if saved is None:
        return Ending.CUT_OFF
    if saved.ink is not None:
        return Ending.PAUSED
    if status == 0 or "plot complete" in printed:
        return Ending.CLIPPED if "Warning (bounds)" in printed else Ending.FINISHED
    return Ending.CUT_OFF


def _ending_of_nextdraw_going_home(ending: Ending, printed: str) -> Ending:
    """It saves no place, since its board counts steps. After a power cut that count is 0."""
    if ending == Ending.FINISHED and not _MOVED.search(printed):
        return Ending.LOST
    is_paused = ending == Ending.CUT_OFF and "Plot paused" in printed
    return Ending.PAUSED if is_paused else ending


def _never_started(printed: str, status: int | None) -> bool:
    # The driver turns Ctrl-C into a pause before it connects, so a traceback comes earlier still.
    return NO_PLOTTER in printed or "KeyboardInterrupt" in printed or (status == -2 and not printed)


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
