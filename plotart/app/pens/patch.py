"""An ink's colour, from a photograph of a solid patch of it.

Light is seldom white, or even. So the ink is measured against the paper just round the patch.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from plotart.app.pens.card import Patch
from plotart.drawing.color import difference, from_linear, hex_of, linear, rgb
from plotart.drawing.drawing import WHITE
from plotart.errors import PlotartError
from plotart.geometry.arrays import Bools, Floats
from plotart.tone.photo import read_colors

PIXELS = 500  # along the photograph's longer side
LEVELS = np.linspace(0.08, 0.92, 12)  # between a channel's darkest and lightest, to look for it at
NARROWEST = 4  # pixels from the patch's middle to its edge; less is only a line
CORE = 0.4  # of that distance: nearer the edge, ink and paper are blurred together
RIM = (0.3, 0.7)  # likewise, outwards: the paper that is measured
FAINTEST = 10  # in CIELAB, from white: less is only uneven light


class Blot(NamedTuple):
    radius: float  # in pixels
    color: str

    @property
    def boldness(self) -> float:
        return self.radius * difference(self.color, WHITE)


def color_in(photograph: Path) -> str:
    """That of the boldest solid patch which has paper all round it."""
    pixels = read_colors(photograph, PIXELS).astype(float)
    colors = 1 + (pixels[..., :3] - 1) * pixels[..., 3:]
    blots = [blot for inked in _dark_parts(colors) if (blot := _widest_blot(inked, colors))]
    blots = [blot for blot in blots if difference(blot.color, WHITE) > FAINTEST]
    if not blots:
        raise PlotartError(
            f"{photograph} shows no solid patch with paper all round it; photograph the patch from"
            " close by, on white paper, or type the colour"
        )
    return max(blots, key=lambda blot: blot.boldness).color


def one_coat(color: str) -> str:
    """The colour of one line of see-through ink, given that of the patch, where lines overlap."""
    return hex_of(rgb(color) ** Patch.PITCH)


def _dark_parts(colors: Floats) -> Iterator[Bools]:
    """Many guesses at which pixels are ink. Yellow darkens only one channel, so each is tried."""
    for channel in np.moveaxis(ndimage.uniform_filter(colors, 3, axes=(0, 1)), -1, 0):
        for level in LEVELS:
            yield channel < channel.min() + level * np.ptp(channel)


def _widest_blot(inked: Bools, colors: Floats) -> Blot | None:
    parts, _ = ndimage.label(ndimage.binary_opening(inked, iterations=2, border_value=1))
    at_edge = np.concatenate([parts[0], parts[-1], parts[:, 0], parts[:, -1]])  # the table
    depths = ndimage.distance_transform_edt(~np.isin(parts, [0, *at_edge]))
    if (radius := float(depths.max())) < NARROWEST:
        return None
    blot = parts == parts.flat[depths.argmax()]
    away = ndimage.distance_transform_edt(~blot) / radius
    rim = (away > RIM[0]) & (away < RIM[1])
    if not rim.any():
        return None
    ink = np.median(colors[blot & (depths > CORE * radius)], axis=0)
    paper = np.median(colors[rim], axis=0)
    return Blot(radius, hex_of(from_linear(linear(ink) / np.maximum(linear(paper), 1e-3))))
