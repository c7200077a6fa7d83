"""Which pen draws what."""

import numpy as np

from plotart.artworks.structure.crack import OPAL_COLORS
from plotart.artworks.structure.sketch import Ink
from plotart.geometry.arrays import Ints

# For light paper, and for dark.
INKS = (("#1c1a19", "#8b8d92"), ("#f4f1e8", "#83878f"))
VEINS = {"gold": ("#d9a521",), "opal": ("#1fb5b0", "#6a55c8", "#f08a5d")}


def default_colors(crack: str, dark: bool) -> tuple[str, ...]:
    return (*INKS[dark], *VEINS.get(crack, ()))


def pen_of_each_ink(crack: str, count: int) -> Ints:
    """The first pen draws whatever has none of its own.

    The vein takes the last pens, and has first call on them. The distance, roofs and leaves get
    what is left, in that order.
    """
    wanted = {"gold": 1, "opal": max(count - 2, 2)}.get(crack, 0)
    plain = max(count - wanted, 1)
    pens = np.arange(Ink.VEIN + OPAL_COLORS)
    pens[plain : Ink.VEIN] = 0
    pens[Ink.VEIN :] = plain + np.arange(OPAL_COLORS) % (count - plain) if count > plain else 0
    return pens
