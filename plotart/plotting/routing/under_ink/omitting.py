"""Leaving out the ink that would be hidden anyway."""

import numpy as np

from plotart.geometry.arrays import Bools, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane
from plotart.plotting.routing.under_ink.ink_map import (
    DRAW,
    ERASE,
    InkMap,
    alone_at,
    change_if_drawn,
    paint,
    paint_line,
)
from plotart.plotting.routing.under_ink.prices import Prices, length_of

STROKE = 0.1  # s that even a joined stroke costs, besides its length
SHORTEST_GAP = 0.5  # mm: a shorter hidden stretch is not worth breaking a stroke for
EDGE = 0.7  # of the pen's radius: how far out from a line to glance for other ink


def omit_hidden(
    ink_map: InkMap, lines: Paths, drawn: Bools, prices: Prices, is_dark: bool, budget: int
) -> int:
    """Erase hidden strokes and stretches from the ink map. Returns how much budget that spent.

    `drawn` says whether a segment leads on from each point, and is cleared where it no longer does.
    Only a dark pen's ink is hidden by more of its own.
    """
    places = plane(lines.points)
    seconds = lines.lengths / prices.speed + STROKE
    worth = (seconds / prices.joining).astype(np.int64)
    shortest_first = np.argsort(worth, kind="stable")
    strokes = np.column_stack([lines.offsets[:-1], lines.offsets[1:] - 1, worth])
    spent = _omit_strokes(ink_map, places, strokes[shortest_first], drawn, is_dark, budget)
    _omit_stretches(ink_map, places, lines.offsets, drawn, is_dark)
    return spent


@kernel
def _omit_strokes(
    ink_map: InkMap, places: Complexes, strokes: Ints, drawn: Bools, is_dark: bool, budget: int
) -> int:
    """Each stroke is its first point, its last, and how many pixels of change its time is worth."""
    spent = 0
    for stroke in range(len(strokes)):
        first, last, worth = strokes[stroke, 0], strokes[stroke, 1], strokes[stroke, 2]
        allowed = min(worth, budget - spent)
        change = 0
        showing = 0  # of a light pen's stroke: the pixels that no darker ink hides
        at = first
        while at < last and max(change, showing) <= allowed:
            a, b = places[at], places[at + 1]
            if not is_dark:
                showing += change_if_drawn(ink_map, a, b, is_dark)
            change += paint(ink_map, a, b, ERASE)
            at += 1
        if max(change, showing) <= allowed:
            spent += change
            drawn[first:last] = False
        else:
            paint_line(ink_map, places[first : at + 1], DRAW)
    return spent


@kernel
def _omit_stretches(
    ink_map: InkMap, places: Complexes, offsets: Ints, drawn: Bools, is_dark: bool
) -> None:
    """Leave out the parts of strokes that change nothing at all."""
    for stroke in range(len(offsets) - 1):
        first, last = offsets[stroke], offsets[stroke + 1] - 1
        start, length = first, 0.0  # of the stretch that has been erased
        for at in range(first, last + 1):
            if drawn[at] and _erase_if_hidden(ink_map, places[at], places[at + 1], is_dark):
                length += length_of(places[at + 1] - places[at])
                continue
            if start < at:
                breaks_the_stroke = start != first and at != last
                if breaks_the_stroke and length < SHORTEST_GAP:
                    paint_line(ink_map, places[start : at + 1], DRAW)
                else:
                    drawn[start:at] = False
            start, length = at + 1, 0.0


@kernel
def _erase_if_hidden(ink_map: InkMap, a: complex, b: complex, is_dark: bool) -> bool:
    """Erase a segment if that changes nothing. Returns whether it did."""
    middle = (a + b) * 0.5
    scale = EDGE * ink_map.radius / (length_of(b - a) + 1e-9)
    aside = (b - a) * (1j * scale)  # times i is a quarter turn
    if alone_at(ink_map, middle + aside) or alone_at(ink_map, middle - aside):
        return False  # most are plainly seen, and this is far quicker than what follows
    if not is_dark and change_if_drawn(ink_map, a, b, is_dark):
        return False
    if paint(ink_map, a, b, ERASE) <= 0:
        return True
    paint(ink_map, a, b, DRAW)
    return False
