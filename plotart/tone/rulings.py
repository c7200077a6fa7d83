"""Guides for swelling lines that take no notice of the picture: parallel, waves and a spiral.

Each covers `bounds` with lines `spacing` mm apart. Angles are in radians, clockwise on the page
from the right. `apart` is a raster of how many spacings apart the lines should be, where that is
more than one.
"""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.alongside import STEP, Guides
from plotart.geometry.arrays import Bools, Bounds, Floats, heading
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy
from plotart.tone.flicks import GOLDEN
from plotart.tone.raster import Raster

STEEPEST = 0.42  # the slope of a wave
DRIFT = 0.15  # how far each wave runs ahead of the one beside it, for their distance
THINNED = 3  # where ruled lines thin out, one in this many runs on
# The others end where lines should be so many spacings apart. Each has its own number in the span,
# so that no row of ends shows.
ENDINGS = (1.1, 2.4)


class Swell(NamedTuple):
    """A wave in the page itself. Pens that share one keep their angles, and make no moiré."""

    angle: float
    length: float  # mm
    phase: float


def grown(bounds: Bounds, across: float, down: float) -> Bounds:
    return bounds[0] - across, bounds[1] - down, bounds[2] + across, bounds[3] + down


def parallel(bounds: Bounds, spacing: float, angle: float, apart: Raster | None = None) -> Guides:
    return _thinned(_ruled(bounds, spacing, angle), bounds, spacing, apart)


def waves(
    bounds: Bounds, spacing: float, angle: float, swell: Swell, apart: Raster | None = None
) -> Guides:
    height, way = STEEPEST * swell.length / math.tau, np.exp(1j * swell.angle)
    points = _ruled(grown(bounds, height, height), spacing, angle) / way
    turns = (points.real + DRIFT * points.imag) * math.tau / swell.length + swell.phase
    return _thinned((points + 1j * height * np.sin(turns)) * way, bounds, spacing, apart)


def spiral(bounds: Bounds, spacing: float) -> Guides:
    centre = _centre(bounds)
    reach = abs(centre - complex(*bounds[:2])) + spacing
    # The length of a spiral out to a radius is the area within that, over the spacing.
    lengths = np.arange(0, math.pi * reach**2 / spacing, STEP * spacing)
    radii = np.sqrt(lengths * spacing / math.pi)
    points = centre + radii * np.exp(1j * math.tau * radii / spacing)
    return Guides(_inside(points[None], bounds), spacing, spacing)


def opening_spiral(bounds: Bounds, spacing: float, middle: Floats, apart: Raster) -> Guides:
    """Each turn lies as far from the last as `apart` asks on average, all the way round."""
    centre = complex(*middle)
    rings = (np.abs(plane(apart.places()) - centre) / apart.pixel.max()).astype(int)
    counts = np.bincount(rings)
    found = np.flatnonzero(counts)
    means = np.bincount(rings, apart.values.ravel())[found] / counts[found]
    radii = np.arange(0, math.dist(bounds[:2], bounds[2:]), spacing / 2)
    pitches = spacing * np.interp(radii / apart.pixel.max(), found, means)
    angles = np.cumsum(math.tau * radii[1] / pitches)
    lengths = np.cumsum(radii * math.tau * radii[1] / pitches)
    along = np.arange(0, lengths[-1], STEP * spacing)
    points = np.interp(along, lengths, radii) * np.exp(1j * np.interp(along, lengths, angles))
    return Guides(_inside(centre + points[None], bounds), spacing, float(pitches.max()))


def _centre(bounds: Bounds) -> complex:
    return complex(bounds[0] + bounds[2], bounds[1] + bounds[3]) / 2


def _ruled(bounds: Bounds, spacing: float, angle: float) -> Complexes:
    """Straight lines, one to a row."""
    half, way = np.subtract(bounds[2:], bounds[:2]) / 2 / spacing, np.abs(heading(angle))
    points, lines = int(half @ way / STEP) + 1, int(half @ way[::-1])
    lattice = STEP * np.arange(-points, points + 1) + 1j * np.arange(-lines, lines + 1)[:, None]
    return np.asarray(_centre(bounds) + lattice * spacing * np.exp(1j * angle))


def _thinned(rows: Complexes, bounds: Bounds, spacing: float, apart: Raster | None) -> Guides:
    """Ruled lines cannot spread out, so where they should be farther apart, some of them end."""
    if apart is None:
        return Guides(_inside(rows, bounds), spacing, spacing)
    row = np.arange(len(rows))[:, None]
    limits = np.where(row % THINNED, np.interp(row * GOLDEN % 1, (0, 1), ENDINGS), np.inf)
    kept = apart.at(xy(rows).reshape(-1, 2)).reshape(rows.shape) < limits
    return Guides(_inside(rows, bounds, kept.ravel()), spacing, THINNED * spacing)


def _inside(rows: Complexes, bounds: Bounds, kept: Bools | bool = True) -> Paths:
    lines = Paths.even(xy(rows))
    x, y = lines.points.T
    inside = (x >= bounds[0]) & (y >= bounds[1]) & (x <= bounds[2]) & (y <= bounds[3])
    return lines.runs(inside & kept)
