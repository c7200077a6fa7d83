"""The ways in which `fit` and `pack` ink a bead, and which of them suits a picture.

In a mosaic each bead takes one pen, and as much of its ink as the tone there asks for.
"""

from collections.abc import Sequence

import numpy as np

from plotart.drawing.box import best_few
from plotart.drawing.color import lab, rgb
from plotart.drawing.pen import Pen
from plotart.geometry.arrays import Floats, Ints, spread
from plotart.tone.mixing import LAB_WEIGHTS
from plotart.tone.picture import Picture

RENDERINGS = ("outline", "nested", "shells", "solid")
OUTLINE, NESTED, SHELLS, SOLIDS = range(len(RENDERINGS))

EMPTINESS = 70  # in squared CIELAB: a full bead of a pale pen beats a thin one of a dark pen
SAMPLES = 1500  # pixels for which pens are chosen
FAINTEST = 0.08  # a bead with a smaller share of ink is left out
STRETCH = 1.2  # a lighter rendering will do if the bead wants up to this many times its ink
FULLER = 0.85  # a power that darkens each bead, for the paper round it
SMALLEST = 0.4  # pen widths: a bead that shrinks to a lesser radius is left out
ROUNDING = 0.4  # of the pitch: with this much less room, a bead still gets another copy


def copies(reach: Floats, pitch: float, most: int | None = None) -> tuple[Ints, Floats, Ints]:
    """Copies about `pitch` mm apart, within beads whose edge is `reach` mm from their centre.

    Returns each copy's bead and scale, from the outermost in, and each bead's count.
    """
    counts = np.clip(reach / pitch + ROUNDING, 1, most).astype(np.int64)
    bead, level = spread(counts)
    return bead, 1 - level / counts[bead], counts


def inked(
    picture: Picture, beads: Floats, pens: Sequence[Pen], rendering: str, pitch: float
) -> tuple[Floats, Ints, Ints]:
    """The beads that show, shrunk to their tones, and each one's pen and rendering.

    Their rows start with x, y and radius. Nested copies are `pitch` pen widths apart.
    """
    chosen, shares = _pens_and_shares(picture, beads, [pen.color for pen in pens])
    nibs, beads = np.array([pen.width for pen in pens])[chosen], beads.copy()
    styles, beads[:, 2] = _toned(rendering, beads[:, 2], shares**FULLER, nibs, 1 / pitch)
    shown = beads[:, 2] > 0
    return beads[shown], chosen[shown], styles[shown]


def _pens_and_shares(picture: Picture, beads: Floats, inks: Sequence[str]) -> tuple[Ints, Floats]:
    """For rows of x, y and radius: each bead's pen, and the share of it that is to be inked."""
    spots = [beads[:, :2] + 0.5 * beads[:, 2:3] * way for way in ((1, 0), (-1, 0), (0, 1), (0, -1))]

    def under(values: Floats) -> Floats:
        raster = picture.colors.holding(values)
        return np.asarray(np.mean([raster.at(spot, smooth=True) for spot in spots], axis=0))

    if len(inks) == 1:
        return np.zeros(len(beads), np.int64), under(picture.coverages(inks)[0].values)
    shares, costs = _matches(under(picture.within_reach(inks, mixing=False)), inks, picture.paper)
    pens = costs.argmin(axis=0)
    return pens, shares[pens, np.arange(len(beads))] * under(picture.opacity)


def _toned(
    rendering: str, radii: Floats, shares: Floats, nib: Floats, nested_share: float
) -> tuple[Ints, Floats]:
    """Renderings and radii that ink these shares of each bead. A radius of 0 is left out.

    A bead takes the lightest rendering that is dark enough, if `rendering` is mixed, and then
    shrinks to its tone. `nested_share` is how much of a large bead its nested copies ink.
    """
    outline = np.minimum(2 * nib / radii, 1)
    nested = np.minimum(nested_share + outline / 2, 1)
    if rendering == "mixed":
        has_room = nested > STRETCH * outline
        styles = np.select(
            [(shares < STRETCH * outline) & (outline < nested_share), has_room & (shares < nested)],
            [OUTLINE, NESTED],
            SOLIDS,
        )
    else:
        styles = np.full(len(radii), RENDERINGS.index(rendering))
    # An outline's ink goes with its radius, and that of the others with its square.
    scales = np.choose(styles, [shares / outline, *[np.sqrt(shares / nested)] * 2, np.sqrt(shares)])
    if rendering == "outline":  # all but the smallest would be full size, and show no picture
        scales = np.sqrt(shares)
    radii = np.minimum(radii * scales, radii - nib / 2 * (styles != SOLIDS))
    return styles, np.where(
        (shares < FAINTEST) | (radii < SMALLEST * nib), 0, np.maximum(radii, nib / 2)
    )


def _matches(colors: Floats, inks: Sequence[str], paper: str) -> tuple[Floats, Floats]:
    """For each ink, and each row of colours: the share that comes nearest, and its cost."""
    ground = rgb(paper)
    ways = np.array([rgb(ink) for ink in inks]) - ground
    shares = np.clip(ways @ (colors - ground).T / ((ways**2).sum(axis=1)[:, None] + 1e-9), 0, 1)
    missed = (lab(ground + shares[..., None] * ways[:, None]) - lab(colors)) * LAB_WEIGHTS
    return shares, (missed**2).sum(axis=2) + EMPTINESS * (1 - shares)


def bead_inks(picture: Picture, count: int, inks: Sequence[str]) -> list[str]:
    """Those of the inks that match the picture best, one to a bead."""
    among, colors = picture.candidates(inks)
    colors = colors[np.linspace(0, len(colors) - 1, SAMPLES).astype(int)]
    costs = np.sqrt(_matches(colors, among, picture.paper)[1])
    return [among[index] for index in best_few(costs, min(count, len(among)))]
