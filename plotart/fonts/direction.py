"""The order of text that runs both ways, by Unicode's bidirectional algorithm (UAX 9).

The comments name its rules. The invisible codes for embedding and overriding are passed over.
"""

from itertools import groupby
from unicodedata import bidirectional

_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_PASSED_OVER = {"BN", "LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}
_SIDES = {"L": "L", "R": "R", "EN": "R", "AN": "R"}  # to what lies between them, numbers are R


def starts_rightmost(text: str) -> bool:
    """Whether a paragraph runs from right to left, as its first letter tells."""
    kinds = (kind for kind in map(bidirectional, text) if kind in ("L", "R", "AL"))
    return next(kinds, "L") != "L"


def runs(line: str, right_to_left: bool) -> list[tuple[int, int, bool]]:
    """The stretches of one direction, from the left: start, end, and whether it runs leftwards."""
    stretches, start = [], 0
    for level, same in groupby(_levels(line, right_to_left)):
        end = start + len(list(same))
        stretches.append((level, start, end))
        start = end
    for least in (2, 1):  # L2
        groups = groupby(stretches, lambda one: one[0] >= least)  # noqa: B023
        stretches = [one for turns, group in groups for one in list(group)[:: -1 if turns else 1]]
    return [(start, end, level == 1) for level, start, end in stretches]


def _levels(line: str, right_to_left: bool) -> list[int]:
    """For each character: 0 or 2 if it runs rightwards, and 1 if leftwards."""
    kinds = [bidirectional(char) or "L" for char in line]
    if not right_to_left and not {"R", "AL", "AN"}.intersection(kinds):
        return [0] * len(line)
    base = "R" if right_to_left else "L"
    kinds = _with_numbers_settled(kinds, base)
    _settle_brackets(line, kinds, base)
    sides = [base, *(_SIDES.get(kind) for kind in kinds), base]
    for start, end in _stretches([side is None for side in sides[1:-1]]):  # N1, N2
        before, after = sides[start], sides[end + 1]
        kinds[start:end] = [before if before and before == after else base] * (end - start)
    levels = {"L": 2 if right_to_left else 0, "R": 1, "EN": 2, "AN": 2}  # I1, I2
    return [levels[kind] for kind in kinds]


def _with_numbers_settled(given: list[str], base: str) -> list[str]:
    """Accents go with their letters, and signs with their numbers."""
    kinds: list[str] = []
    letter = base
    for kind in given:  # W1 to W3
        if kind == "NSM" or kind in _PASSED_OVER:
            kind = kinds[-1] if kinds else base
        elif kind in ("L", "R", "AL"):
            letter, kind = kind, kind.replace("AL", "R")
        kinds.append("AN" if kind == "EN" and letter == "AL" else kind)
    for at in range(1, len(kinds) - 1):  # W4
        before, kind, after = kinds[at - 1 : at + 2]
        if before == after and (before, kind) in (("EN", "ES"), ("EN", "CS"), ("AN", "CS")):
            kinds[at] = before
    for start, end in _stretches([kind == "ET" for kind in kinds]):  # W5
        if "EN" in kinds[max(start - 1, 0) : end + 1]:
            kinds[start:end] = ["EN"] * (end - start)
    letter = base
    for at, kind in enumerate(kinds):  # W7
        letter = kind if kind in ("L", "R") else letter
        kinds[at] = "L" if kind == "EN" and letter == "L" else kind
    return kinds


def _settle_brackets(line: str, kinds: list[str], base: str) -> None:
    """N0: both brackets of a pair run the same way."""
    pairs = []
    opened: list[int] = []
    for at, char in enumerate(line):
        if char in _BRACKETS:
            opened.append(at)
        elif matching := [start for start in opened if _BRACKETS[line[start]] == char]:
            pairs.append((matching[-1], at))
            del opened[opened.index(matching[-1]) :]
    for start, end in sorted(pairs):
        if inside := {_SIDES[kind] for kind in kinds[start:end] if kind in _SIDES}:
            before = next((_SIDES[kind] for kind in kinds[start::-1] if kind in _SIDES), base)
            kinds[start] = kinds[end] = base if base in inside else before


def _stretches(marks: list[bool]) -> list[tuple[int, int]]:
    """The start and end of each run of true marks."""
    edges = [at for at, (a, b) in enumerate(zip([False, *marks], [*marks, False])) if a != b]
    return list(zip(edges[::2], edges[1::2]))
