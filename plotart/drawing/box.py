"""Choosing a few pens from a box of many."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from plotart.drawing.color import contrast, oklabs
from plotart.drawing.pen import Pen
from plotart.drawing.picture import multiplies
from plotart.geometry.arrays import Floats, norm

# Costs are distances in Oklab, where black and white are 1 apart. All are model-chosen.
HUE = 1.6  # how much hue and chroma count against lightness
LOUD = 0.8  # for each unit of chroma that a pen has over its colour's: muted is safer than garish
HUED, DULL = 0.08, 2.5  # the chroma from which a pen is no grey, and for each unit that it lacks
ALIKE, ALIKE_COST = 0.15, 5.0  # two pens that are nearer than this are hardly worth a change
LEVEL, LEVEL_COST = 0.16, 2.2  # two that are nearer in lightness blur together from afar
OPPOSED, RED_AND_GREEN = 0.2, 1.3  # for strong hues that face each other, and more for that pair
FAINT, FAINT_COST = 20.0, 0.015  # in CIELAB lightness against the paper, and for each unit under
ODD_WIDTH = 0.12  # for each doubling from the usual: the widest pen sets a drawing's grain
BLACKISH = 0.36  # in Oklab lightness
DEEP_CHROMA, DEEP_LIGHTNESS = 2.4, 0.8  # times such a colour's chroma: what it gets, and gains
ROUNDS = 3  # of choosing each pen: again once it has company, since the first had to do for all


class StandIns(NamedTuple):
    numbers: list[int]  # of the pens
    cost: float  # how far they fall short


def standing_in(colors: Sequence[str], box: Mapping[int, Pen], paper: str) -> StandIns:
    """A different pen of the box for each colour, such that together they keep its harmony."""
    pens = list(box.values())
    have, wanted = oklabs([pen.color for pen in pens]), oklabs(colors)
    # A palette's darkest ink is a tinted black, which no box has. A deep colour is often better.
    is_black = wanted[:, 0] < BLACKISH
    wanted[is_black, 0] += DEEP_LIGHTNESS * norm(wanted[is_black, 1:])
    wanted[is_black, 1:] *= DEEP_CHROMA
    chroma, wanted_chroma = norm(have[:, 1:]), norm(wanted[:, 1:])[:, None]
    costs = _apart(wanted, have) + _drawbacks(pens, paper)
    costs += LOUD * np.maximum(chroma - wanted_chroma, 0)
    # A grey clashes with nothing, and so would stand in for every colour that the box lacks.
    costs += DULL * ~is_black[:, None] * np.maximum(np.minimum(wanted_chroma, HUED) - chroma, 0)
    clashes = _clashes(have) / max(len(colors) - 1, 1)

    chosen: dict[int, int] = {}  # a pen's index, by its colour's
    for place in [*range(len(colors))] * ROUNDS:
        others = [pen for at, pen in chosen.items() if at != place]
        # Rounded, so that no processor's last digit decides between two pens.
        chosen[place] = int((costs[place] + clashes[others].sum(axis=0)).round(9).argmin())
    taken = list(chosen.values())
    cost = costs[list(chosen), taken].sum() + np.triu(clashes[np.ix_(taken, taken)], 1).sum()
    return StandIns([list(box)[pen] for pen in taken], round(float(cost), 9))


def best_few(costs: Floats, count: int) -> list[int]:
    """The rows, one for each pen, that cost least in all if each column takes its cheapest."""
    chosen: list[int] = []
    for _ in range(ROUNDS * count):
        kept = chosen[len(chosen) == count :]
        totals = np.minimum(costs, costs[kept].min(axis=0, initial=np.inf)).sum(axis=1)
        totals[kept] = np.inf
        chosen = [*kept, int(totals.argmin())]
    return chosen


def _clashes(inks: Floats) -> Floats:
    """What each pair costs together. Shop pens are louder than a palette, and clash sooner."""
    lightness, redness, hues = inks[:, 0], inks[:, 1], inks[:, 1:]
    alike = np.maximum(ALIKE - _apart(inks, inks), 0)
    level = np.maximum(LEVEL - np.abs(lightness[:, None] - lightness), 0)
    opposed = np.sqrt(np.maximum(-hues @ hues.T, 0))
    red_and_green = np.sqrt(np.maximum(-np.outer(redness, redness), 0))
    clashes = ALIKE_COST * alike + LEVEL_COST * level
    clashes += OPPOSED * opposed + RED_AND_GREEN * red_and_green
    np.fill_diagonal(clashes, np.inf)
    return np.asarray(clashes)


def _apart(a: Floats, b: Floats) -> Floats:
    return np.asarray(np.linalg.norm((a[:, None] - b) * [1, HUE, HUE], axis=2))


def _drawbacks(pens: list[Pen], paper: str) -> Floats:
    widths = np.log2([pen.width for pen in pens])
    # See-through ink cannot lighten its paper.
    is_lost = [pen.see_through and not multiplies(pen.color, paper) for pen in pens]
    contrasts = np.where(is_lost, 0, [contrast(pen.color, paper) for pen in pens])
    faintness = np.maximum(FAINT - contrasts, 0)
    return np.asarray(FAINT_COST * faintness + ODD_WIDTH * np.abs(widths - np.median(widths)))
