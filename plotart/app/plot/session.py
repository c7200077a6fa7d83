"""Plot: the state machine of one sheet. It asks nothing, and moves only when it is told to.

Call `need()`, show that to the user, and once they agree call `go_on()`.
"""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Any

from plotart.app.plot import resuming
from plotart.app.plot.pen_job import HAIR, PenJob
from plotart.app.plot.progress import PenProgress, Run, locked
from plotart.app.plot.reading import read_job
from plotart.app.plot.verdict import Carriage, Track, carriage_after
from plotart.disk import read_bytes, write_whole
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError
from plotart.files.plotsvg import Writer
from plotart.geometry.paths import Paths
from plotart.plotting.driver_process import DriverProcess
from plotart.plotting.driver_report import Ending, Report, read_report
from plotart.plotting.problems import Problem, problems


class Need(StrEnum):
    """What the user has to do, or agree to, next."""

    PUSH_HOME = "push home"  # by hand, since nobody knows where the carriage is
    SEND_HOME = "send home"
    FIT_PEN = "fit pen"
    RESUME = "resume"
    REFILL = "refill"
    FILE_PAUSE = "file pause"


class Plot:
    def __init__(self, file: Path, options: dict[str, Any], restart: bool = False) -> None:
        """Read the file and its progress. `options` are a Driver's. Nothing is written or moved."""
        self.folder = _folder_of(file)
        drawing = hashlib.sha256(read_bytes(file)).hexdigest()
        self.progress = progress = resuming.stored(self.folder, drawing, restart)
        self.driver = resuming.driver_for(progress, options, restart)
        progress.by_groups &= not restart
        self.job = read_job(file, progress.by_groups)
        self.pausing = threading.Event()
        self._process = DriverProcess(self.driver, self.folder, self.pausing)
        self._track = Track(Paths.empty(), self.driver, self.job.page)  # of the run under way
        self._skipped: set[int] = set()
        self._homes_itself = self.driver.plotter.is_nextdraw

        if progress.running:  # plotart itself was cut off
            self._judge(progress.running, self._report(progress.running))
        if progress.paused and progress.paused.plotter != self.driver.identity:
            progress.carriage, progress.paused = Carriage.UNKNOWN, None
        if restart:
            progress.pens = {}
        resuming.fit_to(progress, self.job, file, drawing, self.driver.turns(self.job.page))

    @staticmethod
    @contextmanager
    def opened(file: Path, options: dict[str, Any], restart: bool = False) -> Iterator[Plot]:
        """A Plot that can go on, and that no other can until this one is closed."""
        read_bytes(file)  # so that a misspelt name leaves no folder behind
        with locked(_folder_of(file)) as lock:
            plot = Plot(file, options, restart)
            plot._process.connect(lock)
            yield plot

    def problems(self) -> list[Problem]:
        return [*self.job.problems, *problems(self.job.drawing, self.driver)]

    @property
    def pen(self) -> PenJob | None:
        """The one whose turn it is."""
        return next(iter(self.coming()), None)

    def coming(self) -> list[PenJob]:
        return [pen for pen in self.waiting() if pen.number not in self._skipped]

    def waiting(self) -> list[PenJob]:
        return [pen for pen in self.job.pens if not self.progress.pens[pen.number].done]

    def drawn(self, pen: PenJob) -> float:
        """Millimetres of its ink, as of this moment if it is drawing."""
        run = self.progress.running
        if run and run.pen == pen.number and (moved := self._process.moved()):
            return run.start + self._track.ink_after(moved - (run.start - run.first))
        return self.progress.pens[pen.number].drawn

    def seconds_left(self, pen: PenJob) -> float:
        rest = Drawing(self.job.page, tuple(pen.stretch(self.drawn(pen), pen.length)))
        return sum(tally.seconds for tally in self.driver.tallies(rest).values())

    def need(self) -> Need | None:
        """None once there is nothing left to do."""
        pen, carriage = self.pen, self.progress.carriage
        if carriage == Carriage.UNKNOWN:
            return Need.SEND_HOME if self._homes_itself else Need.PUSH_HOME
        drawn, paused = self.drawn(pen) if pen else 0.0, self.progress.paused
        if paused and not (pen and drawn and paused.pen == pen.number):  # pens change at home
            return Need.SEND_HOME
        if pen is None or not drawn:
            return Need.FIT_PEN if pen else None
        if drawn in pen.pauses():
            return Need.FILE_PAUSE
        return Need.REFILL if drawn in pen.refills(self.driver.refill) else Need.RESUME

    def release(self) -> None:
        """Lift the pen and let go of the motors, so that the carriage can be pushed."""
        self.forget_place()
        self._process.release()

    def go_on(self) -> None:
        """Do what `need` says. If anything stops it, the progress is kept and an error says why."""
        need, pen = self.need(), self.pen
        if need == Need.PUSH_HOME:
            self._place(Carriage.HOME)
        elif need == Need.SEND_HOME:
            self.go_home()
        elif pen:
            self._draw(pen)

    def go_home(self) -> None:
        progress = self.progress
        if progress.carriage == Carriage.UNKNOWN and self._homes_itself:
            self._process.check()
            self._homes_itself = self._process.find_home()
            self._place(Carriage.HOME if self._homes_itself else Carriage.UNKNOWN)
        elif progress.paused:
            self._run(self._next_run(), self._state(progress.paused), "home")

    def skip(self) -> None:
        if self.pen:
            self._skipped.add(self.pen.number)

    def start_afresh(self) -> None:
        """Forget what the present pen has drawn."""
        if self.pen:
            self.progress.pens[self.pen.number].drawn = 0.0
            self.progress.save(self.folder)

    def forget_place(self) -> None:
        """For a carriage that has been moved since it paused."""
        self._place(Carriage.UNKNOWN)

    def _draw(self, pen: PenJob) -> None:
        start, paused = self.drawn(pen), self.progress.paused
        stops = [*pen.pauses(), *pen.refills(self.driver.refill), pen.length]
        end = min(stop for stop in stops if stop > start)
        run = replace(self._next_run(), pen=pen.number, first=start, start=start, end=end)
        if (
            self.driver.plotter.is_nextdraw
            and paused
            and (paused.pen, paused.end) == (run.pen, end)
        ):
            self._run(replace(run, first=paused.first), self._state(paused), "resume")
            return
        # axicli's own resume starts from a count that has drifted, and so leaves out some ink.
        self.go_home()
        layers = pen.stretch(start, end)
        source = self.folder / f"pen-{pen.number}.svg"
        write_whole({source: Writer(Drawing(self.job.page, tuple(layers))).svg(layers)})
        self._run(replace(run, state=self._next_run().state), source, "plot")

    def _run(self, run: Run, source: Path, mode: str) -> None:
        self._process.check()
        self._process.clear(self._state(run), keep=source)
        self._track = self._track_of(run)
        self.progress.running, self.progress.runs = run, self.progress.runs + 1
        self.progress.save(self.folder)
        report = self._process.run(source, self._state(run), mode)
        self._judge(run, report)
        self.progress.save(self.folder)
        if report.ending != Ending.FINISHED:
            raise PlotartError(report.reason)

    def _judge(self, run: Run, report: Report) -> None:
        progress = self.progress
        progress.running = None
        if report.ending != Ending.UNMOVED:
            progress.paused = run if report.ending == Ending.PAUSED else None
        progress.carriage = carriage_after(report.ending, progress.carriage)
        if run.pen is None or report.ending == Ending.UNMOVED:
            return
        pen, standing = self._pen_of(run), progress.pens.setdefault(run.pen, PenProgress(None))
        if pen is None:  # the file has changed, and `fit_to` must know that the sheet has ink
            standing.drawn = max(standing.drawn, HAIR)
            return
        end = pen.length if run.end is None else run.end
        drawn = run.start + self._track_of(run).certain_ink(report, run.start - run.first)
        standing.drawn = end if drawn > end - 10 * HAIR else drawn
        standing.done = standing.drawn == pen.length

    def _pen_of(self, run: Run) -> PenJob | None:
        """The pen that a run drew with, if the file still gives it the same ink."""
        for pen in self.job.pens:
            if pen.number == run.pen and self.progress.pens[pen.number].digest in (
                None,
                pen.digest,
            ):
                return pen
        return None

    def _track_of(self, run: Run) -> Track:
        pen = self._pen_of(run)
        layers = pen.stretch(run.start, pen.length if run.end is None else run.end) if pen else []
        return Track(Paths.join(layer.paths for layer in layers), self.driver, self.job.page)

    def _report(self, run: Run) -> Report:
        return read_report(self._state(run), None, goes_home=run.pen is None)

    def _next_run(self) -> Run:
        return Run(f"run-{self.progress.runs + 1}.svg", self.driver.identity)

    def _state(self, run: Run) -> Path:
        return self.folder / Path(run.state).name

    def _place(self, carriage: Carriage) -> None:
        self.progress.carriage, self.progress.paused = carriage, None
        self.progress.save(self.folder)


def _folder_of(file: Path) -> Path:
    file = file.resolve()  # two names for one file must share one lock
    return file.with_name(f"{file.name}.progress")
