"""Which pens draw a picture."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import (
    INKS,
    difference,
    from_linear,
    hex_of,
    is_dark,
    is_grey,
    lightness,
    name_of,
)
from plotart.drawing.options import PenChoice
from plotart.drawing.pen import Numbered, Pen
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.plotting.penmap import assign, nearest_few, nearest_pen, told_apart
from plotart.svgart.inking.extra_pens import more_inks
from plotart.svgart.inking.mixing import Swatches
from plotart.svgart.seeing.artboard import Artboard, Look

PenLines = tuple[Numbered, Paths]

FAINT = 0.6  # of the pen's ink: a see-through line with less is drawn paler
PALER = 1.6  # the step from one such pale pen to the next
BLACKISH, TINT = 20, 80  # lightness in CIELAB: under the first; and over the second
CLEARLY_BETTER = 0.8  # of the error: other pens than the file's must get under this


class PenPlan(NamedTuple):
    """The pens that draw an artboard."""

    own: dict[int, Numbered]  # by the index of a mark
    all: list[Numbered]  # those that may be mixed
    are_chosen: bool  # by the user, so that they may be far from the file's colours
    breaks_faint_lines: bool  # into dashes, since there are no pale pens for them

    @staticmethod
    def single(pen: Numbered, artboard: Artboard, has_tone: bool) -> "PenPlan":
        """One pen for everything."""
        own = dict.fromkeys(artboard.looks, pen)
        return PenPlan(own, [pen], are_chosen=True, breaks_faint_lines=has_tone)


def line_weight(look: Look, nib: float) -> float:
    """How much of a full line's ink a line has, from 0 to 1."""
    return min(look.alpha * max(look.thickness / nib, 1), 1)


def pens_by_color(
    artboard: Artboard, choice: PenChoice | None, nib: float, has_tone: bool
) -> PenPlan:
    """`nib` is the width of pens that state none. Unless `has_tone`, no line is made paler."""
    _, lines, plain, _, paper = artboard
    colors = _pen_colors(artboard, choice, nib, has_tone and not choice)
    place = {color: at for at, color in enumerate(dict.fromkeys(colors.values()))}
    owners = np.append(lines.marks, plain.marks).tolist()
    ink = np.append(lines.paths.lengths * nib, shapely.area(plain.shapes))
    amounts = np.bincount([place[colors[index]] for index in owners], ink, len(place)) * 1.0
    inks = list(place)
    if choice and choice.table:
        owned = choice.listed(nib)
        pens = [nearest_pen(Pen(color, nib), owned) for color in inks]
        return PenPlan(
            {at: pens[place[one]] for at, one in colors.items()}, [*owned.items()], True, has_tone
        )

    more, areas = artboard.mixed_colors()
    if len(more):
        distinct = {pen.color for _, pen in _merged(inks, amounts, None, nib, paper)}
        added = more_inks(sorted(distinct), Swatches.of(more, areas), artboard.mixed.named, paper)
        inks, amounts = inks + added, np.append(amounts, [areas.mean()] * len(added))
    pens = _merged(inks, amounts, None, nib, paper)
    if choice and len(set(pens)) > choice.count:
        pens = _merged(inks, amounts, choice, nib, paper)
        if len(plain.marks) or len(more):
            pens = _or_better(artboard, inks, pens)
    pens = told_apart(pens)
    own = {index: pens[place[color]] for index, color in colors.items()}
    return PenPlan(
        own, sorted(set(pens), key=lambda one: one[0]), bool(choice), has_tone and bool(choice)
    )


def from_box(artboard: Artboard, choice: PenChoice, nib: float) -> PenChoice:
    """The pens of a box that suit a picture. Only fills can be mixed; a line takes the nearest."""
    if len(artboard.plain.marks) or len(artboard.mixed.faces) or artboard.mixed.shaded:
        owned = [pen.color for pen in choice.in_box(nib).values()]
        chosen = Swatches.on(artboard, nib).choose(choice.count, artboard.paper, owned)
        return choice.taking_colors(chosen)
    paths, owners = artboard.lines
    colors, color = np.unique([artboard.looks[at].color for at in owners], return_inverse=True)
    return nearest_few(colors.tolist(), np.bincount(color, paths.lengths) * 1.0, choice)


def _pen_colors(
    artboard: Artboard, choice: PenChoice | None, nib: float, pale: bool
) -> dict[int, str]:
    """The colour that each mark would like its pen to have."""
    looks, paper = artboard.looks, artboard.paper
    colors = {index: look.color for index, look in looks.items()}
    for index in np.unique(artboard.lines.marks).tolist() if pale else ():
        if looks[index].alpha < FAINT and (weight := line_weight(looks[index], nib)) < FAINT:
            weight = FAINT / PALER ** (np.floor(np.log(FAINT / weight) / np.log(PALER)) + 0.5)
            colors[index] = hex_of(looks[index]._replace(alpha=weight).on(paper))
    if not is_dark(paper) and not (choice and choice.table):
        inks = _inks_for_greys(artboard, colors)
        colors |= {at: inks.get(colors[at], colors[at]) for at in artboard.plain.marks.tolist()}
    return colors


def _inks_for_greys(artboard: Artboard, colors: dict[int, str]) -> dict[str, str]:
    """For the greys that only fills have: the darker ink of which each is a tone.

    That is black, except for a pale tint, whose few stripes would then outweigh the lines round it.
    """
    is_line = set(artboard.lines.marks.tolist())
    of_lines = {one for at, one in colors.items() if at in is_line or artboard.looks[at].thickness}
    greys = {color for color in set(colors.values()) if is_grey(color)}
    blacks = [color for color in greys if lightness(color) < BLACKISH]
    inks = dict.fromkeys(greys - of_lines, min(sorted(blacks), key=lightness, default="#000000"))
    darkest = min(map(lightness, of_lines), default=0)
    for grey in inks:
        if (light := lightness(grey)) > TINT:
            darker = [one for one in greys & of_lines if lightness(one) < light]
            own = _grey(min(darkest, TINT)) if darkest > BLACKISH else inks[grey]
            inks[grey] = max(sorted(darker), key=lightness, default=own)
    return inks


def _grey(light: float) -> str:
    """The grey of this lightness in CIELAB."""
    return hex_of(from_linear(np.full(3, ((light + 16) / 116) ** 3)))


def _merged(
    inks: list[str], amounts: Floats, choice: PenChoice | None, nib: float, paper: str
) -> list[Numbered]:
    # The stronger pen stays when two merge: it can draw the weaker's tones, and not the reverse.
    strength = np.array([difference(color, paper) for color in inks]) if choice else None
    pens = [_pen(color, nib, paper) for color in inks]
    return assign(pens, amounts, choice, strength) if pens else []


def _pen(color: str, nib: float, paper: str) -> Pen:
    """One that is all but white, yet darker than its paper, is not to be called white."""
    is_pale = name_of(color) == "white" and lightness(color) < lightness(paper)
    return Pen(color, nib, "pale grey" if is_pale else "")


def _or_better(artboard: Artboard, inks: list[str], merged: list[Numbered]) -> list[Numbered]:
    """The pens that `merged` has for `inks`, or as many others, if those mix clearly better."""
    pens, paper = sorted(set(merged), key=lambda one: one[0]), artboard.paper
    if len(pens) == 1:
        return merged
    nib = pens[0][1].width
    swatches = Swatches.on(artboard, nib)
    chosen = swatches.choose(len(pens), paper, [*inks, *INKS.values()])
    before, after = (
        swatches.errors(some, paper) @ swatches.weights
        for some in ([pen.color for _, pen in pens], chosen)
    )
    if after > CLEARLY_BETTER * before:
        return merged
    owned = {number: Pen(color, nib) for number, color in enumerate(chosen, 1)}
    return [*(nearest_pen(Pen(color, nib), owned) for color in inks), *owned.items()]
