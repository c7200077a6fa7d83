"""Lengths, transforms and references, as attributes give them."""

import functools
import re

import numpy as np
import svgelements

from plotart.geometry.arrays import Floats
from plotart.settings.units import LENGTHS, PX, quantity

NUMBER = re.compile(svgelements.PATTERN_FLOAT)
_PIXELS = {unit: size / PX for unit, size in LENGTHS.items()}


def length(text: str | None, whole: float = 1.0, default: float = 0.0, font: float = 16.0) -> float:
    """In user units. A percentage is of `whole`."""
    if text is None or text.strip() in ("", "auto", "none", "inherit", "null", "undefined"):
        return default
    try:
        return quantity(text, _PIXELS | {"%": whole / 100, "em": font, "rem": 16, "ex": font / 2})
    except ValueError as error:
        raise ValueError(
            f"{text[:40]!r} is not a length{f': {error}' if str(error) else ''}"
        ) from None


def lengths(text: str | None, whole: float = 1.0, font: float = 16.0) -> list[float]:
    return [length(word, whole, font=font) for word in (text or "").replace(",", " ").split()]


def share(text: str | None) -> float:
    """An opacity."""
    return min(max(length(text, default=1.0), 0.0), 1.0)


def reference(text: str | None) -> str | None:
    """What a `url(…)` names."""
    found = re.match(r"""\s*url\(\s*["']?([^)"']*)""", text or "")
    return found[1].strip() if found else None


@functools.lru_cache(maxsize=4096)
def transform(text: str) -> Floats:
    """A 3 × 3 matrix."""
    try:
        parsed = svgelements.Matrix(text, ppi=96)
        return np.array(
            [[parsed.a, parsed.c, parsed.e], [parsed.b, parsed.d, parsed.f], [0, 0, 1]], float
        )
    except (IndexError, TypeError, ValueError):
        raise ValueError(f"{text[:60]!r} is not a transform") from None


def placing(x: float, y: float, wide: float = 1.0, tall: float | None = None) -> Floats:
    return np.array([[wide, 0, x], [0, wide if tall is None else tall, y], [0, 0, 1]], float)


def view_box(text: str | None) -> list[float] | None:
    numbers = [float(number) for number in NUMBER.findall(text or "")]
    return numbers if len(numbers) == 4 and min(numbers[2:]) > 0 else None


def fitting(box: list[float], width: float, height: float, aspect: str | None) -> Floats:
    """The matrix that shows a viewBox in a viewport, by preserveAspectRatio."""
    size, aspect = np.array([width, height]), aspect or ""
    scale = size / box[2:]
    if "none" not in aspect:
        scale[:] = scale.max() if "slice" in aspect else scale.min()
    align = [0 if f"{axis}Min" in aspect else 1 if f"{axis}Max" in aspect else 0.5 for axis in "xY"]
    x, y = (size - scale * box[2:]) * align - scale * box[:2]
    return placing(x, y, *scale)


def moved(points: Floats, matrix: Floats) -> Floats:
    return np.asarray(points @ matrix[:2, :2].T + matrix[:2, 2])


def scale_of(matrix: Floats) -> float:
    return float(abs(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0]) ** 0.5)
