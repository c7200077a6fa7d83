"""Arithmetic that gives the same last digit with AVX-512 as without.

Where a processor has it, NumPy's powers and angles end in other digits. As a rule nothing shows.
But a traced line starts from the line beside it, and a bead from the room that others left, so one
digit can move much of their ink. These use the C library, as NumPy does on other processors.
"""

import math

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.kernel import kernel


def power(values: Floats, exponent: float) -> Floats:
    """As `values ** exponent`, in 32 bits."""
    raised = np.array(values, np.float32, order="C")
    _raise(raised.reshape(-1), np.float32(exponent))
    return raised


@kernel
def _raise(values: Floats, exponent: np.float32) -> None:
    for at in range(len(values)):
        values[at] **= exponent


@kernel
def arctan2(y: Floats, x: Floats) -> Floats:
    """As `np.arctan2`, for two rows of numbers."""
    angles = np.empty_like(y)
    for at in range(len(y)):
        angles[at] = math.atan2(y[at], x[at])
    return angles


def geomspace(first: float, last: float, count: int) -> list[float]:
    """As `np.geomspace`."""
    logs = np.linspace(math.log10(first), math.log10(last), count)
    return [first, *(math.pow(10, log) for log in logs[1:-1]), last]
