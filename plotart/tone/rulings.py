"""Guides for swelling lines that take no notice of the picture: parallel, waves and a spiral.

Each covers `bounds` with lines `spacing` mm apart. Angles are in radians, clockwise on the page
from the right.
"""

import math
from typing import NamedTuple

import numpy as np

from plotart.geometry.alongside import STEP, Guides
from plotart.geometry.arrays import Bounds, heading
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy

STEEPEST = 0.42  # the slope of a wave
DRIFT = 0.15  # how far each wave runs ahead of the one beside it, for their distance


class Swell(NamedTuple):
    """A wave in the page itself. Pens that share one keep their angles, and make no moiré."""

    angle: float
    length: float  # mm
    phase: float


def grown(bounds: Bounds, across: float, down: float) -> Bounds:
    return bounds[0] - across, bounds[1] - down, bounds[2] + across, bounds[3] + down


def parallel(bounds: Bounds, spacing: float, angle: float) -> Guides:
    return Guides(_inside(_ruled(bounds, spacing, angle), bounds), spacing, spacing)


def waves(bounds: Bounds, spacing: float, angle: float, swell: Swell) -> Guides:
    height, way = STEEPEST * swell.length / math.tau, np.exp(1j * swell.angle)
    points = _ruled(grown(bounds, height, height), spacing, angle) / way
    turns = (points.real + DRIFT * points.imag) * math.tau / swell.length + swell.phase
    lines = _inside((points + 1j * height * np.sin(turns)) * way, bounds)
    return Guides(lines, spacing, spacing)


def spiral(bounds: Bounds, spacing: float) -> Guides:
    centre = _centre(bounds)
    reach = abs(centre - complex(*bounds[:2])) + spacing
    # The length of a spiral out to a radius is the area within that, over the spacing.
    lengths = np.arange(0, math.pi * reach**2 / spacing, STEP * spacing)
    radii = np.sqrt(lengths * spacing / math.pi)
    points = centre + radii * np.exp(1j * math.tau * radii / spacing)
    return Guides(_inside(points[None], bounds), spacing, spacing)


def _centre(bounds: Bounds) -> complex:
    return complex(bounds[0] + bounds[2], bounds[1] + bounds[3]) / 2


def _ruled(bounds: Bounds, spacing: float, angle: float) -> Complexes:
    """Straight lines, one to a row."""
    half, way = np.subtract(bounds[2:], bounds[:2]) / 2 / spacing, np.abs(heading(angle))
    points, lines = int(half @ way / STEP) + 1, int(half @ way[::-1])
    lattice = STEP * np.arange(-points, points + 1) + 1j * np.arange(-lines, lines + 1)[:, None]
    return np.asarray(_centre(bounds) + lattice * spacing * np.exp(1j * angle))


def _inside(rows: Complexes, bounds: Bounds) -> Paths:
    lines = Paths.even(xy(rows))
    x, y = lines.points.T
    return lines.runs((x >= bounds[0]) & (y >= bounds[1]) & (x <= bounds[2]) & (y <= bounds[3]))
