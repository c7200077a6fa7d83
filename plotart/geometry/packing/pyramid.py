"""A histogram pyramid: pick one of the free cells, or take one, in logarithmic time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Ints, offsets_of
from plotart.geometry.kernel import kernel

FAN = 16  # how many cells, or counts of one level, add up to a count of the next


class Pyramid(NamedTuple):
    taken: Bools  # each cell
    counts: Ints  # of free cells, level after level; the last is their total
    levels: Ints  # where each level starts

    @staticmethod
    def over(cells: int) -> Pyramid:
        """With all cells free."""
        levels: list[Ints] = []
        while not levels or len(levels[-1]) > 1:
            span = FAN ** (len(levels) + 1)
            levels.append(np.minimum(np.arange(cells, 0, -span), span).astype(np.int32))
        starts = offsets_of(np.array([len(level) for level in levels]))[:-1]
        return Pyramid(np.zeros(cells, bool), np.concatenate(levels), starts)


@kernel
def free_cell(pyramid: Pyramid, rank: int) -> int:
    """The free cell that has `rank` free ones before it."""
    taken, counts, levels = pyramid
    cell = 0
    for level in range(len(levels) - 1, -1, -1):
        while rank >= counts[levels[level] + cell]:
            rank -= counts[levels[level] + cell]
            cell += 1
        cell *= FAN
    while taken[cell] or rank > 0:
        rank -= 0 if taken[cell] else 1
        cell += 1
    return cell


@kernel
def take(pyramid: Pyramid, first: int, last: int) -> None:
    """Take a run of cells. Those already taken must not be subtracted again."""
    taken, counts, levels = pyramid
    for group in range(first // FAN, last // FAN + 1):
        lost = 0
        for cell in range(max(first, group * FAN), min(last + 1, (group + 1) * FAN)):
            lost += 0 if taken[cell] else 1
            taken[cell] = True
        above = group
        for level in range(len(levels) if lost else 0):
            counts[levels[level] + above] -= lost
            above //= FAN
