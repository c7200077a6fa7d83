"""The sky: birds and clouds."""

import numpy as np
import shapely

from plotart.artworks.structure.land import dashes_of, ruling
from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import HILLS, SKY, Site, xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

WINGS = np.array([-1 - 0.1j, -0.65 - 0.42j, -0.3 - 0.36j, 0, 0.3 - 0.4j, 0.65 - 0.5j, 1 - 0.25j])


def birds(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    count = int(rng.integers(4, 10))
    poses = rng.uniform(0.8, 1.6, count) * np.exp(1j * rng.normal(0, 0.3, count))
    # The flock keeps to the clearest stretch of sky.
    x = np.linspace(23, sketch.site.width - 23, 30)
    headroom = np.where(
        (x > rock.bounds[0] - 15) & (x < rock.bounds[2] + 15),
        rock.skyline(x[:, None] + np.array([-18, 0, 18])).min(axis=1),
        50,
    )
    for left, right in sketch.perches:
        headroom[(left - 22 < x) & (x < right + 22)] *= 0.4
    centre = xy(x[np.argmax(np.minimum(headroom, 50) + rng.random(len(x)))], rng.uniform(8, 15))
    along = np.linspace(-1, 1, count)
    places = centre + np.c_[2.1 * count * along, rng.uniform(-4, 4) * along]
    places += rng.uniform(-1, 1, (count, 2)) * [0.8, 4]
    flock = np.outer(poses, WINGS)[..., None].view(np.float64) + places[:, None]
    sketch.draw(Paths.even(flock), HILLS)


def clouds(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """One passes behind each flank of the rock, and one is in the open."""
    site = sketch.site
    for order, level in enumerate(rng.permutation([0.25, 0.4, 0.55])):
        half = min(rng.uniform(26, 48), site.width / 4)
        x = (rock.bounds[0] - 0.3 * half, rock.bounds[2] + 0.3 * half, _open_sky(site, rock))[order]
        x = np.clip(x + rng.normal(0, 8), 1.3 * half + 2, site.width - 1.3 * half - 2)
        _cloud(sketch, np.array([x, level * site.height]), half, SKY + level, rng)


def _open_sky(site: Site, rock: Rock) -> float:
    left, right = rock.bounds[0], site.width - rock.bounds[2]
    return float(np.clip(left / 2 if left > right else site.width - right / 2, 23, site.width - 23))


def _cloud(sketch: Sketch, base: Floats, half: float, depth: float, rng: Rng) -> None:
    """Billows above, drawn as a broken line; level strokes for its shaded base."""
    seed, along = int(rng.integers(SEEDS)), np.linspace(-1, 1, int(5 * half))
    centres = rng.uniform(-0.85, 0.85, (26, 1))
    radii = rng.uniform(0.07, 0.2, (26, 1)) * (1.2 - 0.6 * np.abs(centres))
    lifts = 0.36 * (1 - np.abs(centres) / 0.85) ** 1.2 * rng.uniform(0.3, 1, (26, 1))
    arcs = radii**2 - (along - centres) ** 2
    tops = np.where(arcs > 0, lifts + np.sqrt(np.abs(arcs)), 0).max(axis=0) * 0.85
    tops = np.maximum(tops, 0.1 * (0.8 - along**2))
    crest = Paths.of([base + half * np.c_[along, -tops]])
    sketch.draw(
        crest.runs((tops > 0) & (noise(along, 0.0, seed, 9) < 0.82)), depth, ink=Ink.DISTANCE
    )
    sketch.cover(shapely.polygons([*crest.points, base + xy(half, 1), base + xy(-half, 1)]), depth)

    levels = base[1] + np.arange(-0.2 * half, 0.1 * half, 1.5 * sketch.site.pitch)
    rows = ruling(base[0] - 1.3 * half, base[0] + 1.3 * half, levels)
    u, v = ((rows.points - base) / half).T
    shade = 1 - (u / 1.3) ** 2 - np.abs(v) / np.where(v < 0, 0.17 + 0.08 * u, 0.13)
    shade[-v > np.interp(u, along, tops) + 0.01] = 0
    grain = noise(rows.points[:, 0] / 12, rows.points[:, 1] * 1.2, seed + 1)
    sketch.draw(dashes_of(rows, shade - grain), depth, ink=Ink.DISTANCE)
