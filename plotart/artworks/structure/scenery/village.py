"""What stands on the ground and on the rock, in hamlets and groves."""

from collections.abc import Sequence

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ROCK
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scenery import figures, houses, land, trees
from plotart.artworks.structure.scenery.placing import Kind, Lots
from plotart.artworks.structure.site import Site, point
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.chance import Rng

HOUSE = Kind(houses.house, height=6.6, half_width=0.85)
CHURCH = Kind(houses.church, height=19, half_width=0.42)
MILL = Kind(houses.mill, height=19, half_width=0.42)
OAK = Kind(trees.oak, height=11.5, half_width=0.42)
PINE = Kind(trees.pine, height=11.5, half_width=0.2)
POPLAR = Kind(trees.poplar, height=15, half_width=0.14)
BUSH = Kind(trees.bush, height=3.6, half_width=0.9)
STONE = Kind(figures.stone, height=2.8, half_width=1)
PEOPLE = Kind(figures.people, height=4, half_width=1.2, has_shadow=False)
PASTURE = Kind(figures.pasture, height=3, half_width=4.2, has_shadow=False)

LANDMARKS = (CHURCH, MILL)  # a picture has one of these,
WOODS = ((PINE, PINE, PINE, OAK), (OAK, OAK, POPLAR), (OAK, PINE, POPLAR))  # and one of these


class Village:
    """Each Between is a nearness: 0 at the horizon, and 1 at the foot of the picture."""

    # The hamlet and the grove reach from the picture's sides to these shares of the rock's width.
    LEFT_END, RIGHT_START = 0.15, 0.85
    NARROWEST = 45  # of either
    TRACK_EVERY, TRACK_SIZE = 6, (4, 1)  # every so many of its points take this half-width, height
    LANDMARK_TRIES = (
        ("hamlet", Between(0.1, 0.5)),
        ("grove", Between(0.1, 0.6)),
        ("hamlet", Between(0.6, 0.8)),
    )
    PASTURE = Between(0.8, 0.93)
    GROUPS, PEOPLE = 3, Between(0.76, 0.92)


class Summit:
    """The top of the rock."""

    TRIES = 80  # places,
    FIRST, FIRST_ON_FROG, LAST = 0.08, 0.4, 0.92  # between these shares of the rock's width
    SURVEY, LEVEL = np.linspace(-4, 4, 5), 2.6  # round a place, the skyline may vary by this
    SKY = 7  # the least above a place
    CLEAR = 9  # of cranes, flags and the crack
    HUT_CHANCE, HUT_HEIGHT, HUT_DEPTH = 0.45, 5.4, ROCK - 0.5
    CLUMPS, PINES = Between(1, 3), Between(2, 4)
    PINES_APART, PINE_STRAY = 2.8, Between(0.2, 0.8)  # in units, and as a share of that
    PINE_HEIGHT, PINE_SUNK = Between(5, 10), 0.7


def _districts(wood: Sequence[Kind]) -> list[tuple[str, Between, Sequence[Kind]]]:
    """Scenery goes to each in turn: a stretch of the ground, a nearness, and what may be there."""
    return [
        ("hamlet", Between(0.05, 0.85), [HOUSE]),
        ("grove", Between(0.02, 0.7), wood),
        ("hamlet", Between(0.05, 0.8), [HOUSE, HOUSE, BUSH]),
        ("hamlet", Between(0, 0.4), wood),
        ("grove", Between(0.02, 0.85), [*wood, HOUSE]),
        ("anywhere", Between(0.68, 0.9), [STONE, STONE, BUSH]),
        ("anywhere", Between(0.6, 0.9), [HOUSE, STONE, *wood[-2:]]),
    ]


def settle(sketch: Sketch, rock: Rock, count: int, own: Sequence[Kind], rng: Rng) -> None:
    """A hamlet where there is most room, a grove on the other side, and strays between.

    Of `count` things, those that find room are drawn. The user's `own` kinds replace all of ours.
    """
    lots, stretches = Lots(sketch, rng), _stretches(sketch.site, rock)
    track = land.track(sketch, rock, rng)
    every = Village.TRACK_EVERY if sketch.site.window is None else 1  # there it is longer
    lots.taken += [(x, y, *Village.TRACK_SIZE) for x, y in track[::every]]
    if count and not own:
        landmark = LANDMARKS[rng.integers(len(LANDMARKS))]
        for stretch, nearness in Village.LANDMARK_TRIES:
            if lots.place(landmark, stretches[stretch], nearness):
                break
        lots.place(PASTURE, stretches["anywhere"], Village.PASTURE)
        for _ in range(Village.GROUPS):
            lots.place(PEOPLE, stretches["anywhere"], Village.PEOPLE)

    districts = _districts(WOODS[rng.integers(len(WOODS))])
    for index in range(count):
        stretch, nearness, ours = districts[index % len(districts)]
        kinds = own or ours
        lots.place(kinds[int(rng.integers(len(kinds)))], stretches[stretch], nearness)


def _stretches(site: Site, rock: Rock) -> dict[str, Between]:
    first, last = site.left, site.right
    left = Between(first, max(rock.across(Village.LEFT_END), first + Village.NARROWEST))
    right = Between(min(rock.across(Village.RIGHT_START), last - Village.NARROWEST), last)
    grove, hamlet = sorted([left, right], key=lambda side: side.high - side.low)
    return {"hamlet": hamlet, "grove": grove, "anywhere": Between(first, last)}


def summit(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """Pines, and perhaps a hermit's hut, on the level parts of the rock's top."""
    first = Summit.FIRST_ON_FROG if rock.is_frog else Summit.FIRST
    x = rock.across(np.linspace(first, Summit.LAST, Summit.TRIES))
    skylines = rock.skyline(x[:, None] + Summit.SURVEY)
    uneven = np.ptp(skylines, axis=1)
    free = (uneven < Summit.LEVEL) & (skylines.min(axis=1) > Summit.SKY)
    tops = skylines.min(axis=1)
    free &= sketch.site.shows(
        shapely.box(x - Summit.CLEAR, tops - Summit.PINE_HEIGHT.high, x + Summit.CLEAR, tops)
    )
    for left, right in sketch.on_skyline:
        free &= (x < left - Summit.CLEAR) | (x > right + Summit.CLEAR)
    if free.any() and rng.random() < Summit.HUT_CHANCE:
        flattest = np.where(free, uneven, np.inf).argmin()
        foot = point(x[flattest], skylines[flattest].max())
        houses.house(sketch, foot, Summit.HUT_HEIGHT, Summit.HUT_DEPTH, rng)
    for place in rng.permutation(np.flatnonzero(free))[: Summit.CLUMPS.whole(rng)]:
        _clump(sketch, rock, x[place], rng)


def _clump(sketch: Sketch, rock: Rock, middle: float, rng: Rng) -> None:
    count = Summit.PINES.whole(rng)
    places = np.arange(count) - count / 2 + Summit.PINE_STRAY.picks(rng, count)
    for x in middle + Summit.PINES_APART * places:
        y = rock.skyline(x) + Summit.PINE_SUNK
        height = min(Summit.PINE_HEIGHT.pick(rng), y - 1)  # within the picture
        trees.pine(sketch, point(x, y), height, ROCK - 1 - rng.random(), rng)
