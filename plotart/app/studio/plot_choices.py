"""What the studio's plot panel may offer at a prompt, and what each choice does."""

from collections.abc import Callable
from typing import Any

from plotart.app.plot import wording
from plotart.app.plot.session import HOMING, Need, Plot
from plotart.app.plot.verdict import Carriage
from plotart.errors import PlotartError


def choices(plot: Plot, is_released: bool, is_checked: bool) -> dict[str, str]:
    """The ways to go on, each with the words for its button."""
    need, offered = plot.need(), {}
    if need == Need.PUSH_HOME and not is_released:
        offered["release"] = "Let go of the carriage"
    elif need and need != Need.PUSH_HOME and not is_checked:
        return {"up": "Try the plotter again"}
    elif need == Need.FIT_PEN and plot.pen:
        offered["go"] = f"Plot pen {plot.pen.whole.title}"
    elif need:
        offered["go"] = wording.ACTIONS[need].capitalize()
    if need not in (None, *HOMING, Need.FIT_PEN):
        offered["afresh"] = "Start this pen afresh"
    if plot.progress.carriage.knows_the_way_home:
        offered["moved"] = "The carriage was moved"
    if need not in (None, *HOMING):
        offered["skip"] = "Skip this pen"
    return offered


def controls(plot: Plot, is_sound: bool) -> list[str]:
    """Those of the panel's standing controls that work now. `is_sound` is preflight's verdict."""
    need, progress = plot.need(), plot.progress
    allowed = {
        "up": True,
        "down": need != Need.PUSH_HOME,  # it would be dragged
        "release": True,
        "home": need != Need.PUSH_HOME and progress.carriage != Carriage.HOME,
        "outline": is_sound and progress.carriage != Carriage.UNKNOWN,
        "origin": not progress.has_begun,
        "again": progress.has_begun,
    }
    return [name for name, is_allowed in allowed.items() if is_allowed]


def act(plot: Plot, choice: str, given: dict[str, Any]) -> None:
    """`given` is the request, which may have a `value` and a `pen`."""
    value = str(given.get("value") or "").strip() or None

    def again() -> None:
        pens = [pen for pen in plot.job.pens if str(pen.number) == str(given.get("pen"))]
        if not pens:
            raise PlotartError("there is no such pen")
        plot.again(pens[0], value)

    acts: dict[str, Callable[[], None]] = {
        "go": plot.go_on,
        "afresh": lambda: plot.again(plot.pen) if plot.pen else None,
        "moved": plot.forget_place,
        "skip": plot.skip,
        "restart": plot.next_copy,
        "up": lambda: plot.raise_pen(value),
        "down": lambda: plot.lower_pen(value),
        "release": plot.release,
        "home": plot.go_home,
        "outline": plot.outline,
        "origin": lambda: plot.move_origin(value or "0,0"),
        "again": again,
    }
    acts[choice]()
