"""Free ends: how far each goes, and those that are really a gap or the tip of a corner."""

import numpy as np
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.bridges import bent_to, curves, turns
from plotart.geometry.centerlines.cover import EDGE, Cover, is_inked, levels, to_edge
from plotart.geometry.centerlines.tracks import turn
from plotart.geometry.plane import Complexes, xy

# In radians.
FORK = 1.25  # two arms that part by less than this have run together in a third
LEAST_PARTING = 0.2  # parallel arms would never meet
ACROSS_GAP = 1.4  # a stroke may turn this much from one end to another
# In radii.
BEYOND = np.linspace(1, 6, 16)  # past an end: where another stroke is looked for
LONGEST_GAP = 9  # between the clean parts of two ends
PAST_MEETING = 3.0  # a stem that ends this soon after its two arms meet is the tip of a corner
# The least cover, of 255.
FAINT = 50  # in a gap between two ends
FADED = 80  # between an end and another stroke

GAP_LOOKS = np.linspace(0, 1, 15)  # shares of a gap at which its cover is read


def free_ends(arms: Arms, cover: Cover) -> Complexes:
    """Where a round pen was lifted, if each arm is a free end: a radius short of the ink's end."""
    ahead = to_edge(cover, arms.places, arms.headings, arms.cuts + 3 * arms.radii + 2)
    ahead = np.where(np.isfinite(ahead), ahead - arms.radii, arms.cuts)
    ahead = np.maximum(ahead, 0)
    # A line that fades just before it meets another goes on to meet it.
    beyond = ahead[:, None] + arms.radii[:, None] * BEYOND
    seen = levels(cover, arms.places[:, None] + arms.headings[:, None] * beyond)
    has_faded = np.logical_or.accumulate(seen < EDGE, axis=1)
    is_lost = np.logical_or.accumulate(seen < FADED, axis=1)
    meets = has_faded & ~is_lost & (seen > EDGE)
    met = beyond[np.arange(len(beyond)), meets.argmax(axis=1)] + arms.radii
    return np.asarray(arms.places + arms.headings * np.where(meets.any(axis=1), met, ahead))


def corner_tips(
    arms: Arms, others: Ints, junctions: Ints, ends: Complexes, cover: Cover
) -> tuple[Ints, Complexes]:
    """The stems of those Ys that are really Vs with sides that ran together, and each V's tip."""
    arm = np.arange(len(others))
    is_plain = np.bincount(junctions)[junctions] == 3
    stems = np.flatnonzero((others[:, 0] >= 0) & arms.is_free[arm ^ 1] & is_plain)
    a, b = others[stems].T
    parting = np.maximum(np.abs(turn(arms.headings[a], arms.headings[b])), LEAST_PARTING)
    meeting = np.abs(arms.places[a] - arms.places[b]) / 2 / np.tan(parting / 2)
    # The stem is wider than the pen was, so the pen went further than it seems.
    swelling = arms.radii[stems ^ 1] - np.minimum(arms.radii[a], arms.radii[b])
    tip = ends[stems ^ 1] + arms.headings[stems ^ 1] * np.maximum(swelling, 0)
    reach = np.abs(tip - (arms.places[a] + arms.places[b]) / 2)
    askew = np.abs(turn(arms.headings[a] + arms.headings[b], -arms.headings[stems]))
    is_tip = (parting < FORK) & (askew < FORK / 2)
    is_tip &= reach < meeting + PAST_MEETING * arms.radii[a]
    for side in (a, b):
        is_tip &= is_inked(cover, bent_to(arms, side, tip)).all(axis=1)
    return stems[is_tip], tip[is_tip]


def gaps(arms: Arms, ends: Ints, cover: Cover) -> tuple[Ints, Ints, Floats]:
    """Pairs of free ends that face each other where a pencil has skipped, and the turn of each."""
    reach = LONGEST_GAP * np.median(arms.radii)
    near_pairs = cKDTree(xy(arms.places[ends])).query_pairs(reach, output_type="ndarray")
    a, b = ends[near_pairs.T]
    order = np.lexsort([b, a])  # the tree's own order is not promised
    a, b = a[order], b[order]
    costs = turns(arms, a, b)
    is_faint = (levels(cover, curves(arms, a, b, GAP_LOOKS)) > FAINT).all(axis=1)
    is_gap = is_faint & (costs < ACROSS_GAP) & (a // 2 != b // 2)
    return a[is_gap], b[is_gap], costs[is_gap]
