"""Dish: the cells of a run, as rows that kernels can add, resize and remove."""

from typing import NamedTuple

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.fields import Field
from plotart.geometry.grid import Grid, cells_around, enter, leave
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import lattice
from plotart.geometry.region import Region, room

# The columns of a cell.
X, Y, RADIUS, KIND, SERIAL, LINEAGE, BORN = range(7)
STOPPED = 7  # the step at which it stopped growing, or -1
SIZE = 8  # its radius in old age; for a link, that of the cell that will end the shoot
BIRTH_X, BIRTH_Y = 9, 10
HEADING = 11  # away from its parent
LEFT = 12  # what it has left: a cell's brood, a spore's speed, the length of a shoot at its tip
STRAND = 13  # the serial of the first link since the shoot began or forked
SENT = 14  # the last step at which a cell in this row sent out shoots or spores
COLUMNS = 15

GONE, CELL, LINK, SPORE = range(4)  # kinds; a link is a cell of a shoot
ROWS, FREED, BIRTHS, ROLLS, STEP, ARRIVED = range(6)  # tallies


class Dish(NamedTuple):
    region: Region
    grid: Grid  # holds every cell but spores in flight
    cells: Floats
    freed: Ints  # rows to use again
    tally: Ints
    strains: Floats  # a row for each lineage
    field: Field
    seed: int
    newborn: float  # radius
    skin: float  # the room that a membrane needs round its cells
    maturity: float
    lifespan: int


@kernel
def roll(dish: Dish) -> float:
    """The run's next random number, from 0 to 1."""
    tally = dish.tally
    tally[ROLLS] += 1
    return lattice(tally[ROLLS] >> 16, tally[ROLLS] & 0xFFFF, dish.seed)


@kernel
def fits(dish: Dish, lineage: float, x: float, y: float, radius: float) -> bool:
    """Whether a cell has room. Kin may touch, but other lineages keep their distance."""
    if room(dish.region, x, y, radius + dish.skin) < radius + dish.skin:
        return False
    cells, heads, entries = dish.cells, dish.grid.heads, dish.grid.entries
    moat = 2 * dish.skin
    left, top, right, bottom = cells_around(dish.grid, x, y, radius + moat)
    for row in range(top, bottom + 1):
        for column in range(left, right + 1):
            entry = heads[row, column]
            while entry >= 0:
                other, entry = entries[entry, 0], entries[entry, 1]
                apart = radius + cells[other, RADIUS] + moat * (cells[other, LINEAGE] != lineage)
                if (cells[other, X] - x) ** 2 + (cells[other, Y] - y) ** 2 < apart**2:
                    return False
    return True


@kernel
def add(dish: Dish, kind: float, lineage: float, x: float, y: float, radius: float) -> int:
    """The row of a new cell. In a full dish that is the last row, which is never looked at."""
    cells, tally = dish.cells, dish.tally
    if tally[FREED]:
        tally[FREED] -= 1
        row = dish.freed[tally[FREED]]
    elif tally[ROWS] < len(cells) - 1:
        row = tally[ROWS]
        tally[ROWS] += 1
    else:
        return len(cells) - 1
    tally[BIRTHS] += 1
    cell = cells[row]
    cell[X] = cell[BIRTH_X] = x
    cell[Y] = cell[BIRTH_Y] = y
    cell[SERIAL] = cell[STRAND] = tally[BIRTHS]
    cell[RADIUS], cell[KIND], cell[LINEAGE] = radius, kind, lineage
    cell[BORN], cell[STOPPED], cell[LEFT] = tally[STEP], -1, 0
    if kind != SPORE:
        enter(dish.grid, row, x, y, radius)
    return int(row)


@kernel
def remove(dish: Dish, row: int) -> None:
    """Take a cell out, and keep its row for a later one."""
    cell = dish.cells[row]
    if cell[KIND] != SPORE:
        leave(dish.grid, row, cell[X], cell[Y], cell[RADIUS])
    cell[KIND] = GONE
    dish.freed[dish.tally[FREED]] = row
    dish.tally[FREED] += 1


@kernel
def resize(dish: Dish, row: int, radius: float) -> bool:
    """Scale a cell about its birth point, unless it would then hit something."""
    cell = dish.cells[row]
    k = radius / cell[RADIUS]
    x = cell[BIRTH_X] + k * (cell[X] - cell[BIRTH_X])
    y = cell[BIRTH_Y] + k * (cell[Y] - cell[BIRTH_Y])
    leave(dish.grid, row, cell[X], cell[Y], cell[RADIUS])
    free = k <= 1 or fits(dish, cell[LINEAGE], x, y, radius)
    if free:
        cell[X], cell[Y], cell[RADIUS] = x, y, radius
    enter(dish.grid, row, cell[X], cell[Y], cell[RADIUS])
    return free
