"""Numbers as people type them."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping

from plotart.errors import PlotartError
from plotart.progress import log

PX = 25.4 / 96  # mm in one of vpype's CSS pixels
# A bare number in text is in pixels, as everywhere in vpype.
LENGTHS = {"": PX, "px": PX, "mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "inch": 25.4}
LENGTHS |= {"pt": 25.4 / 72, "pc": 25.4 / 6, "ft": 304.8, "yd": 914.4}
ANGLES = {"": 1.0, "deg": 1.0, "°": 1.0, "rad": 180 / math.pi, "grad": 0.9, "turn": 360.0}
PLAIN = {"": 1.0, "%": 0.01}

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z°%]*)")


class Computed(str):
    """What one of vpype's expressions gave. It had its own units, so its pixels are meant."""


def bare_number(value: object) -> str | None:
    """The number, if this is text that someone typed with no unit. Zero needs none."""
    typed = isinstance(value, str) and not isinstance(value, Computed)
    match = _QUANTITY.fullmatch(str(value).strip().lower().replace("−", "-")) if typed else None
    return match[1] if match and not match[2] and float(match[1]) else None


def warn_of_pixels(name: str, number: str) -> None:
    log.warning(
        f"{name} {number}: a length with no unit is in pixels, so this is"
        f" {float(number) * PX:.3g} mm. Write {number}mm if you meant that, or else {number}px"
    )


def warn_of_bare_parts(name: str, value: object, parts: Iterable[str]) -> None:
    """For a value that holds several lengths, which are its `parts`."""
    if not isinstance(value, Computed):
        for number in filter(None, map(bare_number, parts)):
            warn_of_pixels(name, number)


def millimetres(value: object, name: str) -> float:
    """A length from Python: a number of millimetres, or text with a unit."""
    if number := bare_number(value):
        warn_of_pixels(name, number)
    try:
        return quantity(value, LENGTHS)
    except ValueError as error:
        cause = str(error) or 'use a number of millimetres, or a length like "2mm"'
        raise PlotartError(f"{name} {value!r}: {cause}") from None


def quantity(value: object, units: Mapping[str, float]) -> float:
    """A finite number in the base unit, from a Python number or from text with a unit."""
    if isinstance(value, str):
        if re.search(r"\d,\d", value):
            raise ValueError(f"that has a decimal comma, so write {value.replace(',', '.')}")
        if re.search("[“”„‘’]", value):
            raise ValueError("that has a curly quote")
        match = _QUANTITY.fullmatch(value.strip().lower().replace("−", "-"))
        if not match or match[2] not in units:
            raise ValueError
        value = float(match[1]) * units[match[2]]
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise ValueError
    return float(value)
