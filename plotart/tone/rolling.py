"""Painting letters solid, hairlines and all.

The pen goes round inside the outline, as a ball would roll. Where the letter is thinner than the
pen, the ball shrinks, so the pen runs along the middle and back without a lift. `hatch` would give
each hairline a stroke of its own, which makes small letters ragged and slow to plot.
"""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree

from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Bools, Floats, Geometry, Ints, norm
from plotart.geometry.hatching.inset import Patches
from plotart.geometry.hatching.parallel import rule, serpentines
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths, outlines, simple_parts

# In pen widths:
STEP = 1 / 8  # between the places where the ball is tried
ROUNDING = 0.002  # of inward corners, so that the ball rolls round them
RIM_COVERS = 0.98  # the depth that the round of the outline has inked
FILL_FROM = 0.6  # the depth at which the lines that fill the rest turn
PINHOLE = 0.6  # round a bare speck that the ink will close by itself, and is not worth a lift
ERROR = 0.03
# A shrunken ball must touch the far side this squarely, as a cosine. Else it is only in a corner,
# where the pen would leave a blot.
SQUARELY = 0.88
TOUCH = 1.01  # in radii of the ball
UPRIGHT = np.array([np.pi / 2])  # most of a letter's ink is in its stems


def rolled(area: Geometry, nib: float) -> Paths:
    """The lines with which a pen `nib` mm wide inks a valid area."""
    rims = [_rim(part, nib) for part in simple_parts(area)[0]]
    parts = simple_parts(area.buffer(-RIM_COVERS * nib, quad_segs=4))[0]
    bare = shapely.MultiPolygon(list(parts[shapely.length(parts) > PINHOLE * nib]))
    if bare.is_empty:
        return Paths.join(rims)
    middle = Patches.of(bare.buffer((RIM_COVERS - FILL_FROM) * nib, quad_segs=2))
    return Paths.join([*rims, serpentines(middle, rule(middle, UPRIGHT, SOLID * nib), False)])


def _rim(polygon: Geometry, nib: float) -> Paths:
    rounded = shapely.orient_polygons(polygon.buffer(-ROUNDING * nib, quad_segs=4))
    rings = outlines(rounded)[0].subdivided(STEP * nib)
    ends = np.flatnonzero(rings.strides > 0)
    steps = rings.points[ends] - rings.points[ends - 1]
    points, inward = rings.points[ends] - steps / 2, steps[:, ::-1] * [-1, 1] / norm(steps)[:, None]
    pairs = KDTree(points).query_pairs(nib, output_type="ndarray")
    radii, is_kept = _balls(points, inward, pairs, nib / 2)
    centres, ring = (points + radii[:, None] * inward)[is_kept], rings.owners[ends][is_kept]
    loops = np.split(centres, np.flatnonzero(np.diff(ring)) + 1)
    rim = Paths.of(np.vstack([loop, loop[:1]]) for loop in loops)
    if not len(rim) or np.ptp(rim.points, axis=0).max() < STEP * nib:
        return Paths.dots(shapely.get_coordinates(polygon.point_on_surface()))
    return rim.simplified(ERROR * nib)


@kernel
def _balls(points: Floats, inward: Floats, pairs: Ints, most: float) -> tuple[Floats, Bools]:
    """The radius of the largest ball that touches the outline at each point; and which to keep.

    `pairs` are the points that are near enough for one ball to touch both.
    """
    radii, square_radii = np.full(len(points), most), np.full(len(points), np.inf)
    for pair in range(len(pairs)):
        for side in range(2):
            own, other = pairs[pair, side], pairs[pair, 1 - side]
            dx, dy = points[other, 0] - points[own, 0], points[other, 1] - points[own, 1]
            depth, apart = dx * inward[own, 0] + dy * inward[own, 1], math.sqrt(dx * dx + dy * dy)
            if depth > 1e-9:
                through_both = apart**2 / (2 * depth)
                radii[own] = min(radii[own], through_both)
                if depth > SQUARELY * apart:
                    square_radii[own] = min(square_radii[own], through_both)
    return radii, (radii == most) | (square_radii < TOUCH * radii)
