"""Mixing inks: the colour that lines of several pens give from afar, and the way back.

A pen's coverage is the share of the paper that it inks. Colours mix as their sRGB numbers, not as
amounts of light: light spreads sideways in paper, which darkens fine lines by about that much.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from plotart.drawing.color import lab, light_to_dark, rgb
from plotart.drawing.picture import multiplies
from plotart.geometry.arrays import Floats

# An error of lightness spoils a picture more than one of hue does.
LAB_WEIGHTS = np.array([1.6, 1.0, 1.0])
INK_COST = 7.0  # the squared colour difference that is worth one more coat of ink
STEPS = 24  # of the search; more change no coverage that shows
FIRST_DAMPING = 2000.0  # in squared colour difference a squared coat
NUDGE = 1e-4  # of a channel, to find the slope of CIELAB
EASING, BRAKING = 0.4, 4.0  # of the damping, after a step that helps and one that does not


class InkSets(NamedTuple):
    """Sets of pens, in the order of plotting. Each array is shaped (sets, pens, 3).

    One full coat turns a colour into `colour * (1 - takes) + gives`.
    """

    takes: Floats
    gives: Floats
    paper: Floats

    @staticmethod
    def of(sets: Sequence[Sequence[str]], paper: str) -> InkSets:
        known = {ink: (rgb(ink), multiplies(ink, paper)) for ink in set().union(*sets)}
        colors = np.array([[known[ink][0] for ink in inks] for inks in sets])
        clear = np.array([[known[ink][1] for ink in inks] for inks in sets])[..., None]
        return InkSets(1 - colors * clear, colors * ~clear, rgb(paper))

    def coats(self, coverage: Floats) -> list[Floats]:
        """The colour of the bare paper, and then after each pen. `coverage` is (rows, pens)."""
        seen = [np.broadcast_to(self.paper, (len(coverage), 3))]
        for pen, share in enumerate(coverage.T[..., None]):
            seen.append(seen[-1] * (1 - share * self.takes[:, pen]) + share * self.gives[:, pen])
        return seen


def plot_order(inks: Sequence[str]) -> list[int]:
    """The indexes of inks from light to dark."""
    return sorted(range(len(inks)), key=lambda index: light_to_dark(inks[index]))


def mixed(coverage: Floats, inks: Sequence[str], paper: str) -> Floats:
    """The colours, as sRGB from 0 to 1, that coverages give. Their last axis has one an ink."""
    order = plot_order(inks)
    rows = coverage.reshape(-1, len(inks))[:, order]
    seen = InkSets.of([[inks[index] for index in order]], paper).coats(rows)[-1]
    return seen.reshape(*coverage.shape[:-1], 3)


def unmixed(colors: Floats, inks: InkSets, steps: int = STEPS) -> tuple[Floats, Floats]:
    """For rows of colours: the coverages that come nearest with least ink, and the cost of each.

    `inks` has one set for all rows, or one for each. The search is Levenberg and Marquardt's.
    """
    wanted = lab(colors) * LAB_WEIGHTS

    def cost_of(coverage: Floats) -> Floats:
        missed = lab(inks.coats(coverage)[-1]) * LAB_WEIGHTS - wanted
        return np.asarray((missed**2).sum(axis=1) + INK_COST * coverage.sum(axis=1))

    coverage = np.zeros((len(colors), inks.takes.shape[1]))
    cost, damping = cost_of(coverage), np.full(len(colors), FIRST_DAMPING)
    for _ in range(steps):
        tried = np.clip(coverage + _step(coverage, wanted, inks, damping), 0, 1)
        tried_cost = cost_of(tried)
        better = tried_cost < cost
        coverage[better], cost[better] = tried[better], tried_cost[better]
        damping *= np.where(better, EASING, BRAKING)
    return coverage, cost


def _step(coverage: Floats, wanted: Floats, inks: InkSets, damping: Floats) -> Floats:
    seen = inks.coats(coverage)
    slopes = np.empty((*coverage.shape, 3))  # of the colour seen, by each pen's coverage
    showing = np.ones((len(coverage), 3))
    for pen in reversed(range(coverage.shape[1])):
        slopes[:, pen] = (inks.gives[:, pen] - inks.takes[:, pen] * seen[pen]) * showing
        showing *= 1 - coverage[:, pen, None] * inks.takes[:, pen]
    labs = lab(seen[-1][:, None] + NUDGE * np.eye(4, 3, -1)) * LAB_WEIGHTS
    slopes = slopes @ ((labs[:, 1:] - labs[:, :1]) / NUDGE)
    downhill = slopes @ (wanted - labs[:, 0])[..., None] - INK_COST / 2
    free = np.where(downhill > 0, coverage[..., None] < 1, coverage[..., None] > 0)
    slopes, downhill = slopes * free, downhill * free
    # Woodbury's identity keeps this to three equations, however many pens there are.
    across, damped = slopes.transpose(0, 2, 1), damping[:, None, None]
    held = np.linalg.solve(across @ slopes + damped * np.eye(3), across @ downhill)
    return np.asarray((downhill - slopes @ held) / damped)[..., 0]
