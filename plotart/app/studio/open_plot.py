"""OpenPlot: a Plot, driven by clicks. It goes on in a thread, whatever becomes of the page."""

import re
import secrets
import threading
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

from plotart.app.plot import wording
from plotart.app.plot.pen_job import PenJob
from plotart.app.plot.session import HOMING, Need, Plot
from plotart.app.plot.verdict import Carriage
from plotart.app.studio import plot_choices
from plotart.app.studio.packing import packed
from plotart.app.studio.plot_files import mind_other_plots
from plotart.disk import read_bytes
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError

STRIDE = 2.0  # mm between the points that the page gets, which shows progress point by point


class OpenPlot:
    def __init__(self, file: Path) -> None:
        """Read and check the file, and hold it. The machine is that of the user's config file."""
        self.file, self.identity = file, secrets.token_hex(8)
        with ExitStack() as stack:
            self.plot = plot = stack.enter_context(Plot.opened(file, {}))
            mind_other_plots(plot, file.parent)
            self._problems = plot.problems()
            self._shown = {pen: pen.paths.subdivided(STRIDE) for pen in plot.job.pens}
            self._along = {pen: np.cumsum(paths.strides) for pen, paths in self._shown.items()}
            self._worker = threading.Thread()
            self._is_released = False  # whether the motors have let go
            self._is_checked = False  # whether the plotter has answered, and raised its pen
            self._ticket: str | None = None  # None while it is doing what was asked
            if self._is_sound and plot.need() not in (None, Need.PUSH_HOME):
                self._do("up", {})
            else:
                self._prompt("")
            self._closing = stack.pop_all()

    @property
    def is_busy(self) -> bool:
        return self._ticket is None

    @property
    def is_under_way(self) -> bool:
        """Whether there is a sheet on the plotter that has some of its ink."""
        return self.is_busy or (self.plot.progress.has_begun and not self._said["ending"])

    def allows(self, choice: Any, ticket: Any) -> bool:
        """Each prompt has a ticket for one click, so a late or doubled click does nothing."""
        offered = [*self._said["choices"], *self._said["controls"]]
        return not self.is_busy and ticket == self._ticket and choice in offered

    def start(self, choice: str, given: dict[str, Any]) -> None:
        """Begin what an allowed click asks for."""
        self._ticket = None
        self._is_drawing = choice == "go" and self.plot.need() not in HOMING
        # Only the button on the plotter stops its search for home.
        is_moving = choice in ("go", "home", "outline")
        self._can_pause = is_moving and self.plot.progress.carriage != Carriage.UNKNOWN
        self.plot.pausing.clear()
        self._worker = threading.Thread(target=self._do, args=[choice, given])
        self._worker.start()

    def pause(self) -> None:
        self.plot.pausing.set()

    def close(self) -> None:
        """Pause, wait until the pen is up and its place is saved, and let go of the file."""
        self.pause()
        if self._worker.is_alive():
            self._worker.join()
        self._closing.close()

    def lines(self) -> bytes:
        """The drawing as the driver will see it, for the page."""
        paper = re.search(rb"<svg[^>]*background-color:(#[0-9a-f]{6})", read_bytes(self.file))
        sheet = Drawing(self.plot.job.page, paper=paper[1].decode() if paper else None)
        return packed(
            sheet, [pen.whole.with_paths(paths) for pen, paths in self._shown.items()], {}
        )

    def status(self) -> dict[str, Any]:
        ticket = self._ticket  # first, so that it is never newer than the words that go with it
        return self._said | {
            "identity": self.identity,
            "file": f"{self.file.parent.name}/{self.file.name}",
            "plotter": self.plot.driver.plotter.name,
            "underWay": self.is_under_way,
            "pens": [self._standing(pen) for pen in self.plot.job.pens],
            "ticket": ticket,
            "drawing": ticket is None and self._is_drawing,
            "canPause": ticket is None and self._can_pause,
            "pausing": ticket is None and self.plot.pausing.is_set(),
        }

    def _standing(self, pen: PenJob) -> dict[str, Any]:
        drawn, (drawn_then, seconds_then) = self.plot.drawn(pen), self._left[pen]
        return {
            "number": pen.number,
            "name": pen.layers[0].pen.name,
            "color": pen.layers[0].pen.color,
            "width": pen.layers[0].pen.width,
            "share": drawn / pen.length if pen.length else 1.0,
            "points": int(np.searchsorted(self._along[pen], drawn + 1e-3)) if drawn else 0,
            # Timing the rest again at each look would take the processor from the driver.
            "seconds": seconds_then * (pen.length - drawn) / (pen.length - drawn_then or 1),
        }

    def _do(self, choice: str, given: dict[str, Any]) -> None:
        plot, trouble = self.plot, "something went wrong; the studio's terminal says what"
        try:
            plot_choices.act(plot, choice, given)
            self._is_checked |= choice in ("up", "release")
            trouble = ""
        except PlotartError as error:
            was_asked = plot.pausing.is_set() and plot.progress.carriage != Carriage.UNKNOWN
            trouble = "" if was_asked else str(error)
        finally:
            # Even if that failed: a plotter that is switched off can be pushed by hand.
            self._is_released = choice == "release"
            if choice == "origin":
                self._problems = plot.problems()
            self._prompt(trouble)

    @property
    def _is_sound(self) -> bool:
        return not any(problem.fatal for problem in self._problems)

    def _prompt(self, trouble: str) -> None:
        plot, need = self.plot, self.plot.need()
        self._left = {pen: (plot.drawn(pen), plot.seconds_left(pen)) for pen in plot.job.pens}
        choices = plot_choices.choices(plot, self._is_released, self._is_checked)
        choices = choices if self._is_sound else {}
        if plot.progress.has_begun:
            choices["restart"] = "Start on a new sheet" if plot.waiting() else "Plot the next copy"
        is_waiting = "up" in choices  # for the plotter to answer
        self._said: dict[str, Any] = {
            "pen": plot.pen.number if plot.pen and need not in HOMING else None,
            "ending": "" if need else wording.heading(plot),
            "instruction": wording.instruction(plot, need) if need and not is_waiting else "",
            "trouble": trouble,
            "doubtAboutSkipping": wording.doubt_about_skipping(plot),
            "choices": choices | {"close": "Close"},
            "controls": plot_choices.controls(plot, self._is_sound),
            "heights": plot.driver.heights(),
            "origin": plot.driver.corner,
            "home": plot.driver.home(plot.job.page),
            "placing": wording.placing(plot),
            "problems": [problem._asdict() for problem in self._problems],
        }
        self._is_drawing = self._can_pause = False
        self._ticket = secrets.token_hex(8)
