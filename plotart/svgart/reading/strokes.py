"""The area that a stroke covers, with its caps and joins."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.areas import united
from plotart.geometry.arrays import Bools, Floats, Geometry, norm
from plotart.geometry.paths import Paths

# GEOS outlines a whole line before it drops the inner edges, which takes gigabytes for one that
# keeps crossing itself. Such a line is widened this many points at a time.
PIECE = 24


class Stroke(NamedTuple):
    width: float
    cap: str  # flat, round or square
    join: str  # mitre, round or bevel
    mitre_limit: float  # in widths; a longer mitre is bevelled
    sides: int = 8  # chords in a quarter circle

    def around(self, lines: Geometry) -> Geometry:
        style = {"cap_style": self.cap, "join_style": self.join, "mitre_limit": self.mitre_limit}
        return shapely.buffer(lines, self.width / 2, quad_segs=self.sides, **style)


def stroked(lines: list[Floats], stroke: Stroke) -> Geometry:
    """One area for all the lines, in their units."""
    strings = Paths.of(lines).linestrings()
    counts = shapely.get_num_coordinates(strings)
    whole, parts = np.ones(len(lines), bool), []
    for index in np.flatnonzero(counts > 2).tolist():
        is_tangled = counts[index] > PIECE and not strings[index].is_simple
        if is_tangled or stroke.join == "mitre":
            pieces = _in_pieces(lines[index], stroke, is_tangled)
            whole[index] = not pieces
            parts += pieces
    areas = united(np.concatenate([stroke.around(strings[whole]), np.array(parts, object)]))
    return areas[0] if len(areas) == 1 else shapely.MultiPolygon(list(areas))


def _in_pieces(line: Floats, stroke: Stroke, is_tangled: bool) -> list[Geometry]:
    """Areas that make up a line's stroke, or none if GEOS can do the line whole.

    GEOS cuts a mitre short at the limit, where SVG bevels it. So the line is cut at such joins.
    """
    line = line[np.append(True, norm(np.diff(line, axis=0)) > 1e-9 * stroke.width)]
    if len(line) < 3:
        return []
    is_closed = bool((line[0] == line[-1]).all())
    if is_closed:  # go round the seam too
        line = np.vstack([line, line[1]])
    steps = np.diff(line, axis=0)
    ways = steps / norm(steps)[:, None]
    bevelled = np.flatnonzero(_too_sharp(ways, stroke)) + 1
    if not len(bevelled) and not is_tangled:
        return []

    pieces = []
    for start, end in pairwise([0, *bevelled.tolist(), len(line) - 1]):
        # Pieces share a step, so that each join is inside one of them.
        size = PIECE if is_tangled else len(line)
        pieces += [line[at : min(at + size, end) + 1] for at in range(start, end, size - 1)]
    # GEOS would take a piece that ends where it began for a ring.
    pieces = [half for piece in pieces for half in _opened(piece)]
    parts = list(stroke._replace(cap="flat").around(Paths.of(pieces).linestrings()))
    sideways = ways[:, ::-1] * [-1, 1] * stroke.width / 2
    before, after = sideways[bevelled - 1], sideways[bevelled]
    bevels = line[bevelled, None] + np.stack([before, after, -before, -after], axis=1)
    parts += list(shapely.convex_hull(shapely.multipoints(bevels)))
    if not is_closed and stroke.cap != "flat":
        inward = ways[[0, -1]] * [[1], [-1]] * 1e-3 * stroke.width
        ends = line[[0, -1]]
        parts += list(stroke.around(shapely.linestrings(np.stack([ends, ends + inward], axis=1))))
    return parts


def _too_sharp(ways: Floats, stroke: Stroke) -> Bools:
    """For each join between steps of these directions: is its mitre over the limit?"""
    straightness = (1 + (ways[:-1] * ways[1:]).sum(axis=1)) / 2  # the mitre is 1 / √ of this
    return np.asarray((straightness * stroke.mitre_limit**2 < 1) & (stroke.join == "mitre"))


def _opened(piece: Floats) -> list[Floats]:
    return [piece[:-1], piece[1:]] if (piece[0] == piece[-1]).all() else [piece]
