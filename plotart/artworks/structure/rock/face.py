"""The rock in ink: edges, hatching that follows each plane, strata and the marks of age."""

import numpy as np

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ROCK
from plotart.artworks.structure.rock import edges, frog, weathering
from plotart.artworks.structure.rock.hatching import Hatcher, HatchStrokes, parallels
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths


class Hatching:
    """Three coats, each in deeper shade. Higher tones here leave more of the rock bare."""

    FIRST = HatchStrokes(tones=(0.24, 0.46, 0.33, 0.42), length=24)
    SECOND = HatchStrokes(tones=(0.68, 0.78), length=30)
    THIRD = HatchStrokes(tones=(0.95, 1.03), length=30)
    FIRST_PITCHES, SECOND_PITCHES, THIRD_PITCHES = Between(0.97, 1.13), 1.2, 1.1  # apart
    SHORTEST = 1.5  # pitches
    STRAY = 0.07  # radians by which a facet's strokes are off true
    CROSSING = Between(0.6, 0.95)  # radians between the first coat and the others
    LEVEL, LEVEL_IF_BEDDED = 0.72, 0.5  # the cosine to the bedding from which strokes run level
    STEP = 2  # between points, so that a stroke bends with the rock


class Strata:
    PITCHES = 2.2  # the thickness of a bed
    CLOSEST = 1.3  # pitches: a facet on which they would be closer has none
    DARKEST = 0.25  # the tone from which hatching takes their place
    PATCH_HEIGHT, PATCH_STRETCH = 3, 2.5  # they show in patches of noise, wider than tall
    WITH_TONE = 0.3  # how much more they show in shade
    FAINTNESS = (0.4, 0.8, 0.95, 0.55, 0.7, 1, 0.9, 0.5, 1, 0.75, 0.85)  # bed by bed; 1 is unseen
    FAINTER, FAINTER_IF_BEDDED = 0.27, 0.05  # added to all of them
    LENGTH = 9
    STEP = 1.2  # between points


def draw_rock(sketch: Sketch, rock: Rock, tone: Floats, stone: str, rng: Rng) -> None:
    """`tone` is the raster from `shading.tones`, and `stone` is the trait's value."""

    def draw(lines: Paths, weights: float | Floats = 1) -> None:
        sketch.draw(lines.with_points(rock.placed(lines.points)), ROCK, weights)

    sketch.cover(rock.outline, ROCK)
    pitch, bedded = sketch.site.pitch, stone == "bedded"
    hatcher = Hatcher(rock.relief, Hatching.SHORTEST * pitch, rock.seed)
    lips, combs = weathering.ledges(rock, tone, pitch, rng)
    draw(_hatching(rock, hatcher, tone, bedded, pitch, rng))
    draw(_strata(rock, hatcher, tone, bedded and not rock.is_frog, pitch))
    draw(*edges.clefts(rock, tone, rng))
    draw(edges.creases(rock))
    draw(lips)
    draw(combs)
    draw(weathering.hairlines(rock, tone, rng))
    draw(weathering.pits(rock, tone, pitch, rng))
    if rock.is_frog:
        frog.draw_face(sketch, rock, rng)


def _hatching(
    rock: Rock, hatcher: Hatcher, tone: Floats, bedded: bool, pitch: float, rng: Rng
) -> Paths:
    """Strokes run down a wall and along an overhang, and are crossed in the deeper shade."""
    normals = rock.relief.normals
    facets = len(normals)
    strike = np.cross(normals, rock.bedding)
    dip = np.cross(normals, strike)
    level = Hatching.LEVEL_IF_BEDDED if bedded else Hatching.LEVEL
    way = np.where((np.abs(normals @ rock.bedding) > level)[:, None], strike, dip)
    angles = np.arctan2(way[:, 1], way[:, 0]) + rng.normal(0, Hatching.STRAY, facets)
    crossing = rng.choice([-1, 1], facets) * Hatching.CROSSING.picks(rng, facets)
    coats = [
        (Hatching.FIRST, parallels(angles, pitch * Hatching.FIRST_PITCHES.picks(rng, facets))),
        (Hatching.SECOND, parallels(angles + crossing, pitch * Hatching.SECOND_PITCHES)),
        (Hatching.THIRD, parallels(angles - crossing, pitch * Hatching.THIRD_PITCHES)),
    ]
    lines = Paths.join(hatcher.hatch(guides, tone, strokes) for strokes, guides in coats)
    return lines.subdivided(Hatching.STEP)


def _strata(rock: Rock, hatcher: Hatcher, tone: Floats, bedded: bool, pitch: float) -> Paths:
    """Broken lines where the beds come to the surface. They carry on from facet to facet."""
    relief, bedding = rock.relief, rock.bedding
    # On a facet z follows from x and y, and so the height through the beds is ax + by + c.
    normals = relief.normals
    ab = bedding[:2] - bedding[2] * normals[:, :2] / normals[:, 2:]
    c = bedding[2] * relief.reaches / normals[:, 2]
    guides = np.c_[ab, c] / (Strata.PITCHES * pitch)
    crowded = norm(guides) > 1 / (Strata.CLOSEST * pitch)

    height, width = tone.shape
    rows, columns = np.ogrid[:height:2, :width:2]  # every other pixel is enough for the noise
    frequency = relief.pixel / Strata.PATCH_HEIGHT
    patches = noise(columns / Strata.PATCH_STRETCH, rows, rock.seed + 2, frequency)
    patches = patches.repeat(2, 0).repeat(2, 1)[:height, :width]
    bare = (tone < Strata.DARKEST) & ~crowded[relief.facets]
    strength = np.where(bare, patches + Strata.WITH_TONE * tone, 0)

    fainter = Strata.FAINTER_IF_BEDDED if bedded else Strata.FAINTER
    strokes = HatchStrokes(tuple(bed + fainter for bed in Strata.FAINTNESS), Strata.LENGTH)
    return hatcher.hatch(guides, strength, strokes).subdivided(Strata.STEP)
