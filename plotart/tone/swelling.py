"""Lines that swell into the darks and break up in the lights, wherever they run."""

import numpy as np
import shapely

from plotart.geometry.alongside import Guides, Sides, sides, smoothed
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths
from plotart.tone.flicks import flicks
from plotart.tone.passes import cut, folded
from plotart.tone.raster import Raster

ACROSS = (-1 / 3, 0.0, 1 / 3)  # where a line reads the tone, in shares of its strip of paper
STEADINESS = 0.1  # a tone that is added all across the strip, so that faint lines do not wander
# A light line is left out where its tone is only that of an edge beside it: over this many times
# the lightest in its strip, and a little more. It would draw that edge as a row of specks.
LIGHT, EDGE_BESIDE, LITTLE = 0.22, 3, 0.055
NEARLY_SOLID, OVERLAP = 0.85, 0.25  # from this tone on, lines come to overlap by these pen widths
STRIP_SMOOTHING, LEAN_SMOOTHING = 6, 4  # rounds
HAIR = 0.05  # mm inside a curved edge, so that no chord between two points cuts across it
ERROR = 0.06  # pen widths by which a stroke may leave its course


def swelled(guides: Guides, coverage: Raster, area: Geometry, nib: float) -> Paths:
    """Strokes along `guides` that ink the share of the paper which `coverage` gives, from 0 to 1.

    `nib` is the pen's width in mm. The strokes stay in `area`, and end cleanly at its edge if the
    guides run a little past it.
    """
    lines, is_box = guides.lines, area.equals(area.envelope)
    inner = area if is_box else area.buffer(-HAIR)
    if not len(lines) or inner.is_empty:
        return Paths.empty()
    beside = sides(guides)
    middles, widths = _measure(lines, beside, coverage, nib)
    keep = flicks(lines, beside, widths, nib)

    # To clip each pass of a wide line would cost lifts. So a line keeps one point past the edge,
    # and is narrowed and pressed back onto it.
    shapely.prepare(inner)
    aside = beside.normals * np.maximum(widths - nib, 0)[:, None] / 2
    inside = sum(shapely.contains_xy(inner, middles + way * aside) for way in (-1, 1))
    near = smoothed(lines, np.asarray(inside), 1) > 0
    astride = near & (inside < 2)
    left, right = (_pressed((middles + way * aside)[astride], inner) for way in (-1, 1))
    middles[astride] = (left + right) / 2
    widths[astride] = nib + ((right - left) * beside.normals[astride]).sum(axis=1)

    lines, widths = cut(lines.with_points(middles), np.where(near, keep, -1e3), widths)
    if not len(lines):
        return lines
    strokes = folded(lines, widths, nib)
    strokes = strokes.with_points(_pressed(strokes.points, inner))
    strokes = strokes.take(strokes.lengths > 0).simplified(ERROR * nib)
    return strokes if is_box else within(strokes, area)


def _pressed(points: Floats, area: Geometry) -> Floats:
    """With each point that is outside the area moved to the nearest place on its edge."""
    stray, points = ~shapely.contains_xy(area, points), points.copy()
    ways = shapely.shortest_line(area, shapely.points(points[stray]))
    points[stray] = shapely.get_coordinates(ways)[::2]
    return points


def _measure(lines: Paths, beside: Sides, coverage: Raster, nib: float) -> tuple[Floats, Floats]:
    """The middle and the width of the ink in each point's strip, which reaches half way across."""
    left, right = (smoothed(lines, gaps, STRIP_SMOOTHING) / 2 for gaps in beside.gaps.T)
    strip, offset = left + right, (right - left) / 2
    spots = (lines.points + beside.normals * (offset + place * strip)[:, None] for place in ACROSS)
    tones = np.array([coverage.at(spot, smooth=True) for spot in spots]).clip(0, 1)
    tone = tones.mean(axis=0)
    tone *= (tone > LIGHT) | (tone < EDGE_BESIDE * tones.min(axis=0) + LITTLE)
    # A line leans to the darker side of its strip. That puts the edge of the ink on the picture's
    # edge, which keeps eyes and lips crisp.
    lean = ACROSS @ tones / (tones + STEADINESS).sum(axis=0)
    aside = smoothed(lines, offset * tone + lean * strip, LEAN_SMOOTHING)
    widths = tone * strip + nib * np.interp(tone, (NEARLY_SOLID, 1), (0, OVERLAP))
    return lines.points + beside.normals * aside[:, None], smoothed(lines, widths, 1)
