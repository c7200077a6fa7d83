"""Names for the arrays that geometry is made of."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Geometry: TypeAlias = Any  # a shapely geometry, or an array of them
Bounds: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom


def offsets_of(counts: Ints) -> Ints:
    """Where each run starts, and where the last one ends."""
    offsets = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of these lengths laid end to end: each item's run, and its place in that run."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - offsets_of(counts)[run]


def heading(angles: Floats | float) -> Floats:
    """Unit vectors for angles in radians."""
    return np.stack([np.cos(angles), np.sin(angles)], axis=-1)


def norm(vectors: Floats) -> Floats:
    """The length of each row of x and y."""
    lengths: Floats = np.sqrt(vectors[..., 0] ** 2 + vectors[..., 1] ** 2)
    return lengths


def ease(value: Floats, low: float = 0, high: float = 1) -> Floats:
    """From 0 at `low` smoothly to 1 at `high`."""
    share = np.clip((value - low) / (high - low), 0, 1)
    return np.asarray(share * share * (3 - 2 * share))


def shared_out(values: Floats, weights: Floats, count: int) -> Ints:
    """Groups from 0 to `count` - 1 in the order of `values`, each of about the same weight."""
    order = np.argsort(values, kind="stable")
    groups = np.empty(len(values), np.int64)
    groups[order] = (np.cumsum(weights[order]) - weights[order] / 2) / weights.sum() * count
    return groups
