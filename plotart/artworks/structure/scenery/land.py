"""The land: hills, the ground line, the rock's shadow, a track and grass."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.structure.between import Between, either_way
from plotart.artworks.structure.depths import FAR, GROUND, HILLS
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scenery.dashes import dashes, level_lines
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

MARGIN = 1  # from the land to the edges of the picture
FADE = 14  # over which the ground line and the rock's shadow die away at the sides


class GroundLine:
    SWELL, SWELL_LENGTH = 1.2, 25
    DASH, DASH_ROW = 2, 9  # where it fades: the length of a dash, and any other row of the noise
    WEIGHT, DEPTH = 1.5, FAR + 0.7


class Ground:
    """Level dashes. A tone of 0 leaves the paper bare, and 1 fills every row."""

    FIRST_ROW = 0.04  # a nearness
    PITCHES, LEAST_PITCH = 1.15, 0.33  # between rows
    DASH, DASH_HEIGHT = 7, 0.5  # the size of the noise that breaks them
    TURF = 0.2  # the tone in the sun,
    TURF_FADE = 25  # which dies away over this at the sides,
    TURF_FOOT = 0.25  # and over this share of the ground at the picture's foot


class RockShadow:
    """An ellipse on the ground. For a softer one, lower DARKEST and SHARPNESS."""

    ACROSS, HALF_WIDTH = 0.58, 0.6  # shares of the rock's width
    NEARNESS, HALF_DEPTH = 0.38, 0.34  # shares of the ground
    SPREAD = 1.15  # its area, against that of the ellipse
    DARKEST, SHARPNESS = 0.82, 1.5  # its tone, and how fast that rises from its edge


class FootShadow:
    STROKES = np.array([(-1.1, 1.5), (-0.3, 1.9), (0.4, 1.3)])  # from and to, in half-widths
    STRAY = 0.15
    BELOW = np.array([0.1, 1.1, 2.1])  # each stroke, in pitches


class Grass:
    APART, MARGIN = 7, 6  # the scene's width for each tuft, and at its sides
    NEARNESS = Between(0.5, 0.97)
    TUFT = np.array([
        (-1.1, -0.8), (-0.4, 0), (-0.35, -1.4), (0.1, 0), (0.6, -1.2), (0.6, 0), (1.3, -0.6)
    ])  # fmt: skip
    BLADE = Between(0.5, 1.1)  # scales each point


class CartTrack:
    POINTS = 60
    START, END = 0.53, 0.97  # nearnesses
    FORESHORTENING = 1.2  # a power: over 1, its far bends crowd together
    DRIFT, SWING = 0.06, 0.035  # sideways, as shares of the scene's width
    TURN, FIRST_SWING = 7, 0.4  # radians of its winding, and the share of SWING at its start
    HALF_WIDTH, WIDENING = 2.5, 7
    DEPTH = GROUND + 0.5


class HillRange(NamedTuple):
    height: float  # against the tallest
    span: float  # from one hill to the next
    octaves: int  # of noise: more are more rugged


class Hills:
    HEIGHT = Between(0.1, 0.2)  # as a share of the scene's
    RANGES = (HillRange(1, span=55, octaves=3), HillRange(0.4, span=45, octaves=2))  # far to near
    NOISE_ROWS_APART = 7  # so that the ranges differ
    OCTAVE_FINER, OCTAVE_LOWER = 2.3, 2.6  # each against the one before
    FULL_RIDGE, PEAKED = 1.5, 1.6  # the noise that gives HEIGHT, and a power that sharpens peaks
    FADE, FADE_CURVE = 35, 0.8  # over which they sink at the sides, and by what power
    FOOT = 1  # above the horizon
    STEP = 0.7  # between points


class HillShade:
    SMOOTHING = 5  # points over which the slope is taken
    LENGTH, RAGGED = 22, Between(0.5, 1.1)  # of a stroke on a slope of 1
    SHORTEST, LONGEST = 1, 0.8  # in units, and as a share of the hill's height there
    WAY = (-0.55, 0.85)
    PITCH_FOR_STEP = 0.36  # strokes are one point apart for each such pitch


def ground(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """The ground line, level strokes that gather into the shadow under the rock, and grass."""
    seed = int(rng.integers(SEEDS))
    _ground_line(sketch, seed)
    _ground_tone(sketch, rock, seed + 1)
    _grass(sketch, rng)


def _ground_line(sketch: Sketch, seed: int) -> None:
    site, swell = sketch.site, GroundLine.SWELL
    x = np.arange(site.left + MARGIN, site.right - MARGIN, dtype=float)
    y = site.horizon + swell * noise(x, 0, seed, 1 / GroundLine.SWELL_LENGTH) - swell
    drawn = noise(x, GroundLine.DASH_ROW, seed, 1 / GroundLine.DASH) < site.from_sides(x) / FADE
    sketch.draw(Paths.of([np.c_[x, y]]).runs(drawn), GroundLine.DEPTH, GroundLine.WEIGHT)


def _ground_tone(sketch: Sketch, rock: Rock, seed: int) -> None:
    site = sketch.site
    apart = Ground.PITCHES * max(site.pitch, Ground.LEAST_PITCH)
    levels = np.arange(site.ground(Ground.FIRST_ROW), site.foot - MARGIN, apart)
    rows = level_lines(site.left + MARGIN, site.right - MARGIN, levels)
    x, y = rows.points.T
    nearness = (y - site.horizon) / (site.height - site.horizon)

    u = (x - rock.across(RockShadow.ACROSS)) / (RockShadow.HALF_WIDTH * rock.width)
    v = (nearness - RockShadow.NEARNESS) / RockShadow.HALF_DEPTH
    shadow = RockShadow.SHARPNESS * (RockShadow.SPREAD - u**2 - v**2)
    shadow = np.clip(shadow, 0, RockShadow.DARKEST) * np.clip(site.from_sides(x) / FADE, 0, 1)
    turf = Ground.TURF * np.clip(site.from_sides(x) / Ground.TURF_FADE, 0, 1)
    to_foot = (site.foot - site.horizon) / (site.height - site.horizon) - nearness
    turf *= np.minimum(to_foot / Ground.TURF_FOOT, 1)
    grain = noise(x / Ground.DASH, y / Ground.DASH_HEIGHT, seed)
    sketch.draw(dashes(rows, np.maximum(shadow, turf) > grain), GROUND)


def _grass(sketch: Sketch, rng: Rng) -> None:
    site = sketch.site
    count = int((site.right - site.left) / Grass.APART)
    x = rng.uniform(site.left + Grass.MARGIN, site.right - Grass.MARGIN, count)
    y = [site.ground(nearness) for nearness in Grass.NEARNESS.picks(rng, count)]
    tufts = Grass.TUFT * Grass.BLADE.picks(rng, count, len(Grass.TUFT), 1)
    sketch.draw(Paths.even(tufts + np.c_[x, y][:, None]), GROUND, ink=Ink.LEAF)


def track(sketch: Sketch, rock: Rock, rng: Rng) -> Floats:
    """It winds from under the rock out of the picture. Returns the points of its middle line."""
    site, t = sketch.site, np.linspace(0, 1, CartTrack.POINTS)
    bends = CartTrack.DRIFT * t + CartTrack.SWING * np.sin(CartTrack.TURN * t) * (
        CartTrack.FIRST_SWING + t
    )
    x = rock.across(0.5) + either_way(rng) * site.width * bends
    start = site.ground(CartTrack.START)
    end = site.ground(CartTrack.END) if site.window is None else site.foot
    y = start + (end - start) * t**CartTrack.FORESHORTENING
    half = CartTrack.HALF_WIDTH + CartTrack.WIDENING * t
    left, right = np.c_[x - half, y], np.c_[x + half, y]
    sketch.cover(shapely.polygons([*left, *right[::-1]]), CartTrack.DEPTH)
    sketch.draw([left, right], CartTrack.DEPTH)
    return np.column_stack([x, y])


def foot_shadow(sketch: Sketch, foot: Floats, half_width: float, rng: Rng) -> None:
    """A few strokes at the point that a thing stands on, so that it does not float."""
    strokes = FootShadow.STROKES + rng.normal(0, FootShadow.STRAY, FootShadow.STROKES.shape)
    xs, ys = foot[0] + strokes * half_width, foot[1] + sketch.site.pitch * FootShadow.BELOW
    sketch.draw([[(left, y), (right, y)] for (left, right), y in zip(xs, ys)], GROUND)


def hills(sketch: Sketch, rng: Rng) -> None:
    """Ranges of hills, hatched on the slopes that face away from the sun."""
    site, seed = sketch.site, int(rng.integers(SEEDS))
    x = np.arange(site.left + MARGIN, site.right - MARGIN, Hills.STEP)
    fading = np.clip(site.from_sides(x) / Hills.FADE, 0, 1) ** Hills.FADE_CURVE
    tallest = site.height * Hills.HEIGHT.pick(rng)
    for order, hill_range in enumerate(Hills.RANGES):
        ridges = _ridges(x, hill_range, Hills.NOISE_ROWS_APART * order, seed)
        y = site.horizon - Hills.FOOT - hill_range.height * tallest * fading * ridges
        crest, depth = np.c_[x, y], HILLS + order
        sketch.draw([crest], depth, ink=Ink.DISTANCE)
        sketch.cover(shapely.polygons([*crest, (x[-1], site.height), (x[0], site.height)]), depth)
        _shade_slopes(sketch, crest, depth, rng)


def _ridges(x: Floats, hill_range: HillRange, row: float, seed: int) -> Floats:
    """Heights from 0 to about 1. The noise is folded at its middle, which makes sharp crests."""
    ridges = np.zeros(len(x))
    for octave in range(hill_range.octaves):
        wave = noise(x * Hills.OCTAVE_FINER**octave, row, seed + octave, 1 / hill_range.span)
        ridges += (1 - np.abs(2 * wave - 1)) / Hills.OCTAVE_LOWER**octave
    return (ridges / Hills.FULL_RIDGE) ** Hills.PEAKED


def _shade_slopes(sketch: Sketch, crest: Floats, depth: float, rng: Rng) -> None:
    site, (x, y) = sketch.site, crest.T
    window = np.ones(HillShade.SMOOTHING) / HillShade.SMOOTHING
    slope = np.convolve(np.gradient(y, x), window, "same")
    lengths = HillShade.LENGTH * slope * HillShade.RAGGED.picks(rng, len(x))
    lengths = np.minimum(lengths, HillShade.LONGEST * (site.horizon - y))
    every = max(round(site.pitch / HillShade.PITCH_FOR_STEP), 1)
    drawn = (lengths > HillShade.SHORTEST) & (np.arange(len(x)) % every == 0)
    strokes = np.stack([crest, crest + np.outer(lengths, HillShade.WAY)], axis=1)
    sketch.draw(Paths.even(strokes[drawn]), depth, ink=Ink.DISTANCE)
