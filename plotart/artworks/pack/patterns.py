"""Patterns divide the page into numbered zones. Circles dwindle towards the seams between them.

Lengths are shares of the page's shorter side, and angles are radians. The seed chooses from between
a pair of numbers. A centre strays by up to a share of the way to the page's edge.
"""

import math

import numpy as np

from plotart.artworks.canvas import Canvas
from plotart.geometry.arrays import Floats

BARE = -1.0
BROAD_BAND, NARROW_BAND, BAND_SCATTER, MOST_BANDS = 0.22, 0.085, (0.7, 1.3), 80
STRATA_WANDER, STRATA_BENDS = (0.14, 0.26), (0.55, 0.85)
RING_WANDER, RING_STRAY = 0.08, 0.6
ARMS, SPIRAL_STRAY = (3, 7), 0.4
TWIST, LOOSENING = (4.2, 5.5), 0.55  # arms crossed in a length; and a power of the radius
PEBBLES, LARGEST_PEBBLE, SMALLEST_PEBBLE, PEBBLE_STRAY = (4, 7), 0.55, 0.17, 0.95
CRESCENT, CRESCENT_TURN = (0.24, 0.32), (1.2, 2.6)  # the share of the radius that each takes
CRESCENT_SHIFT = 0.85  # at 1, its horns would come to points
RIBBONS, RIBBON_WANDER, RIBBON_BENDS = (4, 6), (0.12, 0.2), (0.65, 0.9)
ALL_RIBBONS, PINCH, PINCH_STAGGER = 0.72, 0.8, 2.4  # their width; the share by which each swells


def even(canvas: Canvas) -> Floats:
    return canvas.full(0)


def strata(canvas: Canvas) -> Floats:
    x, y = canvas.warped(canvas.rng.uniform(*STRATA_WANDER), canvas.rng.uniform(*STRATA_BENDS))
    return _bands(canvas, canvas.along(x, y, canvas.rng.normal(math.pi / 2, 0.5)))


def rings(canvas: Canvas) -> Floats:
    x, y = canvas.warped(canvas.rng.choice([0, RING_WANDER]), 0.5)
    cx, cy = canvas.spot(RING_STRAY)
    return _bands(canvas, np.hypot(x - cx, y - cy))


def spiral(canvas: Canvas) -> Floats:
    cx, cy = canvas.spot(SPIRAL_STRAY)
    x, y = canvas.x - cx, canvas.y - cy
    arms = canvas.rng.integers(*ARMS)
    twist = canvas.rng.uniform(*TWIST) / arms * canvas.rng.choice([-1, 1])
    turns = np.arctan2(y, x) / math.tau + twist * np.hypot(x, y) ** LOOSENING
    turns += canvas.rng.random()
    return np.asarray(np.floor(turns % 1 * arms))


def cells(canvas: Canvas) -> Floats:
    """Large discs, each lying partly over the last, like pebbles."""
    zones = canvas.full(0)
    radii = np.geomspace(LARGEST_PEBBLE, SMALLEST_PEBBLE, canvas.rng.integers(*PEBBLES))
    for zone, radius in enumerate(radii, 1):
        cx, cy = canvas.spot(PEBBLE_STRAY)
        zones[(canvas.x - cx) ** 2 + (canvas.y - cy) ** 2 < radius**2] = zone
    return zones


def wreath(canvas: Canvas) -> Floats:
    """Crescents, one within another, round an open eye."""
    zones = canvas.full(BARE)
    angle, turn = canvas.rng.uniform(0, math.tau), canvas.rng.uniform(*CRESCENT_TURN)
    cx, cy, radius = 0.0, 0.0, min(canvas.width, canvas.height) / 2
    for zone in (0, 1, 2, BARE):
        zones[(canvas.x - cx) ** 2 + (canvas.y - cy) ** 2 < radius**2] = zone
        step = radius * canvas.rng.uniform(*CRESCENT)
        shift = CRESCENT_SHIFT * step
        cx, cy = cx + shift * math.cos(angle), cy + shift * math.sin(angle)
        radius, angle = radius - step, angle + turn
    return zones


def drift(canvas: Canvas) -> Floats:
    """Ribbons that swell and pinch as they cross the page."""
    x, y = canvas.warped(canvas.rng.uniform(*RIBBON_WANDER), canvas.rng.uniform(*RIBBON_BENDS))
    course = math.atan2(canvas.height, canvas.width) * canvas.rng.choice([-1, 1])
    along, across = canvas.along(x, y, course), canvas.along(x, y, course + math.pi / 2)
    count = canvas.rng.integers(*RIBBONS)
    phases = canvas.rng.uniform(0, math.tau) + PINCH_STAGGER * np.arange(count)
    widths = [ALL_RIBBONS / count * (1 + PINCH * np.sin(4 * along + phase)) for phase in phases]
    zones, edge = canvas.full(BARE), -sum(widths) / 2
    for zone, width in enumerate(widths):
        zones[(edge <= across) & (across < edge + width)] = zone
        edge = edge + width
    return zones


def _bands(canvas: Canvas, depth: Floats) -> Floats:
    """Broad and narrow bands in turn."""
    widths = np.resize([BROAD_BAND, NARROW_BAND], MOST_BANDS)
    widths *= canvas.rng.uniform(*BAND_SCATTER, MOST_BANDS)
    return np.asarray(np.searchsorted(np.cumsum(widths), depth - depth.min()), float)


PATTERNS = {one.__name__: one for one in (even, strata, rings, spiral, cells, wreath, drift)}
