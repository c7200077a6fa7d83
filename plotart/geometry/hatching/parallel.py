"""Parallel lines across patches, joined along the edge into serpentines."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, offsets_of, spread
from plotart.geometry.hatching.inset import Patches, twice_area
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

# The columns of a crossing, where a line meets an edge.
EDGE, LINE, RING, MATE, BEFORE, AFTER = range(6)


class Ruling(NamedTuple):
    """Patches turned so that their lines are level, and where those lines cross their edges."""

    points: Floats
    places: Floats  # of the crossings, in order round each ring
    crossings: Ints
    order: Ints  # the crossings line by line, in pairs from left to right
    first_crossing: Ints  # of each patch
    turns: Floats  # cosine and sine of each patch's angle


def rule(
    patches: Patches, angles: Floats, spacing: float, far_spacing: float | None = None
) -> Ruling:
    """Lay lines at `angles` (radians, one for each shape). The spacing may change across them."""
    turns = np.stack([np.cos(angles), np.sin(angles)], axis=1)[patches.shape]
    first_point = patches.first_point
    points, tops, bottoms = _level(patches.rings.points, first_point, turns)
    if far_spacing is None:
        # One ruling for the whole page, so that lines run on from shape to shape.
        first = np.floor(tops / spacing + 0.5 + 1e-6)
        counts = np.ceil(bottoms / spacing - 0.5 - 1e-6) - first
        patch, place = spread(np.maximum(counts, 1).astype(np.int64))
        levels = (first[patch] + place + 0.5) * spacing
        # A sliver between two lines gets one of its own.
        levels = np.where(counts[patch] < 1, (tops + bottoms)[patch] / 2, levels)
    else:
        counts = np.maximum(np.rint((bottoms - tops) * (1 / spacing + 1 / far_spacing) / 2), 1)
        patch, place = spread(counts.astype(np.int64))
        share = graded((place + 0.5) / counts[patch], spacing, far_spacing)
        levels = tops[patch] + share * (bottoms - tops)[patch]
    lines = offsets_of(np.bincount(patch, minlength=len(tops)))
    found = _cross(points, patches.rings.offsets, patches.first_ring, levels, lines)
    return Ruling(points, *found, turns)


def graded(share: Floats, spacing: float, far_spacing: float) -> Floats:
    """How far across each share of the lines has got, if their density changes evenly."""
    near, far = 1 / spacing, 1 / far_spacing
    return np.asarray(share * (near + far) / (near + np.sqrt(near**2 + share * (far**2 - near**2))))


def serpentines(patches: Patches, ruling: Ruling, rim: bool) -> Paths:
    """The lines in few strokes. With `rim` they also go once round each ring, for a solid fill."""
    points, starts = _walk(ruling, patches.rings.offsets, patches.first_ring, rim)
    return Paths(points, starts)


def spans(patches: Patches, ruling: Ruling) -> tuple[Floats, Floats, Ints]:
    """Each line on its own: its two ends, the edge's outward normal at each, and its shape."""
    pairs = ruling.order.reshape(-1, 2)
    patch = np.repeat(np.arange(len(patches.shape)), np.diff(ruling.first_crossing) // 2)
    turn = ruling.turns.view(complex)[patch]
    edge = ruling.crossings[pairs, EDGE]
    flat = ruling.points.view(complex).ravel()
    normals = 1j * np.sign(flat[edge + 1] - flat[edge])
    normals *= np.sign(normals.real) * [-1, 1]
    ends = ruling.places.view(complex).ravel()[pairs]
    return (
        (ends * turn)[..., None].view(float),
        (normals * turn)[..., None].view(float),
        patches.shape[patch],
    )


@kernel
def _level(points: Floats, first_point: Ints, turns: Floats) -> tuple[Floats, Floats, Floats]:
    out = np.empty_like(points)
    tops, bottoms = np.full(len(turns), math.inf), np.full(len(turns), -math.inf)
    for patch in range(len(turns)):
        c, s = turns[patch, 0], turns[patch, 1]
        for at in range(first_point[patch], first_point[patch + 1]):
            y = points[at, 1] * c - points[at, 0] * s
            out[at, 0], out[at, 1] = points[at, 0] * c + points[at, 1] * s, y
            tops[patch], bottoms[patch] = min(tops[patch], y), max(bottoms[patch], y)
    return out, tops, bottoms


@kernel
def _cross(
    points: Floats, offsets: Ints, first_ring: Ints, levels: Floats, lines: Ints
) -> tuple[Floats, Ints, Ints, Ints]:
    above = np.empty(len(points), np.int64)  # the first line below each point
    total = 0
    for patch in range(len(lines) - 1):
        line = lines[patch]
        for ring in range(first_ring[patch], first_ring[patch + 1]):
            for at in range(offsets[ring], offsets[ring + 1]):
                while line < lines[patch + 1] and levels[line] <= points[at, 1]:
                    line += 1
                while line > lines[patch] and levels[line - 1] > points[at, 1]:
                    line -= 1
                above[at] = line
                total += abs(line - above[at - 1]) if at > offsets[ring] else 0

    places, crossings = np.empty((total, 2)), np.empty((total, 6), np.int64)
    first_crossing, filled = np.zeros(len(lines), np.int64), np.zeros(len(levels) + 1, np.int64)
    count = 0
    for patch in range(len(lines) - 1):
        for ring in range(first_ring[patch], first_ring[patch + 1]):
            head = count
            for at in range(offsets[ring], offsets[ring + 1] - 1):
                a, b = above[at], above[at + 1]
                slope = (points[at + 1, 0] - points[at, 0]) / (points[at + 1, 1] - points[at, 1])
                for step in range(abs(b - a)):
                    line = a + step if b > a else a - 1 - step
                    places[count, 0] = points[at, 0] + (levels[line] - points[at, 1]) * slope
                    places[count, 1] = levels[line]
                    crossings[count, EDGE], crossings[count, LINE] = at, line
                    crossings[count, RING] = ring
                    crossings[count, BEFORE], crossings[count, AFTER] = count - 1, count + 1
                    filled[line + 1] += 1
                    count += 1
            if count > head:
                crossings[head, BEFORE], crossings[count - 1, AFTER] = count - 1, head
        first_crossing[patch + 1] = count

    for line in range(len(levels)):
        filled[line + 1] += filled[line]
    order, line_start = np.empty(total, np.int64), filled.copy()
    for crossing in range(total):
        line = crossings[crossing, LINE]
        slot = filled[line]
        filled[line] += 1
        while slot > line_start[line] and places[order[slot - 1], 0] > places[crossing, 0]:
            order[slot] = order[slot - 1]
            slot -= 1
        order[slot] = crossing
    for slot in range(total):
        crossings[order[slot], MATE] = order[slot ^ 1]
    return places, crossings, order, first_crossing


@kernel
def _walk(ruling: Ruling, offsets: Ints, first_ring: Ints, rim: bool) -> tuple[Floats, Ints]:
    points, places, crossings, order, first_crossing, turns = ruling
    out = np.empty((len(places) + 2 * len(points) + len(offsets), 2))
    starts = np.empty(len(places) // 2 + len(offsets), np.int64)
    done, circled = np.zeros(len(places), np.bool_), np.full(len(offsets) - 1, not rim)
    count = strokes = 0
    for patch in range(len(turns)):
        begun = count
        for slot in range(first_crossing[patch], first_crossing[patch + 1], 2):
            at = order[slot]
            if done[at]:
                continue
            starts[strokes] = count
            strokes += 1
            while at >= 0:
                for end in (at, crossings[at, MATE]):
                    done[end] = True
                    count = _put(out, count, places, end)
                    ring = crossings[end, RING]
                    if not circled[ring]:
                        circled[ring] = True
                        edge, first, last = (
                            crossings[end, EDGE],
                            offsets[ring],
                            offsets[ring + 1] - 1,
                        )
                        for step in range(last - first):
                            count = _put(
                                out,
                                count,
                                points,
                                first + (edge + 1 + step - first) % (last - first),
                            )
                        count = _put(out, count, places, end)
                at, count = _turn(out, count, points, offsets, crossings, done, end)
        for ring in range(first_ring[patch], first_ring[patch + 1]):
            if not circled[ring] and twice_area(points, offsets[ring], offsets[ring + 1] - 1) != 0:
                starts[strokes] = count
                strokes += 1
                for at in range(offsets[ring], offsets[ring + 1]):
                    count = _put(out, count, points, at)
        c, s = turns[patch, 0], turns[patch, 1]
        for at in range(begun, count):
            out[at, 0], out[at, 1] = (
                out[at, 0] * c - out[at, 1] * s,
                out[at, 0] * s + out[at, 1] * c,
            )
    starts[strokes] = count
    return out[:count], starts[: strokes + 1]


@kernel
def _turn(
    out: Floats, count: int, points: Floats, offsets: Ints, crossings: Ints, done: Bools, end: int
) -> tuple[int, int]:
    """Follow the edge from the end of a line to an undrawn neighbour, the one below for choice."""
    before, after = crossings[end, BEFORE], crossings[end, AFTER]
    if done[before] and done[after]:
        return -1, count
    forward = done[before] or (not done[after] and crossings[after, LINE] > crossings[before, LINE])
    target = after if forward else before
    ring = crossings[end, RING]
    first, last = offsets[ring], offsets[ring + 1] - 1
    edge = crossings[end, EDGE]
    while edge != crossings[target, EDGE]:
        if forward:
            edge = edge + 1 if edge + 1 < last else first
            count = _put(out, count, points, edge)
        else:
            count = _put(out, count, points, edge)
            edge = edge - 1 if edge > first else last - 1
    return int(target), count


@kernel
def _put(out: Floats, count: int, points: Floats, at: int) -> int:
    out[count, 0], out[count, 1] = points[at, 0], points[at, 1]
    return count + 1
