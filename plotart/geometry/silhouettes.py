"""Plain shapes that fill a box: for a frame, or to draw inside."""

import math

import numpy as np
import shapely

from plotart.geometry.arrays import Bounds, Floats, Geometry, heading
from plotart.geometry.paths import CHORD_ERROR
from plotart.geometry.shapes import regular

CURVE_POINTS = 2000  # enough for A0; those that are not needed are dropped
CORNER = 0.09  # the radius of a rounded corner, as a share of the shorter side
STAR_WAIST = 0.52  # the inner radius; a pentagram's 0.38 leaves too little to draw in
HEART_LOBE = 0.54  # the radius of each lobe, in a heart that is 2 wide
HEART_SIDE = ((1, 0), (1, 0.55), (0.36, 0.88), (0, 1.3))  # a Bézier curve from a lobe to the tip

STRETCHED = ("rectangle", "rounded", "oval", "arch", "diamond")
IN_PROPORTION = ("circle", "hexagon", "star", "heart")
SHAPES = STRETCHED + IN_PROPORTION


def silhouette(shape: str, box: Bounds) -> Geometry:
    """A polygon in the middle of the box, as large as fits."""
    corner, size = np.array(box[:2]), np.subtract(box[2:], box[:2])
    points = _points(shape, *size)
    least, span = points.min(axis=0), np.ptp(points, axis=0)
    scale = size / span if shape in STRETCHED else min(size / span)
    placed = corner + (size - span * scale) / 2 + (points - least) * scale
    return shapely.Polygon(placed).simplify(CHORD_ERROR)


def _points(shape: str, width: float, height: float) -> Floats:
    """Round the shape, at any size and place."""
    match shape:
        case "rectangle":
            return np.array([[0.0, 0], [1, 0], [1, 1], [0, 1]])
        case "rounded":
            radius = CORNER * min(width, height)
            core = shapely.box(radius, radius, width - radius, height - radius)
            return np.array(core.buffer(radius, CURVE_POINTS // 4).exterior.coords)
        case "arch":
            rise = min(width / 2, height)
            vault = heading(np.linspace(math.pi, math.tau, CURVE_POINTS)) * (width / 2, rise)
            return np.vstack([vault, [width / 2, height - rise], [-width / 2, height - rise]])
        case "diamond":
            return regular(4)
        case "hexagon":
            return regular(6) if width > height else regular(6)[:, ::-1]
        case "star":
            radii = np.tile([1, STAR_WAIST], 5)[:, None]
            return radii * heading(np.arange(10) * math.tau / 10 - math.pi / 2)
        case "heart":
            return _heart()
    return regular(CURVE_POINTS)


def _heart() -> Floats:
    """Each half is an arc from the cleft, and then a curve down to the tip."""
    centre = 1 - HEART_LOBE
    cleft = -math.acos(-centre / HEART_LOBE)
    lobe = np.array([centre, 0]) + HEART_LOBE * heading(np.linspace(cleft, 0, CURVE_POINTS // 4))
    t = np.linspace(0, 1, CURVE_POINTS // 4)[1:, None]
    side = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3]) @ HEART_SIDE
    half = np.vstack([lobe, side])
    return np.vstack([half, half[-2:0:-1] * (-1, 1)])
