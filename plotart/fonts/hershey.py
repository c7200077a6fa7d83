"""vpype's Hershey fonts, with accents and kerning added, and their curves made round.

They were drawn in straight steps on a grid of 32 to the em, which shows in any but small letters.
`drawing/lettering.py` writes them as they are.
"""

import functools
import unicodedata
from itertools import pairwise

import numpy as np
import vpype

from plotart.drawing import lettering
from plotart.fonts.curves import Curves
from plotart.fonts.font import Font, Shaped, letters_of
from plotart.geometry.arrays import Floats, norm, offsets_of

NAMES: list[str] = vpype.FONT_NAMES
DEFAULT = "futural"
GRID = 32
SPACE = 11 / GRID  # between words: their own 16 leaves holes in a line
CORNER = np.radians(56)  # a stroke that turns by more than this has a corner there
STRAIGHT = 7.5 / GRID  # a step longer than this is a straight line, and no part of a curve
HEAD = 2.5 / GRID  # an accent is centred on so much of the top of its letter
DOT_ABOVE = -13 / GRID  # what lies wholly above this, in an i or a j, is the dot
JOINED = ("cursive", "scripts", "scriptc")  # their letters must stay where they meet
SLANTS = {"timesi": 0.29, "timesib": 0.29}
# These fonts have their stops and commas so far above the baseline.
FLOATING = dict.fromkeys(("cursive", "cyrillic", "futural", "greek", "timesr"), 3 / GRID)
KERNED, MOST_KERN = 0.5, 3.5 / GRID  # the share of the slack between two letters that is taken up
SHYNESS = 1.0  # how much a gap up or down counts as slack, against one across


class HersheyFont(Font):
    """A glyph's number is the code of its character."""

    is_single_line = True

    def __init__(self, name: str) -> None:
        self.name = name
        # vpype sizes each font by its tallest glyph, but spaces letters in steps of the grid.
        tight, loose = (self._pen_after("A", size=1, spacing=by) for by in (0, 1))
        self._size = 1 / (loose - tight) / GRID
        self._advance = functools.cache(self._width)
        self._kern = functools.cache(self._kerning)
        self._drawn = functools.cache(self._draw)

    def _shaped(
        self, line: str, start: int, end: int, leftwards: bool, ligatures: bool
    ) -> list[Shaped]:
        chars = []
        for at, letter in letters_of(line, start, end):
            before = line[at - 1 : at] if line[at - 1 : at].isdigit() else ""  # for the gap in 1½
            chars += [(at, char) for char in lettering.composed(before + letter)[len(before) :]]
        chars = chars[:: -1 if leftwards else 1]
        return [
            Shaped(
                ord(char),
                at,
                SPACE if char.isspace() else self._advance(char) - self._kern(char, after),
            )
            for (at, char), (_, after) in pairwise([*chars, (end, " ")])
        ]

    def _width(self, char: str) -> float:
        return self._pen_after(lettering.spelt(char), self._size) - self._pen_after("", self._size)

    def _pen_after(self, text: str, size: float, spacing: float = 0) -> float:
        """Where an A ends that follows the text: vpype has no other way to tell a width."""
        return float(vpype.text_line(f"{text}A", self.name, size, spacing=spacing)[-1][-1].real)

    def _kerning(self, left: str, right: str) -> float:
        """How much nearer two letters stand, if they lean apart as A and V do."""
        if self.name in JOINED or not (left.isalpha() and (right.isalpha() or right in ".,")):
            return 0
        a, b = (
            self.lines(ord(char), 1 / GRID).subdivided(2 / GRID).points for char in (left, right)
        )
        if not (len(a) and len(b)):
            return 0
        down = b[:, 1] - a[:, 1:]
        across = b[:, 0] - a[:, :1] + SLANTS.get(self.name, 0) * down
        slack = (across + SHYNESS * np.abs(down)).min() - across.min()
        return float(min(KERNED * slack, MOST_KERN))

    def _has(self, char: str) -> bool:
        return not lettering.unwritable(char)

    def _curves(self, glyph: int) -> Curves:
        return self._drawn(chr(glyph))

    def _draw(self, char: str) -> Curves:
        plain = vpype.text_line(lettering.spelt(char).strip(), self.name, self._size)
        strokes = [vpype.as_vector(line) - [0, lettering.BASELINE] for line in plain]
        if char in ".,:;…":
            strokes = [stroke + np.array([0, FLOATING.get(self.name, 0)]) for stroke in strokes]
        above, others = lettering.marks(char)
        if above and unicodedata.normalize("NFD", char)[0] in "ij":
            strokes = [stroke for stroke in strokes if stroke[:, 1].max() > DOT_ABOVE]
        middle = self._advance(char) / 2
        head = _head(strokes) if strokes else [middle, -lettering.SMALL_LETTERS]
        if char.isupper() and self.name not in JOINED:
            head[0] = (head[0] + middle) / 2
        strokes += [mark + head for mark in above] + [
            mark + np.array([middle, 0]) for mark in others
        ]
        curves = [_rounded(stroke) for stroke in strokes if np.ptp(stroke, axis=0).any()]
        starts = offsets_of(np.array([len(one) for one in curves], np.int64))[:-1]
        return Curves(np.concatenate([np.empty((0, 4, 2)), *curves]), starts)


def _head(strokes: list[Floats]) -> list[float]:
    """The top middle of a letter, which in a slanted one is not above its foot."""
    x, y = np.concatenate(strokes).T
    highest = x[y < y.min() + HEAD]
    return [(highest.min() + highest.max()) / 2, y.min()]


def _rounded(stroke: Floats) -> Floats:
    """Béziers through a stroke's points, which keep its corners and its straight lines."""
    stroke = stroke[np.append(True, norm(np.diff(stroke, axis=0)) > 0)]
    steps = np.diff(stroke, axis=0)
    lengths = norm(steps)[:, None]
    ahead = steps / lengths
    # Each step is taken with the one before it, at the point between the two.
    behind, lengths_behind = np.roll(ahead, 1, axis=0), np.roll(lengths, 1, axis=0)
    is_smooth = (ahead * behind).sum(axis=1) > np.cos(CORNER)
    is_smooth &= np.minimum(lengths, lengths_behind)[:, 0] <= STRAIGHT
    is_smooth[0] &= np.allclose(stroke[0], stroke[-1])
    tangents = np.where(lengths > STRAIGHT, ahead, ahead + behind)
    tangents = np.where(lengths_behind > STRAIGHT, behind, tangents)
    tangents /= np.maximum(norm(tangents), 1e-9)[:, None]
    leaving = np.where(is_smooth[:, None], tangents, ahead)
    arriving = np.roll(np.where(is_smooth[:, None], tangents, behind), -1, axis=0)
    start, end = stroke[:-1], stroke[1:]
    controls = np.stack(
        [start, start + leaving * lengths / 3, end - arriving * lengths / 3, end], 1
    )
    return np.concatenate([np.tile(stroke[0], (1, 4, 1)), controls])
