"""Scenes: each gives a raster of darkness and one of zones.

Dots show form best where a crisp dark edge fades away to bare paper, so all are built of that.
Lengths are shares of the page's shorter side. The seed chooses from between a pair of numbers,
unless a comment says otherwise.
"""

import math

import numpy as np

from plotart.artworks.canvas import Canvas
from plotart.geometry.arrays import Floats

Scene = tuple[Floats, Floats]
FADING = 2.4  # a higher power leaves more paper bare


class Sun:
    CHANCE = 0.7
    HORIZON, HORIZON_WITHOUT = (-0.2, -0.02), -0.33  # in page heights, down from the middle
    RADIUS, STRAY = (0.12, 0.26), 0.55
    RISEN = 0.6  # radii from the horizon up to its centre
    DARKNESS, PALING = 0.55, 0.42  # at its centre, and less for each radius down


class Ridges:
    """Where two numbers are named, the first holds far off and the second is the change nearby."""

    COUNT, COUNT_POWER = (4, 7), 0.8  # for the height below the horizon
    FOREGROUND, PERSPECTIVE = 0.14, 1.15  # below the last; a power that crowds the far ones
    RISES = (4, 6.5)  # radians of their wave, in a length
    BUSY, CALMER = 1.3, 0.6  # times that
    HEIGHT, HIGHER = 0.04, 0.05
    MIST, DEEPER_MIST = 0.04, 0.035
    DARKNESS, DARKER = 0.65, 0.4
    STAGGER, STAGGER_SCATTER = 2.6, 0.4  # radians from one to the next
    LEAN, SWELL_SIZE = 0.45, 0.35  # from the wind; and the width of their unevenness


class Crags:
    CHANCE = 0.5
    HEIGHT, VALLEY = 2.6, 1.6  # in ridge heights
    SHOULDER_SIZE, ROCK, ROCK_SIZE = 0.2, 0.16, 0.06


def dunes(canvas: Canvas) -> Scene:
    """Ridge before ridge, each sinking into mist, often under a low sun."""
    rng, x, y = canvas.rng, canvas.x, canvas.y
    darkness, zones = canvas.full(0), canvas.full(1)
    sunny, craggy = rng.random(2) < (Sun.CHANCE, Crags.CHANCE)
    horizon = canvas.height * (rng.uniform(*Sun.HORIZON) if sunny else Sun.HORIZON_WITHOUT)
    radius = rng.uniform(*Sun.RADIUS)
    cx = canvas.spot(Sun.STRAY)[0]
    cy = max(horizon - radius * Sun.RISEN, radius - canvas.height / 2)
    sun = sunny & (np.hypot(x - cx, y - cy) < radius)
    darkness += sun * (Sun.DARKNESS - Sun.PALING * (y - cy) / radius)

    land = canvas.height / 2 - horizon
    count = 2 + int(rng.uniform(*Ridges.COUNT) * land**Ridges.COUNT_POWER)
    lean = Ridges.LEAN * rng.choice([-1, 1])
    for ridge, near in enumerate(np.linspace(0, 1, count)):
        level = horizon + (land - Ridges.FOREGROUND) * near**Ridges.PERSPECTIVE
        phase = x * rng.uniform(*Ridges.RISES) * (Ridges.BUSY - Ridges.CALMER * near)
        phase = phase + ridge * Ridges.STAGGER + rng.normal(0, Ridges.STAGGER_SCATTER)
        swell = np.sin(phase + lean * np.sin(phase)) + 0.5 * canvas.noise(x, 0, Ridges.SWELL_SIZE)
        if craggy:
            swell = _crags(canvas, phase)
        below = y - level - (Ridges.HEIGHT + Ridges.HIGHER * near) * swell
        # The lee side of each rise holds its shadow longer.
        fade = (Ridges.MIST + Ridges.DEEPER_MIST * near) * (1 + lean * np.cos(phase))
        crest, front = Ridges.DARKNESS + Ridges.DARKER * near, below > 0
        darkness[front] = (crest * np.exp(-np.abs(below) / fade))[front]
        zones[front] = (0, 2, 3)[(count - 1 - ridge) % 3]
    return darkness, zones


def _crags(canvas: Canvas, phase: Floats) -> Floats:
    peaks = Crags.HEIGHT * np.abs(np.sin(phase / 2 + math.pi / 4)) - Crags.VALLEY
    shoulders = 0.5 * canvas.noise(canvas.x, 0, Crags.SHOULDER_SIZE)
    return np.asarray(peaks + shoulders + Crags.ROCK * canvas.noise(canvas.x, 0, Crags.ROCK_SIZE))


class Globes:
    COUNT, LARGEST, DWINDLING = (6, 11), (0.34, 0.43), -0.8  # the last is a power of their rank
    TRIES = 40  # places for each
    TUCKED, APART = 0.6, 1.6  # radii from the nearest neighbour's edge, in turn
    HALO = 0.012  # of bare paper round each
    LIGHT, SIDE_LIGHT, FRONT_LIGHT = (-2.8, -0.35), 0.8, 0.6  # radians; and a way of length 1
    HIGHLIGHT, SHADE, SHADE_POWER, RIM = 0.03, 0.72, 1.5, 0.2


def spheres(canvas: Canvas) -> Scene:
    """Globes in one light, from a large one behind to small ones in front."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    light = rng.uniform(*Globes.LIGHT)
    placed = np.empty((0, 3))
    ranks = 1 + np.arange(rng.integers(*Globes.COUNT))
    radii = rng.uniform(*Globes.LARGEST) * ranks**Globes.DWINDLING
    for zone, radius in enumerate(radii * min(canvas.width, canvas.height)):
        room = [canvas.width / 2 - radius, canvas.height / 2 - radius]
        places = rng.uniform(-1, 1, (Globes.TRIES, 2)) * room
        gaps = np.linalg.norm(places[:, None] - placed[:, :2], axis=2) - placed[:, 2]
        wanted = radius * (Globes.TUCKED if zone % 2 else Globes.APART)
        cx, cy = places[np.abs(gaps.min(axis=1, initial=9) - wanted).argmin()]
        placed = np.vstack([placed, [cx, cy, radius]])
        u, v = (canvas.x - cx) / radius, (canvas.y - cy) / radius
        away = u * u + v * v
        darkness *= np.clip((np.sqrt(away) - 1) * radius / Globes.HALO, 0, 1)
        globe = away < 1
        lit = Globes.SIDE_LIGHT * canvas.along(u, v, light)[globe]
        lit += Globes.FRONT_LIGHT * np.sqrt(1 - away[globe])
        shade = Globes.HIGHLIGHT + Globes.SHADE * (1 - lit) ** Globes.SHADE_POWER
        darkness[globe], zones[globe] = np.clip(shade, Globes.RIM * away[globe] ** 6, 1), zone
    return darkness, zones


class Folds:
    WANDER, BENDS = (0.22, 0.3), (0.6, 0.8)
    SLANT = 0.6  # radians
    COUNT = (3.6, 5)  # in a length


def waves(canvas: Canvas) -> Scene:
    """Folds that flow across the page."""
    rng = canvas.rng
    x, y = canvas.warped(rng.uniform(*Folds.WANDER), rng.uniform(*Folds.BENDS))
    folds = canvas.along(x, y, rng.normal(math.pi / 2, Folds.SLANT)) * rng.uniform(*Folds.COUNT)
    return _fading(folds % 1), np.floor(folds - np.floor(folds.min()))


class EclipseRings:
    COUNT, STRAY = (4, 6), 0.06
    LARGEST, SHRINK = (0.62, 1.05), (0.3, 0.4)  # a radius, and the share that each ring loses
    # Each is off the centre of the last by these shares of what it loses, and turned by radians.
    FIRST_SHIFT, MORE_SHIFT, MOST_SHIFT, TURN = 0.1, 0.4, 0.65, (-0.9, 0.9)


def eclipse(canvas: Canvas) -> Scene:
    """Ring within ring, each glowing outward, round a bare disc."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    cx, cy = canvas.spot(EclipseRings.STRAY)
    angle, turn = rng.uniform(0, math.tau), rng.uniform(*EclipseRings.TURN)
    radius, shrink = rng.uniform(*EclipseRings.LARGEST), rng.uniform(*EclipseRings.SHRINK)
    outer = np.hypot(canvas.x - cx, canvas.y - cy) - radius
    for zone in range(rng.integers(*EclipseRings.COUNT)):
        step = radius * shrink
        shift = step * min(
            EclipseRings.FIRST_SHIFT + EclipseRings.MORE_SHIFT * zone, EclipseRings.MOST_SHIFT
        )
        cx, cy = cx + shift * math.cos(angle), cy + shift * math.sin(angle)
        radius, angle = radius - step, angle + turn
        inner = np.hypot(canvas.x - cx, canvas.y - cy) - radius
        ring = (inner > 0) & (outer <= 0)
        darkness[ring], zones[ring] = _fading(inner[ring] / (inner - outer)[ring]), zone
        outer = inner
    return darkness, zones


class BloomScene:
    STRAY, SWIRL = 0.3, (-0.7, 0.7)  # the second is radians in a length
    PETALS, POINTEDNESS = (5, 9), (0.7, 1.3)
    HEART, HEART_HALO, HEART_DARKNESS = (0.05, 0.07), 0.012, 0.9
    WHORLS, INNERMOST, OUTERMOST = (4, 6), 0.2, (0.75, 0.95)
    NOTCH, TIP = 0.66, 0.34  # shares of a whorl's reach: up to its notches, and on to its tips


def bloom(canvas: Canvas) -> Scene:
    """Whorls of petals, each shaded by the whorl above."""
    rng = canvas.rng
    darkness, zones = canvas.full(0), canvas.full(0)
    cx, cy = canvas.spot(BloomScene.STRAY)
    x, y = canvas.x - cx, canvas.y - cy
    away = np.hypot(x, y)
    around = np.arctan2(y, x) + rng.uniform(*BloomScene.SWIRL) * away + rng.uniform(0, math.tau)
    petals, point = rng.integers(*BloomScene.PETALS), rng.uniform(*BloomScene.POINTEDNESS)
    inner = canvas.full(rng.uniform(*BloomScene.HEART))
    darkness[away < inner - BloomScene.HEART_HALO] = BloomScene.HEART_DARKNESS
    outermost, whorls = rng.uniform(*BloomScene.OUTERMOST), rng.integers(*BloomScene.WHORLS)
    for whorl, reach in enumerate(np.geomspace(BloomScene.INNERMOST, outermost, whorls), 1):
        lobes = np.abs(np.sin((around * petals + whorl * math.pi) / 2)) ** point
        outer = np.maximum(reach * (BloomScene.NOTCH + BloomScene.TIP * lobes), inner)
        petal = (inner <= away) & (away < outer)
        darkness[petal] = _fading((away - inner)[petal] / (outer - inner)[petal])
        zones[petal], inner = whorl, outer
    return darkness, zones


def _fading(way: Floats) -> Floats:
    """From full at 0 to bare a little before 1."""
    return np.asarray((1 - way) ** FADING)


SCENES = {one.__name__: one for one in (dunes, spheres, waves, eclipse, bloom)}
