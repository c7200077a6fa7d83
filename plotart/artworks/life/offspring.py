"""The three ways to breed: buds, spores and side shoots."""

import math

from plotart.artworks.life import cells as c
from plotart.artworks.life import strains as s
from plotart.artworks.life.cells import Dish, add, fits, remove, roll
from plotart.geometry.fields import flow
from plotart.geometry.kernel import kernel

OVERSIZE = 1.02  # room is tested this much too large, against rounding
FERTILE = 4  # newborn radii: a smaller cell has no offspring
FRICTION, AT_REST = 0.9, 0.1  # of a spore; the second in newborn radii a step
SWERVES = (0.0, 0.22, -0.22)  # radians, that a shoot tries in order to get past something
FORK = 1.15  # radians, which just clear the next link
SPORES = 6  # for each newborn radius in the parent's
LEAST_THROW, THROW = 0.4, 3  # in the parent's radii
SPECK, GIANT, GIANT_RARITY = 0.2, 0.8, 30  # shares of a founder's size, and a power
SPORE_ROOM = 1.5  # times its size, that a settled spore needs in order to grow
RAY_ROOM = 1.05  # times their girth, that shoots take round a cell
CHILD_FAN, CHILD_REACH = 0.62, 0.7  # a cell with a parent: its widest fan, and its share of reach
SHORT_RAY, RAY_SCATTER = 0.3, 0.12  # of their length: every other one's loss, and any one's
WAVE_RATE = 0.42  # radians a step
BRANCH_SIZE, BRANCH_LENGTH = 0.85, 0.7  # of the shoot's
BRANCH_RETURN = 0.4  # of the fork's angle, that a branch then turns back


@kernel
def endow(dish: Dish, row: int, size: float) -> None:
    """Give an ordinary cell its old-age size and its brood."""
    cell = dish.cells[row]
    cell[c.SIZE] = max(size, cell[c.RADIUS])
    if size >= FERTILE * dish.newborn:
        cell[c.LEFT] = int(dish.strains[int(cell[c.LINEAGE]), s.BROOD] + roll(dish))


@kernel
def bud(dish: Dish, row: int, angle: float, size: float, space: float) -> bool:
    """Bud at `angle` radians a cell that will grow to `size` mm, if it has `space` mm of room."""
    child = _attach(dish, row, float(c.CELL), angle, dish.newborn, space)
    if child >= 0:
        endow(dish, child, size)
    return child >= 0


@kernel
def burst(dish: Dish, row: int) -> None:
    """Fling spores from the wall of the cell in this row."""
    parent = dish.cells[row]
    for _ in range(int(SPORES * parent[c.RADIUS] / dish.newborn)):
        angle = math.tau * roll(dish)
        x = parent[c.X] + parent[c.RADIUS] * math.cos(angle)
        y = parent[c.Y] + parent[c.RADIUS] * math.sin(angle)
        spore = dish.cells[add(dish, float(c.SPORE), parent[c.LINEAGE], x, y, dish.newborn)]
        spore[c.HEADING] = angle
        spore[c.LEFT] = parent[c.RADIUS] * (1 - FRICTION) * (LEAST_THROW + THROW * roll(dish) ** 2)


@kernel
def fly(dish: Dish, row: int) -> None:
    """Move the spore in this row by one step. At rest it becomes a cell, if there is room."""
    spore = dish.cells[row]
    spore[c.X] += spore[c.LEFT] * math.cos(spore[c.HEADING])
    spore[c.Y] += spore[c.LEFT] * math.sin(spore[c.HEADING])
    spore[c.LEFT] *= FRICTION
    if spore[c.LEFT] < AT_REST * dish.newborn:
        x, y, lineage = spore[c.X], spore[c.Y], spore[c.LINEAGE]
        remove(dish, row)
        if fits(dish, lineage, x, y, 2 * dish.newborn):
            cell = add(dish, float(c.CELL), lineage, x, y, dish.newborn)
            # Most stay specks; one in many becomes a founder's equal, if it has the room.
            luck = roll(dish)
            share = SPECK * luck + GIANT * luck**GIANT_RARITY
            size = dish.strains[int(lineage), s.STATURE] * share
            endow(dish, cell, size if fits(dish, lineage, x, y, SPORE_ROOM * size) else 0.0)


@kernel
def shoot(dish: Dish, row: int) -> None:
    """Start shoots round the cell in this row."""
    parent = dish.cells[row]
    strain = dish.strains[int(parent[c.LINEAGE])]
    girth = max(parent[c.SIZE] * strain[s.GIRTH], dish.newborn)
    fitting = math.pi / math.asin(min(RAY_ROOM * girth / (parent[c.RADIUS] + girth), 1.0))
    # A cell that has a parent sends its shoots away from it.
    attached = parent[c.X] != parent[c.BIRTH_X] or parent[c.Y] != parent[c.BIRTH_Y]
    fan = min(strain[s.FAN], CHILD_FAN) if attached else strain[s.FAN]
    count = max(int(min(strain[s.RAYS] + 0.5, fitting * fan)), 1)
    for ray in range(count):
        angle = parent[c.HEADING] + math.tau * fan * ((ray + 0.5) / count - 0.5)
        share = 1 - SHORT_RAY * (ray % 2) - RAY_SCATTER * roll(dish)
        length = parent[c.SIZE] * strain[s.REACH] * share * (CHILD_REACH if attached else 1.0)
        _link(dish, row, angle, girth, length, parent[c.SIZE] * strain[s.HEIR])


@kernel
def lengthen(dish: Dish, row: int) -> None:
    """The tip of a shoot adds a link along the field, or else ends in an ordinary cell."""
    tip = dish.cells[row]
    strain = dish.strains[int(tip[c.LINEAGE])]
    length = tip[c.LEFT] - 2 * tip[c.RADIUS]
    girth = max(tip[c.RADIUS] * strain[s.SWELL], dish.newborn)
    tip[c.LEFT] = 0
    off_course = flow(dish.field, tip[c.X], tip[c.Y]) - tip[c.HEADING]
    course = tip[c.HEADING] + strain[s.SWAY] * math.sin(2 * off_course) + strain[s.CURL]
    course += strain[s.WAVE] * math.cos(WAVE_RATE * (dish.tally[c.STEP] - tip[c.LINEAGE]))
    for swerve in SWERVES:
        angle = course + swerve
        # It ends while the last cell still has room to grow.
        reach = tip[c.RADIUS] + 2 * girth + 0.5 * tip[c.SIZE]
        x, y = tip[c.X] + reach * math.cos(angle), tip[c.Y] + reach * math.sin(angle)
        if length <= 0 or not fits(dish, tip[c.LINEAGE], x, y, min(girth, 0.5 * tip[c.SIZE])):
            continue
        child = _link(dish, row, angle, girth, length, tip[c.SIZE])
        if child < 0:
            continue
        dish.cells[child, c.STRAND] = tip[c.STRAND]
        if roll(dish) < strain[s.FORKS]:
            side = FORK if roll(dish) < 0.5 else -FORK
            twig, heir = max(BRANCH_SIZE * girth, dish.newborn), BRANCH_SIZE * tip[c.SIZE]
            branch = _link(dish, row, angle + side, twig, BRANCH_LENGTH * length, heir)
            if branch >= 0:
                dish.cells[branch, c.HEADING] -= BRANCH_RETURN * side
        return
    bud(dish, row, tip[c.HEADING], tip[c.SIZE], 0.0)


@kernel
def _link(dish: Dish, row: int, angle: float, girth: float, length: float, heir: float) -> int:
    child = _attach(dish, row, float(c.LINK), angle, girth, girth)
    if child >= 0:
        link = dish.cells[child]
        link[c.STOPPED], link[c.LEFT], link[c.SIZE] = link[c.BORN], length, heir
    return child


@kernel
def _attach(dish: Dish, row: int, kind: float, angle: float, radius: float, space: float) -> int:
    """The row of a child that touches its parent, or -1 if it could not grow to `space`."""
    parent = dish.cells[row]
    dx, dy = math.cos(angle), math.sin(angle)
    x = parent[c.X] + dx * (parent[c.RADIUS] + 1e-6)
    y = parent[c.Y] + dy * (parent[c.RADIUS] + 1e-6)
    space = max(space, radius) * OVERSIZE
    if not fits(dish, parent[c.LINEAGE], x + dx * space, y + dy * space, space):
        return -1
    child = add(dish, kind, parent[c.LINEAGE], x + dx * radius, y + dy * radius, radius)
    cell = dish.cells[child]
    cell[c.BIRTH_X], cell[c.BIRTH_Y], cell[c.HEADING] = x, y, angle
    return child
