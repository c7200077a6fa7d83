"""Choosing which ends to join, so that the links between them save the most time.

Stroke i has ends 2i and 2i + 1. An end's mate is the end that it is joined to, or -1.
"""

import heapq
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, offsets_of
from plotart.geometry.kernel import kernel

LONGEST_RING = 100  # strokes: a longer ring goes unnoticed, and is spliced in later
SWEEPS = 2
TRIES_LOOSE, TRIES_JOINED = 150, 12  # ends that are tried in finding one end a better mate
GAIN = 1e-6  # s: the least for which an end changes its mate
MOST_SWAPS = 4096  # that are listed for one end

# The columns of a swap: a loose end, the mate that it takes, the end that this mate leaves (or -1),
# and the swap that made the first one loose.
LOOSE, MATE, LEFT, PREVIOUS = 0, 1, 2, 3


class Choices(NamedTuple):
    """Each end's possible mates, and the seconds that each would save."""

    first: Ints  # offsets into the other two
    others: Ints
    savings: Floats

    @staticmethod
    def of(pairs: Ints, savings: Floats, count: int) -> "Choices":
        """Each pair is a choice for both of its ends."""
        ends = np.concatenate([pairs[:, 0], pairs[:, 1]])
        others = np.concatenate([pairs[:, 1], pairs[:, 0]])
        by_end = np.argsort(ends, kind="stable")
        first = offsets_of(np.bincount(ends, minlength=count))
        return Choices(first, others[by_end], np.tile(savings, 2)[by_end])


def paired(pairs: Ints, savings: Floats, count: int) -> Ints:
    """Which of these pairs to join, of `count` ends. Never into a ring, which saves no lift."""
    # Where two ends are paired twice, the better counts.
    best_first = np.argsort(-savings, kind="stable")
    keys = pairs.min(axis=1) * count + pairs.max(axis=1)  # the same in either direction
    _, first_of_each = np.unique(keys[best_first], return_index=True)
    best_first = best_first[np.sort(first_of_each)]
    pairs, savings = pairs[best_first], savings[best_first]

    choices = Choices.of(pairs, savings, count)
    mates = np.full(count, -1)
    _take_in_turn(pairs, mates)
    for _ in range(SWEEPS):
        _improve(choices, mates)
    is_joined = mates[pairs[:, 0]] == pairs[:, 1]
    chosen: Ints = best_first[is_joined]
    return chosen


@kernel
def _take_in_turn(pairs: Ints, mates: Ints) -> None:
    """Join each pair whose ends are both still loose."""
    for pair in range(len(pairs)):
        a, b = pairs[pair, 0], pairs[pair, 1]
        if mates[a] < 0 and mates[b] < 0:
            mates[a], mates[b] = b, a
            if _in_a_ring(mates, a):
                mates[a] = mates[b] = -1


@kernel
def _in_a_ring(mates: Ints, start: int) -> bool:
    end = start
    for _ in range(LONGEST_RING):
        end = mates[end ^ 1]  # the mate of the stroke's other end
        if end < 0 or end == start:
            break
    return bool(end == start)


@kernel
def _saving(choices: Choices, end: int, mate: int) -> float:
    for choice in range(choices.first[end], choices.first[end + 1]):
        if choices.others[choice] == mate:
            return float(choices.savings[choice])
    return 0.0


@kernel
def _improve(choices: Choices, mates: Ints) -> None:
    """Let each end take another's mate, who takes another's in turn, while that gains."""
    tried_for = np.full(len(mates), -1)  # the last start whose search took in each end
    swaps = np.empty((MOST_SWAPS, 4), np.int64)
    for start in range(len(mates)):
        old_mate = mates[start]
        if old_mate >= 0:
            mates[start] = mates[old_mate] = -1
        best_gain, best_swap = _saving(choices, start, old_mate) + GAIN, -1
        tries = TRIES_LOOSE if old_mate < 0 else TRIES_JOINED
        swaps[0, MATE] = swaps[0, LEFT] = start  # swap 0 only leaves the start loose
        count = 1
        waiting = [(0.0, 0)]  # a heap of swaps, by the seconds lost so far
        while waiting and tries:
            loss, swap = heapq.heappop(waiting)
            loose = swaps[swap, LEFT]
            if tried_for[loose] == start:
                continue
            tried_for[loose] = tried_for[swaps[swap, MATE]] = start
            tries -= 1
            for choice in range(choices.first[loose], choices.first[loose + 1]):
                mate = choices.others[choice]
                if tried_for[mate] == start or count == MOST_SWAPS:
                    continue
                left = mates[mate]
                gain = choices.savings[choice] - loss - _saving(choices, mate, left)
                swaps[count, LOOSE], swaps[count, MATE] = loose, mate
                swaps[count, LEFT], swaps[count, PREVIOUS] = left, swap
                if gain > best_gain:
                    if _make(swaps, count, mates):
                        best_gain, best_swap = gain, count
                    _unmake(swaps, count, mates)
                if left >= 0:
                    heapq.heappush(waiting, (-gain, count))
                count += 1
        if best_swap >= 0:
            _make(swaps, best_swap, mates)
        elif old_mate >= 0:
            mates[start], mates[old_mate] = old_mate, start


@kernel
def _make(swaps: Ints, last: int, mates: Ints) -> bool:
    """Make the swaps that lead to the last. Returns whether they made no ring."""
    if swaps[last, LEFT] >= 0:
        mates[swaps[last, LEFT]] = -1
    swap = last
    while swap:
        loose, mate = swaps[swap, LOOSE], swaps[swap, MATE]
        mates[loose], mates[mate] = mate, loose
        swap = swaps[swap, PREVIOUS]
    swap = last
    while swap:
        if _in_a_ring(mates, swaps[swap, LOOSE]):
            return False
        swap = swaps[swap, PREVIOUS]
    return True


@kernel
def _unmake(swaps: Ints, swap: int, mates: Ints) -> None:
    """Undo `_make`."""
    while swap:
        loose, mate, left = swaps[swap, LOOSE], swaps[swap, MATE], swaps[swap, LEFT]
        mates[loose], mates[mate] = -1, left
        if left >= 0:
            mates[left] = mate
        swap = swaps[swap, PREVIOUS]
