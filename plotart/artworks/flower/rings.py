"""The rings of a flower, as a table of radii: a row for each ring, a column for each angle."""

import math
from typing import NamedTuple

import numpy as np

from plotart.compiling.cache import optional_caches
from plotart.geometry.arrays import Floats, heading

SAMPLES = 5  # for each unit of the noise, which keeps the error under a thousandth
SPARE_SAMPLES = 15  # for the lowest frequencies; odd, so that the count is too


class Form(NamedTuple):
    """A flower's traits of the same names. `rings` is its `count`."""

    frequency: float
    magnitude: float
    independence: float
    spacing: float
    rings: int
    seed: int


def ring_radii(form: Form, radius: float, angles: int) -> Floats:
    """The table for a flower of about this radius, with `angles` columns."""
    shrink = (1 - form.spacing) ** np.arange(form.rings)[:, None]
    swell = 1 + form.magnitude * (1 + _noise(form, angles))
    return np.asarray(radius / (1 + form.magnitude) * shrink * swell)


def directions(angles: int) -> Floats:
    """The unit vector of each of the table's `angles` columns."""
    return heading(np.arange(angles) * math.tau / angles)


def _noise(form: Form, angles: int) -> Floats:
    """OpenSimplex noise round a circle for each ring.

    The package's array functions take only square grids, and are slow to compile. The noise is
    smooth, so a few single values and Fourier interpolation give the same curve sooner.
    """
    with optional_caches():
        from opensimplex import OpenSimplex  # it imports Numba

    noise = OpenSimplex(form.seed)  # our own, since the module's seed is everyone's
    samples = min(2 * math.ceil(math.pi * form.frequency * SAMPLES) + SPARE_SAMPLES, angles)
    x, y = form.frequency * directions(samples).T
    z = np.arange(form.rings)[:, None] * form.independence
    coarse = np.frompyfunc(noise.noise3, 3, 1)(x, y, z).astype(float)
    return np.fft.irfft(np.fft.rfft(coarse, norm="forward"), angles, norm="forward")
