"""A crack through the rock: open and dark, or a vein of gold or opal."""

import numpy as np
import shapely
from shapely.affinity import translate

from plotart.artworks.structure.rock import Rock
from plotart.artworks.structure.site import ROCK, xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry, heading, norm
from plotart.geometry.chance import Rng
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths

DEPTH = ROCK + 1
OPAL_COLORS = 12  # divides evenly among two, three or four pens


def draw_crack(sketch: Sketch, rock: Rock, filling: str, rng: Rng) -> None:
    xs = rock.across(rng.uniform(0.4 if rock.frog else 0.25, 0.7, 7))
    tops = rock.skyline(xs[:, None] + np.linspace(-12, 12, 7))
    # Where the rock is thick, but not at a peak, which would be left as two horns.
    top = xs[(rock.underside(xs) - tops.max(axis=1) - 2 * np.ptp(tops, axis=1)).argmax()]
    foot = top + rock.width * rng.uniform(-0.12, 0.12)
    start, end = xy(top, rock.skyline(top) + 4), xy(foot, rock.underside(foot) - 4)
    half = min(0.04 * float(norm(end - start)), 4.2) * (0.8 if filling == "open" else 1)
    sketch.perches.append((top - half, top + half))

    # It opens a notch in the skyline.
    notch = shapely.polygons(
        start
        + np.array(
            [(-2.6, -9), (-1.2, -0.6), (-0.5, 0.2), (0.1, 1.1), (0.7, 0), (1.3, -0.8), (2.4, -9)]
        )
        * half
    )
    sketch.cover(notch.intersection(rock.outline.buffer(0.8, quad_segs=1)), DEPTH)
    sketch.draw(within(Paths.from_geometry(notch), rock.outline), DEPTH, 1.6)
    gap = polygonal(_gap(start, end, half, rng).intersection(rock.outline).difference(notch))[0]
    sketch.cover(gap, DEPTH)
    sketch.draw(Paths.from_geometry(gap), DEPTH, 1.3)
    _fill(sketch, gap, filling, rng)


def _fill(sketch: Sketch, gap: Geometry, filling: str, rng: Rng) -> None:
    if filling == "open":
        for angle in (75, -20, 30):
            sketch.shade(gap, DEPTH, angle, 1.05)
        return
    # The wall on the sunny side shades what lies in the crack.
    lit = polygonal(gap.intersection(translate(gap, 0.55, 0.3)))[0]
    sketch.shade(polygonal(gap.difference(lit))[0], DEPTH, 80, 0)
    left, top, right, bottom = gap.bounds
    sites = rng.uniform(
        (left, top), (right, bottom), (int((right - left) * (bottom - top) / 3.5) + 4, 2)
    )
    sites = sites[shapely.contains_xy(gap.buffer(2, quad_segs=1), *sites.T)]
    flecks = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(sites)))
    for fleck in polygonal(shapely.intersection(flecks, lit)):
        if fleck.area > 0.3:  # some are hatched, and the paper between the strokes is their fire
            ink, pitches = Ink.VEIN + int(rng.integers(OPAL_COLORS)), 0.9 * (rng.random() < 0.4)
            sketch.shade(fleck, DEPTH, rng.uniform(0, 180), pitches, ink)


def _gap(start: Floats, end: Floats, half: float, rng: Rng) -> Geometry:
    """From the top of the rock nearly to its foot, with branches."""
    trunk = _jagged(start, end, rng)
    parts = [_opened(trunk, half, rng)]
    for index, share in enumerate(0.12 + 0.15 * (np.arange(4) + rng.uniform(0, 0.6, 4))):
        fork = trunk[int(share * len(trunk))]
        way = heading(np.pi / 2 + (-1) ** index * rng.uniform(0.75, 1.25))
        branch = _jagged(fork, fork + way * norm(end - start) * rng.uniform(0.22, 0.45), rng)
        parts.append(_opened(branch[::2], 0.4 * half, rng))
    return shapely.union_all(polygonal(parts))


def _jagged(start: Floats, end: Floats, rng: Rng) -> Floats:
    line = np.array([start, end])
    for roughness in (0.06, 0.12, 0.18, 0.22, 0.2, 0.2):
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
