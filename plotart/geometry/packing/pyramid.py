"""A histogram pyramid: pick one of the free cells, or take one, in logarithmic time.

Picks fall anywhere, so a cell is a single bit: then even millions fit in the processor's cache.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from plotart.geometry.arrays import Ints, offsets_of
from plotart.geometry.kernel import kernel

WORD = 32  # cells
FAN = 16  # how many words, or counts of one level, add up to a count of the next


class Pyramid(NamedTuple):
    words: Ints  # a bit for each cell, which is set while that is free
    counts: Ints  # of free cells, level after level; the last is their total
    levels: Ints  # where each level starts

    @staticmethod
    def over(cells: int) -> Pyramid:
        """With all cells free."""

        def counted(span: int) -> Ints:
            return np.minimum(np.arange(cells, 0, -span), span)

        levels: list[Ints] = []
        while not levels or len(levels[-1]) > 1:
            levels.append(counted(WORD * FAN ** (len(levels) + 1)))
        starts = offsets_of(np.array([len(level) for level in levels]))[:-1]
        words = ((1 << counted(WORD)) - 1).astype(np.uint32)
        return Pyramid(words, np.concatenate(levels).astype(np.int32), starts)


@kernel
def free_cell(pyramid: Pyramid, rank: int) -> int:
    """The free cell that has `rank` free ones before it."""
    words, counts, levels = pyramid
    at = 0
    for level in range(len(levels) - 1, -1, -1):
        while rank >= counts[levels[level] + at]:
            rank -= counts[levels[level] + at]
            at += 1
        at *= FAN
    while rank >= _ones(words[at]):
        rank -= _ones(words[at])
        at += 1
    word = np.int64(words[at])
    for _ in range(rank):
        word &= word - 1  # clears its lowest 1
    return at * WORD + _ones(~word & (word - 1))  # the 0s below its lowest 1


@kernel
def take(pyramid: Pyramid, first: int, last: int) -> None:
    """Take a run of cells. Those already taken must not be subtracted again."""
    words, counts, levels = pyramid
    for at in range(first // WORD, last // WORD + 1):
        low, high = max(first - at * WORD, 0), min(last + 1 - at * WORD, WORD)
        lost = words[at] & ((1 << high) - (1 << low)) if low < high else 0
        words[at] -= lost
        above = at
        for level in range(len(levels) if lost else 0):
            above //= FAN
            counts[levels[level] + above] -= _ones(lost)


@kernel
def _ones(word: Any) -> int:
    """How many bits of a word are set: added up in pairs, then in fours, then in bytes."""
    bits = np.int64(word)
    bits -= (bits >> 1) & 0x55555555
    bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333)
    return int((((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24) & 0xFF)
