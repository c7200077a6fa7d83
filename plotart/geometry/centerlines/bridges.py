"""The curves that carry a stroke on from an arm, and how much they turn. Angles are in radians."""

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.cover import Cover, is_inked
from plotart.geometry.centerlines.tracks import turn
from plotart.geometry.plane import Complexes

TAIL = np.linspace(0, 1, 7)  # the points of the curve from an arm into its junction
ONWARD = 1.2  # a stroke may turn this much in going through a junction
OTHER_WIDTH = 0.4  # an arm twice as wide as another is as bad a match as this much more turn


def turns(arms: Arms, a: Ints, b: Ints) -> Floats:
    """How much a stroke must turn from one arm to another, with a little for unlike widths."""
    # The added step steadies the chord between arms that almost touch.
    chord = arms.places[b] - arms.places[a] + (arms.headings[a] - arms.headings[b]) / 2
    angles = np.abs(turn(arms.headings[a], chord)) + np.abs(turn(chord, -arms.headings[b]))
    return np.asarray(angles + OTHER_WIDTH * np.abs(np.log2(arms.radii[a] / arms.radii[b])))


def turns_in_ink(arms: Arms, a: Ints, b: Ints, cover: Cover) -> Floats:
    """As `turns`, but infinite where the stroke would leave the ink."""
    is_within_ink = is_inked(cover, curves(arms, a, b, TAIL)).all(axis=1)
    return np.where(is_within_ink, turns(arms, a, b), np.inf)


def curves(arms: Arms, a: Ints, b: Ints, shares: Floats) -> Complexes:
    """Points at these shares of the smooth curve from one arm to another."""
    start, end = arms.places[a, None], arms.places[b, None]
    handle = np.abs(end - start) / 3
    first, second = start + handle * arms.headings[a, None], end + handle * arms.headings[b, None]
    rest = 1 - shares
    curves = start * rest**3 + 3 * shares * rest * (first * rest + second * shares)
    return np.asarray(curves + end * shares**3)


def bent_to(arms: Arms, some: Ints, tips: Complexes) -> Complexes:
    """For some arms, a curve that sets out in the arm's direction and ends at a tip."""
    start, tip = arms.places[some, None], tips[:, None]
    handle = start + arms.headings[some, None] * np.abs(tip - start) / 3
    return np.asarray(start * (1 - TAIL) ** 2 + 2 * handle * TAIL * (1 - TAIL) + tip * TAIL**2)
