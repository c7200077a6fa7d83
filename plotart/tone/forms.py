"""The forms in a picture: which way they run, and where its details are.

Lengths here are in pixels of `small`, whose count is fixed, so that a picture is drawn alike on
any page. A direction is a complex number with twice its angle, since a line has no way round.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Floats
from plotart.geometry.plane import Complexes
from plotart.tone import steady
from plotart.tone.raster import Raster

PIXELS = 180  # along the side of a square picture
FINER = 3  # times as many are searched for fur, hair and grain


class Vote(NamedTuple):
    """The edges within some reach vote on the direction."""

    reach: float
    say: float
    strictness: float  # the power of their agreement by which that say falls


FORMS = (Vote(2.5, 1.8, 3), Vote(6, 1.4, 1.5), Vote(14, 0.8, 1))
GRAIN = Vote(4.5, 2.4, 1)
FAINT_SLOPE = 0.012  # in greys a pixel: a gentler slope counts for less, and steeper ones alike
PLAIN = (0.004, 0.012)  # the slopes between which a plain ground turns into a form
EDGE_WIDTH = 7  # anything narrower is an edge, and does not make its surroundings a form
FIRST_BLUR, FORM_BLUR, LAST_BLUR = 0.8, 1.5, 1.6

# Where the votes agree on nothing, lines run as a wave, which rides up over what is light.
WAVE_SAY = 0.09
WAVE_TURN, WAVELENGTH = 0.22, 75  # radians either way, and pixels
RELIEF, RELIEF_BLUR = 7.0, 3.2  # pixels that white lifts a line

DETAIL_SIZE, DETAIL_BLUR = 2, 4
STRONG_DETAIL, LEAST_DETAIL = 0.06, 0.002  # in greys
FOCUS, FOCUS_HEIGHT = 4, 0.1  # how quickly interest falls off, from this far above the middle
DETAILED = (55, 88)  # percentiles of a picture: from plain to full of detail


def small(grey: Raster, finer: int = 1) -> Raster:
    """A picture's greys at the size that the functions here work at, or some times that."""
    counts = np.ceil(grey.size / max(math.sqrt(grey.size.prod()), grey.size.max() / 4) * PIXELS)
    return grey.resized(*(finer * counts.astype(int)))


def directions(grey: Raster, angle: float, phase: float) -> Complexes:
    """The direction along the forms at each pixel of `small(grey)`. Greys run from 0 to 1.

    Where there is no form, it is a wave about `angle`, in radians. `phase` shifts that wave.
    """
    greys = small(grey).values
    slopes = _slopes(_blurred(greys, FIRST_BLUR))
    # A plain ground keeps its own lines right up to the subject's outline.
    steepness = ndimage.grey_opening(_blurred(np.abs(slopes), 1), EDGE_WIDTH)
    is_form = _blurred(np.interp(steepness, PLAIN, (0, 1)), FORM_BLUR)

    fine = small(grey, FINER).values
    grain = _along(_slopes(fine - ndimage.uniform_filter(fine, 2 * FINER + 1)))
    grain = grain.reshape(len(greys), FINER, -1, FINER).mean(axis=(1, 3))
    edges = _along(slopes)
    field = _counted(grain, GRAIN) + sum(_counted(edges, vote) for vote in FORMS)
    field = is_form * field + WAVE_SAY * _wave(greys, is_form, angle, phase)
    return np.asarray(_blurred(field / (np.abs(field) + 1e-9), LAST_BLUR))


def detail(grey: Raster) -> Floats:
    """For each pixel of `small(grey)`, from 0 to 1: how closely the eye will look there."""
    busy = busyness(grey)
    y, x = np.ix_(*(np.linspace(-0.5, 0.5, count) for count in busy.shape))
    busy = busy * np.exp(-FOCUS * (x**2 + (y + FOCUS_HEIGHT) ** 2))
    low, high = np.percentile(busy, DETAILED)
    return np.asarray(np.clip((busy - low) / (high - low + LEAST_DETAIL), 0, 1))


def busyness(grey: Raster) -> Floats:
    """For each pixel of `small(grey)`: by how many greys the details near it stand out."""
    greys = small(grey).values
    fine = np.minimum(np.abs(greys - _blurred(greys, DETAIL_SIZE)), STRONG_DETAIL)
    busy = ndimage.grey_opening(_blurred(fine, FORM_BLUR), EDGE_WIDTH)
    return np.asarray(_blurred(busy, DETAIL_BLUR))


def _slopes(values: Floats) -> Complexes:
    """Uphill, as across plus i times down."""
    padded = np.pad(values, 1, mode="edge")
    across, down = padded[1:-1, 2:] - padded[1:-1, :-2], padded[2:, 1:-1] - padded[:-2, 1:-1]
    return np.asarray((across + 1j * down) / 2)


def _along(slopes: Complexes) -> Complexes:
    """Squaring doubles the angle, so the two sides of a ridge agree. The minus turns it along."""
    return np.asarray(-(slopes * slopes) / (slopes.real**2 + slopes.imag**2 + FAINT_SLOPE**2))


def _counted(edges: Complexes, vote: Vote) -> Complexes:
    agreed = _blurred(edges, vote.reach)
    return np.asarray(vote.say * agreed * steady.power(np.abs(agreed), vote.strictness))


def _wave(greys: Floats, is_form: Floats, angle: float, phase: float) -> Complexes:
    y, x = np.ogrid[: greys.shape[0], : greys.shape[1]]
    along = x * math.cos(angle) + y * math.sin(angle)
    way = np.exp(1j * (angle + WAVE_TURN * np.sin(along * math.tau / WAVELENGTH + phase)))
    lift = math.copysign(RELIEF, math.cos(angle))
    way -= 1j * lift * is_form * _slopes(_blurred(greys, RELIEF_BLUR))
    return np.asarray(way / way.conj())


def _blurred(values: Any, pixels: float) -> Any:
    return ndimage.gaussian_filter(values, pixels, truncate=2.5)
