"""What a cell looks like. Each style yields lines, and the cell that each belongs to."""

import math
from collections.abc import Iterator

import numpy as np

from plotart.artworks.life import cells as c
from plotart.drawing.pen import SOLID
from plotart.geometry import shapes
from plotart.geometry.arrays import Floats, Ints, heading, norm, offsets_of, spread
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import GOLDEN_ANGLE

WALL, CORE = 0, 1  # a core is drawn with the pen after its cell's
Part = tuple[Paths, Ints, int]  # lines, the cell of each, and WALL or CORE

# A cell's radius, in pen widths, from which it has a core, ribs, granules and its finest details.
CORED, RIBBED, GRANULAR, LARGE = 3, 7, 8, 12
SECOND_WALL, SECOND_WALL_SHIFT = 1.3, 0.45  # pen widths


class Rings:
    PITCH, THINNING, MOST = 2.1, 0.92, 20  # pen widths; a power that spares large cells
    OUTER_PITCH, WIDENING = 0.7, 0.3  # of the mean; they add up to 1
    LEAN = 0.3  # towards the birth point, as a share of a ring's depth
    WALL_SHARE = 0.55  # of the rings; the rest take the core's pen


class Organelles:
    NUCLEUS, NUCLEUS_SCATTER, NUCLEUS_LEAN = 0.24, 0.08, 0.22  # of the cell's radius
    OFF_WALL, OFF_NUCLEUS, LEAST_PITCH, SMALLEST_VACUOLE = 2.5, 1.5, 3.4, 1.2  # pen widths
    PITCH = 0.14  # of the cell's radius
    SUNFLOWER = 1.7  # its places are this many times the root of their number apart
    VACUOLE, VACUOLE_CHANCE = 0.42, 0.3  # the first is in pitches
    GRANULE_CHANCE, MORE_AT_WALL = 0.35, 0.65


class Diatom:
    BOSS, PLAIN_BOSS, COLLAR, RIBS_FROM = 0.2, 0.4, 0.31, 0.42  # of the cell's radius
    RIB_PITCH, MOST_RIBS, POINTS_A_RIB = 3.2, 40, 16  # the first is in pen widths
    ROUNDING = 0.42


def plain(cells: Floats, nib: float) -> Iterator[Part]:
    """Only the wall."""
    yield shapes.circles(cells[:, :2], cells[:, c.RADIUS]), np.arange(len(cells)), WALL


def rings(cells: Floats, nib: float) -> Iterator[Part]:
    """Growth rings, which crowd towards the wall and the birth point."""
    radii = cells[:, c.RADIUS]
    counts = np.clip((radii / (Rings.PITCH * nib)) ** Rings.THINNING, 1, Rings.MOST).astype(
        np.int64
    )
    cell, ring = spread(counts)
    depth = ring / counts[cell]
    depth = radii[cell] * depth * (Rings.OUTER_PITCH + Rings.WIDENING * depth)
    centres = cells[cell, :2] - heading(cells[cell, c.HEADING]) * (Rings.LEAN * depth)[:, None]
    lines = shapes.circles(centres, radii[cell] - depth)
    inner = ring >= Rings.WALL_SHARE * counts[cell]
    yield lines.take(~inner), cell[~inner], WALL
    yield lines.take(inner), cell[inner], CORE


def nucleus(cells: Floats, nib: float) -> Iterator[Part]:
    """A wall with organelles inside."""
    yield from _walls(cells, nib)
    yield from organelles(cells, nib)


def organelles(cells: Floats, nib: float) -> Iterator[Part]:
    """A dark nucleus, and in larger cells a swarm of vacuoles and granules round it."""
    radii = cells[:, c.RADIUS]
    lean = heading(math.tau * _luck(cells, 0)) * (radii * Organelles.NUCLEUS_LEAN)[:, None]
    centres = cells[:, :2] + lean
    size = radii * (Organelles.NUCLEUS + Organelles.NUCLEUS_SCATTER * _luck(cells, 1))
    cored = np.flatnonzero(radii > CORED * nib)
    yield discs(centres[cored], size[cored], nib), cored, CORE
    halo = np.where(radii > LARGE * nib, size + 2 * nib, size)
    large = np.flatnonzero(halo > size)
    yield shapes.circles(centres[large], halo[large]), large, CORE

    # Sunflower places keep them apart without a search.
    inner = np.maximum(radii - Organelles.OFF_WALL * nib, 0)
    pitch = np.maximum(Organelles.LEAST_PITCH * nib, Organelles.PITCH * radii)
    counts = np.where(radii > GRANULAR * nib, (inner / pitch * Organelles.SUNFLOWER) ** 2, 0)
    cell, place = spread(counts.astype(np.int64))
    reach = pitch[cell] / Organelles.SUNFLOWER * np.sqrt(place + 0.5)
    turn = place * GOLDEN_ANGLE + _turn(cells)[cell]
    spots = cells[cell, :2] + heading(turn) * reach[:, None]
    off_nucleus = norm(spots - centres[cell]) - halo[cell] - Organelles.OFF_NUCLEUS * nib
    free = np.minimum(inner[cell] - reach, off_nucleus)
    luck = _luck(cells[cell], 2 + place)
    size = np.minimum(free, Organelles.VACUOLE * pitch[cell])
    hollow = (luck < Organelles.VACUOLE_CHANCE) & (size > Organelles.SMALLEST_VACUOLE * nib)
    yield shapes.circles(spots[hollow], size[hollow]), cell[hollow], WALL
    chance = Organelles.GRANULE_CHANCE + Organelles.MORE_AT_WALL * (reach / inner[cell]) ** 2
    granule = ~hollow & (free > 0) & (luck < chance)
    yield Paths.dots(spots[granule]), cell[granule], WALL


def diatom(cells: Floats, nib: float) -> Iterator[Part]:
    """A glass shell: ribs round a boss. All the ribs of a cell are one stroke."""
    yield from _walls(cells, nib)
    radii = cells[:, c.RADIUS]
    boss = radii * np.where(radii > RIBBED * nib, Diatom.BOSS, Diatom.PLAIN_BOSS)
    cell = np.flatnonzero(radii > CORED * nib)
    yield discs(cells[cell, :2], boss[cell], nib), cell, CORE
    cell = np.flatnonzero(radii > LARGE * nib)
    yield shapes.circles(cells[cell, :2], Diatom.COLLAR * radii[cell]), cell, CORE
    cell = np.flatnonzero(radii > RIBBED * nib)
    inner = Diatom.RIBS_FROM * radii[cell]
    outer = radii[cell] - np.where(radii[cell] > LARGE * nib, 4, 2) * nib
    ribs = np.minimum(math.tau * inner / (Diatom.RIB_PITCH * nib), Diatom.MOST_RIBS).astype(
        np.int64
    )
    counts = Diatom.POINTS_A_RIB * ribs + 1
    shell, place = spread(counts)
    phase = place * math.tau / Diatom.POINTS_A_RIB
    # Running the turn back at each end makes the ribs round like petals, not sharp like teeth.
    turn = (phase + Diatom.ROUNDING * np.sin(2 * phase)) / ribs[shell]
    turn += _turn(cells[cell])[shell]
    reach = inner[shell] + (outer - inner)[shell] * (1 + np.cos(phase)) / 2
    points = cells[cell[shell], :2] + heading(turn) * reach[:, None]
    yield Paths(points, offsets_of(counts)), cell, WALL


def _walls(cells: Floats, nib: float) -> Iterator[Part]:
    yield from plain(cells, nib)
    cell = np.flatnonzero(cells[:, c.RADIUS] > LARGE * nib)
    # A second wall, off centre, thickens the side away from the light.
    centres = cells[cell, :2] - SECOND_WALL_SHIFT * nib
    yield shapes.circles(centres, cells[cell, c.RADIUS] - SECOND_WALL * nib), cell, WALL


def discs(centres: Floats, radii: Floats, nib: float, angles: Floats | float = 0.0) -> Paths:
    """Solid discs whose ink stays within their radii."""
    radii = np.maximum(radii - nib / 2, radii / 2)
    return shapes.solid_circles(centres, radii, np.zeros(len(radii)) + angles, nib * SOLID)


def _turn(cells: Floats) -> Floats:
    return math.tau * _luck(cells, -1)


def _luck(cells: Floats, what: Ints | int) -> Floats:
    """Random numbers that stay with a cell all its life."""
    return noise(cells[:, c.SERIAL], np.asarray(what, float), 0)
