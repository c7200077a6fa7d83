"""Strains: each lineage leans to one habit of growth, so that a page holds several species."""

import numpy as np

from plotart.artworks.life.traits import LifeTraits
from plotart.geometry.arrays import Floats

# The columns of a strain.
BUDDING, SPORES, SHOOTS, FORKS = range(4)  # chances
RAYS = 4  # shoots from one cell
BROOD = 5  # buds from one cell
HEIR = 6  # a child's old-age size, to its parent's
GIRTH = 7  # a shoot's first link, to its parent's size
SWELL = 8  # a link, to the one before it
REACH = 9  # a shoot's length, to its parent's size
SWAY = 10  # how fast a shoot turns to the field, in radians a link
CURL = 11  # how fast it turns of its own accord
WAVE = 12  # how much it ripples
FAN = 13  # the share of a full turn that its shoots spread over
STATURE = 14  # the founder's old-age size
ARRIVAL, HABIT = 15, 16

# Two rows for each habit, between which its strains vary. The first five columns multiply the
# user's settings, and the last the largest radius.
HABITS = {
    #   bud spore shoot fork rays brood heir girth swell reach sway  curl   wave  fan  stature
    "sun": [
        (0, 0.05, 3,    0,   0.5,  1,   0.10, 0.06, 1.00, 1.3, 0.00, -0.04, 0,    1,   0.8),
        (0, 0.05, 3,    0,   1.0,  1,   0.16, 0.09, 1.05, 2.4, 0.03, 0.04,  0.02, 1,   1.0)],
    "umbel": [
        (0, 0.05, 3,    0,   0.14, 1,   0.28, 0.10, 0.95, 2.2, 0.00, -0.03, 0,    1,   0.6),
        (0, 0.05, 3,    0.1, 0.26, 1,   0.36, 0.15, 0.98, 3.0, 0.03, 0.03,  0.03, 1,   0.8)],
    "weed": [
        (0, 0.05, 3,    0.7, 0.2,  1,   0.17, 0.09, 0.98, 6,   0.02, 0,     0.08, 0.4, 0.6),
        (0, 0.05, 3,    1.3, 0.36, 1,   0.22, 0.14, 0.99, 10,  0.05, 0,     0.16, 0.7, 0.8)],
    "yeast": [
        (2, 0.1,  0.01, 1,   0.02, 2.6, 0.72, 0.25, 0.98, 5,   0.10, 0,     0.1,  1,   0.7),
        (4, 0.2,  0.02, 1,   0.05, 3.4, 0.84, 0.30, 0.99, 8,   0.20, 0,     0.2,  1,   1.0)],
    "puff": [
        (0, 12,   0,    0,   0,    1,   0.5,  0.2,  1,    1,   0,    0,     0,    1,   0.8),
        (0, 20,   0,    0,   0,    2,   0.5,  0.2,  1,    1,   0,    0,     0,    1,   1.0)],
}  # fmt: skip
LAST_ARRIVAL = 130  # the step by which every founder has drifted in
ARRIVAL_POWER = 0.8
LATE_LOSS, LATE_POWER = 0.6, 0.6  # the last founder is smaller than the first by this share
SHOOT_ODDS = [4, 2, 3]  # of the three habits with shoots
BUDDING_ODDS, SPORE_ODDS = 0.7, 2.5  # times the seed's chance of each
GOLDEN = 0.618034  # with more digits, released seeds could draw other habits


def strains_of(life: LifeTraits, count: int, largest: float) -> Floats:
    """A row for each of `count` lineages. `largest` is the largest radius in mm."""
    rng = life.random("strains")
    # A habit is as common as the seed's chance of it, and some seeds favour one sort of shoot.
    shooting = life.shoots * rng.dirichlet(SHOOT_ODDS)
    odds = np.append(shooting, [BUDDING_ODDS * life.budding, SPORE_ODDS * life.spores]) + 1e-9
    # Evenly spaced rolls, so that the first few founders, which grow largest, differ.
    rolls = (rng.random() + GOLDEN * np.arange(count)) % 1
    habit = np.searchsorted(np.cumsum(odds)[:-1] / odds.sum(), rolls)
    low, high = np.array(list(HABITS.values()))[habit].transpose(1, 0, 2)
    strains = rng.uniform(low, high)
    strains[:, :BROOD] *= [life.budding, life.spores, life.shoots, life.forks, life.max_shoots]
    order = np.arange(count) / count
    strains[:, STATURE] *= largest * (1 - LATE_LOSS * order**LATE_POWER)
    return np.column_stack([strains, LAST_ARRIVAL * order**ARRIVAL_POWER, habit])
