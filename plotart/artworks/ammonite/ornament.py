"""Ribs and knobs: heights above the plain tube, by the position in a chamber."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.noise import noise

SHOULDER = 0.9  # how far across the whorl spikes stand


def ease(value: Floats, low: float, high: float) -> Floats:
    """From 0 at `low` smoothly to 1 at `high`."""
    share = np.clip((value - low) / (high - low), 0, 1)
    return np.asarray(share * share * (3 - 2 * share))


@dataclass(frozen=True)
class Ornament:
    ridges: float
    ribs: int
    forks: int
    fork_at: float  # how far across the whorl
    knobs: float
    rows: tuple[float, ...]  # of knobs, across the whorl
    spikes: float
    seed: int
    wear: float  # the share of the ribs' height that is lost where sutures show
    pitch: float  # from rib to rib, in whorl widths

    def spike_step(self) -> int:
        """Chambers from one spike to the next: one, unless their feet would touch."""
        return math.ceil(0.36 / (self.ribs * self.pitch))

    def knob_rows(self) -> Iterator[tuple[float, int, float, float]]:
        """Each row's way across, its ribs to a knob, a rib's width there, and a knob's radius."""
        girth = 0.05 + 0.03 * self.knobs
        for row in self.rows if self.knobs else ():
            stride = self.pitch * (0.5 + row / 2)
            yield row, math.ceil(2.5 * girth / stride), stride, girth

    def height(self, chamber: Floats, across: Floats, worn: Floats) -> Floats:
        """In whorl widths."""
        rib = chamber * self.ribs
        # No two ribs are quite alike.
        vigour = 0.75 + 0.5 * noise(0.9 * rib, 2.5 * across, self.seed)
        stout = self.ridges * vigour * min(0.25 * self.pitch, 0.06)
        forked = ease(across, self.fork_at - 0.12, self.fork_at + 0.16)
        fine = _crest(rib * self.forks + (self.forks - 1) / 2) * self.forks**-0.62
        height = stout * _crest(rib) * ((1 - forked) * (0.35 + 0.65 * ease(across, 0, 0.5)))
        height += stout * fine * forked

        for row, girth, away in self._knobs(rib, across):
            # The rib sinks on either side, so that the knob stands clear of it.
            height *= 1 - 0.6 * self.knobs**0.5 * ease(np.abs(across - row) / girth, 2.6, 0.8)
            height += 0.95 * girth * self.knobs**0.5 * ease(away**2, 1.35, -0.4)
        height *= 1 - self.wear * worn
        if self.spikes:
            aside = _nearest(rib, self.spike_step() * self.ribs) * self.pitch
            height += 0.035 * ease(np.hypot(aside, 0.6 * (across - SHOULDER)), 0.19, 0)
        striae = noise(5 * rib, 3 * across, self.seed + 1) - 0.5  # lines of growth
        return np.asarray(height + 0.016 * self.pitch * striae * (1 - worn))

    def polish(self, chamber: Floats, across: Floats) -> Floats:
        """From 1 on the top of a knob, which handling has rubbed bright, to 0 beside it."""
        tops = (ease(away, 0.75, 0.3) for *_, away in self._knobs(chamber * self.ribs, across))
        return sum(tops, np.zeros(1))

    def _knobs(self, rib: Floats, across: Floats) -> Iterator[tuple[float, float, Floats]]:
        """Each row's place and radius, and how many radii it is to the nearest knob."""
        for row, every, stride, girth in self.knob_rows():
            yield row, girth, np.hypot(_nearest(rib, every) * stride, across - row) / girth


def _nearest(rib: Floats, every: int) -> Floats:
    """How many ribs it is from the nearest of those that come this often."""
    return (rib + every / 2) % every - every / 2


def _crest(rib: Floats) -> Floats:
    """Round ribs at whole numbers, with broader troughs between."""
    return np.asarray((0.5 + 0.5 * np.cos(2 * np.pi * rib)) ** 1.5 - 0.3)
