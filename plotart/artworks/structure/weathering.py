"""The marks of age on the faces that the hatching leaves bare: ledges, hairline cracks and pits."""

import numpy as np
import shapely

from plotart.artworks.structure.rock import Rock
from plotart.geometry.arrays import Bools, Floats, heading
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

BARE = 0.3  # the darkest tone that takes them


def ledges(rock: Rock, tone: Floats, pitch: float, rng: Rng) -> tuple[Paths, Paths]:
    """Broken lips along the bedding, and the comb of shadow under each."""
    starts = _bare_places(rock, tone, 1 / 170, rng)
    way = np.cross(rock.relief.planes[rock.relief.facets[rock.relief.at(starts)], :3], rock.bedding)
    lips = _wandering(
        starts, np.arctan2(way[:, 1], way[:, 0]), int(15 / pitch), pitch * 1.1, 0.4, rng
    )
    count, steps = lips.shape[:2]
    along = np.linspace(0, 1, steps) / rng.uniform(0.35, 1, (count, 1))
    kept = (along < 1).ravel() & _on_own_face(rock, tone, lips)
    drops = np.sin(np.pi * np.minimum(along, 1) ** 0.6) * rng.uniform(0.6, 3.2, (count, 1))
    drops *= rng.uniform(0.45, 1.2, drops.shape)
    tips = lips + drops[..., None] * heading(rng.normal(1.8, 0.12, (count, 1)))
    # Each comb is one stroke: down every tooth and back.
    combs = Paths.even(np.stack([lips, tips, lips], axis=2).reshape(count, 3 * steps, 2))
    combs = combs.runs((kept & (drops.ravel() > 0.35)).repeat(3))
    lines = Paths.even(lips).runs(kept)
    return lines.take(lines.lengths > 1.5), combs.take(combs.counts > 6)


def hairlines(rock: Rock, tone: Floats, rng: Rng) -> Paths:
    """Cracks that run down a face, and fork."""
    starts = _bare_places(rock, tone, 1 / 330, rng)
    count = len(starts)
    angles = rng.normal(np.pi / 2, 0.35, count)
    trunks = _wandering(starts, angles, 22, 0.9, 0.55, rng)
    forks = trunks[np.arange(count), rng.integers(3, 12, count)]
    twigs = _wandering(forks, angles + rng.choice([-0.8, 0.8], count), 8, 0.8, 0.55, rng)
    lines = Paths.join(
        Paths.even(one).runs(_on_own_face(rock, tone, one)) for one in (trunks, twigs)
    )
    return lines.take(lines.lengths > 2)


def pits(rock: Rock, tone: Floats, pitch: float, rng: Rng) -> Paths:
    """Dots and nicks, in drifts."""
    places = _bare_places(rock, tone, 0.2 / pitch, rng)
    drift = noise(places[:, 0], places[:, 1], rock.seed + 4, 1 / 6)
    places = places[rng.random(len(places)) < 1.3 * drift**5]
    nicks = rng.normal(0, 0.3, (len(places), 3, 2)).cumsum(axis=1) + places[:, None]
    nicked = rng.random(len(places)) < 0.2
    return Paths.join([Paths.dots(places[~nicked]), Paths.even(nicks[nicked])])


def _bare_places(rock: Rock, tone: Floats, density: float, rng: Rng) -> Floats:
    relief, size = rock.relief, np.array(tone.shape[::-1]) * rock.relief.pixel
    places = relief.corner + rng.random((int(density * size.prod()), 2)) * size
    places = places[(relief.facets[relief.at(places)] >= 0) & (tone[relief.at(places)] < BARE)]
    return np.asarray(places[shapely.contains_xy(rock.outline, *rock.placed(places).T)])


def _wandering(
    starts: Floats, angles: Floats, steps: int, stride: float, stray: float, rng: Rng
) -> Floats:
    """Lines that change their heading every few steps."""
    turns = rng.normal(0, stray, (len(starts), steps)).repeat(3, axis=1)[:, :steps]
    moves = stride * heading(angles[:, None] + turns + rng.normal(0, stray / 3, turns.shape))
    return np.asarray(starts[:, None] + moves.cumsum(axis=1) - moves[:, :1])


def _on_own_face(rock: Rock, tone: Floats, lines: Floats) -> Bools:
    """Which points come before their line leaves the light, or the block that it began on."""
    relief = rock.relief
    at = relief.at(lines.reshape(-1, 2))
    blocks = relief.blocks[relief.facets[at]].reshape(lines.shape[:2])
    on = (blocks == blocks[:, :1]) & (blocks >= 0) & (tone[at].reshape(blocks.shape) < 1.3 * BARE)
    return np.logical_and.accumulate(on, axis=1).ravel()
