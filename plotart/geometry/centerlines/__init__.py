"""From a black-and-white shape to the strokes that a hand would make of it.

Lengths are in pixels. Most are counted in radii, half the width of the stroke at that place, so
that a fine pen and a marker are treated alike. In the order of the work:

    cover        the shape as pixels, and measuring across it
    skeleton     thinning it to branches, which meet at nodes
    arms         where each branch runs clear of its nodes, and which way
    junctions    which arms run on into each other, and where the rest end
    chains       branches joined into strokes
    smoothing    smooth curves between sharp corners; `tracks` looks along a line
"""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.centerlines.arms import arms_of, centred
from plotart.geometry.centerlines.chains import chained
from plotart.geometry.centerlines.cover import Cover, cover_of, fill_pinholes
from plotart.geometry.centerlines.junctions import joints_of
from plotart.geometry.centerlines.skeleton import skeleton_of
from plotart.geometry.centerlines.smoothing import faired
from plotart.geometry.paths import Paths

BORDER = 2  # pixels of bare paper round the shape, so that no loop need test for the edge
PINHOLE = 3  # pixels
TRUE_TO = 0.06  # pixels between a stroke and its simplified form


class Strokes(NamedTuple):
    """Lines with a point about every pixel, and dots."""

    lines: Paths
    widths: Floats  # of the ink, at each point of the lines
    dots: Floats  # rows of x and y
    dot_widths: Floats

    def placed(self, pixel: float, corner: Floats) -> "Strokes":
        """In other units: those in which a pixel is this wide, and the first has this corner."""
        lines = self.lines.with_points(self.lines.points * pixel + corner)
        return Strokes(
            lines, self.widths * pixel, self.dots * pixel + corner, self.dot_widths * pixel
        )

    def centerlines(self, pixel: float) -> Paths:
        """Each stroke once. `pixel` is the width of a pixel, in the strokes' units."""
        return Paths.join([self.lines.simplified(TRUE_TO * pixel), Paths.dots(self.dots)])


def strokes_in(cover: Cover, pinhole: int = PINHOLE) -> Strokes:
    """The strokes that make up a shape, in pixels from its top left corner.

    They come out best if they are at least four pixels wide. A hole of up to `pinhole` pixels
    counts as ink.
    """
    cover = np.ascontiguousarray(np.pad(cover, BORDER))
    fill_pinholes(cover, pinhole)
    skeleton = skeleton_of(cover)
    lines = Paths.empty()
    radii: Floats = np.empty(0)
    if len(skeleton.branches):
        branches = centred(skeleton, cover)
        arms = arms_of(branches, skeleton)
        joined = chained(branches, arms, joints_of(arms, skeleton, cover))
        lines, radii = faired(joined, cover)
    strokes = Strokes(lines, 2 * radii, skeleton.dots, 2 * skeleton.dot_radii)
    return strokes.placed(1, np.full(2, 0.5 - BORDER))


def strokes_of(area: Geometry, pixel: float) -> Strokes:
    """The strokes that make up valid polygons, found in pixels this wide. The units are theirs."""
    cover, corner = cover_of(area, pixel)
    return strokes_in(cover).placed(pixel, corner)


def centerlines_of(area: Geometry, pixel: float) -> Paths:
    """`strokes_of`, as plain lines and dots."""
    return strokes_of(area, pixel).centerlines(pixel)
