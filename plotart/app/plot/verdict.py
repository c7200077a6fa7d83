"""What is certain after a run of the driver: where the carriage is, and how much ink is down."""

from enum import StrEnum

import numpy as np
import shapely

from plotart.drawing.page import Page
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.paths import Paths
from plotart.plotting.driver_report import Ending, Report
from plotart.plotting.models import Model

# Moves that the driver has counted may still be waiting in the plotter, in mm.
QUEUED_IN_AXIDRAW, QUEUED_IN_NEXTDRAW = 30.0, 200.0
# The driver counts motor steps, so its length of ink drifts from ours. These bound the drift.
DRIFT, DRIFT_A_MM, DRIFT_A_STROKE = 0.5, 0.001, 0.015
ON_TRACK = 0.04  # mm from a line, after rounding to steps


class Carriage(StrEnum):
    HOME = "home"
    PAUSED = "paused"  # where the driver's saved state says
    UNKNOWN = "unknown"


def carriage_after(ending: Ending, before: Carriage) -> Carriage:
    """Where the carriage is after a run that ended like this."""
    known = {Ending.FINISHED: Carriage.HOME, Ending.CLIPPED: Carriage.HOME}
    known |= {Ending.PAUSED: Carriage.PAUSED, Ending.UNMOVED: before}
    return known.get(ending, Carriage.UNKNOWN)


class Track:
    """The carriage's whole way in one run, from home and back, with the pen up and down."""

    def __init__(self, paths: Paths, machine: Model, page: Page | None) -> None:
        self.paths, self.machine, self.page = paths, machine, page
        home = machine.home(page)
        self.points = np.vstack([home, paths.points, home])
        self.ink = np.cumsum([0, *paths.strides, 0])  # before each point
        self.moved = np.cumsum([0, *norm(np.diff(self.points, axis=0))])

    def ink_after(self, moved: float) -> float:
        """The mm of ink that are down once the carriage has moved this many."""
        return float(np.interp(moved, self.moved, self.ink))

    def certain_ink(self, report: Report, counted_before: float) -> float:
        """In mm. `counted_before` is where the driver's own counts began, if it was resuming."""
        if report.ending == Ending.FINISHED:
            return float(self.ink[-1])
        if report.ending == Ending.PAUSED and report.ink is not None:
            return self._paused_at(report.ink - counted_before, report.place)
        if report.ending != Ending.CUT_OFF or len(report.counts) < 2:
            return 0.0
        # Once its cable is out the driver races on for a moment, so its last count may be false.
        moved, whole = (count - counted_before for count in report.counts[-2])
        queued = QUEUED_IN_NEXTDRAW if self.machine.plotter.is_nextdraw else QUEUED_IN_AXIDRAW
        return self.ink_after(moved - abs(whole - self.moved[-1]) - queued)

    def _paused_at(self, counted: float, place: tuple[float, float] | None) -> float:
        """The first spot, near the driver's count, where the track passes the carriage's place."""
        if place is None:  # a NextDraw saves none, but counts true lengths
            return float(np.clip(counted, 0, self.ink[-1]))
        strokes = np.count_nonzero(self.ink[self.paths.offsets[:-1] + 1] <= counted)
        drift = DRIFT + DRIFT_A_MM * counted + DRIFT_A_STROKE * strokes
        near = np.flatnonzero(
            (self.ink[1:] >= counted - drift) & (self.ink[:-1] <= counted + drift)
        )
        moves = shapely.linestrings(np.stack([self.points[near], self.points[near + 1]], axis=1))
        carriage = shapely.Point(self._on_page(place))
        passing = np.flatnonzero(shapely.dwithin(moves, carriage, ON_TRACK))
        if not len(passing):
            return float(np.clip(counted - drift, 0, self.ink[-1]))
        first = passing[0]
        return self.ink_after(self.moved[near[first]] + moves[first].project(carriage))

    def _on_page(self, place: tuple[float, float]) -> Floats:
        along, across = place
        if self.page and self.machine.turns(self.page):
            return np.array([self.page.width - across, along])
        return np.array(place)
