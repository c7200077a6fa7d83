"""Cutting areas up by the see-through ones over them, into faces that do not overlap."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.areas import meetings, polygonal, union_of
from plotart.geometry.arrays import Bools, Geometry, Ints
from plotart.geometry.paths import simple_parts
from plotart.svgart.reading.marks import Mark
from plotart.svgart.seeing.shown import SPECK, Areas

MOST_OVERLAPS = 20_000  # of see-through shapes; with more, only their outer edge stays exact
TOUCH = 0.005  # mm: areas that overlap by less only touch


class Faces(NamedTuple):
    plain: Areas  # each shows one plain paint, on bare paper
    mixed: Geometry  # the rest
    may_vary: Bools  # for each of those; if not, it is surely of one colour


def faces_of(marks: list[Mark], areas: Areas) -> Faces:
    """`areas` are what shows of each mark, so the opaque ones do not overlap each other."""
    mine, shapes = [marks[index] for index in areas.marks.tolist()], areas.shapes
    is_clear = np.array([not mark.is_opaque for mark in mine], bool)
    varies = np.array([mark.varies for mark in mine], bool)
    if not is_clear.any() and not varies.any():
        return Faces(areas, shapes[:0], varies[:0])
    # An area with no edge cuts nothing. It makes the faces beneath it vary.
    is_soft = np.array([not mark.has_edge for mark in mine], bool)
    if meetings(cutting := shapes[is_clear & ~is_soft]) * len(cutting) > 2 * MOST_OVERLAPS:
        is_soft, is_clear = is_clear, np.zeros_like(is_clear)
    steps = np.array([mark.paint.shading and mark.paint.shading.steps for mark in mine], object)
    is_met = _overlapping(shapes, is_clear) | ~shapely.is_missing(steps)
    met, lone = np.flatnonzero(is_met & ~is_soft), np.flatnonzero(~is_met & ~is_soft)

    cut, area, face = _cut_up(shapes[met], steps[met])
    faces = np.append(cut, shapes[lone])
    area, face = np.append(met[area], lone), np.append(face, len(cut) + np.arange(len(lone)))
    soft = union_of(shapes[is_soft])
    shapely.prepare(core := soft.buffer(-TOUCH, quad_segs=1))
    is_under = shapely.intersects(core, faces)
    may_vary = is_under | (np.bincount(face, varies[area], len(faces)) > 0)
    paints, top = np.bincount(face, minlength=len(faces)), np.zeros(len(faces), np.int64)
    top[face] = area
    is_plain = (paints == 1) & ~may_vary & ~np.array([mark.blends for mark in mine], bool)[top]
    is_mixed = (paints > 0) & ~is_plain

    beneath = shapes[np.unique(area[is_under[face]])]
    bare = _without_specks(polygonal(soft.difference(union_of(beneath))))
    return Faces(
        Areas(faces[is_plain], areas.marks[top[is_plain]]),
        np.append(faces[is_mixed], bare),
        np.append(may_vary[is_mixed], np.ones(len(bare), bool)),
    )


def _overlapping(shapes: Geometry, is_clear: Bools) -> Bools:
    """Which shapes overlap another. One of each such pair is see-through."""
    cores = shapely.buffer(shapes[is_clear], -TOUCH, quad_segs=1)
    over, under = shapely.STRtree(shapes).query(cores, "intersects")
    pairs = np.array([np.flatnonzero(is_clear)[over], under])
    return np.isin(np.arange(len(shapes)), pairs[:, pairs[0] != pairs[1]])


def _cut_up(shapes: Geometry, steps: Geometry) -> tuple[Geometry, Ints, Ints]:
    """The faces between the edges of shapes, and pairs of a shape and a face in it.

    `steps` has None for each shape, or lines that cut it further.
    """
    has = ~shapely.is_missing(steps)
    steps = shapely.intersection(steps[has], shapely.buffer(shapes[has], TOUCH))
    edges = shapely.union_all([*shapely.boundary(shapes), *steps])
    faces = _without_specks(polygonal(shapely.get_parts(shapely.polygonize([edges]))))
    shape, face = shapely.STRtree(shapely.point_on_surface(faces)).query(shapes, "contains")
    return faces, shape, face


def _without_specks(areas: Geometry) -> Geometry:
    parts = simple_parts(areas)[0]
    return parts[shapely.area(parts) > SPECK]
