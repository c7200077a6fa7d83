"""Joining branches into whole strokes."""

import numpy as np

from plotart.geometry.arrays import offsets_of, spread
from plotart.geometry.centerlines.arms import Arms
from plotart.geometry.centerlines.joints import Joints
from plotart.geometry.centerlines.tracks import Tracks
from plotart.geometry.paths import Paths
from plotart.geometry.plane import xy


def chained(branches: Tracks, arms: Arms, joints: Joints) -> Tracks:
    """The clean part of each branch with a tail at each end, joined wherever arms are mates."""
    clean = branches.between(arms.cuts[::2], branches.lengths - arms.cuts[1::2])
    mates, tails = joints.mates.copy(), joints.tails.copy()
    ring_arms = np.flatnonzero(np.repeat(branches.is_ring, 2))
    mates[ring_arms] = ring_arms ^ 1
    tails[ring_arms] = arms.places[ring_arms, None]  # of no length
    entries, counts, is_ring = _chains(mates.tolist(), joints.is_kept.tolist())

    # The clean points and then the tails' points, in one array, for the strokes to pick from.
    tail_size = tails.shape[1]
    points = np.append(clean.points, tails)
    radii = np.append(clean.radii, np.repeat(arms.radii, tail_size))
    tail_starts = len(clean.points) + np.arange(len(tails)) * tail_size

    # Each entry gives three runs of points: its tail backwards, its branch, and the other tail.
    entry, offsets = np.array(entries, np.int64), clean.lines.offsets
    branch, is_backwards, ones = entry // 2, entry % 2 == 1, np.ones_like(entry)
    branch_firsts = np.where(is_backwards, offsets[branch + 1] - 1, offsets[branch])
    tail_lasts = tail_starts[entry] + tail_size - 1
    firsts = np.column_stack([tail_lasts, branch_firsts, tail_starts[entry ^ 1]])
    steps = np.column_stack([-ones, np.where(is_backwards, -1, 1), ones])
    sizes = np.column_stack([tail_size * ones, clean.lines.counts[branch], tail_size * ones])
    run, along = spread(sizes.ravel())
    taken = firsts.ravel()[run] + along * steps.ravel()[run]

    first_entries = offsets_of(np.array(counts, np.int64))
    strokes = Paths(xy(points[taken]), offsets_of(sizes.sum(axis=1))[first_entries])
    return Tracks(strokes, radii[taken], np.array(is_ring, bool)).evened()


def _chains(mates: list[int], is_kept: list[bool]) -> tuple[list[int], list[int], list[bool]]:
    """The arms by which strokes enter their branches, how many each has, and which are rings."""
    entries: list[int] = []
    counts, is_ring = [], []
    is_done = [not kept for kept in is_kept[::2]]  # for each branch
    # Strokes with ends go first, so that only rings are left.
    for first in sorted(range(len(mates)), key=lambda arm: mates[arm] >= 0):
        arm, before = first, len(entries)
        while arm >= 0 and not is_done[arm // 2]:
            is_done[arm // 2] = True
            entries.append(arm)
            arm = mates[arm ^ 1]
        if len(entries) > before:
            counts.append(len(entries) - before)
            is_ring.append(arm >= 0)
    return entries, counts, is_ring
