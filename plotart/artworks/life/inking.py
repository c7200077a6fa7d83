"""Which pen draws each cell, and in which style."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from plotart.artworks.artwork import Sheet
from plotart.artworks.life import anatomy
from plotart.artworks.life import cells as c
from plotart.artworks.life.anatomy import WALL, Part
from plotart.artworks.life.chains import Chains
from plotart.artworks.life.colony import Colony
from plotart.artworks.life.metaballs import skins
from plotart.artworks.life.strains import HABIT, HABITS
from plotart.artworks.life.traits import LifeTraits
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circle_sides

STYLES = {
    "plain": anatomy.plain,
    "rings": anatomy.rings,
    "nucleus": anatomy.nucleus,
    "diatom": anatomy.diatom,
    "amoeba": anatomy.organelles,
}
PLAIN, AMOEBA = list(STYLES).index("plain"), list(STYLES).index("amoeba")
# The styles that suit each habit, when they are mixed.
SUITS = {
    "sun": ("diatom", "diatom", "nucleus", "rings", "amoeba"),
    "umbel": ("rings", "diatom", "diatom", "nucleus", "nucleus"),
    "weed": ("rings", "rings", "nucleus", "nucleus", "diatom"),
    "yeast": ("amoeba", "amoeba", "amoeba", "rings", "diatom"),
    "puff": ("nucleus", "nucleus", "diatom", "diatom", "rings"),
}
DARK = 0.55  # the share of lineages whose shoots are solid
MEMBRANE = (0.12, 0.62)  # the levels of its outer and inner line
GENERATION = 36  # steps in which newborn cells share a pen
MOST_POINTS = 30_000_000
DOUBLE_MEMBRANE = 3.5  # pen widths: a thinner skin has only the outer line


def ink(life: LifeTraits, colony: Colony, sheet: Sheet) -> list[Paths]:
    """Each pen's lines, for the colony as it is now."""
    cells, count, nib = colony.cells(), len(sheet.pens), sheet.nib
    radii = cells[:, c.RADIUS]
    life.limit("pen_width", float(radii @ circle_sides(radii)) / nib / 2, MOST_POINTS, "points")
    lineage = cells[:, c.LINEAGE].astype(np.int64)
    habits = colony.dish.strains[:, HABIT].astype(np.int64)
    pens = _pens(life, cells, habits[lineage], count)
    styles = _styles(life, habits)[lineage]
    dark = (life.random("dark").random(len(habits)) < DARK)[lineage] & (styles != PLAIN)

    speck = (cells[:, c.KIND] == c.SPORE) | (radii < nib / 2)
    cell, link = (~speck & (cells[:, c.KIND] == kind) for kind in (c.CELL, c.LINK))
    wrapped = styles == AMOEBA
    parts: list[tuple[Paths, Ints]] = []

    def draw(which: Bools, drawn: Iterable[Part]) -> None:
        parts.extend((lines, pens[which][cell] + on) for lines, cell, on in drawn)

    draw(speck, _specks(cells[speck], sheet.area))
    for index, style in enumerate(STYLES.values()):
        these = cell & (styles == index)
        draw(these, style(cells[these], nib))
    for way, these in (
        (Chains.veins, link & wrapped),
        (Chains.solid, link & ~wrapped & dark),
        (Chains.hollow, link & ~wrapped & ~dark),
    ):
        draw(these, way(Chains(cells[these], pens[these]), nib))
    bodies = np.where(wrapped, lineage, -1)
    draw(~speck, _membranes(cells[~speck], bodies[~speck], colony.dish.skin, nib))
    lines, chosen = zip(*parts)
    return Paths.join(lines).split(np.concatenate(chosen) % count, count)


def _pens(life: LifeTraits, cells: Floats, habits: Ints, count: int) -> Ints:
    if life.colors == "age":
        tone = cells[:, c.BORN] // GENERATION
    elif life.colors == "lineage":
        tone = cells[:, c.LINEAGE]
    else:  # ordinary cells have the first pen; shoots and spores share the rest, by habit
        tone = np.where(cells[:, c.KIND] == c.CELL, 0, 1 + habits % max(count - 1, 1))
    return tone.astype(np.int64) % count


def _styles(life: LifeTraits, habits: Ints) -> Ints:
    """The style of each lineage."""
    names = list(STYLES)
    if life.style != "mixed":
        return np.full(len(habits), names.index(life.style))
    suits = np.array([[names.index(style) for style in SUITS[habit]] for habit in HABITS])
    styles: Ints = suits[habits, life.random("style").integers(suits.shape[1], size=len(habits))]
    return styles


def _specks(cells: Floats, area: Geometry) -> Iterator[Part]:
    """Dots, for spores in flight and for cells finer than the pen. Spores may fly off the area."""
    dots = Paths.dots(cells[:, :2])
    shapely.prepare(area)
    inside = shapely.contains_xy(area, dots.starts) & shapely.contains_xy(area, dots.ends)
    yield dots.take(inside), np.flatnonzero(inside), WALL


def _membranes(cells: Floats, bodies: Ints, skin: float, nib: float) -> Iterator[Part]:
    levels = MEMBRANE[:1] if skin < DOUBLE_MEMBRANE * nib else MEMBRANE
    loops, cell = skins(cells[:, :3], bodies, skin, levels)
    kept = loops.lengths > max(2 * nib, 3 * skin)  # smaller ones are pinholes between cells
    yield loops.take(kept).simplified(), cell[kept], WALL
