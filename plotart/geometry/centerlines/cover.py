"""A shape as pixels that are covered more or less, which tell its edge to a fraction of one."""

import math
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import ndimage

from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy

Cover: TypeAlias = NDArray[np.uint8]  # from 0 for bare paper to 255 for ink
EDGE = 127.5
SCANS = 5  # lines across each row of pixels, when an area is sampled
BATCH = 100_000  # pixels of edge that are sampled at once
STRIDE = 0.5  # pixels, in a search for the edge


def cover_of(area: Geometry, pixel: float, border: float = 0) -> tuple[Cover, Floats]:
    """How much of each pixel valid polygons cover, and the top left corner of the first pixel.

    They may overlap. A `border` round them keeps those that are thinner than a pixel in sight.
    """
    rings = Paths.from_geometry(shapely.orient_polygons(area))
    if not len(rings):
        return np.zeros((1, 1), np.uint8), np.zeros(2)
    rings = Paths.join([rings, _strips(rings, border)]) if border else rings
    corner = np.array(rings.bounds[:2]) - pixel
    points = (rings.points - corner) / pixel
    ends = np.flatnonzero(rings.strides > 0)
    columns, rows = points.max(axis=0).astype(int) + 3
    changes = np.zeros((rows, columns), np.int16)  # from each pixel's left neighbour
    batches = int(rings.strides.sum() / pixel / BATCH) + 1
    for some in np.array_split(ends, batches):
        _add_crossings(changes, points[some - 1], points[some])
    np.cumsum(changes, axis=1, out=changes)
    return changes.clip(0, 255, out=changes).astype(np.uint8), corner


def _add_crossings(changes: Ints, starts: Floats, ends: Floats) -> None:
    """Where a scan crosses one of these edges, the cover changes for the rest of its row."""
    (x0, y0), (x1, y1) = starts.T, ends.T
    scans_at_ends = np.rint(np.array([y0, y1]) * SCANS).astype(np.int64)
    first, after = np.sort(scans_at_ends, axis=0)
    edge, step = spread(after - first)
    scan = first[edge] + step
    along = np.clip(((scan + 0.5) / SCANS - y0[edge]) / (y1 - y0)[edge], 0, 1)
    column, part = np.divmod(x0[edge] + along * (x1 - x0)[edge], 1)
    sign = np.where(y1 < y0, 1, -1)[edge]  # into the area, or out of it
    # The scan's share of the cover is split between the pixel that is crossed and the next.
    whole = 255 // SCANS
    later = np.rint(part * whole)
    for shift, amount in enumerate((whole - later, later)):
        places = scan // SCANS, column.astype(np.int64) + shift
        np.add.at(changes, places, (sign * amount).astype(np.int16))


def _strips(rings: Paths, border: float) -> Paths:
    """A rectangle outside each side of some rings, which runs round the same way as their area."""
    ends = np.flatnonzero(rings.strides > 0)
    start, end = plane(rings.points[ends - 1]), plane(rings.points[ends])
    outward = -1j * (end - start) / np.abs(end - start) * border
    return Paths.even(xy(np.column_stack([start, start + outward, end + outward, end, start])))


def fill_pinholes(cover: Cover, largest: int) -> None:
    """Ink every hole of up to this many pixels, which would be a bubble in a stroke.

    Even a clean shape has some, at the tips of sharp notches. It must not touch the picture's edge.
    """
    flat = cover.ravel()
    _fill_pinholes(flat, np.flatnonzero(flat > EDGE), cover.shape[1], largest)


def to_edge(cover: Cover, starts: Complexes, headings: Complexes, most: Floats) -> Floats:
    """How far the ink goes from each start along a unit vector. Infinite if beyond `most`."""
    flat = (np.array(one).ravel() for one in np.broadcast_arrays(starts, headings, most))
    return _to_edge(cover, *flat).reshape(starts.shape)


def levels(cover: Cover, points: Complexes) -> Floats:
    """The cover at some points."""
    places = [points.imag.ravel(), points.real.ravel()]
    found = ndimage.map_coordinates(cover, places, np.float32, order=1)
    return np.asarray(found.reshape(points.shape))


def is_inked(cover: Cover, points: Complexes) -> Bools:
    return levels(cover, points) > EDGE


@kernel
def _fill_pinholes(flat: Cover, inked: Ints, width: int, largest: int) -> None:
    hole = np.empty(largest + 5, np.int64)
    for pixel in inked:
        # A hole's first pixel has ink to its left and above it.
        if flat[pixel + 1] > EDGE or flat[pixel + 1 - width] < EDGE:
            continue
        # Flood it, and give up if it grows too large or comes to the top or bottom row.
        hole[0] = pixel + 1
        size, searched = 1, 0
        while searched < size <= largest and width <= hole[searched] < len(flat) - width:
            for step in (1, width, -1, -width):
                neighbour = hole[searched] + step
                if flat[neighbour] > EDGE:
                    continue
                is_new = True
                for at in range(size):
                    is_new &= hole[at] != neighbour
                if is_new:
                    hole[size] = neighbour
                    size += 1
            searched += 1
        if searched == size:
            for at in range(size):
                flat[hole[at]] = 255


@kernel
def _to_edge(cover: Cover, starts: Complexes, headings: Complexes, most: Floats) -> Floats:
    found = np.empty(len(starts))
    for at in range(len(starts)):
        gone, before = 0.0, _level(cover, starts[at])
        found[at] = math.inf if before > EDGE else 0.0
        while before > EDGE and gone < most[at]:
            level = _level(cover, starts[at] + (gone + STRIDE) * headings[at])
            if level <= EDGE:
                found[at] = gone + STRIDE * (before - EDGE) / (before - level)
            gone, before = gone + STRIDE, level
    return found


@kernel
def _level(cover: Cover, point: complex) -> float:
    """A blend of the four nearest pixels, whose centres are at whole numbers."""
    if not (0 <= point.real < cover.shape[1] - 1 and 0 <= point.imag < cover.shape[0] - 1):
        return 0.0
    column, row = int(point.real), int(point.imag)
    right, down = point.real - column, point.imag - row
    upper = cover[row, column] * (1 - right) + cover[row, column + 1] * right
    lower = cover[row + 1, column] * (1 - right) + cover[row + 1, column + 1] * right
    return float(upper * (1 - down) + lower * down)
