"""Inking lines, and making room for light ones."""

from collections.abc import Iterator

import numpy as np
import shapely

from plotart.drawing.color import lab, lightness
from plotart.drawing.pen import Numbered, Pen
from plotart.geometry.areas import polygonal, union_of
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.dashes import lightened
from plotart.svgart.inking.hatching import DASH, TRULY_FAINT
from plotart.svgart.inking.mixing import TONES, tones_of
from plotart.svgart.inking.pen_plan import PenLines, PenPlan, line_weight
from plotart.svgart.seeing.artboard import Artboard, Look

BROKEN_UNDER = 0.5  # of the pen's ink: a see-through stroke with less is drawn in dashes
SHOWS_ON = 25  # lightness in CIELAB: a line this much lighter than a fill needs bare paper


def drawn_lines(artboard: Artboard, pens: PenPlan) -> Iterator[PenLines]:
    """Each line in its own pen. A faint one may be broken into dashes."""
    paths, owners = artboard.lines
    shown, place = np.unique(owners, return_inverse=True)
    numbers, shares = np.zeros(len(shown), np.int64), np.ones(len(shown))
    used: dict[Numbered, int] = {}
    for at, index in enumerate(shown.tolist()):
        look, pen = artboard.looks[index], pens.own[index]
        numbers[at] = used.setdefault(pen, len(used))
        shares[at] = _share(look, pen[1], artboard.paper) if pens.breaks_faint_lines else 1
    numbers, shares = numbers[place], shares[place]
    for pen, number in used.items():
        faint = (numbers == number) & (shares < 1)
        yield pen, paths.take((numbers == number) & ~faint)
        yield pen, lightened(paths.take(faint), shares[faint].clip(1 / TONES), DASH)


def _share(look: Look, pen: Pen, paper: str) -> float:
    """How much of a line's length is drawn."""
    if look.thickness and look.alpha >= BROKEN_UNDER:
        return 1
    color = look._replace(alpha=line_weight(look, pen.width)).on(paper)
    tone = float(tones_of(color[None], pen.color, paper)[0])
    return tone if tone < (BROKEN_UNDER if look.thickness else TRULY_FAINT) else 1


def around_light_lines(artboard: Artboard, areas: Geometry, colors: Floats, nib: float) -> Geometry:
    """Areas of these colours, less room for the lighter lines on them.

    Light ink does not show on dark. `nib` is the width of that room in mm.
    """
    inks = [artboard.looks[at].color for at in artboard.lines.marks.tolist()]
    light = {ink: lightness(ink) for ink in set(inks)}
    least = lab(colors)[:, 0] + SHOWS_ON
    if not len(dark := np.flatnonzero(least < max(light.values(), default=0))):
        return areas
    lines = artboard.lines.paths.linestrings()
    area, line = shapely.STRtree(lines).query(areas[dark], "intersects")
    is_lighter = np.array([light[ink] for ink in inks])[line] > least[dark[area]]
    area, line, areas = dark[area[is_lighter]], line[is_lighter], areas.copy()
    used = np.unique(line)
    lines[used] = shapely.buffer(lines[used], nib / 2, quad_segs=2)
    touched, firsts = np.unique(area, return_index=True)
    for index, rooms in zip(touched, np.split(lines[line], firsts[1:])):
        areas[index] = areas[index].difference(union_of(rooms))
    return polygonal(areas)
