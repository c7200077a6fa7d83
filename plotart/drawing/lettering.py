"""Text in vpype's Hershey fonts, which have only ASCII."""

import re
import unicodedata

import numpy as np
import vpype

from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.progress import log

Strokes = list[list[tuple[float, float]]]

CAPITALS = 21 / 32  # their height, as a share of a font's size
BASELINE = 9 / 32  # of the size, below where vpype puts y = 0
_LIKE = dict(zip("‘’“”–—−×·øØłŁđÐ", "''\"\"---x.oOlLdD"))
_LIKE |= dict(zip("‐‑‒―⁄∕′″•∙⋅∗«»‹›‚„", '----//\'"...*""<>,"'))
_LIKE |= {"≤": "<=", "≥": ">=", "±": "+/-", "→": "->", "←": "<-", "©": "(c)", "®": "(R)"}
_LIKE |= {"Đ": "D", "ı": "i", "μ": "u", "°": " "}  # a degree is a ring over a space
_RING = "\u030a"
_LIKE |= {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE"}
_UNSEEN = ("Mn", "Cf")  # Unicode's accents, and its marks of no width
# Accents by their combining character: strokes in sizes, from the top middle of the letter.
_ACCENTS: dict[str, Strokes] = {
    "\u0300": [[(-0.07, -0.2), (0.05, -0.09)]],
    "\u0301": [[(-0.05, -0.09), (0.07, -0.2)]],
    "\u0302": [[(-0.1, -0.09), (0, -0.19), (0.1, -0.09)]],
    "\u0303": [[(-0.12, -0.1), (-0.05, -0.17), (0.05, -0.1), (0.12, -0.17)]],
    "\u0308": [[(-0.08, -0.15), (-0.08, -0.11)], [(0.08, -0.15), (0.08, -0.11)]],
    "\u030a": [[(0, -0.07), (-0.06, -0.13), (0, -0.19), (0.06, -0.13), (0, -0.07)]],
    "\u030c": [[(-0.1, -0.19), (0, -0.09), (0.1, -0.19)]],
    "\u0304": [[(-0.12, -0.13), (0.12, -0.13)]],
    "\u0306": [[(-0.1, -0.19), (-0.05, -0.1), (0.05, -0.1), (0.1, -0.19)]],
    "\u0307": [[(0, -0.16), (0, -0.12)]],
    "\u030b": [[(-0.11, -0.09), (-0.02, -0.2)], [(0.03, -0.09), (0.12, -0.2)]],
}
# Marks under a letter, likewise, from the middle of its foot: a cedilla, an ogonek, a comma, a dot.
_TAILS: dict[str, Strokes] = {
    "\u0327": [[(0.01, 0), (-0.01, 0.07), (0.06, 0.11), (0.04, 0.18), (-0.06, 0.19)]],
    "\u0328": [[(0.14, 0), (0.07, 0.08), (0.09, 0.16), (0.18, 0.16)]],
    "\u0326": [[(0.02, 0.09), (-0.03, 0.2)]],
    "\u0323": [[(0, 0.11), (0, 0.15)]],
}
# Bars through a letter, from the middle of its foot.
_BARS: dict[str, Strokes] = {
    "ø": [[(-0.21, 0.04), (0.21, -0.48)]],
    "Ø": [[(-0.26, 0.04), (0.26, -0.7)]],
    "ł": [[(-0.11, -0.28), (0.11, -0.42)]],
    "Ł": [[(-0.25, -0.26), (0.04, -0.43)]],
    "đ": [[(0.02, -0.55), (0.28, -0.55)]],
    "Đ": [[(-0.3, -0.33), (-0.02, -0.33)]],
}
_BARS["Ð"] = _BARS["Đ"]  # Icelandic's, and Croatian's
_ASCENDERS, SMALL_LETTERS = "bdfhklt", 14 / 32


def unwritable(text: str) -> str:
    """The characters that will come out as question marks."""
    return "".join(sorted({char for char in text if char != "?" and spelt(char) == "?"}))


def respelt(text: str) -> dict[str, str]:
    """The letters that will come out as others, each with what takes its place."""
    letters = [char for char in composed(text) if char.isalpha() and char not in _BARS]
    undrawn = {char: list(unicodedata.normalize("NFD", char)) for char in letters}
    return {
        char: spelt(char)
        for char, (base, *accents) in undrawn.items()
        if spelt(char) != "?" and (spelt(base) != base or set(accents) - {*_ACCENTS, *_TAILS})
    }


def warn_of_missing_letters(command: str, text: str) -> None:
    stand_ins = dict.fromkeys(unwritable(text), "?") | respelt(text)
    if stand_ins:
        changes = ", ".join(f"{char} as {drawn}" for char, drawn in stand_ins.items())
        log.warning(f"{command}: the font lacks some letters, and draws {changes}")


def composed(text: str) -> str:
    """With each accent joined to its letter, and a space in 1½, which would be read as 11/2."""
    text = text.replace("℃", "°C").replace("℉", "°F")
    return re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", unicodedata.normalize("NFC", text))


def lettering(text: str, size: float, font: str = "futural") -> Paths:
    """One line of text from the origin, on its baseline. Capitals are two thirds of `size` high."""
    text = composed(text)
    lines = [vpype.as_vector(line) for line in vpype.text_line(spelt(text), font, size)]
    for index, char in enumerate(text):
        if strokes := _placed_marks(char):
            before, after = (width_of(text[:end], size, font) for end in (index, index + 1))
            lines += [stroke * size + [(before + after) / 2, BASELINE * size] for stroke in strokes]
    paths = Paths.of(lines)
    return paths.with_points(paths.points - [0, BASELINE * size])


def width_of(text: str, size: float, font: str = "futural") -> float:
    """How far along the line `text` moves the pen."""
    plain = spelt(composed(text))
    alone, after = (vpype.text_line(f"{one}|", font, size)[-1][0] for one in ("", plain))
    return float(after.real - alone.real)


def marks(char: str) -> tuple[list[Floats], list[Floats]]:
    """What the font's plain letter lacks, as strokes in sizes.

    The first are from the top middle of the letter, and the others from the middle of its foot.
    """
    base, *accents = [" ", _RING] if char == "°" else list(unicodedata.normalize("NFD", char))
    above = [stroke for accent in sorted(accents) for stroke in _ACCENTS.get(accent, [])]
    below = [stroke for accent in accents for stroke in _TAILS.get(accent, [])]
    return list(map(np.array, above)), list(map(np.array, [*below, *_BARS.get(base, [])]))


def _placed_marks(char: str) -> list[Floats]:
    """All of a letter's marks, from the middle of its foot."""
    base, (above, others) = unicodedata.normalize("NFD", char)[0], marks(char)
    top = [0, -(CAPITALS if base.isupper() or base in _ASCENDERS else SMALL_LETTERS)]
    return [*(np.add(stroke, top) for stroke in above), *others]


def spelt(text: str) -> str:
    """In the ASCII letters that stand for it, without its accents."""
    letters = "".join(_LIKE.get(char, char) for char in unicodedata.normalize("NFKD", text))
    letters = "".join(char for char in letters if unicodedata.category(char) not in _UNSEEN)
    return "".join(" " if c.isspace() else c if " " <= c <= "~" else "?" for c in letters)
