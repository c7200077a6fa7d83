"""Laying ink to match what is seen."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from plotart.drawing.color import lab, rgb
from plotart.files.readart.artboard import Artboard
from plotart.files.readart.dashes import lightened
from plotart.files.readart.engraving import FAINTEST, TURNS, engraved_faces
from plotart.files.readart.mixes import best_mix, for_mixing, needed, seen_color, tones_of
from plotart.files.readart.pens import Numbered, Pens, line_weight
from plotart.files.readart.tints import DASH, tinted
from plotart.geometry.areas import united
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.progress import steps
from plotart.stages.hatch import Hatch

SOLID_FROM = 0.93  # a higher tone is drawn solid
TONES = 50  # steps from bare paper to solid
# In CIELAB: pens are mixed if one alone is further off than this, and a mix is this much nearer.
OFF, NEARER = 6.0, 4.0
BROKEN_UNDER = 0.5  # of the pen's ink: a see-through line with less is drawn in dashes

Mix = list[tuple[Numbered, float]]  # pens and their tones, the heaviest first
Ink = tuple[Numbered, Paths]


def inked(artboard: Artboard, pens: Pens, hatch: Hatch) -> dict[Numbered, Paths]:
    """The lines of each pen, in the order of their numbers."""
    drawn: dict[Numbered, list[Paths]] = {pen: [] for pen in pens.all}
    for pen, paths in (*_lines(artboard, pens), *_fills(artboard, pens, hatch)):
        drawn[pen].append(paths)
    numbers = {pen: number for number, pen in reversed(pens.all)}
    for one, paths in engraved_faces(artboard, [pen for _, pen in pens.all], hatch.angle):
        drawn[numbers[one], one].append(paths)
    return {pen: paths for pen, some in drawn.items() if len(paths := Paths.join(some))}


def _lines(artboard: Artboard, pens: Pens) -> Iterator[Ink]:
    marks, (paths, owners) = artboard.marks, artboard.lines
    shown, place = np.unique(owners, return_inverse=True)
    numbers, shares = np.zeros(len(shown), np.int64), np.ones(len(shown))
    used: dict[Numbered, int] = {}
    for at, index in enumerate(shown.tolist()):
        mark, pen = marks[index], pens.own[index]
        numbers[at] = used.setdefault(pen, len(used))
        if pens.breaks_faint_lines and mark.alpha < BROKEN_UNDER:
            color = seen_color(mark.paint.color, line_weight(mark, pen[1].width), artboard.paper)
            shares[at] = tones_of(color[None], pen[1].color, artboard.paper)[0]
    numbers, shares = numbers[place], shares[place]
    for pen, number in used.items():
        faint = (numbers == number) & (shares < BROKEN_UNDER)
        yield pen, paths.take((numbers == number) & ~faint)
        yield pen, lightened(paths.take(faint), shares[faint].clip(1 / TONES), DASH)


def _fills(artboard: Artboard, pens: Pens, hatch: Hatch) -> Iterator[Ink]:
    marks, _, plain, mixed, paper = artboard
    if not (pens.all and len(plain.marks) + len(mixed.faces)):
        return
    looks = [(marks[at].paint.color, marks[at].alpha) for at in plain.marks.tolist()]
    known = {look: seen_color(*look, paper) for look in set(looks)}
    colors = np.vstack([*(known[look] for look in looks), np.rint(mixed.colors * 255) / 255])
    owns = [*(pens.own[at] for at in plain.marks.tolist()), *[None] * len(mixed.faces)]
    kinds: dict[tuple[bytes, Numbered | None], list[int]] = defaultdict(list)
    for at, (color, own) in enumerate(zip(colors, owns)):
        kinds[color.tobytes(), own].append(at)
    firsts = [members[0] for members in kinds.values()]
    mixes = _mixes(colors[firsts], [own for _, own in kinds], pens, artboard)

    nib = min(pen.width for _, pen in pens.all)
    areas = artboard.around_light_lines(np.append(plain.shapes, mixed.faces), colors, nib)
    fills: dict[tuple[Numbered, float, int], list[int]] = defaultdict(list)
    for mix, members in zip(mixes, kinds.values()):
        for rank, (pen, tone) in enumerate(mix):
            fills[pen, tone, rank] += members
    for (pen, tone, rank), members in steps(fills.items()):
        style = hatch.replace(tone=tone, angle=hatch.angle + TURNS[rank])
        if rank:  # the curved lines of two pens would fall on each other
            style = style.replace(pattern="parallel")
        # Neighbours of one tone fill as one, with no seam and fewer lifts.
        yield pen, tinted(united(areas[np.sort(members)]), style, pen[1].width)


def _mixes(
    colors: Floats, owns: list[Numbered | None], pens: Pens, artboard: Artboard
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
