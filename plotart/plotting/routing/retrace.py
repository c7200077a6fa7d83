"""Going back over drawn ink to get from one loose end to another."""

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.paths import Paths
from plotart.plotting.routing.trails import chained, end_points, pair_up

ROUNDS = 3


def retraced(paths: Paths, tolerance: float, longest: float) -> Paths:
    """Trails joined by ways of up to `longest` that run along the ink."""
    loose = np.flatnonzero(np.repeat(~paths.closed(), 2))
    if not len(loose):
        return paths
    places, a, b, landed = _network(paths, loose, tolerance)
    lengths = norm(places[a] - places[b]) + 1e-9
    indices = a.astype(np.int32), b.astype(np.int32)  # SciPy 1.13's dijkstra takes no others
    graph = coo_array((lengths, indices), shape=(len(places), len(places))).tocsr()
    node_of = end_points(paths)
    end_at = np.full(len(places), -1)
    end_at[node_of] = np.arange(len(node_of))

    taken = np.full(len(node_of), -1)
    ways, pairs = [], []
    for _ in range(ROUNDS):
        loose = loose[taken[loose] < 0]
        if len(loose) < 2:
            break
        # Every place belongs to its nearest loose end; a link between two ends' places is a way.
        far, previous, source = dijkstra(
            graph, False, node_of[loose], return_predecessors=True, limit=longest, min_only=True
        )
        total = far[a] + far[b] + lengths
        links = np.flatnonzero((total <= longest) & (source[a] != source[b]))
        links = links[np.argsort(total[links], kind="stable")]
        one, other = end_at[source[a[links]]], end_at[source[b[links]]]
        # Closing a trail on itself pays only if the loop can then be spliced into another.
        useful = (one // 2 != other // 2) | landed[one] | landed[other]
        links, one, other = links[useful], one[useful], other[useful]
        pair_up(one, other, taken)
        chosen = np.flatnonzero(taken[one] == other)
        for index in chosen[np.unique(np.minimum(one, other)[chosen], return_index=True)[1]]:
            there, back = (_to_source(previous, side[links[index]]) for side in (a, b))
            ways.append(places[there[::-1] + back])
            pairs += [one[index], other[index]]

    mates = np.where(np.repeat(paths.closed(), 2), np.arange(len(node_of)) ^ 1, -1)
    mates[pairs] = len(node_of) + np.arange(len(pairs))
    return chained(Paths.join([paths, Paths.of(ways)]), np.append(mates, np.array(pairs, np.int64)))


def _network(paths: Paths, loose: Ints, tolerance: float) -> tuple[Floats, Ints, Ints, Bools]:
    """Places, the links between them, and which ends land on another path."""
    points, owners, ends = paths.points, paths.owners, end_points(paths)[loose]
    segments = np.flatnonzero(owners[1:] == owners[:-1])
    tree = shapely.STRtree(
        shapely.linestrings(np.stack([points[segments], points[segments + 1]], 1))
    )
    end, host = tree.query(shapely.points(points[ends]), "dwithin", distance=tolerance)
    end, host = end[foreign := owners[ends[end]] != owners[segments[host]]], segments[host[foreign]]
    way = points[host + 1] - points[host]
    share = np.clip(
        ((points[ends[end]] - points[host]) * way).sum(1) / (norm(way) ** 2 + 1e-30), 0, 1
    )
    places = np.vstack([points, points[host] + share[:, None] * way])

    order = np.lexsort(
        (np.append(np.full(len(points), -1), share), np.append(np.arange(len(points)), host))
    )
    on_path = np.append(owners, owners[host])[order]
    steps = np.flatnonzero(on_path[1:] == on_path[:-1])
    landed = np.bincount(loose[end], minlength=2 * len(paths)) > 0
    a = np.append(order[steps], ends[end])
    return places, a, np.append(order[steps + 1], len(points) + np.arange(len(end))), landed


def _to_source(previous: Ints, node: int) -> list[int]:
    way = [node]
    while previous[way[-1]] >= 0:
        way.append(previous[way[-1]])
    return way
