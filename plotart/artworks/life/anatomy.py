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


def plain(cells: Floats, nib: float) -> Iterator[Part]:
    yield shapes.circles(cells[:, :2], cells[:, c.RADIUS]), np.arange(len(cells)), WALL


def rings(cells: Floats, nib: float) -> Iterator[Part]:
    """Growth rings, which crowd towards the wall and the birth point."""
    radii = cells[:, c.RADIUS]
    counts = np.clip((radii / (2.1 * nib)) ** 0.92, 1, 20).astype(np.int64)
    cell, ring = spread(counts)
    depth = ring / counts[cell]
    depth = radii[cell] * depth * (0.7 + 0.3 * depth)
    centres = cells[cell, :2] - heading(cells[cell, c.HEADING]) * (0.3 * depth)[:, None]
    lines = shapes.circles(centres, radii[cell] - depth)
    inner = ring >= 0.55 * counts[cell]
    yield lines.take(~inner), cell[~inner], WALL
    yield lines.take(inner), cell[inner], CORE


def nucleus(cells: Floats, nib: float) -> Iterator[Part]:
    yield from _walls(cells, nib)
    yield from organelles(cells, nib)


def organelles(cells: Floats, nib: float) -> Iterator[Part]:
    """A dark nucleus, and in larger cells a swarm of vacuoles and granules round it."""
    radii = cells[:, c.RADIUS]
    lean = heading(math.tau * _luck(cells, 0)) * (radii * 0.22)[:, None]
    centres, size = cells[:, :2] + lean, radii * (0.24 + 0.08 * _luck(cells, 1))
    cored = np.flatnonzero(radii > 3 * nib)
    yield discs(centres[cored], size[cored], nib), cored, CORE
    halo = np.where(radii > 12 * nib, size + 2 * nib, size)
    large = np.flatnonzero(halo > size)
    yield shapes.circles(centres[large], halo[large]), large, CORE

    # Sunflower places keep them apart without a search.
    inner = np.maximum(radii - 2.5 * nib, 0)
    pitch = np.maximum(3.4 * nib, 0.14 * radii)
    cell, place = spread(np.where(radii > 8 * nib, (inner / pitch * 1.7) ** 2, 0).astype(np.int64))
    reach = pitch[cell] / 1.7 * np.sqrt(place + 0.5)
    turn = place * GOLDEN_ANGLE + _turn(cells)[cell]
    spots = cells[cell, :2] + heading(turn) * reach[:, None]
    free = np.minimum(inner[cell] - reach, norm(spots - centres[cell]) - halo[cell] - 1.5 * nib)
    luck = _luck(cells[cell], 2 + place)
    size = np.minimum(free, 0.42 * pitch[cell])
    hollow = (luck < 0.3) & (size > 1.2 * nib)
    yield shapes.circles(spots[hollow], size[hollow]), cell[hollow], WALL
    grain = ~hollow & (free > 0) & (luck < 0.35 + 0.65 * (reach / inner[cell]) ** 2)
    yield Paths.dots(spots[grain]), cell[grain], WALL


def diatom(cells: Floats, nib: float) -> Iterator[Part]:
    """A glass shell: ribs round a boss. All the ribs of a cell are one stroke."""
    yield from _walls(cells, nib)
    radii = cells[:, c.RADIUS]
    boss = radii * np.where(radii > 7 * nib, 0.2, 0.4)
    cell = np.flatnonzero(radii > 3 * nib)
    yield discs(cells[cell, :2], boss[cell], nib), cell, CORE
    cell = np.flatnonzero(radii > 12 * nib)
    yield shapes.circles(cells[cell, :2], 0.31 * radii[cell]), cell, CORE
    cell = np.flatnonzero(radii > 7 * nib)
    inner = 0.42 * radii[cell]
    outer = radii[cell] - np.where(radii[cell] > 12 * nib, 4, 2) * nib
    ribs = np.minimum(math.tau * inner / (3.2 * nib), 40).astype(np.int64)
    counts = 16 * ribs + 1
    shell, place = spread(counts)
    phase = place * math.tau / 16
    # Running the turn back at each end makes the ribs round like petals, not sharp like teeth.
    turn = (phase + 0.42 * np.sin(2 * phase)) / ribs[shell] + _turn(cells[cell])[shell]
    reach = inner[shell] + (outer - inner)[shell] * (1 + np.cos(phase)) / 2
    points = cells[cell[shell], :2] + heading(turn) * reach[:, None]
    yield Paths(points, offsets_of(counts)), cell, WALL


def _walls(cells: Floats, nib: float) -> Iterator[Part]:
    yield from plain(cells, nib)
    cell = np.flatnonzero(cells[:, c.RADIUS] > 12 * nib)
    # A second wall, off centre, thickens the side away from the light.
    inner = shapes.circles(cells[cell, :2] - 0.45 * nib, cells[cell, c.RADIUS] - 1.3 * nib)
    yield inner, cell, WALL


def discs(centres: Floats, radii: Floats, nib: float, angles: Floats | float = 0.0) -> Paths:
    """Solid discs whose ink stays within their radii."""
    radii = np.maximum(radii - nib / 2, radii / 2)
    return shapes.solid_circles(centres, radii, np.zeros(len(radii)) + angles, nib * SOLID)


def _turn(cells: Floats) -> Floats:
    return math.tau * _luck(cells, -1)


def _luck(cells: Floats, what: Ints | int) -> Floats:
    """Random numbers that stay with a cell all its life."""
    return noise(cells[:, c.SERIAL], np.asarray(what, float), 0)
