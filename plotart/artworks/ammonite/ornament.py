"""Ribs and knobs: heights above the plain tube, by the position in a chamber."""

import math
from dataclasses import dataclass

import numpy as np

from plotart.geometry.arrays import Floats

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
    wear: float  # the share of the ribs' height that is lost where sutures show
    pitch: float  # from rib to rib, in whorl widths

    def spike_step(self) -> int:
        """Chambers from one spike to the next: one, unless their feet would touch."""
        return math.ceil(0.36 / (self.ribs * self.pitch))

    def height(self, chamber: Floats, across: Floats, worn: Floats) -> Floats:
        """In whorl widths."""
        rib = chamber * self.ribs
        # No two ribs are quite alike.
        vigour = 1 + 0.12 * np.sin(2.4 * rib) * np.sin(0.37 * rib)
        stout = self.ridges * vigour * min(0.25 * self.pitch, 0.06)
        forked = ease(across, self.fork_at - 0.12, self.fork_at + 0.16)
        fine = _crest(rib * self.forks + (self.forks - 1) / 2) * self.forks**-0.75
        height = stout * _crest(rib) * ((1 - forked) * (0.35 + 0.65 * ease(across, 0, 0.5)))
        height += stout * fine * forked

        for row in self.rows if self.knobs else ():
            stride = self.pitch * (0.5 + row / 2)  # from rib to rib in this row
            girth = 0.05 + 0.04 * self.knobs
            aside = _nearest(rib, math.ceil(2.5 * girth / stride)) * stride
            knob = ease(np.hypot(aside, across - row) / girth, 1.25, -0.15)
            height += 0.75 * girth * self.knobs * knob
        height *= 1 - self.wear * worn
        if self.spikes:
            aside = _nearest(rib, self.spike_step() * self.ribs) * self.pitch
            height += 0.03 * ease(np.hypot(aside, 0.7 * (across - SHOULDER)), 0.17, 0)
        return np.asarray(height)


def _nearest(rib: Floats, every: int) -> Floats:
    """How many ribs it is from the nearest of those that come this often."""
    return (rib + every / 2) % every - every / 2


def _crest(rib: Floats) -> Floats:
    """Round ribs at whole numbers, with broader troughs between."""
    return np.asarray((0.5 + 0.5 * np.cos(2 * np.pi * rib)) ** 1.5 - 0.3)
