"""Mixing a colour from as few pens as will do."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import lab, labs, rgb
from plotart.geometry.arrays import Bools, Floats, Ints
from plotart.svgart.seeing.artboard import Artboard
from plotart.tone.mixing import InkSets, mixed, plot_order, unmixed
from plotart.tone.separation import choose_inks

TONES = 50  # steps from bare paper to solid
MOST_MIXED = 8  # pens that the mixes in one picture draw on; more would only make mud
# In CIELAB: a pen is spared if a face's colours are then only this much further off.
SPARED_MEAN, SPARED_WORST = 2.0, 9.0
BINS = 12  # steps of each channel, to gather colours
MOST_SWATCHES = 250
MOST_WEIGHED = 200  # inks to choose among; more are thinned out evenly
DRAWS = 4000  # rows that stand for the swatches by their weight


class Swatches(NamedTuple):
    """A few colours that stand for many."""

    colors: Floats  # rows of sRGB, the commonest first
    weights: Floats  # which add up to 1

    @staticmethod
    def of(colors: Floats, areas: Floats) -> "Swatches":
        """From rows of sRGB, and how much there is of each."""
        bins = np.unique(np.rint(colors * BINS) @ [1e4, 1e2, 1], return_inverse=True)[1]
        sizes = np.bincount(bins, areas) + 1e-12
        means = np.column_stack([np.bincount(bins, areas * one) for one in colors.T])
        most = np.argsort(-sizes, kind="stable")[:MOST_SWATCHES]
        weights = np.sqrt(sizes[most])  # a small patch matters more than its area says
        return Swatches(means[most] / sizes[most, None], weights / weights.sum())

    @staticmethod
    def on(artboard: Artboard, nib: float) -> "Swatches":
        """All the colours of an artboard. A line counts as `nib` mm wide."""
        lines, plain, (mixed, areas) = artboard.lines, artboard.plain, artboard.mixed_colors()
        colors = np.vstack([artboard.colors_of(np.append(lines.marks, plain.marks)), mixed])
        sizes = [lines.paths.lengths * nib, shapely.area(plain.shapes), areas]
        return Swatches.of(colors, np.concatenate(sizes))

    def errors(self, inks: Sequence[str], paper: str) -> Floats:
        """How far each is from the nearest mix of the inks, in CIELAB."""
        return best_mix(self.colors, inks, paper)[1]

    def choose(self, count: int, paper: str, among: Sequence[str]) -> list[str]:
        """The inks that mix best into these."""
        rows = np.repeat(self.colors, np.ceil(self.weights * DRAWS).astype(int), axis=0)
        among = list(dict.fromkeys(among))
        return choose_inks(rows, count, paper, among[:: len(among) // MOST_WEIGHED + 1])


def tones_of(colors: Floats, ink: str, paper: str) -> Floats:
    """The share of the paper that one ink must cover to look most like each row of sRGB."""
    full = rgb(ink) - rgb(paper)
    return np.clip((colors - rgb(paper)) @ full / (full @ full + 1e-9), 0, 1)


def best_mix(
    colors: Floats, inks: Sequence[str], paper: str, allowed: Bools | None = None
) -> tuple[Floats, Floats]:
    """For rows of sRGB: the coverage of each ink, and how far off that looks in CIELAB.

    `allowed` says which inks each row may use; unset, all.
    """
    coverage, order = np.zeros((len(colors), len(inks))), plot_order(inks)
    if not inks:
        return coverage, np.linalg.norm(lab(colors) - labs([paper]), axis=1)
    coats = InkSets.of([[inks[at] for at in order]], paper)
    if allowed is not None:
        has = allowed[:, order, None]
        coats = coats._replace(takes=coats.takes * has, gives=coats.gives * has)
    coverage[:, order] = unmixed(colors, coats)[0]
    return coverage, np.linalg.norm(lab(mixed(coverage, inks, paper)) - lab(colors), axis=1)


def for_mixing(colors: Floats, inks: Sequence[str], paper: str) -> list[str]:
    """Those of the inks from which rows of sRGB are to be mixed."""
    if len(inks := list(dict.fromkeys(inks))) <= MOST_MIXED:
        return inks
    return Swatches.of(colors, np.ones(len(colors))).choose(MOST_MIXED, paper, inks)


def needed(
    colors: Floats, faces: Ints, inks: Sequence[str], paper: str, named: Sequence[str]
) -> Bools:
    """For each face, numbered from 0, the inks that it needs. Each row of sRGB lies in one.

    The mix with least ink darkens everything with a few lines of black, which looks harsh. So
    the strongest inks are spared first, and those that the mixing paints have `named` last.
    """
    counts = np.bincount(faces)
    allowed = np.ones((len(counts), len(inks)), bool)
    least = best_mix(colors, inks, paper)[1]
    contrast = np.abs(labs(inks)[:, 0] - labs([paper])[0, 0])
    for ink in np.lexsort([-contrast, np.isin(inks, named)]) if len(inks) > 1 else ():
        without = allowed & (np.arange(len(inks)) != ink)
        worse = best_mix(colors, inks, paper, without[faces])[1] - least
        is_missed = np.bincount(faces, worse) > SPARED_MEAN * counts
        is_missed |= np.bincount(faces, worse > SPARED_WORST) > 0
        allowed[:, ink] = is_missed | ~without.any(axis=1)
    return allowed
