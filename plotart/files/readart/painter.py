"""The marks that one shape or one text makes."""

import math
from collections import Counter
from xml.etree.ElementTree import Element

import numpy as np

from plotart.drawing.lettering import unwritable
from plotart.files.readart.marks import Mark, Place
from plotart.files.readart.outlines import dashed, outline
from plotart.files.readart.paints import BLACK, Paints
from plotart.files.readart.styles import Cascade, Style
from plotart.files.readart.text import runs
from plotart.files.readart.values import length, lengths, moved, scale_of
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import CHORD_ERROR, FARTHEST, Paths
from plotart.settings.units import PX


class Painter:
    def __init__(self, ids: dict[str, Element], cascade: Cascade, left_out: Counter[str]) -> None:
        self.cascade, self.left_out = cascade, left_out
        self.paints = Paints(ids, cascade, left_out)
        self.words: list[str] = []

    def shape(self, tag: str, own: Style, place: Place) -> list[Mark]:
        style, scale = place.style, scale_of(place.matrix)
        if style["visibility"] in ("hidden", "collapse") or scale == 0:
            return []
        error = CHORD_ERROR / np.abs(place.matrix[:2, :2]).max() / 1.5
        if not (lines := outline(tag, own, place.viewport, error)):
            return []
        if not np.abs(moved(np.concatenate(lines), place.matrix)).max() < FARTHEST:
            raise ValueError("it has a point that is not a number, or is over 10 km away")
        if place.is_stencil:
            return [
                Mark(lines, BLACK, place._replace(style=style | {"fill-rule": style["clip-rule"]}))
            ]
        fill, stroke = (self.paints.of(style, which, place.opacity) for which in ("fill", "stroke"))
        diagonal = math.hypot(*place.viewport) / 2**0.5
        width = length(style["stroke-width"], diagonal, 1) if stroke else 0
        marks = [Mark(lines, fill, place, is_edged=width > 0)] if fill and tag != "line" else []
        if stroke and width > 0:
            if own.get("vector-effect") == "non-scaling-stroke":
                width *= PX / scale
            marks.append(Mark(self._stroked(lines, own, style, diagonal), stroke, place, width))
        if style["paint-order"].replace("markers", "").strip().startswith("stroke"):
            marks.reverse()
        if any(style[f"marker{where}"] != "none" for where in ("", "-start", "-mid", "-end")):
            self.left_out["marker"] += 1
        self.left_out["line with no stroke"] += not marks and tag in ("line", "polyline")
        return [mark for mark in marks if mark.lines]

    def text(self, element: Element, own: Style, place: Place) -> list[Mark]:
        for curved in element.iter("textPath"):
            words = " ".join("".join(curved.itertext()).split())
            self.left_out[f"text on a path ({words[:30]})"] += 1
        marks = []
        for run in runs(element, own, place.style, self.cascade, place.viewport):
            paint = self.paints.of(run.style, "fill", place.opacity)
            paint = paint or self.paints.of(run.style, "stroke", place.opacity)
            if paint and run.style["visibility"] != "hidden" and (lines := run.lines()):
                rounded = run.style | {"stroke-linecap": "round", "stroke-linejoin": "round"}
                weight = float(run.style["font-size"]) / 10
                marks.append(
                    Mark(lines, paint, place._replace(style=rounded), weight, is_text=True)
                )
                self.words.append(run.words.strip())
                self.left_out.update(
                    f"letter {char} (drawn as ?)" for char in unwritable(run.words)
                )
        return marks

    def _stroked(
        self, lines: list[Floats], own: Style, style: Style, diagonal: float
    ) -> list[Floats]:
        if style["stroke-dasharray"] != "none":
            stated = length(own.get("pathLength"))
            unit = Paths.of(lines).strides.sum() / stated if stated else 1
            pattern = [unit * one for one in lengths(style["stroke-dasharray"], diagonal)]
            lines = dashed(lines, pattern, unit * length(style["stroke-dashoffset"], diagonal))
        if style["stroke-linecap"] != "butt":
            return lines
        showing = [line for line in lines if (line != line[0]).any()]
        self.left_out["stroke of no length with flat ends"] += len(lines) - len(showing)
        return showing
