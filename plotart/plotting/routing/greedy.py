"""A first order: always on to the nearest stroke that is left."""

import math

import numpy as np
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.kernel import kernel

LEAF = 8


def nearest_first(entries: Floats, exits: Floats, strokes: Ints, home: tuple[float, float]) -> Ints:
    """The entry taken into each stroke, in order. `strokes` says whose each is, and is sorted."""
    order: Ints = cKDTree(entries, leafsize=LEAF).indices
    slots = np.empty_like(order)
    slots[order] = np.arange(len(order))
    first = np.searchsorted(strokes, np.arange(strokes[-1] + 2))
    leaves = 2 ** max(math.ceil(math.log2(len(order) / LEAF)), 0)
    return order[_walk(entries[order], exits[order], strokes[order], slots, first, leaves, home)]


@kernel
def _walk(
    entries: Floats,
    exits: Floats,
    strokes: Ints,
    slots: Ints,
    first: Ints,
    leaves: int,
    home: tuple[float, float],
) -> Ints:
    # A binary tree of boxes over the entries, which are in k-d order. Boxes shrink as they empty.
    boxes, left = np.empty((2 * leaves, 4)), np.ones(len(entries), np.bool_)
    for leaf in range(leaves):
        _fit_leaf(boxes, entries, left, leaf)
    for node in range(leaves - 1, 0, -1):
        _fit_node(boxes, node)
    taken, stack = np.empty(len(first) - 1, np.int64), np.empty(128, np.int64)
    x, y = home
    for turn in range(len(taken)):
        best, found, stack[0], depth = math.inf, -1, 1, 1
        while depth:
            depth -= 1
            node = stack[depth]
            if _distance(boxes, node, x, y) >= best:
                continue
            if node < leaves:
                nearer = 2 * node + (
                    _distance(boxes, 2 * node + 1, x, y) < _distance(boxes, 2 * node, x, y)
                )
                stack[depth], stack[depth + 1], depth = nearer ^ 1, nearer, depth + 2
                continue
            leaf = node - leaves
            for at in range(leaf * len(left) // leaves, (leaf + 1) * len(left) // leaves):
                apart = (entries[at, 0] - x) ** 2 + (entries[at, 1] - y) ** 2
                if left[at] and apart < best:
                    best, found = apart, at
        taken[turn], x, y = found, exits[found, 0], exits[found, 1]
        for entry in range(first[strokes[found]], first[strokes[found] + 1]):
            left[slots[entry]] = False
            leaf = ((slots[entry] + 1) * leaves - 1) // len(left)
            _fit_leaf(boxes, entries, left, leaf)
            node = (leaves + leaf) // 2
            while node and _fit_node(boxes, node):
                node //= 2
    return taken


@kernel
def _fit_leaf(boxes: Floats, entries: Floats, left: Bools, leaf: int) -> None:
    leaves = len(boxes) // 2
    for axis in range(2):
        low, high = math.inf, -math.inf
        for at in range(leaf * len(left) // leaves, (leaf + 1) * len(left) // leaves):
            if left[at]:
                low, high = min(low, entries[at, axis]), max(high, entries[at, axis])
        boxes[leaves + leaf, axis], boxes[leaves + leaf, axis + 2] = low, high


@kernel
def _fit_node(boxes: Floats, node: int) -> bool:
    changed = False
    for side in range(4):
        a, b = boxes[2 * node, side], boxes[2 * node + 1, side]
        edge = min(a, b) if side < 2 else max(a, b)
        changed |= edge != boxes[node, side]
        boxes[node, side] = edge
    return changed


@kernel
def _distance(boxes: Floats, node: int, x: float, y: float) -> float:
    """Squared; infinite to an empty box."""
    dx = max(boxes[node, 0] - x, x - boxes[node, 2], 0.0)
    dy = max(boxes[node, 1] - y, y - boxes[node, 3], 0.0)
    return float(dx * dx + dy * dy)
