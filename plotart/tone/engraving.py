"""Engraving a tone in parallel lines."""

import math

import shapely

from plotart.geometry.paths import Paths
from plotart.tone import rulings
from plotart.tone.raster import Raster
from plotart.tone.swelling import swelled

SPACING = 2.9  # pen widths from line to line
# Degrees. Lines of two pens at nearly one angle make a moiré, so the first few are far apart.
ANGLES = (-45, 15, 75, 45, -15, -75, 0, 60, -60, 30, -30, 90)


def engraved(
    coverage: Raster, nib: float, angle: float = ANGLES[0], spacing: float | None = None
) -> Paths:
    """Parallel lines that swell into the darks, and break into flicks in the lights.

    `coverage` is the share of the paper to ink, from 0 to 1, and `nib` the pen's width in mm.
    `angle` is in degrees, clockwise from the right; give each pen its own, from `ANGLES`.
    `spacing` is in mm; unset, it suits the pen. The lines run up to a spacing past the raster's
    bounds, so clip them to the shape that they are to fill.
    """
    spacing = spacing or SPACING * nib
    bounds = rulings.grown(coverage.bounds, spacing, spacing)
    guides = rulings.parallel(bounds, spacing, math.radians(angle))
    return swelled(guides, coverage, shapely.box(*bounds), nib)
