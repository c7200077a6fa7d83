"""Trees. Each stands on its foot and is about `height` tall."""

import numpy as np
import shapely

from plotart.artworks.structure.site import xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng


def oak(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    fork = foot + height * np.array([rng.normal(0, 0.03), -0.24])
    sketch.draw([[foot, fork, fork + height * np.array([-0.12, -0.2])]], depth, 1.6 + height / 9)
    sketch.draw([[fork, fork + height * np.array([0.14, -0.2])]], depth, 1.8)
    boughs = np.array(
        [(0, -0.77), (0.2, -0.62), (-0.2, -0.62), (0.25, -0.44), (-0.24, -0.45), (0, -0.54)]
    )
    for order, bough in enumerate(boughs + rng.normal(0, 0.03, boughs.shape), 1):
        radii = height * rng.uniform(0.17, 0.23) * np.array([1.12, 0.88])
        _foliage(sketch, foot + height * bough, radii, depth + order * 1e-3, rng)


def poplar(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    sketch.draw([[foot, foot - [0, 0.2 * height]]], depth, 2.2)
    radii = height * np.array([rng.uniform(0.1, 0.13), 0.45])
    _foliage(sketch, foot - [0, 0.56 * height], radii, depth + 1e-3, rng)


def bush(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    for order, (x, size) in enumerate(((0, 0.52), (rng.choice([-0.6, 0.6]), 0.36))):
        radii = height * size * np.array([1.25, 1])
        _foliage(sketch, foot + xy(x * height, -0.8 * radii[1]), radii, depth + order * 1e-3, rng)


def pine(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """One scribble from the tip down, swinging out along each drooping bough."""
    boughs = 2 * max(int(height / (1.45 * sketch.site.pitch)), 3)
    down = np.linspace(0.06, 0.84, boughs)
    reach = 0.27 * down * rng.uniform(0.6, 1.15, boughs) * np.resize([1, -1], boughs)
    tips = np.c_[reach, down + 0.3 * np.abs(reach) - 1]
    stem = np.c_[0 * down, down - 1.02]
    lean = np.array([[1, 0], [rng.normal(0, 0.04), 1]]) * height
    scribble = np.vstack([[0, -1], np.stack([stem, tips], axis=1).reshape(-1, 2)])
    sketch.draw([foot + scribble @ lean], depth, ink=Ink.LEAF)
    sketch.draw([foot + np.array([[0, -0.22], [0, 0]]) @ lean], depth, 2)
    rim = np.vstack([[0, -1], tips[::2], tips[::-2]])
    sketch.cover(shapely.polygons(foot + rim @ lean), depth)


def _foliage(sketch: Sketch, centre: Floats, radii: Floats, depth: float, rng: Rng) -> None:
    """A scalloped mass of leaves, with a crescent of shade."""
    scallops = int(radii.sum() * 1.7) + 3
    turn = np.linspace(0, 2 * np.pi, 4 * scallops, endpoint=False)
    bumps = np.resize([-0.22, 0.12, 0.24, 0.12], len(turn)) + rng.normal(0, 0.13, scallops).repeat(
        4
    )
    way = heading(turn - 1.2)
    rim = way * (radii + bumps[:, None] * min(radii.min() / 1.5, 1))
    rim[:, 0] *= 1 + 0.3 * rim[:, 1] / radii[1]
    sketch.solid(centre + rim, depth, ink=Ink.LEAF)
    shaded = rim[: int(0.62 * len(rim))]
    swell = np.sin(np.linspace(0, np.pi, len(shaded)))[1:-1, None]
    inner = shaded[1:-1] * (1 - 0.95 * swell)
    sketch.shade(
        shapely.polygons(centre + np.vstack([shaded, inner[::-1]])), depth, -55, ink=Ink.LEAF
    )
