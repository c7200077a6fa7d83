"""Fills that follow the outline inward: concentric rings, or a spiral."""

import math

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.hatching.parallel import graded
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths, outlines
from plotart.geometry.segments import foot, segment_at
from plotart.progress import advance

LAST_STEP = 0.55  # of a step
LONGEST_LINK = 2.5  # steps from one ring to the next, without a lift
ERROR = 0.002  # mm: smoothed away at each step, or rings would gather ever more points


def contours(
    areas: Geometry,
    inset: float,
    spacing: float,
    far_spacing: float | None,
    spiral: bool,
    solid: bool,
) -> Paths:
    """Rings are linked into one stroke where the link cannot show: in a spiral or a solid."""
    rings, shape, level, step = _rings(areas, inset, spacing, far_spacing, solid)
    if not (spiral or solid) or not len(rings):
        return rings
    points, starts, source = _link(rings.points, rings.offsets, shape, level, step, spiral, solid)
    linked = Paths(points, starts)
    shapely.prepare(areas)
    room = areas if inset else shapely.buffer(areas, 1e-6)
    strayed = shape[source][~shapely.covers(room[shape[source]], linked.linestrings())]
    return Paths.join(
        [linked.take(~np.isin(shape[source], strayed)), rings.take(np.isin(shape, strayed))]
    )


def _rings(
    areas: Geometry, inset: float, spacing: float, far_spacing: float | None, solid: bool
) -> tuple[Paths, Ints, Ints, Floats]:
    """Rings in order of shape and level, with the shape, level and step inward of each."""
    shapes = np.arange(len(areas))
    if far_spacing is not None:
        deepest = shapely.length(shapely.maximum_inscribed_circle(areas, spacing / 4))
        counts = np.maximum(deepest * (1 / spacing + 1 / far_spacing) / 2, 1)
    current = shapely.orient_polygons(shapely.buffer(areas, -inset, quad_segs=4))
    found: list[tuple[Paths, Ints, Ints, Floats]] = []
    total = shapely.area(current).sum()
    while len(shapes):
        level, step = len(found), np.full(len(shapes), spacing)
        if far_spacing is not None:
            shares = np.minimum(np.array([[level], [level + 1]]) / counts[shapes], 1)
            near, far = graded(shares, spacing, far_spacing) * deepest[shapes]
            step = np.where(shares[1] < 1, far - near, far_spacing)
        rings, owner = outlines(current)
        found.append((rings, shapes[owner], np.full(len(owner), level), step[owner]))
        inner = shapely.buffer(current, -step, quad_segs=4)
        if solid:  # a last half step closes the slit down the middle
            gone = shapely.is_empty(inner)
            inner[gone] = shapely.buffer(current[gone], -step[gone] * LAST_STEP, quad_segs=4)
        left = ~shapely.is_empty(inner)
        current, shapes = (
            shapely.orient_polygons(shapely.simplify(inner[left], ERROR)),
            shapes[left],
        )
        advance(1 - shapely.area(current).sum() / (total or 1))
    shape, levels, steps = (np.concatenate([one[part] for one in found]) for part in (1, 2, 3))
    order = np.argsort(shape, kind="stable")
    return (
        Paths.join(one[0] for one in found).take(order),
        shape[order],
        levels[order],
        steps[order],
    )


@kernel
def _link(
    points: Floats, offsets: Ints, shape: Ints, level: Ints, step: Floats, spiral: bool, solid: bool
) -> tuple[Floats, Ints, Ints]:
    out = np.empty((2 * (len(points) + len(offsets)), 2))
    starts, source = np.empty(len(offsets), np.int64), np.empty(len(offsets), np.int64)
    done = np.zeros(len(shape), np.bool_)
    count = strokes = 0
    for outermost in range(len(shape)):
        if done[outermost]:
            continue
        starts[strokes], source[strokes] = count, outermost
        strokes += 1
        ring, edge, winding = outermost, offsets[outermost], False
        x, y = (
            (points[edge, 0] + points[edge + 1, 0]) / 2,
            (points[edge, 1] + points[edge + 1, 1]) / 2,
        )
        while ring >= 0:
            done[ring] = True
            inner, best, landing = -1, LONGEST_LINK * step[ring], (0, 0.0, 0.0, 0.0)
            for other in range(ring + 1, len(shape)):
                if shape[other] != shape[ring] or level[other] > level[ring] + 1:
                    break
                if level[other] > level[ring] and not done[other]:
                    near = _nearest(points, offsets[other], offsets[other + 1], x, y)
                    if near[3] < best:
                        inner, best, landing = other, near[3], near
            head, corners = count, points[offsets[ring] : offsets[ring + 1]]
            count += _lap(out[count:], corners, edge - offsets[ring], x, y)
            # Where rings branch, winding would open a slit in a solid.
            wound = winding
            winding = spiral and inner >= 0 and (not solid or _alone(shape, level, inner))
            if winding:
                if solid and not wound:  # a whole lap first, for a clean edge
                    head = count
                    count += _lap(out[count:], corners, edge - offsets[ring], x, y)
                _wind_in(out[head:count], points, offsets[inner], offsets[inner + 1], step[ring])
            ring, edge, x, y = inner, landing[0], landing[1], landing[2]
    starts[strokes] = count
    return out[:count], starts[: strokes + 1], source[:strokes]


@kernel
def _alone(shape: Ints, level: Ints, ring: int) -> bool:
    """Whether a ring, and the one outside it, are the only ones at their levels."""
    for other in (ring - 2, ring + 1):
        present = 0 <= other < len(shape) and shape[other] == shape[ring]
        if present and -1 <= level[other] - level[ring] <= 0:
            return False
    return True


@kernel
def _lap(out: Floats, ring: Floats, edge: int, x: float, y: float) -> int:
    """Once round a ring, from a point on one of its edges. Returns how many points that wrote."""
    sides = len(ring) - 1
    for step in range(sides + 2):
        at = (edge + step) % sides
        on_corner = 0 < step <= sides
        out[step, 0] = ring[at, 0] if on_corner else x
        out[step, 1] = ring[at, 1] if on_corner else y
    return sides + 2


@kernel
def _wind_in(lap: Floats, points: Floats, first: int, after: int, step: float) -> None:
    """Ease a lap towards the next ring, so that it ends there."""
    along = np.zeros(len(lap))
    for at in range(1, len(lap)):
        along[at] = along[at - 1] + math.hypot(
            lap[at, 0] - lap[at - 1, 0], lap[at, 1] - lap[at - 1, 1]
        )
    for at in range(len(lap)):
        _, x, y, apart = _nearest(points, first, after, lap[at, 0], lap[at, 1])
        if apart < 5 * step:  # farther off is an arm that the next ring does not enter
            lap[at, 0] += (x - lap[at, 0]) * along[at] / along[-1]
            lap[at, 1] += (y - lap[at, 1]) * along[at] / along[-1]


@kernel
def _nearest(
    points: Floats, first: int, after: int, x: float, y: float
) -> tuple[int, float, float, float]:
    """The edge of a ring that is nearest a point, the place on it, and the distance."""
    found = (first, x, y, math.inf)
    for at in range(first, after - 1):
        ax, ay, bx, by = segment_at(points, at)
        along, apart = foot((ax, ay, bx, by), x, y)
        if apart < found[3]:
            found = (at, ax + along * (bx - ax), ay + along * (by - ay), apart)
    return found
