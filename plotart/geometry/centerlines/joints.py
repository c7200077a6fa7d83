"""What each arm does at its junction: it runs on into another, meets one at a corner, or ends."""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, spread
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.bridges import ONWARD, TAIL, bent_to, curves, turns_in_ink
from plotart.geometry.centerlines.cover import Cover
from plotart.geometry.centerlines.ends import corner_tips, free_ends, gaps
from plotart.geometry.centerlines.junctions import junctions_of, mean_by, others_of
from plotart.geometry.centerlines.skeleton import Skeleton
from plotart.geometry.centerlines.tracks import turn, unit
from plotart.geometry.plane import Complexes

MERGING = 1.3  # radians: a stroke that ends at a junction may turn this much to join another
SAME_LANDING = 3.0  # radii: arms that end this near each other meet in a corner
FURTHER = 0.05  # going a pixel further ahead to land is as bad as going this far aside


class Joints(NamedTuple):
    """For each arm."""

    is_kept: Bools  # if not, its branch lay within a junction, or was the tip of a corner
    mates: Ints  # the arm that the stroke goes on in, or -1
    tails: Complexes  # a row of points, from its place to where it ends or meets that arm


def joints_of(arms: Arms, skeleton: Skeleton, cover: Cover) -> Joints:
    # Arms that are no part of a stroke: within a junction, or the stem of a V.
    others = others_of(arms)
    is_within, junctions = junctions_of(arms, skeleton.node_radii, others, cover)
    tips = free_ends(arms, cover)
    stems, points = corner_tips(arms, others, junctions, tips, cover)
    is_kept = ~is_within
    is_kept[stems] = is_kept[stems ^ 1] = False
    is_open = is_kept & ~arms.is_free
    is_open[others[stems]] = False

    # Strokes that run on, through a junction or over a gap.
    ends = np.flatnonzero(is_kept & arms.is_free)
    a, b, costs = _onward_pairs(arms, junctions, is_open, cover)
    gap_a, gap_b, gap_costs = gaps(arms, ends, cover)
    mates = _matched(np.r_[a, gap_a], np.r_[b, gap_b], np.r_[costs, gap_costs], len(is_kept))
    through = np.flatnonzero(mates >= 0)
    halves = curves(arms, through, mates[through], TAIL / 2)

    # The rest end at their junction.
    loose = np.flatnonzero(is_open & (mates < 0))
    tips[loose] = _landings(arms, loose, junctions, junctions[through], halves)
    merging, into = _merges(arms, loose, through, junctions, cover)
    loose = np.setdiff1d(loose, merging)
    tips[others[stems]] = points[:, None]

    # Ends that land together are one stroke, with a corner.
    ending = np.append(loose, others[stems])
    a, b = (ending[side] for side in _pairs(junctions[ending]))
    apart = np.abs(tips[a] - tips[b]) / np.maximum(arms.radii[a], arms.radii[b])
    near = apart < SAME_LANDING
    bends = np.abs(turn(arms.headings[a], -arms.headings[b]))
    corners = _matched(a[near], b[near], (apart + bends)[near], len(is_kept))
    met = np.flatnonzero(corners >= 0)
    mates[met] = corners[met]
    tips[met] = (tips[met] + tips[mates[met]]) / 2

    tails = bent_to(arms, np.arange(len(tips)), tips)
    tails[through] = halves
    tails[merging] = curves(arms, merging, into, TAIL)
    return Joints(is_kept, mates, tails)


def _onward_pairs(
    arms: Arms, junctions: Ints, is_open: Bools, cover: Cover
) -> tuple[Ints, Ints, Floats]:
    """The pairs of arms that could be one stroke, and how unlikely each is."""
    some = np.flatnonzero(is_open & (arms.cuts > 0))
    a, b = (some[side] for side in _pairs(junctions[some]))
    costs = turns_in_ink(arms, a, b, cover)
    runs_on = costs < ONWARD
    return a[runs_on], b[runs_on], costs[runs_on]


def _merges(
    arms: Arms, loose: Ints, through: Ints, junctions: Ints, cover: Cover
) -> tuple[Ints, Ints]:
    """The loose arms that slip into a passing stroke, like the arch of an n; and into which arm."""
    one, other = _pairs(junctions[loose], junctions[through])
    costs = turns_in_ink(arms, loose[one], through[other], cover)
    best = _least(costs, one)
    # Two of them meet each other instead, as the arms of a K do.
    loose_at_junction = np.bincount(junctions[loose])
    is_alone = loose_at_junction[junctions[loose[one[best]]]] == 1
    best = best[is_alone & (costs[best] < MERGING)]
    return loose[one[best]], through[other[best]]


def _landings(
    arms: Arms, loose: Ints, junctions: Ints, passed: Ints, halves: Complexes
) -> Complexes:
    """Where arms end that run on into no other: on a stroke that passes, or else at the node.

    `halves` are the curves of the strokes that pass, and `passed` the junction of each.
    """
    places, headings = arms.places[loose], arms.headings[loose]
    landings = mean_by(junctions, arms.hubs)[junctions[loose]]
    arm, half = _pairs(junctions[loose], passed)
    if not len(arm):
        return np.asarray(landings)
    arm, spots = np.repeat(arm, len(TAIL)), halves[half].ravel()
    seen = (spots - places[arm]) * unit(headings[arm]).conj()  # as if the arm headed along x
    ahead, aside = seen.real, np.abs(seen.imag)
    # Straight ahead is best; of two places as good, the nearer.
    misses = aside + np.maximum(-ahead, FURTHER * ahead)
    best = _least(misses, arm)
    landings[arm[best]] = spots[best]
    return np.asarray(landings)


def _pairs(groups: Ints, others: Ints | None = None) -> tuple[Ints, Ints]:
    """Every two items in one group; or each item with each of `others` in its group."""
    among = groups if others is None else others
    order = np.argsort(among, kind="stable")
    first, after = (np.searchsorted(among[order], groups, side) for side in ("left", "right"))
    a, place = spread(after - first)
    b = order[first[a] + place]
    return (a[a < b], b[a < b]) if others is None else (a, b)


def _matched(a: Ints, b: Ints, costs: Floats, count: int) -> Ints:
    """For `count` arms, the mate of each or -1. The cheapest pairs are made first."""
    mates, order = [-1] * count, np.argsort(costs, kind="stable")
    for one, other in zip(a[order].tolist(), b[order].tolist()):
        if mates[one] < 0 and mates[other] < 0:
            mates[one], mates[other] = other, one
    return np.array(mates, np.int64)


def _least(values: Floats, groups: Ints) -> Ints:
    """The index of the least value in each group."""
    order = np.lexsort([values, groups])
    return order[np.diff(groups[order], prepend=-1) > 0]
