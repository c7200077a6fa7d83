"""The rock's edges: clefts between its blocks, and creases within one."""

import numpy as np

from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.site import square_to
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


class Cleft:
    SHORTEST = 0.7
    STEP, ROUGHNESS = 1.3, 0.16  # between its points, and how far each is jolted
    DEEP = 6  # how far one block stands before the other, for the full weight
    LIT_WEIGHT = 0.25  # added to a deep cleft
    SHADE_WEIGHT, RIM_SHADE_WEIGHT = 2.6, 2.1  # added to that in full shade
    SKYWARD_TONE, SKYWARD_WEIGHT = 0.55, 1.6  # a rim paler than this is no heavier than that
    LEAST_WEIGHT = 1.3  # anything lighter is a plain line
    SHALLOW, SHALLOW_CHANCE = 0.12, 0.55  # under this share of DEEP, only so many are drawn


class Crease:
    SHORTEST, SHORTEST_DASH = 2, 1
    STEP = 0.7  # between its points
    DASH = 2.5  # about how long
    DRAWN = 0.3  # about what share of the bluntest is drawn
    WITH_SHARPNESS = 1.1  # added to that share for a right angle


BESIDE = 1.8  # pixels from an edge at which to look for what it parts
TINY = 1e-9  # in place of a length of 0


def clefts(rock: Rock, tone: Floats, rng: Rng) -> tuple[Paths, Floats]:
    """The edges of blocks in the relief, and their weights.

    They are heavier the farther they stand out, and the deeper their shadow.
    """
    relief = rock.relief
    lines = relief.borders(relief.blocks[relief.facets]).subdivided(Cleft.STEP)
    lines = lines.take(lines.lengths > Cleft.SHORTEST)
    one, other = (relief.at(side) for side in _sides(rock, lines))
    deep = np.minimum(np.abs(relief.nearness[one] - relief.nearness[other]) / Cleft.DEEP, 1)
    dark = np.clip(np.maximum(tone[one], tone[other]), 0, 1)
    rim = (relief.facets[one] < 0) | (relief.facets[other] < 0)
    shadow = np.where(rim, Cleft.RIM_SHADE_WEIGHT, Cleft.SHADE_WEIGHT) * dark
    weights = 1 + deep * (Cleft.LIT_WEIGHT + shadow)
    # The rim that faces the sky is in the light, whatever the tone beside it.
    skyward = rim & (tone[one] + tone[other] < Cleft.SKYWARD_TONE)
    weights[skyward] = np.minimum(weights[skyward], Cleft.SKYWARD_WEIGHT)
    weights[weights < Cleft.LEAST_WEIGHT] = 1
    lines = _roughened(lines, rng)
    kept = rim | (deep > Cleft.SHALLOW) | (rng.random(len(lines)) < Cleft.SHALLOW_CHANCE)
    return lines.take(kept), weights[kept]


def creases(rock: Rock) -> Paths:
    """Where facets of one block meet in the relief. A blunt crease is only hinted at."""
    relief = rock.relief
    lines = relief.borders(relief.facets).subdivided(Crease.STEP)
    one, other = (relief.facets[relief.at(side)] for side in _sides(rock, lines))
    sharpness = 1 - (relief.normals[one] * relief.normals[other]).sum(axis=1)
    within = (relief.blocks[one] == relief.blocks[other]) & (lines.lengths > Crease.SHORTEST)
    lines, drawn = lines.take(within), Crease.DRAWN + Crease.WITH_SHARPNESS * sharpness[within]
    x, y = lines.points.T
    lines = lines.runs(noise(x, y, rock.seed + 3, 1 / Crease.DASH) < np.repeat(drawn, lines.counts))
    return lines.take(lines.lengths > Crease.SHORTEST_DASH)


def _sides(rock: Rock, lines: Paths) -> tuple[Floats, Floats]:
    """A point just to each side of the middle of each line."""
    middle = lines.offsets[:-1] + lines.counts // 2
    ahead, behind = lines.points[middle], lines.points[middle - 1]
    aside = square_to(ahead - behind)
    aside *= BESIDE * rock.relief.pixel / np.maximum(norm(aside), TINY)[:, None]
    return (ahead + behind) / 2 + aside, (ahead + behind) / 2 - aside


def _roughened(lines: Paths, rng: Rng) -> Paths:
    """With every point jolted but the ends, so that lines still meet."""
    jolts = rng.normal(0, Cleft.ROUGHNESS, lines.points.shape)
    jolts[lines.offsets[:-1]] = jolts[lines.offsets[1:] - 1] = 0
    return lines.with_points(lines.points + jolts)
