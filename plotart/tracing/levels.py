"""What is usual in a picture: how dark its paper and its ink are, and how wide its strokes.

Darkness runs from 0 to 255.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Floats
from plotart.geometry.centerlines.cover import Cover
from plotart.tracing.paper import pooled

SAMPLED = 500  # rows, and columns, that stand for the picture
PAPER_SHARES = (0.07, 0.3)  # of the pixels: the palest paper, and the usual
GRAIN = 5.0  # times the difference between those two: a darker mark may be ink
CLEAR_OF_GRAIN = 1.5  # times that: if the ink is no darker, it is all grain
FAINTEST, GRAINIEST = 16, 48  # the least and the most that this may come to
FULL = 0.6  # the quantile of strokes that has the ink's full darkness
INKED, BARE = (
    0.6,
    0.125,
)  # of that darkness: a pixel over the one is ink, and under the other, paper
# From the lengths in which rows and columns cross the ink.
SHORT = 0.15  # the quantile of a short one
ONE_PEN, ANY_PEN = 5, 16  # times that: a longer one is of a marker; and of a solid
SLANT = 0.9  # the usual one, times this, is the width of a stroke
BOLD, ALONG = 0.8, 2.2  # with one pen, this quantile is up to this many times the usual
SOFT = 4.2  # pixels, in a picture SAMPLED across: an edge that fades over more is no pen's
STUBBY = 25  # of its widths: unless the usual mark is longer, as in a blurred picture of lines


class Levels(NamedTuple):
    ground: float  # the darkness of the paper. The next two count from there
    floor: float  # of the paper's grain
    full: float  # of the ink
    width: float  # of the strokes, in pixels
    boldness: float  # how many times as wide the bolder strokes are
    bare: float  # the share of the picture that is plain paper


def levels_of(darkness: Cover, strictness: float) -> Levels | None:
    """None if nothing stands out from the paper's grain."""
    lines = _sampled(darkness)
    lowest, ground = np.quantile(lines, PAPER_SHARES)
    floor = np.clip(GRAIN * (ground - lowest), FAINTEST, GRAINIEST) * min(strictness, 1)
    lines -= ground
    inner = lines[1:-1]
    crests = inner[(inner > np.maximum(lines[:-2], floor)) & (inner >= lines[2:])]
    if not len(crests):
        return None
    # Weighted by darkness, so that a page of faint ruling does not outvote a few words.
    full = float(np.quantile(crests, FULL, weights=crests**3, method="inverted_cdf"))
    if full < CLEAR_OF_GRAIN * floor:
        return None
    crossings = np.flatnonzero(np.diff(lines > INKED * full, prepend=False, append=False))
    lengths = crossings[1::2] - crossings[::2]
    short = np.quantile(lengths, SHORT)
    usual = np.median(lengths[lengths <= ONE_PEN * short])
    bold = np.quantile(lengths[lengths <= ANY_PEN * short], BOLD)
    bare = float(np.mean(lines < BARE * full))
    return Levels(ground, floor, full, SLANT * usual, max(bold / usual / ALONG, 1), bare)


def is_smudged(darkness: Cover, levels: Levels) -> bool:
    """Whether its marks are only soft patches, as in a photograph of the moon."""
    small = pooled(darkness, max(round(max(darkness.shape) / SAMPLED), 1)) - levels.ground
    inked = small > levels.full / 2
    if min(small.shape) < 2 or not inked.any():
        return False
    rim = inked & ~ndimage.binary_erosion(inked)
    slope = np.median(np.hypot(*np.gradient(small))[rim])
    marks = ndimage.label(inked, np.ones((3, 3)))[0]
    lengths = np.bincount(marks[rim]) / 2
    elongation = (lengths**2).sum() / inked.sum()
    return bool(np.median(small[inked]) > SOFT * slope and elongation < STUBBY)


def grain_of(darkness: Cover, inked: float) -> float:
    """How much the ink's darkness varies from pixel to pixel, along its strokes."""
    every = len(darkness) // SAMPLED + 1
    rows, columns = np.nonzero(darkness[2:-2:every, 2:-2] > inked)
    rows, columns = rows * every + 2, columns + 2
    bends = [
        darkness[rows - down, columns - right] / 2
        + darkness[rows + down, columns + right] / 2
        - darkness[rows, columns]
        for down, right in ((0, 2), (2, 2), (2, 0), (2, -2))
    ]
    return float(np.abs(bends).min(axis=0).mean()) if len(rows) else 0.0


def _sampled(darkness: Cover) -> Floats:
    """Some rows and columns end to end, a little smoothed."""
    lines = []
    for grid in (darkness, darkness.T):
        every = np.arange(0, len(grid), len(grid) // SAMPLED + 1)
        three = [grid[np.clip(every + step, 0, len(grid) - 1)] for step in (-1, 0, 1)]
        lines.append(((three[0] / 2 + three[1] + three[2] / 2) / 2).ravel())
    return np.asarray(ndimage.convolve1d(np.concatenate(lines), [0.2, 0.6, 0.2]))
