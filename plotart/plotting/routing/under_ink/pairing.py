"""Choosing which ends to join, so that the ways between them save the most time.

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
GAIN = 1e-6  # s


class Choices(NamedTuple):
    """Each end's possible mates, and the seconds that each would save."""

    first: Ints  # offsets into the other two
    others: Ints
    savings: Floats


def paired(pairs: Ints, savings: Floats, count: int) -> Ints:
    """Which of these pairs to join, of `count` ends. Never into a ring, which saves no lift."""
    # Where two ends are paired twice, the better counts.
    best_first = np.argsort(-savings, kind="stable")
    keys = pairs.min(axis=1) * count + pairs.max(axis=1)
    best_first = best_first[np.sort(np.unique(keys[best_first], return_index=True)[1])]
    pairs, savings = pairs[best_first], savings[best_first]

    ends, others = pairs.T.ravel(), pairs[:, ::-1].T.ravel()
    order = np.argsort(ends, kind="stable")
    first = offsets_of(np.bincount(ends, minlength=count))
    choices, mates = Choices(first, others[order], np.tile(savings, 2)[order]), np.full(count, -1)
    _take_in_turn(pairs, mates)
    for _ in range(SWEEPS):
        _improve(choices, mates)
    chosen: Ints = best_first[mates[pairs[:, 0]] == pairs[:, 1]]
    return chosen


@kernel
def _take_in_turn(pairs: Ints, mates: Ints) -> None:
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
        end = mates[end ^ 1]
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
    tried = np.full(len(mates), -1)
    # A swap is a loose end, the mate that it takes, the end that this leaves, and the swap before.
    swaps = np.empty((4096, 4), np.int64)
    for start in range(len(mates)):
        old = mates[start]
        if old >= 0:
            mates[start] = mates[old] = -1
        best, chosen = _saving(choices, start, old) + GAIN, -1
        tries = TRIES_LOOSE if old < 0 else TRIES_JOINED
        swaps[0, 1] = swaps[0, 2] = start
        waiting, count = [(0.0, 0)], 1
        while waiting and tries:
            loss, swap = heapq.heappop(waiting)
            loose = swaps[swap, 2]
            if tried[loose] == start:
                continue
            tried[loose] = tried[swaps[swap, 1]] = start
            tries -= 1
            for choice in range(choices.first[loose], choices.first[loose + 1]):
                mate = choices.others[choice]
                if tried[mate] == start or count == len(swaps):
                    continue
                left = mates[mate]
                gain = choices.savings[choice] - loss - _saving(choices, mate, left)
                swaps[count, 0], swaps[count, 1], swaps[count, 2], swaps[count, 3] = (
                    loose,
                    mate,
                    left,
                    swap,
                )
                if gain > best:
                    if _make(swaps, count, mates):
                        best, chosen = gain, count
                    _unmake(swaps, count, mates)
                if left >= 0:
                    heapq.heappush(waiting, (-gain, count))
                count += 1
        if chosen >= 0:
            _make(swaps, chosen, mates)
        elif old >= 0:
            mates[start], mates[old] = old, start


@kernel
def _make(swaps: Ints, last: int, mates: Ints) -> bool:
    """Make the swaps that lead to the last. Returns whether they made no ring."""
    if swaps[last, 2] >= 0:
        mates[swaps[last, 2]] = -1
    swap = last
    while swap:
        mates[swaps[swap, 0]], mates[swaps[swap, 1]] = swaps[swap, 1], swaps[swap, 0]
        swap = swaps[swap, 3]
    while last and not _in_a_ring(mates, swaps[last, 0]):
        last = swaps[last, 3]
    return last == 0


@kernel
def _unmake(swaps: Ints, swap: int, mates: Ints) -> None:
    while swap:
        loose, mate, left = swaps[swap, 0], swaps[swap, 1], swaps[swap, 2]
        mates[loose], mates[mate] = -1, left
        if left >= 0:
            mates[left] = mate
        swap = swaps[swap, 3]
