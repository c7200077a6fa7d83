"""The sky: birds and clouds."""

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import HILLS, SKY
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.scenery.dashes import dashes, level_lines
from plotart.artworks.structure.site import Site, point
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy

MARGIN = 23  # from the middle of the flock, or of a cloud in the open, to the picture's sides


class Bird:
    # From tip to tip, as x + yj.
    WINGS = np.array(
        [-1 - 0.1j, -0.65 - 0.42j, -0.3 - 0.36j, 0, 0.3 - 0.4j, 0.65 - 0.5j, 1 - 0.25j]
    )
    SIZE, BANK = Between(0.8, 1.6), 0.3  # the length of a wing, and radians from level
    STRAY = (0.8, 4)  # the most that it is out of line, in x and y


class Flock:
    COUNT = Between(4, 9)
    HALF_APART = 2.1  # half the flock's width, for each bird
    LEVEL = Between(8, 15)  # below the top of the picture
    SLANT = Between(-4, 4)  # of its end, below its middle
    TRIES = 30  # places across the sky
    OPEN_SKY = 50  # any more sky than this above the rock is no better
    NEAR_ROCK, SURVEY = 15, (-18, 0, 18)  # within this of the rock, the skyline is measured here
    NEAR_CRANE, CROWDED = 22, 0.4  # within this of a crane or flag, the sky counts for so much


class Cloud:
    LEVELS = (0.25, 0.4, 0.55)  # in any order, as shares of the scene's height
    HALF_WIDTH, WIDEST = Between(26, 48), 0.25  # in units, and as a share of the scene's width
    BESIDE_ROCK = 0.3  # its middle, in half-widths
    STRAY, MARGIN = 8, 2
    POINTS = 5  # for each unit of its half-width
    DRAWN, BREAKS = 0.82, 9  # the noise under which its crest is drawn, and waves to a half-width
    HIDES_BELOW = 1  # its base


class Billow:
    """Lengths are in the cloud's half-widths."""

    COUNT = 26
    FARTHEST = 0.85  # from the cloud's middle
    RADIUS, MIDDLE_SIZE, SHRINKING = Between(0.07, 0.2), 1.2, 0.6  # they shrink towards its ends
    PILE, PILE_CURVE = 0.36, 1.2  # how high they are piled in its middle, and by what power
    RAISED = Between(0.3, 1)  # each one, as a share of the pile
    SQUASH = 0.85
    FLOOR, FLOOR_SPREAD = 0.1, 0.8  # a low arch that fills the hollows between them


class CloudBase:
    """Level dashes. Lengths are in the cloud's half-widths, but for the dashes' own."""

    HALF_WIDTH = 1.3
    FIRST_ROW, LAST_ROW, PITCHES = -0.2, 0.1, 1.5
    FADE_UP, FADE_DOWN = 0.17, 0.13
    FADE_UP_RIGHTWARD = 0.08  # the shade climbs higher away from the sun
    ABOVE_CREST = 0.01  # the most that a dash may be
    DASH, DASH_ROWS = 12, 1.2  # the length of the noise that breaks them, and its waves to a unit


def birds(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    poses = bird_poses(rng)
    flock(sketch, point(_clearest_sky(sketch, rock, rng), Flock.LEVEL.pick(rng)), poses, rng)


def bird_poses(rng: Rng) -> Complexes:
    """The size and bank of each bird in a flock."""
    count = Flock.COUNT.whole(rng)
    return np.asarray(Bird.SIZE.picks(rng, count) * np.exp(1j * rng.normal(0, Bird.BANK, count)))


def flock(sketch: Sketch, centre: Floats, poses: Complexes, rng: Rng) -> None:
    count = len(poses)
    along = np.linspace(-1, 1, count)
    places = centre + np.c_[Flock.HALF_APART * count * along, Flock.SLANT.pick(rng) * along]
    places += rng.uniform(-1, 1, (count, 2)) * Bird.STRAY
    sketch.draw(Paths.even(xy(np.outer(poses, Bird.WINGS)) + places[:, None]), HILLS)


def _clearest_sky(sketch: Sketch, rock: Rock, rng: Rng) -> float:
    x = np.linspace(MARGIN, sketch.site.width - MARGIN, Flock.TRIES)
    near_rock = (x > rock.left - Flock.NEAR_ROCK) & (x < rock.right + Flock.NEAR_ROCK)
    sky = np.where(near_rock, rock.skyline(x[:, None] + Flock.SURVEY).min(axis=1), Flock.OPEN_SKY)
    for left, right in sketch.on_skyline:
        sky[(left - Flock.NEAR_CRANE < x) & (x < right + Flock.NEAR_CRANE)] *= Flock.CROWDED
    return float(x[np.argmax(np.minimum(sky, Flock.OPEN_SKY) + rng.random(len(x)))])


def clouds(sketch: Sketch, rock: Rock, rng: Rng) -> None:
    """One passes behind each flank of the rock, and one is in the open."""
    site = sketch.site
    anchors = (rock.left, -1), (rock.right, 1), (_open_sky(site, rock), 0)
    for (anchor, way), level in zip(anchors, rng.permutation(Cloud.LEVELS)):
        half = min(Cloud.HALF_WIDTH.pick(rng), site.width * Cloud.WIDEST)
        x = anchor + way * Cloud.BESIDE_ROCK * half + rng.normal(0, Cloud.STRAY)
        reach = CloudBase.HALF_WIDTH * half
        x = np.clip(x, reach + Cloud.MARGIN, site.width - reach - Cloud.MARGIN)
        cloud(sketch, point(x, level * site.height), half, SKY + level, rng)


def _open_sky(site: Site, rock: Rock) -> float:
    """The x in the middle of the wider space beside the rock."""
    left, right = rock.left, site.width - rock.right
    x = left / 2 if left > right else site.width - right / 2
    return float(np.clip(x, MARGIN, site.width - MARGIN))


def cloud(sketch: Sketch, base: Floats, half: float, depth: float, rng: Rng) -> None:
    """Billows above, drawn as a broken line; level strokes for its shaded base."""
    seed, along = int(rng.integers(SEEDS)), np.linspace(-1, 1, int(Cloud.POINTS * half))
    heights = _billows(along, rng)
    crest = base + half * np.c_[along, -heights]
    drawn = (heights > 0) & (noise(along, 0, seed, Cloud.BREAKS) < Cloud.DRAWN)
    sketch.draw(Paths.of([crest]).runs(drawn), depth, ink=Ink.DISTANCE)
    foot = [base + point(way * half, Cloud.HIDES_BELOW) for way in (1, -1)]
    sketch.cover(shapely.polygons([*crest, *foot]), depth)

    apart, reach = CloudBase.PITCHES * sketch.site.pitch, CloudBase.HALF_WIDTH * half
    levels = base[1] + np.arange(CloudBase.FIRST_ROW * half, CloudBase.LAST_ROW * half, apart)
    rows = level_lines(base[0] - reach, base[0] + reach, levels)
    (x, y), (u, v) = rows.points.T, ((rows.points - base) / half).T
    fade = np.where(v < 0, CloudBase.FADE_UP + CloudBase.FADE_UP_RIGHTWARD * u, CloudBase.FADE_DOWN)
    tone = 1 - (u / CloudBase.HALF_WIDTH) ** 2 - np.abs(v) / fade
    tone[-v > np.interp(u, along, heights) + CloudBase.ABOVE_CREST] = 0
    grain = noise(x / CloudBase.DASH, y * CloudBase.DASH_ROWS, seed + 1)
    sketch.draw(dashes(rows, tone > grain), depth, ink=Ink.DISTANCE)


def _billows(along: Floats, rng: Rng) -> Floats:
    """The height of a pile of circles, at places from -1 to 1."""
    centres = rng.uniform(-Billow.FARTHEST, Billow.FARTHEST, (Billow.COUNT, 1))
    out = np.abs(centres)
    sizes = Billow.MIDDLE_SIZE - Billow.SHRINKING * out
    radii = Billow.RADIUS.picks(rng, Billow.COUNT, 1) * sizes
    pile = Billow.PILE * (1 - out / Billow.FARTHEST) ** Billow.PILE_CURVE
    raised = pile * Billow.RAISED.picks(rng, Billow.COUNT, 1)
    squares = radii**2 - (along - centres) ** 2
    tops = np.where(squares > 0, raised + np.sqrt(np.abs(squares)), 0).max(axis=0) * Billow.SQUASH
    return np.asarray(np.maximum(tops, Billow.FLOOR * (Billow.FLOOR_SPREAD - along**2)))
