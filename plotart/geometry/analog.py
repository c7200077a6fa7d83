"""Lines as a hand draws them: wobble, weight, bubbles and splatter."""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, norm, spread
from plotart.geometry.chance import Rng
from plotart.geometry.kernel import kernel
from plotart.geometry.noise import noise2, smoothstep
from plotart.geometry.paths import DOT, Paths
from plotart.geometry.shapes import solid_circles

PITCH = 0.6  # pen widths between the passes of a heavy line
# Widening on each side, in pitches: less than the first is left out, and up to the second, a pass
# there and another back are enough.
UNSEEN, TWO_PASSES = 0.05, 0.6
MOST_CELLS = 16_000_000
TOUCH, WIDEST_TOUCH = 1.3, 0.5  # lines this near touch: in pen widths, and at most in mm
LOOSENING = 1.5  # how quickly a line's own wobble returns after a touch: 1 takes a wavelength
SWAY, SWAY_RATE = 1.1, 0.4  # its slow part: the size, and the waves in one wavelength
TREMOR, TREMOR_RATE = 0.45, 2.3  # its quick part
OVERSHOOT = 6  # a line is at least this many times as long as it runs on
BUBBLE, SHORTEST_BUBBLED = (0.35, 0.9), 12  # pen widths: its radius, and the line's length
BLOB_PITCH = 0.8  # pen widths between the turns that fill a blob


class Drop:
    """Of splatter. Each pair is a span of chance."""

    REACH = (0.6, 1)  # of the farthest
    AHEAD, ASIDE = 0.98, (-0.15, 0.15)  # of its reach
    RADIUS, SIZE = 0.9, (0.7, 1)  # pen widths for the first, and a share of that
    DWINDLING = 0.6  # from each to the next


def wobbled(paths: Paths, amount: float, wavelength: float, nib: float, seed: int) -> Paths:
    """Paths, already subdivided, moved by up to about `amount`.

    Half the wobble belongs to the place, so lines that meet move together. The other half is
    each line's own, and fades out wherever it touches another.
    """
    if amount == 0 or not len(paths):
        return paths
    left, top, right, bottom = paths.bounds
    finest = math.sqrt((right - left + 1) * (bottom - top + 1) / MOST_CELLS)
    cell = max(min(TOUCH * nib, WIDEST_TOUCH), finest)
    # The distance along each path, with a long jump from one path to the next.
    along = np.cumsum(paths.strides) + paths.owners * 10 * (wavelength + cell)
    shape = (int((bottom - top) / cell) + 3, int((right - left) / cell) + 3)
    touching = _touching(paths.points, paths.offsets, along, left, top, cell, np.zeros(shape))
    moved = _wobble(paths.points, along, touching, float(amount), float(wavelength), seed)
    return paths.with_points(moved)


@kernel
def _touching(
    points: Floats,
    offsets: Ints,
    along: Floats,
    left: float,
    top: float,
    cell: float,
    raster: Floats,
) -> Bools:
    """Mark path ends, and segments that share a cell with a distant stretch of line."""
    touching = np.zeros(len(points), np.bool_)
    for reading in (False, True):
        for path in range(len(offsets) - 1):
            touching[offsets[path]] = touching[offsets[path + 1] - 1] = True
            for at in range(offsets[path], offsets[path + 1] - 1):
                length = along[at + 1] - along[at]
                samples = int(2 * length / cell) + 1
                x, y = (points[at, 0] - left) / cell + 0.5, (points[at, 1] - top) / cell + 0.5
                dx = (points[at + 1, 0] - points[at, 0]) / cell / samples
                dy = (points[at + 1, 1] - points[at, 1]) / cell / samples
                for sample in range(samples + 1):
                    u, v = x + sample * dx, y + sample * dy
                    if reading:
                        if raster[int(v + 0.5), int(u + 0.5)] < 0:
                            touching[at] = touching[at + 1] = True
                            break
                        continue
                    here = 1 + along[at] + length * sample / samples
                    for row in range(int(v), int(v) + 2):
                        for column in range(int(u), int(u) + 2):
                            was = raster[row, column]
                            if was == 0:
                                raster[row, column] = here
                            elif here - was > 4 * cell:
                                raster[row, column] = -math.inf
    return touching


@kernel
def _wobble(
    points: Floats, along: Floats, touching: Bools, amount: float, wavelength: float, seed: int
) -> Floats:
    free = np.empty(len(points))  # the distance to the nearest touch along the line
    held = 0.0
    for at in range(len(points)):
        held = along[at] if touching[at] else held
        free[at] = along[at] - held
    out, k = np.empty_like(points), 1 / wavelength
    for at in range(len(points) - 1, -1, -1):
        held = along[at] if touching[at] else held
        loose = smoothstep(min(min(free[at], held - along[at]) * k * LOOSENING, 1.0))
        x, y = points[at, 0], points[at, 1]
        for axis in range(2):
            shift = noise2(x, y, k, seed + 7919 * axis) - 0.5
            if loose > 0:
                sway = noise2(along[at] * k * SWAY_RATE, axis, 1.0, seed + 1) - 0.5
                tremor = noise2(along[at] * k * TREMOR_RATE, axis + 2, 1.0, seed + 1) - 0.5
                shift += loose * (SWAY * sway + TREMOR * tremor)
            out[at, axis] = points[at, axis] + amount * shift
    return out


def progress_along(paths: Paths) -> Floats:
    """How far along its path each point is, from 0 to 1."""
    along = np.cumsum(paths.strides)
    along -= np.repeat(along[paths.offsets[:-1]], paths.counts)
    return np.asarray(
        np.clip(along / np.repeat(np.maximum(paths.lengths, 1e-9), paths.counts), 0, 1)
    )


def weighted(paths: Paths, widths: Floats, nib: float) -> Paths:
    """Lines as wide as `widths` at each point: neighbouring passes, each line still one stroke."""
    spare = np.maximum(np.asarray(widths, float) - nib, 0) / 2
    if not len(paths):
        return paths
    laps = np.ceil(np.maximum.reduceat(spare, paths.offsets[:-1]) / (PITCH * nib))
    most = int(((2 * laps + 2) * paths.counts).sum()) + 2 * len(paths)
    return Paths(*_passes(paths.points, paths.offsets, spare, PITCH * nib, np.empty((most, 2))))


@kernel
def _passes(
    points: Floats, offsets: Ints, spare: Floats, pitch: float, out: Floats
) -> tuple[Floats, Ints]:
    starts, count = np.zeros(len(offsets), np.int64), 0
    for path in range(len(offsets) - 1):
        first, after = offsets[path], offsets[path + 1]
        count += _heavy_line(out[count:], points[first:after], spare[first:after], pitch)
        starts[path + 1] = count
    return out[:count], starts


@kernel
def _heavy_line(out: Floats, line: Floats, spare: Floats, pitch: float) -> int:
    """Write the passes that widen a line by `spare` mm on each side. Returns how many points."""
    widest, last, count = 0.0, len(line) - 1, 0
    for at in range(len(line)):
        widest = max(widest, spare[at])
    if UNSEEN * pitch <= widest <= TWO_PASSES * pitch:
        for start, end, side in ((0, last, pitch), (last, 0, -pitch)):
            out[count, 0], out[count, 1] = line[start, 0], line[start, 1]
            count += 1 + _pass(out[count + 1 :], line, spare, start, end, side)
        return count
    # Laps round a middle pass, each only where the line is that wide.
    count = _pass(out, line, spare, 0, last, 0.0)
    start, end, at = 0, last, last
    for lap in range(math.ceil(widest / pitch - UNSEEN)):
        covered = lap * pitch + 1e-3 * pitch
        while spare[start] < covered and start < end:
            start += 1
        while spare[end] < covered and start < end:
            end -= 1
        count += _pass(out[count:], line, spare, at, start, (lap + 1) * pitch)
        count += _pass(out[count:], line, spare, start, end, -(lap + 1) * pitch)
        at = end
    return count


@kernel
def _pass(out: Floats, line: Floats, spare: Floats, start: int, end: int, side: float) -> int:
    """Write a pass from one point to another, up to `side` mm aside. Returns how many points."""
    way = 1 if end >= start else -1
    for count, at in enumerate(range(start, end + way, way)):
        before, after = max(at - 1, 0), min(at + 1, len(line) - 1)
        dx, dy = line[after, 0] - line[before, 0], line[after, 1] - line[before, 1]
        reach = math.copysign(min(abs(side), spare[at]), side) / (math.hypot(dx, dy) + 1e-12)
        out[count, 0], out[count, 1] = line[at, 0] - dy * reach, line[at, 1] + dx * reach
    return abs(end - start) + 1


def overshot(paths: Paths, most: float, rng: Rng) -> Paths:
    """Open lines run on a little past their ends, as in a quick sketch."""
    if most == 0:
        return paths
    points = paths.points.copy()
    room = np.minimum(most, paths.lengths / OVERSHOOT) * ~paths.closed()
    for end, inward in ((paths.offsets[:-1], 1), (paths.offsets[1:] - 1, -1)):
        points[end] += _outward(paths, end, inward) * (room * rng.random(len(paths)))[:, None]
    return paths.with_points(points)


def bubbles(paths: Paths, chance: float, nib: float, rng: Rng) -> Paths:
    """Blobs where the pen rested at the end of a line."""
    ends = np.concatenate([paths.starts, paths.ends])
    is_long = np.tile(paths.lengths > SHORTEST_BUBBLED * nib, 2)
    ends = ends[(rng.random(len(ends)) < chance) & is_long]
    return _blobs(ends, nib * rng.uniform(*BUBBLE, len(ends)), nib)


class Flight(NamedTuple):
    """How drops fly from the end of a line."""

    farthest: float  # mm
    drops: int  # at most
    growth: float  # of each gap between them, over the one before


def splatter(
    paths: Paths, chance: float, shortest: float, flight: Flight, nib: float, rng: Rng
) -> Paths:
    """Drops flung past the end of a line at least `shortest` mm long, each farther and smaller."""
    farthest, drops, growth = flight
    flung = np.flatnonzero((rng.random(len(paths)) < chance) & (paths.lengths >= shortest))
    flung = flung[~paths.closed()[flung]]
    line, place = spread(rng.integers(1, drops, len(flung), endpoint=True))
    gaps = np.cumsum(growth ** np.arange(drops))
    reach = farthest * (gaps / gaps[-1])[place] * rng.uniform(*Drop.REACH, len(flung))[line]
    way = _outward(paths, paths.offsets[flung + 1] - 1, -1)[line]
    aside = way[:, ::-1] * [-1, 1] * rng.uniform(*Drop.ASIDE, (len(line), 1))
    places = paths.ends[flung[line]] + (Drop.AHEAD * way + aside) * reach[:, None]
    sizes = rng.uniform(*Drop.SIZE, len(flung))[line]
    return _blobs(places, nib * Drop.RADIUS * Drop.DWINDLING**place * sizes, nib)


def _outward(paths: Paths, ends: Ints, inward: int) -> Floats:
    way = paths.points[ends] - paths.points[ends + inward]
    return way / np.maximum(norm(way), 1e-12)[:, None]


def _blobs(centres: Floats, radii: Floats, nib: float) -> Paths:
    return solid_circles(centres, np.maximum(radii, DOT), np.zeros(len(radii)), BLOB_PITCH * nib)
