"""The parts of a picture where colours mix or vary, and the colour that is seen there."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage

from plotart.drawing.color import rgb
from plotart.files.readart.marks import Mark, Paint
from plotart.files.readart.renderer import rendered
from plotart.files.readart.visibility import SPECK, Areas, is_opaque
from plotart.geometry.areas import meetings, polygonal, union_of
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints
from plotart.geometry.paths import simple_parts
from plotart.tone.raster import Raster

PIXEL = 0.5  # pen widths
EVEN = 0.035  # of a channel: a face whose pixels differ by less is of one colour
MOST_OVERLAPS = 20_000  # of see-through shapes; with more, they are not cut up by each other
TOUCH = 0.005  # mm: areas that overlap by less only touch
SMALLEST_SHADED = 6.0  # mm²: smaller faces are shaded together with their neighbours
MOST_SHADED = 300  # faces that are shaded one by one


class Shaded(NamedTuple):
    """Faces in which the colour varies."""

    faces: Geometry
    colors: Raster  # sRGB from 0 to 1
    numbers: Ints  # for each pixel, 1 more than the index of its face; 0 for none


class Mixed(NamedTuple):
    faces: Geometry  # in each of which the paints mix to one colour
    colors: Floats  # a row of sRGB for each
    shaded: Shaded | None
    named: list[str]  # the colours that the file gives those paints


def sorted_out(
    marks: list[Mark], areas: Areas, nib: float, paper: str, among: list[int] | None = None
) -> tuple[Areas, Mixed]:
    """The areas that show one plain paint, and all the rest. None of them overlap.

    `among` lists the marks whose colours count; unset, all do.
    """
    plain, faces, varies = _faces(marks, areas)
    plain = plain.take(np.array([marks[at].paint.color != paper for at in plain.marks], bool))
    if not len(faces):
        return plain, Mixed(faces, np.empty((0, 3)), None, [])

    bounds = tuple(shapely.total_bounds(faces) + np.array([-nib, -nib, nib, nib]))
    painted = [marks[at] for at in among or range(len(marks)) if not marks[at].is_line]
    near = shapely.STRtree([mark.area() for mark in painted]).query(shapely.box(*bounds))
    film = rendered([painted[at] for at in np.sort(near)], bounds, PIXEL * nib)
    alphas = film.values[..., 3:] / np.float32(255)
    ground = rgb(paper).astype(np.float32)
    picture = film.holding(ground + (film.values[..., :3] / np.float32(255) - ground) * alphas)
    numbers = _numbered(faces, picture, marks[0])
    colors, is_even = _face_colors(faces, picture, numbers, varies)

    in_faces = shapely.STRtree(shapely.point_on_surface(faces)).query(areas.shapes, "contains")[0]
    mixing = areas.marks[np.unique(in_faces)]
    named = dict.fromkeys(color for at in mixing for color in marks[at].paint.colors)
    shaded = _shaded(faces, ~is_even, picture, numbers) if not is_even.all() else None
    return plain, Mixed(faces[is_even], colors[is_even], shaded, list(named))


def _faces(marks: list[Mark], areas: Areas) -> tuple[Areas, Geometry, Bools]:
    """Cut areas up by each other. Returns the plain faces, the rest, and which of those may vary.

    Opaque areas do not overlap. Over them lie veils, which have edges, and glows, which have none.
    """
    mine = [marks[index] for index in areas.marks.tolist()]
    is_base = np.array([is_opaque(mark) for mark in mine], bool)
    varies = np.array([mark.varies for mark in mine], bool)
    if is_base.all() and not varies.any():
        return areas, areas.shapes[:0], varies[:0]
    is_glow = np.array([not mark.has_edge for mark in mine], bool)
    is_veil = ~is_base & ~is_glow
    if meetings(areas.shapes[is_veil]) * is_veil.sum() > 2 * MOST_OVERLAPS:
        is_glow, is_veil = ~is_base, np.zeros_like(is_veil)

    # Only an area that meets a see-through one needs cutting.
    cores = shapely.buffer(areas.shapes[~is_base], -TOUCH, quad_segs=1)
    over, under = shapely.STRtree(areas.shapes).query(cores, "intersects")
    over = np.flatnonzero(~is_base)[over]
    over, under = over[over != under], under[over != under]
    steps = np.array([mark.paint.shading and mark.paint.shading.steps for mark in mine], object)
    is_stepped = ~shapely.is_missing(steps)
    is_met = (np.isin(np.arange(len(mine)), np.append(over, under)) | is_stepped) & ~is_glow
    blends = np.array([any(one.blend != "normal" for one in mark.effects) for mark in mine], bool)
    is_plain = ~varies & ~blends
    lone, met = ~is_met & ~is_glow, np.flatnonzero(is_met)

    steps = shapely.intersection(steps[is_stepped], shapely.buffer(areas.shapes[is_stepped], TOUCH))
    edges = shapely.union_all([*shapely.boundary(areas.shapes[met]), *steps])
    faces = polygonal(shapely.get_parts(shapely.polygonize([edges])))
    faces = faces[shapely.area(faces) > SPECK]
    layer, face = shapely.STRtree(shapely.point_on_surface(faces)).query(
        areas.shapes[met], "contains"
    )
    layers = np.bincount(face, minlength=len(faces))
    tops = np.zeros(len(faces), np.int64)
    tops[face] = met[layer]
    face_varies = np.bincount(face, varies[met[layer]], len(faces)) > 0
    glows = union_of(areas.shapes[is_glow])
    glowing = glows.buffer(-TOUCH, quad_segs=1)
    shapely.prepare(glowing)
    face_varies |= shapely.intersects(glowing, faces)
    alone = (layers == 1) & is_plain[tops] & ~face_varies
    rest = (layers > 0) & ~alone

    beneath_glows = areas.shapes[~is_glow][shapely.intersects(glowing, areas.shapes[~is_glow])]
    bare = simple_parts(polygonal(glows.difference(union_of(beneath_glows))))[0]
    bare = bare[shapely.area(bare) > SPECK]
    whole = areas.take(lone & is_plain)
    return (
        Areas(
            np.append(whole.shapes, faces[alone]), np.append(whole.marks, areas.marks[tops[alone]])
        ),
        np.concatenate([areas.shapes[lone & ~is_plain], faces[rest], bare]),
        np.concatenate([varies[lone & ~is_plain], face_varies[rest], np.ones(len(bare), bool)]),
    )


def _numbered(faces: Geometry, picture: Raster, like: Mark) -> Ints:
    """For each pixel, 1 more than the index of its face. The renderer paints that as a colour."""
    marks = [
        Mark([], Paint(f"#{number:06x}"), like.place, shape=face)
        for number, face in enumerate(faces, 1)
    ]
    pixels = rendered(marks, picture.bounds, picture.pixel[0], most=np.inf).values
    return np.asarray(pixels[..., :3] @ np.array([1 << 16, 1 << 8, 1], np.int32))


def _face_colors(
    faces: Geometry, picture: Raster, numbers: Ints, varies: Bools
) -> tuple[Floats, Bools]:
    """The mean colour of each face, and whether it has that colour all over."""
    # A pixel on a face's edge may show its neighbour.
    is_inner = ndimage.minimum_filter(numbers, 3) == ndimage.maximum_filter(numbers, 3)
    has_inner = np.bincount(numbers[is_inner], minlength=len(faces) + 1) > 0
    used = (is_inner | ~has_inner[numbers]) & (numbers > 0)
    face, pixels = numbers[used] - 1, picture.values[used]
    counts = np.bincount(face, minlength=len(faces))
    sums = np.column_stack([np.bincount(face, channel, len(faces)) for channel in pixels.T])
    colors = sums / np.maximum(counts, 1)[:, None]
    probes = shapely.get_coordinates(shapely.point_on_surface(faces[counts == 0]))
    colors[counts == 0] = picture.at(probes)
    strays = np.abs(pixels - colors.astype(np.float32)[face]) > EVEN / 2
    is_uneven = np.bincount(face[strays[:, 0] | strays[:, 1] | strays[:, 2]], minlength=len(faces))
    return colors, ~(varies & (is_uneven > 0))


def _shaded(faces: Geometry, which: Bools, picture: Raster, numbers: Ints) -> Shaded:
    sizes = np.where(which, shapely.area(faces), 0)
    least = max(np.sort(sizes)[-MOST_SHADED:][0] * (len(sizes) > MOST_SHADED), SMALLEST_SHADED)
    large, small = which & (sizes > least), which & (sizes <= least)
    renumbered = np.where(small, large.sum() + 1, np.cumsum(large) * large)
    together = [union_of(faces[small])] * bool(small.any())
    joined = np.array([*faces[large], *together], object)
    return Shaded(joined, picture, np.append(0, renumbered)[numbers])
