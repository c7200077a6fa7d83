"""The shapes of letters: in the fonts that a file names, or in a Hershey font for all."""

import functools
import re
from collections import Counter
from itertools import groupby
from typing import NamedTuple

import numpy as np

from plotart import fonts
from plotart.drawing.lettering import composed, lettering, width_of
from plotart.fonts.choosing import GENERIC
from plotart.geometry.arrays import Floats
from plotart.svgart.reading.styles import Style

# Hershey letters are a little short and wide for their size, beside the usual sans-serifs.
STRETCH = np.array([0.87, 1.07])
WEIGHTS = {"normal": 400, "bold": 700, "bolder": 700, "lighter": 300}
USUAL = "sans-serif"  # for a file that names no font, or none that is installed


class Glyph(NamedTuple):
    """What one character draws, in font sizes from the left end of its baseline."""

    char: str
    lines: list[Floats]
    width: float
    is_outline: bool = False  # its lines go round its ink, and not along it


def in_hershey(text: str) -> list[Glyph]:
    return [_hershey(char) for char in composed(text)]


@functools.lru_cache(maxsize=1024)
def _hershey(char: str) -> Glyph:
    lines = [line * STRETCH for line in lettering(char, 1)]
    return Glyph(char, lines, width_of(char, 1) * STRETCH[0])


def in_own_fonts(text: str, style: Style, error: float, left_out: Counter[str]) -> list[Glyph]:
    """From left to right. As in a browser, another font steps in for letters that one lacks.

    `error` is how far a chord may be from its curve, in font sizes.
    """
    names = [name.strip(" \t\n\"'") for name in style["font-family"].split(",")]
    weight = style["font-weight"]
    look = (
        int(weight) if re.fullmatch("[0-9]{1,4}", weight) else WEIGHTS.get(weight, 400),
        style["font-style"].startswith(("italic", "oblique")),
    )
    like = next((name for name in names if name in GENERIC), USUAL)
    font = next(filter(None, (_found(name, *look) for name in names)), None)
    if font is None and text.strip() and names[0] not in GENERIC:
        left_out[f"font {names[0][:40]}, which is not installed (drawn in another)"] = 1
    if not (font := font or _found(like, *look) or _having(text, *look, like)):
        return in_hershey(text)

    lacking, glyphs = set(font.lacks(text)), []
    for is_lacking, chars in groupby(text, lambda char: char in lacking):
        part = "".join(chars)
        other = _having(part, *look, like) if is_lacking else font
        if other is None:
            left_out.update(f"letter {char}, which no installed font has" for char in set(part))
        glyphs += _shaped(part, other or font, error, style["letter-spacing"] in ("0", "normal"))
    return glyphs


_found = functools.lru_cache(maxsize=256)(fonts.find)
_having = functools.lru_cache(maxsize=1024)(fonts.having)


def _shaped(text: str, font: fonts.Font, error: float, ligatures: bool) -> list[Glyph]:
    """A glyph for each character, since a file may place each. The first of a ligature draws it."""
    run = font.shape(text, right_to_left=False, ligatures=ligatures)
    starts = sorted({*run.clusters.tolist(), len(text)})
    ends, glyphs, reached = dict(zip(starts, starts[1:])), [], 0.0  # noqa: RUF007
    for start, members in groupby(range(len(run.glyphs)), lambda at: run.clusters[at]):
        some = list(members)
        lines = [
            line + run.places[at] - [reached, 0]
            for at in some
            for line in font.lines(int(run.glyphs[at]), error)
        ]
        width = float(run.advances[some].sum())
        glyphs.append(Glyph(text[start], lines, width, is_outline=True))
        glyphs += [Glyph(char, [], 0, is_outline=True) for char in text[start + 1 : ends[start]]]
        reached += width
    return glyphs
