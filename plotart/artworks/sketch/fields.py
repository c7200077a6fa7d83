"""Fields, as a sketch knows them: a number at every place on the page."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from plotart.errors import PlotartError
from plotart.geometry import noise as lattice
from plotart.geometry.arrays import Bounds
from plotart.geometry.chance import SEEDS
from plotart.settings import Count
from plotart.settings.units import millimetres
from plotart.tone.raster import Raster

Array: TypeAlias = NDArray[np.float64]
# One number for everywhere, or a function from arrays of x and y in mm to an array of numbers.
Field: TypeAlias = float | Callable[[Array, Array], ArrayLike]

MOST_SAMPLES = 4_000_000
MOST_OCTAVES = 8
# Lattice noise shows its rows and columns. A few layers of it, each turned, do not.
LAYERS = 3
LAYER_SPREAD = 0.214  # the standard deviation of one layer
CONTRAST = 1.3  # of the curve that brings the sum to 0 to 1: nine tenths then lie in 0.1 to 0.9


def noise(
    size: float | str, rng: np.random.Generator, *, octaves: int = 1
) -> Callable[[ArrayLike, ArrayLike], Array]:
    """A function of x and y that drifts smoothly between 0 and 1. It takes numbers or arrays.

    Its hills are about `size` mm wide. Each further octave adds hills of half the width and height.
    """
    size, rng = length(size, "size"), generator(rng)
    depth = Count("", 1, MOST_OCTAVES)
    depth.name = "octaves"
    scales = np.repeat(2.0 ** np.arange(depth.read(octaves)), LAYERS)
    layers = [
        (
            scale,
            np.exp(1j * rng.uniform(0, math.tau)) * scale / size,
            complex(*rng.random(2)),
            int(rng.integers(SEEDS)),
        )
        for scale in scales
    ]
    spread = LAYER_SPREAD * math.sqrt((scales**-2).sum())

    def at(x: ArrayLike, y: ArrayLike) -> Array:
        places, total = np.asarray(x, float) + 1j * np.asarray(y, float), np.float64(0)
        for scale, turn, shift, seed in layers:
            moved = places * turn + shift
            total = total + (lattice.noise(moved.real, moved.imag, seed) - 0.5) / scale
        values: Array = 1 / (1 + np.exp(-CONTRAST * total / spread))
        return values

    return at


def sampled(field: Field, name: str, bounds: Bounds, pixel: float) -> Raster:
    """A field's values about `pixel` mm apart, or as close as memory allows."""
    width, height = bounds[2] - bounds[0], bounds[3] - bounds[1]
    pixel = max(pixel, math.sqrt(width * height / MOST_SAMPLES))
    raster = Raster(np.empty((math.ceil(height / pixel), math.ceil(width / pixel))), bounds)
    x, y = (axis.copy() for axis in np.broadcast_arrays(*raster.centres()))
    if not callable(field) and not isinstance(field, Real):
        raise PlotartError(f"{name}: use a number, or a function of x and y")
    with np.errstate(all="ignore"):  # it is also asked about places outside the area
        values = field(x, y) if callable(field) else field
    try:
        return raster.holding(np.broadcast_to(np.asarray(values, float), x.shape).copy())
    except (TypeError, ValueError):
        raise PlotartError(f"{name} must give a number for each x and y") from None


def length(value: Any, name: str) -> float:
    """In mm, and more than 0."""
    if (mm := millimetres(value, name)) <= 0:
        raise PlotartError(f"{name} {value!r}: use a length above 0")
    return mm


def generator(rng: object) -> np.random.Generator:
    if not isinstance(rng, np.random.Generator):
        raise PlotartError(f'rng {rng!r:.40}: use a NumPy generator, like self.random("layout")')
    return rng
