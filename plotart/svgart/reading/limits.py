"""Refusing files whose references go round in circles, or that multiply into too much work."""

from collections import Counter
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.styles import Cascade
from plotart.svgart.reading.values import reference
from plotart.svgtree import DEEPEST, SvgTree

MOST_COPIES = 1_000_000  # elements that references may add
# What a few bytes of a file can multiply into. Each limit is up to about a minute's work.
COPIES, AREAS, EFFECTS = "copies", "filled copies and wide dashes", "copied clips and shadings"
LINES, POINTS = "dashes and copied lines", "points"
LIMITS = {
    COPIES: MOST_COPIES,
    AREAS: 400_000,
    EFFECTS: 20_000,
    LINES: 1_000_000,
    POINTS: 50_000_000,
}
MOST_OVERLAPPING = 25_000  # shapes,
CROWDED, DOUBLY_DEEP = 8, 4000  # with this many neighbours each; and with which one counts twice
SAMPLE = 2000  # shapes that stand for all
SUSPECT = 0.02  # of a limit: a file that gets this far is counted to its end before it goes on
SOURCES = {"mask", "pattern", "marker"}  # one that refers to itself is only left out there
UNSEEN = {"defs", "symbol", "clipPath", *SOURCES}
REFERRING = ("clip-path", "mask", "fill", "stroke", "marker-start", "marker-mid", "marker-end")


class WorkTally:
    """How much work a file has made so far, by the keys of `LIMITS`."""

    def __init__(self, elements: int) -> None:
        """A file of many `elements` may have one more of everything for each."""
        self.counts: Counter[str] = Counter()
        self.allowance = elements

    def add(self, what: str, more: float) -> None:
        """Count work that is about to be done."""
        if not self.counts[what] + more <= LIMITS[what] + self.allowance:
            raise ValueError(f"the file makes over the limit of {LIMITS[what]:,} {what}")
        self.counts[what] += int(more)

    @property
    def is_suspect(self) -> bool:
        kinds = (COPIES, AREAS, EFFECTS)
        return any(self.counts[one] > SUSPECT * LIMITS[one] + self.allowance for one in kinds)


def check_overlaps(tree: SvgTree, marks: list[Mark]) -> None:
    """Before any is hidden. Each shape that lies under others takes a millisecond or more."""
    areas = [mark for mark in marks if not mark.is_line]
    if len(areas) <= SAMPLE:
        return
    some = np.random.default_rng(0).choice(len(areas), SAMPLE, replace=False)
    shapes = [areas[at].area() for at in some.tolist()]
    met = shapely.STRtree(shapes).query(shapes).shape[1] / SAMPLE - 1
    neighbours = max(met, 0) * len(areas) / SAMPLE
    work = len(areas) * (min(neighbours / CROWDED, 1) + neighbours / DOUBLY_DEEP)
    if work > MOST_OVERLAPPING + len(tree.lines):
        reason = f"its {len(areas):,} shapes each overlap about {neighbours:,.0f} others"
        raise tree.refuse(tree.root, f"{reason}, which is over the limit; draw fewer")


def check_copies(tree: SvgTree, ids: dict[str, Element], cascade: Cascade) -> None:
    """Before any work. A marker counts once here, and the scene counts it at each corner."""
    if not any(element.tag in ("use", "clipPath", *SOURCES) for element in tree.lines):
        return
    sizes: dict[Element, tuple[int, int] | None] = {}

    def parts_of(element: Element) -> list[Element]:
        own = cascade.declared(element)
        named = [ids.get(reference(own[name]) or "") for name in REFERRING if name in own]
        parts = [one for one in named if one is not None and one.tag in UNSEEN]
        if element.tag == "use" and (used := ids.get(own.get("href", "").strip())) is not None:
            parts.append(used)
        return parts + [child for child in element if child.tag not in UNSEEN]

    def measure(element: Element, depth: int, in_source: bool) -> tuple[int, int]:
        """How many elements this one stands for, and how many levels."""
        in_source |= element.tag in SOURCES
        if element in sizes:
            if sizes[element] is None and not in_source:
                raise tree.refuse(element, "a use or clip path refers to itself, in a cycle")
            return sizes[element] or (0, 0)
        sizes[element] = None
        count, levels = 1, 1
        for part in parts_of(element) if depth <= DEEPEST else ():
            more, below = measure(part, depth + 1, in_source)
            count, levels = count + more, max(levels, below + 1)
        if max(depth, levels) > DEEPEST:
            raise tree.refuse(element, f"references nest over the limit of {DEEPEST} deep")
        if count > len(tree.lines) + MOST_COPIES:
            raise tree.refuse(element, f"references make over the limit of {MOST_COPIES:,} copies")
        sizes[element] = count, levels
        return count, levels

    measure(tree.root, 1, False)
