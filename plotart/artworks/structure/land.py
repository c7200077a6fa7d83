"""The land: hills, the ground line, the rock's shadow, a track and grass."""

import numpy as np
import shapely

from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import FAR, GROUND, HILLS
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


def ruling(left: float, right: float, levels: Floats) -> Paths:
    """Level lines, with points close enough to be broken anywhere."""
    x = np.arange(left, right, 0.8)
    return Paths.even(np.stack(np.broadcast_arrays(x, levels[:, None]), axis=-1))


def dashes_of(lines: Paths, kept: Floats) -> Paths:
    """The stretches of a ruling where `kept` is above 0."""
    dashes = lines.runs(kept > 0)
    dashes = dashes.take(dashes.lengths > 1.5)
    return Paths.even(np.stack([dashes.starts, dashes.ends], axis=1))


def ground(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """The ground line, and level strokes that gather into the shadow under the rock."""
    site, seed = sketch.site, int(rng.integers(SEEDS))
    x = np.arange(1, site.width - 1, 1.0)
    line = Paths.of([np.c_[x, site.horizon + 1.2 * noise(x, 0.0, seed, 1 / 25) - 1.2]])
    fading = np.minimum(x, site.width - x) / 14
    sketch.draw(line.runs(noise(x, 9.0, seed, 1 / 2) < fading), FAR + 0.7, 1.5)

    rows = ruling(
        1,
        site.width - 1,
        np.arange(site.ground(0.04), site.height - 1, 1.15 * max(site.pitch, 0.33)),
    )
    x, y = rows.points.T
    nearness = (y - site.horizon) / (site.height - site.horizon)
    across = (x - rock.across(0.58)) / (0.6 * rock.width)
    shade = np.clip(1.5 * (1.15 - across**2 - ((nearness - 0.38) / 0.34) ** 2), 0, 0.82)
    turf = 0.2 * np.clip(np.minimum(x, site.width - x) / 25, 0, 1) * np.minimum(4 - 4 * nearness, 1)
    shade *= np.clip(np.minimum(x, site.width - x) / 14, 0, 1)
    grain = noise(x / 7, y * 2, seed + 1)
    sketch.draw(dashes_of(rows, np.maximum(shade, turf) - grain), GROUND)

    count = int(site.width / 7)
    roots = np.c_[
        rng.uniform(6, site.width - 6, count),
        site.horizon + (site.height - site.horizon) * rng.uniform(0.5, 0.97, count),
    ]
    blades = np.array(
        [(-1.1, -0.8), (-0.4, 0), (-0.35, -1.4), (0.1, 0), (0.6, -1.2), (0.6, 0), (1.3, -0.6)]
    )
    tufts = blades * rng.uniform(0.5, 1.1, (count, 7, 1)) + roots[:, None]
    sketch.draw(Paths.even(tufts), GROUND, ink=Ink.LEAF)


def track(sketch: Sketch, rock: Rock, rng: Rng) -> Floats:
    """It winds from under the rock out of the picture. Returns its middle line."""
    site, t = sketch.site, np.linspace(0, 1, 60)
    way = rng.choice([-1, 1])
    bends = 0.06 * t + 0.035 * np.sin(7 * t) * (0.4 + t)
    x = rock.across(0.5) + way * site.width * bends
    y = site.ground(0.53) + (site.ground(0.97) - site.ground(0.53)) * t**1.2
    sides = [np.c_[x + side * (2.5 + 7 * t), y] for side in (-1, 1)]
    sketch.cover(shapely.polygons([*sides[0], *sides[1][::-1]]), GROUND + 0.5)
    sketch.draw(sides, GROUND + 0.5)
    return np.column_stack([x, y])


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
        drawn = (reach > 1) & (np.arange(len(x)) % max(round(site.pitch / 0.36), 1) == 0)
        strokes = np.stack([crest, crest + np.outer(reach, [-0.55, 0.85])], axis=1)
        sketch.draw(Paths.even(strokes[drawn]), depth, ink=Ink.DISTANCE)
