"""How wide an area is: for a word in outlines, the width of its strokes."""

import bisect
import math

import shapely

from plotart.geometry.arrays import Geometry

STEP = 1.06  # from one width that is tried to the next, so that rounding seldom changes the answer
WIDTHS = [0.2 * STEP**step for step in range(170)]  # mm, up to nearly four metres
NARROWER = 1 / 3  # the share of an area that may be narrower than its width
SMOOTHING = 0.01  # of a width that is tried: finer bends in the outline are ignored
SLENDER = 12  # widths: strokes that are longer than this in all are lettering, or like it


def usual_width(area: Geometry) -> float:
    """In mm, the widest round brush that can paint most of an area without leaving it."""

    def is_too_wide(width: float) -> bool:
        centres = area.simplify(SMOOTHING * width).buffer(-width / 2, quad_segs=4)
        return bool(centres.buffer(width / 2, quad_segs=4).area < (1 - NARROWER) * area.area)

    largest_part = shapely.area(shapely.get_parts(area)).max()
    possible = bisect.bisect(WIDTHS, 2 * math.sqrt(largest_part / math.pi))
    return WIDTHS[max(bisect.bisect_left(WIDTHS, True, hi=possible, key=is_too_wide) - 1, 0)]


def is_slender(area: Geometry, width: float) -> bool:
    """Whether an area of this usual width is made of long strokes, as a word or a thin ring is."""
    return bool(area.area > SLENDER * width**2)
