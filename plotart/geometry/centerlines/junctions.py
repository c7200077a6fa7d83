"""What each arm does at its node: it runs on into another, meets one at a corner, or ends."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from plotart.geometry.areas import groups_of
from plotart.geometry.arrays import Bools, Floats, Ints, spread
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.cover import EDGE, Cover, is_inked, levels, to_edge
from plotart.geometry.centerlines.skeleton import Skeleton
from plotart.geometry.centerlines.tracks import turn, unit
from plotart.geometry.plane import Complexes, xy

TAIL = np.linspace(0, 1, 7)  # the points of the curve from an arm into its junction
# In radians.
FORK = 1.25  # two arms that part by less than this have run together in a third
ONWARD = 1.2  # a stroke may turn this much in going through a junction
MERGING = 1.3  # and one that ends there, this much in joining another
OTHER_WIDTH = 0.4  # an arm twice as wide as another is as bad a match as this much more turn
ACROSS_GAP = 1.4  # the same, between two ends
# In radii.
BEYOND = np.linspace(1, 6, 16)  # past a free end: where another stroke is looked for
LONGEST_GAP = 9  # between the clean parts of those ends
ONE_JUNCTION = 0.7  # of both together: nodes that are nearer are one
LARGEST_JUNCTION = 3.0  # from its centre to any of its nodes
LONGEST_SHARED = 22  # where two strokes cross at a slant
PAST_MEETING = 3.0  # a stem that ends this soon after its two arms meet is the tip of a corner
SAME_LANDING = 3.0  # arms that end this near each other meet in a corner
FAINT, FADED = 50, 80  # of 255: the cover that such a gap must have; and one before another stroke


class Joints(NamedTuple):
    """For each arm."""

    is_kept: Bools  # if not, its branch lay within a junction, or was the tip of a corner
    mates: Ints  # the arm that the stroke goes on in, or -1
    tails: Complexes  # a row of points, from its place to where it ends or meets that arm


def joints_of(arms: Arms, skeleton: Skeleton, cover: Cover) -> Joints:
    others = _others(arms)
    is_within, junctions = _junctions(arms, skeleton.node_radii, others, cover)
    tips = _free_ends(arms, cover)
    stems, corner_tips = _corner_tips(arms, others, junctions, tips, cover)
    is_kept = ~is_within
    is_kept[stems] = is_kept[stems ^ 1] = False
    is_open = is_kept & ~arms.is_free
    is_open[others[stems]] = False

    ends = np.flatnonzero(is_kept & arms.is_free)
    a, b, costs = _onward_pairs(arms, junctions, is_open, cover)
    gap_a, gap_b, gap_costs = _gaps(arms, ends, cover)
    mates = _matched(np.r_[a, gap_a], np.r_[b, gap_b], np.r_[costs, gap_costs], len(is_kept))
    through = np.flatnonzero(mates >= 0)
    halves = _curves(arms, through, mates[through], TAIL / 2)
    loose = np.flatnonzero(is_open & (mates < 0))
    tips[loose] = _landings(arms, loose, junctions, junctions[through], halves)
    merging, into = _merges(arms, loose, through, junctions, cover)
    loose = np.setdiff1d(loose, merging)
    tips[others[stems]] = corner_tips[:, None]

    # Ends that land together are one stroke, with a corner.
    ending = np.append(loose, others[stems])
    a, b = (ending[side] for side in _pairs(junctions[ending]))
    gaps = np.abs(tips[a] - tips[b]) / np.maximum(arms.radii[a], arms.radii[b])
    near = gaps < SAME_LANDING
    bends = np.abs(turn(arms.ways[a], -arms.ways[b]))
    corners = _matched(a[near], b[near], (gaps + bends)[near], len(is_kept))
    met = np.flatnonzero(corners >= 0)
    tips[met], mates[met] = (tips[met] + tips[corners[met]]) / 2, corners[met]

    tails = _bent_to(arms, np.arange(len(tips)), tips)
    tails[through], tails[merging] = halves, _curves(arms, merging, into, TAIL)
    return Joints(is_kept, mates, tails)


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


def _others(arms: Arms) -> Ints:
    """For each arm at a node of three, the other two. For any other arm, -1 and -1."""
    others = np.full((len(arms.nodes), 2), -1)
    of_three = np.flatnonzero(np.bincount(arms.nodes)[arms.nodes] == 3)
    trios = of_three[np.argsort(arms.nodes[of_three], kind="stable")].reshape(-1, 3)
    for shift in range(3):
        others[trios[:, shift]] = np.delete(trios, shift, axis=1)
    return others


def _junctions(arms: Arms, node_radii: Floats, others: Ints, cover: Cover) -> tuple[Bools, Ints]:
    """For each arm: whether its branch lies within a junction, and the number of its junction.

    Thinning makes two nodes of most crossings, with a link that is longer the more they slant.
    """
    ends = arms.nodes.reshape(-1, 2)

    def linked_by(links: Bools) -> Ints:
        return groups_of(ends[links, 0], ends[links, 1], len(node_radii))[arms.nodes]

    is_link = ~arms.is_free.reshape(-1, 2).any(axis=1) & (arms.cuts[::2] > 0)
    is_short = is_link & (arms.lengths[::2] < ONE_JUNCTION * node_radii[ends].sum(axis=1) + 1)
    # In a thicket, such links would join up into one great junction, and its lines be lost.
    group = linked_by(is_short)
    strays = np.abs(arms.hubs - _mean_by(group, arms.hubs)[group]) / node_radii[arms.nodes]
    is_short &= np.bincount(group, strays > LARGEST_JUNCTION)[group[::2]] == 0

    is_shared = is_link & (others.reshape(-1, 4) >= 0).all(axis=1) & (ends[:, 0] != ends[:, 1])
    is_shared &= ~np.isin(ends, ends[is_short]).any(axis=1)
    link = np.flatnonzero(is_shared)
    a, b, c, d = others.reshape(-1, 4)[link].T

    def both_run_on(first: Ints, second: Ints) -> Bools:
        return (_costs(arms, a, first, cover) < ONWARD) & (_costs(arms, b, second, cover) < ONWARD)

    is_shared[link] = (both_run_on(c, d) | both_run_on(d, c)) & (
        arms.lengths[2 * link] < LONGEST_SHARED * arms.radii[a]
    )
    is_within = is_short | is_shared
    return np.repeat(is_within, 2), linked_by(is_within)


def _mean_by(groups: Ints, points: Complexes) -> Complexes:
    sums = np.bincount(groups, points.real) + 1j * np.bincount(groups, points.imag)
    return np.asarray(sums / np.bincount(groups).clip(1))


def _free_ends(arms: Arms, cover: Cover) -> Complexes:
    """Where a round pen was lifted, if each arm is a free end: a radius short of the ink's end."""
    ahead = to_edge(cover, arms.places, arms.ways, arms.cuts + 3 * arms.radii + 2)
    ahead = np.where(np.isfinite(ahead), ahead - arms.radii, arms.cuts)
    ahead = np.maximum(ahead, 0)
    # A line that fades just before it meets another goes on to meet it.
    beyond = ahead[:, None] + arms.radii[:, None] * BEYOND
    seen = levels(cover, arms.places[:, None] + arms.ways[:, None] * beyond)
    has_faded, is_lost = (np.logical_or.accumulate(seen < one, axis=1) for one in (EDGE, FADED))
    meets = has_faded & ~is_lost & (seen > EDGE)
    met = beyond[np.arange(len(beyond)), meets.argmax(axis=1)] + arms.radii
    return np.asarray(arms.places + arms.ways * np.where(meets.any(axis=1), met, ahead))


def _corner_tips(
    arms: Arms, others: Ints, junctions: Ints, ends: Complexes, cover: Cover
) -> tuple[Ints, Complexes]:
    """The stems of those Ys that are really Vs with sides that ran together, and each V's tip."""
    arm = np.arange(len(others))
    is_plain = np.bincount(junctions)[junctions] == 3
    stems = np.flatnonzero((others[:, 0] >= 0) & arms.is_free[arm ^ 1] & is_plain)
    a, b = others[stems].T
    parting = np.maximum(np.abs(turn(arms.ways[a], arms.ways[b])), 0.2)
    meeting = np.abs(arms.places[a] - arms.places[b]) / 2 / np.tan(parting / 2)
    # The stem is wider than the pen was, so the pen went further than it seems.
    swelling = arms.radii[stems ^ 1] - np.minimum(arms.radii[a], arms.radii[b])
    tip = ends[stems ^ 1] + arms.ways[stems ^ 1] * np.maximum(swelling, 0)
    reach = np.abs(tip - (arms.places[a] + arms.places[b]) / 2)
    is_tip = (parting < FORK) & (
        np.abs(turn(arms.ways[a] + arms.ways[b], -arms.ways[stems])) < FORK / 2
    )
    is_tip &= reach < meeting + PAST_MEETING * arms.radii[a]
    for side in (a, b):
        is_tip &= is_inked(cover, _bent_to(arms, side, tip)).all(axis=1)
    return stems[is_tip], tip[is_tip]


def _onward_pairs(
    arms: Arms, junctions: Ints, is_open: Bools, cover: Cover
) -> tuple[Ints, Ints, Floats]:
    """The pairs of arms that could be one stroke, and how unlikely each is."""
    some = np.flatnonzero(is_open & (arms.cuts > 0))
    a, b = (some[side] for side in _pairs(junctions[some]))
    costs = _costs(arms, a, b, cover)
    return a[costs < ONWARD], b[costs < ONWARD], costs[costs < ONWARD]


def _gaps(arms: Arms, ends: Ints, cover: Cover) -> tuple[Ints, Ints, Floats]:
    """As `_onward_pairs`, for free ends that face each other where a pencil has skipped."""
    reach = LONGEST_GAP * np.median(arms.radii)
    a, b = ends[cKDTree(xy(arms.places[ends])).query_pairs(reach, output_type="ndarray").T]
    order = np.lexsort([b, a])
    a, b = a[order], b[order]
    costs = _turns(arms, a, b)
    is_faint = (levels(cover, _curves(arms, a, b, np.linspace(0, 1, 15))) > FAINT).all(axis=1)
    is_gap = is_faint & (costs < ACROSS_GAP) & (a // 2 != b // 2)
    return a[is_gap], b[is_gap], costs[is_gap]


def _merges(
    arms: Arms, loose: Ints, through: Ints, junctions: Ints, cover: Cover
) -> tuple[Ints, Ints]:
    """The loose arms that slip into a passing stroke, like the arch of an n; and into which arm."""
    one, other = _pairs(junctions[loose], junctions[through])
    costs = _costs(arms, loose[one], through[other], cover)
    best = _least(costs, one)
    # Two of them meet each other instead, as the arms of a K do.
    is_alone = np.bincount(junctions[loose])[junctions[loose[one[best]]]] == 1
    best = best[is_alone & (costs[best] < MERGING)]
    return loose[one[best]], through[other[best]]


def _least(values: Floats, groups: Ints) -> Ints:
    """The index of the least value in each group."""
    order = np.lexsort([values, groups])
    return order[np.diff(groups[order], prepend=-1) > 0]


def _costs(arms: Arms, a: Ints, b: Ints, cover: Cover) -> Floats:
    """How much a stroke must turn from one arm to another. Infinite if it would leave the ink."""
    is_within_ink = is_inked(cover, _curves(arms, a, b, TAIL)).all(axis=1)
    return np.where(is_within_ink, _turns(arms, a, b), np.inf)


def _turns(arms: Arms, a: Ints, b: Ints) -> Floats:
    # The added step steadies the chord between arms that almost touch.
    chord = arms.places[b] - arms.places[a] + (arms.ways[a] - arms.ways[b]) / 2
    turns = np.abs(turn(arms.ways[a], chord)) + np.abs(turn(chord, -arms.ways[b]))
    return np.asarray(turns + OTHER_WIDTH * np.abs(np.log2(arms.radii[a] / arms.radii[b])))


def _curves(arms: Arms, a: Ints, b: Ints, shares: Floats) -> Complexes:
    """Points at these shares of the smooth curve from one arm to another."""
    start, end = arms.places[a, None], arms.places[b, None]
    handle = np.abs(end - start) / 3
    first, second = start + handle * arms.ways[a, None], end + handle * arms.ways[b, None]
    rest = 1 - shares
    curves = start * rest**3 + 3 * shares * rest * (first * rest + second * shares)
    return np.asarray(curves + end * shares**3)


def _bent_to(arms: Arms, some: Ints, tips: Complexes) -> Complexes:
    """For some arms, a curve that sets out in the arm's direction and ends at a tip."""
    start, tip = arms.places[some, None], tips[:, None]
    handle = start + arms.ways[some, None] * np.abs(tip - start) / 3
    return np.asarray(start * (1 - TAIL) ** 2 + 2 * handle * TAIL * (1 - TAIL) + tip * TAIL**2)


def _landings(
    arms: Arms, loose: Ints, junctions: Ints, passed: Ints, halves: Complexes
) -> Complexes:
    """Where arms end that run on into no other: on a stroke that passes, or else at the node.

    `halves` are the curves of the strokes that pass, and `passed` the junction of each.
    """
    places, ways = arms.places[loose], arms.ways[loose]
    landings = _mean_by(junctions, arms.hubs)[junctions[loose]]
    arm, half = _pairs(junctions[loose], passed)
    if not len(arm):
        return np.asarray(landings)
    arm, spots = np.repeat(arm, len(TAIL)), halves[half].ravel()
    ahead = (spots - places[arm]) * unit(ways[arm]).conj()
    # Straight ahead is best; of two places as good, the nearer.
    misses = np.abs(ahead.imag) + np.maximum(-ahead.real, 0.05 * ahead.real)
    best = _least(misses, arm)
    landings[arm[best]] = spots[best]
    return np.asarray(landings)
