"""Text broken into lines, and shaped. Lengths are in ems."""

import re
import unicodedata
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from plotart.fonts import Font, GlyphRun
from plotart.fonts.direction import starts_rightmost
from plotart.geometry.arrays import Bounds, Floats

WIDENING = 0.8  # of a thickened stroke's width: the room that each letter then needs besides
_NO_BREAK = "\xa0\u2007\u202f"
_BREAK_AFTER = "-‐–—\u200b"
# Chinese and Japanese break between any two characters, but not so as to strand these.
_NEVER_FIRST = "、。，．：；？！）」』】》〉〕・ー々…ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;?!)]”’"
_NEVER_LAST = "（「『【《〈〔([“‘"


@dataclass(frozen=True, eq=False)
class Line:
    run: GlyphRun
    ink: Bounds | None  # None if it is blank


@dataclass(frozen=True)
class Typesetter:
    font: Font
    thickness: float = 0  # that the strokes of a single-line font are given
    letter_spacing: float = 0
    line_spacing: float = 1
    _bounds: dict[int, Bounds] = field(default_factory=dict)  # of each glyph so far

    @property
    def capitals(self) -> float:
        return self.font.capitals + self.thickness / 2

    def lines(self, text: str, width: float = np.inf, balanced: bool = False) -> list[Line]:
        """Each paragraph in lines of at most `width`; if `balanced`, of about equal lengths."""
        lines = []
        for paragraph in paragraphs(text):
            leftwards = starts_rightmost(paragraph)
            for part in self._wrapped(paragraph, width, balanced):
                run = self._shaped(part, leftwards)
                lines.append(Line(run, self._ink(run)))
        return lines

    def _wrapped(self, paragraph: str, width: float, balanced: bool) -> list[str]:
        if width == np.inf or not paragraph:
            return [paragraph]
        run = self._shaped(paragraph, starts_rightmost(paragraph))
        reached = np.append(0, np.bincount(run.clusters, run.advances, len(paragraph)).cumsum())
        breaks = _breaks(paragraph)
        # A line may end in a space, which takes no room.
        ends = reached[[len(paragraph[:at].rstrip()) for at in breaks]]
        chosen = _filled(reached[breaks], ends, width)
        if balanced:
            narrow, wide = 0.0, width
            while len(chosen) > 2 and wide - narrow > 0.1:
                tried = _filled(reached[breaks], ends, middle := (narrow + wide) / 2)
                if len(tried) > len(chosen):
                    narrow = middle
                else:
                    wide, chosen = middle, tried
        return [paragraph[breaks[a] : breaks[b]].rstrip() for a, b in pairwise(chosen)]

    def _shaped(self, line: str, leftwards: bool) -> GlyphRun:
        run = self.font.shape(line, leftwards, ligatures=not self.letter_spacing)
        room = self.letter_spacing + WIDENING * self.thickness
        if not room or not len(run.glyphs):
            return run
        # After each letter with its accents, but not in Arabic, whose letters hold hands.
        is_last = np.append(np.diff(run.clusters) != 0, True)
        is_joined = [unicodedata.bidirectional(line[at]) == "AL" for at in run.clusters.tolist()]
        added = room * (is_last & ~np.array(is_joined))
        moved = run.places + np.outer(np.cumsum(added) - added + room / 2, [1, 0])
        return GlyphRun(run.glyphs, run.clusters, run.advances + added, moved)

    def _ink(self, run: GlyphRun) -> Bounds | None:
        for glyph in set(run.glyphs.tolist()) - self._bounds.keys():
            lines = self.font.lines(glyph)
            self._bounds[glyph] = lines.bounds if len(lines) else (np.inf, np.inf, -np.inf, -np.inf)
        boxes = np.array([self._bounds[glyph] for glyph in run.glyphs.tolist()]).reshape(-1, 2, 2)
        boxes += run.places[:, None]
        left, top = boxes[:, 0].min(axis=0, initial=np.inf) - self.thickness / 2
        right, bottom = boxes[:, 1].max(axis=0, initial=-np.inf) + self.thickness / 2
        return (left, top, right, bottom) if left <= right else None


def paragraphs(text: str) -> list[str]:
    r"""A command line has no other way to break a line than \n. Doubled, its backslash stays."""
    text = re.sub(r"\\(\\?)n", lambda found: "\\n" if found[1] else "\n", text)
    return [line.rstrip() for line in text.expandtabs(4).rstrip().splitlines()]


def _breaks(paragraph: str) -> list[int]:
    """Where a line may start, and the paragraph's end."""

    def may_break(before: str, after: str) -> bool:
        if after.isspace() or unicodedata.combining(after) or before in _NO_BREAK:
            return False
        if before.isspace() or (before in _BREAK_AFTER and after.isalpha()):
            return True
        return (
            (_is_ideograph(before) or _is_ideograph(after))
            and before not in _NEVER_LAST
            and after not in _NEVER_FIRST
        )

    indent = len(paragraph) - len(paragraph.lstrip())
    pairs = enumerate(pairwise(paragraph), 1)
    return [0, *(at for at, pair in pairs if at > indent and may_break(*pair)), len(paragraph)]


def _is_ideograph(char: str) -> bool:
    """Or kana. Korean is as wide, but has spaces between its words."""
    return unicodedata.east_asian_width(char) in ("W", "F") and not "가" <= char <= "힣"


def _filled(starts: Floats, ends: Floats, width: float) -> list[int]:
    """The breaks to take, so that each line holds all that it can, and at least one word."""
    chosen = [0]
    while (at := chosen[-1]) < len(starts) - 1:
        chosen.append(max(int(np.searchsorted(ends, starts[at] + width, "right")) - 1, at + 1))
    return chosen
