"""The edges of a shape, and its solid parts: those too wide to be strokes."""

import math

import numpy as np
from scipy import ndimage

from plotart.geometry.areas import polygonal, wound
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, offsets_of
from plotart.geometry.centerlines.cover import EDGE, Cover, is_inked
from plotart.geometry.centerlines.skeleton import deeper_than
from plotart.geometry.centerlines.tracks import Tracks
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import xy
from plotart.geometry.stretches import stretches

ROUGHNESS = 1.6  # pixels along an edge, over which it is smoothed
TRUE_TO = 0.1  # pixels between an edge and its simplified form
GRIP = 1.0  # radii, by which a stroke runs into a solid part


def edges_of(cover: Cover) -> Paths:
    """Smooth rings round the ink, by marching squares. It must not touch the picture's edge."""
    flat, width = cover.ravel(), cover.shape[1]
    entered, left = _sides_crossed(flat > EDGE, width)
    if not len(entered):
        return Paths.empty()
    # Each piece of edge is followed by the one that enters by the side which it left by.
    order = np.argsort(entered)
    following = order[np.searchsorted(entered[order], left)]
    walk, counts = _cycles(following)

    # The edge crosses each side where the cover, blended between its two pixels, is half.
    pixel, is_upright = np.divmod(entered[walk], 2)
    next_pixel = pixel + np.where(is_upright, width, 1)
    first, second = flat[pixel].astype(float), flat[next_pixel].astype(float)
    share = (EDGE - first) / (second - first)
    row, column = np.divmod(pixel, width)
    points = column + 1j * row + share * np.where(is_upright, 1j, 1)

    lines = Paths(xy(points), offsets_of(counts))
    rings = Tracks(lines, radii=np.zeros(len(points)), is_ring=np.ones(len(counts), bool))
    smooth = rings.moved(rings.blurred(rings.points, np.full(len(points), ROUGHNESS)))
    return smooth.lines.simplified(TRUE_TO)


def _sides_crossed(ink: Bools, width: int) -> tuple[Ints, Ints]:
    """For each piece of edge, the sides by which it enters and leaves a square of four pixels.

    A square is named by its top left pixel. A side is twice its first pixel, plus 1 if upright.
    """
    corners = np.array([0, 1, width + 1, width])  # clockwise
    sides = np.array([0, 3, 2 * width, 1])  # from each corner to the next
    across, down = (np.flatnonzero(ink[step:] != ink[:-step]) for step in (1, width))
    squares = np.unique(np.concatenate([across, across - width, down, down - 1]))
    has_ink = ink[squares[:, None] + corners]
    # Going round a square, an edge runs from where the ink stops to where it next begins.
    square, stop = np.nonzero(has_ink & ~np.roll(has_ink, -1, axis=1))
    later_corners = (stop[:, None] + [2, 3, 4]) % 4
    begin = (stop + 1 + np.argmax(has_ink[square[:, None], later_corners], axis=1)) % 4
    return 2 * squares[square] + sides[stop], 2 * squares[square] + sides[begin]


def solid_parts(cover: Cover, widest: float) -> Cover | None:
    """The parts of a shape that are wider than `widest` pixels, if it has any."""
    core = deeper_than(cover, widest / 2)
    if not core.any():
        return None
    # The core grows back to the shape's edge, and a pixel beyond.
    grown = ndimage.maximum_filter(core, 2 * math.ceil(widest / 2) + 3)
    return np.asarray(cover * grown)


def area_of(cover: Cover) -> Geometry:
    """The shape as one valid area."""
    return polygonal(wound(edges_of(cover), even_odd=True))[0]


def outside(strokes: Tracks, solids: Cover) -> tuple[Paths, Floats]:
    """The parts of strokes that are not within solids, and the radius at each of their points."""
    is_out = ~is_inked(solids, strokes.points)
    # Each goes a little way in, so that no nick is left where they meet.
    behind, ahead = (is_out[strokes.onward(side * GRIP * strokes.radii)] for side in (-1, 1))
    is_kept = is_out | behind | ahead
    has_both_ends = is_kept & np.roll(is_kept, 1)  # of the segment that leads to each point
    _, part = stretches(strokes.lines, has_both_ends.astype(np.int64), 2)
    return part.lines, strokes.radii[part.sources]


@kernel
def _cycles(following: Ints) -> tuple[Ints, Ints]:
    """Items in the order of their cycles, each with its first item again at the end; and sizes."""
    walk, counts = np.empty(2 * len(following), np.int64), np.zeros(len(following), np.int64)
    is_done = np.zeros(len(following), np.bool_)
    count = cycles = 0
    for first in range(len(following)):
        if is_done[first]:
            continue
        at, begun = first, count
        while not is_done[at]:
            walk[count], is_done[at] = at, True
            at, count = following[at], count + 1
        walk[count], counts[cycles] = first, count + 1 - begun
        count, cycles = count + 1, cycles + 1
    return walk[:count], counts[:cycles]
