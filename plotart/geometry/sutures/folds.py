"""The folds of a suture, in the four families that fossils show.

A suture is a row of folds. Each is a saddle, which points forward, and then a lobe, which points
back. A fold runs from (0, 0) to (1, 0), and forward is +y.
"""

import functools

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy
from plotart.geometry.sutures.fronds import fronds

STYLES = ("nautiloid", "goniatitic", "ceratitic", "ammonitic")
DEEPEST = 4  # orders of frills
SMALLEST = 6  # pen widths: a shorter fold would fill with ink
FORWARD, BACK = 0.52, 0.8  # the farthest that a fold strays from its line, in its own lengths
GRADES = 14  # folds are made in sizes that rise by GRADE from the smallest
GRADE = 1.3
# A pen that is wider than these shares of a fold leaves room for only a wave, or for no ferns.
ONLY_A_WAVE, NO_FERNS = 0.11, 0.062
WAVE_HEIGHT = 0.14
LOBE_MIDDLE = 0.75
DETAIL = 14  # what is finer than the pen's width over this is smoothed away


class Saddle:
    """Here and below, lengths are shares of a fold, and a lower power is squarer."""

    HEIGHT, POWER = 0.44, 0.75
    LEAN = 0.05  # by which its sides overhang


class PointedLobe:
    DEPTH, POWER = 0.6, 1.5
    SHOULDER = 0.09  # the bulge of its sides


class ToothedLobe:
    DEPTH, POWER = 0.36, 0.35
    FLARE = 0.5  # how much wider it gets with depth
    BARE = 0.125  # the share of its rim, at each end, that has no teeth
    ROOM = 0.125  # it has a tooth for each pen width in this
    BITE, DEEPEST_BITE = 0.8, 0.17  # the depth of all its teeth together, and of one at most


def folds(style: str, depth: int, sizes: Floats) -> Paths:
    """A fold for each size, given in pen widths, with as many frills as that size has room for."""
    grades: Ints = np.clip(np.log(sizes / SMALLEST) / np.log(GRADE), 0, GRADES).astype(np.int64)
    needed, which = np.unique(grades, return_inverse=True)
    made = [_fold(style, depth, 1 / (SMALLEST * GRADE**grade)) for grade in needed.tolist()]
    return Paths.of(made).take(which)


@functools.cache
def _fold(style: str, depth: int, nib: float) -> Floats:
    if style == "nautiloid" or nib > ONLY_A_WAVE:
        along = np.linspace(0, 1, 9 + 4 * int(nib**-0.5))
        return np.stack([along, np.round(WAVE_HEIGHT * np.sin(2 * np.pi * along), 12)], axis=1)
    if style == "ammonitic" and depth and nib < NO_FERNS:
        line = fronds(depth, nib)
    else:
        most_teeth = 3 + 2 * depth if style == "ceratitic" and depth else 0
        teeth = min(int(ToothedLobe.ROOM / nib), most_teeth)
        line = _tongues(teeth, pointed=style == "goniatitic")
    return np.asarray(shapely.get_coordinates(line.simplify(nib / DETAIL)))


def _tongues(teeth: int, pointed: bool) -> shapely.LineString:
    """A round saddle, and a lobe that is pointed, toothed or round."""
    saddle = _saddle()
    if pointed:
        lobe = _pointed_lobe()
    elif teeth < 2:
        lobe = 0.5 + saddle.conj()
    else:
        lobe = _toothed_lobe(teeth)
    return shapely.LineString(xy(np.r_[0, saddle[1:-1], 0.5, lobe[1:-1], 1]))


def _saddle() -> Complexes:
    turn = np.linspace(0, np.pi, 49)
    rise = np.sin(turn) ** Saddle.POWER
    along = (1 - np.cos(turn)) / 4 - Saddle.LEAN * np.sin(2 * turn) * rise
    return np.asarray(along + 1j * Saddle.HEIGHT * rise)


def _pointed_lobe() -> Complexes:
    down = np.linspace(0, 1, 25)
    shoulder = PointedLobe.SHOULDER * np.sin(np.pi * down) ** 2 * (1 - down)
    half_width = np.cos(down * np.pi / 2) ** PointedLobe.POWER / 4 + shoulder
    axis = LOBE_MIDDLE - 1j * PointedLobe.DEPTH * down
    return np.concatenate([axis - half_width, (axis + half_width)[-2::-1]])


def _toothed_lobe(teeth: int) -> Complexes:
    turn = np.linspace(0, np.pi, 48 * teeth + 1)
    along = turn / np.pi
    fan = np.clip((along - ToothedLobe.BARE) / (1 - 2 * ToothedLobe.BARE), 0, 1) * teeth
    deepest = min(ToothedLobe.BITE / teeth, ToothedLobe.DEEPEST_BITE)
    bite = (1 - np.abs(np.cos(np.pi * fan))) * deepest
    depth = ToothedLobe.DEPTH * np.abs(np.sin(turn)) ** ToothedLobe.POWER + bite
    across = 0.5 + along / 2
    return np.asarray(across + (across - LOBE_MIDDLE) * depth * ToothedLobe.FLARE - 1j * depth)
