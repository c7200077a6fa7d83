"""The two arms of each branch: where it runs clear of a node, and which way.

Near a junction the ink of several strokes runs together, and its middle is that of none of them.
So that stretch is cut off, and drawn afresh from the directions of the arms.
"""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.geometry.centerlines.cover import Cover, to_edge
from plotart.geometry.centerlines.skeleton import Skeleton
from plotart.geometry.centerlines.tracks import Tracks, turn, unit
from plotart.geometry.plane import Complexes

# In radii.
STEADYING = 1.3  # the smoothing that gives a branch its direction
FARTHEST_EDGE = 1.7  # ink that goes on further to one side is that of another stroke
LOOKS = np.linspace(1, 7, 19)  # from a junction: where a branch is searched for its own width
SWOLLEN = 1.35  # times that width: a wider place still has another stroke's ink in it
HOOK = 0.8  # at a free end, where thinning goes astray
POINT, FULL = np.linspace(0.3, 2.4, 8), 0.85  # such an end has this much of its width by there
CHORD = 2.5  # over which a direction is taken
BEND = 0.5  # radians: a greater turn from one such chord to the next is a corner


class Arms(NamedTuple):
    """Arm 2n is the start of branch n, and arm 2n + 1 is its end."""

    nodes: Ints
    is_free: Bools  # no other arm has its node
    hubs: Complexes  # the centre of its node
    lengths: Floats  # of its whole branch
    cuts: Floats  # how far from the node its clean part begins
    places: Complexes  # where that is
    ways: Complexes  # a unit vector there, towards the node
    radii: Floats  # of its own ink


def centred(skeleton: Skeleton, cover: Cover) -> Tracks:
    """The branches, moved from their pixels to halfway between the edges of their ink."""
    is_ring = skeleton.degrees[skeleton.nodes[:, 0]] == 2
    is_ring &= skeleton.nodes[:, 0] == skeleton.nodes[:, 1]
    tracks = Tracks(skeleton.branches, skeleton.radii, is_ring).evened()
    radii = tracks.radii
    points = tracks.blurred(tracks.points, STEADYING * radii + 1)
    reach = np.maximum(radii / 2, 1)
    across = 1j * unit(points[tracks.onward(reach)] - points[tracks.onward(-reach)])
    most = FARTHEST_EDGE * radii + 1
    left, right = (to_edge(cover, points, side * across, most) for side in (1, -1))
    is_clear = np.isfinite(left + right) & (left > 0)
    left, right = (np.where(is_clear, side, radii) for side in (left, right))
    points = np.where(is_clear, points + across * (left - right) / 2, tracks.points)
    return tracks.moved(
        points, np.where(is_clear, np.minimum((left + right) / 2, radii + 1), radii)
    )


def arms_of(branches: Tracks, skeleton: Skeleton) -> Arms:
    nodes = skeleton.nodes.ravel()
    arm = np.arange(len(nodes))
    branch, is_free = arm // 2, skeleton.degrees[nodes] == 1
    lengths, hub_radii = branches.lengths[branch], skeleton.node_radii[nodes]

    def at(distances: Floats) -> tuple[Complexes, Floats]:
        """Points and radii at distances from each arm's node, which run along the last axis."""
        return branches.at(branch, np.where(arm % 2, lengths - distances, distances))

    # A free end narrows, and would pass for the branch's own width.
    farthest = np.maximum(lengths - is_free[arm ^ 1] * hub_radii, lengths / 2)
    distances = np.minimum(LOOKS[:, None] * hub_radii, farthest)
    widths = at(distances)[1]
    radii = np.where(is_free, widths[2], np.quantile(widths, 0.3, axis=0))
    # Two strokes that run together taper to the width of one, which the other arms there show.
    narrowest = np.full(len(skeleton.node_radii), np.inf)
    np.minimum.at(narrowest, nodes, radii)
    tapers = widths.min(axis=0) <= SWOLLEN * narrowest[nodes]
    radii = np.where(
        tapers, np.minimum(radii, np.maximum(narrowest[nodes], widths.min(axis=0))), radii
    )
    clear = distances[np.argmax(widths <= SWOLLEN * radii, axis=0), arm]
    cuts = np.where(is_free, HOOK * radii, np.maximum(clear, hub_radii) + radii / 3)
    # At an end that is cut off on a slant, thinning runs into the sharper corner.
    usual = at(np.minimum(lengths / 2, LOOKS[-1] * np.median(radii)))[1]
    distances = np.minimum(POINT[:, None] * usual, farthest)
    widths = at(distances)[1]
    is_full = widths >= FULL * usual
    is_slanted = is_free & is_full.any(axis=0) & ~is_full[0]
    cuts = np.where(is_slanted, distances[is_full.argmax(axis=0), arm] + HOOK * usual / 2, cuts)
    radii = np.where(is_slanted, usual, radii)
    cuts[branches.is_ring[branch]] = 0
    cuts *= np.minimum(1, np.maximum(lengths - 2, 0) / np.maximum(cuts + cuts[arm ^ 1], 1e-9))

    room, chord = lengths - cuts - cuts[arm ^ 1], CHORD * radii + 1
    hubs, places = at(0 * cuts)[0], at(cuts)[0]
    near, far = (at(cuts + np.minimum(count * chord, room))[0] for count in (1, 2))
    # A chord lags behind the tangent by half of the turn to the next chord.
    bend = turn(near - far, places - near)
    bend *= (np.abs(bend) < BEND) & (room > 1.5 * chord)
    ways = unit(places - near) * np.exp(0.5j * bend)
    ways = np.where(room < radii + 1, unit(hubs - at(lengths)[0]), ways)
    return Arms(nodes, is_free, hubs, lengths, cuts, places, ways, radii)
