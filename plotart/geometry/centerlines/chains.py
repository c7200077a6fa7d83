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
    mates[ring_arms], tails[ring_arms] = ring_arms ^ 1, arms.places[ring_arms, None]
    entries, counts, is_ring = _chains(mates.tolist(), joints.is_kept.tolist())

    # Each entry gives three runs of points: its tail backwards, its branch, and the other tail.
    points = np.append(clean.points, tails)
    radii = np.append(clean.radii, np.repeat(arms.radii, size := tails.shape[1]))
    entry, offsets = np.array(entries, np.int64), clean.lines.offsets
    branch, ones = entry // 2, np.ones_like(entry)
    firsts = [
        offsets[-1] + (entry + 1) * size - 1,
        np.where(entry % 2, offsets[branch + 1] - 1, offsets[branch]),
        offsets[-1] + (entry ^ 1) * size,
    ]
    steps = [-ones, 1 - 2 * (entry % 2), ones]
    sizes = np.column_stack([size * ones, clean.lines.counts[branch], size * ones])
    run, place = spread(sizes.ravel())
    taken = np.column_stack(firsts).ravel()[run] + place * np.column_stack(steps).ravel()[run]
    starts = offsets_of(sizes.sum(axis=1))[offsets_of(np.array(counts, np.int64))]
    return Tracks(Paths(xy(points[taken]), starts), radii[taken], np.array(is_ring, bool)).evened()


def _chains(mates: list[int], is_kept: list[bool]) -> tuple[list[int], list[int], list[bool]]:
    """The arms by which strokes enter their branches, how many each has, and which are rings."""
    entries: list[int] = []
    counts, is_ring, is_done = [], [], [not kept for kept in is_kept[::2]]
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
