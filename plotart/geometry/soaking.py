"""Sparing the paper: where it is black already, further lines would only wear it."""

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Bounds
from plotart.geometry.paths import Paths

BLACK = 0.9  # coats of ink that leave no paper showing


class Soak:
    """The coats of ink on each spot so far. Lay the lines that matter most first."""

    def __init__(self, bounds: Bounds, cell: float, nib: float, most: float) -> None:
        """A spot is three cells wide, and may take `most` coats."""
        self.corner, self.cell = np.array(bounds[:2]), cell
        self.nib, self.most = nib, most
        self.coats = np.zeros((np.subtract(bounds[2:], bounds[:2]) // self.cell + 1).astype(int))

    def lay(self, lines: Paths) -> Paths:
        """The lines, without the parts that would soak a spot which is solid already."""
        if not len(lines):
            return lines
        lines = lines.subdivided(2 * self.cell)
        cells = ((lines.points - self.corner) // self.cell).astype(np.int64)
        spots = np.ravel_multi_index(tuple(cells.T), self.coats.shape, mode="clip")
        ink = np.bincount(spots, lines.strides * self.nib / self.cell**2, self.coats.size)
        added = ndimage.uniform_filter(ink.reshape(self.coats.shape), 3)
        soaked = (self.coats > BLACK) & (self.coats + added > self.most)
        self.coats += added * ~soaked
        kept = lines.runs(~soaked.take(spots))
        return kept.take(kept.lengths > 0)
