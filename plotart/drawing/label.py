"""A layer's name, as the AxiDraw reads it: `[!][number][+Hn][+Sn][+Dn] free text`."""

import re
from typing import NamedTuple

SPEEDS = range(1, 111)  # the driver ignores any other
_CODES = r"(?:\+[HSD][0-9]{1,9})"
_AS_THE_DRIVER_READS = re.compile(rf"\s*(!?)([0-9]{{0,9}})({_CODES}*)", re.I)
# What parts a number from the text: not the point of 0.5mm, nor nothing, as in 4B.
_PARTING = re.compile(r"$|\s*[-–_:)]+\s*|\.(?![0-9])\s*|\s+(?!\s|mm\b)")


class Label(NamedTuple):
    pauses: bool
    number: int | None  # the one by which the driver selects the layer
    codes: str
    text: str  # the pen's name: whole, if it merely starts with a digit

    @staticmethod
    def of(name: str | None) -> "Label":
        name = name or ""
        head = _AS_THE_DRIVER_READS.match(name)
        assert head  # every part is optional
        pause, digits, codes = head.groups()
        rest = name[head.end() :]
        if digits and (parting := _PARTING.match(rest)):
            text = rest[parting.end() :]
        else:
            text = rest if codes else digits + rest
        return Label(bool(pause), int(digits) if digits else None, codes, text.strip())

    def code(self, letter: str) -> int:
        """H is the pen's height, S its speed, and D a wait in ms. 0 if not given."""
        found = re.search(rf"\+{letter}(\d+)", self.codes.upper())
        return int(found[1]) if found else 0

    @property
    def speed(self) -> int | None:
        return self.code("S") if self.code("S") in SPEEDS else None

    def numbered(self, number: int) -> str:
        """The name for a layer of this number."""
        return f"{'!' if self.pauses else ''}{number}{self.codes} {self.text}".rstrip()


def renumbered(name: str, old: int, new: int) -> str:
    """The name for a layer that has moved. Only its number changes, and only if that was `old`.

    Any other number was put there on purpose. In `2B pencil` the 2 is no number, and a name that
    is nothing but a number is vpype's own.
    """
    label, head = Label.of(name), _AS_THE_DRIVER_READS.match(name)
    assert head
    is_number = label.codes or (label.text and _PARTING.match(name[head.end() :]))
    if label.number != old or not is_number:
        return name
    digits = str(new).zfill(len(head[2]) if head[2].startswith("0") else 0)
    return name[: head.start(2)] + digits + name[head.end(2) :]
