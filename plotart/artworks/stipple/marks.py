"""Which pen draws each point, and what it draws there."""

from collections.abc import Sequence

import numpy as np
import shapely

from plotart.artworks.artwork import Sheet
from plotart.artworks.stipple.grain import Grain
from plotart.artworks.stipple.meshes import mesh
from plotart.artworks.stipple.tones import Tones
from plotart.artworks.stipple.tours import rounded, tour
from plotart.artworks.stipple.traits import StippleTraits
from plotart.drawing.color import contrast
from plotart.drawing.pen import SOLID, Pen
from plotart.geometry import shapes
from plotart.geometry.arrays import Floats, Ints, norm, shared_out
from plotart.geometry.noise import noise
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths
from plotart.plotting.routing.trails import trails

MOST_CORNERS = 30_000_000
BLUR = 0.05  # how far one pen's points stray among the next one's, on a scale of 0 to 1
LONGEST_EDGE = 2.3  # spacings


def choose_pens(stipple: StippleTraits, tones: Tones, points: Floats, sheet: Sheet) -> Ints:
    """For each point, an index into the sheet's pens."""
    bounds, pens = tones.area.bounds, sheet.pens
    if tones.zones is not None:
        return tones.zone_at(points) % len(pens)
    blur = stipple.random("color").normal(0, BLUR, len(points))
    if not stipple.image:
        turbulence = 2 / (bounds[2] - bounds[0])
        drift = noise(points[:, 0], points[:, 1], stipple.noise_seed("color"), turbulence)
        return shared_out(drift + blur, np.ones(len(points)), len(pens))
    faintest_first = np.argsort([contrast(pen.color, sheet.paper) for pen in pens], kind="stable")
    darkness = tones.darkness_at(points)
    return faintest_first[shared_out(darkness + blur, np.ones(len(points)), len(pens))]


def ink(
    stipple: StippleTraits, grain: Grain, points: Floats, chosen: Ints, pens: Sequence[Pen]
) -> list[Paths]:
    """Each pen's marks, given each point's pen in `chosen`."""
    if grain.mark == "tour":
        lines = [rounded(tour(points[chosen == index])) for index in range(len(pens))]
        return [within(line, grain.area) for line in lines]
    if grain.is_lines:
        return _mesh(grain, points, chosen, len(pens))
    # Each mark's line runs half a pen inside its ink.
    radii = (grain.widths(grain.darkness_at(points)) - grain.nib) / 2
    laps = 1 + (grain.mark == "dots") * radii / min(pen.width for pen in pens)
    stipple.limit("pen_width", float(laps @ shapes.circle_sides(radii)), MOST_CORNERS, "corners")
    return [
        _spots(points[chosen == index], radii[chosen == index], grain.mark == "dots", pen.width)
        for index, pen in enumerate(pens)
    ]


def _spots(centres: Floats, radii: Floats, solid: bool, nib: float) -> Paths:
    wide = radii > 0
    dots, centres, radii = Paths.dots(centres[~wide]), centres[wide], radii[wide]
    seams = centres.sum(axis=1) * 1e3  # scattered, since seams that line up would show
    if solid:
        return Paths.join([dots, shapes.solid_circles(centres, radii, seams, nib * SOLID)])
    return Paths.join([dots, shapes.circles(centres, radii, seams)])


def _mesh(grain: Grain, points: Floats, chosen: Ints, count: int) -> list[Paths]:
    pairs, walls = mesh(points, grain.area.bounds)
    edges = points[pairs] if grain.mark == "delaunay" else walls
    # No edge crosses bare paper, nor skips along the rim past other points.
    spacing = grain.spacings(grain.darkness_at(points[pairs].mean(axis=1)))
    kept = np.isfinite(spacing)
    if grain.mark == "delaunay":
        kept &= norm(edges[:, 0] - edges[:, 1]) < LONGEST_EDGE * spacing
        if grain.tones.zones is not None:  # or else a fringe would blur each crisp edge
            zone = grain.tones.zone_at(points)
            kept &= zone[pairs[:, 0]] == zone[pairs[:, 1]]
        shapely.prepare(grain.area)
        kept[kept] = shapely.covers(grain.area, shapely.linestrings(edges[kept]))
    else:
        for place in (edges[:, 0], edges[:, 1], edges.mean(axis=1)):
            kept &= np.isfinite(grain.spacings(grain.darkness_at(place)))
    darkness = grain.darkness_at(points)[pairs]
    paler = np.where(darkness[:, 0] < darkness[:, 1], pairs[:, 0], pairs[:, 1])
    layers = Paths.even(edges[kept]).split(chosen[paler[kept]], count)
    if grain.mark == "voronoi":
        layers = [within(lines, grain.area) for lines in layers]
    # An edge takes far less time to draw than the pen takes to lift.
    return [trails(lines, 1e-6, directed=False) if len(lines) else lines for lines in layers]
