"""From lines of changing width to strokes of one pen."""

import numpy as np

from plotart.drawing.pen import SOLID
from plotart.geometry.alongside import normals
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths

LEAST_SWELL = 0.13  # pen widths: a line that is wider than the pen by less is one pass


def cut(lines: Paths, keep: Floats, values: Floats) -> tuple[Paths, Floats]:
    """The parts of lines where `keep` is above 0, and the `values` of their points.

    Both have one item for each point. A part ends between two points, where `keep` passes 0, and
    takes the lesser of their values there.
    """
    inside, first = keep > 0, np.zeros(len(keep) + 1, bool)
    first[lines.offsets] = True
    edge = np.flatnonzero((inside[1:] != inside[:-1]) & ~first[1:-1])
    share = (keep[edge] / (keep[edge] - keep[edge + 1]))[:, None]
    ends = lines.points[edge] * (1 - share) + lines.points[edge + 1] * share
    kept = np.flatnonzero(inside)
    order = np.argsort(np.r_[kept, edge + 0.5], kind="stable")
    starts = np.flatnonzero(np.r_[first[kept], inside[edge + 1]][order])
    runs = Paths(np.vstack([lines.points[kept], ends])[order], np.append(starts, len(order)))
    return runs, np.r_[values[kept], np.minimum(values[edge], values[edge + 1])][order]


def folded(lines: Paths, widths: Floats, nib: float) -> Paths:
    """Lines as wide as `widths` mm at each point, each still one stroke.

    The pen doubles back over each stretch that is wider than itself, and then goes on. Unlike
    `analog.weighted`, which laps a whole line, this passes only once over what is thin.
    """
    spare = np.maximum(widths - nib, 0)
    spare[spare < LEAST_SWELL * nib] = 0
    passes = 1 + np.ceil(spare / (SOLID * nib)).astype(np.int64)
    route = np.empty((int((passes + 1).sum()), 2), np.int64)
    offsets = _fold(passes, lines.offsets, route)
    point, number = route[: offsets[-1]].T
    # Passes work across from one edge. One that only takes the pen onward runs inside the last.
    spare, step = spare[point], SOLID * nib
    aside = np.minimum(number * step, spare) - spare / 2
    aside -= (number >= passes[point]) * np.minimum(spare, step) / 2
    points = lines.points.take(point, axis=0) + normals(lines).take(point, axis=0) * aside[:, None]
    return Paths(points, offsets)


@kernel
def _fold(passes: Ints, offsets: Ints, route: Ints) -> Ints:
    """Fill `route` with rows of a point and the number of a pass. Returns each stroke's offset."""
    strokes, count = np.zeros(len(offsets), np.int64), 0
    for line in range(len(offsets) - 1):
        first, last = offsets[line], offsets[line + 1] - 1
        at, number, needed = first, 0, count
        while at <= last:
            route[count, 0], route[count, 1] = at, number
            count += 1
            needed = count if passes[at] > number else needed
            following = passes[at + 1] if at < last else 0
            if passes[at] > number + 1 >= following:  # a wider stretch ends: go back over it
                while at >= first and passes[at] > number + 1:
                    route[count, 0], route[count, 1] = at, number + 1
                    count, at = count + 1, at - 1
                number, needed = number + 2, count
            else:
                while number and following < number:
                    number -= 2
            at += 1
        count = strokes[line + 1] = needed  # the pen need not find its way back to the end
    return strokes
