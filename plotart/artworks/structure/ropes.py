"""Ropes, slung between the scaffold and the rock or hanging from it."""

import numpy as np
import shapely
from scipy.spatial import KDTree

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
    return high + (low - high) * np.column_stack([t, 3 * t - 2 * t**2])


def hang_ropes(
    sketch: Sketch, rock: Rock, hitches: Floats, beams: Floats, count: int, rng: Rng
) -> None:
    """A rope is best seen against open sky, so those that are clear of `beams` go up first."""
    x = rock.across(np.linspace(0.01, 0.99, 40) + rng.uniform(-0.008, 0.008, 40))
    rings = np.c_[x, rock.underside(x) - 1.2]
    clutter = KDTree(Paths.even(beams[:, :4].reshape(-1, 2, 2)).subdivided(2).points)
    hitches = np.vstack([rings, hitches[hitches[:, 1] < sketch.site.horizon - 8]])
    plumbs = _plumb_lines(sketch, rings, clutter, count // 4, rng)
    ropes = _slings(rock, hitches, clutter, count - len(plumbs), rng)
    if ropes and rng.random() < 0.6:
        _bunting(sketch, ropes[0])
    ropes += plumbs
    if not ropes:
        return
    lines = Paths.of(ropes)
    sketch.draw(lines, DEPTH, 1.35)
    sketch.cover(shapely.buffer(lines.linestrings(), 0.55, quad_segs=1), NEAR - 0.5)
    knots = np.vstack([lines.starts, lines.ends])
    sketch.draw(circles(knots, np.full(len(knots), 0.3)), DEPTH)


def _slings(rock: Rock, hitches: Floats, clutter: KDTree, count: int, rng: Rng) -> list[Floats]:
    pairs = rng.integers(len(hitches), size=(80 * count, 2))
    pairs = np.take_along_axis(pairs, np.argsort(hitches[pairs, 1], axis=1), axis=1)
    across, drop = np.abs(hitches[pairs[:, 1]] - hitches[pairs[:, 0]]).T
    ends = hitches[
        pairs[(across > 14) & (across < 70) & (drop > 0.25 * across) & (drop < 0.9 * across)]
    ]
    middles = np.c_[ends[..., 0].mean(axis=1), ends[:, 1, 1]]
    merit = np.minimum(clutter.query(middles)[0], 9) * rng.uniform(0.5, 1, len(ends)) + 1
    merit[shapely.contains_xy(rock.outline, *middles.T)] = 0.01
    ropes = []
    for _ in range(min(count, len(ends))):
        best = merit.argmax()
        ropes.append(slung(*ends[best]))
        merit *= np.minimum(norm(middles - middles[best]) / 22, 1) ** 2  # nor all in one place
    return ropes


def _plumb_lines(
    sketch: Sketch, rings: Floats, clutter: KDTree, most: int, rng: Rng
) -> list[Floats]:
    """Buckets, let down wherever there is a clear drop."""
    drops = (sketch.site.horizon - rings[:, 1]) * rng.uniform(0.2, 0.6, len(rings))
    hooks = rings + np.outer(drops, [0, 1])
    clear = clutter.query(np.linspace(rings, hooks + xy(0, 4), 6)[1:])[0].min(axis=0) > 4
    lines: list[Floats] = []
    for ring in rng.permutation(np.flatnonzero(clear)):
        if len(lines) < most and all(abs(line[0, 0] - rings[ring, 0]) > 9 for line in lines):
            lines.append(np.array([rings[ring], hooks[ring]]))
            figures.bucket(sketch, hooks[ring], DEPTH)
    return lines


def _bunting(sketch: Sketch, rope: Floats) -> None:
    points = Paths.of([rope[4:-2]]).subdivided(0.2).points
    along = np.cumsum(np.append(0, norm(np.diff(points, axis=0))))
    for start in np.arange(0, along[-1] - 2, 3.3):
        a, b = points[np.searchsorted(along, [start, start + 1.7])]
        cloth = sketch.solid([a, b, (a + b) / 2 + xy(0.2, 2.3)], DEPTH, ink=Ink.ROOF)
        sketch.shade(cloth, DEPTH, 90, 0, Ink.ROOF)
