"""What stands on the ground and on the rock, in hamlets and groves."""

from collections.abc import Callable, Sequence

import numpy as np

from plotart.artworks.structure import figures, houses, trees
from plotart.artworks.structure.land import ground_shadow
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import ROCK
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng

Prop = Callable[[Sketch, Floats, float, float, Rng], None]  # given its foot, height and depth
Kind = tuple[Prop, float, float]  # with its usual height, and its half-width against its height

HOUSE: Kind = (houses.house, 7.2, 0.85)
OAK: Kind = (trees.oak, 12.5, 0.42)
PINE: Kind = (trees.pine, 12.5, 0.2)
POPLAR: Kind = (trees.poplar, 15, 0.14)
BUSH: Kind = (trees.bush, 3.6, 0.9)
STONE: Kind = (figures.stone, 2.8, 1)
LANDMARKS: list[Kind] = [(houses.church, 19, 0.45), (houses.mill, 19, 0.45)]


def settle(sketch: Sketch, rock: Rock, count: int, own: Sequence[Kind], rng: Rng) -> None:
    """A hamlet where there is most room, a grove on the other side, and strays between."""
    site = sketch.site
    sides = [(0.0, max(rock.bounds[0], 45)), (min(rock.bounds[2], site.width - 45), site.width)]
    grove, hamlet = sorted(sides, key=lambda side: side[1] - side[0])
    wood = [[PINE, PINE, PINE, OAK], [OAK, OAK, POPLAR], [OAK, PINE, POPLAR]][rng.integers(3)]
    quarters = [
        (hamlet, (0.05, 0.85), [HOUSE]),
        (grove, (0.02, 0.7), wood),
        (hamlet, (0.0, 0.3), wood),
        ((0, site.width), (0.55, 0.92), [STONE, STONE, BUSH]),
        ((0, site.width), (0.6, 0.9), [HOUSE, BUSH, *wood[-2:]]),
    ]
    taken = np.empty((0, 3))
    for index in range(count):
        (left, right), band, kinds = quarters[index % len(quarters)]
        choice = own or (LANDMARKS if index == 0 else kinds)
        prop, height, spread = choice[rng.integers(len(choice))]
        for _ in range(8):
            nearness = rng.uniform(*band) * (0.5 if index == 0 else 1)
            tall = height * (0.72 + 0.5 * nearness) * rng.uniform(0.85, 1.15)
            x, y, half = (
                left + (right - left) * rng.beta(1.6, 1.6),
                site.ground(nearness),
                tall * spread,
            )
            near = np.abs(taken[:, 1] - y) < 4.5
            crowded = near & (np.abs(taken[:, 0] - x) < 0.8 * (taken[:, 2] + half))
            if half + 3 < x < site.width - half - 6 and not crowded.any():
                taken = np.vstack([taken, (x, y, half)])
                prop(sketch, np.array([x, y]), tall, site.depth_at(y), rng)
                ground_shadow(sketch, x, y, half, rng)
                break
    if count and not own:
        _life(sketch, rock, rng)


def _life(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    site = sketch.site
    for draw, groups, most in ((figures.person, 4, 3), (figures.sheep, 1, 6)):
        for centre in rng.uniform(0.15, 0.8, groups) * site.width:
            for place in range(rng.integers(most // 2, most + 1)):
                y = site.ground(rng.uniform(0.62, 0.88))
                draw(sketch, np.array([centre + 0.9 * most * place, y]), site.depth_at(y), rng)


def crown(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """Pines, and perhaps a hermit's hut, on the level parts of the rock's top."""
    x = rock.across(np.linspace(0.08, 0.92, 80))
    tops = rock.skyline(x[:, None] + np.linspace(-3, 3, 5))
    level = np.flatnonzero((np.ptp(tops, axis=1) < 2.2) & (tops.min(axis=1) > 7))
    if not len(level):
        return
    if rng.random() < 0.45:
        spot = level[np.ptp(tops[level], axis=1).argmin()]
        houses.house(sketch, np.array([x[spot], tops[spot].max() + 0.3]), 5.2, ROCK - 0.5, rng)
    for spot in rng.choice(level, rng.integers(1, 4)):
        for at in np.clip(x[spot] + rng.normal(0, 3.5, rng.integers(2, 5)), x[0], x[-1]):
            y = float(rock.skyline(at)) + 0.7
            trees.pine(
                sketch,
                np.array([at, y]),
                min(rng.uniform(5, 10), y - 1),
                ROCK - 1 - rng.random(),
                rng,
            )
