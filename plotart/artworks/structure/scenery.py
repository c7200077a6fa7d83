"""What stands on the ground and on the rock, in hamlets and groves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from plotart.artworks.structure import figures, houses, land, trees
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import ROCK, xy
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

Prop = Callable[[Sketch, Floats, float, float, Rng], None]  # given its foot, height and depth
Kind = tuple[Prop, float, float]  # with its usual height, and its half-width against its height
Span = tuple[float, float]

HOUSE: Kind = (houses.house, 6.6, 0.85)
OAK: Kind = (trees.oak, 11.5, 0.42)
PINE: Kind = (trees.pine, 11.5, 0.2)
POPLAR: Kind = (trees.poplar, 15, 0.14)
BUSH: Kind = (trees.bush, 3.6, 0.9)
STONE: Kind = (figures.stone, 2.8, 1)
PEOPLE: Kind = (figures.people, 4, 1.2)
PASTURE: Kind = (figures.pasture, 3, 4.2)
LANDMARKS: list[Kind] = [(houses.church, 19, 0.42), (houses.mill, 19, 0.42)]
WOODS = [[PINE, PINE, PINE, OAK], [OAK, OAK, POPLAR], [OAK, PINE, POPLAR]]


@dataclass
class Village:
    """Finds each thing a place where it can be seen."""

    sketch: Sketch
    rng: Rng
    taken: list[tuple[float, float, float, float]] = field(default_factory=list)  # x, y, half, tall

    def place(self, kind: Kind, across: Span, band: Span, tries: int = 16) -> bool:
        """Somewhere between two x and two nearnesses, if there is room."""
        (prop, height, spread), site, rng = kind, self.sketch.site, self.rng
        nearness = rng.uniform(*band, tries)
        tall = height * (0.72 + 0.5 * nearness) * rng.uniform(0.88, 1.12, tries)
        x = across[0] + (across[1] - across[0]) * rng.beta(1.4, 1.4, tries)
        y, half = site.horizon + nearness * (site.height - site.horizon), tall * spread
        free = (half + 3 < x) & (x < site.width - 1.5 * half - 2)
        # Nothing is put behind timber, which would cut it to pieces.
        behind = y < site.ground(0.56)
        for left, right in self.sketch.footings:
            free &= ~(behind & (left < x + 0.8 * half) & (x - 0.8 * half < right))
        xs, ys, halves, talls = np.reshape(self.taken, (-1, 4)).T[..., None]
        # Tall things may overlap a little. What is behind must show at least half of itself.
        rise = np.where(y > ys, (y - tall) - (ys - 0.5 * talls), (ys - talls) - (y - 0.5 * tall))
        abreast = np.abs(ys - y) < 2.5
        snug = np.where((np.minimum(tall, talls) > 4.8) & ~abreast, 0.75, 1.05)
        free &= ~((np.abs(xs - x) < snug * (halves + half)) & ((rise < 0) | abreast)).any(axis=0)
        if free.any():
            at = free.argmax()
            self.taken.append((x[at], y[at], half[at], tall[at]))
            prop(self.sketch, xy(x[at], y[at]), tall[at], site.depth_at(y[at]), rng)
            if kind not in (PEOPLE, PASTURE):
                land.ground_shadow(self.sketch, x[at], y[at], half[at], rng)
        return bool(free.any())


def settle(sketch: Sketch, rock: Rock, count: int, own: Sequence[Kind], rng: Rng) -> None:
    """A hamlet where there is most room, a grove on the other side, and strays between."""
    width, village = sketch.site.width, Village(sketch, rng)
    everywhere = (0.0, width)
    sides = [(0.0, max(rock.across(0.15), 45)), (min(rock.across(0.85), width - 45), width)]
    grove, hamlet = sorted(sides, key=lambda side: side[1] - side[0])
    village.taken += [(x, y, 4.0, 1.0) for x, y in land.track(sketch, rock, rng)[::6]]
    if count and not own:
        landmark = LANDMARKS[rng.integers(len(LANDMARKS))]
        for across, band in ((hamlet, (0.1, 0.5)), (grove, (0.1, 0.6)), (hamlet, (0.6, 0.8))):
            if village.place(landmark, across, band):
                break
        village.place(PASTURE, everywhere, (0.8, 0.93))
        for _ in range(3):
            village.place(PEOPLE, everywhere, (0.76, 0.92))

    wood = WOODS[rng.integers(len(WOODS))]
    quarters = [
        (hamlet, (0.05, 0.85), [HOUSE]),
        (grove, (0.02, 0.7), wood),
        (hamlet, (0.05, 0.8), [HOUSE, HOUSE, BUSH]),
        (hamlet, (0.0, 0.4), wood),
        (grove, (0.02, 0.85), [*wood, HOUSE]),
        (everywhere, (0.68, 0.9), [STONE, STONE, BUSH]),
        (everywhere, (0.6, 0.9), [HOUSE, STONE, *wood[-2:]]),
    ]
    for index in range(count):
        across, band, kinds = quarters[index % len(quarters)]
        choice = own or kinds
        village.place(choice[int(rng.integers(len(choice)))], across, band)


def crown(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """Pines, and perhaps a hermit's hut, on the level parts of the rock's top."""
    x = rock.across(np.linspace(0.4 if rock.frog else 0.08, 0.92, 80))
    tops = rock.skyline(x[:, None] + np.linspace(-4, 4, 5))
    level = (np.ptp(tops, axis=1) < 2.6) & (tops.min(axis=1) > 7)
    for left, right in sketch.perches:
        level &= (x < left - 9) | (x > right + 9)
    if level.any() and rng.random() < 0.45:
        spot = np.where(level, np.ptp(tops, axis=1), np.inf).argmin()
        houses.house(sketch, xy(x[spot], tops[spot].max()), 5.4, ROCK - 0.5, rng)
    for spot in rng.permutation(np.flatnonzero(level))[: rng.integers(1, 4)]:
        count = rng.integers(2, 5)
        for at in x[spot] + 2.8 * (np.arange(count) - count / 2 + rng.uniform(0.2, 0.8, count)):
            y = rock.skyline(at) + 0.7
            height = min(rng.uniform(5, 10), y - 1)
            trees.pine(sketch, xy(at, y), height, ROCK - 1 - rng.random(), rng)
