"""A path's `d`, as polylines."""

import cmath
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.svgart.reading.values import NUMBER

MOST_CHORDS = 5000  # in one curve
COUNTS = {"m": 2, "l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2, "a": 7, "z": 0}
NUMBERS = re.compile(rf"(?:[\s,]*+{NUMBER.pattern})*+[\s,]*+")
_COMMAND = re.compile(rf"(\S)({NUMBERS.pattern})")
# An arc's two flags need nothing between them.
_ARC = re.compile(
    "".join(rf"[\s,]*+({part})" for part in (*[NUMBER.pattern] * 3, "[01]", "[01]"))
    + rf"[\s,]*+({NUMBER.pattern})" * 2
)


class ShapeLines(NamedTuple):
    """A shape in its own units."""

    lines: list[Floats]
    corners: list[list[int]] | None = None  # of each line, the points that the file gives
    broken_at: str | None = None  # the data that could not be read; the lines stop there


class _Broken(Exception):
    pass


def chords(radius: float, sweep: float, error: float) -> int:
    """How many chords keep within `error` of an arc that turns through `sweep` radians."""
    return max(math.ceil(min(abs(sweep) * math.sqrt(radius / (8 * error)), MOST_CHORDS)), 2)


def traced(data: str, error: float) -> ShapeLines:
    """`error` is how far a chord may be from its curve."""
    lines: list[list[complex]] = []
    corners: list[list[int]] = []
    at = control = 0j
    last, broken_at = "", None
    try:
        for letter, numbers in _steps(data):
            kind = letter.lower()
            origin = at if letter == kind else 0j
            if kind == "h":
                end = complex(origin.real + numbers[0], at.imag)
            elif kind == "v":
                end = complex(at.real, origin.imag + numbers[0])
            elif kind == "z":
                end = lines[-1][0]
                # Relative steps come back to the start only roughly.
                if len(lines[-1]) > 2 and abs(end - at) < 1e-9 * error:
                    del lines[-1][-1], corners[-1][-1]
            else:
                end = origin + complex(numbers[-2], numbers[-1])
            if kind == "a":
                lines[-1] += _arc(at, end, numbers, error)
            elif kind in "csqt":
                handles = [
                    origin + complex(*numbers[i : i + 2]) for i in range(0, len(numbers) - 2, 2)
                ]
                if kind in "st":
                    mirrored = last in (("c", "s") if kind == "s" else ("q", "t"))
                    handles.insert(0, 2 * at - control if mirrored else at)
                control = handles[-1]
                lines[-1] += _curve(at, handles, end, error)
            if kind != "m":
                corners[-1].append(len(lines[-1]))
                lines[-1].append(end)
            if kind in "mz":
                lines.append([end])
                corners.append([0])
            at, last = end, kind
    except _Broken as broken:
        broken_at = str(broken)
    return ShapeLines(
        [np.array(line).view(float).reshape(-1, 2) for line in lines if len(line) > 1],
        [places for places in corners if len(places) > 1],
        broken_at,
    )


def _steps(data: str) -> Iterator[tuple[str, list[float]]]:
    """Each command with one set of its numbers, up to the first mistake."""
    data = data.strip()
    if data[:1] not in "Mm" and data != "none":
        raise _Broken(data)
    for found in _COMMAND.finditer("" if data == "none" else data):
        letter, given = found.groups()
        count = COUNTS.get(letter.lower())
        if count == 7:
            texts: list[str] = []
            read = 0
            while arc := _ARC.match(given, read):
                texts += arc.groups()
                read = arc.end()
            texts += ["0"] * bool(given[read:].strip(", \t\n"))  # what is left over is a mistake
        else:
            texts = NUMBER.findall(given)
        if count == 0:
            yield letter, []
        elif count:
            numbers = list(map(float, texts))
            for first in range(0, len(numbers) - count + 1, count):
                yield letter, numbers[first : first + count]
                if letter in "Mm":
                    letter = "L" if letter == "M" else "l"
        if count is None or ((not texts or len(texts) % count) if count else texts):
            raise _Broken(data[found.start() :])


def _curve(a: complex, handles: list[complex], d: complex, error: float) -> list[complex]:
    """The points between the ends of a Bézier curve."""
    b, c = handles if len(handles) == 2 else ((a + 2 * handles[0]) / 3, (d + 2 * handles[0]) / 3)
    bend = max(abs(a - 2 * b + c), abs(b - 2 * c + d))
    count = math.ceil(min(MOST_CHORDS, math.sqrt(0.75 * bend / error)))
    p, q, r = 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)
    return [a + (t := step / count) * (p + t * (q + t * r)) for step in range(1, count)]


def _arc(start: complex, end: complex, numbers: list[float], error: float) -> list[complex]:
    """The points between the ends of an arc, worked out where its ellipse is the unit circle."""
    rx, ry, (degrees, large, clockwise) = abs(numbers[0]), abs(numbers[1]), numbers[2:5]
    if not (rx and ry):
        return []
    tilt = cmath.rect(1, math.radians(degrees))
    half = (start - end) / 2 / tilt
    half = complex(half.real / rx, half.imag / ry)
    if (reach := abs(half)) < 1e-12:
        return []
    if reach > 1:  # the ellipse grows until it spans the ends
        rx, ry, half, reach = rx * reach, ry * reach, half / reach, 1.0
    centre = 1j * half / reach * math.sqrt(1 - reach**2) * (1 if large == clockwise else -1)
    sweep = 2 * math.asin(reach)
    sweep = (math.tau - sweep if large else sweep) * (1 if clockwise else -1)
    count = chords(max(rx, ry), sweep, error)
    around = [centre + (half - centre) * cmath.rect(1, sweep * i / count) for i in range(1, count)]
    return [(start + end) / 2 + complex(p.real * rx, p.imag * ry) * tilt for p in around]
