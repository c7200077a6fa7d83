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
from plotart.plotting.routing.under_ink.ink_map import SHOWS, InkMap, change_if_drawn
from plotart.plotting.routing.under_ink.prices import length_of

MOST_STEPS = 8  # from one node
TO, CHANGE = 0, 1  # the columns of a step: the node that it leads to, and what it changes


class Network(NamedTuple):
    """Its arrays have a row for each node."""

    places: Complexes
    leads_on: Bools  # whether a line leads from this node to the next
    surely_hidden: Bools  # whether that step is known to be hidden, and needs no test
    passable: Bools  # a light pen's lines are not: a link can only start or stop on them
    end_at: Ints  # the end of a stroke that is at this node, or -1
    step_counts: Ints  # or -1 until the node's steps are found
    steps: Ints
    is_dark: bool  # whether the pen's own ink hides it
    reach: float  # mm: the longest step across
    grid: Grid  # of the nodes

    @staticmethod
    def of(
        nodes: Paths, surely_hidden: Bools, passable: Bools, ends: Ints, is_dark: bool, reach: float
    ) -> "Network":
        """`ends` gives the node of each end. The other arguments are as the fields."""
        count = len(nodes.points)
        leads_on = np.ones(count, bool)
        leads_on[nodes.offsets[1:] - 1] = False
        end_at = np.full(count, -1, np.int32)
        end_at[ends] = np.arange(len(ends))
        grid = Grid.over(nodes.bounds, reach, count)
        _enter_all(grid, nodes.points)
        return Network(
            places=plane(nodes.points),
            leads_on=leads_on,
            surely_hidden=surely_hidden,
            passable=passable,
            end_at=end_at,
            step_counts=np.full(count, -1, np.int8),
            steps=np.empty((count, MOST_STEPS, 2), np.int32),
            is_dark=is_dark,
            reach=reach,
            grid=grid,
        )


@kernel
def find_steps(network: Network, ink_map: InkMap, node: int) -> None:
    """Fill in the steps from a node: those to its neighbours that would not show."""
    places, passable, steps = network.places, network.passable, network.steps
    count = 0
    for step in range(_neighbours(network, node)):
        other = steps[node, step, TO]
        earlier = min(node, other)
        is_along = abs(other - node) == 1 and network.leads_on[earlier]
        is_hidden = is_along and network.surely_hidden[earlier]
        change = 0
        if not is_hidden and places[node] != places[other]:
            # A light pen may overlap its own line only to step between that and the darker ink.
            own_ink_hides = network.is_dark or passable[node] != passable[other]
            change = change_if_drawn(ink_map, places[node], places[other], own_ink_hides)
        if change < SHOWS:
            steps[node, count, TO], steps[node, count, CHANGE] = other, change
            count += 1
    network.step_counts[node] = count


@kernel
def _neighbours(network: Network, node: int) -> int:
    """List as steps the nodes beside this one, each other line's nearest, and any ends in reach.

    Returns how many there are.
    """
    places, leads_on, steps = network.places, network.leads_on, network.steps
    heads, entries, end_at = network.grid.heads, network.grid.entries, network.end_at
    here = places[node]
    count = looks = 0
    # As a number, `leads_on` is 1 within a line and 0 at its end, so these stay on the line.
    first, last = node - leads_on[node - 1], node + leads_on[node]
    for other in range(first, last + 1):
        if other != node:
            steps[node, count, TO] = other
            count += 1
    left, top, right, bottom = cells_around(network.grid, here.real, here.imag, network.reach)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = heads[row, column]
            while entry >= 0 and looks < CROWD and count < MOST_STEPS:
                other, entry = entries[entry, 0], entries[entry, 1]  # a node, and the next entry
                looks += 1
                apart = length_of(places[other] - here)
                if apart > network.reach or first <= other <= last:
                    continue
                before = places[other - leads_on[other - 1]]
                after = places[other + leads_on[other]]
                is_nearest = apart <= min(length_of(before - here), length_of(after - here))
                if is_nearest or end_at[other] >= 0:
                    steps[node, count, TO] = other
                    count += 1
    return count


@kernel
def _enter_all(grid: Grid, points: Floats) -> None:
    for node in range(len(points)):
        enter(grid, node, points[node, 0], points[node, 1], 0.0)
