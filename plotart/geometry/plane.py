"""Points as complex numbers, which turn and scale by multiplying."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from plotart.geometry.arrays import Floats

Complexes: TypeAlias = NDArray[np.complexfloating[Any, Any]]


def xy(points: Complexes) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


def plane(points: Floats) -> Complexes:
    return np.asarray(points[..., 0] + 1j * points[..., 1])
