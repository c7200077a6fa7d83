"""Lengths, colours, transforms and references, as attributes give them."""

import functools
import math
import re
from collections.abc import Mapping

import numpy as np
from tinycss2 import color4

from plotart.drawing.color import hex_of
from plotart.geometry.arrays import Floats
from plotart.settings.units import ANGLES, LENGTHS, PX
from plotart.svgart.reading.matrices import placing, turning

NUMBER = re.compile(r"[-+]?+(?:\d++\.?+\d*+|\.\d++)(?:[eE][-+]?+\d++)?+")
_QUANTITY = re.compile(rf"\s*({NUMBER.pattern})\s*([a-zA-Z%]*)\s*")
PIXELS = {unit: size / PX for unit, size in LENGTHS.items()} | {"q": 0.25 / PX}
FONT_UNITS = {"em": 1.0, "ex": 0.5, "ch": 0.5, "cap": 0.7, "ic": 1.0, "lh": 1.2}  # in font sizes
_UNITS = {*PIXELS, *FONT_UNITS, "%", "rem", "rlh", "vw", "vh", "vi", "vb", "vmin", "vmax"}
SIDES = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
_FUNCTION = re.compile(r"[\s,]*([a-zA-Z3]+)\s*\(([^()]*)\)[\s,]*")


def file_units(size: tuple[float, float], font: float) -> dict[str, float]:
    """The pixels in each unit that is the same all through a file of this size and root font."""
    wide, tall = size[0] / 100, size[1] / 100
    of_view = {"vw": wide, "vi": wide, "vh": tall, "vb": tall}
    of_view |= {"vmin": min(wide, tall), "vmax": max(wide, tall)}
    return PIXELS | of_view | {"rem": font, "rlh": FONT_UNITS["lh"] * font}


def is_length(text: str) -> bool:
    found = _QUANTITY.fullmatch(text)
    return found is not None and found[2].lower() in _UNITS and math.isfinite(float(found[1]))


def length(
    text: str | None,
    whole: float = 1.0,
    default: float = 0.0,
    font: float = 16.0,
    units: Mapping[str, float] = PIXELS,
) -> float:
    """In user units. A percentage is of `whole`. What is no length gives `default`."""
    if text is None or not (found := _QUANTITY.fullmatch(text)):
        return default
    number, unit = float(found[1]), found[2].lower()
    if unit in units:
        return number * units[unit]
    if unit == "%":
        return number * whole / 100
    return number * font * FONT_UNITS[unit] if unit in FONT_UNITS else default


def words(text: str | None) -> list[str]:
    """The items of a list."""
    return (text or "").replace(",", " ").split()


def share(text: str | None) -> float:
    """An opacity, from 0 to 1."""
    return min(max(length(text, default=1.0), 0.0), 1.0)


def angle(text: str | None) -> float:
    """In radians."""
    return math.radians(length(text, units=ANGLES))


def reference(text: str | None) -> str | None:
    """What a `url(…)` names."""
    found = re.match(r"""\s*url\(\s*["']?([^)"']*)""", text or "", re.I)
    return found[1].strip() if found else None


@functools.lru_cache(maxsize=4096)
def color(text: str) -> tuple[str, float] | None:
    """A CSS colour as `#rrggbb`, and its alpha."""
    parsed = color4.parse_color(text.split(" icc-color")[0])
    try:
        if parsed.space == "hsl":  # browsers clamp the saturation, not the channels
            hue, saturation, light = (part or 0 for part in parsed.coordinates)
            parsed = color4.Color("hsl", (hue, min(saturation, 100), light), parsed.alpha)
        # Figma writes Display P3, which no pen can tell from sRGB.
        channels = (parsed if parsed.space == "display-p3" else parsed.to("srgb")).coordinates
        return hex_of([part or 0 for part in channels]), parsed.alpha
    except (AttributeError, NotImplementedError):
        return None


@functools.lru_cache(maxsize=4096)
def transform(text: str) -> Floats | None:
    """A 3 × 3 matrix, or None if the text is no transform."""
    if _FUNCTION.sub("", text).strip() not in ("", "none"):
        return None
    matrix: Floats = np.eye(3)
    for name, arguments in _FUNCTION.findall(text):
        given = _QUANTITY.findall(arguments)
        step = _step(name.lower(), ["".join(parts) for parts in given])
        if step is None or _QUANTITY.sub("", arguments).strip(", \t\n"):
            return None
        matrix = matrix @ step
    return matrix if np.isfinite(matrix).all() else None


def transform_about(text: str | None, origin: str, frame: Floats) -> Floats:
    """A transform with its `transform-origin`. `frame` takes the unit square to its box."""
    if (matrix := transform(text or "")) is None:
        return np.eye(3)
    if origin == "0 0" and not frame[:2, 2].any():
        return matrix
    first, second = [*origin.split(), "center", "center"][:2]
    if first in ("top", "bottom") or second in ("left", "right"):
        first, second = second, first
    x, y = (
        frame[axis, 2] + length(SIDES.get(word, word), frame[axis, axis])
        for axis, word in enumerate((first, second))
    )
    return placing(x, y) @ matrix @ placing(-x, -y)


def _step(name: str, given: list[str]) -> Floats | None:
    numbers = [length(word, math.nan, math.nan) for word in given]
    match name, len(given):
        case "matrix", 6:
            return np.array([numbers[::2], numbers[1::2], [0, 0, 1]], float)
        case ("translate", 1 | 2) | ("translatex", 1) | ("translate3d", 3):
            return placing(*[*numbers, 0][:2])
        case "translatey", 1:
            return placing(0, numbers[0])
        case "scale", 1 | 2:
            return placing(0, 0, *numbers)
        case "scalex", 1:
            return placing(0, 0, numbers[0], 1)
        case "scaley", 1:
            return placing(0, 0, 1, numbers[0])
        case "rotate" | "rotatez", 1 | 3:
            x, y = numbers[1:] or (0, 0)
            return placing(x, y) @ turning(angle(given[0])) @ placing(-x, -y)
        case ("skewx" | "skewy", 1) | ("skew", 1 | 2):
            slopes = [*(math.tan(angle(word)) for word in given), 0][:2]
            across, down = slopes[::-1] if name == "skewy" else slopes
            return np.array([[1, across, 0], [down, 1, 0], [0, 0, 1]])
    return None


def view_box(text: str | None) -> list[float] | None:
    """Left, top, width and height; or None if the text is no usable box."""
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


def matrix_text(matrix: Floats) -> str:
    return "matrix({:.10g} {:.10g} {:.10g} {:.10g} {:.10g} {:.10g})".format(*matrix[:2].T.ravel())
