"""A crack through the rock: open and dark, or a vein of gold or opal."""

import numpy as np
import shapely
from shapely.affinity import translate

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.depths import ROCK
from plotart.artworks.structure.rock.rock import Rock
from plotart.artworks.structure.site import point, square_to
from plotart.artworks.structure.sketch import FILLED, Ink, Shade, Sketch
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, heading, norm
from plotart.geometry.chance import Rng
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths

DEPTH = ROCK + 1
OPAL_COLORS = 12  # divides evenly among two, three or four pens


class Crack:
    TRIES = 7  # places, of which it takes the best
    ACROSS, ACROSS_FROG = Between(0.25, 0.7), Between(0.4, 0.7)  # shares of the rock's width
    SURVEY = np.linspace(-12, 12, 7)  # where the skyline is measured, round each place
    PEAK_COST = 2  # against the rock's thickness there: a peak would be left as two horns
    SLANT = Between(-0.12, 0.12)  # from top to foot, as a share of the rock's width
    INSET = 4  # of its ends, from the skyline and the underside
    HALF_WIDTH, WIDEST_HALF = 0.04, 4.2  # as a share of its length, and at most
    TAPER = 0.8  # a power: under 1, it stays wide for longer
    RAGGED = Between(0.55, 1.15)  # its width from point to point
    ROUGHNESS = (0.06, 0.12, 0.18, 0.22, 0.2, 0.2)  # each time that its steps are halved
    SWERVE = Between(-1.4, 1.4)  # times the roughness and the step
    WEIGHT = 1.3
    OPEN_WIDTH = 0.8  # against that of a vein
    OPEN_SHADE = (Shade(75, 1.05), Shade(-20, 1.05), Shade(30, 1.05))


class Notch:
    """Where the crack opens the skyline."""

    # From the crack's top, in its half-widths.
    OUTLINE = np.array([
        (-2.6, -9), (-1.2, -0.6), (-0.5, 0.2), (0.1, 1.1), (0.7, 0), (1.3, -0.8), (2.4, -9)
    ])  # fmt: skip
    BEYOND = 0.8  # it hides this far outside the rock, to take the heavy rim with it
    WEIGHT = 1.6


class Branch:
    COUNT = 4
    FIRST, APART = 0.12, 0.15  # as shares of the crack's length
    LATER = Between(0, 0.6)  # as a share of APART
    ANGLE = Between(0.75, 1.25)  # radians from straight down
    LENGTH = Between(0.22, 0.45)  # against the crack's
    WIDTH = 0.4  # likewise


class Vein:
    SHADOW = (0.55, 0.3)  # how far the wall on the sunny side shades it, right and down
    SHADOW_FILL = Shade(80, FILLED)
    FLECK_AREA, SMALLEST_FLECK = 3.5, 0.3
    SPARE_FLECKS = 4  # so that the least vein has some
    FLECK_REACH = 2  # how far outside the vein a fleck's centre may be
    FLECK_ANGLE = Between(0, 180)
    FIRE_CHANCE, FIRE_PITCHES = 0.4, 0.9  # some flecks are hatched, and the paper is their fire


def draw_crack(sketch: Sketch, rock: Rock, filling: str, rng: Rng) -> None:
    """`filling` is "open", "gold" or "opal"."""
    start, end = _ends(rock, rng)
    half = min(Crack.HALF_WIDTH * float(norm(end - start)), Crack.WIDEST_HALF)
    if filling == "open":
        half *= Crack.OPEN_WIDTH
    sketch.on_skyline.append((start[0] - half, start[0] + half))

    notch = shapely.polygons(start + Notch.OUTLINE * half)
    sketch.cover(notch.intersection(rock.outline.buffer(Notch.BEYOND, quad_segs=1)), DEPTH)
    sketch.draw(within(Paths.from_geometry(notch), rock.outline), DEPTH, Notch.WEIGHT)

    crack = _branching(start, end, half, rng).intersection(rock.outline).difference(notch)
    crack = polygonal(crack)[0]
    sketch.cover(crack, DEPTH)
    sketch.draw(Paths.from_geometry(crack), DEPTH, Crack.WEIGHT)
    if filling == "open":
        for style in Crack.OPEN_SHADE:
            sketch.shade(crack, DEPTH, style)
    else:
        _vein(sketch, crack, rng)


def _ends(rock: Rock, rng: Rng) -> tuple[Floats, Floats]:
    """Its top and its foot, where the rock is thick and the skyline level."""
    xs = rock.across((Crack.ACROSS_FROG if rock.is_frog else Crack.ACROSS).picks(rng, Crack.TRIES))
    skylines = rock.skyline(xs[:, None] + Crack.SURVEY)
    thickness = rock.underside(xs) - skylines.max(axis=1)
    top = xs[(thickness - Crack.PEAK_COST * np.ptp(skylines, axis=1)).argmax()]
    foot = top + rock.width * Crack.SLANT.pick(rng)
    start = point(top, rock.skyline(top) + Crack.INSET)
    return start, point(foot, rock.underside(foot) - Crack.INSET)


def _vein(sketch: Sketch, crack: Geometry, rng: Rng) -> None:
    lit = polygonal(crack.intersection(translate(crack, *Vein.SHADOW)))[0]
    sketch.shade(polygonal(crack.difference(lit))[0], DEPTH, Vein.SHADOW_FILL)
    left, top, right, bottom = crack.bounds
    count = int((right - left) * (bottom - top) / Vein.FLECK_AREA) + Vein.SPARE_FLECKS
    centres = rng.uniform((left, top), (right, bottom), (count, 2))
    centres = centres[shapely.contains_xy(crack.buffer(Vein.FLECK_REACH, quad_segs=1), *centres.T)]
    flecks = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(centres)))
    for fleck in polygonal(shapely.intersection(flecks, lit)):
        if fleck.area > Vein.SMALLEST_FLECK:
            ink = Ink.VEIN + int(rng.integers(OPAL_COLORS))
            pitches = Vein.FIRE_PITCHES if rng.random() < Vein.FIRE_CHANCE else FILLED
            sketch.shade(fleck, DEPTH, Shade(Vein.FLECK_ANGLE.pick(rng), pitches, ink))


def _branching(start: Floats, end: Floats, half: float, rng: Rng) -> Geometry:
    """The area of the crack and its branches, which leave it on each side in turn."""
    trunk = _jagged(start, end, rng)
    parts = [_opened(trunk, half, rng)]
    places = np.arange(Branch.COUNT) + Branch.LATER.picks(rng, Branch.COUNT)
    for index, share in enumerate(Branch.FIRST + Branch.APART * places):
        fork = trunk[int(share * len(trunk))]
        way = heading(np.pi / 2 + (-1) ** index * Branch.ANGLE.pick(rng))
        branch = _jagged(fork, fork + way * norm(end - start) * Branch.LENGTH.pick(rng), rng)
        parts.append(_opened(branch[::2], Branch.WIDTH * half, rng))
    return shapely.union_all(polygonal(parts))


def _jagged(start: Floats, end: Floats, rng: Rng) -> Floats:
    line = np.array([start, end])
    for roughness in Crack.ROUGHNESS:
        steps = np.diff(line, axis=0)
        aside = square_to(steps) * Crack.SWERVE.picks(rng, len(steps), 1) * roughness
        line = np.insert(line, np.arange(1, len(line)), line[:-1] + steps / 2 + aside, axis=0)
    return line


def _opened(line: Floats, half: float, rng: Rng) -> Geometry:
    """The area along a line, which narrows to nothing at its end."""
    way = (line[-1] - line[0]) / norm(line[-1] - line[0])
    taper = np.linspace(1, 0, len(line)) ** Crack.TAPER
    widths = half * taper * Crack.RAGGED.picks(rng, 2, len(line))
    one, other = widths[..., None] * square_to(way)
    return shapely.polygons(np.vstack([line + one, (line - other)[-2::-1]]))
