"""Runner: all that moves the carriage. Each move is noted on disk before it, and judged after."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from plotart.app.plot.handover import Handover
from plotart.app.plot.pen_job import HAIR, PenJob
from plotart.app.plot.progress import PenProgress, Progress, Run
from plotart.app.plot.reading import Job
from plotart.app.plot.verdict import Carriage, Track, carriage_after
from plotart.disk import write_whole
from plotart.errors import PlotartError
from plotart.geometry.paths import Paths
from plotart.plotting.driver import Driver
from plotart.plotting.driver_process import DriverProcess
from plotart.plotting.driver_report import Ending, Report, read_report


class Runner:
    def __init__(self, job: Job, progress: Progress, process: DriverProcess) -> None:
        """Takes up what an earlier run left. Nothing is written or moved."""
        self.job, self.progress, self.process = job, progress, process
        self.folder = process.folder
        self.homes_itself = self.driver.plotter.is_nextdraw
        self._track: Track | None = None  # of the run under way
        if run := progress.running:  # plotart itself was cut off
            report = read_report(self._state(run), None, self.driver, goes_home=run.pen is None)
            self._judge(run, report, Track(self._handover(run)))
        if progress.paused and progress.paused.plotter != self.driver.identity:
            progress.carriage, progress.paused = Carriage.UNKNOWN, None

    @property
    def driver(self) -> Driver:
        return self.process.driver

    def drawn_so_far(self, pen: PenJob) -> float | None:
        """Millimetres of its ink, if it is drawing at this moment."""
        run, track = self.progress.running, self._track
        if run and track and run.pen == pen.number and (moved := self.process.moved()):
            return run.start + track.ink_after(moved)
        return None

    def place(self, carriage: Carriage) -> None:
        self.progress.carriage, self.progress.paused = carriage, None
        self.progress.save(self.folder)

    def go_home(self) -> None:
        """If a NextDraw turns out not to know the way, its carriage's place becomes unknown."""
        paused = self.progress.paused
        if self.progress.carriage == Carriage.UNKNOWN and self.homes_itself:
            self.process.check()
            self.homes_itself = self.process.find_home()
            self.place(Carriage.HOME if self.homes_itself else Carriage.UNKNOWN)
        elif paused:
            run = self._next_run()
            no_ink = self._handover(run)
            is_nextdraw = self.driver.plotter.is_nextdraw
            source = self._written("home.svg", no_ink) if is_nextdraw else self._state(paused)
            self._run(run, no_ink, source, "home")

    def draw(self, pen: PenJob, start: float, end: float) -> None:
        """Draw from one place in a pen's ink to another, if the carriage can be got home first."""
        # The drivers' own ways to resume start from a count that is too high, and leave out ink.
        self.go_home()
        if self.progress.carriage == Carriage.HOME:
            run = replace(self._next_run(), pen=pen.number, first=start, start=start, end=end)
            ink = self._handover(run)
            self._run(run, ink, self._written(f"pen-{pen.number}.svg", ink), "plot")

    def outline(self) -> None:
        """Go round the ink's bounds with the pen up, if the carriage can be got home first."""
        self.go_home()
        if self.progress.carriage != Carriage.HOME:
            return
        ink = Paths.join(pen.paths for pen in self.job.pens)
        places = self.driver.on_plotter(ink.points, self.job.page).round(2)
        # Even a plot that --force lets through must not drive the carriage into its stops.
        near, far = np.clip([places.min(axis=0), places.max(axis=0)], 0, self.driver.plotter.travel)
        (x, y), (long, wide) = near, far - near
        self.process.check()
        self.place(Carriage.UNKNOWN)  # a walk saves no place
        for index, distance in enumerate((x, y, long, wide, -long, -wide, -x, -y)):
            if self.process.pausing.is_set():
                raise PlotartError("the outline was stopped")
            if distance:
                self.process.walk("across" if index % 2 else "along", distance)
        self.process.check()
        self.place(Carriage.HOME)

    def _run(self, run: Run, handover: Handover, source: Path, mode: str) -> None:
        self.process.check()
        self.process.clear(self._state(run), keep=source)
        self._track = track = Track(handover)
        self.progress.running, self.progress.runs = run, self.progress.runs + 1
        self.progress.save(self.folder)
        report = self.process.run(source, self._state(run), mode)
        self._judge(run, report, track)
        self.progress.save(self.folder)
        if report.ending not in (Ending.FINISHED, Ending.LOST):
            raise PlotartError(report.reason)

    def _judge(self, run: Run, report: Report, track: Track) -> None:
        progress = self.progress
        progress.running = None
        progress.carriage = carriage_after(report.ending, progress.carriage, self.driver)
        if report.ending != Ending.UNMOVED:
            progress.paused = run if progress.carriage.knows_the_way_home else None
        if run.pen is None or report.ending == Ending.UNMOVED:
            return
        pen, standing = self._pen_of(run), progress.pens.setdefault(run.pen, PenProgress(None))
        if pen is None:  # the file has changed, and `fit_to` must know that the sheet has ink
            standing.drawn = max(standing.drawn, HAIR)
            return
        end = pen.length if run.end is None else run.end
        drawn = run.start + track.certain_ink(report, run.start - run.first)
        standing.drawn = end if drawn > end - 10 * HAIR else drawn
        standing.done = standing.drawn == pen.length

    def _pen_of(self, run: Run) -> PenJob | None:
        """The pen that a run drew with, if the file still gives it the same ink."""
        pen = next((pen for pen in self.job.pens if pen.number == run.pen), None)
        return pen if pen and self.progress.pens[pen.number].digest in (None, pen.digest) else None

    def _handover(self, run: Run) -> Handover:
        pen = self._pen_of(run)
        layers = pen.stretch(run.start, pen.length if run.end is None else run.end) if pen else []
        return Handover(layers, self.driver, self.job.page, run.is_cut)

    def _written(self, name: str, handover: Handover) -> Path:
        write_whole({self.folder / name: handover.svg()})
        return self.folder / name

    def _next_run(self) -> Run:
        return Run(f"run-{self.progress.runs + 1}.svg", self.driver.identity, is_cut=True)

    def _state(self, run: Run) -> Path:
        return self.folder / Path(run.state).name
