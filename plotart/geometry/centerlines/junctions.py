"""Which nodes of the skeleton are one junction of the drawing."""

import numpy as np

from plotart.geometry.areas import groups_of
from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.bridges import ONWARD, turns_in_ink
from plotart.geometry.centerlines.cover import Cover
from plotart.geometry.plane import Complexes

# In radii.
ONE_JUNCTION = 0.7  # of both together: nodes that are nearer are one
LARGEST_JUNCTION = 3.0  # from its centre to any of its nodes
LONGEST_SHARED = 22  # where two strokes cross at a slant


def junctions_of(arms: Arms, node_radii: Floats, others: Ints, cover: Cover) -> tuple[Bools, Ints]:
    """For each arm: whether its branch lies within a junction, and the number of its junction.

    Thinning makes two nodes of most crossings, with a link that is longer the more they slant.
    """
    ends = arms.nodes.reshape(-1, 2)

    def linked_by(links: Bools) -> Ints:
        return groups_of(ends[links, 0], ends[links, 1], len(node_radii))[arms.nodes]

    has_free_end = arms.is_free.reshape(-1, 2).any(axis=1)
    is_link = ~has_free_end & (arms.cuts[::2] > 0)  # a ring has no cuts
    is_short = is_link & (arms.lengths[::2] < ONE_JUNCTION * node_radii[ends].sum(axis=1) + 1)
    # In a thicket, such links would join up into one great junction, and its lines be lost.
    group = linked_by(is_short)
    strays = np.abs(arms.hubs - mean_by(group, arms.hubs)[group]) / node_radii[arms.nodes]
    is_thicket = np.bincount(group, strays > LARGEST_JUNCTION) > 0
    is_short &= ~is_thicket[group[::2]]

    # A longer link is shared by two strokes if arms a and b, at one end, run on into c and d.
    four_others = others.reshape(-1, 4)
    is_shared = is_link & (four_others >= 0).all(axis=1) & (ends[:, 0] != ends[:, 1])
    is_shared &= ~np.isin(ends, ends[is_short]).any(axis=1)
    link = np.flatnonzero(is_shared)
    a, b, c, d = four_others[link].T

    def runs_on(one: Ints, other: Ints) -> Bools:
        return turns_in_ink(arms, one, other, cover) < ONWARD

    both_run_on = (runs_on(a, c) & runs_on(b, d)) | (runs_on(a, d) & runs_on(b, c))
    is_shared[link] = both_run_on & (arms.lengths[2 * link] < LONGEST_SHARED * arms.radii[a])
    is_within = is_short | is_shared
    return np.repeat(is_within, 2), linked_by(is_within)


def others_of(arms: Arms) -> Ints:
    """For each arm at a node of three, the other two. For any other arm, -1 and -1."""
    others = np.full((len(arms.nodes), 2), -1)
    of_three = np.flatnonzero(np.bincount(arms.nodes)[arms.nodes] == 3)
    trios = of_three[np.argsort(arms.nodes[of_three], kind="stable")].reshape(-1, 3)
    for shift in range(3):
        others[trios[:, shift]] = np.delete(trios, shift, axis=1)
    return others


def mean_by(groups: Ints, points: Complexes) -> Complexes:
    sums = np.bincount(groups, points.real) + 1j * np.bincount(groups, points.imag)
    return np.asarray(sums / np.bincount(groups).clip(1))
