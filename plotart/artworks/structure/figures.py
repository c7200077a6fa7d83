"""Small things that give the scale: people, beasts, loads and stones."""

import numpy as np
import shapely

from plotart.artworks.structure.site import xy
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng
from plotart.geometry.shapes import regular


def person(sketch: Sketch, foot: Floats, depth: float, rng: Rng) -> None:
    size = np.array([rng.choice([-1, 1]), 1]) * rng.uniform(0.92, 1.08)
    stride, lean = rng.uniform(0.25, 0.65), rng.uniform(0, 0.25)
    legs = [(-stride, 0), (-0.1, -1.6), (0.1, -1.6), (stride, 0)]
    coat = [
        (0, -1.5),
        (-0.27, -1.4),
        (lean - 0.2, -2.8),
        (lean + 0.2, -2.8),
        (0.27, -1.4),
        (0, -1.5),
    ]
    arm = [(lean, -2.7), (0.7, -2.3), (1.1, rng.choice([-1.8, -2.3, -3.4]))]
    head = regular(6) * 0.22 + xy(1.3 * lean, -3.55)
    lines = [foot + np.array(line) * size for line in (legs, coat + arm, head)]
    sketch.draw(lines, depth)
    sketch.cover(shapely.box(foot[0] - 0.9, foot[1] - 4.2, foot[0] + 0.9, foot[1] - 0.2), depth)


def people(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    count = rng.integers(1, 4)
    for place in np.arange(count) - (count - 1) / 2:
        person(sketch, foot + xy(0.75 * height * place, rng.uniform(-0.6, 0.6)), depth, rng)


def pasture(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """Sheep, and a length of fence."""
    way = rng.choice([-1, 1])
    for place in range(3):
        _sheep(sketch, foot + xy(way * (2.5 + 4.6 * place), rng.uniform(-1, 1)), depth, rng)
    feet = foot + np.outer(np.arange(6), [-way * 0.8 * height, -0.25])
    tops = feet + rng.normal([0, -2.5], 0.15, feet.shape)
    rails = [feet + (tops - feet) * share for share in (0.35, 0.75)]
    sketch.draw([*np.stack([feet, tops], axis=1), *rails], depth)
    sketch.cover(shapely.polygons([*feet, *tops[::-1]]), depth)


def _sheep(sketch: Sketch, foot: Floats, depth: float, rng: Rng) -> None:
    size = xy(rng.choice([-1, 1]), 1)
    turn = np.linspace(0, 2 * np.pi, 22, endpoint=False)
    fleece = heading(turn) * (1 + 0.1 * np.cos(7 * turn))[:, None] * [1.35, 0.8] + xy(0, -1.65)
    sketch.solid(foot + fleece * size, depth)
    nose = (2, -0.7) if rng.random() < 0.6 else (2.1, -1.9)
    sketch.draw([foot + np.array([(1.35, -1.9), nose]) * size], depth + 0.01, 2.6)
    sketch.draw(foot + np.array([[(x, -0.9), (x, 0)] for x in (-0.7, 0.7)]), depth)


def stone(sketch: Sketch, foot: Floats, size: float, depth: float, rng: Rng) -> None:
    """A small boulder, with a lit face and a shaded one."""
    turn = np.pi * (1 + (np.arange(6) + np.pad(rng.uniform(-0.3, 0.3, 4), 1)) / 5)
    rim = foot + heading(turn) * rng.uniform(0.75, 1.1, (6, 1)) * [size, 0.95 * size]
    ridge = foot + size * np.array([[rng.uniform(0, 0.3), -0.5], [rng.uniform(-0.3, 0.2), 0]])
    sketch.solid(rim, depth, 1.6)
    sketch.draw([[rim[3], *ridge]], depth)
    sketch.shade(shapely.polygons([*rim[3:], *ridge[::-1]]), depth, rng.uniform(50, 80))


def load(sketch: Sketch, hook: Floats, depth: float, rng: Rng) -> None:
    """A stone on a slung pallet."""
    corners = hook + np.array([[-3.4, 7], [3.4, 7], [3.4, 7.9], [-3.4, 7.9]])
    stone(sketch, hook + xy(0, 7), 2.9, depth, rng)
    sketch.draw([[corners[0], hook, corners[1]]], depth + 0.01)
    sketch.solid(corners, depth, 1.5)


def bucket(sketch: Sketch, hook: Floats, depth: float) -> None:
    corners = hook + np.array([[-1.2, 1.5], [1.2, 1.5], [0.85, 3.6], [-0.85, 3.6]])
    sketch.draw([[corners[0], hook, corners[1]]], depth)
    sketch.shade(sketch.solid(corners, depth), depth, 90, 1.2)
