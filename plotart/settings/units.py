"""Numbers as people type them."""

import math
import numbers
import re
from collections.abc import Mapping

PX = 25.4 / 96  # mm in one of vpype's CSS pixels
# A bare number in text is in pixels, as everywhere in vpype.
LENGTHS = {"": PX, "px": PX, "mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "inch": 25.4}
LENGTHS |= {"pt": 25.4 / 72, "pc": 25.4 / 6, "ft": 304.8, "yd": 914.4}
ANGLES = {"": 1.0, "deg": 1.0, "°": 1.0, "rad": 180 / math.pi, "grad": 0.9, "turn": 360.0}
PLAIN = {"": 1.0, "%": 0.01}

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z°%]*)")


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
