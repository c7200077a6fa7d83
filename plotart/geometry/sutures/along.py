"""Folds laid along any path, so that they cross neither themselves nor each other."""

import numpy as np
import shapely
from scipy.spatial import cKDTree

from plotart.geometry.arrays import Bools, Floats, Ints, offsets_of, spread
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy
from plotart.geometry.sutures.folds import SMALLEST, folds
from plotart.progress import steps

STRAIGHT = 0.93  # a fold's chord against its length: any more bent, and it is halved
BATCH = 500  # folds that are tested for crossings at once
STEP = 0.05  # of a fold: the longest straight piece that is bent with the path
MOST_TURN = 0.6  # radians, of the path under one fold
NEAREST = 0.25  # of a fold's length, from its middle to another's


class _Track:
    """Paths laid end to end on one scale of distance, with a gap between each and the next."""

    def __init__(self, paths: Paths) -> None:
        self.points = plane(paths.points)
        self.along = np.cumsum(paths.strides) + paths.owners
        self.starts, self.ends = self.along[paths.offsets[:-1]], self.along[paths.offsets[1:] - 1]

    def at(self, along: Floats) -> Complexes:
        return np.asarray(np.interp(along, self.along, self.points))

    def way(self, along: Floats, reach: Floats, path: Ints) -> Complexes:
        """The direction, taken over `reach` on either side so that it turns smoothly."""
        before = self.at(np.maximum(along - reach, self.starts[path]))
        chord = self.at(np.minimum(along + reach, self.ends[path])) - before
        return np.asarray(chord / np.maximum(np.abs(chord), 1e-12))


def sutured(paths: Paths, style: str, size: float, depth: int, nib: float) -> Paths:
    """Each path as a row of folds about `size` long, with saddles to its left.

    A fold that has no room is replaced by two of half its size, and in the end by the path itself.
    So lobes dwindle into corners and narrows, as they do towards the centre of a shell.
    """
    if not len(paths):
        return paths
    track = _Track(paths)
    counts = np.maximum(np.rint(paths.lengths / size), 1).astype(np.int64)
    path, place = spread(counts)
    length = (paths.lengths / counts)[path]
    start = track.starts[path] + place * length
    fresh = np.ones(len(path), bool)
    while True:
        plain = length < SMALLEST * nib
        halve = fresh & ~plain & _cramped(track, start, length, path)
        if not halve.any():
            cells = _lay(track, start, length, path, style, depth, nib)
            halve = _crossing(cells, length, fresh) & ~plain
            fresh = np.zeros(len(path), bool)
            if not halve.any():
                return _chained(cells, path, paths)
        cell, half = spread(1 + halve)
        length = (length / (1 + halve))[cell]
        start, path, fresh = start[cell] + half * length, path[cell], (fresh | halve)[cell]


def _cramped(track: _Track, start: Floats, length: Floats, path: Ints) -> Bools:
    """The cells that are too bent for a fold, or plainly too near another to be worth a trial."""
    chord = np.abs(track.at(start + length) - track.at(start))
    bent = (chord < STRAIGHT * length) | (_turning(track, start, length, path) > MOST_TURN)
    middles = xy(track.at(start + length / 2))
    nearest = cKDTree(middles).query(middles, 2)[0][:, 1]
    return np.asarray(bent | (nearest < NEAREST * length))


def _turning(track: _Track, start: Floats, length: Floats, path: Ints) -> Floats:
    """About how many radians the path turns through in each cell."""
    ways = [track.way(start + share * length, length / 2, path) for share in (0, 0.5, 1)]
    return np.asarray(2 * np.abs(np.diff(ways, axis=0)).max(axis=0))


def _lay(
    track: _Track, start: Floats, length: Floats, path: Ints, style: str, depth: int, nib: float
) -> Paths:
    """A line for each cell: its fold, or if it is too short for one, its piece of the path."""
    folded = np.flatnonzero(length >= SMALLEST * nib)
    plain = np.flatnonzero(length < SMALLEST * nib)
    # On the inside of a bend frills are squeezed, so there have to be fewer.
    room = length * (1 - 0.5 * _turning(track, start, length, path))
    row = folds(style, depth, room[folded] / nib).subdivided(STEP)
    cell = folded[row.owners]
    along = start[cell] + row.points[:, 0] * length[cell]
    aside = -1j * track.way(along, length[cell] / 2, path[cell]) * length[cell]
    row = row.with_points(xy(track.at(along) + aside * row.points[:, 1]))

    low, high = start[plain], (start + length)[plain]
    first = np.searchsorted(track.along, low + 1e-9)
    counts = np.maximum(np.searchsorted(track.along, high - 1e-9) - first, 0) + 2
    piece, place = spread(counts)
    corners = track.along.take(first[piece] + place - 1, mode="clip")
    corners[offsets_of(counts)[:-1]], corners[offsets_of(counts)[1:] - 1] = low, high
    pieces = Paths(xy(track.at(corners)), offsets_of(counts))
    return Paths.join([row, pieces]).take(np.argsort(np.r_[folded, plain]))


def _crossing(cells: Paths, length: Floats, fresh: Bools) -> Bools:
    """The cells that cross themselves, or another that is no larger."""
    points, last = cells.points.copy(), cells.offsets[1:] - 1
    points[last] += 1e-3 * (points[last - 1] - points[last])  # so as not to touch the next cell
    lines = cells.with_points(points).linestrings()
    new = np.flatnonzero(fresh)
    crossing = np.zeros(len(lines), bool)
    tree = shapely.STRtree(lines)
    for batch in steps(np.array_split(new, len(new) // BATCH + 1)):
        crossing[batch] |= ~shapely.is_simple(lines[batch])
        a, b = tree.query(lines[batch], "intersects")
        a, b = batch[a][batch[a] != b], b[batch[a] != b]
        for one, other in ((a, b), (b, a)):
            crossing[one[length[one] >= length[other]]] = True
    return crossing


def _chained(cells: Paths, path: Ints, paths: Paths) -> Paths:
    keep = np.ones(len(cells.points), bool)
    keep[cells.offsets[1:-1][np.diff(path) == 0]] = False
    offsets = offsets_of(np.bincount(path[cells.owners[keep]], minlength=len(paths)))
    points = cells.points[keep]
    points[offsets[:-1]], points[offsets[1:] - 1] = paths.starts, paths.ends
    return Paths(points, offsets)
