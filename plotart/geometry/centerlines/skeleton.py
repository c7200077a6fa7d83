"""Thinning a shape to a skeleton one pixel wide, and reading that as branches between nodes.

A pixel is named by its index in the flattened picture.
"""

import functools
from typing import NamedTuple

import numpy as np

from plotart.geometry.areas import groups_of
from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.centerlines.cover import EDGE, Cover
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

SIDE, DIAGONAL = 12, 17  # the length of a step between pixels, as whole numbers
TO_EDGE = 0.3  # pixels by which the edge is nearer than the first bare pixel, on average
PEEL = 4  # the depth that each pass of thinning goes further
SPUR = 0.45  # radii of its junction: a branch whose ink sticks out less is only a bump
SPUR_PIXELS = 0.6  # and this much more, for the roughness of pixels
PRUNINGS = 3
DOT_LENGTH = 1.3  # radii: a lone branch that is shorter is a dot
WALKED = 2  # marks a pixel of the skeleton that a branch has taken
AT_EDGE = 2  # marks a pixel that thinning has reached
DEEPEST = 60_000  # which fits in 16 bits
N, NE, E, SE, S, SW, W, NW = range(8)  # a pixel's neighbours


class Skeleton(NamedTuple):
    branches: Paths  # each runs from the centre of one node to that of another
    radii: Floats  # of the ink, at each of their points
    nodes: Ints  # a row for each branch: its first node and its last. A ring has one of its own
    node_radii: Floats
    dots: Floats  # rows of x and y
    dot_radii: Floats

    @property
    def degrees(self) -> Ints:
        """How many branch ends each node has."""
        return np.bincount(self.nodes.ravel(), minlength=len(self.node_radii))


def skeleton_of(cover: Cover) -> Skeleton:
    """The shape must not touch the picture's edge."""
    around, ink = _around(cover), (cover > EDGE).ravel().view(np.uint8)
    pixels: Ints = np.flatnonzero(ink)
    depths = _depths(cover, pixels)
    pixels = _thinned(ink, pixels, around, depths, _removable())
    for pruning in range(PRUNINGS + 1):
        skeleton, taken = _read(ink, pixels, around, depths)
        is_spur = _spurs(skeleton)
        if pruning == PRUNINGS or not is_spur.any():
            break
        is_gone = is_spur[skeleton.branches.owners] & (_neighbours(ink, taken, around) < 3)
        ink[taken[is_gone]] = 0
        pixels = _thinned(ink, pixels[ink[pixels] > 0], around, depths, _removable())
    return _with_short_branches_as_dots(skeleton)


def deeper_than(cover: Cover, radius: float) -> Bools:
    """The pixels that are further than this from the shape's edge."""
    depths = _depths(cover, np.flatnonzero(cover > EDGE))
    return (depths > int((radius + TO_EDGE) * SIDE)).reshape(cover.shape)


def _around(cover: Cover) -> Ints:
    """The steps to a pixel's neighbours: clockwise, from the one above."""
    width = cover.shape[1]
    return np.array([-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1])


def _depths(cover: Cover, inked: Ints) -> Ints:
    depths = np.zeros(cover.size, np.uint16)
    _deepen(depths, inked, _around(cover))
    return depths


def _neighbours(ink: Cover, pixels: Ints, around: Ints) -> Ints:
    return np.asarray(sum(ink[pixels + step] for step in around), np.int64)


def _read(ink: Cover, pixels: Ints, around: Ints, depths: Ints) -> tuple[Skeleton, Ints]:
    """The skeleton that these pixels make, and the pixel of each point of its branches."""

    def places(some: Ints) -> Floats:
        rows, columns = np.divmod(some, around[S])
        return np.column_stack([columns, rows]).astype(float)

    def radii(some: Ints) -> Floats:
        return np.asarray(depths[some] / SIDE - TO_EDGE)

    counts = _neighbours(ink, pixels, around)
    nodes_first = pixels[np.argsort(counts == 2, kind="stable")]
    taken, offsets = _walked(ink, nodes_first, around)
    ink[pixels] = 1
    tips = np.column_stack([offsets[:-1], offsets[1:] - 1])

    # Pixels of a junction that touch each other are one node.
    forks = pixels[counts > 2]
    members = np.union1d(forks, taken[tips])
    fork, step = np.nonzero(np.isin(forks[:, None] + around, forks))
    pairs = np.searchsorted(members, [forks[fork], forks[fork] + around[step]])
    node_of = groups_of(pairs[0], pairs[1], len(members))
    sizes = np.bincount(node_of)
    centres = np.column_stack([np.bincount(node_of, axis) / sizes for axis in places(members).T])
    node_radii = np.zeros(len(sizes))
    np.maximum.at(node_radii, node_of, radii(members))

    nodes, points = node_of[np.searchsorted(members, taken[tips])], places(taken)
    points[tips] = centres[nodes]
    dots = pixels[counts == 0]
    branches = Paths(points, offsets)
    return Skeleton(branches, radii(taken), nodes, node_radii, places(dots), radii(dots)), taken


def _spurs(skeleton: Skeleton) -> Bools:
    """Branches that end freely, and hardly outside the ink of their junction."""
    is_free = skeleton.degrees[skeleton.nodes] == 1
    radii = skeleton.node_radii[skeleton.nodes]
    tip, root = (radii * is_free).sum(axis=1), (radii * ~is_free).sum(axis=1)
    sticks_out = norm(skeleton.branches.ends - skeleton.branches.starts) + tip - root
    return np.asarray((is_free.sum(axis=1) == 1) & (sticks_out < SPUR * root + SPUR_PIXELS))


def _with_short_branches_as_dots(skeleton: Skeleton) -> Skeleton:
    branches = skeleton.branches
    if not len(branches):
        return skeleton
    widest = np.maximum.reduceat(skeleton.radii, branches.offsets[:-1])
    is_lone = (skeleton.degrees[skeleton.nodes] == 1).all(axis=1)
    is_dot = is_lone & (branches.lengths < DOT_LENGTH * widest + 1)
    return skeleton._replace(
        branches=branches.take(~is_dot),
        radii=skeleton.radii[~is_dot[branches.owners]],
        nodes=skeleton.nodes[~is_dot],
        dots=np.vstack([skeleton.dots, (branches.starts + branches.ends)[is_dot] / 2]),
        dot_radii=np.append(skeleton.dot_radii, widest[is_dot]),
    )


@functools.cache
def _removable() -> Bools:
    """For each pattern of the eight neighbours, whether a pixel may go.

    The first two rows are the alternating passes of Guo and Hall's thinning. The third takes
    what those leave: any pixel that is no end, and whose neighbours stay joined without it.
    """
    patterns, bits = np.arange(256), np.arange(8)[:, None]
    n, ne, e, se, s, sw, w, nw = ((patterns >> bits) & 1).astype(bool)
    parts = np.sum([~n & (ne | e), ~e & (se | s), ~s & (sw | w), ~w & (nw | n)], axis=0)
    sectors = np.minimum(
        np.sum([nw | n, ne | e, se | s, sw | w], axis=0),
        np.sum([n | ne, e | se, s | sw, w | nw], axis=0),
    )
    peels = (parts == 1) & (sectors >= 2) & (sectors <= 3)
    is_spare = (parts == 1) & (np.sum([n, ne, e, se, s, sw, w, nw], axis=0) > 1)
    return np.array([peels & ~((s | sw | ~nw) & w), peels & ~((n | ne | ~se) & e), is_spare])


@kernel
def _deepen(depths: Ints, pixels: Ints, around: Ints) -> None:
    """Give each inked pixel its distance from bare paper, in one sweep down and one up."""
    for pixel in pixels:
        side = min(depths[pixel + around[N]], depths[pixel + around[W]])
        diagonal = min(depths[pixel + around[NE]], depths[pixel + around[NW]])
        depths[pixel] = min(side + SIDE, diagonal + DIAGONAL, DEEPEST)
    for at in range(len(pixels) - 1, -1, -1):
        pixel = pixels[at]
        side = min(depths[pixel + around[E]], depths[pixel + around[S]])
        diagonal = min(depths[pixel + around[SE]], depths[pixel + around[SW]])
        depths[pixel] = min(side + SIDE, diagonal + DIAGONAL, depths[pixel])


@kernel
def _pattern(ink: Cover, pixel: int, around: Ints) -> int:
    pattern = 0
    for bit in range(8):
        if ink[pixel + around[bit]]:
            pattern |= 1 << bit
    return pattern


@kernel
def _thinned(ink: Cover, pixels: Ints, around: Ints, depths: Ints, removable: Bools) -> Ints:
    """Peel `ink` down to its skeleton, and return the pixels that are left.

    Only the pixels at the edge are looked at. `ink` holds AT_EDGE for those, and 1 for the rest.
    The peeling keeps to a rising depth, or it would go faster along the diagonals.
    """
    edge, doomed = np.empty(len(pixels), np.int64), np.empty(len(pixels), np.int64)
    count = 0
    for pixel in pixels:
        if _pattern(ink, pixel, around) != 255:
            edge[count], ink[pixel] = pixel, AT_EDGE
            count += 1
    turn = idle = depth = 0
    while idle < 2:
        kept = gone = waiting = 0
        depth += PEEL
        for at in range(count):
            may_go = removable[turn, _pattern(ink, edge[at], around)]
            if may_go and depths[edge[at]] <= depth:
                doomed[gone] = edge[at]
                gone += 1
            else:
                edge[kept] = edge[at]
                kept, waiting = kept + 1, waiting + may_go
        for at in range(gone):
            ink[doomed[at]] = 0
        for at in range(gone):
            for step in around:
                if ink[doomed[at] + step] == 1:
                    edge[kept], ink[doomed[at] + step] = doomed[at] + step, AT_EDGE
                    kept += 1
        count = kept
        turn = 1 - turn
        idle = 0 if gone or waiting else idle + 1
    count = 0
    for pixel in pixels:
        if ink[pixel]:
            ink[pixel] = 0 if removable[2, _pattern(ink, pixel, around)] else 1
            edge[count] = pixel
            count += ink[pixel]
    return edge[:count]


@kernel
def _degree(ink: Cover, pixel: int, around: Ints) -> int:
    count = 0
    for step in around:
        count += ink[pixel + step] > 0
    return count


@kernel
def _walked(ink: Cover, starts: Ints, around: Ints) -> tuple[Ints, Ints]:
    """The pixels of every branch, and the offsets of the branches among them.

    `starts` has the nodes first, so that a walk from any other pixel is round a ring.
    """
    taken, offsets = np.empty(5 * len(starts), np.int64), np.zeros(2 * len(starts) + 1, np.int64)
    count = branches = 0
    for start in starts:
        if ink[start] == WALKED:
            continue
        ink[start], is_fork = WALKED, _degree(ink, start, around) > 2
        for first_step in around:
            before, here = start, start + first_step
            if ink[here] != 1 or (is_fork and _degree(ink, here, around) > 2):
                continue
            taken[count], taken[count + 1] = start, here
            count += 2
            while here != start and _degree(ink, here, around) == 2:
                ink[here] = WALKED
                for step in around:
                    if ink[here + step] and here + step != before:
                        before, here = here, here + step
                        break
                taken[count] = here
                count += 1
            branches += 1
            offsets[branches] = count
    return taken[:count], offsets[: branches + 1]
