"""Filling the faces of one colour: with which pens, and at what tones."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from plotart.drawing.color import lab, rgb
from plotart.drawing.pen import Numbered
from plotart.geometry.areas import united
from plotart.geometry.arrays import Floats
from plotart.progress import steps
from plotart.stages.hatch import Hatch
from plotart.svgart.inking.engraving import FAINTEST, TURNS
from plotart.svgart.inking.hatching import tinted
from plotart.svgart.inking.lines import around_light_lines
from plotart.svgart.inking.mixing import TONES, best_mix, for_mixing, needed, tones_of
from plotart.svgart.inking.pen_plan import PenLines, PenPlan
from plotart.svgart.inking.wide_strokes import is_lengthwise, lengthwise
from plotart.svgart.seeing.artboard import Artboard

SOLID_FROM = 0.93  # a higher tone is drawn solid
# In CIELAB: pens are mixed if one alone is further off than this, and a mix is this much nearer.
OFF, NEARER = 6.0, 4.0

Mix = list[tuple[Numbered, float]]  # pens and their tones, the heaviest first


def hatched_fills(artboard: Artboard, pens: PenPlan, hatch: Hatch) -> Iterator[PenLines]:
    """Hatching for every face whose colour is even."""
    plain, mixed = artboard.plain, artboard.mixed
    if not (pens.all and len(plain.marks) + len(mixed.faces)):
        return
    colors = np.vstack([artboard.colors_of(plain.marks), np.rint(mixed.colors * 255) / 255])
    owns = [*(pens.own[at] for at in plain.marks.tolist()), *[None] * len(mixed.faces)]
    kinds: dict[tuple[bytes, Numbered | None], list[int]] = defaultdict(list)
    for at, (color, own) in enumerate(zip(colors, owns)):
        kinds[color.tobytes(), own].append(at)
    firsts = [members[0] for members in kinds.values()]
    mixes = _mixes(colors[firsts], [own for _, own in kinds], pens, artboard)

    nib = min(pen.width for _, pen in pens.all)
    areas = around_light_lines(artboard, np.append(plain.shapes, mixed.faces), colors, nib)
    widths = np.zeros(len(areas))
    widths[: len(plain.marks)] = [artboard.looks[at].thickness for at in plain.marks.tolist()]
    fills: dict[tuple[Numbered, float, int], list[int]] = defaultdict(list)
    for mix, members in zip(mixes, kinds.values()):
        for rank, (pen, tone) in enumerate(mix):
            fills[pen, tone, rank] += members
    for (pen, tone, rank), members in steps(fills.items()):
        style = hatch.replace(tone=tone, angle=hatch.angle + TURNS[rank])
        if rank:  # the curved lines of two pens would fall on each other
            style = style.replace(pattern="parallel")
        some, width = np.sort(members), pen[1].width
        # The first pen of a mix follows a stroke, and the others cross it.
        is_along = is_lengthwise(areas[some], widths[some], tone, width) & (rank == 0)
        # Neighbours of one tone fill as one, with no seam and fewer lifts.
        yield pen, tinted(united(areas[some[~is_along]]), style, width)
        yield pen, lengthwise(united(areas[some[is_along]]), style, width)


def _mixes(
    colors: Floats, owns: list[Numbered | None], pens: PenPlan, artboard: Artboard
) -> list[Mix]:
    """For rows of sRGB: one pen at some tone, or several if that looks clearly nearer.

    A colour with a pen of its own keeps to it, unless the user chose the pens.
    """
    inks, paper = [pen.color for _, pen in pens.all], artboard.paper
    tones = np.column_stack([tones_of(colors, ink, paper) for ink in inks])
    alone = rgb(paper) + tones[..., None] * (np.array([rgb(ink) for ink in inks]) - rgb(paper))
    errors = np.linalg.norm(lab(alone) - lab(colors)[:, None], axis=2)
    place = {pen: at for at, pen in enumerate(pens.all)}
    best = np.array([place[own] if own else errors[at].argmin() for at, own in enumerate(owns)])
    tone, error = (table[np.arange(len(colors)), best] for table in (tones, errors))
    mixes = [
        [(pens.all[best[at]], _rounded(tone[at]))] if own or tone[at] > 0.5 / TONES else []
        for at, own in enumerate(owns)
    ]
    may_mix = np.array([pens.are_chosen or not own for own in owns])
    if len(inks) == 1 or not len(off := np.flatnonzero(may_mix & (error > OFF))):
        return mixes
    some = for_mixing(colors[off], inks, paper)
    allowed = needed(colors[off], np.arange(len(off)), some, paper, artboard.mixed.named)
    for at, coverage, mixed_error in zip(off, *best_mix(colors[off], some, paper, allowed)):
        heaviest = [ink for ink in np.argsort(-coverage) if coverage[ink] >= FAINTEST]
        if heaviest and mixed_error < error[at] - NEARER:
            mixes[at] = [(pens.all[inks.index(some[i])], _rounded(coverage[i])) for i in heaviest]
    return mixes


def _rounded(tone: float) -> float:
    return 1.0 if tone > SOLID_FROM else max(round(float(tone) * TONES), 1) / TONES
