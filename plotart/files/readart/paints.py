"""Fills and strokes as one colour and one strength."""

import functools
from collections import Counter
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
from tinycss2 import color4

from plotart.drawing.color import hex_of, rgb
from plotart.files.readart.styles import Cascade, Style
from plotart.files.readart.values import reference, share


class Paint(NamedTuple):
    color: str
    alpha: float
    strength: float = 1.0  # how much of `color` it is, on white: below 1 for a gradient


BLACK = Paint("#000000", 1.0)


class Paints:
    def __init__(self, ids: dict[str, Element], cascade: Cascade, left_out: Counter[str]) -> None:
        self.ids, self.cascade, self.left_out = ids, cascade, left_out
        self.served: dict[Element, Paint | None] = {}

    def of(self, style: Style, which: str, opacity: float) -> Paint | None:
        """An element's `fill` or `stroke`."""
        text = style[which]
        if text == "none":
            return None
        if (name := reference(text)) is not None:
            paint = self._server(name, text.partition(")")[2].strip())
        elif not (paint := plain(style["color"] if text.lower() == "currentcolor" else text)):
            self.left_out[f"unknown colour {text[:30]} (drawn black)"] += 1
            paint = BLACK
        if paint and (opacity < 1 or style[f"{which}-opacity"] != "1"):
            paint = paint._replace(alpha=paint.alpha * opacity * share(style[f"{which}-opacity"]))
        return paint if paint and paint.alpha > 0.01 else None

    def _server(self, name: str, fallback: str) -> Paint | None:
        server = self.ids.get(name)
        if server is None:
            self.left_out["paint that is missing or in another file"] += not fallback
            return plain(fallback)
        if not server.tag.endswith("Gradient"):
            self.left_out["pattern (drawn as a mid tone)"] += 1
            return Paint("#000000", 0.3)
        if server not in self.served:
            self.served[server] = self._gradient(server)
        return self.served[server]

    def _gradient(self, gradient: Element) -> Paint | None:
        """Its darkest colour, at the strength that gives its mean tone."""
        for _ in range(32):  # stops may be borrowed
            if gradient.find("stop") is None:
                gradient = self.ids.get(gradient.get("href", ""), gradient)
        stops = [self.cascade.declared(stop) for stop in gradient.findall("stop")]
        if not stops:
            return None
        paints = [plain(stop.get("stop-color", "black")) or BLACK for stop in stops]
        places = np.maximum.accumulate([share(stop.get("offset", "0")) for stop in stops])
        alphas = np.array([p.alpha * share(s.get("stop-opacity")) for p, s in zip(paints, stops)])
        depths = np.array([1 - rgb(paint.color).mean() for paint in paints])
        along = np.linspace(0, 1, 101)
        alpha, depth = (np.interp(along, places, one).mean() for one in (alphas, alphas * depths))
        darkest = (depths * (alphas > 0)).argmax()
        return Paint(paints[darkest].color, alpha, depth / max(alpha * depths[darkest], 1e-9))


@functools.lru_cache(maxsize=4096)
def plain(text: str) -> Paint | None:
    """A CSS colour."""
    color = color4.parse_color(text.split(" icc-color")[0])
    try:
        # Figma writes Display P3, which no pen can tell from sRGB.
        channels = (color if color.space == "display-p3" else color.to("srgb")).coordinates
        return Paint(hex_of([part or 0 for part in channels]), color.alpha)
    except (AttributeError, NotImplementedError):
        return None
