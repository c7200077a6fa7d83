"""A layer's name as the AxiDraw reads it: `[!][number][+Hn][+Sn][+Dn] free text`."""

import re
from typing import NamedTuple

_PARTS = re.compile(r"\s*(!?)([0-9]{0,9})((?:\+[HSDhsd][0-9]{1,9})*)\s*")


class Label(NamedTuple):
    pauses: bool
    number: int | None
    codes: str
    text: str

    @staticmethod
    def of(name: str | None) -> "Label":
        parts = _PARTS.match(name or "")
        assert parts  # every part is optional
        number = int(parts[2]) if parts[2] else None
        return Label(bool(parts[1]), number, parts[3], parts.string[parts.end() :])

    def code(self, letter: str) -> int:
        """H is the pen's height, S its speed, and D a wait in ms. 0 if not given."""
        found = re.search(rf"\+{letter}(\d+)", self.codes.upper())
        return int(found[1]) if found else 0
