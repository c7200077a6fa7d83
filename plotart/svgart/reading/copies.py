"""The marks of `use` elements and markers, which may stand for the same thing a million times."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.svgart.reading.limits import WorkTally
from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.place import ElementPlace, Server


class Original(NamedTuple):
    """The first copy of something."""

    marks: list[Mark] | None  # None if they cannot simply be moved
    place: ElementPlace
    work: Counter[str]


class Copier:
    """Reads a thing once for each style and size, and moves its marks to the other places."""

    def __init__(self, tally: WorkTally, only_counts: bool) -> None:
        """If it `only_counts`, later copies add their work to the tally, and make no marks."""
        self.tally, self.only_counts = tally, only_counts
        self.originals: dict[Hashable, Original] = {}
        self.count_ahead: Callable[[], object] | None = None  # counts the whole file, once

    def of(
        self,
        source: Element,
        place: ElementPlace,
        read: Callable[[ElementPlace], list[Mark]],
        *sizes: str | None,
    ) -> list[Mark]:
        """What `read` makes of `source` here. `sizes` are anything else that it depends on."""
        if (count_ahead := self.count_ahead) and self.tally.is_suspect:
            self.count_ahead = None
            count_ahead()
        key = (source, *self._likeness(place), *sizes)
        original = self.originals.get(key)
        if original and (self.only_counts or original.marks is not None):
            for what, amount in original.work.items():
                self.tally.add(what, amount)
            return [] if self.only_counts else _moved(original, place)
        before = self.tally.counts.copy()
        marks = read(place._replace(is_copy=True))
        # The caller will change the marks that it gets.
        kept = [replace(mark) for mark in marks] if all(map(_is_plain, marks)) else None
        self.originals[key] = Original(kept, place, self.tally.counts - before)
        return marks

    def _likeness(self, place: ElementPlace) -> tuple[Hashable, ...]:
        """The same for places that differ only by a move and a turn."""
        size = "" if self.only_counts else _stretch(place.matrix)
        paints = (one.element if isinstance(one, Server) else one for one in place.context.values())
        return size, place.purpose, place.viewport, *place.style.items(), *paints


def _stretch(matrix: Floats) -> str:
    """The lengths of its axes and the angle between them, less the errors of rounding."""
    (a, b), (c, d) = matrix[:2, :2].tolist()
    across, down = a * a + c * c, b * b + d * d
    skew = round(a * b + c * d, 12) + 0.0  # which is never -0.0
    return f"{across:.9g} {down:.9g} {skew}"


def _is_plain(mark: Mark) -> bool:
    return mark.clip is None and mark.shape is None and not mark.effects and not mark.paint.shading


def _moved(original: Original, place: ElementPlace) -> list[Mark]:
    move, outer = place.matrix @ np.linalg.inv(original.place.matrix), len(original.place.groups)
    return [
        replace(mark, matrix=move @ mark.matrix, groups=place.groups + mark.groups[outer:])
        for mark in original.marks or ()
    ]
