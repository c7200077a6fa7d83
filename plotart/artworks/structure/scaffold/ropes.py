"""Ropes, slung between the scaffold and the rock or hanging from it."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import NEAR, ON_DECK
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import FILLED, Ink, Shade, Sketch
from plotart.artworks.structure.timber import Beams
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles

DEPTH = ON_DECK + 1


class Rope:
    WEIGHT = 1.35
    HALO, HALO_DEPTH = 0.55, NEAR - 0.5  # bare paper on each side, where it crosses the rock
    KNOT = 0.3  # the radius
    LOWEST_HITCH = 8  # above the horizon
    TIMBER_STEP = 2  # between the points of timber that ropes keep clear of


class Ring:
    """Set in the rock's underside, to tie a rope to."""

    COUNT = 40
    ACROSS, STRAY = (0.01, 0.99), Between(-0.008, 0.008)  # shares of the rock's width
    INSET = 1.2


class Sling:
    POINTS = 33
    TRIES = 80  # pairs of hitches for each rope
    NARROWEST, WIDEST = 14, 70
    FLATTEST, STEEPEST = 0.25, 0.9  # its drop against its width
    CLEAR = 9  # from its middle to any timber, for full merit
    LUCK = Between(0.5, 1)  # multiplies that merit
    MERIT_OVER_ROCK = 0.01  # any other has at least 1
    APART = 22  # nearer to another than this, it loses merit


class PlumbLine:
    ONE_IN = 4  # ropes, at most
    DROP = Between(0.2, 0.6)  # as a share of the way to the horizon
    CLEAR = 4  # of any timber,
    CHECKS, CHECKED_BELOW = 5, 4  # at this many points, down to this far below its hook
    APART = 9
    BUCKET = np.array([(-1.2, 1.5), (1.2, 1.5), (0.85, 3.6), (-0.85, 3.6)])  # from the hook
    BUCKET_SHADE = Shade(90, 1.2)


class Bunting:
    CHANCE = 0.6
    ALONG = slice(4, -2)  # the points of the rope that carry it
    STEP = 0.2  # to which flags are placed
    APART, WIDTH, LAST = 3.3, 1.7, 2  # the last starts at least this far from the end
    TIP = (0.2, 2.3)  # from the middle of a flag's top
    CLOTH = Shade(90, FILLED, Ink.ROOF)


def slung(high: Floats, low: Floats) -> Floats:
    """The parabola between two points whose midpoint is as low as its lower end."""
    t = np.linspace(0, 1, Sling.POINTS)
    return high + (low - high) * np.column_stack([t, 3 * t - 2 * t**2])


def hang_ropes(
    sketch: Sketch, rock: Rock, hitches: Floats, beams: Beams, count: int, rng: Rng
) -> None:
    """Up to `count` ropes, tied to the rock and to the points `hitches`.

    A rope is best seen against open sky, so those that are clear of `beams` go up first.
    """
    x = rock.across(np.linspace(*Ring.ACROSS, Ring.COUNT) + Ring.STRAY.picks(rng, Ring.COUNT))
    rings = np.c_[x, rock.underside(x) - Ring.INSET]
    timber = KDTree(Paths.even(beams.ends).subdivided(Rope.TIMBER_STEP).points)
    hitches = np.vstack([rings, hitches[hitches[:, 1] < sketch.site.horizon - Rope.LOWEST_HITCH]])
    plumbs = _plumb_lines(sketch, rings, timber, count // PlumbLine.ONE_IN, rng)
    slings = _slings(rock, hitches, timber, count - len(plumbs), rng)
    if slings and rng.random() < Bunting.CHANCE:
        _bunting(sketch, slings[0])
    if not slings and not plumbs:
        return
    ropes = Paths.of(slings + plumbs)
    sketch.draw(ropes, DEPTH, Rope.WEIGHT)
    sketch.cover(shapely.buffer(ropes.linestrings(), Rope.HALO, quad_segs=1), Rope.HALO_DEPTH)
    knots = np.vstack([ropes.starts, ropes.ends])
    sketch.draw(circles(knots, np.full(len(knots), Rope.KNOT)), DEPTH)


def _slings(rock: Rock, hitches: Floats, timber: KDTree, count: int, rng: Rng) -> list[Floats]:
    pairs = rng.integers(len(hitches), size=(Sling.TRIES * count, 2))
    pairs = np.take_along_axis(pairs, np.argsort(hitches[pairs, 1], axis=1), axis=1)  # high, low
    width, drop = np.abs(hitches[pairs[:, 1]] - hitches[pairs[:, 0]]).T
    fits = (width > Sling.NARROWEST) & (width < Sling.WIDEST)
    fits &= (drop > Sling.FLATTEST * width) & (drop < Sling.STEEPEST * width)
    ends = hitches[pairs[fits]]

    middles = np.c_[ends[..., 0].mean(axis=1), ends[:, 1, 1]]
    clear = np.minimum(timber.query(middles)[0], Sling.CLEAR)
    merit = clear * Sling.LUCK.picks(rng, len(ends)) + 1
    merit[shapely.contains_xy(rock.outline, *middles.T)] = Sling.MERIT_OVER_ROCK
    ropes = []
    for _ in range(min(count, len(ends))):
        best = merit.argmax()
        ropes.append(slung(*ends[best]))
        merit *= np.minimum(norm(middles - middles[best]) / Sling.APART, 1) ** 2
    return ropes


def _plumb_lines(
    sketch: Sketch, rings: Floats, timber: KDTree, most: int, rng: Rng
) -> list[Floats]:
    """Buckets, let down wherever there is a clear drop."""
    drops = (sketch.site.horizon - rings[:, 1]) * PlumbLine.DROP.picks(rng, len(rings))
    hooks = rings + np.outer(drops, [0, 1])
    below = hooks + point(0, PlumbLine.CHECKED_BELOW)
    checks = np.linspace(rings, below, PlumbLine.CHECKS + 1)[1:]
    clear = timber.query(checks)[0].min(axis=0) > PlumbLine.CLEAR
    lines: list[Floats] = []
    for ring in rng.permutation(np.flatnonzero(clear)):
        alone = all(abs(line[0, 0] - rings[ring, 0]) > PlumbLine.APART for line in lines)
        if alone and len(lines) < most:
            lines.append(np.array([rings[ring], hooks[ring]]))
            _bucket(sketch, hooks[ring])
    return lines


def _bucket(sketch: Sketch, hook: Floats) -> None:
    corners = hook + PlumbLine.BUCKET
    sketch.draw([[corners[0], hook, corners[1]]], DEPTH)
    sketch.shade(sketch.solid(corners, DEPTH), DEPTH, PlumbLine.BUCKET_SHADE)


def _bunting(sketch: Sketch, rope: Floats) -> None:
    points = Paths.of([rope[Bunting.ALONG]]).subdivided(Bunting.STEP).points
    along = np.cumsum(np.append(0, norm(np.diff(points, axis=0))))
    for start in np.arange(0, along[-1] - Bunting.LAST, Bunting.APART):
        a, b = points[np.searchsorted(along, [start, start + Bunting.WIDTH])]
        cloth = sketch.solid([a, b, (a + b) / 2 + Bunting.TIP], DEPTH, ink=Ink.ROOF)
        sketch.shade(cloth, DEPTH, Bunting.CLOTH)
