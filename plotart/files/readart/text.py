"""Live text, laid out in a Hershey font."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np

from plotart.drawing.lettering import advance, lettering
from plotart.files.readart.styles import Cascade, Style
from plotart.files.readart.values import lengths
from plotart.geometry.arrays import Floats

# Hershey letters are a little short and wide for their size, beside the usual sans-serifs.
STRETCH = np.array([0.87, 1.07])
DROPS = {"middle": 0.25, "central": 0.35, "hanging": 0.72, "text-before-edge": 0.9}
ANCHORS = {"middle": 0.5, "end": 1.0}


@dataclass
class Run:
    """Letters in one style."""

    words: str
    style: Style
    x: float
    y: float

    def lines(self) -> list[Floats]:
        size = float(self.style["font-size"])
        drop = DROPS.get(self.style["dominant-baseline"], 0) * size
        return [line * STRETCH + [self.x, self.y + drop] for line in lettering(self.words, size)]


def runs(
    text: Element, own: Style, style: Style, cascade: Cascade, viewport: tuple[float, float]
) -> list[Run]:
    chunks: list[list[Run]] = [[]]
    ends, x, y, spaced = [0.0], 0.0, 0.0, True
    pending: dict[str, list[float]] = {"x": [], "y": [], "dx": [], "dy": []}
    for words, declared, current in _spans(text, own, style, cascade):
        size = float(current["font-size"])
        for name in pending:
            pending[name] = (
                lengths(declared.get(name), viewport["y" in name], size) or pending[name]
            )
        words = re.sub(r"[ \t\n]+", " ", words)
        words = words.lstrip(" ") if spaced else words
        while words:
            # Letters that have places of their own go one at a time.
            count = 1 if any(len(places) > 1 for places in pending.values()) else len(words)
            at = {name: places.pop(0) for name, places in pending.items() if places}
            if "x" in at or "y" in at:
                chunks.append([])
                ends.append(0.0)
            x, y = at.get("x", x) + at.get("dx", 0), at.get("y", y) + at.get("dy", 0)
            chunks[-1].append(Run(words[:count], current, x, y))
            if words[:count].strip():
                ends[-1] = x + advance(words[:count].rstrip(), size) * STRETCH[0]
            x += advance(words[:count], size) * STRETCH[0]
            words, spaced = words[count:], words[count - 1] == " "
    for chunk, end in zip(chunks, ends):
        shift = (end - chunk[0].x) * ANCHORS.get(chunk[0].style["text-anchor"], 0) if chunk else 0
        for run in chunk:
            run.x -= shift
    return [run for chunk in chunks for run in chunk if run.words.strip()]


def _spans(
    element: Element, own: Style, style: Style, cascade: Cascade
) -> Iterator[tuple[str, Style, Style]]:
    yield element.text or "", own, style
    for child in element:
        declared, inherited = cascade.styled(child, style)
        if child.tag in ("tspan", "a") and declared.get("display") != "none":
            yield from _spans(child, declared, inherited, cascade)
        yield child.tail or "", {}, style
