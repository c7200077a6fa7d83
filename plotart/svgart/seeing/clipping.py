"""Keeping lines and areas within their clips, and within the page."""

import numpy as np
import shapely

from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Geometry, Ints
from plotart.geometry.occlusion import pieces_within
from plotart.geometry.paths import DOT, Paths
from plotart.svgart.reading.marks import Mark
from plotart.svgart.seeing.shown import SPECK, Areas, Lines

ON_EDGE = 1e-4  # mm
SLIVER = 0.005  # mm
NOTICED = 0.1  # mm of line


def lines_of(marks: list[Mark], which: Ints) -> Lines:
    """The lines of some marks, each within its clip."""
    by_clip: dict[int, list[int]] = {}
    for index in which.tolist():
        by_clip.setdefault(id(marks[index].clip), []).append(index)
    parts = []
    for members in by_clip.values():
        paths = Paths.of(line for index in members for line in marks[index].paths())
        owners = np.repeat(members, [len(marks[index].lines) for index in members])
        parts.append(_within(Lines(_with_dots(paths), owners), marks[members[0]].clip))
    return Lines.join(*parts)


def _with_dots(paths: Paths) -> Paths:
    points, dots = paths.points.copy(), paths.lengths < DOT / 2
    points[paths.offsets[:-1][dots], 0] -= DOT / 2
    points[paths.offsets[1:][dots] - 1, 0] += DOT / 2
    return paths.with_points(points)


def _within(lines: Lines, area: Geometry) -> Lines:
    """A line on the very edge of the area stays, since half its width shows."""
    if area is None or not len(lines.paths):
        return lines
    box = shapely.box(*np.add(lines.paths.bounds, [-1e-6, -1e-6, 1e-6, 1e-6]))
    if area.covers(box) or (room := area.buffer(ON_EDGE, join_style="mitre")).covers(box):
        return lines
    pieces, sources = pieces_within(lines.paths, room)
    # A line that only touches the area leaves a sliver in that slack, which would plot as a dot.
    is_kept = pieces.lengths >= np.minimum(SLIVER, lines.paths.lengths[sources] / 2)
    return lines.cut_to(pieces.take(is_kept), sources[is_kept])


def cropped(
    marks: list[Mark], lines: Lines, areas: Areas, page: Geometry
) -> tuple[Lines, Areas, bool]:
    """What lies on the page, and whether anything was lost."""
    inside = _within(lines, page)
    beyond = ~shapely.covers(page.buffer(ON_EDGE), areas.shapes)
    shapes = areas.shapes.copy()
    shapes[beyond] = polygonal(shapely.intersection(shapes[beyond], page))
    is_lost = inside.paths.strides.sum() < lines.paths.strides.sum() - NOTICED
    is_lost |= any(marks[at].has_edge for at in areas.marks[beyond])
    return inside, Areas(shapes, areas.marks).take(shapely.area(shapes) > SPECK), is_lost
