"""Plot: the state machine of one sheet. It asks nothing, and moves only when it is told to.

Call `need()`, show that to the user, and once they agree call `go_on()`. Its other methods are
what they may do in between.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import Any

from plotart.app.plot import resuming
from plotart.app.plot.lock import locked
from plotart.app.plot.pen_job import PenJob
from plotart.app.plot.progress import PenProgress
from plotart.app.plot.reading import read_job
from plotart.app.plot.runner import Runner
from plotart.app.plot.verdict import Carriage
from plotart.disk import read_bytes
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError
from plotart.geometry.paths import Paths
from plotart.plotting.driver import Driver
from plotart.plotting.driver_process import DriverProcess
from plotart.plotting.motion import tally, travel
from plotart.plotting.problems import Problem, problems
from plotart.settings import Number

NEAR_ENOUGH = 2.0  # mm of ink, in finding where a pen was some minutes ago
LAST = Number("", 0.01, 6000)
LAST.name = "last"


class Need(StrEnum):
    """What the user has to do, or agree to, next."""

    PUSH_HOME = "push home"  # by hand, since nobody knows where the carriage is
    SEND_HOME = "send home"
    FIT_PEN = "fit pen"
    RESUME = "resume"
    REFILL = "refill"
    FILE_PAUSE = "file pause"


HOMING = (Need.PUSH_HOME, Need.SEND_HOME)


class Plot:
    def __init__(
        self, file: Path, options: dict[str, Any], restart: bool = False, next_copy: bool = False
    ) -> None:
        """Read the file and its progress. Nothing is written or moved.

        `options` are a Driver's. With `next_copy`, a sheet that is finished gives way to a new one.
        """
        self.folder = _folder_of(file)
        drawing = hashlib.sha256(read_bytes(file)).hexdigest()
        self.progress = progress = resuming.stored(self.folder, drawing, restart)
        driver = resuming.driver_for(progress, options, restart)
        progress.by_groups &= not restart
        self.job = read_job(file, progress.by_groups)
        self._process = DriverProcess(driver, self.folder)
        self._runner = Runner(self.job, progress, self._process)
        self.pausing = self._process.pausing
        self.is_lowered = False  # whether the user has left the pen down
        self._skipped: set[int] = set()
        self._urgent: PenJob | None = None  # it goes before the others

        if restart:
            progress.pens = {}
        resuming.fit_to(progress, self.job, file, drawing)
        if next_copy and not self.waiting():
            self.next_copy()
        resuming.keep_in_place(progress, driver, self.job.page)

    @staticmethod
    @contextmanager
    def opened(
        file: Path, options: dict[str, Any], restart: bool = False, next_copy: bool = False
    ) -> Iterator[Plot]:
        """A Plot that can go on, and that no other can until this one is closed."""
        read_bytes(file)  # so that a misspelt name leaves no folder behind
        with locked(_folder_of(file)) as lock:
            plot = Plot(file, options, restart, next_copy)
            plot._process.connect(lock)
            try:
                yield plot
            finally:
                if plot.is_lowered:  # it would blot
                    with suppress(PlotartError):
                        plot.raise_pen()

    @property
    def driver(self) -> Driver:
        return self._process.driver

    def problems(self) -> list[Problem]:
        return [*self.job.problems, *problems(self.job.drawing, self.driver)]

    @property
    def pen(self) -> PenJob | None:
        """The one whose turn it is."""
        return next(iter(self.coming()), None)

    def coming(self) -> list[PenJob]:
        pens = [pen for pen in self.waiting() if pen.number not in self._skipped]
        return sorted(pens, key=lambda pen: pen is not self._urgent)

    def waiting(self) -> list[PenJob]:
        return [pen for pen in self.job.pens if not self.progress.pens[pen.number].done]

    def drawn(self, pen: PenJob) -> float:
        """Millimetres of its ink, as of this moment if it is drawing."""
        return self._runner.drawn_so_far(pen) or self.progress.pens[pen.number].drawn

    def seconds_left(self, pen: PenJob) -> float:
        rest = Drawing(self.job.page, tuple(pen.stretch(self.drawn(pen), pen.length)))
        return sum(one.seconds for one in self.driver.tallies(rest).values())

    def need(self) -> Need | None:
        """None once there is nothing left to do."""
        pen, carriage = self.pen, self.progress.carriage
        if carriage == Carriage.UNKNOWN:
            return Need.SEND_HOME if self._runner.homes_itself else Need.PUSH_HOME
        drawn, paused = self.drawn(pen) if pen else 0.0, self.progress.paused
        is_resuming = paused and pen and drawn and paused.pen == pen.number
        if paused and not (is_resuming and carriage == Carriage.PAUSED):  # pens change at home
            return Need.SEND_HOME
        if pen is None or not drawn:
            return Need.FIT_PEN if pen else None
        if drawn in pen.pauses():
            return Need.FILE_PAUSE
        return Need.REFILL if drawn in pen.refills(self.driver.refill) else Need.RESUME

    def go_on(self) -> None:
        """Do what `need` says. If anything stops it, the progress is kept and an error says why."""
        need, pen = self.need(), self.pen
        if need == Need.PUSH_HOME:
            self._runner.place(Carriage.HOME)
        elif need == Need.SEND_HOME:
            self.go_home()
        elif pen:
            start = self.drawn(pen)
            stops = [*pen.pauses(), *pen.refills(self.driver.refill), pen.length]
            self._runner.draw(pen, start, min(stop for stop in stops if stop > start))
            self.is_lowered = False

    # The pen and the carriage

    def raise_pen(self, height: str | None = None) -> None:
        """This also checks the cable and the power. A height is kept for the rest of the plot."""
        self._set("pen_pos_up", height)
        self._process.check()
        self.is_lowered = False

    def lower_pen(self, height: str | None = None) -> None:
        self._set("pen_pos_down", height)
        self.is_lowered = True
        self._process.lower()

    def release(self) -> None:
        """Lift the pen and let go of the motors, so that the carriage can be pushed."""
        self.forget_place()
        self._process.release()

    def forget_place(self) -> None:
        """For a carriage that has been moved since it paused."""
        self._runner.place(Carriage.UNKNOWN)

    def go_home(self) -> None:
        self._runner.go_home()

    def outline(self) -> None:
        """Go round the ink's bounds with the pen up, and come home."""
        self._runner.outline()

    # The sheet

    def move_origin(self, origin: str) -> None:
        self._set("origin", origin)

    def skip(self) -> None:
        if self.pen:
            self._skipped.add(self.pen.number)

    def again(self, pen: PenJob, minutes: str | None = None) -> None:
        """Forget what a pen has drawn, or only its last so many minutes, and give it its turn."""
        standing = self.progress.pens[pen.number]
        end, start, late = standing.drawn, 0.0, standing.drawn
        seconds = 60 * LAST.read(minutes) if minutes else None
        while seconds and late - start > NEAR_ENOUGH:
            middle = (start + late) / 2
            is_early_enough = self._seconds_on_paper(pen, middle, end) >= seconds
            start, late = (middle, late) if is_early_enough else (start, middle)
        standing.drawn, standing.done = start, False
        self._skipped.discard(pen.number)
        self._urgent = pen

    def next_copy(self) -> None:
        """Start on a new sheet, with the same settings."""
        self.progress.pens = {pen.number: PenProgress(pen.digest) for pen in self.job.pens}
        self._skipped.clear()
        self._urgent = None

    def _set(self, name: str, value: str | None) -> None:
        if not value:
            return
        settings = self.progress.settings | {name: value}
        driver = Driver(**settings, driver_config=self.driver.driver_config)
        resuming.keep_in_place(self.progress, driver, self.job.page)
        self.progress.settings, self._process.driver = settings, driver
        self.progress.save(self.folder)

    def _seconds_on_paper(self, pen: PenJob, start: float, end: float) -> float:
        """From one place in a pen's ink to another, without the ways from home and back."""
        seconds = 0.0
        for layer in pen.stretch(start, end):
            motion = self.driver.motion(layer, self.job.page)
            ways = Paths.even(travel(layer.paths, motion.home)[[0, -1]])
            seconds += tally(layer.paths, motion).seconds - motion.up.seconds(ways)
        return seconds


def _folder_of(file: Path) -> Path:
    file = file.resolve()  # two names for one file must share one lock
    return file.with_name(f"{file.name}.progress")
