"""Filling wide strokes along their length, which takes far fewer turns than hatching across."""

import numpy as np
import shapely

from plotart.geometry.arrays import Bools, Floats, Geometry
from plotart.geometry.centerlines import strokes_of
from plotart.geometry.paths import Paths
from plotart.stages.hatch import Hatch
from plotart.svgart.inking.hatching import TRULY_FAINT

SHORTEST = 2.5  # of its width: a shorter stroke, such as a dash, has no length to follow
WIDEST_TINT = 12  # pen widths: a wider stroke that is not solid looks like a fill, and is hatched
ONE_PASS = 1.5  # pen widths of ink: a pale stroke with less is one line
PIXEL = 0.4  # pen widths, to find that line
MOST_PIXELS = 5e7


def is_lengthwise(areas: Geometry, widths: Floats, tone: float, nib: float) -> Bools:
    """Which polygons to fill along their length. `widths` are their strokes', or 0 for fills."""
    is_long = shapely.length(areas) / 2 > (SHORTEST + 1) * widths
    is_dense = tone == 1 or (tone >= TRULY_FAINT) & (widths <= WIDEST_TINT * nib)
    return np.asarray((widths > 0) & is_long & is_dense)


def lengthwise(areas: Geometry, tone: float, nib: float) -> Paths:
    """Passes of a pen `nib` mm wide along polygons that do not overlap."""
    rings = Hatch(pattern="concentric", tone=tone, outline=False, seed=0)
    if tone == 1:
        return rings.fill(areas, nib)
    widths = shapely.area(areas) / (shapely.length(areas) / 2)
    is_line = widths * tone < ONE_PASS * nib
    lines = [rings.replace(inset=nib / tone / 2).fill(areas[~is_line], nib)]
    if is_line.any():
        box = shapely.box(*shapely.total_bounds(areas[is_line]))
        pixel = max(PIXEL * nib, (box.area / MOST_PIXELS) ** 0.5)
        lines.append(strokes_of(areas[is_line], pixel, has_hairlines=True).centerlines(pixel))
    return Paths.join(lines)
