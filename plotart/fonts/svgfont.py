"""SVG fonts, in which most single-line fonts come. A few hold outlines."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np
import svgelements

from plotart.errors import PlotartError
from plotart.fonts.curves import CurvePen, Curves
from plotart.fonts.font import Font, Shaped, is_seen, letters_of
from plotart.svgtree import parse_tree

MISSING = -1
USUAL_EM = 1000
USUAL_SPACE, GAP = 0.3, 0.5  # ems: a space in a font that has none, and a letter that it lacks
FARTHEST = 100  # ems: a point beyond this is damage
OUTLINED = 0.9  # in a font of outlines, at least this share of the glyphs end on a closed path
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")
_PATH_DATA = re.compile(r"\s*([Mm][-+.,\d\seEMmZzLlHhVvCcSsQqTtAa]*)?")


class SvgFont(Font):
    def __init__(self, path: Path, data: bytes) -> None:
        self._tree = parse_tree(data, path)
        font = next(self._tree.root.iter("font"), None)
        self._glyphs = [] if font is None else list(font.iter("glyph"))
        if font is None or not self._glyphs:
            raise PlotartError(f"{path} is no SVG font, since it has no <font> with glyphs in it")
        face = next(font.iter("font-face"), font)
        self.name = " ".join(face.get("font-family", "").split()) or path.stem
        self._em = self._number(face, "units-per-em", USUAL_EM)
        if self._em <= 0:
            raise self._tree.refuse(face, "units-per-em must be above 0")
        usual = self._number(font, "horiz-adv-x", GAP * self._em)
        self._advances = [
            self._number(one, "horiz-adv-x", usual) / self._em for one in self._glyphs
        ]

        self._by_text: dict[str, int] = {}
        self._by_name: dict[str, int] = {}
        for glyph, element in enumerate(self._glyphs):
            self._by_text.setdefault(
                unicodedata.normalize("NFC", element.get("unicode", "")), glyph
            )
            self._by_name.setdefault(element.get("glyph-name", "").strip(), glyph)
        self._by_text.pop("", None)
        self._by_name.pop("", None)
        self._longest = max(map(len, self._by_text), default=1)
        self._kerns = [
            (self._side(pair, "1"), self._side(pair, "2"), self._number(pair, "k", 0) / self._em)
            for pair in font.iter("hkern")
        ]
        self._kerned: dict[tuple[int, int], float] = {}
        drawn = [lines for one in self._glyphs if (lines := one.get("d", "").strip())]
        self.is_single_line = sum(lines[-1] in "Zz" for lines in drawn) < OUTLINED * len(drawn)

    def _shaped(
        self, line: str, start: int, end: int, leftwards: bool, ligatures: bool
    ) -> list[Shaped]:
        letters = letters_of(line.translate(_MIRRORED) if leftwards else line, start, end)
        shaped, at = [], 0
        while at < len(letters):
            cluster, text = letters[at]
            most = min(self._longest if ligatures else 1, len(letters) - at)
            for count in range(most, 0, -1):
                text = "".join(letter for _, letter in letters[at : at + count])
                if text in self._by_text:
                    break
            shaped += self._glyph_for(text, cluster)
            at += count
        shaped = shaped[:: -1 if leftwards else 1]
        kerned = [
            left._replace(advance=left.advance - self._kern(left.glyph, right.glyph))
            for left, right in zip(shaped, shaped[1:])  # noqa: RUF007
        ]
        return kerned + shaped[-1:]

    def _glyph_for(self, text: str, cluster: int) -> list[Shaped]:
        is_space = text.isspace()
        for known in (text, " " if is_space else text[0]):
            if (glyph := self._by_text.get(known)) is not None:
                return [Shaped(glyph, cluster, self._advances[glyph])]
        if is_space or is_seen(text[0]):
            return [Shaped(MISSING, cluster, USUAL_SPACE if is_space else GAP)]
        return []

    def _kern(self, left: int, right: int) -> float:
        """How much nearer two glyphs stand."""
        if (left, right) not in self._kerned:
            found = (by for lefts, rights, by in self._kerns if left in lefts and right in rights)
            self._kerned[left, right] = next(found, 0)
        return self._kerned[left, right]

    def _has(self, char: str) -> bool:
        return char in self._by_text

    def _curves(self, glyph: int) -> Curves:
        if glyph == MISSING:
            return CurvePen().curves(1)
        element = self._glyphs[glyph]
        data = " ".join(part.get("d", "") for part in element.iter())
        try:
            if _PATH_DATA.fullmatch(data):
                curves = _drawn(svgelements.Path(data), not self.is_single_line).curves(self._em)
                if np.abs(curves.controls).max(initial=0) < FARTHEST:
                    return curves
        except (ValueError, TypeError, AttributeError, LookupError, ArithmeticError):
            pass  # svgelements has no error of its own
        name = element.get("unicode") or element.get("glyph-name")
        raise self._tree.refuse(element, f"the glyph {name!r} has a damaged path")

    def _side(self, pair: Element, side: str) -> set[int]:
        """The glyphs on one side of a kerning pair, which names them or gives their letters."""
        names = [name.strip() for name in pair.get(f"g{side}", "").split(",")]
        letters = pair.get(f"u{side}", "")
        texts = [letters] if len(letters) == 1 else [one.strip() for one in letters.split(",")]
        glyphs = {self._by_name.get(name) for name in names}
        glyphs |= {self._by_text.get(one) for text in texts for one in self._in_range(text)}
        return {glyph for glyph in glyphs if glyph is not None}

    def _in_range(self, text: str) -> Iterable[str]:
        """A letter itself, or those of a range like U+0041-005A or U+004?."""
        if not (found := re.fullmatch(r"U\+([\dA-F?]{1,6})(?:-([\dA-F]{1,6}))?", text, re.I)):
            return [unicodedata.normalize("NFC", text)]
        low = int(found[1].replace("?", "0"), 16)
        high = int(found[2] or found[1].replace("?", "F"), 16)
        return (one for one in self._by_text if len(one) == 1 and low <= ord(one) <= high)

    def _number(self, element: Element, key: str, usual: float) -> float:
        try:
            if abs(number := float(element.get(key, usual))) < 1e7:
                return number
        except ValueError:
            pass
        raise self._tree.refuse(element, f"{key} is {element.get(key)!r}; use a number like 12.5")


def _drawn(path: svgelements.Path, closing: bool) -> CurvePen:
    """With `closing`, each part of the path is closed, as it is when it is filled."""
    pen = CurvePen()
    for part in path:
        if isinstance(part, svgelements.Move):
            if closing:
                pen.closePath()
            pen.moveTo(part.end)
        elif isinstance(part, svgelements.Close):
            pen.closePath()
        elif isinstance(part, svgelements.Line):
            pen.lineTo(part.end)
        elif isinstance(part, svgelements.QuadraticBezier):
            pen.qCurveTo(part.control, part.end)
        else:
            for curve in part.as_cubic_curves() if isinstance(part, svgelements.Arc) else [part]:
                pen.curveTo(curve.control1, curve.control2, curve.end)
    if closing:
        pen.closePath()
    return pen
