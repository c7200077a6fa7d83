"""Shapes so thin that they are lines."""

import functools
from collections import defaultdict

import numpy as np
import shapely
from scipy.spatial import cKDTree

from plotart.drawing.color import difference
from plotart.geometry.areas import groups_of, polygonal
from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.centerlines import strokes_of
from plotart.geometry.hatching.spines import spine_of
from plotart.geometry.paths import Paths, outlines, simple_parts
from plotart.progress import steps
from plotart.svgart.reading.marks import Mark
from plotart.svgart.seeing.clipping import ON_EDGE
from plotart.svgart.seeing.shown import SPECK, Areas, Lines, Shown
from plotart.tone.painting import painted
from plotart.tone.rolling import rolled

BAR_WIDTH = 4.5  # pen widths: a fill no wider than this has a centre line
BAR_LENGTH = 6.0  # of its widths, if half its edge is also this long
BULGE = 1.5  # times that width, which it may reach where bars meet
HAIR_WIDTH = 2.0  # pen widths: a fill no wider than this is painted as a line
HAIR_LENGTH = 8.0  # of its widths or the pen's, if it is also this long
BAND_LENGTH = 25.0  # of its widths: and so is a bar that is this long
SHADOW = 15  # in CIELAB: unless that bar is nearer than this to the paper's colour
LETTER_WIDTH = 0.6  # pen widths: a lone shape that is wider is painted to its exact outline
LETTER_SIZE = 30  # of its widths, if it is also smaller than this
PIXEL, COARSEST = 0.2, 1.0  # pen widths: the pixels in which such lines are found
MOST_PIXELS, MOST_AT_ONCE = 5e8, 1e8  # for all paints, and for one; beyond which they grow
MOST_SOLID = 0.5  # of such shapes may be too wide for a line
RIM_STEP = 0.5  # mm


def as_lines(marks: list[Mark], shown: Shown, finest: float, paper: str) -> Shown:
    """What shows, with long, thin fills as lines. `finest` is the finest line's width in mm.

    Streets and rivers are often exported as fills. Hatched to their tone, they would be dashes.
    """
    lines, areas = shown
    parts, source = simple_parts(areas.shapes)
    owners = areas.marks[source]
    groups, letters = _thin_parts(marks, Areas(parts, owners), finest, paper)
    if not groups and not len(letters):
        return shown
    found, solids, is_thin = [lines], [], np.isin(np.arange(len(parts)), letters)
    for at in steps(letters.tolist()):
        drawn = rolled(parts[at], finest)
        found.append(Lines(drawn, np.full(len(drawn), owners[at])))

    pixel = max(PIXEL * finest, _coarsest([parts[some] for some in groups]))
    for some in steps(groups if pixel <= COARSEST * finest else []):
        thin = Areas(parts[some], owners[some])
        strokes = strokes_of(thin.shapes, pixel, BULGE * BAR_WIDTH * finest, has_hairlines=True)
        if strokes.solids.area > MOST_SOLID * shapely.area(thin.shapes).sum():
            continue  # a chain of blobs, such as a chequerboard
        is_thin[some], drawn = True, painted(strokes, finest)
        found.append(Lines(drawn, _nearest_marks(thin, drawn)))
        if not strokes.solids.is_empty:  # such as a lake on a river
            solids.append(
                Areas(polygonal(shapely.intersection(thin.shapes, strokes.solids)), thin.marks)
            )

    is_changed = np.isin(np.arange(len(areas.marks)), source[is_thin])
    rest = Areas(parts, owners).take(is_changed[source] & ~is_thin)
    areas = Areas.join(areas.take(~is_changed), rest, *solids)
    return Shown(Lines.join(*found), areas.take(shapely.area(areas.shapes) > SPECK))


def _coarsest(groups: list[Geometry]) -> float:
    """The least width of pixel with which the boxes round these are not too much work."""
    boxes = [shapely.box(*shapely.total_bounds(some)).area for some in groups]
    return float(max(sum(boxes) / MOST_PIXELS, max(boxes, default=0) / MOST_AT_ONCE) ** 0.5)


def _thin_parts(
    marks: list[Mark], parts: Areas, finest: float, paper: str
) -> tuple[list[Ints], Ints]:
    """The indexes of the polygons that are lines, for each paint; and of those that are letters.

    A letter is as thin, but small, and a line along its middle would lose its serifs and corners.
    """
    widths, reaches = _widths_and_reaches(parts.shapes)
    is_hair = widths <= HAIR_WIDTH * finest
    is_band = (widths <= BAR_WIDTH * finest) & (reaches > BAND_LENGTH * widths)
    by_paint: dict[tuple[str, float], list[int]] = defaultdict(list)
    is_thin_itself = functools.cache(lambda index: _is_thin_fill(marks[index], finest))
    for at in np.flatnonzero(is_hair | is_band).tolist():
        mark = marks[parts.marks[at]]
        if mark.paint.color != paper and is_thin_itself(parts.marks[at]):
            by_paint[mark.paint.color, mark.alpha].append(at)

    groups, letters = [], [np.arange(0)]
    for (color, alpha), members in by_paint.items():
        some = np.array(members)
        if alpha * difference(color, paper) < SHADOW:
            some = some[is_hair[some]]
        # A street may be in many short pieces.
        shapes = parts.shapes[some]
        a, b = shapely.STRtree(shapes).query(shapes, "dwithin", ON_EDGE)
        joined = groups_of(a, b, len(some))
        lengths = np.bincount(joined, reaches[some] - widths[some])[joined]
        breadths = np.maximum(widths[some], finest)
        is_long = lengths > HAIR_LENGTH * breadths
        is_letter = (np.bincount(joined)[joined] == 1) & (widths[some] > LETTER_WIDTH * finest)
        is_letter &= 2 * shapely.minimum_bounding_radius(shapes) < LETTER_SIZE * breadths
        letters.append(some[is_long & is_letter])
        groups.append(some[is_long & ~is_letter])
    return [some for some in groups if len(some)], np.concatenate(letters)


def _is_thin_fill(mark: Mark, finest: float) -> bool:
    """Whether a part of it is thin by itself, and not only as what other shapes leave of it."""
    if mark.stroke or mark.varies or mark.blends:
        return False
    return bool((_widths_and_reaches(simple_parts(mark.shape)[0])[0] <= BAR_WIDTH * finest).any())


def _widths_and_reaches(polygons: Geometry) -> tuple[Floats, Floats]:
    """The mean width of each, and half the length of its edge."""
    reaches = shapely.length(polygons) / 2
    return shapely.area(polygons) / reaches, reaches


def _nearest_marks(areas: Areas, lines: Paths) -> Ints:
    """For each line, the mark of the area that it was found in."""
    if (areas.marks == areas.marks[0]).all():
        return np.full(len(lines), areas.marks[0])
    rims, source = outlines(areas.shapes)
    rims = rims.subdivided(RIM_STEP)
    middles = shapely.line_interpolate_point(lines.linestrings(), 0.5, normalized=True)
    nearest = cKDTree(rims.points).query(shapely.get_coordinates(middles))[1]
    return np.asarray(areas.marks[source[rims.owners[nearest]]])


def bars(areas: Areas, nib: float) -> tuple[Lines, Areas]:
    """For --draw centerlines: one line for each long, thin area, and the other areas."""
    parts, source = simple_parts(areas.shapes)
    width, reach = _widths_and_reaches(parts)
    is_bar = (width < BAR_WIDTH * nib) & (reach > BAR_LENGTH * width)
    is_bar[is_bar] = shapely.is_empty(shapely.buffer(parts[is_bar], -BULGE * BAR_WIDTH * nib / 2))
    middles = []
    for at in np.flatnonzero(is_bar).tolist():
        middle = spine_of(parts[at], min(nib, max(width[at], nib / 4)))
        is_bar[at] = len(middle) > 0
        middles.append(Lines(middle, np.full(len(middle), areas.marks[source[at]])))
    return Lines.join(*middles), Areas(parts, areas.marks[source]).take(~is_bar)
