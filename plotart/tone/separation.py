"""Separating colours into pens, and choosing pens for colours."""

from collections.abc import Sequence

import numpy as np
from PIL import Image

from plotart.drawing.color import INKS, contrast, lab, labs, light_to_dark, lightness, rgb
from plotart.geometry.arrays import Floats, Ints, norm
from plotart.tone.mixing import InkSets, plot_order, unmixed

CUBE = 16  # steps along each edge of the colour cube
SWATCHES = 24  # colours that stand for a whole picture when pens are chosen
AREA_POWER = 0.5  # a small patch of colour matters more than its area says
SAMPLES = 20_000  # pixels from which those are found
ROUGH_STEPS = 12  # of the search for coverages: enough to compare sets of pens
# Red and green lines can mix to a grey, but a restless one. This much of an ink's squared chroma
# counts against it, less the part that is of the hue which it helps to make.
CLASH = 0.02
GREYISH = 20  # in CIELAB: a colour with less chroma has hardly a hue
ALIKE = 26  # in CIELAB: a pen that is nearer to another is not worth changing to
KEY = 12  # in lightness: one pen, for the details, is this near the strongest there is
TIED = 1e-11  # costs that differ by a smaller share do so by rounding, on this processor alone
MOST_SWAPPED = 6  # with more pens than this, the first choice is good enough


def separate(colors: Floats, inks: Sequence[str], paper: str) -> Floats:
    """The share of the paper that each ink should cover, so that together they look like `colors`.

    `colors` is an array of any shape whose last axis is sRGB from 0 to 1. In the result, that axis
    has a coverage from 0 to 1 for each ink. `inks` and `paper` are `#rrggbb`. The paper's own
    colour takes no ink, and a colour that the inks cannot make gets the nearest that they can.
    Each pen's lines must run at an angle of their own, or they do not mix as this expects.
    """
    # The paper is a corner of the cube's cells, and its greys lie along their diagonals.
    ground = rgb(paper)
    below = int(np.clip(round(CUBE * ground.mean()), 1, CUBE - 1))
    knots = [(0, below, CUBE), *((-1e-6, channel, 1 + 1e-6) for channel in ground)]
    rows = colors.reshape(-1, 3)
    places = [np.interp(rows[:, axis], knots[axis + 1], knots[0]) for axis in range(3)]
    corners, weights = _tetrahedra(np.array(places, np.float32))

    used = np.flatnonzero(np.bincount(corners.ravel()))
    steps = np.unravel_index(used, (CUBE + 1,) * 3)
    nodes = np.column_stack([np.interp(steps[c], knots[0], knots[c + 1]) for c in range(3)])
    order = plot_order(inks)
    solved, _ = unmixed(nodes.clip(0, 1), InkSets.of([[inks[index] for index in order]], paper))
    cube = np.zeros(((CUBE + 1) ** 3, len(inks)), np.float32)
    cube[used[:, None], order] = solved
    coverage = sum(cube.take(one, axis=0) * share[:, None] for one, share in zip(corners, weights))
    return np.reshape(coverage, (*colors.shape[:-1], len(inks)))


def _tetrahedra(places: Floats) -> tuple[Ints, Floats]:
    """The four nodes round each column of `places`, and their weights."""
    cells = np.minimum(places.astype(np.int32), CUBE - 1)
    red, green, blue = shares = places - cells.astype(np.float32)
    most, least = shares.max(axis=0), shares.min(axis=0)
    middle = red + green + blue - most - least
    strides = (CUBE + 1) ** 2, CUBE + 1, 1
    first = cells[0] * strides[0] + cells[1] * strides[1] + cells[2]
    last = first + sum(strides)
    longest, shortest = (
        np.select([red == share, green == share], strides[:2], 1) for share in (most, least)
    )
    corners = np.array([first, first + longest, last - shortest, last])
    return corners, np.array([1 - most, most - middle, middle - least, least]).clip(0, 1)


def choose_inks(
    colors: Floats,
    count: int,
    paper: str,
    among: Sequence[str] = tuple(INKS.values()),
    keyed: bool = False,
) -> list[str]:
    """The `count` inks that mix best into `colors`, the one least like the paper first.

    `colors` is as for `separate`: give a colour as often as it appears. The inks are chosen from
    `among`, which is `#rrggbb` colours; unset, those of common pens. With `keyed`, one of them
    stands out strongly from the paper, as a photograph needs for its details.
    """
    swatches, shares = _swatches(colors)
    among = sorted(dict.fromkeys(among), key=light_to_dark)
    inks = InkSets.of([among], paper)
    apart = np.linalg.norm(labs(among)[:, None] - labs(among), axis=2)
    clashes = _clashes(labs(among), lab(swatches))

    contrasts = np.abs(labs(among)[:, 0] - lightness(paper))
    is_key = contrasts > (contrasts.max() - KEY if keyed else -1)

    def best_with(kept: list[int]) -> int:
        """Every other ink is tried on every swatch, in one search."""
        nearest = apart[:, kept].min(axis=1, initial=np.inf)
        fitting = nearest >= min(ALIKE, nearest.max()) if is_key[kept].any() else is_key
        others = np.flatnonzero(fitting).tolist()
        sets = np.repeat([sorted([*kept, new]) for new in others], len(swatches), axis=0)
        swatch = np.arange(len(sets)) % len(swatches)
        tried = InkSets(inks.takes[0, sets], inks.gives[0, sets], inks.paper)
        coverage, costs = unmixed(swatches[swatch], tried, ROUGH_STEPS)
        costs += (coverage * clashes[sets, swatch[:, None]]).sum(axis=1)
        totals = costs.reshape(len(others), -1) @ shares
        return int(others[np.argmax(totals <= totals.min() * (1 + TIED))])  # the lightest

    chosen = [int(contrasts.argmax()) if keyed else best_with([])]
    for _ in range(min(count, len(among)) - 1):
        chosen.append(best_with(chosen))
    # An early choice had to stand in for many colours. Now that each has company, choose again.
    for _ in range(len(chosen) if len(chosen) <= MOST_SWAPPED else 0):
        chosen = [*chosen[1:], best_with(chosen[1:])]
    return sorted((among[i] for i in chosen), key=lambda ink: -contrast(ink, paper))


def _clashes(inks: Floats, swatches: Floats) -> Floats:
    """What a coat of each ink costs in each swatch, for its hue. Both are rows of CIELAB."""
    hues = swatches[:, 1:] / np.maximum(norm(swatches[:, 1:]), GREYISH)[:, None]
    shared = np.maximum(inks[:, 1:] @ hues.T, 0)
    return np.asarray(CLASH * (norm(inks[:, 1:])[:, None] ** 2 - shared**2))


def _swatches(colors: Floats) -> tuple[Floats, Floats]:
    """A few colours that stand for all, and how much each matters."""
    rows = colors.reshape(-1, 3)
    rows = rows[np.linspace(0, len(rows) - 1, min(len(rows), SAMPLES)).astype(int)]
    image = Image.fromarray(np.rint(rows.clip(0, 1) * 255).astype(np.uint8)[None])
    few = image.quantize(SWATCHES, Image.Quantize.MAXCOVERAGE, kmeans=SAMPLES // 100)
    counts = np.bincount(np.asarray(few).ravel())
    swatches = np.reshape(few.getpalette() or [], (-1, 3))[: len(counts)] / 255
    return swatches, counts**AREA_POWER
