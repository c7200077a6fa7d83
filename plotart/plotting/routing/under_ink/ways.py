"""Ways: the quickest unseen tracks from each end of a stroke to the ends near it."""

import heapq
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Ints, offsets_of, spread
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy
from plotart.plotting.routing.under_ink.cover import Cover
from plotart.plotting.routing.under_ink.network import MOST_STEPS, Network, find_steps
from plotart.plotting.routing.under_ink.prices import Prices, size, turn_seconds
from plotart.progress import steps

WAYS = 6  # are sought from each end
MOST_NODES = 300  # are visited in seeking them
SLOWER = 0.25  # of a lift: ways this much slower than an end's second best are not sought
JOG = 0.15  # mm: a shorter step is not counted as a turn, since easing will take it out
BATCH = 10_000  # ends


class Ends(NamedTuple):
    """Stroke i has ends 2i and 2i + 1."""

    nodes: Ints
    headings: Complexes  # out of the stroke, and of length 1


class Ways(NamedTuple):
    pairs: Ints  # the ends at which each starts and stops
    seconds: Floats
    counts: Ints  # of its nodes
    nodes: Ints  # of one way after another

    def paths(self, which: Ints, network: Network) -> Paths:
        way, place = spread(self.counts[which])
        nodes = self.nodes[offsets_of(self.counts)[which][way] + place]
        return Paths(xy(network.places[nodes]), offsets_of(self.counts[which]))


def ways_between(ends: Ends, network: Network, cover: Cover, prices: Prices) -> Ways:
    """Only those that are quicker than a lift. Two ends may have a way in each direction."""
    batches = [
        _seek(ends, network, cover, prices, first, min(first + BATCH, len(ends.nodes)))
        for first in steps(range(0, len(ends.nodes), BATCH))
    ]
    found, seconds, nodes = (np.concatenate(part) for part in zip(*batches))
    return Ways(found[:, :2], seconds, found[:, 2], nodes)


@kernel
def _seek(
    ends: Ends, network: Network, cover: Cover, prices: Prices, first: int, stop: int
) -> tuple[Ints, Floats, Ints]:
    """Dijkstra's search from each of some ends. Each way found is its two ends and its count."""
    places, counts, ahead = network.places, network.counts, network.steps
    quickest, reached_from = np.empty(len(places)), np.full(len(places), -1, np.int32)
    # A visit has a node and the visit before it, and the place and heading of its last turn.
    visits = np.empty((MOST_NODES * MOST_STEPS + 1, 2), np.int64)
    turns = np.empty((len(visits), 2), np.complex128)
    found = np.empty(((stop - first) * WAYS, 3), np.int64)
    seconds, nodes, count, used = np.empty(len(found)), np.empty(1024, np.int32), 0, 0
    for end in range(first, stop):
        node = ends.nodes[end]
        visits[0, 0], visits[0, 1] = node, -1
        turns[0, 0], turns[0, 1] = places[node], ends.headings[end]
        reached_from[node], quickest[node] = end, 0.0
        waiting, listed, visited, before, longest = [(0.0, 0)], 1, 0, count, prices.lift
        while waiting and count < before + WAYS and visited < MOST_NODES:
            so_far, visit = heapq.heappop(waiting)
            node, corner, heading = visits[visit, 0], turns[visit, 0], turns[visit, 1]
            if so_far > min(quickest[node], longest):
                continue
            visited, other = visited + 1, network.end_at[node]
            if other >= 0 and other // 2 != end // 2:
                seconds[count] = so_far + turn_seconds(heading, -ends.headings[other], prices)
                if used + MOST_NODES > len(nodes):
                    nodes = doubled(nodes)
                length = _trace_back(visits, visit, nodes[used:])
                found[count, 0], found[count, 1], found[count, 2] = other, end, length
                if seconds[count] < prices.lift:
                    count, used = count + 1, used + length
                    if count == before + 2:
                        longest = min(longest, so_far + SLOWER * prices.lift)
            if visit and not network.passable[node]:
                continue
            if counts[node] < 0:
                find_steps(network, cover, node)
            for step in range(counts[node]):
                to = ahead[node, step, 0]
                limit = quickest[to] if reached_from[to] == end else longest
                if so_far >= limit:
                    continue
                total = so_far + size(places[to] - places[node]) / prices.speed
                total += ahead[node, step, 1] * prices.joining
                turns[listed, 0], turns[listed, 1] = corner, heading
                apart = size(places[to] - corner)
                if apart > JOG:
                    turned = (places[to] - corner) * (1 / apart)
                    total += turn_seconds(heading, turned, prices)
                    turns[listed, 0], turns[listed, 1] = places[to], turned
                if total < limit:
                    reached_from[to], quickest[to] = end, total
                    visits[listed, 0], visits[listed, 1] = to, visit
                    heapq.heappush(waiting, (total, listed))
                    listed += 1
    return found[:count], seconds[:count], nodes[:used]


@kernel
def _trace_back(visits: Ints, visit: int, nodes: Ints) -> int:
    """List the nodes from a visit back to where the search began. Returns how many."""
    count = 0
    while visit >= 0:
        nodes[count], visit, count = visits[visit, 0], visits[visit, 1], count + 1
    return count
