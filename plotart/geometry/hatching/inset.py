"""Moving outlines inward, so that a pen's ink stays inside them."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, offsets_of
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths, outlines, simple_parts
from plotart.geometry.segments import segment_at, to_segment

MOST_CHECKED = 150  # points; the quick way checks each against every edge
SHARP = 2.0  # insets between a corner and its tip, beyond which the tip is left bare


class Patches(NamedTuple):
    """Connected areas, as rings."""

    rings: Paths
    first_ring: Ints  # offsets into the rings; each patch's outer ring comes first
    shape: Ints  # which shape each patch came from

    @staticmethod
    def of(areas: Geometry) -> "Patches":
        parts, shape = simple_parts(areas)
        counts = shapely.get_num_interior_rings(parts) + 1
        return Patches(outlines(parts)[0], offsets_of(counts), shape)

    @property
    def first_point(self) -> Ints:
        return self.rings.offsets[self.first_ring]


def inset(areas: Geometry, distance: float) -> tuple[Patches, Ints]:
    """The areas less a border, and which of them may have lost a thin part altogether.

    GEOS takes longer to do this than we take to hatch, so it gets only the hard cases.
    """
    patches = Patches.of(areas)
    if distance == 0 or not len(patches.shape):
        return patches, np.empty(0, np.int64)
    rings = patches.rings
    points, counts, simple, sharp = _mitre(
        rings.points, rings.offsets, patches.first_ring, distance
    )
    hard = np.unique(patches.shape[~simple])
    easy = ~np.isin(patches.shape, hard)
    ring_counts = np.diff(patches.first_ring)
    moved = Paths(points, offsets_of(counts))
    if len(hard):
        moved = moved.take(np.repeat(easy, ring_counts))
    rest = Patches.of(shapely.buffer(areas[hard], -distance, quad_segs=5))
    together = Patches(
        Paths.join([moved, rest.rings]),
        offsets_of(np.concatenate([ring_counts[easy], np.diff(rest.first_ring)])),
        np.concatenate([patches.shape[easy], hard[rest.shape]]),
    )
    return together, np.union1d(hard, patches.shape[sharp])


@kernel
def _mitre(
    points: Floats, offsets: Ints, first_ring: Ints, distance: float
) -> tuple[Floats, Ints, Bools, Bools]:
    """Each edge moved inward. A patch is simple if none then flips or comes near another."""
    out, counts = np.empty((2 * len(points), 2)), np.zeros(len(offsets) - 1, np.int64)
    simple, sharp = np.ones(len(first_ring) - 1, np.bool_), np.zeros(len(first_ring) - 1, np.bool_)
    count = 0
    for patch in range(len(simple)):
        begun, convex = count, first_ring[patch + 1] - first_ring[patch] == 1
        for ring in range(first_ring[patch], first_ring[patch + 1]):
            start, last, head = offsets[ring], offsets[ring + 1] - 1, count
            side = math.copysign(1.0, twice_area(points, start, last))
            side *= 1 if ring == first_ring[patch] else -1
            ux, uy = _direction(points, last - 1)
            for at in range(start, last + 1):
                vx, vy = _direction(points, at if at < last else start)
                along, turn = ux * vx + uy * vy, side * (ux * vy - uy * vx)
                x, y, reach = points[at, 0], points[at, 1], side * distance
                convex &= turn > -1e-9
                sharp[patch] |= turn > 0 and SHARP**2 * (1 + along) < 2
                if turn < 0 and along < 0:  # square off a notch, whose mitre would be a spike
                    past = distance * math.tan(math.acos(max(along, -1.0)) / 4)
                    px, py = x - reach * uy + past * ux, y + reach * ux + past * uy
                    qx, qy = x - reach * vy - past * vx, y + reach * vx - past * vy
                else:
                    px = qx = x - reach * (uy + vy) / (1 + along)
                    py = qy = y + reach * (ux + vx) / (1 + along)
                if at > start:
                    onward = (px - out[count - 1, 0]) * ux + (py - out[count - 1, 1]) * uy
                    simple[patch] &= onward > 0
                out[count, 0], out[count, 1] = px, py
                count += 1
                if at < last and (qx != px or qy != py):
                    out[count, 0], out[count, 1] = qx, qy
                    count += 1
                ux, uy = vx, vy
            counts[ring] = count - head
        if simple[patch] and not convex:
            simple[patch] = count - begun <= MOST_CHECKED and _keeps_clear(
                out[begun:count],
                points,
                offsets[first_ring[patch] : first_ring[patch + 1] + 1],
                distance,
            )
    return out[:count], counts, simple, sharp


@kernel
def twice_area(points: Floats, start: int, last: int) -> float:
    """Of the ring from point `start` to point `last`; positive if it runs clockwise on the page."""
    area = 0.0
    for at in range(start, last):
        area += points[at, 0] * points[at + 1, 1] - points[at + 1, 0] * points[at, 1]
    return area


@kernel
def _direction(points: Floats, at: int) -> tuple[float, float]:
    dx, dy = points[at + 1, 0] - points[at, 0], points[at + 1, 1] - points[at, 1]
    length = math.sqrt(dx * dx + dy * dy)
    return dx / length, dy / length


@kernel
def _keeps_clear(moved: Floats, points: Floats, offsets: Ints, distance: float) -> bool:
    for ring in range(len(offsets) - 1):
        for at in range(offsets[ring], offsets[ring + 1] - 1):
            ax, ay, bx, by = segment_at(points, at)
            left, right = min(ax, bx) - distance, max(ax, bx) + distance
            top, bottom = min(ay, by) - distance, max(ay, by) + distance
            for point in range(len(moved)):
                x, y = moved[point, 0], moved[point, 1]
                near = left < x < right and top < y < bottom
                if near and to_segment((ax, ay, bx, by), x, y) < 0.99 * distance:
                    return False
    # A corner can also poke through the middle of an edge.
    for point in range(len(moved) - 1):
        ax, ay, bx, by = segment_at(moved, point)
        if abs(bx - ax) + abs(by - ay) > 8 * distance:
            for at in range(offsets[0], offsets[-1]):
                if to_segment((ax, ay, bx, by), points[at, 0], points[at, 1]) < 0.99 * distance:
                    return False
    return True
