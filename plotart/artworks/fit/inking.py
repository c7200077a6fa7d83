"""Which pen draws each bead, and how."""

from collections.abc import Sequence

import numpy as np

from plotart.artworks.beads import NESTED, OUTLINE, RENDERINGS, SHELLS, SOLIDS, copies
from plotart.artworks.fit.collisions import HALF_SIDE
from plotart.artworks.fit.streams import COS, HEADING, PLACE, RADIUS, SIN, STREAM, X, Y
from plotart.artworks.fit.traits import FitTraits
from plotart.drawing.pen import SOLID, Pen
from plotart.geometry import shapes
from plotart.geometry.arrays import Floats, Ints, heading, norm, shared_out
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

PITCH = 2.0  # pen widths between nested copies
SWELLING = (0.14, 0.25)  # at most this share of a radius, and of the pen's width
MOST_POINTS = 30_000_000
PASSAGES, PASSAGE_BLUR = 1.3, 0.11  # of one colour: how many in the field's size, and their scatter
WEIGHT = 1.5  # a bead counts towards its pen's share as this power of its radius
BAND = (4, 12)  # beads of one colour
SHORTEST_BLEND, DITHER = 14, 0.22  # beads for a whole gradient, and pens by which its steps blur
BROAD = 2.2  # mm: the radius from which a stream's beads would look empty as outlines
PATTERNED, OUTLINED = 0.62, 0.5  # the share of broad streams, and of fine ones; the rest are solid
SHELL_ROOM, ELBOW_ROOM = 0.75, 1.5  # times as many shells as nested copies, in circles and squares


def choose_pens(fit: FitTraits, beads: Floats, count: int) -> Ints:
    """For each row of beads, which of `count` pens draws it."""
    if not len(beads):
        return np.empty(0, np.int64)
    rng = fit.random("color")
    first, stream = _streams(beads)
    # Neighbouring streams lean to one pen, which gives the page broad passages of colour.
    mood = noise(beads[:, X], beads[:, Y], fit.noise_seed("color"), PASSAGES / fit.field_size)
    leaning = np.bincount(stream, mood) / np.bincount(stream)
    leaning += rng.normal(0, PASSAGE_BLUR, len(first))
    weight = np.bincount(stream, beads[:, RADIUS] ** WEIGHT).astype(float)
    base = shared_out(leaning, weight, count)[stream]
    if fit.colors == "single":
        return base
    span = min(2, count) if fit.colors == "subset" else count
    if fit.blend == "bands":
        band = rng.integers(*BAND, len(first))[stream]
        return (base + (beads[:, PLACE] // band).astype(np.int64) % span) % count
    place = np.arange(len(beads)) - first[stream]
    along = place / np.maximum(np.bincount(stream), SHORTEST_BLEND)[stream]
    dither = rng.uniform(-DITHER, DITHER, len(beads))
    step = np.clip(along * span + dither, 0, span - 1).astype(np.int64)
    return step if fit.colors == "whole" else (base + step) % count


def ink(
    fit: FitTraits, beads: Floats, chosen: Ints, rendering: Ints, pens: Sequence[Pen]
) -> list[Paths]:
    """Each pen's lines, given each bead's pen in `chosen` and its rendering."""
    radii = beads[:, RADIUS]
    laps = np.where(rendering == SOLIDS, radii / min(p.width for p in pens), 1)
    fit.limit("pen_width", float(laps @ shapes.circle_sides(radii)), MOST_POINTS, "points")
    square = (beads[:, COS] != 0) | (beads[:, SIN] != 0)
    layers = []
    for index, pen in enumerate(pens):
        parts = []
        for style in np.unique(rendering):
            for squares, render in ((False, _circles), (True, _squares)):
                these = beads[(chosen == index) & (rendering == style) & (square == squares)]
                parts.append(render(these, RENDERINGS[style], fit.levels, pen.width))
        layers.append(Paths.join(parts))
    return layers


def swollen(beads: Floats, rendering: Ints, nib: float) -> Floats:
    """For a mosaic: solid beads spread a little, since streams leave much paper between them."""
    beads, solid = beads.copy(), rendering == SOLIDS
    beads[solid, RADIUS] += np.minimum(SWELLING[0] * beads[solid, RADIUS], SWELLING[1] * nib)
    return beads


def _streams(beads: Floats) -> tuple[Ints, Ints]:
    """The first bead of each stream, and the stream of each bead."""
    _, first, stream = np.unique(beads[:, STREAM], return_index=True, return_inverse=True)
    return first, stream


def choose_renderings(fit: FitTraits, beads: Floats) -> Ints:
    """For each row of beads, an index into `RENDERINGS`."""
    if fit.rendering != "mixed":
        return np.full(len(beads), RENDERINGS.index(fit.rendering))
    rng = fit.random("rendering")
    first, stream = _streams(beads)
    patterned = rng.choice([NESTED, SHELLS])
    # Large outlines look empty, so broad streams get a pattern and fine ones stay light.
    large = beads[first, RADIUS] > BROAD
    odds = rng.random(len(first))
    if_large = np.where(odds < PATTERNED, patterned, SOLIDS)
    if_fine = np.where(odds < OUTLINED, OUTLINE, SOLIDS)
    return np.where(large, if_large, if_fine)[stream]


def _circles(beads: Floats, rendering: str, levels: int, width: float) -> Paths:
    centres, radii, angles = beads[:, :2], beads[:, RADIUS], beads[:, HEADING]
    if rendering == "solid":
        return _threaded(centres, radii, width)
    if rendering == "outline":
        return shapes.circles(centres, radii, angles)
    reach = radii * (SHELL_ROOM if rendering == "shells" else 1)
    bead, scale, counts = copies(reach, PITCH * width, levels)
    if rendering == "nested":
        return shapes.circles(centres[bead], radii[bead] * scale, angles[bead])
    shift = heading(angles[bead]) * (radii[bead] * (1 - scale))[:, None]
    return _linked(shapes.circles(centres[bead] + shift, radii[bead] * scale, angles[bead]), counts)


def _threaded(centres: Floats, radii: Floats, width: float) -> Paths:
    """Solid discs. Where two touch, the pen slips from one to the next through its own ink."""
    back = np.roll(centres, 1, axis=0) - centres
    touching = norm(back) < radii + np.roll(radii, 1) + 1e-4
    touching[:1] = False
    angles = np.arctan2(back[:, 1], back[:, 0])
    discs = shapes.solid_circles(centres, _inset(radii, width / 2), angles, width * SOLID)
    return Paths(discs.points, discs.offsets[np.append(~touching, True)])


def _squares(beads: Floats, rendering: str, levels: int, width: float) -> Paths:
    centres, radii = beads[:, :2], beads[:, RADIUS]
    angles = np.arctan2(beads[:, SIN], beads[:, COS])
    if rendering == "solid":
        radii = _inset(radii, width / 2 / HALF_SIDE)
        return shapes.solid_squares(centres, radii, angles, width * SOLID)
    if rendering == "outline":
        return shapes.stamps(shapes.SQUARE, centres, radii, angles)
    if rendering == "nested":
        bead, scale, _ = copies(radii * HALF_SIDE, PITCH * width, levels)
        return shapes.stamps(shapes.SQUARE, centres[bead], radii[bead] * scale, angles[bead])
    # Copies that share a corner share two sides too; those are drawn once, by the outermost.
    bead, scale, _ = copies(radii * HALF_SIDE * ELBOW_ROOM, PITCH * width, levels)
    bead, scale = bead[scale < 1], scale[scale < 1]
    shift = heading(angles[bead] + np.pi / 4) * (radii[bead] * (1 - scale))[:, None]
    elbows = shapes.stamps(
        shapes.SQUARE[1:4], centres[bead] + shift, radii[bead] * scale, angles[bead]
    )
    return Paths.join([shapes.stamps(shapes.SQUARE, centres, radii, angles), elbows])


def _inset(radii: Floats, by: float) -> Floats:
    """Solid beads keep their ink inside their outline, or touching ones would run together."""
    return np.asarray(np.maximum(radii - by, radii / 2))


def _linked(rings: Paths, counts: Ints) -> Paths:
    """Each bead's rings, which start at one point, as one stroke."""
    return Paths(rings.points, rings.offsets[np.append(0, np.cumsum(counts))])
