"""RoutedFor: what a layer relies on, once `route --under-ink` has hidden tracks in it.

plotting/reliance.py makes and checks these. docs/maintaining.md gives the stored form.
"""

from __future__ import annotations

import json
import math
from typing import Any, NamedTuple

from plotart.drawing.pen import Pen

FORMAT = 1


class Landmark(NamedTuple):
    """A stroke that can be found again after any move or turn, and by which scale is measured."""

    length: float
    x: float  # of its centre
    y: float


class Inking(NamedTuple):
    """One pen's ink as it was routed, in millimetres."""

    pen: Pen
    length: float
    landmarks: tuple[Landmark, ...]


class RoutedFor(NamedTuple):
    own: Inking
    covers: tuple[Inking, ...]  # the other pens that hide its tracks

    def text(self) -> str:
        record = {"format": FORMAT, "own": _stored(self.own)}
        covers = [_stored(cover) for cover in self.covers]
        return json.dumps(record | {"covers": covers}, separators=(",", ":"))

    @staticmethod
    def of(text: str | None) -> RoutedFor | None:
        """None if there is none, or it cannot be read. It only ever leads to warnings."""
        try:
            record = json.loads(text or "")
            if record["format"] == FORMAT:
                return RoutedFor(_read(record["own"]), tuple(map(_read, record["covers"])))
        except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
            pass
        return None


def _stored(inking: Inking) -> dict[str, Any]:
    pen = inking.pen
    about = {"name": pen.name, "color": pen.color, "width": pen.width}
    return about | {"length": inking.length, "landmarks": inking.landmarks}


def _read(stored: dict[str, Any]) -> Inking:
    pen = Pen(stored["color"], float(stored["width"]), stored["name"])
    landmarks = tuple(Landmark(*map(_finite, one)) for one in stored["landmarks"])
    if not landmarks:
        raise ValueError
    return Inking(pen, _finite(stored["length"]), landmarks)


def _finite(value: Any) -> float:
    if not math.isfinite(number := float(value)):
        raise ValueError
    return number
