"""Pens for what shows, and hatching to match its tone."""

from collections.abc import Iterable

import numpy as np
import shapely

from plotart.drawing.color import difference, lab, lightness, rgb
from plotart.drawing.drawing import Layer
from plotart.drawing.label import Label
from plotart.drawing.options import PenChoice
from plotart.drawing.pen import Pen
from plotart.files.readart.marks import Mark
from plotart.files.readart.paints import Paint
from plotart.files.readart.showing import Showing
from plotart.geometry.paths import Paths, simple_parts
from plotart.plotting.penmap import assign
from plotart.progress import steps
from plotart.stages.hatch import Hatch

Pens = dict[int, tuple[int, Pen]]  # each mark's layer number and pen


def pens_by_color(
    marks: list[Mark], seen: Showing, choice: PenChoice | None, nib: float, paper: str
) -> Pens:
    colors = {index: marks[index].paint.color for index in _shown(seen)}
    if lightness(paper) > 50 and not (choice and choice.table):
        # Grey fills are tones of the black pen, unless lines need that grey anyway.
        greys = {color for color in set(colors.values()) if np.hypot(*lab(rgb(color))[1:]) < 5}
        black = min((one for one in greys if lightness(one) < 20), key=lightness, default="#000000")
        greys -= {color for index, color in colors.items() if marks[index].width is not None}
        for index in seen.area_marks.tolist():
            if colors[index] in greys:
                colors[index] = black
    place = {color: at for at, color in enumerate(dict.fromkeys(colors.values()))}
    owners = np.append(seen.line_marks, seen.area_marks).tolist()
    ink = np.append(seen.lines.lengths, shapely.area(seen.areas) / nib)
    amounts = np.bincount([place[colors[index]] for index in owners], ink).astype(float)
    # The stronger pen stays when two merge: it can draw the weaker's tones, and not the reverse.
    strength = np.array([difference(color, paper) for color in place]) if choice else None
    pens = assign([Pen(color, nib) for color in place], amounts, choice, strength)
    return {index: pens[place[color]] for index, color in colors.items()}


def pens_by_layer(marks: list[Mark], seen: Showing, nib: float, paper: str) -> Pens:
    """A pen for each top-level group, in that group's strongest colour."""
    groups: dict[tuple[int, str], list[int]] = {}
    for index in _shown(seen):
        groups.setdefault(marks[index].place.layer, []).append(index)
    labels = {group: Label.of(group[1]) for group in groups}
    pens: Pens = {}
    taken: set[int] = set()
    for group in sorted(groups, key=lambda group: not labels[group].number):
        number = labels[group].number or 0
        while not number or number in taken:
            number += 1
        taken.add(number)
        color = max(
            sorted({marks[at].paint.color for at in groups[group]}),
            key=lambda one: difference(one, paper),
        )
        pens |= dict.fromkeys(groups[group], (number, Pen(color, nib, labels[group].text)))
    return pens


def inked(marks: list[Mark], seen: Showing, pens: Pens, hatch: Hatch, paper: str) -> list[Layer]:
    fills: dict[tuple[int, Pen, float], list[int]] = {}
    for at, index in enumerate(seen.area_marks.tolist()):
        number, pen = pens[index]
        fills.setdefault((number, pen, _tone(marks[index].paint, pen, paper)), []).append(at)
    numbers = np.array([pens[index][0] for index in seen.line_marks.tolist()])
    drawn = {key: [seen.lines.take(numbers == key[0])] for key in dict.fromkeys(pens.values())}
    for (number, pen, tone), members in steps(fills.items()):
        # Neighbours of one tone fill as one, with no seam and fewer lifts.
        areas = simple_parts(shapely.disjoint_subset_union_all(seen.areas[members]))[0]
        drawn[number, pen].append(hatch.replace(tone=tone).fill(areas, pen.width))
    return [Layer(number, pen, Paths.join(parts)) for (number, pen), parts in drawn.items()]


def _tone(paint: Paint, pen: Pen, paper: str) -> float:
    """The share of paper that `pen` must cover to look like `paint`."""
    wanted, full = rgb(paint.color) - rgb(paper), rgb(pen.color) - rgb(paper)
    share = min(float(wanted @ full / (full @ full + 1e-9)), 1) * paint.alpha * paint.strength
    return 1.0 if share > 0.93 else max(round(float(share) * 50) / 50, 0.02)


def _shown(seen: Showing) -> Iterable[int]:
    return list(np.union1d(seen.line_marks, seen.area_marks).tolist())
