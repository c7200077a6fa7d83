"""Hiding what lies behind."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.areas import PILED, meetings, polygonal, union_of
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, offsets_of
from plotart.geometry.cells import Cells, cells_along, room_along
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.paths import Paths, outlines
from plotart.geometry.piles import is_deep, piled
from plotart.geometry.region import banded
from plotart.geometry.segments import Segment, segment_at, to_segment
from plotart.progress import steps

HAIR = 1e-7  # mm: a line this near an edge is on it, and hidden
BATCH = 20_000  # paths in one call of the kernel
TIERS = (256, 4096, 65_536)  # masks, from the nearest
BUNDLES = (1024, 256, 64, 16, 4)  # masks in a row, which are joined for good
AT_ONCE = 4  # masks that are simply joined and taken from an area
ONE_BY_ONE = 8  # masks that are tried alone before the rest are joined


class _Masks(NamedTuple):
    edges: Floats
    bands: Ints
    first_band: Ints
    boxes: Floats
    heights: Floats
    depths: Ints
    cells: Cells  # the masks over each, nearest first


class _Room(NamedTuple):
    """Arrays to work in, for one segment after another. Places along it go from 0 to 1."""

    along: Ints  # the cells that it passes through
    seen: Ints  # for each mask, the last segment that was tried against it
    cuts: Floats  # the places where a mask's edges cross it
    spans: Floats  # the stretches that still show
    spare: Floats  # for the next of those


def hide(paths: Paths, masks: Geometry) -> Paths:
    """What shows of lines that lie behind all these areas."""
    masks = np.array(masks, object, ndmin=1)
    return visible(paths, np.zeros(len(paths), np.int64), masks, np.ones(len(masks), np.int64))[0]


def within(paths: Paths, area: Geometry) -> Paths:
    """The parts of lines that lie inside an area."""
    return pieces_within(paths, area)[0]


def pieces_within(paths: Paths, area: Geometry) -> tuple[Paths, Ints]:
    """Those parts, and each one's path."""
    if not len(paths):
        return paths, np.arange(0)
    outside = shapely.box(*np.add(paths.bounds, [-1, -1, 1, 1])).difference(area)
    return visible(paths, np.zeros(len(paths), np.int64), np.array([outside]), np.ones(1, np.int64))


def visible(paths: Paths, depths: Ints, masks: Geometry, mask_depths: Ints) -> tuple[Paths, Ints]:
    """What shows of each path behind the masks with higher numbers, and each piece's path."""
    order = np.argsort(-np.asarray(mask_depths), kind="stable")
    order = order[shapely.area(masks[order]) > 0]
    if not len(order) or not len(paths):
        return paths, np.arange(len(paths))
    masks, mask_depths = masks[order], np.asarray(mask_depths, np.int64)[order]
    (rings, owners), is_hidden = outlines(masks), np.zeros(len(paths.points), bool)
    if is_deep(boxes := shapely.bounds(masks)):
        pile = piled(rings, offsets_of(np.bincount(owners)), boxes, mask_depths)
        is_hidden, matters = pile.hides(paths, depths), ~pile.is_buried
        rings, mask_depths = rings.take(matters[owners]), mask_depths[matters]
        owners = (np.cumsum(matters) - 1)[owners[matters[owners]]]
    index, room = _index(rings, owners, mask_depths)
    pieces, sources = [], []
    for first in steps(range(0, len(paths), BATCH)):
        offsets = paths.offsets[first : first + BATCH + 1]
        batch_depths = np.array(depths[first : first + BATCH], np.int64)
        points, marks = _clip(paths.points, offsets, batch_depths, index, room, is_hidden)
        kept = marks[:, 1] >= 0
        pieces.append(Paths(points, np.append(marks[:, 0], len(points))).take(kept))
        sources.append(marks[kept, 1] + first)
    return Paths.join(pieces), np.concatenate(sources)


def visible_areas(shapes: Geometry, masks: Geometry, depths: Ints, mask_depths: Ints) -> Geometry:
    """What shows of each area behind the masks with higher numbers."""
    order = np.argsort(-np.asarray(mask_depths), kind="stable")
    # In a deep pile, the nearest masks hide most shapes before the others need be listed.
    tiers = np.split(order, TIERS) if meetings(masks) > PILED else [np.arange(len(masks))]
    showing, bundles = shapes.copy(), _Bundles(masks, order)
    for tier in (tier for tier in tiers if len(tier)):
        tree = shapely.STRtree(masks[tier])
        live = np.flatnonzero(~shapely.is_empty(showing) & (depths < mask_depths[tier].max()))
        for index in steps(live):
            ahead = tier[tree.query(showing[index])]
            ahead = ahead[mask_depths[ahead] > depths[index]]
            if len(ahead):
                showing[index] = _less(showing[index], bundles.covering(ahead))
    return polygonal(showing)


class _Bundles:
    """Unions of masks that follow one another in a pile, made once for all that lies under them."""

    def __init__(self, masks: Geometry, order: Ints) -> None:
        self.masks, self.order, self.ranks = masks, order, np.argsort(order)
        self.unions: dict[tuple[int, int], Geometry] = {}

    def covering(self, some: Ints) -> Geometry:
        """Areas, perhaps fewer, that cover just what these masks do."""
        if len(some) <= PILED:
            return self.masks[some]
        found = []
        for size in BUNDLES:
            bundle = self.ranks[some] // size
            is_whole = np.bincount(bundle)[bundle] == size
            found += [self._union(size, number) for number in np.unique(bundle[is_whole]).tolist()]
            some = some[~is_whole]
        return np.array([*found, *self.masks[some]], object)

    def _union(self, size: int, number: int) -> Geometry:
        if (size, number) not in self.unions:
            members = self.order[number * size : (number + 1) * size]
            self.unions[size, number] = shapely.union_all(self.masks[members])
        return self.unions[size, number]


def _less(shape: Geometry, masks: Geometry) -> Geometry:
    """An area less some masks."""
    boxes = shapely.bounds(masks)
    # The masks that cover most go first, one by one: a few often leave nothing.
    for _ in range(ONE_BY_ONE if len(masks) > AT_ONCE else 0):
        box = shapely.bounds(shape)
        sides = np.minimum(boxes[:, 2:], box[2:]) - np.maximum(boxes[:, :2], box[:2])
        best, meets = sides.clip(0).prod(axis=1).argmax(), (sides > 0).all(axis=1)
        shape, meets[best] = shapely.difference(shape, masks[best]), False
        if shape.is_empty or not meets.any():
            return shape
        masks, boxes = masks[meets], boxes[meets]
    if len(masks) > AT_ONCE:
        shapely.prepare(shape)
        masks = masks[shapely.intersects(shape, masks)]
    return shapely.difference(
        shape, union_of(masks) if len(masks) > PILED else shapely.union_all(masks)
    )


def _index(rings: Paths, owners: Ints, depths: Ints) -> tuple[_Masks, _Room]:
    edges, bands, first_band, boxes, heights = banded(rings, owners)
    cells, most = Cells.of_boxes(boxes), len(edges) + 2
    spans, spare = np.empty((2, most, 2))
    room = _Room(room_along(cells.frame), np.full(len(depths), -1), np.empty(most), spans, spare)
    return _Masks(edges, bands, first_band, boxes, heights, depths, cells), room


@kernel
def _clip(
    points: Floats, offsets: Ints, depths: Ints, masks: _Masks, room: _Room, is_hidden: Bools
) -> tuple[Floats, Ints]:
    """Visible points, and for each piece its first point and its path (-1 to drop it).

    `is_hidden` marks the points from which the next step is already known to be hidden.
    """
    out, marks = np.empty((1024, 2)), np.empty((256, 2), np.int64)
    count = pieces = 0
    spans = room.spans
    for path in range(len(depths)):
        first_piece, drawing = pieces, False
        for at in range(offsets[path], offsets[path + 1] - 1):
            if is_hidden[at]:
                drawing = False
                continue
            ax, ay, bx, by = segment_at(points, at)
            shown = _unhidden(masks, room, (ax, ay, bx, by), at, depths[path])
            for span in range(shown):
                if count + 2 > len(out):
                    out = doubled(out)
                if pieces == len(marks):
                    marks = doubled(marks)
                start, end = spans[span, 0], spans[span, 1]
                if start > 0 or not drawing:
                    marks[pieces, 0], marks[pieces, 1] = count, path
                    out[count, 0], out[count, 1] = ax + start * (bx - ax), ay + start * (by - ay)
                    count, pieces = count + 1, pieces + 1
                out[count, 0], out[count, 1] = (
                    bx - (1 - end) * (bx - ax),
                    by - (1 - end) * (by - ay),
                )
                count += 1
            drawing = shown > 0 and spans[shown - 1, 1] == 1
        # A loop that shows across its seam is one piece there, not two.
        if pieces - first_piece > 1:
            head = marks[first_piece, 0]
            if out[head, 0] == out[count - 1, 0] and out[head, 1] == out[count - 1, 1]:
                marks[first_piece, 1] = -1
                for at in range(head + 1, marks[first_piece + 1, 0]):
                    if count == len(out):
                        out = doubled(out)
                    out[count, 0], out[count, 1] = out[at, 0], out[at, 1]
                    count += 1
    return out[:count], marks[:pieces]


@kernel
def _unhidden(masks: _Masks, room: _Room, line: Segment, number: int, depth: int) -> int:
    """Put the stretches of a numbered segment that show in `room.spans`. Returns how many."""
    ax, ay, bx, by = line
    left, top = min(ax, bx) - HAIR, min(ay, by) - HAIR
    right, bottom = max(ax, bx) + HAIR, max(ay, by) + HAIR
    first, listed, frame = masks.cells
    boxes, depths, along, seen = masks.boxes, masks.depths, room.along, room.seen
    room.spans[0, 0], room.spans[0, 1], shown = 0.0, 1.0, 1
    for index in range(cells_along(frame, line, HAIR, along)):
        for entry in range(first[along[index]], first[along[index] + 1]):
            mask = listed[entry]
            if depths[mask] <= depth:
                break
            if seen[mask] == number or boxes[mask, 0] > right or boxes[mask, 2] < left:
                continue
            if boxes[mask, 1] > bottom or boxes[mask, 3] < top:
                continue
            seen[mask] = number
            shown = _subtract(masks, room, mask, line, shown)
            if shown == 0:
                return 0
    return shown


@kernel
def _subtract(masks: _Masks, room: _Room, mask: int, line: Segment, shown: int) -> int:
    """Take one mask from the `shown` stretches in `room.spans`. Returns how many are left."""
    cuts, spans, spare = room.cuts, room.spans, room.spare
    ax, ay, bx, by = line
    dx, dy, edges = bx - ax, by - ay, masks.edges
    count = 0
    first, last = _band(masks, mask, min(ay, by)), _band(masks, mask, max(ay, by))
    for at in range(masks.bands[first], masks.bands[last + 1]):
        px, py = edges[at, 0] - ax, edges[at, 1] - ay
        ex, ey = edges[at, 2] - edges[at, 0], edges[at, 3] - edges[at, 1]
        across = dx * ey - dy * ex
        if across != 0 and -1e-9 <= (px * dy - py * dx) / across <= 1 + 1e-9:
            cut = (px * ey - py * ex) / across
            if 0 < cut < 1:
                cuts[count] = cut
                count += 1
    if count > 1:
        _sort(cuts, count)
    cuts[count] = 1.0
    least = 1e-6 / max(abs(dx) + abs(dy), 1e-5)
    kept = cut_at = 0
    for span in range(shown):
        start, stop = spans[span, 0], spans[span, 1]
        while start < stop:
            while cut_at < count and cuts[cut_at] < start + least:
                cut_at += 1
            end = cuts[cut_at] if cuts[cut_at] < stop - least else stop
            middle = (start + end) / 2
            if not _covers(masks, mask, ax + middle * dx, ay + middle * dy):
                if kept == 0 or spare[kept - 1, 1] != start:
                    spare[kept, 0] = start
                    kept += 1
                spare[kept - 1, 1] = end
            start = end
    for span in range(kept):
        spans[span, 0], spans[span, 1] = spare[span, 0], spare[span, 1]
    return kept


@kernel
def _sort(values: Floats, count: int) -> None:
    for index in range(1, count):
        value = values[index]
        while index > 0 and values[index - 1] > value:
            values[index] = values[index - 1]
            index -= 1
        values[index] = value


@kernel
def _band(masks: _Masks, mask: int, y: float) -> int:
    first, after = masks.first_band[mask], masks.first_band[mask + 1]
    return int(min(first + max((y - masks.boxes[mask, 1]) / masks.heights[mask], 0), after - 1))


@kernel
def _covers(masks: _Masks, mask: int, x: float, y: float) -> bool:
    edges, band = masks.edges, _band(masks, mask, y)
    inside = False
    for at in range(masks.bands[band], masks.bands[band + 1]):
        ax, ay, bx, by = edges[at, 0], edges[at, 1], edges[at, 2], edges[at, 3]
        if min(ay, by) - HAIR <= y <= max(ay, by) + HAIR:
            if to_segment((ax, ay, bx, by), x, y) < HAIR:
                return True
            if (ay > y) != (by > y) and ax + (y - ay) * (bx - ax) / (by - ay) > x:
                inside = not inside
    return inside
