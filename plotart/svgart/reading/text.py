"""Laying out live text."""

import math
import re
from dataclasses import dataclass, field
from itertools import groupby
from xml.etree.ElementTree import Element

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.paths import CHORD_ERROR, FARTHEST, Paths
from plotart.svgart.reading.limits import LINES, POINTS
from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.matrices import moved, placing, scale_of
from plotart.svgart.reading.outlines import SHAPES, outline
from plotart.svgart.reading.paints import paint_of
from plotart.svgart.reading.pathdata import traced
from plotart.svgart.reading.place import ACROSS, DOWN, ElementPlace
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.shapes import lines_marks, painted
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.typefaces import Glyph, in_hershey, in_own_fonts
from plotart.svgart.reading.values import length, share

WEIGHT = 0.1  # the width of a Hershey letter's stroke, in font sizes
# In font sizes, down from the baseline.
DROPS = {
    "middle": 0.25, "central": 0.35, "mathematical": 0.4, "hanging": 0.78,
    "text-before-edge": 0.9, "before-edge": 0.9, "text-top": 0.9,
    "text-after-edge": -0.22, "after-edge": -0.22, "text-bottom": -0.22, "ideographic": -0.22,
}  # fmt: skip
SHIFTS = {"sub": 0.2, "super": -0.35}
RULES = {"underline": 0.13, "line-through": -0.28, "overline": -0.88}
RULE_LINE = [[0, 0], [1, 0]]
RULE_OUTLINE = [[0, -0.025], [1, -0.025], [1, 0.025], [0, 0.025], [0, -0.025]]
COARSEST = 0.005  # font sizes between a curve and its chords, however small the text
ANCHORS = {"middle": 0.5, "end": 1.0}
PLACINGS = ("x", "y", "dx", "dy", "rotate")


@dataclass(eq=False)
class Span:
    """A text element, or one inside it."""

    place: ElementPlace
    drop: float = 0.0  # of its baseline, in user units
    rules: tuple[float, ...] = ()  # lines under, through or over it
    track: Paths | None = None  # the path that it follows
    start: float = 0.0  # how far along that it begins

    @property
    def size(self) -> float:
        return float(self.place.style["font-size"])


@dataclass(slots=True)
class TypesetLetter:
    glyph: Glyph
    span: Span
    width: float  # of the letter itself
    step: float  # to the next letter
    given: dict[str, float] = field(default_factory=dict)  # any of PLACINGS
    squeeze: float = 1.0
    at: complex = 0j

    @property
    def char(self) -> str:
        return self.glyph.char


def text_marks(scene: Scene, element: Element, own: Style, place: ElementPlace) -> list[Mark]:
    """What a `text` element paints. `own` is its own style, without what it inherits."""
    letters: list[TypesetLetter] = []
    _gather(scene, element, own, Span(place), letters)
    if letters and letters[-1].char == " " and not _keeps_spaces(place.style):
        letters.pop()
    is_downward = place.style["writing-mode"].startswith(("tb", "vertical"))
    _lay_out(letters, 1j if is_downward else 1)
    marks = []
    for (span, is_outline), group in groupby(letters, lambda one: (one.span, one.glyph.is_outline)):
        run = list(group)
        strokes = [_strokes(letter, is_downward) for letter in run]
        lines = [line for some in strokes for line in some]
        if span.track is not None and place.purpose == "paint":
            lost = [one for one, some in zip(run, strokes) if one.glyph.lines and not some]
            scene.notes.left_out["letter past the end of its path"] += len(lost)
        if lines and span.place.style["visibility"] == "visible":
            words = "".join(letter.char for letter in run)
            marks += (
                _outlined(scene, lines, span) if is_outline else _marks(scene, lines, span, words)
            )
    return marks


def _gather(
    scene: Scene, element: Element, own: Style, outer: Span, letters: list[TypesetLetter]
) -> None:
    """Add an element's letters, with the places that it gives them."""
    span, first = _span(scene, element, own, outer), len(letters)
    if span is None:
        return
    quoted = scene.ids.get(own.get("href", "")) if element.tag == "tref" else None
    _add(scene, "".join(quoted.itertext()) if quoted is not None else element.text, span, letters)
    for child in element:
        declared, style = scene.cascade.styled(child, span.place.style)
        if child.tag in ("tspan", "a", "textPath", "tref") and declared.get("display") != "none":
            inner = Span(**vars(span) | {"place": span.place._replace(style=style)})
            _gather(scene, child, declared, inner, letters)
        _add(scene, child.tail, span, letters)

    mine = letters[first:]
    for name in PLACINGS:
        numbers = span.place.lengths(own.get(name), DOWN if "y" in name else ACROSS)
        if name == "rotate":  # the last angle holds for the rest
            numbers += numbers[-1:] * len(mine)
        for letter, number in zip(mine, numbers):
            letter.given.setdefault(name, number)
    wanted = span.place.length(own.get("textLength"), ACROSS, -1)
    if wanted >= 0 and (natural := sum(letter.step for letter in mine)) > 0:
        for letter in mine:
            if own.get("lengthAdjust") == "spacingAndGlyphs":
                letter.squeeze *= wanted / natural
                letter.step *= wanted / natural
            elif letter is not mine[-1]:
                letter.step += (wanted - natural) / (len(mine) - 1)


def _span(scene: Scene, element: Element, own: Style, outer: Span) -> Span | None:
    span, place = Span(**vars(outer)), outer.place
    shift = own.get("baseline-shift", "")
    span.drop += SHIFTS.get(shift, 0) * span.size - length(shift, span.size, font=span.size)
    span.rules += tuple(
        RULES[one] for one in own.get("text-decoration", "").split() if one in RULES
    )
    if own.get("alignment-baseline") in DROPS:
        style = place.style | {"dominant-baseline": own["alignment-baseline"]}
        span.place = place._replace(style=style)
    if element.tag == "textPath":
        shape = scene.ids.get(own.get("href", ""))
        lines = traced(own.get("path", ""), CHORD_ERROR / scale_of(place.matrix)).lines
        if not lines and shape is not None and shape.tag in SHAPES:
            declared = scene.cascade.in_place(shape)[0]
            matrix = scene.transform(shape, declared, place)
            # Finer chords than usual, or the letters would lean in steps.
            lines = outline(shape.tag, declared, place, CHORD_ERROR / 10).lines
            lines = [moved(line, matrix) for line in lines]
        if not lines:
            words = " ".join("".join(element.itertext()).split())
            scene.notes.left_out[f"text on a path that is missing ({words[:30]})"] += 1
            return None
        span.track = Paths.of(lines[::-1] if own.get("side") == "right" else lines)
        if own.get("side") == "right":
            span.track = Paths.of(line[::-1] for line in span.track)
        span.start = length(own.get("startOffset"), span.track.strides.sum(), font=span.size)
    return span


def _keeps_spaces(style: Style) -> bool:
    return style["xml:space"] == "preserve" or style["white-space"].startswith("pre")


def _add(scene: Scene, text: str | None, span: Span, letters: list[TypesetLetter]) -> None:
    style, text = span.place.style, re.sub(r"[\t\n]", " ", text or "")
    if not _keeps_spaces(style):
        text = re.sub(" +", " ", text)
        text = text.lstrip(" ") if not letters or letters[-1].char == " " else text
    between, after_words = (span.place.length(style[f"{of}-spacing"]) for of in ("letter", "word"))
    if scene.plot.has_fonts and text:
        error = min(CHORD_ERROR / (span.size * scale_of(span.place.matrix) + 1e-9), COARSEST)
        glyphs = in_own_fonts(text, style, error, scene.notes.left_out)
    else:
        glyphs = in_hershey(text)
    for glyph in glyphs:
        width = glyph.width * span.size
        step = width + between * (width > 0) + after_words * glyph.char.isspace()
        letters.append(TypesetLetter(glyph, span, width, step))


def _lay_out(letters: list[TypesetLetter], way: complex) -> None:
    """Give each letter its place. On a path, that is how far along it and how far beneath."""
    chunks: list[list[TypesetLetter]] = []
    at, track = 0j, None
    for letter in letters:
        given, span = letter.given, letter.span
        if span.track is not track and span.track is not None:
            at, given = complex(span.start + given.get("x", 0)), given | {"x": math.nan}
        elif span.track is not track and track is not None:
            at = complex(*track.points[-1])
        if not chunks or "x" in given or "y" in given or span.track is not track:
            chunks.append([])
        if (track := span.track) is None:
            at = complex(given.get("x", at.real), given.get("y", at.imag))
        letter.at = at + complex(given.get("dx", 0), given.get("dy", 0))
        at = letter.at + letter.step * (way if track is None else 1)
        chunks[-1].append(letter)
    for chunk in chunks:
        head = chunk[0]
        last = next((letter for letter in reversed(chunk) if letter.char != " "), head)
        along = way if head.span.track is None else 1
        extent = ((last.at - head.at) / along).real + last.width * last.squeeze
        for letter in chunk:
            letter.at -= along * extent * ANCHORS.get(head.span.place.style["text-anchor"], 0)


def _strokes(letter: TypesetLetter, is_downward: bool) -> list[Floats]:
    span, at, turn = letter.span, letter.at, math.radians(letter.given.get("rotate", 0))
    baseline = span.place.style["dominant-baseline"]
    drop = span.drop + span.size * DROPS.get(baseline, DROPS["central"] * is_downward)
    lines = [line * [letter.squeeze * span.size, span.size] for line in letter.glyph.lines]
    across = RULE_OUTLINE if letter.glyph.is_outline else RULE_LINE
    lines += [np.add(across, [0, rule]) * [letter.step, span.size] for rule in span.rules]
    way: complex = 1j if is_downward else 1
    if span.track is not None:
        along = np.cumsum(span.track.strides)
        if not 0 <= (middle := at.real + letter.width / 2) <= along[-1]:
            return []
        course = span.track.points.view(complex).ravel()
        near = np.interp(middle + np.array([-0.05, 0, 0.05]) * span.size, along, course)
        way = np.exp(1j * np.angle(near[2] - near[0]))
        at = near[1] + way * complex(-letter.width / 2, at.imag)
    at, way = at + 1j * way * drop, way * np.exp(1j * turn)
    return [(line.astype(float).view(complex) * way + at).view(float) for line in lines]


def _outlined(scene: Scene, lines: list[Floats], span: Span) -> list[Mark]:
    """Letters in a font of outlines are a shape like any other."""
    plain = {"fill-rule": "nonzero", "clip-rule": "nonzero"}
    plain |= {f"marker-{where}": "none" for where in ("start", "mid", "end")}
    return lines_marks(
        scene, "text", lines, {}, span.place._replace(style=span.place.style | plain)
    )


def _marks(scene: Scene, lines: list[Floats], span: Span, words: str) -> list[Mark]:
    rounded = {"stroke-linecap": "round", "stroke-linejoin": "round"}
    place = span.place._replace(style=span.place.style | rounded)
    points = np.concatenate(lines)
    if not np.abs(moved(points, place.matrix)).max() < FARTHEST:
        raise ValueError("it has a letter over 10 km away")
    mark = place.stroke(lines, WEIGHT * span.size)
    mark.is_line = True
    if place.purpose == "measure" or span.size == 0:
        return [mark] * (span.size > 0)
    scene.tally.add(POINTS, len(points))
    if place.is_copy:
        scene.tally.add(LINES, len(lines))
    mark.words = words.strip()
    if place.purpose == "clip" or place.sources:  # it shapes other marks, and is none of them
        scene.notes.lettered(mark.words)
        mark.words = ""
    if place.purpose == "clip":
        return [mark]
    box = placing(*points.min(axis=0), *np.ptp(points, axis=0))
    for which in ("fill", "stroke"):
        if paint := paint_of(scene, which, place, lambda: box):
            return painted(scene, mark, paint, share(place.style[f"{which}-opacity"]))
    return []
