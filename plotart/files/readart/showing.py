"""What can be seen of each mark, as lines to draw and areas to fill."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import difference, lightness
from plotart.files.readart.marks import Mark
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Geometry, Ints
from plotart.geometry.occlusion import pieces_within, visible, visible_areas
from plotart.geometry.paths import DOT, Paths, outlines
from plotart.plotting.penmap import ALIKE

WIDE = 2.0  # pen widths, beyond which a stroke is filled
OPAQUE = 0.97


class Showing(NamedTuple):
    lines: Paths
    line_marks: Ints
    areas: Geometry
    area_marks: Ints


def showing(
    marks: list[Mark], draw: str, nib: float, paper: str, page: Geometry, left_out: Counter[str]
) -> Showing:
    blank = {color: _is_paper(color, paper) for color in {mark.paint.color for mark in marks}}
    lines, line_marks, solid = [], [], []
    for index, mark in enumerate(marks):
        wide = mark.thickness > WIDE * nib and draw != "centerlines" and not mark.is_text
        if mark.width is None or wide or blank[mark.paint.color]:
            solid.append(index)
        else:
            lines += mark.paths()
            line_marks += [index] * len(mark.lines)
    depths = np.array(solid, np.int64)
    areas = polygonal([marks[index].area() for index in solid])
    opaque = np.array([marks[index].paint.alpha > OPAQUE for index in solid], bool)
    inked = np.array([not blank[marks[index].paint.color] for index in solid], bool)
    left_out["see-through shape in the paper's colour"] += int((~opaque & ~inked).sum())

    paths, owners = _clipped(_with_dots(Paths.of(lines)), np.array(line_marks, np.int64), marks)
    seen = visible_areas(areas[inked], areas[opaque], depths[inked], depths[opaque])
    cuts = Paths.empty()
    beneath: Ints = np.empty(0, np.int64)
    if draw != "painted":
        bare = np.array([not marks[index].is_edged for index in solid], bool)
        edges, source = outlines(areas[inked & bare])
        paths, owners = Paths.join([paths, edges]), np.append(owners, depths[inked & bare][source])
        cuts, beneath = _cuts(areas[~inked & opaque & bare], seen)
        seen[:] = shapely.Polygon()
    paths, source = visible(paths, owners, areas[opaque], depths[opaque])
    paths, owners = Paths.join([paths, cuts]), np.append(owners[source], depths[inked][beneath])
    if page is not None:
        before = paths.strides.sum()
        paths, source = _within(paths, page)
        beyond = ~shapely.covers(page, seen) & ~shapely.is_empty(seen)
        seen[beyond] = polygonal(shapely.intersection(seen[beyond], page))
        left_out["part beyond the page"] += bool(beyond.any() or paths.strides.sum() < before - 0.1)
        owners = owners[source]
    present = shapely.area(seen) > 1e-6
    return Showing(paths, owners, seen[present], depths[inked][present])


def _cuts(blanks: Geometry, seen: Geometry) -> tuple[Paths, Ints]:
    """The edges that paper-coloured shapes cut in areas beneath them, and which area each is in."""
    area, blank = shapely.STRtree(blanks).query(seen, "dwithin", distance=1e-6)
    rims = shapely.buffer(shapely.boundary(blanks), 1e-4, quad_segs=1)
    along = shapely.intersection(shapely.boundary(seen[area]), rims[blank])
    cuts, pair = outlines(shapely.line_merge(along))
    return cuts.take(cuts.lengths > DOT), area[pair[cuts.lengths > DOT]]


def _is_paper(color: str, paper: str) -> bool:
    whiter = lightness(color) > lightness(paper) > 90 and difference(color, "#ffffff") < ALIKE
    return whiter or difference(color, paper) < ALIKE


def _with_dots(paths: Paths) -> Paths:
    points, dots = paths.points.copy(), paths.lengths < DOT / 2
    points[paths.offsets[:-1][dots], 0] -= DOT / 2
    points[paths.offsets[1:][dots] - 1, 0] += DOT / 2
    return paths.with_points(points)


def _clipped(paths: Paths, owners: Ints, marks: list[Mark]) -> tuple[Paths, Ints]:
    by_clip: dict[int, list[int]] = {}
    for index, owner in enumerate(owners.tolist()):
        by_clip.setdefault(id(marks[owner].place.clip), []).append(index)
    parts, sources = [], [np.empty(0, np.int64)]
    for members in map(np.array, by_clip.values()):
        part, source = _within(paths.take(members), marks[owners[members[0]]].place.clip)
        parts.append(part)
        sources.append(members[source])
    source = np.concatenate(sources)
    order = np.argsort(source, kind="stable")
    return Paths.join(parts).take(order), owners[source[order]]


def _within(paths: Paths, area: Geometry) -> tuple[Paths, Ints]:
    """A line on the very edge of the area stays, since half its width shows."""
    if area is None or not len(paths):
        return paths, np.arange(len(paths))
    room = area.buffer(1e-4, join_style="mitre")
    if room.covers(shapely.box(*np.add(paths.bounds, [-1e-6, -1e-6, 1e-6, 1e-6]))):
        return paths, np.arange(len(paths))
    return pieces_within(paths, room)
