"""The land and the sky: hills, the ground line, the rock's shadow, grass and clouds."""

import numpy as np
import shapely

from plotart.artworks.structure import figures
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import GROUND, HILLS, SKY
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


def _ruling(left: float, right: float, levels: Floats) -> Paths:
    """Level lines, with points close enough to be broken anywhere."""
    x = np.arange(left, right, 0.8)
    return Paths.even(np.stack(np.broadcast_arrays(x, levels[:, None]), axis=-1))


def _dashes(lines: Paths, kept: Floats) -> Paths:
    dashes = lines.runs(kept > 0)
    dashes = dashes.take(dashes.lengths > 1.5)
    return Paths.even(np.stack([dashes.starts, dashes.ends], axis=1))


def ground(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """The ground line, and level strokes that gather into the shadow under the rock."""
    site, seed = sketch.site, int(rng.integers(SEEDS))
    x = np.arange(1, site.width - 1, 1.0)
    line = Paths.of([np.c_[x, site.horizon + 1.2 * noise(x, 0.0, seed, 1 / 25) - 1.2]])
    fading = np.minimum(x, site.width - x) / 14
    sketch.draw(line.runs(noise(x, 9.0, seed, 1 / 2) < fading), GROUND, 1.5)

    rows = _ruling(
        1, site.width - 1, np.arange(site.ground(0.04), site.height - 1, 1.15 * site.pitch)
    )
    x, y = rows.points.T
    nearness = (y - site.horizon) / (site.height - site.horizon)
    across = (x - rock.across(0.58)) / (0.6 * (rock.bounds[2] - rock.bounds[0]))
    shade = np.clip(1.5 * (1.15 - across**2 - ((nearness - 0.38) / 0.34) ** 2), 0, 0.9)
    turf = 0.2 * np.clip(np.minimum(x, site.width - x) / 25, 0, 1) * np.minimum(4 - 4 * nearness, 1)
    grain = noise(x / 6, y * 2, seed + 1)
    sketch.draw(_dashes(rows, np.maximum(shade, turf) - grain), GROUND)

    count = int(site.width / 5)
    roots = np.c_[
        rng.uniform(6, site.width - 6, count),
        site.horizon + (site.height - site.horizon) * rng.uniform(0.5, 0.97, count),
    ]
    blades = np.array(
        [(-1.1, -0.8), (-0.4, 0), (-0.35, -1.4), (0.1, 0), (0.6, -1.2), (0.6, 0), (1.3, -0.6)]
    )
    tufts = blades * rng.uniform(0.5, 1.1, (count, 7, 1)) + roots[:, None]
    sketch.draw(Paths.even(tufts), GROUND, ink=Ink.LEAF)


def ground_shadow(sketch: Sketch, x: float, y: float, half: float, rng: Rng) -> None:
    """A few strokes at the foot of a thing, so that it stands on the ground."""
    reach = (np.array([[-1.1, 1.5], [-0.3, 1.9], [0.4, 1.3]]) + rng.normal(0, 0.15, (3, 2))) * half
    levels = y + sketch.site.pitch * np.array([[0.1], [1.1], [2.1]]) + 0 * reach
    sketch.draw(Paths.even(np.stack([x + reach, levels], axis=-1)), GROUND)


def hills(sketch: Sketch, rng: Rng) -> None:
    """Two ranges, hatched on the slopes that face away from the sun."""
    site, seed = sketch.site, int(rng.integers(SEEDS))
    x = np.arange(1, site.width - 1, 0.7)
    taper = np.clip(np.minimum(x, site.width - x) / 35, 0, 1) ** 0.8
    tallest = site.height * rng.uniform(0.1, 0.2)
    for order, (height, span) in enumerate(((tallest, 55), (0.4 * tallest, 45))):
        ridges = sum(
            (1 - np.abs(2 * noise(x * 2.3**octave, 7.0 * order, seed + octave, 1 / span) - 1))
            / 2.6**octave
            for octave in range(3 - order)
        )
        y = site.horizon - 1 - height * taper * (ridges / 1.5) ** 1.6
        crest, depth = np.c_[x, y], HILLS + order
        sketch.draw([crest], depth, ink=Ink.DISTANCE)
        sketch.cover(shapely.polygons([*crest, (x[-1], site.height), (x[0], site.height)]), depth)
        slope = np.convolve(np.gradient(y, x), np.ones(5) / 5, "same")
        reach = np.minimum(22 * slope * rng.uniform(0.5, 1.1, len(x)), 0.8 * (site.horizon - y))
        drawn = (reach > 1) & (np.arange(len(x)) % max(round(site.pitch / 0.45), 1) == 0)
        strokes = np.stack([crest, crest + np.outer(reach, [-0.55, 0.85])], axis=1)
        sketch.draw(Paths.even(strokes[drawn]), depth, ink=Ink.DISTANCE)


def sky(sketch: Sketch, rock: Rock, clouds: bool, rng: Rng) -> None:
    site = sketch.site
    left, right = rock.bounds[0], site.width - rock.bounds[2]
    open_x = left / 2 if left > right else site.width - right / 2
    figures.birds(
        sketch, np.array([np.clip(open_x, 22, site.width - 22), rng.uniform(16, 30)]), HILLS, rng
    )
    if not clouds:
        return
    for order, level in enumerate(rng.permutation([0.24, 0.4, 0.54])):
        half = min(rng.uniform(26, 48), site.width / 4)
        x = (left - 0.3 * half, site.width - right + 0.3 * half, open_x)[order]
        x = np.clip(x + rng.normal(0, 8), 1.3 * half + 2, site.width - 1.3 * half - 2)
        _cloud(sketch, np.array([x, level * site.height]), half, SKY + level, rng)


def _cloud(sketch: Sketch, base: Floats, half: float, depth: float, rng: Rng) -> None:
    """Billows above, drawn as a broken line; level strokes for its shaded base."""
    seed, along = int(rng.integers(SEEDS)), np.linspace(-1, 1, int(5 * half))
    centres = rng.uniform(-0.85, 0.85, (26, 1))
    radii = rng.uniform(0.07, 0.2, (26, 1)) * (1.2 - 0.6 * np.abs(centres))
    lifts = 0.36 * (1 - np.abs(centres) / 0.85) ** 1.2 * rng.uniform(0.3, 1, (26, 1))
    arcs = radii**2 - (along - centres) ** 2
    tops = np.where(arcs > 0, lifts + np.sqrt(np.abs(arcs)), 0).max(axis=0) * 0.85
    crest = Paths.of([base + half * np.c_[along, -tops]])
    sketch.draw(
        crest.runs((tops > 0) & (noise(along, 0.0, seed, 9) < 0.82)), depth, ink=Ink.DISTANCE
    )
    sketch.cover(shapely.polygons([*crest.points, base + [half, 1], base + [-half, 1]]), depth)

    levels = base[1] + np.arange(-0.2 * half, 0.1 * half, 1.5 * sketch.site.pitch)
    rows = _ruling(base[0] - 1.3 * half, base[0] + 1.3 * half, levels)
    u, v = ((rows.points - base) / half).T
    shade = 1 - (u / 1.3) ** 2 - np.abs(v) / np.where(v < 0, 0.17 + 0.08 * u, 0.13)
    shade[-v > np.interp(u, along, tops) + 0.01] = 0
    grain = noise(rows.points[:, 0] / 12, rows.points[:, 1] * 1.2, seed + 1)
    sketch.draw(_dashes(rows, shade - grain), depth, ink=Ink.DISTANCE)
