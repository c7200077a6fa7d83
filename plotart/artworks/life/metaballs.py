"""The contours of metaballs: one smooth skin round discs that lie close together."""

import math
from collections.abc import Sequence

import numpy as np

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import Paths

SAMPLES = 5  # across the skin
MOST_SAMPLES = 30_000_000
BAND = 60_000  # samples that are worked on at a time, so that they stay in the processor's cache


def skins(discs: Floats, bodies: Ints, skin: float, levels: Sequence[float]) -> tuple[Paths, Ints]:
    """Closed contours round `discs` (rows of x, y, radius), and for each a disc close within it.

    A disc's field is 1 at its edge, and falls as a parabola to 0 at `skin` beyond it. Discs of one
    body merge, and bodies flatten against one another. Those numbered below 0 only push.
    """
    wrapped = discs[bodies >= 0]
    if not len(wrapped):
        return Paths.empty(), np.empty(0, np.int64)
    low = (wrapped[:, :2] - wrapped[:, 2:]).min(axis=0)
    high = (wrapped[:, :2] + wrapped[:, 2:]).max(axis=0)
    step = max(skin / SAMPLES, math.sqrt((high - low).prod() / MOST_SAMPLES))
    # On a lattice fixed to the page, so that a contour stays put while others come and go.
    corner = np.floor((low - skin) / step) - 1
    columns, rows = (np.ceil((high + skin) / step) - corner + 2).astype(int)
    order = np.argsort(bodies, kind="stable")
    scaled = discs[order] / step - [*corner, 0]
    field, owner = _field(scaled, bodies[order], skin / step, int(rows), int(columns))
    loops = Paths.join(Paths(*_trace(field, float(level))) for level in levels)
    column, row = np.ceil(loops.starts).astype(np.int64).T  # the first sample inside each
    return loops.with_points((loops.points + corner) * step), order[owner[row, column]]


def _field(
    discs: Floats, bodies: Ints, skin: float, rows: int, columns: int
) -> tuple[Floats, Ints]:
    """At each sample, the strongest body's field less those of all the others, and its disc."""
    net, owner = np.zeros((rows, columns), np.float32), np.zeros((rows, columns), np.int32)
    tops, bottoms = discs[:, 1] - discs[:, 2] - skin, discs[:, 1] + discs[:, 2] + skin
    height = max(BAND // columns, 1)
    for top in range(0, rows, height):
        band = slice(top, top + height)
        near = np.flatnonzero((bottoms >= top - 1) & (tops < top + height))
        _fill_band(discs[near], bodies[near], near, skin, top, net[band], owner[band])
    return net, owner


@kernel
def _fill_band(
    discs: Floats, bodies: Ints, numbers: Ints, skin: float, top: int, net: Floats, owner: Ints
) -> None:
    rows, columns = net.shape
    own, best = np.zeros((rows, columns), np.float32), np.zeros((rows, columns), np.float32)
    first = 0
    for last in range(len(discs)):
        if last + 1 < len(discs) and bodies[last + 1] == bodies[last]:
            continue
        for summing in (True, False):  # add up one body's discs, then weigh it against the rest
            for disc in range(first, last + 1):
                x, y, reach = discs[disc, 0], discs[disc, 1], discs[disc, 2] + skin
                for row in range(max(int(y - reach) - top, 0), min(int(y + reach) + 1 - top, rows)):
                    for at in range(max(int(x - reach), 0), min(int(x + reach) + 1, columns)):
                        if summing:
                            depth = reach - math.sqrt((at - x) ** 2 + (top + row - y) ** 2)
                            own[row, at] += (max(depth, 0.0) / skin) ** 2
                        elif own[row, at] > 0:
                            net[row, at] -= own[row, at]
                            if bodies[last] >= 0 and own[row, at] > best[row, at]:
                                net[row, at] += 2 * (own[row, at] - best[row, at])
                                best[row, at], owner[row, at] = own[row, at], numbers[disc]
                            own[row, at] = 0
        first = last + 1


@kernel
def _trace(field: Floats, level: float) -> tuple[Floats, Ints]:
    """Marching squares, following each loop round. The field's border must be below `level`."""
    points, offsets = np.empty((1024, 2)), np.zeros(64, np.int64)
    count = loops = 0
    seen = np.zeros(field.shape, np.bool_)
    for row in range(field.shape[0]):
        for column in range(1, field.shape[1]):
            if field[row, column] <= level or field[row, column - 1] > level or seen[row, column]:
                continue
            # (x, y) is a sample inside the loop, and its neighbour along (dx, dy) is outside.
            x, y, dx, dy = column, row, -1, 0
            while True:
                if count == len(points):
                    points = doubled(points)
                share = (field[y, x] - level) / (field[y, x] - field[y + dy, x + dx])
                points[count, 0], points[count, 1] = x + share * dx, y + share * dy
                count += 1
                if dx == -1:
                    if seen[y, x]:
                        break
                    seen[y, x] = True
                if field[y + dx, x - dy] <= level:
                    dx, dy = -dy, dx
                elif field[y + dx + dy, x - dy + dx] <= level:
                    x, y = x - dy, y + dx
                else:
                    x, y, dx, dy = x - dy + dx, y + dx + dy, dy, -dx
            loops += 1
            if loops == len(offsets):
                offsets = doubled(offsets)
            offsets[loops] = count
    return points[:count], offsets[: loops + 1]
