"""What `plotart.Artwork` is.

It shares no base with the shipped artworks, so no name in a sketch can clash with one of theirs,
in this release or a later one.
"""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.geometry.arrays import Geometry
from plotart.geometry.chance import stream

Lines: TypeAlias = Iterable[Geometry] | Geometry


class Artwork:
    """Subclass this, declare settings as class attributes, and write `draw`.

    Plain attributes state defaults, which the user can change: `page = "a3"`, `pens = 3`,
    `paper = "dark"` and `margin = 10`. With `centered = True`, 0, 0 is the middle of `sheet.area`.
    """

    seed: int

    def draw(self, sheet: Sheet) -> Lines:
        """A list with what each of `sheet.pens` draws: shapely geometry in mm, or a list of it.

        A longer list goes round the pens again, so with `pens = 1` a plain list of lines will do.
        Whatever lies outside `sheet.area` is cut off.
        """
        raise NotImplementedError

    def random(self, concern: str) -> np.random.Generator:
        """The seed's random numbers for one concern. Using more of them changes no other's."""
        streams: dict[str, np.random.Generator] = vars(self).setdefault("_Artwork__streams", {})
        if concern not in streams:
            streams[concern] = stream(self.seed, concern)
        return streams[concern]
