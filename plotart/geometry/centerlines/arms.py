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
SLANT_LOOKS = np.linspace(0.3, 2.4, 8)  # from such an end: where it is searched for its full width
CHORD = 2.5  # over which a direction is taken

FULL = 0.85  # of a branch's usual width
OWN_WIDTH = 0.3  # the quantile of the widths near a junction that is taken for the branch's own
BEND = 0.5  # radians: a greater turn from one such chord to the next is a corner


class Arms(NamedTuple):
    """Arm 2n is the start of branch n, and arm 2n + 1 is its end."""

    nodes: Ints
    is_free: Bools  # no other arm has its node
    hubs: Complexes  # the centre of its node
    lengths: Floats  # of its whole branch
    cuts: Floats  # how far from the node its clean part begins
    places: Complexes  # where that is
    headings: Complexes  # a unit vector there, towards the node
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
    is_clear = np.isfinite(left + right) & (left > 0)  # both edges were found
    left, right = (np.where(is_clear, side, radii) for side in (left, right))
    middles = np.where(is_clear, points + across * (left - right) / 2, tracks.points)
    measured = np.minimum((left + right) / 2, radii + 1)
    return tracks.moved(middles, np.where(is_clear, measured, radii))


class _Branches:
    """The branches as each arm sees its own: by distances from its node, with a column an arm."""

    def __init__(self, tracks: Tracks, skeleton: Skeleton) -> None:
        self.tracks = tracks
        self.nodes = skeleton.nodes.ravel()
        self.arm = np.arange(len(self.nodes))
        self.is_free: Bools = skeleton.degrees[self.nodes] == 1
        self.lengths = tracks.lengths[self.arm // 2]
        self.hub_radii = skeleton.node_radii[self.nodes]
        # How far an arm may look. A free far end narrows, and would pass for the branch's width.
        narrowing = self.is_free[self.arm ^ 1] * self.hub_radii
        self.farthest = np.maximum(self.lengths - narrowing, self.lengths / 2)

    def points_at(self, distances: Floats) -> Complexes:
        return self._at(distances)[0]

    def radii_at(self, distances: Floats) -> Floats:
        return self._at(distances)[1]

    def _at(self, distances: Floats) -> tuple[Complexes, Floats]:
        from_start = np.where(self.arm % 2, self.lengths - distances, distances)
        return self.tracks.at(self.arm // 2, from_start)


def arms_of(tracks: Tracks, skeleton: Skeleton) -> Arms:
    """`tracks` are the skeleton's branches, centred."""
    branches = _Branches(tracks, skeleton)
    arm, lengths = branches.arm, branches.lengths
    cuts, radii = _cuts_and_radii(branches)
    cuts, radii = _with_slanted_ends(branches, cuts, radii)
    cuts[tracks.is_ring[arm // 2]] = 0
    # A branch's two cuts together must leave two pixels of it.
    spare, both_cuts = np.maximum(lengths - 2, 0), cuts + cuts[arm ^ 1]
    cuts *= np.minimum(1, spare / np.maximum(both_cuts, 1e-9))

    hubs, places = branches.points_at(np.zeros_like(cuts)), branches.points_at(cuts)
    clean_lengths = lengths - cuts - cuts[arm ^ 1]
    chord = CHORD * radii + 1
    near = branches.points_at(cuts + np.minimum(chord, clean_lengths))
    far = branches.points_at(cuts + np.minimum(2 * chord, clean_lengths))
    # A chord lags behind the tangent by half of the turn to the next chord.
    bend = turn(near - far, places - near)
    bend *= (np.abs(bend) < BEND) & (clean_lengths > 1.5 * chord)
    headings = unit(places - near) * np.exp(0.5j * bend)
    # With too little of it clean, a branch heads from its far node to this one.
    node_to_node = unit(hubs - branches.points_at(lengths))
    headings = np.where(clean_lengths < radii + 1, node_to_node, headings)
    return Arms(branches.nodes, branches.is_free, hubs, lengths, cuts, places, headings, radii)


def _cuts_and_radii(branches: _Branches) -> tuple[Floats, Floats]:
    """How far from its node each arm has only its own ink, and the radius of that."""
    nodes, is_free = branches.nodes, branches.is_free
    distances = np.minimum(LOOKS[:, None] * branches.hub_radii, branches.farthest)
    seen = branches.radii_at(distances)
    radii = np.where(is_free, seen[2], np.quantile(seen, OWN_WIDTH, axis=0))

    # Two strokes that run together taper to the width of one, which the other arms there show.
    narrowest_by_node = np.full(nodes.max() + 1, np.inf)
    np.minimum.at(narrowest_by_node, nodes, radii)
    narrowest, least_seen = narrowest_by_node[nodes], seen.min(axis=0)
    tapered = np.minimum(radii, np.maximum(narrowest, least_seen))
    radii = np.where(least_seen <= SWOLLEN * narrowest, tapered, radii)

    first_clear = distances[np.argmax(seen <= SWOLLEN * radii, axis=0), branches.arm]
    past_junction = np.maximum(first_clear, branches.hub_radii) + radii / 3
    return np.where(is_free, HOOK * radii, past_junction), radii


def _with_slanted_ends(branches: _Branches, cuts: Floats, radii: Floats) -> tuple[Floats, Floats]:
    """At an end that is cut off on a slant, thinning runs into the sharper corner. Cut that off."""
    well_inside = np.minimum(branches.lengths / 2, LOOKS[-1] * np.median(radii))
    usual = branches.radii_at(well_inside)
    distances = np.minimum(SLANT_LOOKS[:, None] * usual, branches.farthest)
    is_full = branches.radii_at(distances) >= FULL * usual
    is_slanted = branches.is_free & is_full.any(axis=0) & ~is_full[0]
    first_full = distances[is_full.argmax(axis=0), branches.arm]
    cuts = np.where(is_slanted, first_full + HOOK * usual / 2, cuts)
    return cuts, np.where(is_slanted, usual, radii)
