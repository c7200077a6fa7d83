"""Leaving out the ink that would be hidden anyway."""

import numpy as np

from plotart.geometry.arrays import Bools, Ints
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane
from plotart.plotting.routing.under_ink.cover import Cover, alone_at, coat, coat_line, spill
from plotart.plotting.routing.under_ink.prices import Prices, size

STROKE = 0.1  # s that even a joined stroke costs, besides its length
SHORTEST_GAP = 0.5  # mm: a shorter hidden stretch is not worth breaking a stroke for
EDGE = 0.7  # of the pen's radius: how far out from a line to glance for other ink


def rub_out(cover: Cover, lines: Paths, drawn: Bools, prices: Prices, dark: bool, most: int) -> int:
    """Rub hidden strokes and stretches out of the cover. Returns the change, `most` pixels at most.

    `drawn` says whether a segment leads on from each point, and is cleared where it no longer does.
    Only a `dark` pen's ink is hidden by more of its own.
    """
    places = plane(lines.points)
    worth = ((lines.lengths / prices.speed + STROKE) / prices.joining).astype(np.int64)
    shortest_first = np.argsort(worth, kind="stable")
    strokes = np.column_stack([lines.offsets[:-1], lines.offsets[1:], worth])
    spent = _rub_out_strokes(cover, places, strokes[shortest_first], drawn, dark, most)
    _rub_out_stretches(cover, places, lines.offsets, drawn, dark)
    return spent


@kernel
def _rub_out_strokes(
    cover: Cover, places: Complexes, strokes: Ints, drawn: Bools, dark: bool, most: int
) -> int:
    """Each stroke is its first point, its end, and how many pixels of change its time is worth."""
    spent = 0
    for stroke in range(len(strokes)):
        first, last = strokes[stroke, 0], strokes[stroke, 1] - 1
        allowed, at, change, unhidden = min(strokes[stroke, 2], most - spent), first, 0, 0
        while at < last and max(change, unhidden) <= allowed:
            unhidden += 0 if dark else spill(cover, places[at], places[at + 1], False)
            change += coat(cover, places[at], places[at + 1], -1)
            at += 1
        if max(change, unhidden) <= allowed:
            spent += change
            drawn[first:last] = False
        else:
            coat_line(cover, places[first : at + 1], 1)
    return spent


@kernel
def _rub_out_stretches(
    cover: Cover, places: Complexes, offsets: Ints, drawn: Bools, dark: bool
) -> None:
    for stroke in range(len(offsets) - 1):
        first, last = offsets[stroke], offsets[stroke + 1] - 1
        start, length = first, 0.0  # of the stretch that has been rubbed out
        for at in range(first, last + 1):
            if drawn[at] and _rubbed_out(cover, places[at], places[at + 1], dark):
                length += size(places[at + 1] - places[at])
                continue
            if start < at:
                if length >= SHORTEST_GAP or start == first or at == last:
                    drawn[start:at] = False
                else:
                    coat_line(cover, places[start : at + 1], 1)
            start, length = at + 1, 0.0


@kernel
def _rubbed_out(cover: Cover, a: complex, b: complex, dark: bool) -> bool:
    """Rub a segment out if that changes nothing."""
    middle, aside = (a + b) * 0.5, (b - a) * (1j * (EDGE * cover.radius / (size(b - a) + 1e-9)))
    if alone_at(cover, middle + aside) or alone_at(cover, middle - aside):
        return False  # most are plainly seen, and this is far quicker than what follows
    if not dark and spill(cover, a, b, False):
        return False
    if coat(cover, a, b, -1) <= 0:
        return True
    coat(cover, a, b, 1)
    return False
