"""Shier and Bourke's random fractal filling: sizes come first, and places by random search."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import zeta

from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import lattice
from plotart.geometry.packing.discs import Discs, away_from, nearest, place
from plotart.progress import advance

BATCH = 200_000  # tries in one call of the kernel, so that Ctrl-C is heard
PATIENCE = 200_000  # tries for the first shape; later ones get more, as their gaps are rarer
ALL_TRIES = 60_000_000  # and 500 more for each shape: a fill that only crawls is a jam too
FRESH_STARTS = 8
EARLY = 20  # a jam within this many shapes may be mere bad luck


def fractal_radius(area: float, exponent: float, offset: float, index: Ints | int) -> Floats:
    """Radii whose circles, if they went on for ever, would add up to `area`."""
    shares = (offset + np.asarray(index, float)) ** -exponent / zeta(exponent, offset)
    return np.asarray(np.sqrt(area * shares / math.pi))


def count_down_to(area: float, exponent: float, offset: float, radius: float) -> float:
    """How many shapes are at least this large."""
    first = float(fractal_radius(area, exponent, offset, 0))
    return max(offset * (math.pow(first / radius, 2 / exponent) - 1) + 1, 0)


def offset_for(area: float, exponent: float, radius: float, least: float) -> float:
    """The lowest offset, from `least` up, at which the first shape is no larger than this."""

    def excess(offset: float) -> float:
        return float(fractal_radius(area, exponent, offset, 0)) - radius

    if excess(least) <= 0:
        return least
    return float(brentq(excess, least, least + 1 + area / radius**2)) * (1 + 1e-9)


def pack_fractal(area: Geometry, radii: Floats, rng: Rng) -> Floats:
    """Rows of circles with these radii, largest first. Fewer rows than radii means a jam."""
    best: Floats = np.empty((0, 4))
    for _ in range(FRESH_STARTS):
        if len(best) >= min(EARLY, len(radii)):
            break
        best = max(best, _search(area, radii, rng), key=len)
    return best


def _search(area: Geometry, radii: Floats, rng: Rng) -> Floats:
    left, top, right, bottom = area.bounds
    cell = max(math.sqrt((right - left) * (bottom - top) / len(radii)) / 2, 2 * radii[-1])
    discs = Discs.within(area, cell, len(radii), gap=0, block=1)
    count = wasted = 0
    for _ in range(0, ALL_TRIES + 500 * len(radii), BATCH):
        if count == len(radii) or wasted > PATIENCE * math.sqrt(1 + count / 10):
            break
        before, count = count, _scatter(discs, radii, count, int(rng.integers(SEEDS)))
        wasted = 0 if count > before else wasted + BATCH
        advance((count / len(radii)) ** 2)
    return discs.rows[:count].copy()


@kernel
def _scatter(discs: Discs, radii: Floats, count: int, seed: int) -> int:
    left, top = discs.region.left, discs.region.top
    width, height = discs.region.right - left, discs.region.bottom - top
    for attempt in range(BATCH):
        if count == len(radii) or 2 * radii[count] >= min(width, height):
            break
        radius = radii[count]
        x = left + radius + lattice(attempt, 0, seed) * (width - 2 * radius)
        y = top + radius + lattice(attempt, 1, seed) * (height - 2 * radius)
        clear, closest = nearest(discs, x, y, 1e9, radius)
        if clear > radius:
            nx, ny = away_from(discs, closest, x, y, clear)
            place(discs, count, x, y, radius, math.atan2(-ny, -nx))
            count += 1
    return count
