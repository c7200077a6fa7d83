"""Lines and Areas: what shows of the marks."""

from typing import NamedTuple

import numpy as np

from plotart.geometry.arrays import Bools, Geometry, Ints
from plotart.geometry.paths import Paths

SPECK = 1e-6  # mm²


class Lines(NamedTuple):
    """Lines on the page."""

    paths: Paths
    marks: Ints  # the index of each one's mark

    def cut_to(self, pieces: Paths, source: Ints) -> "Lines":
        """Pieces of these lines, given which line each came from."""
        return Lines(pieces, self.marks[source])

    def take(self, which: Ints | Bools) -> "Lines":
        return Lines(self.paths.take(which), self.marks[which])

    @staticmethod
    def join(*many: "Lines") -> "Lines":
        marks = np.concatenate([np.empty(0, np.int64), *(lines.marks for lines in many)])
        return Lines(Paths.join(lines.paths for lines in many), marks)


class Areas(NamedTuple):
    """Areas on the page."""

    shapes: Geometry
    marks: Ints  # the index of each one's mark

    def take(self, which: Ints | Bools) -> "Areas":
        return Areas(self.shapes[which], self.marks[which])

    @staticmethod
    def join(*many: "Areas") -> "Areas":
        return Areas(*map(np.concatenate, zip(*many)))


class Shown(NamedTuple):
    """What shows of a file. See-through areas still overlap those beneath."""

    lines: Lines
    areas: Areas

    @property
    def marks(self) -> list[int]:
        """The indexes of those that show, in order."""
        return list(np.union1d(self.lines.marks, self.areas.marks).tolist())
