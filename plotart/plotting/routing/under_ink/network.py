"""Network: the steps that a pen can take unseen.

Its nodes are closely spaced points on the pen's own lines, and then on those of the pens that hide
it. A step leads along a line, or across to the nearest node of another. The steps from a node are
found and tested only when a search first gets there.
"""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.cells import CROWD
from plotart.geometry.grid import Grid, cells_around, enter
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane
from plotart.plotting.routing.under_ink.cover import SHOWS, Cover, spill
from plotart.plotting.routing.under_ink.prices import size

MOST_STEPS = 8  # from one node


class Network(NamedTuple):
    places: Complexes
    linked: Bools  # whether a line leads on from each node to the next
    sure: Bools  # whether that step is known to be hidden
    passable: Bools  # a light pen's lines are not: a way can only start or stop on them
    end_at: Ints  # the end of a stroke that is at each node, or -1
    dark: bool  # whether the pen's own ink hides it
    reach: float  # mm: the longest step across
    grid: Grid
    counts: Ints  # of each node's steps, or -1 until they are found
    steps: Ints  # for each, the node that it leads to and the pixels that it changes

    @staticmethod
    def of(
        nodes: Paths, sure: Bools, passable: Bools, ends: Ints, dark: bool, reach: float
    ) -> "Network":
        """`ends` gives the node of each end. The other arguments are as the fields."""
        count = len(nodes.points)
        linked, end_at = np.ones(count, bool), np.full(count, -1, np.int32)
        linked[nodes.offsets[1:] - 1], end_at[ends] = False, np.arange(len(ends))
        grid = Grid.over(nodes.bounds, reach, count)
        _enter_all(grid, nodes.points)
        counts, steps = np.full(count, -1, np.int8), np.empty((count, MOST_STEPS, 2), np.int32)
        places = plane(nodes.points)
        return Network(places, linked, sure, passable, end_at, dark, reach, grid, counts, steps)


@kernel
def find_steps(network: Network, cover: Cover, node: int) -> None:
    """Fill in the steps from a node."""
    places, linked, passable, steps = (
        network.places,
        network.linked,
        network.passable,
        network.steps,
    )
    here, count = places[node], 0
    for step in range(_neighbours(network, node)):
        other, change = steps[node, step, 0], 0
        along = abs(other - node) == 1 and linked[min(node, other)]
        if here != places[other] and not (along and network.sure[min(node, other)]):
            # A light pen may overlap its own line only to step between that and the darker ink.
            own_ink_hides = network.dark or passable[node] != passable[other]
            change = spill(cover, here, places[other], own_ink_hides)
        if change < SHOWS:
            steps[node, count, 0], steps[node, count, 1], count = other, change, count + 1
    network.counts[node] = count


@kernel
def _neighbours(network: Network, node: int) -> int:
    """List as steps the nodes beside this one, each other line's nearest, and any ends in reach."""
    places, linked, steps, end_at = network.places, network.linked, network.steps, network.end_at
    heads, entries = network.grid.heads, network.grid.entries
    here, count, looks = places[node], 0, 0
    first, last = node - linked[node - 1], node + linked[node]
    for other in range(first, last + 1):
        if other != node:
            steps[node, count, 0], count = other, count + 1
    left, top, right, bottom = cells_around(network.grid, here.real, here.imag, network.reach)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = heads[row, column]
            while entry >= 0 and looks < CROWD and count < MOST_STEPS:
                other, entry, looks = entries[entry, 0], entries[entry, 1], looks + 1
                apart = size(places[other] - here)
                if apart > network.reach or first <= other <= last:
                    continue
                before, after = places[other - linked[other - 1]], places[other + linked[other]]
                if end_at[other] >= 0 or apart <= min(size(before - here), size(after - here)):
                    steps[node, count, 0], count = other, count + 1
    return count


@kernel
def _enter_all(grid: Grid, points: Floats) -> None:
    for node in range(len(points)):
        enter(grid, node, points[node, 0], points[node, 1], 0.0)
