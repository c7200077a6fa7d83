"""Lines that swell into the darks and break up in the lights, wherever they run."""

import numpy as np

from plotart.geometry.alongside import Sides, sides, smoothed
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.tone.flicks import flicks
from plotart.tone.passes import cut, folded
from plotart.tone.raster import Raster

ACROSS = (-1 / 3, 0.0, 1 / 3)  # where a line reads the tone, in shares of its strip of paper
LEAN = 1.0  # how far a line moves towards the darker side of its strip, as a share of the way
OVERLAP = 0.25  # pen widths by which solid lines overlap, so that no paper shows between them
ERROR = 0.06  # pen widths by which a stroke may leave its course


def swelled(guides: Paths, coverage: Raster, nib: float, spacing: float) -> Paths:
    """Strokes along `guides` that ink the share of the paper which `coverage` gives, from 0 to 1.

    The guides are about `spacing` mm apart, with a point at every `alongside.STEP`. `nib` is the
    pen's width in mm.
    """
    if not len(guides):
        return guides
    beside = sides(guides, spacing)
    middles, widths = _measure(guides, beside, coverage, nib)
    keep = flicks(guides, beside, widths, nib, spacing)
    lines, widths = cut(guides.with_points(middles), keep, widths)
    if not len(lines):
        return lines
    return folded(lines, widths, nib).simplified(ERROR * nib)


def _measure(guides: Paths, beside: Sides, coverage: Raster, nib: float) -> tuple[Floats, Floats]:
    """The middle and the width of the ink in each point's strip, which reaches half way across."""
    left, right = (smoothed(guides, gaps, 6) / 2 for gaps in beside.gaps.T)
    strip, offset = left + right, (right - left) / 2
    tones = np.array([
        coverage.at(guides.points + beside.normals * (offset + place * strip)[:, None], smooth=True)
        for place in ACROSS
    ]).clip(0, 1)  # fmt: skip
    tone = tones.mean(axis=0)
    # Leaning puts the edge of the ink on the picture's edge, which keeps eyes and lips crisp.
    lean = LEAN * (ACROSS @ tones) / (tones.sum(axis=0) + 0.3)
    aside = smoothed(guides, offset * tone + lean * strip, 4)
    widths = tone * strip + OVERLAP * nib * np.interp(tone, (0.85, 1), (0, 1))
    return guides.points + beside.normals * aside[:, None], smoothed(guides, widths, 1)
