"""A crack through the rock: open and dark, or a vein of gold or opal."""

import numpy as np
import shapely

from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import ROCK, xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, heading, norm
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths, simple_parts

DEPTH = ROCK + 1
OPAL_COLORS = 12  # divides evenly among two, three or four pens


def draw_crack(sketch: Sketch, rock: Rock, filling: str, rng: Rng) -> None:
    gap = _gap(rock, rng)
    sketch.cover(gap, DEPTH)
    sketch.draw(Paths.from_geometry(gap), DEPTH, 1.6)
    # The wall on the sunny side shades what lies in the crack.
    lit = gap.intersection(shapely.transform(gap, lambda points: points + xy(0.6, 0.35)))
    sketch.shade(polygonal(gap.difference(lit))[0], DEPTH, 80, 0)
    if filling == "open":
        sketch.shade(gap, DEPTH, 75, 0.8)
        sketch.shade(gap, DEPTH, -20, 0.8)
        return
    lit = polygonal(lit)[0]
    if filling == "gold":
        sketch.shade(lit, DEPTH, 70, 0, Ink.VEIN)
        return
    rim = Paths.from_geometry(gap).subdivided(2.2).points[::2]
    flecks = shapely.voronoi_polygons(shapely.multipoints(rim + rng.normal(0, 0.8, rim.shape)))
    for fleck in polygonal(shapely.intersection(shapely.get_parts(flecks), lit)):
        if fleck.area > 0.3:
            sketch.shade(fleck, DEPTH, rng.uniform(0, 180), 0, Ink.VEIN + rng.integers(OPAL_COLORS))


def _gap(rock: Rock, rng: Rng) -> Geometry:
    """From the top of the rock nearly to its foot, with branches."""
    xs = rock.across(rng.uniform(0.4 if rock.frog else 0.25, 0.7, 5))
    top = xs[(rock.underside(xs) - rock.skyline(xs)).argmax()]  # where the rock is thick
    foot = top + rock.width * rng.uniform(-0.12, 0.12)
    start, end = np.array([top, rock.skyline(top) - 5]), np.array([foot, rock.underside(foot) - 4])
    length = float(norm(end - start))
    trunk = _jagged(start, end, rng)
    parts = [_opened(trunk, 0.036 * length, rng)]
    for index, share in enumerate(np.sort(rng.uniform(0.15, 0.7, 4))):
        fork = trunk[int(share * len(trunk))]
        way = heading(np.pi / 2 + (-1) ** index * rng.uniform(0.6, 1.15))
        branch = _jagged(fork, fork + way * length * rng.uniform(0.2, 0.42), rng)[::2]
        parts.append(_opened(branch, 0.012 * length, rng))
    gap = shapely.union_all(polygonal(parts)).intersection(rock.outline)
    pieces = simple_parts(gap)[0]
    return pieces[shapely.area(pieces).argmax()]


def _jagged(start: Floats, end: Floats, rng: Rng) -> Floats:
    line = np.array([start, end])
    for roughness in (0.08, 0.14, 0.2, 0.22, 0.2, 0.2):
        steps = np.diff(line, axis=0)
        aside = steps[:, ::-1] * [1, -1] * rng.uniform(-1.4, 1.4, (len(steps), 1)) * roughness
        line = np.insert(line, np.arange(1, len(line)), line[:-1] + steps / 2 + aside, axis=0)
    return line


def _opened(line: Floats, half: float, rng: Rng) -> Geometry:
    """The area along a line, which narrows to nothing at its end."""
    way = (line[-1] - line[0]) / norm(line[-1] - line[0])
    widths = half * np.linspace(1, 0, len(line)) ** 0.8 * rng.uniform(0.55, 1.15, (2, len(line)))
    one, other = widths[..., None] * way[::-1] * [1, -1]
    return shapely.polygons(np.vstack([line + one, (line - other)[-2::-1]]))
