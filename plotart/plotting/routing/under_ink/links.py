"""Links: the quickest unseen tracks from each end of a stroke to the ends near it."""

import heapq
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, offsets_of, spread
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy
from plotart.plotting.routing.under_ink.ink_map import InkMap
from plotart.plotting.routing.under_ink.network import CHANGE, MOST_STEPS, TO, Network, find_steps
from plotart.plotting.routing.under_ink.prices import Prices, length_of, turn_seconds
from plotart.progress import steps

MOST_LINKS = 6  # that are sought from each end
MOST_NODES = 300  # that are visited in seeking them
SLOWER = 0.25  # of a lift: links this much slower than an end's second best are not sought
JOG = 0.15  # mm: a shorter step is not counted as a turn, since easing will take it out
BATCH = 10_000  # ends

NODE, PREVIOUS = 0, 1  # the columns of a visit: where it is, and the visit that led there
CORNER, HEADING = 0, 1  # the columns of a turn: its place, and the direction after it


class Ends(NamedTuple):
    """Stroke i has ends 2i and 2i + 1."""

    nodes: Ints
    headings: Complexes  # out of the stroke, and of length 1


class Links(NamedTuple):
    pairs: Ints  # the ends at which each starts and stops
    seconds: Floats
    counts: Ints  # of its nodes
    nodes: Ints  # of one link after another

    def paths(self, which: Ints, network: Network) -> Paths:
        """The links that have these numbers, as lines."""
        firsts, counts = offsets_of(self.counts)[which], self.counts[which]
        link, along = spread(counts)
        nodes = self.nodes[firsts[link] + along]
        return Paths(xy(network.places[nodes]), offsets_of(counts))


def links_between(ends: Ends, network: Network, ink_map: InkMap, prices: Prices) -> Links:
    """Only those that are quicker than a lift. Two ends may have a link in each direction."""
    batches = [
        _seek(ends, network, ink_map, prices, first, min(first + BATCH, len(ends.nodes)))
        for first in steps(range(0, len(ends.nodes), BATCH))
    ]
    found, seconds, nodes = (np.concatenate(part) for part in zip(*batches))
    return Links(pairs=found[:, :2], seconds=seconds, counts=found[:, 2], nodes=nodes)


@kernel
def _seek(
    ends: Ends, network: Network, ink_map: InkMap, prices: Prices, first: int, stop: int
) -> tuple[Ints, Floats, Ints]:
    """Dijkstra's search from each of the ends from `first` up to `stop`, with seconds as distance.

    Returns each link's two ends and count of nodes, each link's seconds, and all their nodes.
    """
    places, step_counts, steps_from = network.places, network.step_counts, network.steps
    # A node's quickest time holds only for the end that it was last reached from. So nothing has
    # to be cleared between one search and the next.
    quickest = np.empty(len(places))
    reached_from = np.full(len(places), -1, np.int32)
    visits = np.empty((MOST_NODES * MOST_STEPS + 1, 2), np.int64)
    turns = np.empty((len(visits), 2), np.complex128)  # the last one before each visit

    found = np.empty(((stop - first) * MOST_LINKS, 3), np.int64)
    seconds = np.empty(len(found))
    nodes = np.empty(1024, np.int32)
    link_count = node_count = 0

    for end in range(first, stop):
        node = ends.nodes[end]
        visits[0, NODE], visits[0, PREVIOUS] = node, -1
        turns[0, CORNER], turns[0, HEADING] = places[node], ends.headings[end]
        reached_from[node], quickest[node] = end, 0.0
        waiting = [(0.0, 0)]  # a heap of seconds and visits
        listed, visited = 1, 0
        first_link = link_count
        slowest = prices.lift  # that is still worth finding
        while waiting and link_count - first_link < MOST_LINKS and visited < MOST_NODES:
            so_far, visit = heapq.heappop(waiting)
            node = visits[visit, NODE]
            corner, heading = turns[visit, CORNER], turns[visit, HEADING]
            if so_far > min(quickest[node], slowest):
                continue
            visited += 1

            # At an end of another stroke, a link has been found.
            other = network.end_at[node]
            if other >= 0 and other // 2 != end // 2:
                total = so_far + turn_seconds(heading, -ends.headings[other], prices)
                if total < prices.lift:
                    if node_count + MOST_NODES > len(nodes):
                        nodes = doubled(nodes)
                    length = _trace_back(visits, visit, nodes[node_count:])
                    found[link_count, 0], found[link_count, 1] = other, end
                    found[link_count, 2], seconds[link_count] = length, total
                    link_count += 1
                    node_count += length
                    if link_count - first_link == 2:
                        slowest = min(slowest, so_far + SLOWER * prices.lift)

            # Go on by each step that reaches a node sooner than before.
            if visit > 0 and not network.passable[node]:
                continue
            if step_counts[node] < 0:
                find_steps(network, ink_map, node)
            for step in range(step_counts[node]):
                to = steps_from[node, step, TO]
                limit = quickest[to] if reached_from[to] == end else slowest
                if so_far >= limit:
                    continue
                total = so_far + length_of(places[to] - places[node]) / prices.speed
                total += steps_from[node, step, CHANGE] * prices.joining
                turns[listed, CORNER], turns[listed, HEADING] = corner, heading
                apart = length_of(places[to] - corner)
                if apart > JOG:
                    turned = (places[to] - corner) * (1 / apart)
                    total += turn_seconds(heading, turned, prices)
                    turns[listed, CORNER], turns[listed, HEADING] = places[to], turned
                if total < limit:
                    reached_from[to], quickest[to] = end, total
                    visits[listed, NODE], visits[listed, PREVIOUS] = to, visit
                    heapq.heappush(waiting, (total, listed))
                    listed += 1
    return found[:link_count], seconds[:link_count], nodes[:node_count]


@kernel
def _trace_back(visits: Ints, visit: int, nodes: Ints) -> int:
    """List the nodes from a visit back to where the search began. Returns how many."""
    count = 0
    while visit >= 0:
        nodes[count] = visits[visit, NODE]
        count += 1
        visit = visits[visit, PREVIOUS]
    return count
