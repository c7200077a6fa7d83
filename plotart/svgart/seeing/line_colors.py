"""Lines whose colour or strength changes along them."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.color import difference, lab, labs
from plotart.geometry.arrays import Floats, Ints, offsets_of, spread
from plotart.geometry.paths import Paths
from plotart.progress import steps
from plotart.svgart.reading.marks import Mark, Paint
from plotart.svgart.reading.renderer import rendered
from plotart.svgart.seeing.hiding import HIDES_LINES
from plotart.svgart.seeing.paper import is_paper
from plotart.svgart.seeing.shown import Areas, Lines

STEP = 0.4  # mm between the places where a line's colour is read
MOST_STEPS = 5_000_000  # beyond which they grow longer
APART = 25  # in CIELAB: a gradient's colours that are nearer than this share a pen
ALPHAS = np.array([0.0, 0.15, 0.4, 1.0])  # the strengths that such a line may have
STRAIGHT = 1e-4  # mm: to drop the points that were added


def recolored(marks: list[Mark], lines: Lines, paper: str) -> Lines:
    """Lines with a gradient or a soft mask, cut into pieces of one colour.

    Each piece gets a plain mark, which is added to `marks`.
    """
    is_varied = np.array([mark.varies for mark in marks], bool)[lines.marks]
    if not is_varied.any():
        return lines
    parts, varied = [lines.take(~is_varied)], lines.take(is_varied)
    # Lines of one paint, masks and layer are read from one rendering.
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for at, index in enumerate(varied.marks.tolist()):
        alike[marks[index].paint, marks[index].effects, marks[index].groups].append(at)
    for members in steps(alike.values()):
        mark, paths = marks[varied.marks[members[0]]], varied.paths.take(np.array(members))
        paths = _stepped(paths)
        seen = _read(mark, paths)
        colors: list[str] = []
        for color in mark.paint.colors:
            colors += [color] * all(difference(color, other) > APART for other in colors)
        nearest = np.linalg.norm(lab(seen[:, None, :3]) - labs(colors), axis=2).argmin(axis=1)
        strength = np.abs(seen[:, 3:] - ALPHAS).argmin(axis=1)
        kinds = nearest * len(ALPHAS) + strength
        pieces, _, kinds = _cut(paths, kinds)
        for kind in np.unique(kinds).tolist():
            paint = Paint(colors[kind // len(ALPHAS)], ALPHAS[kind % len(ALPHAS)])
            if paint.alpha > 0 and not is_paper(paint.color, paper):
                some = pieces.take(kinds == kind)
                parts.append(Lines(some, np.full(len(some), len(marks))))
                marks.append(replace(mark, paint=paint, effects=()))
    return Lines.join(*parts)


def unveiled(marks: list[Mark], lines: Lines, areas: Areas) -> Lines:
    """Lines less their parts under images, gradients and filters that are all but opaque there."""
    is_veil = [
        marks[index].varies and not marks[index].is_opaque and not marks[index].blends
        for index in areas.marks.tolist()
    ]
    veils = areas.take(np.array(is_veil, bool))
    if not len(veils.marks) or not len(lines.marks):
        return lines
    veil, line = shapely.STRtree(lines.paths.linestrings()).query(veils.shapes, "intersects")
    beneath = lines.marks[line] < veils.marks[veil]
    veil, line = veil[beneath], line[beneath]
    if not len(line):
        return lines
    is_under = np.isin(np.arange(len(lines.marks)), line)
    under = lines.take(is_under)
    paths = _stepped(under.paths)
    depths, is_hidden = under.marks[paths.owners], np.zeros(len(paths.points), bool)
    for shape, index in zip(*veils.take(np.unique(veil))):
        corners = np.reshape(shape.bounds, (2, 2))
        near = (depths < index) & ((paths.points >= corners[0]) & (paths.points <= corners[1])).all(
            1
        )
        alphas = rendered([marks[index]], shape.bounds, STEP).channels()[3]
        is_hidden[near] |= alphas.at(paths.points[near]) > HIDES_LINES * 255
    pieces, source, hidden = _cut(paths, is_hidden.astype(np.int64))
    return Lines.join(lines.take(~is_under), under.cut_to(pieces, source).take(hidden == 0))


def _stepped(paths: Paths) -> Paths:
    return paths.subdivided(max(STEP, paths.strides.sum() / MOST_STEPS))


def _read(mark: Mark, paths: Paths) -> Floats:
    """The red, green, blue and alpha, from 0 to 1, that a mark's paint has at each point."""
    around = shapely.box(*np.add(paths.bounds, [-STEP, -STEP, STEP, STEP]))
    painted = replace(mark, shape=around, clip=None)
    return np.asarray(rendered([painted], around.bounds, STEP).at(paths.points) / 255)


def _cut(paths: Paths, kinds: Ints) -> tuple[Paths, Ints, Ints]:
    """Paths cut where the kind of their points changes, with each piece's path and kind."""
    is_start = np.append(True, kinds[1:] != kinds[:-1])
    is_start[paths.offsets[1:] - 1] = False
    is_start[paths.offsets[:-1]] = True
    starts = np.flatnonzero(is_start)
    source = paths.owners[starts]
    ends = np.minimum(np.append(starts[1:], len(kinds)), paths.offsets[source + 1] - 1)
    piece, place = spread(ends - starts + 1)
    pieces = Paths(paths.points[starts[piece] + place], offsets_of(ends - starts + 1))
    return pieces.simplified(STRAIGHT), source, kinds[starts]
