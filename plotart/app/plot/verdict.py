"""What is certain after a run of the driver: where the carriage is, and how much ink is down."""

from enum import StrEnum

import numpy as np
import shapely

from plotart.app.plot.handover import Handover
from plotart.geometry.arrays import norm
from plotart.plotting.driver_report import Ending, Report
from plotart.plotting.models import Model

# What the driver has counted may still be waiting in the plotter.
QUEUED_IN_AXIDRAW = 30.0  # mm
QUEUED_IN_NEXTDRAW = 19  # moves: 16 wait, one is under way, and two may follow before it notices
# The driver counts motor steps, so its length of ink drifts from ours. These bound the drift.
DRIFT, DRIFT_A_MM, DRIFT_A_STROKE = 0.5, 0.001, 0.015
NEXTDRAW_DRIFT = 0.1  # and DRIFT_A_MM of the present stroke: it has the true length of the others
ON_TRACK = 0.04  # mm from a line, after rounding to steps


class Carriage(StrEnum):
    HOME = "home"
    PAUSED = "paused"  # where the driver's saved state says, or a NextDraw's own count of steps
    COUNTED = "counted"  # a NextDraw was cut off, but has gone on counting if it kept its power
    UNKNOWN = "unknown"

    @property
    def knows_the_way_home(self) -> bool:
        """It is away from home, and can be sent there unless someone has moved it."""
        return self in (Carriage.PAUSED, Carriage.COUNTED)


def carriage_after(ending: Ending, before: Carriage, machine: Model) -> Carriage:
    """Where the carriage is after a run that ended like this."""
    known = {Ending.FINISHED: Carriage.HOME, Ending.CLIPPED: Carriage.HOME}
    known |= {Ending.PAUSED: Carriage.PAUSED, Ending.UNMOVED: before}
    known |= {Ending.CUT_OFF: Carriage.COUNTED} if machine.plotter.is_nextdraw else {}
    return known.get(ending, Carriage.UNKNOWN)


class Track:
    """The carriage's whole way in one run, from home and back, with the pen up and down."""

    def __init__(self, handover: Handover) -> None:
        self.handover, self.paths, self.machine = handover, handover.paths, handover.machine
        home = self.machine.home(handover.page)
        self.points = np.vstack([home, self.paths.points, home])
        self.ink = np.cumsum([0, *self.paths.strides, 0])  # before each point
        self.moved = np.cumsum([0, *norm(np.diff(self.points, axis=0))])

    def ink_after(self, moved: float) -> float:
        """The mm of ink that are down once the carriage has moved this many."""
        return float(np.interp(moved, self.moved, self.ink))

    def certain_ink(self, report: Report, counted_before: float) -> float:
        """In mm of the pen's ink. `counted_before` is where the driver's own counts began."""
        if report.ending == Ending.FINISHED:
            return np.inf
        if report.ending == Ending.PAUSED and report.ink is not None:
            ink = self._paused_at(report.ink - counted_before, report.place)
        elif report.ending in (Ending.CUT_OFF, Ending.POWER_CUT) and len(report.counts) >= 2:
            # With its cable out the driver races on for a moment, so its last count may be false.
            moved, whole = (count - counted_before for count in report.counts[-2])
            ink = self._before_the_queue(moved - abs(whole - self.moved[-1]))
        else:
            return 0.0
        return self.handover.own_length(ink)

    def _paused_at(self, counted: float, place: tuple[float, float] | None) -> float:
        if self.machine.plotter.is_nextdraw:
            return self._begun(counted)
        return self._passing(counted, place) if place else min(counted, float(self.ink[-1]))

    def _before_the_queue(self, moved: float) -> float:
        if not self.machine.plotter.is_nextdraw:
            return self.ink_after(moved - QUEUED_IN_AXIDRAW)
        # Each segment is a move or more, unless it is too short for a step.
        last = int(np.searchsorted(self.moved, moved - DRIFT, "right")) - 1
        return float(self.ink[max(last - QUEUED_IN_NEXTDRAW, 0)])

    def _begun(self, counted: float) -> float:
        """The start of the segment that a NextDraw has counted last. It lifts in mid-move."""
        starts = self.ink[self.paths.offsets[:-1] + 1]
        in_stroke = counted - starts[starts < counted].max(initial=0)
        earlier = self.ink[self.ink < counted - NEXTDRAW_DRIFT - DRIFT_A_MM * in_stroke]
        return float(earlier.max(initial=0))

    def _passing(self, counted: float, place: tuple[float, float]) -> float:
        """The first spot, near an AxiDraw's count, where the track passes the carriage's place."""
        strokes = np.count_nonzero(self.ink[self.paths.offsets[:-1] + 1] <= counted)
        drift = DRIFT + DRIFT_A_MM * counted + DRIFT_A_STROKE * strokes
        near = np.flatnonzero(
            (self.ink[1:] >= counted - drift) & (self.ink[:-1] <= counted + drift)
        )
        moves = shapely.linestrings(np.stack([self.points[near], self.points[near + 1]], axis=1))
        carriage = shapely.Point(self.machine.on_page(np.array(place), self.handover.page))
        passing = np.flatnonzero(shapely.dwithin(moves, carriage, ON_TRACK))
        if not len(passing):
            return float(np.clip(counted - drift, 0, self.ink[-1]))
        first = passing[0]
        return self.ink_after(self.moved[near[first]] + moves[first].project(carriage))
