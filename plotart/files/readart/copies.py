"""Refusing files whose references go round in circles, or multiply without end."""

from xml.etree.ElementTree import Element

from plotart.files.readart.styles import Cascade
from plotart.files.readart.values import reference
from plotart.files.svgtree import DEEPEST, SvgTree

MOST_COPIES = 1_000_000  # elements that `use` and clip paths may add
UNSEEN = {"defs", "symbol", "clipPath", "mask", "pattern", "marker"}


def check_copies(tree: SvgTree, ids: dict[str, Element], cascade: Cascade) -> None:
    if not any(element.tag in ("use", "clipPath") for element in tree.lines):
        return
    sizes: dict[Element, tuple[int, int] | None] = {}

    def measure(element: Element, depth: int) -> tuple[int, int]:
        """How many elements this one stands for, and how many levels."""
        if element in sizes:
            if (known := sizes[element]) is None:
                raise tree.refuse(element, "a use or clip path refers to itself, in a cycle")
            return known
        sizes[element] = None
        parts = [child for child in element if child.tag not in UNSEEN]
        names = [reference(cascade.declared(element).get("clip-path"))]
        names.append(element.get("href") if element.tag == "use" else None)
        count, levels = 1, 1
        for part in parts + [ids[name] for name in names if name in ids]:
            if depth > DEEPEST:
                break
            more, below = measure(part, depth + 1)
            count, levels = count + more, max(levels, below + 1)
        if max(depth, levels) > DEEPEST:
            raise tree.refuse(element, f"use and clip paths nest over the limit of {DEEPEST} deep")
        if count > len(tree.lines) + MOST_COPIES:
            raise tree.refuse(element, f"use makes over the limit of {MOST_COPIES:,} copies")
        sizes[element] = count, levels
        return count, levels

    measure(tree.root, 1)
