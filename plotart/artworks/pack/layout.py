"""Where the circles go."""

import math

import numpy as np
import shapely
from scipy import ndimage

from plotart.artworks.artwork import Sheet
from plotart.artworks.canvas import Canvas
from plotart.artworks.mosaic import bead_sizes
from plotart.artworks.pack import fractal
from plotart.artworks.pack.patterns import BARE, PATTERNS
from plotart.artworks.pack.traits import PackTraits
from plotart.geometry.arrays import Floats, Geometry, Ints
from plotart.geometry.packing.discs import RADIUS
from plotart.geometry.packing.largest import pack_largest
from plotart.progress import log
from plotart.tone.raster import Raster

MOST_CIRCLES = 2_000_000
MOST_FRACTAL = 100_000  # each takes longer to place than the last
PIXELS = 50_000
AT_SEAM, SWELLING = 1.3, 0.62  # a radius is this many of the smallest, and grows with depth by this
FIRST_SHAPE = 0.7  # of the widest circle that the area holds


def lay_circles(pack: PackTraits, sheet: Sheet) -> tuple[Floats, Ints]:
    """Rows of circles, and the pattern's zone for each."""
    area = sheet.area
    zones = PATTERNS[pack.pattern](Canvas.over(area.bounds, PIXELS, pack.random("pattern")))
    if pack.inside is not None or pack.method == "fractal":  # these fill all of their area
        zones[zones == BARE] = zones.max() + 1
    if pack.method == "fractal":
        circles = _fractal(pack, area, sheet.nib)
    else:
        circles = _largest(pack, area, zones, sheet.nib)
    return circles, Raster(zones, area.bounds).at(circles[:, :2]).astype(np.int64)


def _largest(pack: PackTraits, area: Geometry, zones: Floats, nib: float) -> Floats:
    smallest, largest = (max(radius, nib / 2) for radius in pack.span("min_radius", "max_radius"))
    room = area.envelope.area / (5 * (smallest + pack.gap / 2) ** 2)
    pack.limit("min_radius", room, MOST_CIRCLES, "circles")
    sizes = np.full((1, 1), largest)
    if pack.picture:
        sizes = bead_sizes(pack.picture, smallest, largest).values
    elif np.ptp(zones):
        seams = (np.diff(zones, axis=0, prepend=zones[:1]) != 0) | (
            np.diff(zones, axis=1, prepend=zones[:, :1]) != 0
        )
        depth = ndimage.distance_transform_edt(~seams) * math.sqrt(area.envelope.area / zones.size)
        room = np.minimum(AT_SEAM * smallest + SWELLING * depth, largest)
        sizes = np.where(zones == BARE, 0, room)
    return pack_largest(area, smallest, sizes, pack.gap, pack.random("layout"), pack.count)


def _fractal(pack: PackTraits, area: Geometry, nib: float) -> Floats:
    """Each shape's share of the area includes half the gap, so that a gap causes no jam."""
    smallest, largest = pack.span("min_radius", "max_radius")
    smallest, rim = max(smallest, nib / 2), pack.gap / 2
    if not pack.offset:  # leave the first shapes room to spare
        largest = min(largest, FIRST_SHAPE * shapely.maximum_inscribed_circle(area).length)
    offset = pack.offset or 1.0
    offset = fractal.offset_for(area.area, pack.exponent, max(largest, smallest) + rim, offset)
    count = fractal.count_down_to(area.area, pack.exponent, offset, smallest + rim)
    if pack.count:
        pack.limit("count", min(count, pack.count), MOST_FRACTAL, "shapes", "lower")
        if count < pack.count:
            log.warning(f"pack stops at {int(count):,} shapes: the rest are under {smallest:g}mm")
        count = min(count, pack.count)
    pack.limit("min_radius", count, MOST_FRACTAL, "shapes")

    radii = fractal.fractal_radius(area.area, pack.exponent, offset, np.arange(int(count)))
    circles = fractal.pack_fractal(area, radii, pack.random("layout"))
    if len(circles) < len(radii):
        mend = "raise --offset (-N)" if pack.offset else "lower --max-radius"
        log.warning(
            f"pack jammed after {len(circles):,} of {len(radii):,} shapes, and keeps those; "
            f"lower --exponent (-c), which is {pack.exponent:g}, or {mend}"
        )
    circles[:, RADIUS] -= rim
    return circles
