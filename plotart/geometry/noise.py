"""Endless hash noise, from 0 to 1. Take seeds from `chance.scramble`."""

import math

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.kernel import kernel

MASK = 0xFFFFFFFF


@kernel
def mulberry(x: int) -> int:
    """The Mulberry32 hash: 32 well-mixed bits from a whole number."""
    a = (x + 0x6D2B79F5) & MASK
    t = ((a ^ (a >> 15)) * (a | 1)) & MASK
    t = ((t + (t ^ (t >> 7)) * (t | 61)) & MASK) ^ t
    return t ^ (t >> 14)


@kernel
def lattice(ix: int, iy: int, seed: int) -> float:
    """A random number from 0 to 1 that belongs to two whole numbers."""
    return mulberry(mulberry(ix + seed) + iy) / 4294967296.0


@kernel
def noise2(x: float, y: float, turbulence: float, seed: int) -> float:
    """Smooth noise from 0 to 1 at one point. Its features are 1 / `turbulence` wide."""
    x, y = x * turbulence, y * turbulence
    ix, iy = math.floor(x), math.floor(y)
    u, v = smoothstep(x - ix), smoothstep(y - iy)
    top = lattice(ix, iy, seed) * (1 - u) + lattice(ix + 1, iy, seed) * u
    bottom = lattice(ix, iy + 1, seed) * (1 - u) + lattice(ix + 1, iy + 1, seed) * u
    return top * (1 - v) + bottom * v


@kernel
def smoothstep(t: float) -> float:
    """From 0 to 1 as `t` goes from 0 to 1, and level at both ends."""
    return t * t * (3 - 2 * t)


def noise(x: Floats | float, y: Floats | float, seed: int, turbulence: float = 1.0) -> Floats:
    """2D noise over arrays of any shape. Features are about 1 / turbulence wide."""
    xs, ys = np.broadcast_arrays(x, y)
    flat = _noise_each(xs.astype(float).ravel(), ys.astype(float).ravel(), float(turbulence), seed)
    return flat.reshape(xs.shape)


@kernel
def _noise_each(xs: Floats, ys: Floats, turbulence: float, seed: int) -> Floats:
    values = np.empty(len(xs))
    for index in range(len(xs)):
        values[index] = noise2(xs[index], ys[index], turbulence, seed)
    return values
