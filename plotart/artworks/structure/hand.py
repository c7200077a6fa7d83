"""The hand: every line wobbles, a heavy one swells and thins, and no spot is soaked."""

import numpy as np

from plotart.geometry import analog
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths
from plotart.geometry.soaking import Soak


class Wobble:
    AMOUNT = 0.26  # how far a line strays
    WAVELENGTH = 6.0
    POINTS = 5  # in each wave


class Weight:
    WIDTH = 0.27  # that each weight above 1 adds to a line
    MOST_PASSES = 5  # a very fine pen makes more passes for that width, but only so many
    LEAST_PRESSURE, PRESSURE_SWING = 0.45, 0.55  # shares of the added width
    SWELL = 3.5  # the length of one swelling


class Soaking:
    MOST_COATS = 4
    LEAST_CELL = 0.25  # of the grid that counts the coats
    TURNS = 4  # heavy lines go down first, in this many turns, since they pile up where they meet


TOLERANCE = 0.005  # by which a finished line may move, to save points


def by_hand(lines: Paths, weights: Floats, inks: Ints, nib: float, rng: Rng) -> tuple[Paths, Ints]:
    """The strokes that draw these lines, and the ink of each. `nib` is in the scene's units."""
    seed = int(rng.integers(SEEDS))
    lines = lines.subdivided(Wobble.WAVELENGTH / Wobble.POINTS)
    lines = analog.wobbled(lines, Wobble.AMOUNT, Wobble.WAVELENGTH, nib, seed)

    x, y = lines.points.T
    swell = noise(x, y, seed + 1, 1 / Weight.SWELL)
    pressure = Weight.LEAST_PRESSURE + Weight.PRESSURE_SWING * swell
    added = np.clip(Weight.WIDTH, nib, Weight.MOST_PASSES * nib)
    widths = nib + added * np.repeat(weights - 1, lines.counts) * pressure
    heavy = weights > 1
    thick = analog.weighted(lines.take(heavy), widths[np.repeat(heavy, lines.counts)], nib)
    thin = lines.take(~heavy)

    turns = np.append(np.arange(len(thick)) % Soaking.TURNS, np.full(len(thin), Soaking.TURNS))
    inks = np.concatenate([inks[heavy], inks[~heavy]])
    return _without_soaking(Paths.join([thick, thin]), inks, turns, nib)


def _without_soaking(lines: Paths, inks: Ints, turns: Ints, nib: float) -> tuple[Paths, Ints]:
    """The lines, laid in turns, without what would only soak paper that is black already."""
    soak = Soak(lines.bounds, max(nib, Soaking.LEAST_CELL), nib, Soaking.MOST_COATS)
    batches = np.unique(np.c_[turns, inks], axis=0)
    laid = [soak.lay(lines.take((turns == turn) & (inks == ink))) for turn, ink in batches]
    inks = np.repeat(batches[:, 1], [len(batch) for batch in laid])
    return Paths.join(laid).simplified(TOLERANCE), inks
