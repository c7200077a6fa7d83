"""Which pen draws each shape, and how."""

import math
from collections.abc import Sequence

import numpy as np

from plotart.artworks.beads import NESTED, OUTLINE, RENDERINGS, SHELLS, SOLIDS, copies
from plotart.artworks.pack.figures import Figure
from plotart.artworks.pack.traits import PackTraits
from plotart.drawing.pen import SOLID, Pen
from plotart.geometry import shapes
from plotart.geometry.arrays import Floats, Ints, heading, shared_out
from plotart.geometry.packing.discs import CONTACT, RADIUS
from plotart.geometry.paths import Paths
from plotart.stages.hatch import Hatch

MOST_POINTS = 30_000_000
PITCH = 3.0  # pen widths between nested copies
# For each zone in turn: how its small shapes are inked, and its large ones.
SCHEMES = (
    [(SOLIDS, SHELLS)],
    [(SOLIDS, SHELLS), (OUTLINE, SHELLS)],
    [(SOLIDS, SHELLS), (SOLIDS, OUTLINE)],
    [(SOLIDS, SHELLS), (SOLIDS, SOLIDS), (OUTLINE, OUTLINE)],
    [(SOLIDS, NESTED), (OUTLINE, OUTLINE)],
)
WEIGHT = 1.5  # by size, a shape counts towards its pen's share as this power of its radius
BLUR = 0.12  # of the shapes' spread: how far one pen strays into the next one's band
LARGE = (2.2, 3.2)  # mm: the seed chooses the radius from which a shape is large


def choose_pens(pack: PackTraits, circles: Floats, zones: Ints, count: int) -> Ints:
    """For each row of circles, which of `count` pens draws it."""
    rng = pack.random("color")
    radii = circles[:, RADIUS]
    if pack.colors == "size":
        return shared_out(radii, radii**WEIGHT, count)
    if len(np.unique(zones)) > 1:
        return (zones + rng.integers(count)) % count
    along = circles[:, :2] @ heading(rng.uniform(0, math.tau))
    blur = rng.normal(0, BLUR, len(along)) * (along.std() if len(along) else 0)
    return shared_out(along + blur, radii**2, count)


def ink(
    pack: PackTraits, circles: Floats, chosen: Ints, renderings: Ints, pens: Sequence[Pen]
) -> list[Paths]:
    """Each pen's lines, given each circle's pen in `chosen` and its rendering."""
    centres, radii, angles = circles[:, :2], circles[:, RADIUS], circles[:, CONTACT]
    if pack.turn == "random":
        angles = pack.random("turn").uniform(0, math.tau, len(circles))
    pitches = np.array([np.inf, PITCH, PITCH, SOLID])[renderings] * min(pen.width for pen in pens)
    points = (1 + radii / pitches) @ pack.figure.points(radii)
    pack.limit("pen_width", float(points), MOST_POINTS, "points")
    return [
        Paths.join(
            _render(pack.figure, rendering, centres[these], radii[these], angles[these], pen.width)
            for rendering in range(len(RENDERINGS))
            if (these := (chosen == index) & (renderings == rendering)).any()
        )
        for index, pen in enumerate(pens)
    ]


def choose_renderings(pack: PackTraits, circles: Floats, zones: Ints) -> Ints:
    """For each row of circles, an index into `RENDERINGS`."""
    radii = circles[:, RADIUS]
    if pack.rendering != "mixed":
        return np.full(len(radii), RENDERINGS.index(pack.rendering))
    rng = pack.random("rendering")
    large = radii > rng.uniform(*LARGE)
    # Zones take turns at being rich and pale, or the whole page would be one tone.
    scheme = np.array(SCHEMES[rng.integers(len(SCHEMES))])
    return scheme[zones % len(scheme), large.astype(np.int64)]


def _render(
    figure: Figure, rendering: int, centres: Floats, radii: Floats, angles: Floats, nib: float
) -> Paths:
    if rendering == OUTLINE:
        return figure.outlines(centres, radii, angles)
    if rendering == SOLIDS and figure.area is None:
        # The ink stays inside the circle, or touching ones would run together.
        return shapes.solid_circles(centres, radii - nib / 2 + 0.01, angles, nib * SOLID)
    if rendering == SOLIDS:
        return Hatch(inset=0).fill(figure.areas(centres, radii, angles), nib)
    if not figure.core:
        areas, pitch = figure.areas(centres, radii, angles), PITCH * nib
        contours = Hatch(pattern="concentric", spacing=pitch, inset=pitch).fill(areas, nib)
        return Paths.join([Paths.from_geometry(areas), contours])
    shape, scale, _ = copies(radii * figure.core, PITCH * nib)
    reach = radii[shape] * scale
    # Shells crowd to one side until their lines just meet: any closer would wear the paper.
    lean = figure.core * (1 - 1 / PITCH) * (rendering == SHELLS)
    shift = heading(angles[shape]) * (lean * (radii[shape] - reach))[:, None]
    return figure.outlines(centres[shape] + shift, reach, angles[shape])
