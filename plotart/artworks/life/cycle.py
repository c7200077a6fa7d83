"""The life cycle: cells arrive, grow, breed, wither and free their room."""

import math

from plotart.artworks.life import cells as c
from plotart.artworks.life import strains as s
from plotart.artworks.life.cells import Dish, add, fits, remove, resize, roll
from plotart.artworks.life.offspring import FERTILE, bud, burst, endow, fly, lengthen, shoot
from plotart.geometry.fields import flow
from plotart.geometry.kernel import kernel

GROWING, WITHERING = 14, 20  # steps that each takes
TRIES = 100  # to find room for a founder or a bud
# As shares of the space that a founder looks for: a first test, its size, and the next space.
GLANCE, FOUNDER, SETTLING = 0.3, 0.4, 0.85
SMALLEST_BUD, BUD_SCATTER = 0.85, 0.3  # of the size that it inherits


@kernel
def live(dish: Dish, steps: int) -> float:
    """Run some steps. Returns the area that cells then cover."""
    cells, tally, strains = dish.cells, dish.tally, dish.strains
    for _ in range(steps):
        tally[c.STEP] += 1
        now = tally[c.STEP]
        crowded = False
        while tally[c.ARRIVED] < len(strains) and strains[tally[c.ARRIVED], s.ARRIVAL] <= now:
            crowded = crowded or not _arrive(dish, tally[c.ARRIVED])
            tally[c.ARRIVED] += 1
        for row in range(tally[c.ROWS]):
            if cells[row, c.KIND] == c.GONE or cells[row, c.BORN] == now:
                continue
            if cells[row, c.KIND] == c.SPORE:
                fly(dish, row)
            elif cells[row, c.STOPPED] < 0:
                _grow(dish, row)
            elif now > cells[row, c.STOPPED] + dish.lifespan:
                _wither(dish, row)
            if cells[row, c.LEFT] > 0 and cells[row, c.KIND] == c.LINK:
                lengthen(dish, row)
            elif cells[row, c.LEFT] > 0 and cells[row, c.KIND] == c.CELL:
                _breed(dish, row)
    covered = 0.0
    for row in range(tally[c.ROWS]):
        if cells[row, c.KIND] != c.GONE:
            covered += math.pi * cells[row, c.RADIUS] ** 2
    return covered


@kernel
def _arrive(dish: Dish, lineage: int) -> bool:
    """A founder settles in about the widest open space, if there is any."""
    region = dish.region
    width, height = region.right - region.left, region.bottom - region.top
    space = 0.5 * math.sqrt(width * height / (lineage + 1)) + dish.newborn
    while space >= dish.newborn:
        for _ in range(TRIES):
            x, y = region.left + width * roll(dish), region.top + height * roll(dish)
            # Most tries fail, and a small test finds that out sooner.
            own = float(lineage)
            if fits(dish, own, x, y, GLANCE * space) and fits(dish, own, x, y, space):
                row = add(dish, float(c.CELL), float(lineage), x, y, dish.newborn)
                # It faces up or down the field, whichever leads inwards.
                course = flow(dish.field, x, y)
                inwards = math.atan2(region.top + height / 2 - y, region.left + width / 2 - x)
                dish.cells[row, c.HEADING] = course + math.pi * (math.cos(course - inwards) < 0)
                endow(dish, row, min(dish.strains[lineage, s.STATURE], FOUNDER * space))
                return True
        space *= SETTLING
    return False


@kernel
def _grow(dish: Dish, row: int) -> None:
    cell = dish.cells[row]
    gain = min(cell[c.SIZE] / GROWING, cell[c.SIZE] - cell[c.RADIUS])
    if gain > 1e-9 and resize(dish, row, cell[c.RADIUS] + gain):
        return
    for _ in range(3 if gain > 1e-9 else 0):  # close up to what is in the way
        gain /= 2
        resize(dish, row, cell[c.RADIUS] + gain)
    cell[c.STOPPED] = dish.tally[c.STEP]
    if cell[c.RADIUS] < dish.maturity * cell[c.SIZE] - 1e-6:
        cell[c.LEFT] = 0


@kernel
def _wither(dish: Dish, row: int) -> None:
    cell = dish.cells[row]
    steps_left = cell[c.STOPPED] + dish.lifespan + WITHERING - dish.tally[c.STEP]
    cell[c.LEFT] = 0
    if steps_left > 0:
        resize(dish, row, cell[c.RADIUS] * steps_left / (steps_left + 1))
    else:
        remove(dish, row)


@kernel
def _breed(dish: Dish, row: int) -> None:
    cell = dish.cells[row]
    if cell[c.RADIUS] < dish.maturity * cell[c.SIZE] - 1e-6:
        return
    strain = dish.strains[int(cell[c.LINEAGE])]
    if roll(dish) < strain[s.SPORES] * cell[c.SIZE] / strain[s.STATURE]:
        burst(dish, row)
        cell[c.SENT] = dish.tally[c.STEP]
    elif roll(dish) < strain[s.SHOOTS]:
        shoot(dish, row)
        cell[c.SENT] = dish.tally[c.STEP]
    elif roll(dish) < strain[s.BUDDING]:
        size = max(cell[c.SIZE] * strain[s.HEIR], (FERTILE + 0.5) * dish.newborn)
        size = min(size * (SMALLEST_BUD + BUD_SCATTER * roll(dish)), strain[s.STATURE])
        for _ in range(TRIES):
            if bud(dish, row, math.tau * roll(dish), size, size):
                break
    else:
        return
    cell[c.LEFT] -= 1
    if cell[c.STOPPED] < 0:
        cell[c.STOPPED] = dish.tally[c.STEP]
