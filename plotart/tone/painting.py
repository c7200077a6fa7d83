"""Strokes that were found in a shape, drawn at their own weight."""

import numpy as np

from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Floats, spread
from plotart.geometry.centerlines import Strokes
from plotart.geometry.paths import Paths
from plotart.geometry.plane import plane, xy
from plotart.tone.passes import folded

ONE_PASS = 1.2  # pen widths: a stroke no wider than this is not worth a second pass
STEADY = 6  # pen widths: nor is a wider stretch that is shorter than this
LOOKS = np.linspace(-1, 1, 9)  # along that, to each side
TRUE_TO = 0.03  # pen widths between a line and its simplified form
TURN_POINTS = 16  # in each turn of the spiral that fills a dot


def painted(strokes: Strokes, nib: float) -> Paths:
    """The lines and dots, each in one stroke of a pen `nib` mm wide. Solids are left out."""
    lines = strokes.lines
    if len(lines):
        lines = folded(*_weighed(lines, strokes.widths, nib), nib).simplified(TRUE_TO * nib)
    return Paths.join([lines, _dots(strokes.dots, strokes.dot_widths, nib)])


def _weighed(lines: Paths, widths: Floats, nib: float) -> tuple[Paths, Floats]:
    """Lines and widths for `folded`: with no brief swells, and with wide ends drawn out."""
    widths = _steadied(lines, widths, STEADY * nib)
    widths = np.where(widths > ONE_PASS * nib, widths, 0)

    # A stroke ends at the centre of its round end, and passes end square: so they go on, and close.
    points, is_open = plane(lines.points), ~lines.closed()
    firsts, lasts = lines.offsets[:-1][is_open], lines.offsets[1:][is_open] - 1
    ends, inner = np.append(firsts, lasts), np.append(firsts + 1, lasts - 1)
    spare = np.maximum(widths[ends] - nib, 0) / 2
    outward = np.exp(1j * np.angle(points[ends] - points[inner]))
    places = np.append(firsts, lasts + 1)
    order = np.lexsort([ends == places, places])  # a line's end comes before the next one's start
    tips = (points[ends] + outward * (0.9 * spare + nib / 100))[order]
    tip_widths = np.minimum(widths[ends], nib + spare)[order]
    offsets = lines.offsets + 2 * np.append(0, np.cumsum(is_open))
    longer = Paths(xy(np.insert(points, places[order], tips)), offsets)
    return longer, np.insert(widths, places[order], tip_widths)


def _steadied(lines: Paths, widths: Floats, reach: float) -> Floats:
    """The median within `reach` mm along each line. Every change of passes costs a way back."""
    line = lines.owners[:, None]
    steps = np.rint(LOOKS * reach * (lines.counts / (lines.lengths + 1e-9))[line]).astype(np.int64)
    around = np.arange(len(widths))[:, None] + steps
    return np.asarray(
        np.median(widths[around.clip(lines.offsets[line], lines.offsets[line + 1] - 1)], axis=1)
    )


def _dots(centres: Floats, widths: Floats, nib: float) -> Paths:
    """A dot that is wider than the pen is a spiral, which ends in a whole circle."""
    is_wide = widths > ONE_PASS * nib
    radii = (widths[is_wide] - nib) / 2
    turns = np.ceil(np.maximum(radii - nib / 2, 0) / (SOLID * nib))
    dot, step = spread(((turns + 1) * TURN_POINTS).astype(np.int64) + 1)
    turn = step / TURN_POINTS
    reach = radii[dot] * np.minimum((turn + 1e-9) / (turns[dot] + 1e-9), 1)
    points = plane(centres[is_wide])[dot] + reach * np.exp(2j * np.pi * turn)
    spirals = Paths(xy(points), np.append(np.flatnonzero(step == 0), len(step)))
    return Paths.join([Paths.dots(centres[~is_wide]), spirals])
