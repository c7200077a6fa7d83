"""The folds of a suture, in the four families that fossils show.

A suture is a row of folds. Each is a saddle, which points forward, and then a lobe, which points
back. A fold runs from (0, 0) to (1, 0), and forward is +y.
"""

import functools

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.paths import Paths
from plotart.geometry.sutures.fronds import fronds

STYLES = ("nautiloid", "goniatitic", "ceratitic", "ammonitic")
DEEPEST = 4  # orders of frills
SMALLEST = 6  # pen widths: a shorter fold would fill with ink
FORWARD, BACK = 0.52, 0.8  # the farthest that a fold strays from its line, in its own lengths
GRADES = 14  # folds are made in sizes that rise by GRADE from the smallest
GRADE = 1.3


def folds(style: str, depth: int, sizes: Floats) -> Paths:
    """A fold for each size, given in pen widths, with as many frills as that size has room for."""
    grades: Ints = np.clip(np.log(sizes / SMALLEST) / np.log(GRADE), 0, GRADES).astype(np.int64)
    needed, which = np.unique(grades, return_inverse=True)
    made = [_fold(style, depth, 1 / (SMALLEST * GRADE**grade)) for grade in needed.tolist()]
    return Paths.of(made).take(which)


@functools.cache
def _fold(style: str, depth: int, nib: float) -> Floats:
    if style == "nautiloid" or nib > 0.11:
        along = np.linspace(0, 1, 9 + 4 * int(nib**-0.5))
        return np.stack([along, np.round(0.14 * np.sin(2 * np.pi * along), 12)], axis=1)
    if style == "ammonitic" and depth and nib < 0.062:
        line = fronds(depth, nib)
    else:
        teeth = min(int(0.125 / nib), 3 + 2 * depth) if style == "ceratitic" and depth else 0
        line = _tongues(teeth, pointed=style == "goniatitic")
    return np.asarray(shapely.get_coordinates(line.simplify(nib / 14)))


def _tongues(teeth: int, pointed: bool) -> shapely.LineString:
    """A round saddle, and a lobe that is pointed, toothed or round."""
    turn = np.linspace(0, np.pi, 49)
    rise = np.sin(turn) ** 0.75
    saddle = 0.25 - 0.25 * np.cos(turn) - 0.05 * np.sin(2 * turn) * rise + 0.44j * rise
    if pointed:
        down = np.linspace(0, 1, 25)
        side = 0.25 * np.cos(down * np.pi / 2) ** 1.5 + 0.09 * np.sin(np.pi * down) ** 2 * (
            1 - down
        )
        lobe = np.r_[0.75 - side - 0.6j * down, (0.75 + side - 0.6j * down)[-2::-1]]
    elif teeth < 2:
        lobe = 0.5 + saddle.conj()
    else:
        turn = np.linspace(0, np.pi, 16 * teeth * 3 + 1)
        fan = np.clip((turn / np.pi - 0.125) / 0.75, 0, 1) * teeth
        bite = (1 - np.abs(np.cos(np.pi * fan))) * min(0.8 / teeth, 0.17)
        along = turn / np.pi
        lobe = 0.5 + along / 2 - 1j * (0.36 * np.abs(np.sin(turn)) ** 0.35 + bite)
        lobe += (lobe.real - 0.75) * -lobe.imag * 0.5
    line = np.r_[0, saddle[1:-1], 0.5, lobe[1:-1], 1]
    return shapely.LineString(np.stack([line.real, line.imag], axis=1))
