"""The rock in ink: edges, hatching that follows each plane, strata and pits."""

import numpy as np
import shapely
from shapely.affinity import translate

from plotart.artworks.structure import frog, weathering
from plotart.artworks.structure.hatching import Hatcher, ruled
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import ROCK
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


def draw_rock(sketch: Sketch, rock: Rock, tone: Floats, stone: str, rng: Rng) -> None:
    sketch.cover(rock.outline, ROCK)
    hatcher = Hatcher(rock.relief, 1.5 * sketch.site.pitch, rock.seed)
    pitch = sketch.site.pitch
    lips, combs = weathering.ledges(rock, tone, pitch, rng)
    for lines, weights in (
        (_hatching(rock, hatcher, tone, stone, pitch, rng).subdivided(2), 1.0),
        (_strata(rock, hatcher, tone, stone, pitch).subdivided(1.2), 1.0),
        _clefts(rock, tone, rng),
        (_creases(rock), 1.0),
        (lips, 1.0),
        (combs, 1.0),
        (weathering.hairlines(rock, tone, rng), 1.0),
        (weathering.pits(rock, tone, pitch, rng), 1.0),
    ):
        sketch.draw(lines.with_points(rock.placed(lines.points)), ROCK, weights)
    if rock.frog:
        _frogs_face(sketch, rock, rng)


def _frogs_face(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    clear, black = (
        shapely.transform(areas, rock.placed) for areas in frog.features(rock.frog, rng)
    )
    sketch.cover(clear, ROCK + 0.5)
    sketch.draw(Paths.from_geometry(clear), ROCK + 0.5, 1.4)
    sketch.shade(
        clear[0].difference(translate(clear[0], -0.02 * rock.frog, -0.012 * rock.frog)),
        ROCK + 0.5,
        -50,
    )
    for area in polygonal(shapely.intersection(polygonal(black), rock.outline)):
        sketch.cover(area, ROCK + 0.6)
        sketch.draw(Paths.from_geometry(area), ROCK + 0.6)
        sketch.shade(area, ROCK + 0.6, 0, 0)


def _hatching(
    rock: Rock, hatcher: Hatcher, tone: Floats, stone: str, pitch: float, rng: Rng
) -> Paths:
    """Strokes run down a wall and along an overhang, and are crossed in the deeper shade."""
    normals = rock.relief.planes[:, :3]
    strike = np.cross(normals, rock.bedding)
    dip = np.cross(normals, strike)
    level = np.abs(normals @ rock.bedding) > (0.5 if stone == "bedded" else 0.72)
    way = np.where(level[:, None], strike, dip)
    angles = np.arctan2(way[:, 1], way[:, 0]) + rng.normal(0, 0.07, len(way))
    turn = rng.choice([-1, 1], len(way)) * rng.uniform(0.6, 0.95, len(way))
    return Paths.join(
        [
            hatcher.strokes(
                ruled(angles, pitch * rng.uniform(0.97, 1.13, len(way))),
                tone,
                [0.24, 0.46, 0.33, 0.42],
                24,
            ),
            hatcher.strokes(ruled(angles + turn, 1.2 * pitch), tone, [0.68, 0.78], 30),
            hatcher.strokes(ruled(angles - turn, 1.1 * pitch), tone, [0.95, 1.03], 30),
        ]
    )


def _strata(rock: Rock, hatcher: Hatcher, tone: Floats, stone: str, pitch: float) -> Paths:
    """Broken lines where the beds come to the surface. They carry on from facet to facet."""
    relief, bedding = rock.relief, rock.bedding
    planes = relief.planes
    rulings = np.c_[
        bedding[:2] - bedding[2] * planes[:, :2] / planes[:, 2:3],
        bedding[2] * planes[:, 3] / planes[:, 2],
    ]
    rulings /= 2.2 * pitch
    rows, columns = np.ogrid[: tone.shape[0] : 2, : tone.shape[1] : 2]
    patches = noise(columns / 2.5, rows, rock.seed + 2, relief.pixel / 3)
    patches = patches.repeat(2, 0).repeat(2, 1)[: tone.shape[0], : tone.shape[1]]
    crowded = norm(rulings) > 1 / (1.3 * pitch)
    shown = np.where((tone < 0.25) & ~crowded[relief.facets], patches + 0.3 * tone, 0)
    shyness = 0.05 if stone == "bedded" and not rock.frog else 0.27
    thresholds = np.array([0.4, 0.8, 0.95, 0.55, 0.7, 1, 0.9, 0.5, 1, 0.75, 0.85]) + shyness
    return hatcher.strokes(rulings, shown, thresholds.tolist(), 9)


def _sides(rock: Rock, lines: Paths) -> tuple[Floats, Floats]:
    """A point just to each side of the middle of each line."""
    middle = lines.offsets[:-1] + lines.counts // 2
    ahead, behind = lines.points[middle], lines.points[middle - 1]
    aside = (ahead - behind)[:, ::-1] * [1, -1]
    aside *= 1.8 * rock.relief.pixel / np.maximum(norm(aside), 1e-9)[:, None]
    return (ahead + behind) / 2 + aside, (ahead + behind) / 2 - aside


def _clefts(rock: Rock, tone: Floats, rng: Rng) -> tuple[Paths, Floats]:
    """The edges of blocks: heavier the farther they stand out, and the deeper their shadow."""
    relief = rock.relief
    lines = relief.borders(relief.blocks[relief.facets]).subdivided(1.3)
    lines = lines.take(lines.lengths > 0.7)
    one, other = (relief.at(side) for side in _sides(rock, lines))
    step = np.minimum(np.abs(relief.nearness[one] - relief.nearness[other]) / 6, 1)
    dark = np.clip(np.maximum(tone[one], tone[other]), 0, 1)
    rim = (relief.facets[one] < 0) | (relief.facets[other] < 0)
    weights = 1 + step * (0.25 + np.where(rim, 2.1, 2.6) * dark)
    # The rim that faces the sky is in the light, whatever the tone beside it.
    skyward = rim & (tone[one] + tone[other] < 0.55)
    weights[skyward] = np.minimum(weights[skyward], 1.6)
    lines = _craggy(lines, 0.16, rng)
    kept = rim | (step > 0.12) | (rng.random(len(lines)) < 0.55)
    return lines.take(kept), np.where(weights < 1.3, 1, weights)[kept]


def _creases(rock: Rock) -> Paths:
    """Where facets of one block meet. A blunt crease is only hinted at."""
    relief = rock.relief
    lines = relief.borders(relief.facets).subdivided(0.7)
    one, other = (relief.facets[relief.at(side)] for side in _sides(rock, lines))
    sharpness = 1 - (relief.planes[one, :3] * relief.planes[other, :3]).sum(axis=1)
    within = (relief.blocks[one] == relief.blocks[other]) & (lines.lengths > 2)
    lines, sharpness = lines.take(within), sharpness[within]
    pressure = noise(lines.points[:, 0], lines.points[:, 1], rock.seed + 3, 1 / 2.5)
    lines = lines.runs(pressure < np.repeat(0.3 + 1.1 * sharpness, lines.counts))
    return lines.take(lines.lengths > 1)


def _craggy(lines: Paths, amount: float, rng: Rng) -> Paths:
    jolts = rng.normal(0, amount, lines.points.shape)
    jolts[lines.offsets[:-1]] = jolts[lines.offsets[1:] - 1] = 0
    return lines.with_points(lines.points + jolts)
