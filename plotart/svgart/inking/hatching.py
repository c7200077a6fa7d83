"""Hatching that lays no more ink than its tone, even on slivers and specks."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.dashes import lightened
from plotart.geometry.hatching.inset import inset
from plotart.geometry.hatching.parallel import rule, spans
from plotart.geometry.hatching.spines import spine_of, spines
from plotart.geometry.occlusion import within
from plotart.geometry.paths import DOT, Paths, simple_parts
from plotart.stages.hatch import Hatch

DASH = 2.0  # mm: the length of a dash in a line that is broken to make it paler
TRULY_FAINT = 0.15  # of the pen's ink: a thin shape with less is not drawn whole
EXCESS = 0.4  # of its ink: how much a shape may gain from the turns along its edge
SLIVER_WIDTH = 3.0  # pen widths
SLIVER_LENGTH = 8.0  # pen widths, and widths of its own
MOST_HOLES = 600  # in an area that is inset whole
NEAR_ENOUGH = 0.8  # of the ink laid: a shape that wants as much as this keeps it all


def tinted(areas: Geometry, hatch: Hatch, nib: float) -> Paths:
    """Lines for an array of polygons, at the tone of `hatch`, with a pen `nib` mm wide."""
    tone, sizes, reach = hatch.tone, shapely.area(areas), shapely.length(areas) / 2
    # Hatching turns along half of the edge, which in a narrow shape is most of its ink.
    is_narrow = nib * reach * (1 - tone) > EXCESS * tone * sizes
    if not is_narrow.any():
        return _hatched(areas, hatch, nib)
    widths = sizes / reach
    is_sliver = is_narrow & (widths < min(SLIVER_WIDTH, 1 / tone) * nib)
    is_sliver &= reach > SLIVER_LENGTH * np.maximum(widths, nib)
    middles = [spine_of(area, nib) for area in areas[is_sliver]]
    owners = np.repeat(np.flatnonzero(is_sliver), [len(spine) for spine in middles])

    rest = np.flatnonzero(is_narrow & ~is_sliver)
    patches, _ = inset(areas[rest], nib / 4)
    angles = np.full(len(rest), math.radians(hatch.angle))
    ends, _, shape = spans(patches, rule(patches, angles, nib / tone))
    lines, owners = Paths.join([*middles, Paths.even(ends)]), np.append(owners, rest[shape])
    is_speck = is_narrow & ~np.isin(np.arange(len(areas)), owners)
    dots = Paths.dots(shapely.get_coordinates(shapely.point_on_surface(areas[is_speck])))
    lines, owners = Paths.join([lines, dots]), np.append(owners, np.flatnonzero(is_speck))
    narrow = _held_to(lines, owners, sizes * tone / nib, nib)
    return Paths.join([_hatched(areas[~is_narrow], hatch, nib), narrow])


def _hatched(areas: Geometry, hatch: Hatch, nib: float) -> Paths:
    """An area with many holes is inset tile by tile, since GEOS slows with their square."""
    holes = shapely.get_num_interior_rings(areas)
    lines = [hatch.fill(areas[holes <= MOST_HOLES], nib)]
    for area in areas[holes > MOST_HOLES]:
        cores = []
        for tile, part in _tiles(area, area.envelope.buffer(nib, join_style="mitre"), 2 * nib):
            cores.append(part.buffer(-nib / 2, quad_segs=5).intersection(tile))
            lines.append(within(spines(np.array([part]), nib), tile))
        core = simple_parts(shapely.union_all(polygonal(cores)))[0]
        lines.append(hatch.replace(inset=0).fill(core, nib))
    return lines[0] if len(lines) == 1 else Paths.join(lines)


def _tiles(area: Geometry, tile: Geometry, border: float) -> Iterator[tuple[Geometry, Geometry]]:
    """Boxes that make up `tile`, each with the part of the area within `border` mm of it."""
    left, top, right, bottom = tile.bounds
    part = polygonal(
        shapely.clip_by_rect(area, *np.add(tile.bounds, np.repeat([-border, border], 2)))
    )[0]
    holes = shapely.get_num_interior_rings(shapely.get_parts(part)).sum()
    if holes <= MOST_HOLES / 2 or max(right - left, bottom - top) < 8 * border:
        yield tile, part
        return
    x, y = (left + right) / 2, (top + bottom) / 2
    for corner in ((left, top), (right, top), (left, bottom), (right, bottom)):
        yield from _tiles(part, shapely.box(*corner, x, y), border)


def _held_to(lines: Paths, owners: Ints, wanted: Floats, nib: float) -> Paths:
    """Lines shortened, so that each shape has about the length that it wants, in mm."""
    lengths, ends = np.maximum(lines.lengths, DOT), nib * math.pi / 4  # round ends add ink
    laid = np.bincount(owners, lengths + ends)[owners]
    ink = (lengths + ends) * np.minimum(wanted[owners] / laid, 1)
    is_whole = ink > NEAR_ENOUGH * (lengths + ends)
    # Lines with less ink than a dot pool it, and now and then one of them gets a dot.
    pooled = np.rint(np.cumsum(np.where(ink < ends, ink / ends, 0)))
    is_cut = ~is_whole & ((ink >= ends) | (np.diff(pooled, prepend=0) > 0))
    shares = np.clip((ink - ends) / lengths, DOT / lengths, 1)
    return Paths.join([lines.take(is_whole), lightened(lines.take(is_cut), shares[is_cut], DASH)])
