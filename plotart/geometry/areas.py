"""From closed paths to the areas that they enclose."""

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from plotart.geometry.arrays import Geometry, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths, simple_parts

CLOSING = 0.1  # mm: ends this near each other close a path
FEW = 32  # shapes that stand for all
PILED = 30  # neighbours for each shape
POKING, POKING_AREA = 0.05, 1e-3  # a hole may leave its outline by these mm, and share of itself
TOUCHING = 0.01  # mm: shapes that overlap by no more than twice this only touch


def polygonal(geometry: Geometry) -> Geometry:
    """The valid area of each geometry in an array, without stray lines and points."""
    shapes = np.array(geometry, object, ndmin=1)
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False)
    shapes[shapely.get_dimensions(shapes) < 2] = shapely.Polygon()
    for index in np.flatnonzero(shapely.get_type_id(shapes) > shapely.GeometryType.MULTIPOLYGON):
        parts = simple_parts(shapes[index])[0]
        shapes[index] = shapely.union_all(parts[shapely.get_dimensions(parts) == 2])
    return shapes


def enclosed(rings: Paths) -> Geometry:
    """The area inside each closed path. One that laps itself fills wherever it winds."""
    if not len(rings):
        return np.empty(0, object)
    shapes = shapely.polygons(shapely.linearrings(rings.points, indices=rings.owners))
    for index in np.flatnonzero(~shapely.is_valid(shapes)):
        shapes[index] = wound(rings.take(np.array([index])), even_odd=False)
    return shapes


def wound(rings: Paths, even_odd: bool) -> Geometry:
    """The area that rings fill together, by SVG's even-odd or non-zero rule."""
    rings = Paths.of(np.vstack([ring, ring[:1]]) for ring in rings)
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(rings.linestrings())]))
    probes = shapely.get_coordinates(shapely.point_on_surface(faces))
    order = np.argsort(probes[:, 1])
    turns = np.zeros(len(faces), np.int64)
    turns[order] = _winding(rings.points, rings.offsets, *probes[order].T.copy())
    filled = faces[turns % 2 == 1 if even_odd else turns != 0]
    return shapely.union_all(filled) if len(filled) else shapely.Polygon()


@kernel
def _winding(points: Geometry, offsets: Ints, xs: Geometry, ys: Geometry) -> Ints:
    """Winding numbers of probes that are sorted by y."""
    turns = np.zeros(len(xs), np.int64)
    for ring in range(len(offsets) - 1):
        for at in range(offsets[ring], offsets[ring + 1] - 1):
            ax, ay, bx, by = points[at, 0], points[at, 1], points[at + 1, 0], points[at + 1, 1]
            for probe in range(np.searchsorted(ys, min(ay, by)), np.searchsorted(ys, max(ay, by))):
                if ax + (ys[probe] - ay) * (bx - ax) / (by - ay) > xs[probe]:
                    turns[probe] += 1 if by > ay else -1
    return turns


def with_holes(shapes: Geometry) -> tuple[Geometry, Ints]:
    """Make each shape that lies inside another its hole; a shape in a hole is an island.

    Returns the areas, and the index of the shape that each came from.
    """
    size = shapely.area(shapes)
    outer, inner = _nested(shapes, size)
    # The smallest container is the parent.
    parent = np.full(len(shapes), -1)
    order = np.argsort(-size[outer], kind="stable")
    parent[inner[order]] = outer[order]
    is_hole = np.zeros(len(shapes), bool)
    holes: dict[int, list[int]] = {}
    children = np.flatnonzero(parent >= 0)
    for child in children[np.argsort(-size[children])].tolist():
        if not is_hole[parent[child]]:
            is_hole[child] = True
            holes.setdefault(parent[child], []).append(child)
    areas = shapes.copy()
    for index, inside in holes.items():
        areas[index] = shapes[index].difference(shapely.union_all(shapes[inside]))
    kept = np.flatnonzero(~is_hole & (size > 0))
    return areas[kept], kept


def _nested(shapes: Geometry, size: Geometry) -> tuple[Ints, Ints]:
    """Pairs of a shape and a smaller one inside it."""
    outer, inner = shapely.STRtree(shapes).query(shapes)
    boxes = shapely.bounds(shapes) * [1, 1, -1, -1]
    likely = size[inner] < size[outer] * (1 - 1e-9)
    likely &= (boxes[inner] >= boxes[outer] - POKING).all(axis=1)
    outer, inner = outer[likely], inner[likely]
    shapely.prepare(shapes[outer])
    inside = shapely.covers(shapes[outer], shapes[inner])
    # A hole that touches its outline pokes through it by a rounding error.
    doubt = np.flatnonzero(~inside & shapely.intersects(shapes[outer], shapes[inner]))
    beyond = shapely.area(shapely.difference(shapes[inner[doubt]], shapes[outer[doubt]]))
    inside[doubt] = beyond < POKING_AREA * size[inner[doubt]]
    return outer[inside], inner[inside]


def fused(shapes: Geometry) -> Geometry:
    """Shapes that overlap made one, so that no spot is filled twice. Those that only touch stay."""
    a, b = shapely.STRtree(shapes).query(shapes, "intersects")
    a, b = a[a < b], b[a < b]
    if not len(a):
        return shapes
    cores = np.empty(len(shapes), object)
    met = np.union1d(a, b)
    cores[met] = shapely.buffer(shapes[met], -TOUCHING, quad_segs=1)
    shapely.prepare(cores)
    overlap = shapely.intersects(cores[a], cores[b])
    group = groups_of(a[overlap], b[overlap], len(shapes))
    members = np.split(shapes[np.argsort(group, kind="stable")], np.cumsum(np.bincount(group))[:-1])
    return np.array([some[0] if len(some) == 1 else shapely.union_all(some) for some in members])


def united(shapes: Geometry) -> Geometry:
    """The union of an array of valid areas, as an array of polygons.

    Only those that meet are handed to GEOS together, so the time grows with their number.
    """
    shapes = simple_parts(shapes)[0]
    if len(shapes) < 2:
        return shapes
    if meetings(shapes) > PILED:  # listing the pairs would take longer than it saves
        return simple_parts(shapely.union_all(shapes))[0]
    a, b = shapely.STRtree(shapes).query(shapes, "intersects")
    group = groups_of(a, b, len(shapes))
    members = np.split(shapes[np.argsort(group, kind="stable")], np.cumsum(np.bincount(group))[:-1])
    joined = [some[0] if len(some) == 1 else shapely.union_all(some) for some in members]
    return simple_parts(joined)[0]


def union_of(shapes: Geometry) -> Geometry:
    """The union of an array of valid areas, as one geometry."""
    parts = united(shapes)
    return parts[0] if len(parts) == 1 else shapely.multipolygons(parts.tolist() or [None])


def meetings(shapes: Geometry) -> float:
    """About how many boxes each shape's box meets, its own among them."""
    some = shapes[:: len(shapes) // FEW + 1]
    return float(shapely.STRtree(shapes).query(some).shape[1] / max(len(some), 1))


def groups_of(a: Ints, b: Ints, count: int) -> Ints:
    """For `count` things of which each a is linked to its b: the connected group of each."""
    links = coo_array((np.ones(len(a), bool), (a, b)), shape=(count, count))
    groups: Ints = connected_components(links, directed=False)[1].astype(np.int64)
    return groups


def area_inside(paths: Paths) -> Geometry:
    """One area for all the closed paths, holes respected."""
    return shapely.union_all(with_holes(enclosed(paths.take(paths.closed(CLOSING))))[0])
