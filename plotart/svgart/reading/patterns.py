"""Patterns: a tile laid across a shape."""

from dataclasses import replace
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.drawing.color import hex_of
from plotart.geometry.areas import polygonal, union_of
from plotart.geometry.arrays import Floats, Geometry, offsets_of
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths, simple_parts
from plotart.svgart.reading import values
from plotart.svgart.reading.limits import AREAS, LINES, POINTS
from plotart.svgart.reading.marks import OPAQUE, Effect, Mark, Paint, Shading, clipped, grouped
from plotart.svgart.reading.matrices import moved, placed, placing, rectangle, scale_of
from plotart.svgart.reading.paints import inherited, own_transform, region_of
from plotart.svgart.reading.place import Server
from plotart.svgart.reading.renderer import rendered
from plotart.svgart.reading.scene import Scene

FINEST = 1.5  # pen widths: the pen cannot draw a smaller tile, so it is a plain tone
MOST_POINTS = 2_000_000  # in all the tiles on one shape
MEAN_PIXELS = 64  # across a tile, to find its mean colour
SEAM = 1e-4  # mm: what is this near across a tile's edge is joined


def patterned(scene: Scene, mark: Mark, server: Server, opacity: float) -> list[Mark]:
    """The marks that a pattern makes in the area of `mark`."""
    own, holder = inherited(scene, server.element, "pattern")
    region = region_of(own, own.get("patternUnits"), server.place, server.box, {})
    place = server.place.within(own_transform(own, "patternTransform", server.place))
    place, size = place.within(placing(region.x, region.y)), (region.width, region.height)
    frame = place.matrix @ placing(0, 0, *size)  # from the unit square to the first tile
    if box := values.view_box(own.get("viewBox")):
        place = place.within(values.fitting(box, *size, own.get("preserveAspectRatio")))
    elif own.get("patternContentUnits") == "objectBoundingBox":
        place = place.within(placing(0, 0, server.box[0, 0], server.box[1, 1]))
    if min(size) <= 0 or not scale_of(place.matrix) > 0:
        scene.notes.left_out["pattern of no size"] += 1
        return []
    tile = scene.visit_source(holder, place._replace(groups=mark.groups))
    tile = clipped(tile, rectangle(frame, 0, 0, 1, 1))
    if not tile or (area := mark.area()).is_empty:
        return []

    corners = np.reshape(placed(area, np.linalg.inv(frame)).bounds, (2, 2))
    first, after = np.floor(corners[0] + 1e-9), np.ceil(corners[1] - 1e-9)
    after = np.maximum(after, first + 1)
    points = (after - first).prod() * sum(len(line) for one in tile for line in one.lines)
    is_fine = np.hypot(*frame[:2, :2]).min() < FINEST * scene.plot.nib
    if mark.is_line or is_fine or points > MOST_POINTS:
        scene.notes.left_out["pattern too fine to draw (drawn as its mean colour)"] += 1
        mark.paint = _mean(tile, frame)
        marks = [mark] if mark.paint.alpha > 0 else []
    elif (after - first).prod() == 1 and not first.any():
        marks = clipped(tile, area)
    elif any(one.varies or one.effects or one.shape is not None for one in tile):
        colors = [color for one in tile for color in one.paint.colors]
        element = Element("pattern", width="1", height="1", patternUnits="userSpaceOnUse")
        shading = Shading("pattern", [element], colors, content=tile, matrix=frame)
        mark.paint = Paint(_mean(tile, frame).color, shading=shading)
        marks = [mark]
    else:
        cells = np.stack(np.meshgrid(*map(np.arange, first, after)), axis=-1).reshape(-1, 2)
        shapely.prepare(area)
        reach = np.hypot(*frame[:2, :2]).sum() / 2
        cells = cells[shapely.dwithin(area, shapely.points(moved(cells + 0.5, frame)), reach)]
        scene.tally.add(POINTS, points)
        for one in tile:
            scene.tally.add(LINES if one.is_line else AREAS, len(cells) * len(one.lines))
        shifts = cells @ frame[:2, :2].T
        marks = clipped([many for one in tile if (many := _repeated(one, shifts))], area)
    return marks if opacity > OPAQUE else grouped(marks, Effect(opacity))


def _repeated(mark: Mark, shifts: Floats) -> Mark | None:
    """One mark for all the copies of a tile's mark, joined where they meet."""
    if not (mark.is_line and mark.stroke):
        # A hair wider, so that neighbours join.
        parts = simple_parts(mark.area().buffer(SEAM, join_style="mitre"))[0]
        shape = union_of(_shifted(parts, shifts))
        return Mark([], mark.paint, np.eye(3), mark.groups, shape=shape) if len(parts) else None
    # A line along the tile's edge stays.
    lines = within(Paths.of(mark.paths()), mark.clip.buffer(SEAM / 10, join_style="mitre"))
    lines = lines.take((lines.lengths > 10 * SEAM) | (lines.lengths == 0))
    if not len(lines):
        return None
    points = (lines.points + shifts[:, None]).reshape(-1, 2)
    copies = Paths(points, offsets_of(np.tile(lines.counts, len(shifts))))
    stroke = mark.stroke._replace(width=mark.thickness)
    return replace(mark, lines=list(_joined(copies)), matrix=np.eye(3), stroke=stroke, clip=None)


def _shifted(parts: Geometry, shifts: Floats) -> Geometry:
    """A copy of all the parts at each shift."""
    points = shapely.get_coordinates(parts) + shifts[:, None]
    return polygonal(shapely.set_coordinates(np.tile(parts, len(shifts)), points.reshape(-1, 2)))


def _joined(paths: Paths) -> Paths:
    """Lines that meet end to end made one, and those that two tiles share drawn once."""
    ends = np.append(paths.offsets[:-1], paths.offsets[1:] - 1)
    points = paths.points.copy()
    # The odd offset keeps round numbers from lying where rounding could go either way.
    snapped = np.floor(points[ends] / (10 * SEAM) + 0.37)
    _, first, same = np.unique(snapped, axis=0, return_index=True, return_inverse=True)
    points[ends] = points[ends[first]][same.ravel()]
    keys = np.column_stack([np.sort(same.reshape(2, -1).T), np.rint(paths.lengths / (100 * SEAM))])
    is_straight = paths.counts == 2
    keys = np.column_stack([keys, np.where(is_straight, -1, np.arange(len(paths)))])
    once = paths.with_points(points).take(np.sort(np.unique(keys, axis=0, return_index=True)[1]))
    dots = once.lengths == 0
    merged = Paths.from_geometry(shapely.line_merge(once.take(~dots).geometry()))
    return Paths.join([merged.simplified(SEAM), once.take(dots)])


def _mean(tile: list[Mark], frame: Floats) -> Paint:
    square = rectangle(frame, 0, 0, 1, 1)
    left, top, right, bottom = square.bounds
    picture = rendered(tile, square.bounds, max(right - left, bottom - top) / MEAN_PIXELS, True)
    pixels = picture.values.reshape(-1, 4) / 255
    amount = pixels[:, 3].sum()
    color = hex_of(pixels[:, 3] @ pixels[:, :3] / max(amount, 1e-9))
    return Paint(color, min(amount * picture.pixel.prod() / square.area, 1))
