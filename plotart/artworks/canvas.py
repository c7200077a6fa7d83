"""Canvas: a raster over an area, for composing tones and zones with array arithmetic."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from plotart.geometry.arrays import Bounds, Floats, heading
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise

LONGEST = 8  # shorter sides: a longer area is composed as if it were wider
FINER_BENDS, GENTLER_BENDS = (0.55, 0.8), 0.7  # a second warp's size and amount, of the first's


@dataclass(frozen=True)
class Canvas:
    """`x` is a row and `y` a column. Both run from the centre, in lengths of the shorter side."""

    x: Floats
    y: Floats
    width: float
    height: float
    rng: Rng

    @staticmethod
    def over(bounds: Bounds, pixels: int, rng: Rng) -> Canvas:
        sides = np.array([bounds[2] - bounds[0], bounds[3] - bounds[1]])
        width, height = (sides / max(sides.min(), sides.max() / LONGEST)).tolist()
        x, y = (
            ((np.arange(count) + 0.5) / count - 0.5) * side
            for side in (width, height)
            for count in [math.ceil(side * math.sqrt(pixels / width / height))]
        )
        return Canvas(x[None], y[:, None], width, height, rng)

    def full(self, value: float) -> Floats:
        return np.full((self.y.size, self.x.size), value, float)

    def noise(self, x: Floats, y: Floats | float, size: float) -> Floats:
        """A new noise from -1 to 1, with features about `size` wide."""
        shift = self.rng.random(2) * size
        return 2 * noise(x + shift[0], y + shift[1], int(self.rng.integers(SEEDS)), 1 / size) - 1

    def warped(self, amount: float, size: float) -> tuple[Floats, Floats]:
        """Coordinates that wander by up to about `amount`, in bends about `size` wide."""
        x, y = self.x, self.y
        for _ in range(2):
            phases = self.rng.uniform(0, math.tau, 2)
            x = x + amount / 2 * np.sin(y * math.pi / size + phases[0])
            y = y + amount / 2 * np.sin(x * math.pi / size + phases[1])
            size *= self.rng.uniform(*FINER_BENDS)
            amount *= GENTLER_BENDS
        return x, y

    def along(self, x: Floats, y: Floats, angle: float) -> Floats:
        dx, dy = heading(angle)
        return np.asarray(x * dx + y * dy)

    def spot(self, reach: float) -> tuple[float, float]:
        """A random place, within this share of the way from the centre to the edges."""
        x, y = self.rng.uniform(-reach, reach, 2) / 2
        return x * self.width, y * self.height
