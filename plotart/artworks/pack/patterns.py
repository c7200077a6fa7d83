"""Patterns divide the page into numbered zones. Circles dwindle towards the seams between them."""

import math

import numpy as np

from plotart.artworks.canvas import Canvas
from plotart.geometry.arrays import Floats

BARE = -1.0


def even(canvas: Canvas) -> Floats:
    return canvas.full(0)


def strata(canvas: Canvas) -> Floats:
    x, y = canvas.warped(canvas.rng.uniform(0.14, 0.26), canvas.rng.uniform(0.55, 0.85))
    return _bands(canvas, canvas.along(x, y, canvas.rng.normal(math.pi / 2, 0.5)))


def rings(canvas: Canvas) -> Floats:
    x, y = canvas.warped(canvas.rng.choice([0, 0.08]), 0.5)
    cx, cy = canvas.spot(0.6)
    return _bands(canvas, np.hypot(x - cx, y - cy))


def spiral(canvas: Canvas) -> Floats:
    cx, cy = canvas.spot(0.4)
    x, y = canvas.x - cx, canvas.y - cy
    arms = canvas.rng.integers(3, 7)
    twist = canvas.rng.uniform(4.2, 5.5) / arms * canvas.rng.choice([-1, 1])
    turns = np.arctan2(y, x) / math.tau + twist * np.hypot(x, y) ** 0.55 + canvas.rng.random()
    return np.asarray(np.floor(turns % 1 * arms))


def cells(canvas: Canvas) -> Floats:
    """Large discs, each lying partly over the last, like pebbles."""
    zones = canvas.full(0)
    for zone, radius in enumerate(np.geomspace(0.55, 0.17, canvas.rng.integers(4, 7)), 1):
        cx, cy = canvas.spot(0.95)
        zones[(canvas.x - cx) ** 2 + (canvas.y - cy) ** 2 < radius**2] = zone
    return zones


def wreath(canvas: Canvas) -> Floats:
    """Crescents, one within another, round an open eye."""
    zones = canvas.full(BARE)
    angle, turn = canvas.rng.uniform(0, math.tau), canvas.rng.uniform(1.2, 2.6)
    cx, cy, radius = 0.0, 0.0, min(canvas.width, canvas.height) / 2
    for zone in (0, 1, 2, BARE):
        zones[(canvas.x - cx) ** 2 + (canvas.y - cy) ** 2 < radius**2] = zone
        step = radius * canvas.rng.uniform(0.24, 0.32)
        cx, cy = cx + 0.85 * step * math.cos(angle), cy + 0.85 * step * math.sin(angle)
        radius, angle = radius - step, angle + turn
    return zones


def drift(canvas: Canvas) -> Floats:
    """Ribbons that swell and pinch as they cross the page."""
    x, y = canvas.warped(canvas.rng.uniform(0.12, 0.2), canvas.rng.uniform(0.65, 0.9))
    course = math.atan2(canvas.height, canvas.width) * canvas.rng.choice([-1, 1])
    along, across = canvas.along(x, y, course), canvas.along(x, y, course + math.pi / 2)
    count = canvas.rng.integers(4, 6)
    phases = canvas.rng.uniform(0, math.tau) + 2.4 * np.arange(count)
    widths = [0.72 / count * (1 + 0.8 * np.sin(4 * along + phase)) for phase in phases]
    zones, edge = canvas.full(BARE), -sum(widths) / 2
    for zone, width in enumerate(widths):
        zones[(edge <= across) & (across < edge + width)] = zone
        edge = edge + width
    return zones


def _bands(canvas: Canvas, depth: Floats) -> Floats:
    """Broad and narrow bands in turn."""
    widths = np.resize([0.22, 0.085], 80) * canvas.rng.uniform(0.7, 1.3, 80)
    return np.asarray(np.searchsorted(np.cumsum(widths), depth - depth.min()), float)


PATTERNS = {one.__name__: one for one in (even, strata, rings, spiral, cells, wreath, drift)}
