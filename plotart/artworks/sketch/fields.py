"""Fields, as a sketch knows them: a number at every place on the page."""

import math
import re
from collections.abc import Callable
from itertools import cycle
from numbers import Real
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from plotart.errors import PlotartError
from plotart.geometry import noise as lattice
from plotart.geometry.arrays import Bounds, ease
from plotart.geometry.chance import SEEDS
from plotart.geometry.plane import Complexes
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
# Along z, a layer fades from one slice of noise to the next. In hills:
SLICES_APART = 100_003j  # where on the endless plane the next slice is taken from
SLICE_RATES = (0.79, 1.0, 1.27)  # slices to a hill, by layer: unequal, so they never rest together
SLICE_DRIFT = 0.3  # sideways to a hill of z, so that noise is changing at z = 0 too
# What NumPy says when code for one number gets an array.
NOT_FOR_ARRAYS = "arrays can be converted to Python scalars|truth value of an array|__round__"


class Noise(Protocol):
    def __call__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike | None = None) -> Array: ...


def noise(size: float | str, rng: np.random.Generator, *, octaves: int = 1) -> Noise:
    """A function of x, y and perhaps z that drifts between 0 and 1. It takes numbers or arrays.

    Its hills are about `size` mm wide. Each further octave adds hills of half the width and height.
    """
    size, rng = length(size, "size"), generator(rng)
    scales = np.repeat(2.0 ** np.arange(count(octaves, "octaves", MOST_OCTAVES)), LAYERS)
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

    def at(x: ArrayLike, y: ArrayLike, z: ArrayLike | None = None) -> Array:
        places, total = np.asarray(x, float) + 1j * np.asarray(y, float), np.float64(0)
        for (scale, turn, shift, seed), rate in zip(layers, cycle(SLICE_RATES)):
            moved = places * turn + shift
            if z is None:
                total = total + _slice(moved, seed) / scale
            else:
                depths = np.asarray(z, float) * rate * scale / size
                total = total + _between_slices(moved, depths, seed) / scale
        values: Array = 1 / (1 + np.exp(-CONTRAST * total / spread))
        return values

    return at


def _slice(places: Complexes, seed: int) -> Array:
    """From -0.5 to 0.5."""
    return np.asarray(lattice.noise(places.real, places.imag, seed) - 0.5, float)


def _between_slices(places: Complexes, depths: Array, seed: int) -> Array:
    """A plain mean of two slices would be flatter than either. By sine and cosine, it is not."""
    level = np.floor(depths)
    places = places + SLICE_DRIFT * depths + SLICES_APART * level
    fade = ease(depths - level) * math.pi / 2
    return np.cos(fade) * _slice(places, seed) + np.sin(fade) * _slice(places + SLICES_APART, seed)


def sampled(field: Field, name: str, bounds: Bounds, pixel: float) -> Raster:
    """A field's values about `pixel` mm apart, or as close as memory allows."""
    width, height = bounds[2] - bounds[0], bounds[3] - bounds[1]
    pixel = max(pixel, math.sqrt(width * height / MOST_SAMPLES))
    raster = Raster(np.empty((math.ceil(height / pixel), math.ceil(width / pixel))), bounds)
    x, y = (axis.copy() for axis in np.broadcast_arrays(*raster.centres()))
    if not callable(field) and not isinstance(field, Real):
        raise PlotartError(f"{name}: use a number, or a function of x and y")
    values = _asked(field, name, x, y) if callable(field) else field
    try:
        return raster.holding(np.broadcast_to(np.asarray(values, float), x.shape).copy())
    except (TypeError, ValueError):
        raise PlotartError(f"{name} must give a number for each x and y") from None


def _asked(field: Callable[[Array, Array], ArrayLike], name: str, x: Array, y: Array) -> ArrayLike:
    try:
        with np.errstate(all="ignore"):  # it is also asked about places outside the area
            return field(x, y)
    except (TypeError, ValueError) as error:
        if not re.search(NOT_FOR_ARRAYS, str(error)):
            raise
        # With the first error's traceback, the line that is reported is the one in the field.
        raise PlotartError(
            f"the function for {name} gets whole arrays of x and y. Write np.sin for math.sin,"
            " np.where for if, and np.minimum for min; or give np.vectorize(function)"
        ).with_traceback(error.__traceback__) from None


def count(value: Any, name: str, most: int) -> int:
    """A whole number from 1 up. Unlike a setting's, its error names no --option."""
    allowed = Count("", 1, most)
    try:
        return allowed.convert(value)
    except (ValueError, OverflowError):
        raise PlotartError(f"{name} {value!r:.40}: use {allowed.allowed}") from None


def length(value: Any, name: str) -> float:
    """In mm, and more than 0."""
    if (mm := millimetres(value, name)) <= 0:
        raise PlotartError(f"{name} {value!r}: use a length above 0")
    return mm


def generator(rng: object) -> np.random.Generator:
    if not isinstance(rng, np.random.Generator):
        raise PlotartError(f'rng {rng!r:.40}: use a NumPy generator, like self.random("layout")')
    return rng
