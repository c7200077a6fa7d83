"""Tone from level dashes, for the ground and the clouds."""

import numpy as np

from plotart.geometry.arrays import Bools, Floats
from plotart.geometry.paths import Paths

STEP = 0.8  # between the points at which a line may break
SHORTEST = 1.5


def level_lines(left: float, right: float, levels: Floats) -> Paths:
    """A line between two x at each y of `levels`, with points close enough to break anywhere."""
    x = np.arange(left, right, STEP)
    return Paths.even(np.stack(np.broadcast_arrays(x, levels[:, None]), axis=-1))


def dashes(lines: Paths, kept: Bools) -> Paths:
    """The stretches of level lines whose points are `kept`."""
    runs = lines.runs(kept)
    runs = runs.take(runs.lengths > SHORTEST)
    return Paths.even(np.stack([runs.starts, runs.ends], axis=1))
