"""Cutting lines into stretches, where something changes along them."""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Ints, offsets_of, spread
from plotart.geometry.paths import Paths


class Stretches(NamedTuple):
    lines: Paths
    sources: Ints  # for each of their points, the point of the whole lines that it is


def stretches(lines: Paths, groups: Ints, count: int) -> list[Stretches]:
    """The parts of lines in each group, from 0 to `count` - 1. Neighbouring parts share a point.

    `groups` has an entry for each point: the group of the segment that ends there.
    """
    groups = groups.copy()
    groups[lines.offsets[:-1]] = -1  # no segment ends at a line's start
    firsts = np.flatnonzero(np.diff(groups, prepend=-2))
    segments = np.diff(firsts, append=len(groups))
    parts = []
    for group in range(count):
        own = groups[firsts] == group
        part, place = spread(segments[own] + 1)
        sources = firsts[own][part] - 1 + place
        parts.append(
            Stretches(Paths(lines.points[sources], offsets_of(segments[own] + 1)), sources)
        )
    return parts
