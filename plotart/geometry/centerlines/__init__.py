"""From a black-and-white shape to the strokes that a hand would make of it.

Start at `strokes_in`, which takes pixels, or `strokes_of`, which takes polygons. The shape is
thinned to a skeleton, which is true to the hand except where strokes meet. So the skeleton is cut
back from each such place, and the pieces that run most nearly straight on are joined again.

    cover     how much of each pixel is ink, from 0 to 255
    solid     a part of the shape that is too wide to be a stroke
    branch    a line of the skeleton, from one node to another. A T has three
    node      where branches meet, or one ends
    junction  where strokes meet. An X is one junction, though thinning makes two nodes of it
    arm       either end of a branch. Branch n has arms 2n and 2n + 1, so `arm ^ 1` is the other
    free      of an arm: no other shares its node
    clean     of a branch: the part that is clear of other strokes' ink
    mate      the arm in which a stroke goes on, beyond a junction or a gap
    tail      the curve that takes the place of what was cut from an arm

Lengths are in pixels. Most are counted in radii, half the width of the stroke at that place, so
that a fine pen and a marker are treated alike. Points and headings are complex numbers, x + iy.

The files, in the order of the work:

    cover.py      the shape as pixels, and measuring across it
    edges.py      its outlines, and its solids
    skeleton.py   thinning it to branches
    tracks.py     lines that know the width of their ink
    arms.py       where each branch's clean part begins, and its heading there
    bridges.py    the curves from one arm to another, and how much they turn
    junctions.py  which nodes are one junction
    ends.py       free ends, and those that are really a gap or a corner
    joints.py     each arm's mate and tail
    chains.py     branches and tails, joined into strokes
    smoothing.py  smooth curves between sharp corners
    leftovers.py  the ink that the strokes miss
"""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.centerlines.arms import arms_of, centred
from plotart.geometry.centerlines.chains import chained
from plotart.geometry.centerlines.cover import Cover, cover_of, fill_pinholes, is_inked
from plotart.geometry.centerlines.edges import area_of, edges_of, outside, solid_parts
from plotart.geometry.centerlines.joints import joints_of
from plotart.geometry.centerlines.leftovers import left_over
from plotart.geometry.centerlines.skeleton import Skeleton, deeper_than, skeleton_of
from plotart.geometry.centerlines.smoothing import faired
from plotart.geometry.centerlines.tracks import Tracks
from plotart.geometry.paths import Paths
from plotart.geometry.plane import plane

BORDER = 2  # pixels of bare paper round the shape, so that no loop need test for the edge
HAIRLINE = 1.0  # pixels added on each side of a shape, if it may be thinner than one
GREAT = 2.0  # times the widest stroke: a solid that is wider is hollowed out before thinning
PINHOLE = 3  # pixels
TRUE_TO = 0.06  # pixels between a stroke and its simplified form


class Strokes(NamedTuple):
    """Lines with a point about every pixel, dots, and the parts that are too wide for either."""

    lines: Paths
    widths: Floats  # of the ink, at each point of the lines
    dots: Floats  # rows of x and y
    dot_widths: Floats
    solids: Geometry  # one area

    def placed(self, pixel: float | Floats, corner: Floats) -> "Strokes":
        """In other units: those in which a pixel has this size, and the first this corner."""
        return Strokes(
            self.lines.with_points(self.lines.points * pixel + corner),
            self.widths * np.mean(pixel),
            self.dots * pixel + corner,
            self.dot_widths * np.mean(pixel),
            shapely.transform(self.solids, lambda points: points * pixel + corner),
        )

    def centerlines(self, pixel: float) -> Paths:
        """Each stroke once, and the edges of solids. `pixel` is a pixel's width in these units."""
        lines = self.lines.simplified(TRUE_TO * pixel)
        return Paths.join([lines, Paths.dots(self.dots), Paths.from_geometry(self.solids)])


def strokes_in(
    cover: Cover, pinhole: int = PINHOLE, widest: float | None = None, patch: float | None = None
) -> Strokes:
    """The strokes that make up a shape, in pixels from its top left corner.

    They come out best if they are at least four pixels wide. A hole of up to `pinhole` pixels
    counts as ink. A part that is wider than `widest` is a solid, and so is any that is wider than
    `patch` and that no stroke covers.
    """
    cover = _bordered(cover, pinhole)
    solids = solid_parts(cover, widest) if widest else None
    if widest and solids is not None:
        # Strokes are followed through small solids. A great one would swallow those round it.
        cover[deeper_than(cover, GREAT * widest / 2)] = 0
    skeleton = skeleton_of(cover)
    tracks = _tracks(skeleton, cover)
    lines, widths = tracks.lines, 2 * tracks.radii
    dots, dot_widths = skeleton.dots, 2 * skeleton.dot_radii
    if widest and solids is not None:
        lines, radii = outside(tracks, solids)
        widths = np.minimum(2 * radii, widest)
        is_outside = ~is_inked(solids, plane(dots))
        dots, dot_widths = dots[is_outside], dot_widths[is_outside]
    if patch:
        centres, sizes = np.vstack([lines.points, dots]), np.append(widths, dot_widths)
        if (rest := left_over(cover, centres, sizes, patch)) is not None:
            solids = rest if solids is None else np.maximum(solids, rest)
    area = shapely.Polygon() if solids is None else area_of(solids)
    strokes = Strokes(lines, widths, dots, dot_widths, area)
    # So far, 0 has been the centre of the border's first pixel.
    return strokes.placed(pixel=1, corner=np.full(2, 0.5 - BORDER))


def _tracks(skeleton: Skeleton, cover: Cover) -> Tracks:
    if not len(skeleton.branches):
        return Tracks(Paths.empty(), np.empty(0), np.empty(0, bool))
    branches = centred(skeleton, cover)
    arms = arms_of(branches, skeleton)
    joints = joints_of(arms, skeleton, cover)
    return faired(chained(branches, arms, joints), cover)


def edges_in(cover: Cover, pinhole: int = PINHOLE) -> Paths:
    """Rings round a shape, in pixels from its top left corner."""
    rings = edges_of(_bordered(cover, pinhole))
    return rings.with_points(rings.points + 0.5 - BORDER)


def strokes_of(
    area: Geometry, pixel: float, widest: float | None = None, has_hairlines: bool = False
) -> Strokes:
    """The strokes that make up valid polygons, found in pixels this wide. The units are theirs.

    With `has_hairlines`, nothing is lost for being thin, but gaps of two pixels close.
    """
    border = HAIRLINE * pixel if has_hairlines else 0.0
    cover, corner = cover_of(area, pixel, border)
    widest_in_pixels = (widest + 2 * border) / pixel if widest else None
    found = strokes_in(cover, widest=widest_in_pixels).placed(pixel, corner)
    return found._replace(
        widths=found.widths - 2 * border, dot_widths=found.dot_widths - 2 * border
    )


def _bordered(cover: Cover, pinhole: int) -> Cover:
    cover = np.ascontiguousarray(np.pad(cover, BORDER))
    fill_pinholes(cover, pinhole)
    return cover
