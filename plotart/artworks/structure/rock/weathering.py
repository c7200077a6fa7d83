"""The marks of age on the faces that the hatching leaves bare: ledges, hairline cracks and pits.

Each takes the raster from `shading.tones`, and gives lines in the relief.
"""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.rock.rock import Rock
from plotart.geometry.arrays import Bools, Floats, heading
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

BARE = 0.3  # the darkest tone in which a mark starts
RUNS_ON = 1.3 * BARE  # and the darkest that it runs on into
STRAIGHT_STEPS = 3  # that a wandering line takes before it turns
TREMOR = 3  # each step also strays, by this many times less than a turn


class RandomWalk(NamedTuple):
    steps: int
    stride: float
    stray: float  # radians


class Ledge:
    AREA = 170  # of bare rock for each: less gives more of them
    LENGTH = 15  # over the pitch, it gives the number of teeth
    TOOTH_PITCHES = 1.1  # apart
    STRAY = 0.4  # radians
    USED = Between(0.35, 1)  # the share of its length that is drawn
    SHORTEST = 1.5
    SHADOW = Between(0.6, 3.2)  # the length of its longest teeth
    SKEW = 0.6  # a power: under 1, they are nearer its start
    RAGGED = Between(0.45, 1.2)  # each tooth against its neighbours
    SLANT, SLANT_STRAY = 1.8, 0.12  # of the teeth, in radians from level
    SHORTEST_TOOTH, FEWEST_TEETH = 0.35, 3


class Hairline:
    AREA = 330  # of bare rock for each
    LEAN = 0.35  # radians from upright
    TRUNK = RandomWalk(steps=22, stride=0.9, stray=0.55)
    TWIG = RandomWalk(steps=8, stride=0.8, stray=0.55)
    FORK_STEP = Between(3, 11)
    FORK_ANGLE = 0.8  # radians
    SHORTEST = 2


class Pit:
    DENSITY = 0.2  # places for one, in an area one pitch by one unit
    DRIFT_SIZE = 6
    DRIFT_CHANCE, DRIFT_POWER = 1.3, 5  # at a drift's heart; a higher power makes drifts tighter
    NICKED = 0.2  # the share that are nicks, and not dots
    NICK_POINTS, NICK_STEP = 3, 0.3


def ledges(rock: Rock, tone: Floats, pitch: float, rng: Rng) -> tuple[Paths, Paths]:
    """Broken lips along the bedding, and the comb of shadow under each."""
    relief, starts = rock.relief, _bare_places(rock, tone, 1 / Ledge.AREA, rng)
    strike = np.cross(relief.normals[relief.facets[relief.at(starts)]], rock.bedding)
    walk = RandomWalk(int(Ledge.LENGTH / pitch), pitch * Ledge.TOOTH_PITCHES, Ledge.STRAY)
    lips = _wandering(starts, np.arctan2(strike[:, 1], strike[:, 0]), walk, rng)
    count = len(lips)
    along = np.linspace(0, 1, walk.steps) / Ledge.USED.picks(rng, count, 1)
    kept = (along < 1).ravel() & _on_own_face(rock, tone, lips)

    teeth = np.sin(np.pi * np.minimum(along, 1) ** Ledge.SKEW) * Ledge.SHADOW.picks(rng, count, 1)
    teeth *= Ledge.RAGGED.picks(rng, *teeth.shape)
    tips = lips + teeth[..., None] * heading(rng.normal(Ledge.SLANT, Ledge.SLANT_STRAY, (count, 1)))
    # Each comb is one stroke: down every tooth and back, which takes three points.
    combs = Paths.even(np.stack([lips, tips, lips], axis=2).reshape(count, 3 * walk.steps, 2))
    combs = combs.runs((kept & (teeth.ravel() > Ledge.SHORTEST_TOOTH)).repeat(3))
    combs = combs.take(combs.counts >= 3 * Ledge.FEWEST_TEETH)
    lines = Paths.even(lips).runs(kept)
    return lines.take(lines.lengths > Ledge.SHORTEST), combs


def hairlines(rock: Rock, tone: Floats, rng: Rng) -> Paths:
    """Cracks that run down a face, and fork."""
    starts = _bare_places(rock, tone, 1 / Hairline.AREA, rng)
    count = len(starts)
    angles = rng.normal(np.pi / 2, Hairline.LEAN, count)
    trunks = _wandering(starts, angles, Hairline.TRUNK, rng)
    forks = trunks[np.arange(count), Hairline.FORK_STEP.wholes(rng, count)]
    turns = rng.choice([-1, 1], count) * Hairline.FORK_ANGLE
    twigs = _wandering(forks, angles + turns, Hairline.TWIG, rng)
    lines = Paths.join(
        Paths.even(one).runs(_on_own_face(rock, tone, one)) for one in (trunks, twigs)
    )
    return lines.take(lines.lengths > Hairline.SHORTEST)


def pits(rock: Rock, tone: Floats, pitch: float, rng: Rng) -> Paths:
    """Dots and nicks, in drifts."""
    places = _bare_places(rock, tone, Pit.DENSITY / pitch, rng)
    drift = noise(places[:, 0], places[:, 1], rock.seed + 4, 1 / Pit.DRIFT_SIZE)
    places = places[rng.random(len(places)) < Pit.DRIFT_CHANCE * drift**Pit.DRIFT_POWER]
    steps = rng.normal(0, Pit.NICK_STEP, (len(places), Pit.NICK_POINTS, 2))
    nicks = steps.cumsum(axis=1) + places[:, None]
    nicked = rng.random(len(places)) < Pit.NICKED
    return Paths.join([Paths.dots(places[~nicked]), Paths.even(nicks[nicked])])


def _bare_places(rock: Rock, tone: Floats, density: float, rng: Rng) -> Floats:
    relief, size = rock.relief, np.array(tone.shape[::-1]) * rock.relief.pixel
    places = relief.corner + rng.random((int(density * size.prod()), 2)) * size
    places = places[(relief.facets[relief.at(places)] >= 0) & (tone[relief.at(places)] < BARE)]
    return np.asarray(places[shapely.contains_xy(rock.outline, *rock.placed(places).T)])


def _wandering(starts: Floats, angles: Floats, walk: RandomWalk, rng: Rng) -> Floats:
    """Lines that change their heading every few steps."""
    shape = (len(starts), walk.steps)
    turns = rng.normal(0, walk.stray, shape).repeat(STRAIGHT_STEPS, axis=1)[:, : walk.steps]
    tremor = rng.normal(0, walk.stray / TREMOR, shape)
    moves = walk.stride * heading(angles[:, None] + turns + tremor)
    return np.asarray(starts[:, None] + moves.cumsum(axis=1) - moves[:, :1])


def _on_own_face(rock: Rock, tone: Floats, lines: Floats) -> Bools:
    """Which points come before their line leaves the light, or the block that it began on."""
    relief = rock.relief
    at = relief.at(lines.reshape(-1, 2))
    blocks = relief.blocks[relief.facets[at]].reshape(lines.shape[:2])
    on = (blocks == blocks[:, :1]) & (blocks >= 0) & (tone[at].reshape(blocks.shape) < RUNS_ON)
    return np.logical_and.accumulate(on, axis=1).ravel()
