"""Ropes, slung between the scaffold and the rock or hanging from it."""

import numpy as np
import shapely

from plotart.artworks.structure import figures
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import NEAR, WORKS, xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles

DEPTH = WORKS + 2


def slung(high: Floats, low: Floats) -> Floats:
    """The parabola whose midpoint is as low as its lower end."""
    t = np.linspace(0, 1, 33)
    return high + (low - high) * np.c_[t, 3 * t - 2 * t**2]


def hang_ropes(sketch: Sketch, rock: Rock, hitches: Floats, count: int, rng: Rng) -> None:
    x = rock.across(np.linspace(0.01, 0.99, 40) + rng.uniform(-0.008, 0.008, 40))
    rings = np.c_[x, rock.underside(x) - 1.2]
    ends = np.vstack([rings, hitches[hitches[:, 1] < sketch.site.horizon - 8]])
    pairs = rng.integers(len(ends), size=(60 * count, 2))
    pairs = np.take_along_axis(pairs, np.argsort(ends[pairs, 1], axis=1), axis=1)
    across, drop = np.abs(ends[pairs[:, 1]] - ends[pairs[:, 0]]).T
    pairs = pairs[(across > 14) & (across < 70) & (drop > 0.25 * across) & (drop < 0.9 * across)]
    # A rope is best seen against open sky, so those that cross the least go up first.
    middles = np.c_[ends[pairs, 0].mean(axis=1), ends[pairs[:, 1], 1]]
    openness = norm(middles[:, None] - hitches).min(axis=1) * rng.uniform(0.3, 1, len(pairs))
    openness[shapely.contains_xy(rock.outline, *middles.T)] *= 0.1
    ropes: list[Floats] = []
    taken: list[Floats] = []
    for pair in np.argsort(-openness):
        if len(ropes) == count - min(count // 4, 6):
            break
        if not taken or norm(np.array(taken) - middles[pair]).min() > 90 / count:
            taken.append(middles[pair])
            ropes.append(slung(*ends[pairs[pair]]))
    if ropes and rng.random() < 0.6:
        _bunting(sketch, ropes[0])
    for ring in rings[[1, -2, 7, -8, 4, -5]][: count // 4]:
        end = ring + xy(
            rng.normal(0, 0.3), (sketch.site.horizon - ring[1]) * rng.uniform(0.2, 0.65)
        )
        ropes.append(np.array([ring, end]))
        figures.bucket(sketch, end, DEPTH)

    if not ropes:
        return
    lines = Paths.of(ropes)
    sketch.draw(lines, DEPTH, 1.35)
    sketch.cover(shapely.buffer(lines.linestrings(), 0.55, quad_segs=1), NEAR - 0.5)
    knots = np.vstack([lines.starts, lines.ends])
    sketch.draw(circles(knots, np.full(len(knots), 0.3)), DEPTH)


def _bunting(sketch: Sketch, rope: Floats) -> None:
    points = Paths.of([rope[4:-2]]).subdivided(0.2).points
    along = np.cumsum(np.append(0, norm(np.diff(points, axis=0))))
    for start in np.arange(0, along[-1] - 2, 3.3):
        a, b = points[np.searchsorted(along, [start, start + 1.7])]
        cloth = sketch.solid([a, b, (a + b) / 2 + xy(0.2, 2.3)], DEPTH, ink=Ink.ROOF)
        sketch.shade(cloth, DEPTH, 90, 0, Ink.ROOF)
