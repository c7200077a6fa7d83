"""Ribs and knobs: heights above the plain tube, by the position in a chamber."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from plotart.geometry.arrays import Floats, ease
from plotart.geometry.noise import noise

# Lengths and heights are in whorl widths. A pair is the span over which a thing eases in.


class Ribs:
    HEIGHT, TALLEST = 0.25, 0.06  # as a share of their pitch, and at most
    LEAST_VIGOUR, VIGOUR_GRAIN = 0.75, (0.9, 2.5)  # no two are alike: noise by rib, and across
    AT_SEAM, ON_FLANK = 0.35, 0.65  # the share of their height at the inner edge, and the rest
    BEFORE_FORK, AFTER_FORK = 0.12, 0.16  # the way across, over which one becomes several
    FORK_THINNING = -0.62  # the power of their number by which forks are lower
    ROUNDNESS, TROUGH = 1.5, 0.3  # a higher power narrows the crest; the share below the tube
    STRIAE = 0.016  # lines of growth, as a share of the pitch


class Knobs:
    RADIUS, RADIUS_GAIN = 0.05, 0.03  # the second is times --knobs
    APART = 2.5  # radii, at least
    HEIGHT, DOME = 0.95, (1.35, -0.4)  # in radii; and in squared radii from the middle
    SINKING, SINKS = 0.6, (2.6, 0.8)  # the share that the rib loses, and radii from the row
    POLISHED = (0.75, 0.3)  # radii from the middle


class SpikeFeet:
    APART = 0.36
    HEIGHT, MOUND, STRETCH = 0.035, (0.19, 0), 0.6  # the mound is longer across the whorl


SHOULDER = 0.9  # how far across the whorl spikes stand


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
        return math.ceil(SpikeFeet.APART / (self.ribs * self.pitch))

    def knob_rows(self) -> Iterator[tuple[float, int, float, float]]:
        """Each row's way across, its ribs to a knob, a rib's width there, and a knob's radius."""
        girth = Knobs.RADIUS + Knobs.RADIUS_GAIN * self.knobs
        for row in self.rows if self.knobs else ():
            stride = self.pitch * (0.5 + row / 2)
            yield row, math.ceil(Knobs.APART * girth / stride), stride, girth

    def height(self, chamber: Floats, across: Floats, worn: Floats) -> Floats:
        """In whorl widths."""
        rib = chamber * self.ribs
        height = self._ribs(rib, across)
        for row, girth, away in self._knobs(rib, across):
            # The rib sinks on either side, so that the knob stands clear of it.
            beside = ease(np.abs(across - row) / girth, *Knobs.SINKS)
            height *= 1 - Knobs.SINKING * self.knobs**0.5 * beside
            height += Knobs.HEIGHT * girth * self.knobs**0.5 * ease(away**2, *Knobs.DOME)
        height *= 1 - self.wear * worn
        if self.spikes:
            aside = _nearest(rib, self.spike_step() * self.ribs) * self.pitch
            away = np.hypot(aside, SpikeFeet.STRETCH * (across - SHOULDER))
            height += SpikeFeet.HEIGHT * ease(away, *SpikeFeet.MOUND)
        striae = noise(5 * rib, 3 * across, self.seed + 1) - 0.5
        return np.asarray(height + Ribs.STRIAE * self.pitch * striae * (1 - worn))

    def _ribs(self, rib: Floats, across: Floats) -> Floats:
        by_rib, by_way = Ribs.VIGOUR_GRAIN
        vigour = Ribs.LEAST_VIGOUR + 0.5 * noise(by_rib * rib, by_way * across, self.seed)
        stout = self.ridges * vigour * min(Ribs.HEIGHT * self.pitch, Ribs.TALLEST)
        forked = ease(across, self.fork_at - Ribs.BEFORE_FORK, self.fork_at + Ribs.AFTER_FORK)
        fine = _crest(rib * self.forks + (self.forks - 1) / 2) * self.forks**Ribs.FORK_THINNING
        rising = Ribs.AT_SEAM + Ribs.ON_FLANK * ease(across, 0, 0.5)
        return np.asarray(stout * _crest(rib) * ((1 - forked) * rising) + stout * fine * forked)

    def polish(self, chamber: Floats, across: Floats) -> Floats:
        """From 1 on the top of a knob, which handling has rubbed bright, to 0 beside it."""
        tops = (
            ease(away, *Knobs.POLISHED) for *_, away in self._knobs(chamber * self.ribs, across)
        )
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
    return np.asarray((0.5 + 0.5 * np.cos(2 * np.pi * rib)) ** Ribs.ROUNDNESS - Ribs.TROUGH)
