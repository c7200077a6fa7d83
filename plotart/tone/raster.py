"""Raster: a grid of values, placed on the page."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from plotart.geometry.arrays import Bounds, Floats


@dataclass(frozen=True, eq=False)
class Raster:
    """`values` has a row for each step down the page, and may have channels as a third axis.

    `bounds` is in millimetres, and runs along the outer edges of the outer pixels.
    """

    values: NDArray[Any]
    bounds: Bounds

    @property
    def size(self) -> Floats:
        """Width and height in millimetres."""
        return np.asarray(np.subtract(self.bounds[2:], self.bounds[:2]), float)

    @property
    def pixel(self) -> Floats:
        """The width and height of one pixel, in millimetres."""
        return self.size / self.values.shape[1::-1]

    def centres(self) -> tuple[Floats, Floats]:
        """The x of each column, as a row, and the y of each row, as a column."""
        x, y = (
            self.bounds[axis] + (np.arange(self.values.shape[1 - axis]) + 0.5) * self.pixel[axis]
            for axis in (0, 1)
        )
        return x[None], y[:, None]

    def places(self) -> Floats:
        """Rows of x and y: the centre of every pixel, row after row."""
        return np.column_stack([axis.ravel() for axis in np.broadcast_arrays(*self.centres())])

    def holding(self, values: NDArray[Any]) -> Raster:
        """Other values over the same bounds."""
        return Raster(values, self.bounds)

    def channels(self) -> list[Raster]:
        return [self.holding(plane) for plane in np.moveaxis(np.atleast_3d(self.values), 2, 0)]

    def at(self, points: Floats, smooth: bool = False) -> Floats:
        """The values at rows of x and y in millimetres. Past its edge, the raster repeats that.

        Each is the nearest pixel's, or with `smooth`, a blend of the four nearest.
        """
        if self.values.ndim == 3:
            return np.stack([plane.at(points, smooth) for plane in self.channels()], axis=-1)
        places = ((points - self.bounds[:2]) / self.size)[:, ::-1] * self.values.shape - 0.5
        found = ndimage.map_coordinates(self.values, places.T, order=int(smooth), mode="nearest")
        return np.asarray(found, float)

    def resampled(self, pixel: float, bounds: Bounds | None = None) -> Raster:
        """With pixels about `pixel` mm wide, and only the part within `bounds` if given."""
        corners = np.reshape(bounds or self.bounds, (2, 2))
        columns, rows = np.maximum(np.rint((corners[1] - corners[0]) / pixel), 1).astype(int)
        return self.resized(columns, rows, bounds)

    def resized(self, columns: int, rows: int, bounds: Bounds | None = None) -> Raster:
        """With this many pixels, and only the part within `bounds` if given."""
        bounds = bounds or self.bounds
        if self.values.ndim == 3:
            planes = [plane.resized(columns, rows, bounds).values for plane in self.channels()]
            return Raster(np.stack(planes, axis=-1), bounds)
        box = (np.reshape(bounds, (2, 2)) - self.bounds[:2]) / self.pixel
        box = np.clip(box, 0, self.values.shape[::-1])
        values = np.ascontiguousarray(self.values, np.float32)
        image = Image.fromarray(values)
        image = image.resize((columns, rows), Image.Resampling.BICUBIC, tuple(box.ravel()))
        return Raster(np.asarray(image).clip(values.min(), values.max()), bounds)

    def blurred(self, reach: float) -> Raster:
        """Under a Gaussian blur whose standard deviation is `reach` mm."""
        sigmas = reach / self.pixel[::-1]
        return self.holding(ndimage.gaussian_filter(self.values, sigmas, truncate=3, axes=(0, 1)))
