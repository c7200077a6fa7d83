"""Filling wide strokes along their length, which takes far fewer turns than hatching across."""

import numpy as np
import shapely

from plotart.geometry.arrays import Bools, Floats, Geometry
from plotart.geometry.centerlines import strokes_of
from plotart.geometry.paths import Paths
from plotart.stages.hatch import Hatch
from plotart.svgart.inking.hatching import MOST_HOLES, TRULY_FAINT, tinted
from plotart.tone.painting import painted

SHORTEST = 2.5  # of its width: a shorter stroke, such as a dash, has no length to follow
WIDEST_TINT = 12  # pen widths: a wider stroke that is not solid looks like a fill, and is hatched
ONE_PASS = 1.5  # pen widths of ink: a pale stroke with less is one line
TANGLE = 0.5  # of its hull: a network with more ink is one
PIXEL = 0.25  # pen widths, to find the middle of a stroke
MOST_PIXELS = 5e7


def is_lengthwise(areas: Geometry, widths: Floats, tone: float, nib: float) -> Bools:
    """Which polygons to fill along their length. `widths` are their strokes', or 0 for fills."""
    is_long = shapely.length(areas) / 2 > (SHORTEST + 1) * widths
    is_dense = tone == 1 or (tone >= TRULY_FAINT) & (widths <= WIDEST_TINT * nib)
    return np.asarray((widths > 0) & is_long & is_dense)


def lengthwise(areas: Geometry, hatch: Hatch, nib: float) -> Paths:
    """Passes of a pen `nib` mm wide along polygons that do not overlap, at the tone of `hatch`.

    Strokes that have run together into a tangle have no length left to follow, and are hatched.
    """
    is_tangle = shapely.get_num_interior_rings(areas) > MOST_HOLES
    is_tangle &= shapely.area(areas) > TANGLE * shapely.area(shapely.convex_hull(areas))
    along = _passes(areas[~is_tangle], hatch.tone, nib)
    return Paths.join([along, tinted(areas[is_tangle], hatch, nib)])


def _passes(areas: Geometry, tone: float, nib: float) -> Paths:
    widths = shapely.area(areas) / (shapely.length(areas) / 2)
    # In a network, each block would be a ring and a lift, and GEOS slows with their square.
    is_network = shapely.get_num_interior_rings(areas) > MOST_HOLES
    by_middle = is_network | ((widths * tone < ONE_PASS * nib) & (tone < 1))
    inset = None if tone == 1 else nib / tone / 2
    rings = Hatch(pattern="concentric", tone=tone, outline=False, seed=0).replace(inset=inset)
    lines = [rings.fill(areas[~by_middle], nib)]
    if by_middle.any():
        box = shapely.box(*shapely.total_bounds(areas[by_middle]))
        pixel = max(PIXEL * nib, (box.area / MOST_PIXELS) ** 0.5)
        strokes = strokes_of(areas[by_middle], pixel, has_hairlines=True)
        widths = np.where(strokes.widths * tone < ONE_PASS * nib, 0, strokes.widths * tone)
        lines.append(painted(strokes._replace(widths=widths), nib))
    return Paths.join(lines)
