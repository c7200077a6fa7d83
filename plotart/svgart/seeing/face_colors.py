"""The parts of a picture where colours mix or vary, and the colour that is seen there."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from scipy import ndimage

from plotart.drawing.color import rgb
from plotart.geometry.areas import union_of
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints
from plotart.svgart.reading.marks import Mark, Paint
from plotart.svgart.reading.renderer import rendered
from plotart.svgart.seeing.faces import faces_of
from plotart.svgart.seeing.shown import Areas
from plotart.tone.raster import Raster

PIXEL = 0.5  # pen widths
EVEN = 0.035  # of a channel: a face whose pixels differ by less is of one colour
SMALLEST_SHADED = 6.0  # mm²: smaller faces are shaded together with their neighbours
MOST_SHADED = 300  # faces that are shaded one by one
MOST_BOXES = 12  # times the picture's area: what the boxes round those may add up to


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
    plain, faces, varies = faces_of(marks, areas)
    plain = plain.take(np.array([marks[at].paint.color != paper for at in plain.marks], bool))
    if not len(faces):
        return plain, Mixed(faces, np.empty((0, 3)), None, [])

    bounds = tuple(shapely.total_bounds(faces) + np.array([-nib, -nib, nib, nib]))
    painted = [mark for mark in _only(marks, among, paper) if not mark.is_line]
    near = shapely.STRtree([mark.area() for mark in painted]).query(shapely.box(*bounds))
    film = rendered([painted[at] for at in np.sort(near)], bounds, PIXEL * nib)
    alphas = film.values[..., 3:] / np.float32(255)
    ground = rgb(paper).astype(np.float32)
    picture = film.holding(ground + (film.values[..., :3] / np.float32(255) - ground) * alphas)
    numbers = _numbered(faces, picture)
    colors, is_even = _face_colors(faces, picture, numbers, varies)

    in_faces = shapely.STRtree(shapely.point_on_surface(faces)).query(areas.shapes, "contains")[0]
    mixing = areas.marks[np.unique(in_faces)]
    named = dict.fromkeys(color for at in mixing for color in marks[at].paint.colors)
    shaded = _shaded(faces, ~is_even, picture, numbers) if not is_even.all() else None
    return plain, Mixed(faces[is_even], colors[is_even], shaded, list(named))


def _only(marks: list[Mark], among: list[int] | None, paper: str) -> list[Mark]:
    """Some of the marks. The others are left out, or if they hide things, are bare paper."""
    if among is None:
        return marks
    chosen = set(among)
    return [
        mark if at in chosen else replace(mark, paint=Paint(paper))
        for at, mark in enumerate(marks)
        if at in chosen or mark.is_opaque
    ]


def _numbered(faces: Geometry, picture: Raster) -> Ints:
    """For each pixel, 1 more than the index of its face. The renderer paints that as a colour."""
    marks = [
        Mark([], Paint(f"#{number:06x}"), np.eye(3), shape=face)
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
    """A face is engraved across its whole box. So the smallest and sparsest are taken together."""
    sizes, boxes = shapely.area(faces), shapely.area(shapely.envelope(faces))
    order = np.flatnonzero(which & (sizes > SMALLEST_SHADED))
    order = order[np.argsort(-(sizes[order] ** 2) / boxes[order], kind="stable")][:MOST_SHADED]
    order = order[np.cumsum(boxes[order]) < MOST_BOXES * picture.size.prod()]
    large = np.isin(np.arange(len(faces)), order)
    small = which & ~large
    renumbered = np.where(small, large.sum() + 1, np.cumsum(large) * large)
    together = [union_of(faces[small])] * bool(small.any())
    joined = np.array([*faces[large], *together], object)
    return Shaded(joined, picture, np.append(0, renumbered)[numbers])
