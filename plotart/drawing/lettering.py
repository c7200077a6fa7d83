"""Text in vpype's Hershey fonts, which have only ASCII."""

import re
import unicodedata

import numpy as np
import vpype

from plotart.geometry.paths import Paths

BASELINE = 9 / 32  # of the size, below where vpype puts y = 0
_LIKE = dict(zip("‘’“”–—−×·øØłŁđÐ", "''\"\"---x.oOlLdD"))
_LIKE |= dict(zip("‐‑‒―⁄∕′″•∙⋅∗«»‹›‚„", '----//\'"...*""<>,"'))
_LIKE |= {"≤": "<=", "≥": ">=", "±": "+/-", "→": "->", "←": "<-", "©": "(c)", "®": "(R)"}
_LIKE |= {"μ": "u", "°": " "}  # a degree is a ring over a space
_RING = "\u030a"
_LIKE |= {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE"}
_UNSEEN = ("Mn", "Cf")  # Unicode's accents, and its marks of no width
# Accents by their combining character: strokes in sizes, from the top middle of the letter.
_ACCENTS = {
    "\u0300": [[(-0.07, -0.2), (0.05, -0.09)]],
    "\u0301": [[(-0.05, -0.09), (0.07, -0.2)]],
    "\u0302": [[(-0.1, -0.09), (0, -0.19), (0.1, -0.09)]],
    "\u0303": [[(-0.12, -0.1), (-0.05, -0.17), (0.05, -0.1), (0.12, -0.17)]],
    "\u0308": [[(-0.08, -0.15), (-0.08, -0.11)], [(0.08, -0.15), (0.08, -0.11)]],
    "\u030a": [[(0, -0.07), (-0.06, -0.13), (0, -0.19), (0.06, -0.13), (0, -0.07)]],
    "\u030c": [[(-0.1, -0.19), (0, -0.09), (0.1, -0.19)]],
}


def unwritable(text: str) -> str:
    """The characters that will come out as question marks."""
    return "".join(sorted({char for char in text if char != "?" and _spelt(char) == "?"}))


def composed(text: str) -> str:
    """With each accent joined to its letter, and a space in 1½, which would be read as 11/2."""
    text = text.replace("℃", "°C").replace("℉", "°F")
    return re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", unicodedata.normalize("NFC", text))


def lettering(text: str, size: float, font: str = "futural") -> Paths:
    """One line of text from the origin, on its baseline. Capitals are two thirds of `size` high."""
    text = composed(text)
    lines = [vpype.as_vector(line) for line in vpype.text_line(_spelt(text), font, size)]
    for index, char in enumerate(text):
        marks = _RING if char == "°" else unicodedata.normalize("NFD", char)[1:]
        for accent in sorted(_ACCENTS.keys() & set(marks)):
            before, after = (width_of(text[:end], size, font) for end in (index, index + 1))
            top = size * (BASELINE - (21 if char.isupper() else 14) / 32)
            place = [(before + after) / 2, top]
            lines += [np.array(stroke) * size + place for stroke in _ACCENTS[accent]]
    paths = Paths.of(lines)
    return paths.with_points(paths.points - [0, BASELINE * size])


def width_of(text: str, size: float, font: str = "futural") -> float:
    """How far along the line `text` moves the pen."""
    spelt = _spelt(composed(text))
    alone, after = (vpype.text_line(f"{one}|", font, size)[-1][0] for one in ("", spelt))
    return float(after.real - alone.real)


def _spelt(text: str) -> str:
    letters = "".join(_LIKE.get(char, char) for char in unicodedata.normalize("NFKD", text))
    letters = "".join(char for char in letters if unicodedata.category(char) not in _UNSEEN)
    return "".join(" " if c.isspace() else c if " " <= c <= "~" else "?" for c in letters)
