"""Colony: one run, from its first founder on."""

import math
from typing import NamedTuple

import numpy as np

from plotart.artworks.life import cells as c
from plotart.artworks.life.cycle import live
from plotart.artworks.life.strains import LAST_ARRIVAL, strains_of
from plotart.artworks.life.traits import LifeTraits
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.fields import Field
from plotart.geometry.grid import Grid
from plotart.geometry.region import Region
from plotart.progress import steps

MOST_CELLS = 1_000_000
MOST_WORK = 2_000_000_000  # cells times steps
BATCH = 5_000_000  # of that work in one call of the kernel, so that Ctrl-C is heard
NARROW = 0.36  # of an outline's area over its length: the radius that it has room for
PATIENCE = 220  # steps to wait for a lush moment


class Crowding(NamedTuple):
    territory: float  # the paper for each founder, in squares of the largest radius
    lush: float  # the share of the paper that cells cover at a lush moment
    skin: float  # the clear water round an organism, in newborn radii


IN_OPEN_WATER = Crowding(territory=4.5, lush=0.26, skin=3)
IN_LETTERING = Crowding(territory=1.5, lush=0.65, skin=0.3)  # it has to be crowded to be read


class Colony:
    def __init__(self, life: LifeTraits, area: Geometry) -> None:
        newborn, largest = life.span("min_radius", "max_radius")
        most = area.area / (math.pi * newborn**2)
        life.limit("min_radius", most / 2, MOST_CELLS, "cells")
        life.limit("steps", most / 2 * (life.steps or 0), MOST_WORK, "cell updates", "lower")
        # A narrow outline has room only for small organisms, so it needs more of them.
        usual = max(min(largest, NARROW * area.area / area.length), 4 * newborn)
        crowding = IN_LETTERING if life.in_strokes else IN_OPEN_WATER
        founders = life.founders or math.ceil(area.area / (crowding.territory * usual**2)) + 2
        rows = int(most) + 1000
        course = life.random("field").uniform(0, math.tau)
        self.lush = crowding.lush * area.area
        self.dish = c.Dish(
            region=Region.of(area),
            grid=Grid.over(area.bounds, 5 * newborn, rows),
            cells=np.zeros((rows, c.COLUMNS)),
            freed=np.empty(rows, np.int64),
            tally=np.zeros(6, np.int64),
            strains=strains_of(life, founders, largest),
            field=Field(life.noise_seed("field"), 1 / life.field_size, course),
            seed=life.noise_seed("layout"),
            newborn=newborn,
            skin=crowding.skin * newborn,
            maturity=life.maturity,
            lifespan=life.lifespan,
        )

    @property
    def step(self) -> int:
        return int(self.dish.tally[c.STEP])

    def live(self, count: int) -> None:
        """Run this many more steps."""
        batch = max(BATCH // len(self.dish.cells), 1)
        for done in steps(range(0, count, batch)):
            live(self.dish, min(batch, count - done))

    def lushest_step(self) -> int:
        """Run until the paper is lush; failing that, the step at which it was fullest."""
        covers = []
        for step in steps(range(1, PATIENCE + 1)):
            covers.append(live(self.dish, 1))
            if covers[-1] >= self.lush and step > LAST_ARRIVAL + 25:
                return step
        return int(np.argmax(covers)) + 1

    def is_extinct(self) -> bool:
        tally = self.dish.tally
        return bool(tally[c.BIRTHS] and tally[c.FREED] == tally[c.ROWS])

    def senders(self) -> Floats:
        """The cells that sent out shoots or spores in the latest step."""
        cells = self.dish.cells[: self.dish.tally[c.ROWS]]
        return cells.compress(cells[:, c.SENT] == self.dish.tally[c.STEP], axis=0)

    def cells(self) -> Floats:
        """What is alive now, eldest first."""
        cells = self.dish.cells[: self.dish.tally[c.ROWS]]
        alive = np.flatnonzero(cells[:, c.KIND] != c.GONE)
        return cells.take(alive[np.argsort(cells[alive, c.SERIAL])], axis=0)
