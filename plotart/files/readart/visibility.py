"""What can be seen of each mark, as lines to draw and areas to fill."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import difference, lightness
from plotart.files.readart.marks import Effect, Mark
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Bools, Geometry, Ints
from plotart.geometry.hatching.spines import spine_of
from plotart.geometry.occlusion import pieces_within, visible, visible_areas
from plotart.geometry.paths import DOT, Paths, outlines, simple_parts
from plotart.plotting.penmap import ALIKE

HIDES_LINES = 0.75  # alpha: a line under a see-through shape as strong as this is left out
BAR_WIDTH = 4.5  # pen widths: a fill no wider than this has a centre line
BAR_LENGTH = 6.0  # of its widths, if half its edge is also this long
BULGE = 1.5  # times that width, which it may reach where bars meet
SPECK = 1e-6  # mm²
ON_EDGE = 1e-4  # mm
SLIVER = 0.005  # mm
NOTICED = 0.1  # mm of line


class Lines(NamedTuple):
    paths: Paths
    marks: Ints  # the index of each one's mark

    def cut_to(self, pieces: Paths, source: Ints) -> "Lines":
        """Pieces of these lines, given which line each came from."""
        return Lines(pieces, self.marks[source])

    def take(self, which: Ints | Bools) -> "Lines":
        return Lines(self.paths.take(which), self.marks[which])

    @staticmethod
    def join(*many: "Lines") -> "Lines":
        marks = np.concatenate([np.empty(0, np.int64), *(lines.marks for lines in many)])
        return Lines(Paths.join(lines.paths for lines in many), marks)


class Areas(NamedTuple):
    shapes: Geometry
    marks: Ints

    def take(self, which: Ints | Bools) -> "Areas":
        return Areas(self.shapes[which], self.marks[which])


def is_paper(color: str, paper: str) -> bool:
    """Whether a colour would not show. White counts, on any paper that is nearly white."""
    whiter = lightness(color) > lightness(paper) > 90 and difference(color, "#ffffff") < ALIKE
    return whiter or difference(color, paper) < ALIKE


def is_opaque(mark: Mark) -> bool:
    """Whether it hides everything that was painted before it."""
    return mark.is_solid and not mark.effects


def what_shows(marks: list[Mark], draw: str, nib: float, paper: str) -> tuple[Lines, Areas]:
    """What is not hidden. Marks in the paper's colour are changed to be areas of just that colour.

    The areas of see-through marks overlap those beneath. Unless `draw` is `painted`, areas are
    given as their edges.
    """
    blank = {color: is_paper(color, paper) for color in {mark.paint.color for mark in marks}}
    is_blank = np.array([blank[one.paint.color] and not one.paint.shading for one in marks], bool)
    for index in np.flatnonzero(is_blank).tolist():
        marks[index].is_line, marks[index].paint = False, marks[index].paint._replace(color=paper)
    is_line = np.array([mark.is_line for mark in marks], bool)
    depths = np.flatnonzero(~is_line)
    areas = Areas(polygonal([marks[index].area() for index in depths]), depths)
    lines = _lines_of(marks, np.flatnonzero(is_line))
    is_cutout = is_blank[depths] & np.array([is_opaque(marks[index]) for index in depths], bool)
    if draw == "painted":
        return _unhidden(marks, lines, areas, ~is_cutout)

    is_bare = np.array([not marks[index].is_edged for index in depths], bool)
    edged = areas.take(is_bare & ~is_blank[depths])
    if draw == "centerlines":
        middles, edged = _bars(edged, nib)
        lines = Lines.join(lines, middles)
    edges, source = outlines(edged.shapes)
    lines = Lines.join(lines, Lines(edges, edged.marks[source]))
    cutouts = areas.shapes[is_cutout & is_bare]
    lines, seen = _unhidden(marks, lines, areas, ~is_blank[depths] & (len(cutouts) > 0))
    return Lines.join(lines, _cuts(cutouts, seen)), seen.take(np.arange(0))


def _unhidden(marks: list[Mark], lines: Lines, areas: Areas, wanted: Bools) -> tuple[Lines, Areas]:
    """What shows of the lines, and of the areas that are wanted."""
    seen, lines = areas.take(wanted), lines.take(np.argsort(lines.marks, kind="stable"))
    groups = _covers(marks, areas)
    for first, covers in groups:
        some = slice(*np.searchsorted(seen.marks, [first, covers.marks[-1]]))
        if some.stop > some.start:
            beneath = seen.shapes[some], covers.shapes, seen.marks[some], covers.marks
            seen.shapes[some] = visible_areas(*beneath)

    # A faint group hides only its own lines. One batch a mark lets it replace those in place.
    groups = [
        (first, covers) for first, covers in groups if not _hides_lines(marks[covers.marks[0]])
    ]
    if groups and len(lines.marks):
        owners, counts = np.unique(lines.marks, return_counts=True)
        batches = lines.paths.cut(counts.tolist())
        for first, covers in groups:
            start, stop = np.searchsorted(owners, [first, covers.marks[-1]])
            if stop > start:
                depths = np.repeat(owners[start:stop], [len(one) for one in batches[start:stop]])
                pieces, source = visible(Paths.join(batches[start:stop]), depths, *covers)
                ends = np.searchsorted(depths[source], owners[start:stop], "right")
                batches[start:stop] = pieces.cut(np.diff(ends, prepend=0).tolist())
        lines = Lines(Paths.join(batches), np.repeat(owners, [len(one) for one in batches]))
    covers = areas.take(np.array([_hides_lines(marks[at]) for at in areas.marks.tolist()], bool))
    lines = lines.cut_to(*visible(lines.paths, lines.marks, *covers))
    return lines, seen.take(shapely.area(seen.shapes) > SPECK)


def _covers(marks: list[Mark], areas: Areas) -> list[tuple[int, Areas]]:
    """For the file and each group in it: the index of its first mark, and its solid areas.

    Those hide what the group painted before them, even if the group is see-through.
    """
    covers: dict[Effect | None, list[int]] = {}
    for at, index in enumerate(areas.marks.tolist()):
        if (mark := marks[index]).is_solid:
            covers.setdefault(mark.effects[-1] if mark.effects else None, []).append(at)
    firsts: dict[Effect | None, int] = {None: 0}
    for index, mark in enumerate(marks):
        for effect in mark.effects:
            firsts.setdefault(effect, index)
    return [(firsts[effect], areas.take(np.array(some))) for effect, some in covers.items()]


def _hides_lines(mark: Mark) -> bool:
    """Whether it hides every line before it, in whichever group."""
    is_even = not mark.blends and all(effect.mask is None for effect in mark.effects)
    is_dense = mark.paint.shading is None or mark.paint.shading.is_opaque
    return is_even and is_dense and mark.alpha >= HIDES_LINES


def _lines_of(marks: list[Mark], which: Ints) -> Lines:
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


def _bars(areas: Areas, nib: float) -> tuple[Lines, Areas]:
    """The centre lines of long, thin areas, and the other areas."""
    parts, source = simple_parts(areas.shapes)
    reach = shapely.length(parts) / 2
    width = shapely.area(parts) / reach
    is_bar = (width < BAR_WIDTH * nib) & (reach > BAR_LENGTH * width)
    is_bar[is_bar] = shapely.is_empty(shapely.buffer(parts[is_bar], -BULGE * BAR_WIDTH * nib / 2))
    middles = []
    for at in np.flatnonzero(is_bar).tolist():
        middle = spine_of(parts[at], min(nib, max(width[at], nib / 4)))
        is_bar[at] = len(middle) > 0
        middles.append(Lines(middle, np.full(len(middle), areas.marks[source[at]])))
    return Lines.join(*middles), Areas(parts, areas.marks[source]).take(~is_bar)


def _cuts(cutouts: Geometry, seen: Areas) -> Lines:
    """The edges that paper-coloured shapes cut in the areas beneath them."""
    area, cutout = shapely.STRtree(cutouts).query(seen.shapes, "dwithin", distance=1e-6)
    rims = shapely.buffer(shapely.boundary(cutouts), ON_EDGE, quad_segs=1)
    along = shapely.intersection(shapely.boundary(seen.shapes[area]), rims[cutout])
    cuts, pair = outlines(shapely.line_merge(along))
    return Lines(cuts, seen.marks[area[pair]]).take(cuts.lengths > DOT)
