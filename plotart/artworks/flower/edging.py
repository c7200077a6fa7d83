"""Edging: a flower that meets the edge of a shape gives way to it, and is not cut."""

import math

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.fitting import reach_of

SOFTENING = 0.22  # radians to each side, over which a corner of the shape is rounded off
PETAL = 0.26  # radians to each side, within which the longest petal is the one to reach the edge
ROUND_HEART = 0.35  # a power: the higher, the further out the rings stay round
FLATTEST = 0.45  # of its mean reach: where the edge is nearer than this, all of the flower shrinks


def pressed(radii: Floats, centre: Floats, area: Geometry) -> Floats:
    """A table of rings round `centre`, with the outer ones pressed into the shape of an area."""
    angles, rim = radii.shape[1], radii.max(axis=0)
    room = reach_of(area, centre, np.arange(angles) * math.tau / angles, rim.max())
    tips = -_eased(-rim, PETAL)
    squeeze = np.minimum(_eased(room, SOFTENING) / tips, 1)
    usual = min(squeeze.mean(), squeeze.min() / FLATTEST)
    bent = radii * usual * (squeeze / usual) ** ((radii / tips) ** ROUND_HEART)
    return np.asarray(bent * min(1, (room / bent.max(axis=0)).min()))


def _eased(values: Floats, radians: float) -> Floats:
    """A smooth curve round the flower, which nowhere rises above these values."""
    window = 2 * round(radians / math.tau * len(values) / 2) + 1
    eased = ndimage.minimum_filter1d(values, 2 * window - 1, mode="wrap")
    for _ in range(2):
        eased = ndimage.uniform_filter1d(eased, window, mode="wrap")
    return np.asarray(eased)
