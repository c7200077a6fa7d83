"""Making the stems of traced letters straight.

The middle of a letter's ink swerves at each joint, serif and slanting end, which the eye does not
forgive in type. But the outline tells where a stem was meant to be: between two straight edges.
Lengths are in ems.
"""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, ease
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy

SHORTEST_EDGE = 0.11
WIDEST = 0.25
TAPER = 0.14  # radians between the two edges of a stem
LEAST_FACING = 0.7  # of its width: the length over which they must face each other
STEEP = 0.5  # a sine: points move sideways onto such a stem, so that its end keeps its height
TOUCHING = 0.008  # the end of a stroke that is this near another one stays on it
# In radii of the ink:
WITHIN = 1.05  # a stroke this near the middle of a stem is on it,
LEAST_RUN = 4.0  # if it keeps so for this long. Else it only crosses
BEYOND = 0.8  # the ends of its edges, a stem goes on
EASING = 4.0  # the length over which a stroke returns to its own course


class Stems(NamedTuple):
    """Each is a stretch of a line."""

    starts: Complexes
    ways: Complexes  # of length 1
    lengths: Floats
    radii: Floats


def straightened(lines: Paths, radii: Floats, area: Geometry) -> Paths:
    """The strokes of an area, which have close points and the ink's radius at each."""
    stems = stems_of(area)
    if not len(lines) or not len(stems.starts):
        return lines
    stem, moves = _nearest(stems, plane(lines.points), radii)
    is_first = (np.diff(stem, prepend=-2) != 0) | (np.diff(lines.owners, prepend=-1) != 0)
    run = np.cumsum(is_first) - 1
    is_held = (stem >= 0) & (np.bincount(run, lines.strides)[run] > LEAST_RUN * stems.radii[stem])
    moves = np.where(is_held, moves, 0)

    if is_held.any():
        ends = np.append(lines.offsets[:-1], lines.offsets[1:] - 1)
        apart, met = KDTree(lines.points[is_held]).query(lines.points[ends])
        is_carried = (apart < TOUCHING) & ~is_held[ends]
        moves[ends[is_carried]] = moves[is_held][met[is_carried]]
        is_held[ends[is_carried]] = True
    points = lines.points + xy(_eased(lines, moves, is_held, EASING * radii))
    rings = np.flatnonzero(lines.closed())
    points[lines.offsets[rings + 1] - 1] = points[lines.offsets[rings]]
    return lines.with_points(points)


def stems_of(area: Geometry) -> Stems:
    """Where two long straight edges face each other across ink. A stem is as long as both."""
    rings = Paths.from_geometry(shapely.orient_polygons(shapely.simplify(area, 1e-5)))
    at = np.flatnonzero(rings.strides > SHORTEST_EDGE)
    points = plane(rings.points)
    starts, ends, lengths = points[at - 1], points[at], rings.strides[at]
    ways = (ends - starts) / lengths
    edges = shapely.linestrings(xy(np.column_stack([starts, ends])))
    a, b = shapely.STRtree(edges).query(edges, "dwithin", WIDEST)
    is_opposite = (a < b) & (np.abs(np.angle(-ways[b] / ways[a])) < TAPER)
    a, b = a[is_opposite], b[is_opposite]

    # From here on, x runs along the stem and y across it, from the start of edge a.
    way = np.exp(1j * np.angle(ways[a] * lengths[a] - ways[b] * lengths[b]))
    a_end, b_start, b_end = ((one - starts[a]) / way for one in (ends[a], starts[b], ends[b]))
    first, last = np.maximum(b_end.real, 0), np.minimum(b_start.real, a_end.real)
    x = (first + last) / 2
    near = a_end * x / a_end.real
    far = b_end + (b_start - b_end) * (x - b_end.real) / (b_start - b_end).real
    width = (far - near).imag
    inside = starts[a, None] + way[:, None] * (near[:, None] + np.outer(far - near, [0.02, 0.98]))
    is_stem = (width > 0) & (width < WIDEST) & (last - first > LEAST_FACING * width)
    shapely.prepare(area)
    is_stem &= shapely.covers(area, shapely.linestrings(xy(inside)))

    back, ahead = np.minimum(b_end.real, 0), np.maximum(b_start.real, a_end.real)
    back, ahead = back - BEYOND * width / 2, ahead + BEYOND * width / 2
    origins = starts[a] + way * (back + 1j * (near + far).imag / 2)
    return Stems(origins[is_stem], way[is_stem], (ahead - back)[is_stem], width[is_stem] / 2)


def _nearest(stems: Stems, points: Complexes, radii: Floats) -> tuple[Ints, Complexes]:
    """The stem that each point is on, or -1; and the move to its middle."""
    # The points within a circle round each stem are the only ones that can be on it.
    middles = xy(stems.starts + stems.ways * stems.lengths / 2)
    near = KDTree(xy(points)).query_ball_point(middles, stems.lengths / 2 + 2 * stems.radii)
    stem = np.repeat(np.arange(len(near)), [len(some) for some in near])
    point = np.concatenate(near).astype(np.int64)
    seen = (points[point] - stems.starts[stem]) / stems.ways[stem]
    is_on = np.abs(seen.imag) < WITHIN * np.maximum(stems.radii[stem], radii[point])
    is_on &= (seen.real > 0) & (seen.real < stems.lengths[stem])
    # The nearest comes last, and so stays. Rounding keeps to one of two stems on the same line.
    order = np.lexsort((stem, -np.abs(seen.imag).round(4)))
    order = order[is_on[order]]
    found, moves = np.full(len(points), -1), np.zeros(len(points), complex)
    found[point[order]] = _lines_of(stems)[stem[order]]
    way, off = stems.ways[stem[order]], seen.imag[order]
    is_steep = np.abs(way.imag) > STEEP
    moves[point[order]] = np.where(is_steep, off / np.where(is_steep, way.imag, 1), -1j * off * way)
    return found, moves


def _lines_of(stems: Stems) -> Ints:
    """For each stem, the first that lies on the same line, as the halves of an H's side do."""
    seen = (stems.starts[:, None] - stems.starts) / stems.ways
    is_parallel = np.abs((stems.ways[:, None] / stems.ways).imag) < TAPER / 4
    return np.asarray(((np.abs(seen.imag) < stems.radii / 4) & is_parallel).argmax(axis=1))


def _eased(lines: Paths, moves: Complexes, is_held: Bools, reach: Floats) -> Complexes:
    """Held points move as they must, and take their neighbours a part of the way."""
    index, along, owners = np.arange(len(moves)), np.cumsum(lines.strides), lines.owners
    before = np.maximum.accumulate(np.where(is_held, index, 0))
    after = np.minimum.accumulate(np.where(is_held, index, index[-1])[::-1])[::-1]
    gap = np.where(
        is_held[before] & is_held[after] & (owners[before] == owners[after]),
        along[after] - along[before],
        np.inf,
    )
    eased = np.zeros_like(moves)
    for held in (before, after):
        share = 1 - np.abs(along[held] - along) / np.maximum(np.minimum(reach[held], gap), 1e-9)
        eased += moves[held] * ease(share) * (owners[held] == owners)
    return np.where(is_held, moves, eased)
