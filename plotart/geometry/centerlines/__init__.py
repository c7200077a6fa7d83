"""From a black-and-white shape to the strokes that a hand would make of it.

Lengths are in pixels. Most are counted in radii, half the width of the stroke at that place, so
that a fine pen and a marker are treated alike. In the order of the work:

    cover        the shape as pixels, and measuring across it
    edges        its outlines, and the parts too wide to be strokes
    skeleton     thinning it to branches, which meet at nodes
    arms         where each branch runs clear of its nodes, and which way
    junctions    which nodes are one junction
    ends         free ends, and those that are really a gap or a corner
    joints       which arms run on into each other, along `bridges`, and where the rest end
    chains       branches joined into strokes
    leftovers    the ink that they miss
    smoothing    smooth curves between sharp corners; `tracks` looks along a line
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
        (lines, radii), is_bare = outside(tracks, solids), ~is_inked(solids, plane(dots))
        widths, dots, dot_widths = np.minimum(2 * radii, widest), dots[is_bare], dot_widths[is_bare]
    if patch:
        centres, sizes = np.vstack([lines.points, dots]), np.append(widths, dot_widths)
        if (rest := left_over(cover, centres, sizes, patch)) is not None:
            solids = rest if solids is None else np.maximum(solids, rest)
    area = shapely.Polygon() if solids is None else area_of(solids)
    return Strokes(lines, widths, dots, dot_widths, area).placed(1, np.full(2, 0.5 - BORDER))


def _tracks(skeleton: Skeleton, cover: Cover) -> Tracks:
    if not len(skeleton.branches):
        return Tracks(Paths.empty(), np.empty(0), np.empty(0, bool))
    branches = centred(skeleton, cover)
    arms = arms_of(branches, skeleton)
    return faired(chained(branches, arms, joints_of(arms, skeleton, cover)), cover)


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
    border = HAIRLINE * pixel * has_hairlines
    cover, corner = cover_of(area, pixel, border)
    found = strokes_in(cover, widest=widest and (widest + 2 * border) / pixel).placed(pixel, corner)
    return found._replace(
        widths=found.widths - 2 * border, dot_widths=found.dot_widths - 2 * border
    )


def _bordered(cover: Cover, pinhole: int) -> Cover:
    cover = np.ascontiguousarray(np.pad(cover, BORDER))
    fill_pinholes(cover, pinhole)
    return cover
