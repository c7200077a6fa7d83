"""Scenes: each gives a raster of darkness and one of zones.

Dots show form best where a crisp dark edge fades away to bare paper, so all are built of that.
"""

import math

import numpy as np

from plotart.artworks.canvas import Canvas
from plotart.geometry.arrays import Floats

Scene = tuple[Floats, Floats]


def dunes(canvas: Canvas) -> Scene:
    """Ridge before ridge, each sinking into mist, often under a low sun."""
    rng, x, y = canvas.rng, canvas.x, canvas.y
    darkness, zones = canvas.full(0), canvas.full(1)
    sunny, craggy = rng.random(2) < (0.7, 0.5)
    horizon = canvas.height * (rng.uniform(-0.2, -0.02) if sunny else -0.33)
    radius = rng.uniform(0.12, 0.26)
    cx, cy = canvas.spot(0.55)[0], max(horizon - radius * 0.6, radius - canvas.height / 2)
    sun = sunny & (np.hypot(x - cx, y - cy) < radius)
    darkness += sun * (0.55 - 0.42 * (y - cy) / radius)
    count = 2 + int(rng.uniform(4, 7) * (canvas.height / 2 - horizon) ** 0.8)
    lean = rng.choice([-1, 1])
    for ridge, near in enumerate(np.linspace(0, 1, count)):
        level = horizon + (canvas.height / 2 - horizon - 0.14) * near**1.15
        phase = x * rng.uniform(4, 6.5) * (1.3 - 0.6 * near) + ridge * 2.6 + rng.normal(0, 0.4)
        swell = np.sin(phase + 0.45 * lean * np.sin(phase)) + 0.5 * canvas.noise(x, 0, 0.35)
        if craggy:
            peaks = 2.6 * np.abs(np.sin(phase / 2 + math.pi / 4)) - 1.6
            swell = peaks + 0.5 * canvas.noise(x, 0, 0.2) + 0.16 * canvas.noise(x, 0, 0.06)
        below = y - level - (0.04 + 0.05 * near) * swell
        # The lee side of each rise holds its shadow longer.
        fade = (0.04 + 0.035 * near) * (1 + 0.45 * lean * np.cos(phase))
        front = below > 0
        darkness[front] = ((0.65 + 0.4 * near) * np.exp(-np.abs(below) / fade))[front]
        zones[front] = (0, 2, 3)[(count - 1 - ridge) % 3]
    return darkness, zones


def spheres(canvas: Canvas) -> Scene:
    """Globes in one light, from a large one behind to small ones in front."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    light = rng.uniform(-2.8, -0.35)
    placed = np.empty((0, 3))
    count = int(rng.integers(6, 11))
    radii = (
        rng.uniform(0.34, 0.43) * (1 + np.arange(count)) ** -0.8 * min(canvas.width, canvas.height)
    )
    for zone, radius in enumerate(radii):
        places = rng.uniform(-1, 1, (40, 2)) * [
            canvas.width / 2 - radius,
            canvas.height / 2 - radius,
        ]
        # The place where it just tucks over its nearest neighbour.
        gaps = np.linalg.norm(places[:, None] - placed[:, :2], axis=2) - placed[:, 2]
        wanted = radius * (0.6 if zone % 2 else 1.6)
        cx, cy = places[np.abs(gaps.min(axis=1, initial=9) - wanted).argmin()]
        placed = np.vstack([placed, [cx, cy, radius]])
        u, v = (canvas.x - cx) / radius, (canvas.y - cy) / radius
        away = u * u + v * v
        darkness *= np.clip((np.sqrt(away) - 1) * radius / 0.012, 0, 1)
        globe = away < 1
        lit = 0.8 * canvas.along(u, v, light)[globe] + 0.6 * np.sqrt(1 - away[globe])
        darkness[globe] = np.clip(0.03 + 0.72 * (1 - lit) ** 1.5, 0.2 * away[globe] ** 6, 1)
        zones[globe] = zone
    return darkness, zones


def waves(canvas: Canvas) -> Scene:
    """Folds that flow across the page."""
    rng = canvas.rng
    x, y = canvas.warped(rng.uniform(0.22, 0.3), rng.uniform(0.6, 0.8))
    folds = canvas.along(x, y, rng.normal(math.pi / 2, 0.6)) * rng.uniform(3.6, 5)
    return _fading(folds % 1), np.floor(folds - np.floor(folds.min()))


def eclipse(canvas: Canvas) -> Scene:
    """Ring within ring, each glowing outward, round a bare disc."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    cx, cy = canvas.spot(0.06)
    angle, turn = rng.uniform(0, math.tau), rng.uniform(-0.9, 0.9)
    radius, shrink = rng.uniform(0.62, 1.05), rng.uniform(0.3, 0.4)
    outer = np.hypot(canvas.x - cx, canvas.y - cy) - radius
    for zone in range(rng.integers(4, 6)):
        step = radius * shrink
        shift = step * min(0.1 + 0.4 * zone, 0.65)
        cx, cy = cx + shift * math.cos(angle), cy + shift * math.sin(angle)
        radius, angle = radius - step, angle + turn
        inner = np.hypot(canvas.x - cx, canvas.y - cy) - radius
        ring = (inner > 0) & (outer <= 0)
        darkness[ring], zones[ring] = _fading(inner[ring] / (inner - outer)[ring]), zone
        outer = inner
    return darkness, zones


def bloom(canvas: Canvas) -> Scene:
    """Whorls of petals, each shaded by the whorl above."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    cx, cy = canvas.spot(0.3)
    x, y = canvas.x - cx, canvas.y - cy
    away = np.hypot(x, y)
    around = np.arctan2(y, x) + rng.uniform(-0.7, 0.7) * away + rng.uniform(0, math.tau)
    petals, point = rng.integers(5, 9), rng.uniform(0.7, 1.3)
    inner = canvas.full(rng.uniform(0.05, 0.07))
    darkness[away < inner - 0.012] = 0.9
    for whorl, reach in enumerate(
        np.geomspace(0.2, rng.uniform(0.75, 0.95), rng.integers(4, 6)), 1
    ):
        lobes = np.abs(np.sin((around * petals + whorl * math.pi) / 2)) ** point
        outer = np.maximum(reach * (0.66 + 0.34 * lobes), inner)
        petal = (inner <= away) & (away < outer)
        darkness[petal] = _fading((away - inner)[petal] / (outer - inner)[petal])
        zones[petal], inner = whorl, outer
    return darkness, zones


def _fading(way: Floats) -> Floats:
    """From full at 0 to bare a little before 1."""
    return np.asarray((1 - way) ** 2.4)


SCENES = {one.__name__: one for one in (dunes, spheres, waves, eclipse, bloom)}
