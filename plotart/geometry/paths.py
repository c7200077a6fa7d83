"""Paths: many polylines in one flat array."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.errors import PlotartError
from plotart.geometry.arrays import Bools, Bounds, Floats, Geometry, Ints, norm, offsets_of, spread

CHORD_ERROR = 0.02  # mm between a curve and its polyline
FARTHEST = 1e7  # mm: a point beyond this is a mistake
DOT = 0.02  # mm: a dot is a stroke this long, since readers drop lines of no length


@dataclass(frozen=True, eq=False)
class Paths:
    """Path i is `points[offsets[i]:offsets[i + 1]]`, and has at least two points."""

    points: Floats
    offsets: Ints

    def __post_init__(self) -> None:
        # One array type throughout, so that each kernel compiles once.
        points = np.require(self.points, np.float64, ["C", "W"]).reshape(-1, 2)
        object.__setattr__(self, "points", points)
        object.__setattr__(self, "offsets", np.require(self.offsets, np.int64, ["C", "W"]))

    @staticmethod
    def empty() -> Paths:
        return Paths(np.empty((0, 2)), np.zeros(1, np.int64))

    @staticmethod
    def of(lines: Iterable[ArrayLike]) -> Paths:
        """From polylines of any length. Those with fewer than two points are left out."""
        arrays = [array for line in lines if len(array := np.asarray(line, float)) > 1]
        if not arrays:
            return Paths.empty()
        return Paths(np.concatenate(arrays), offsets_of(np.array([len(a) for a in arrays])))

    @staticmethod
    def even(lines: Floats) -> Paths:
        """From an array shaped (paths, points, 2)."""
        return Paths(lines.reshape(-1, 2), np.arange(len(lines) + 1) * lines.shape[1])

    @staticmethod
    def dots(points: Floats) -> Paths:
        return Paths.even(points[:, None] + np.array([[-DOT / 2, 0], [DOT / 2, 0]]))

    @staticmethod
    def join(many: Iterable[Paths]) -> Paths:
        parts = [Paths.empty(), *many]
        return Paths(
            np.concatenate([part.points for part in parts]),
            offsets_of(np.concatenate([part.counts for part in parts])),
        )

    @staticmethod
    def from_geometry(geometry: Geometry) -> Paths:
        """The lines and rings of any shapely geometry, or of a sequence of them."""
        return outlines(geometry)[0]

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __iter__(self) -> Iterator[Floats]:
        return (self.points[start:end] for start, end in pairwise(self.offsets.tolist()))

    @property
    def counts(self) -> Ints:
        return np.diff(self.offsets)

    @property
    def owners(self) -> Ints:
        """The path of each point."""
        return np.repeat(np.arange(len(self)), self.counts)

    @property
    def starts(self) -> Floats:
        return self.points[self.offsets[:-1]]

    @property
    def ends(self) -> Floats:
        return self.points[self.offsets[1:] - 1]

    @property
    def strides(self) -> Floats:
        """How far each point is from the one before it on its path."""
        strides = norm(np.diff(self.points, axis=0, prepend=self.points[:1]))
        strides[self.offsets[:-1]] = 0
        return strides

    @property
    def lengths(self) -> Floats:
        return np.add.reduceat(self.strides, self.offsets[:-1])

    @property
    def bounds(self) -> Bounds:
        x, y = self.points.T
        return float(x.min()), float(y.min()), float(x.max()), float(y.max())

    def closed(self, tolerance: float = 0.0) -> Bools:
        """Which paths end where they began, with something in between."""
        gaps = norm(self.ends - self.starts)
        return (gaps <= tolerance + 1e-9) & (self.counts > 2) & (self.lengths > 3 * gaps)

    def take(self, which: Ints | Bools) -> Paths:
        counts = self.counts[which]
        path, place = spread(counts)
        return Paths(self.points[self.offsets[:-1][which][path] + place], offsets_of(counts))

    def with_points(self, points: Floats) -> Paths:
        return Paths(points, self.offsets)

    def runs(self, keep: Bools) -> Paths:
        """The unbroken stretches of points that `keep` marks."""
        linked = np.zeros(len(keep) + 1, bool)  # is point i drawn to from point i - 1?
        linked[1:-1] = keep[1:] & keep[:-1]
        linked[self.offsets] = False
        used = linked[:-1] | linked[1:]
        starts = np.flatnonzero(~linked[:-1][used])
        return Paths(self.points[used], np.append(starts, used.sum()))

    def split(self, groups: Ints, count: int) -> list[Paths]:
        """The paths of each group, from 0 to `count` - 1."""
        return [self.take(groups == group) for group in range(count)]

    def cut(self, counts: Sequence[int]) -> list[Paths]:
        """Consecutive parts with these numbers of paths: the reverse of `join`."""
        parts = [self.offsets[a : b + 1] for a, b in pairwise(offsets_of(np.array(counts, int)))]
        return [Paths(self.points[part[0] : part[-1]], part - part[0]) for part in parts]

    def subdivided(self, step: float) -> Paths:
        """With points added so that none is more than `step` from the next."""
        pieces = np.maximum(np.ceil(self.strides / step), 1).astype(np.int64)
        end, place = spread(pieces)
        back = (1 - (place + 1) / pieces[end])[:, None]
        points = self.points[end] + back * (self.points[end - 1] - self.points[end])
        return Paths(points, offsets_of(pieces)[self.offsets])

    def simplified(self, error: float = CHORD_ERROR) -> Paths:
        lines = self.linestrings()
        simple = shapely.simplify(lines, error, preserve_topology=False)
        # A loop smaller than the error would collapse to nothing.
        return Paths.from_geometry(np.where(shapely.length(simple) > 0, simple, lines))

    def linestrings(self) -> Geometry:
        """An array with a shapely LineString for each path."""
        if not len(self):
            return np.empty(0, object)
        return shapely.linestrings(self.points, indices=self.owners)

    def geometry(self) -> Geometry:
        """One shapely MultiLineString."""
        if not len(self):
            return shapely.MultiLineString()
        return shapely.multilinestrings(self.linestrings())


def geometries(given: Geometry) -> Geometry:
    """An array from what a user gave as one shapely geometry or several."""
    array = np.array(list(given) if isinstance(given, Iterable) else [given], object)
    if array.ndim != 1 or not shapely.is_geometry(array).all():
        raise PlotartError("use a shapely geometry, or a sequence of them")
    if not np.isfinite(shapely.get_coordinates(array)).all():
        raise PlotartError("a geometry has a coordinate that is not a finite number")
    return array


def simple_parts(geometry: Geometry) -> tuple[Geometry, Ints]:
    """The points, lines and polygons in geometries, each with the index of its geometry."""
    parts = np.array(geometry, object, ndmin=1)
    source = np.arange(len(parts))
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts, index = shapely.get_parts(parts, return_index=True)
        source = source[index]
    present = shapely.get_num_coordinates(parts) > 0
    return parts[present], source[present]


def outlines(geometry: Geometry) -> tuple[Paths, Ints]:
    """The lines and rings of geometries in order, each with the index of its geometry."""
    parts, source = simple_parts(geometry)
    drawn = shapely.get_dimensions(parts) > 0
    parts, source = parts[drawn], source[drawn]
    counts = shapely.get_num_coordinates(parts)
    holes = shapely.get_num_interior_rings(parts)
    if holes.any():
        part = np.repeat(np.arange(len(parts)), holes + 1)
        counts, source = counts[part], source[part]
        counts[holes[part] > 0] = shapely.get_num_coordinates(shapely.get_rings(parts[holes > 0]))
    return Paths(shapely.get_coordinates(parts), offsets_of(counts)), source
