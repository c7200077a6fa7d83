"""What can be seen of each mark, as lines to draw and areas to fill."""

import numpy as np
import shapely

from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Bools, Geometry
from plotart.geometry.occlusion import visible, visible_areas
from plotart.geometry.paths import DOT, Paths, outlines
from plotart.svgart.reading.marks import Effect, Mark
from plotart.svgart.seeing.clipping import ON_EDGE, lines_of
from plotart.svgart.seeing.paper import is_paper
from plotart.svgart.seeing.shown import SPECK, Areas, Lines
from plotart.svgart.seeing.thin_shapes import bars

HIDES_LINES = 0.75  # alpha: a line under a see-through shape as strong as this is left out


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
    lines = lines_of(marks, np.flatnonzero(is_line))
    is_cutout = is_blank[depths] & np.array([marks[index].is_opaque for index in depths], bool)
    if draw == "painted":
        return _unhidden(marks, lines, areas, ~is_cutout)

    is_bare = np.array([not marks[index].is_edged for index in depths], bool)
    edged = areas.take(is_bare & ~is_blank[depths])
    if draw == "centerlines":
        middles, edged = bars(edged, nib)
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


def _cuts(cutouts: Geometry, seen: Areas) -> Lines:
    """The edges that paper-coloured shapes cut in the areas beneath them."""
    area, cutout = shapely.STRtree(cutouts).query(seen.shapes, "dwithin", distance=1e-6)
    rims = shapely.buffer(shapely.boundary(cutouts), ON_EDGE, quad_segs=1)
    along = shapely.intersection(shapely.boundary(seen.shapes[area]), rims[cutout])
    cuts, pair = outlines(shapely.line_merge(along))
    return Lines(cuts, seen.marks[area[pair]]).take(cuts.lengths > DOT)
