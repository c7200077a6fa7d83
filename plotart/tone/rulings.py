"""Guides for swelling lines that take no notice of the picture: parallel, waves and a spiral.

Each covers `bounds` with lines `spacing` mm apart, and has a point at every `alongside.STEP`.
Angles are in radians, clockwise on the page from the right.
"""

import math

import numpy as np

from plotart.geometry.alongside import STEP
from plotart.geometry.arrays import Bounds, Floats, heading
from plotart.geometry.paths import Paths

WAVELENGTH = 26  # spacings
STEEPEST = 0.42  # the slope of a wave
WAVE_DRIFT = 0.035  # radians by which each wave runs ahead of the one before


def parallel(bounds: Bounds, spacing: float, angle: float) -> Paths:
    along, across = _lattice(bounds, spacing, angle, STEP)
    return _placed(bounds, along, across, angle)


def waves(bounds: Bounds, spacing: float, angle: float, phase: float) -> Paths:
    height = STEEPEST * WAVELENGTH * spacing / math.tau
    along, across = _lattice(bounds, spacing, angle, STEP, height)
    turns = (along * math.tau / WAVELENGTH + across * WAVE_DRIFT) / spacing + phase
    return _placed(bounds, along, across + height * np.sin(turns), angle)


def spiral(bounds: Bounds, spacing: float, centre: Floats) -> Paths:
    reach = math.hypot(*np.abs(np.reshape(bounds, (2, 2)) - centre).max(axis=0))
    # The length of a spiral out to a radius is the area within that, over the spacing.
    lengths = np.arange(0, math.pi * (reach + spacing) ** 2 / spacing, STEP * spacing)
    radii = np.sqrt(lengths * spacing / math.pi)
    points = centre + radii[:, None] * heading(radii / spacing * math.tau)
    return _inside(Paths.even(points[None]), bounds)


def _lattice(
    bounds: Bounds, spacing: float, angle: float, step: float, spare: float = 0.0
) -> tuple[Floats, Floats]:
    """Distances from the centre: along the lines as a row, and across them as a column."""
    half = np.subtract(bounds[2:], bounds[:2]) / 2
    way = np.abs(heading(angle))
    points, lines = (
        int(half @ way / (step * spacing)) + 1,
        int((half @ way[::-1] + spare) / spacing),
    )
    along = np.arange(-points, points + 1) * step * spacing
    return along[None], np.arange(-lines, lines + 1)[:, None] * spacing


def _placed(bounds: Bounds, along: Floats, across: Floats, angle: float) -> Paths:
    turned = (along + 1j * across) * np.exp(1j * angle)
    points = np.stack([turned.real, turned.imag], axis=-1) + np.add(bounds[:2], bounds[2:]) / 2
    return _inside(Paths.even(points), bounds)


def _inside(lines: Paths, bounds: Bounds) -> Paths:
    x, y = lines.points.T
    return lines.runs((x >= bounds[0]) & (y >= bounds[1]) & (x <= bounds[2]) & (y <= bounds[3]))
