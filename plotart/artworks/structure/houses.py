"""Houses, a church and a mill. Each stands on its foot and is about `height` tall."""

import numpy as np
import shapely

from plotart.artworks.structure.site import xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats, heading
from plotart.geometry.chance import Rng


def house(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    """A gable, and a long wall to one side of it. The one on the right is in shade."""
    way = rng.choice([-1, 1])
    half, length = height * rng.uniform(0.32, 0.42), height * rng.uniform(0.7, 1.15)
    eaves = -height * rng.uniform(0.5, 0.62)

    def at(*points: tuple[float, float]) -> Floats:
        return np.asarray(foot + (np.array(points) - [length / 2, 0]) * [way, 1])

    end = half + length
    gable = sketch.solid(
        at((-half, 0), (-half, eaves), (0, -height), (half, eaves), (half, 0)), depth
    )
    wall = sketch.solid(at((half, 0), (half, eaves), (end, eaves), (end, 0)), depth)
    sketch.shade(wall if way > 0 else gable, depth, 90, 1.3)
    low = eaves + 0.3
    roof = at((0, -height), (length, 0.15 - height), (end + 0.5, low), (half + 0.2, low))
    tiles = sketch.solid(roof, depth + 2e-3, 1.5)
    slope = np.degrees(np.arctan2(height + eaves, way * half))
    sketch.shade(
        tiles, depth + 2e-3, slope if rng.random() < 0.6 else 0, 1 if way < 0 else 1.3, Ink.ROOF
    )
    sketch.draw([at((0, -height), (-half - 0.5, low + 0.2))], depth + 2e-3, 2)

    openings = [((0, 0), (0, 0.62 * eaves)), ((0, eaves - 0.1), (0, eaves - 0.7))]
    for x in np.linspace(half, end, int(length / 2.2) + 2)[1:-1]:
        openings.append(((x, 0.42 * eaves), (x, 0.66 * eaves)))
    sketch.draw([at(*opening) for opening in openings], depth + 1e-3, 3.2)

    x, top = length * rng.uniform(0.3, 0.8), -height - 1.3
    sketch.solid(
        at((x, 0.4 - height), (x, top), (x + 0.8, top), (x + 0.8, 0.4 - height)), depth + 3e-3
    )
    if rng.random() < 0.35:
        rise = np.linspace(0.05, 1, 16)
        curl = np.c_[4 * rise**2 + 0.8 * rise * np.sin(11 * rise), -7 * rise]
        sketch.draw([at((x + 0.4, top)) + curl], depth, ink=Ink.DISTANCE)


def church(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    house(sketch, foot + xy(0.16 * height, 0), 0.38 * height, depth, rng)
    depth += 0.01

    def at(*points: tuple[float, float]) -> Floats:
        return np.asarray(foot + (np.array(points) - [0.14, 0]) * height)

    sketch.solid(at((-0.1, 0), (-0.1, -0.56), (0.06, -0.56), (0.06, 0)), depth)
    side = sketch.solid(at((0.06, 0), (0.06, -0.56), (0.13, -0.56), (0.13, 0)), depth)
    sketch.shade(side, depth, -40)
    sketch.solid(at((-0.125, -0.55), (0.015, -0.94), (0.155, -0.55)), depth + 1e-3, 1.4)
    shade = shapely.polygons(at((0.02, -0.55), (0.015, -0.94), (0.155, -0.55)))
    sketch.shade(shade, depth + 1e-3, 80, 0, Ink.ROOF)
    sketch.draw([at((0.015, -0.94), (0.015, -1.05)), at((-0.02, -1.01), (0.05, -1.01))], depth)
    openings = [at((-0.02, -y), (-0.02, -y - tall)) for y, tall in ((0, 0.11), (0.41, 0.07))]
    sketch.draw(openings, depth, 3.2)


def mill(sketch: Sketch, foot: Floats, height: float, depth: float, rng: Rng) -> None:
    def at(*points: tuple[float, float]) -> Floats:
        return np.asarray(foot + np.array(points) * height)

    sketch.solid(at((-0.17, 0), (-0.1, -0.55), (0.1, -0.55), (0.17, 0)), depth, 1.4)
    sketch.shade(
        shapely.polygons(at((0.05, 0), (0.02, -0.55), (0.1, -0.55), (0.17, 0))), depth, -30
    )
    cap = sketch.solid(
        at((-0.12, -0.55), (-0.08, -0.65), (0, -0.69), (0.08, -0.65), (0.12, -0.55)), depth
    )
    sketch.shade(cap, depth, 0, 0, Ink.ROOF)
    sketch.draw([at((-0.04, 0), (-0.04, -0.12))], depth, 3.2)
    hub = at((-0.02, -0.6))
    for turn in rng.uniform(0.5, 1.1) + np.arange(4) * np.pi / 2:
        axes = heading(np.array([turn, turn + np.pi / 2])) * height
        sail = hub + np.array([(0.11, 0), (0.45, 0), (0.45, 0.1), (0.11, 0.08)]) @ axes
        sketch.shade(sketch.solid(sail, depth + 0.01), depth + 0.01, np.degrees(turn) + 90, 2)
        sketch.draw([[hub[0], sail[1]]], depth + 0.02, 1.6)
