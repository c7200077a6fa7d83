"""Points as complex numbers, which turn and scale by multiplying."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from plotart.geometry.arrays import Floats

Complexes: TypeAlias = NDArray[np.complexfloating[Any, Any]]


def xy(points: Complexes) -> Floats:
    """Complex points as rows of x and y."""
    return np.stack([points.real, points.imag], axis=-1)


def plane(points: Floats) -> Complexes:
    """Rows of x and y as complex points."""
    return np.asarray(points[..., 0] + 1j * points[..., 1])
