"""Options that would make a better plot of this file."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely

from plotart.drawing.color import hex_of, name_of
from plotart.drawing.drawing import Layer
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.svgart.inking.mixing import Swatches
from plotart.svgart.reading.marks import Mark
from plotart.svgart.seeing.shown import Areas, Lines

USUAL_MOST = 8  # pens; nobody wants to change more
FAR_OFF = 25  # in CIELAB
NOTICED = 0.05  # of the picture
FINE = 0.6  # of the pen's width
PEN_LIKE = 2.0  # mm: a stroke up to this wide was probably meant as one line of a wide pen
MOSTLY = 0.9  # of all that is filled
MUCH_LARGER = 1.2  # times
MANY = 10  # such strokes


def on_turning(name: Path, picture: Sequence[float], room: Sequence[float]) -> None:
    """Both are a width and a height. The room is that of A4 on its side."""
    gain = np.divide(room[::-1], picture).min() / np.divide(room, picture).min()
    if gain > MUCH_LARGER:
        log.warning(
            f"{name} would be {gain:.1f} times as large on an upright page; put pagesize a4"
            " before readart"
        )


def on_many_pens(name: Path, layers: list[Layer]) -> None:
    if len(layers) > USUAL_MOST:
        log.warning(
            f"{name} takes {len(layers)} pens; --pens 5 would mix its colours from five, or give"
            " --pens the colours that you own"
        )


def on_missed_colors(name: Path, colors: Swatches, layers: list[Layer], paper: str) -> None:
    """One pen is not meant to match colours, and very many surely do."""
    if 1 < len(layers) <= USUAL_MOST:
        is_far = colors.errors([layer.pen.color for layer in layers], paper) > FAR_OFF
        if colors.weights @ is_far > NOTICED:
            missed = name_of(hex_of(colors.colors[is_far][0]))
            log.warning(f"{name}: its pens cannot mix colours like {missed}; try other --pens")


def on_wide_strokes(name: Path, marks: list[Mark], areas: Areas, layers: list[Layer]) -> None:
    """A drawing that is hatched already gets each of its lines filled, at many times the ink."""
    is_pen_like = np.array([0 < marks[at].thickness <= PEN_LIKE for at in areas.marks], bool)
    strokes = Paths.of(line for at in areas.marks[is_pen_like] for line in marks[at].paths())
    sizes = shapely.area(areas.shapes)
    drawn = sum(layer.paths.strides.sum() for layer in layers)
    is_most = sizes[is_pen_like].sum() > MOSTLY * sizes.sum()
    if len(strokes) >= MANY and is_most and drawn > 2 * (centres := strokes.strides.sum()):
        log.warning(
            f"{name}: its strokes are wider than the pen, so they are filled, and the plot is"
            f" {drawn:,.0f} mm long; with --draw centerlines they take {centres:,.0f} mm"
        )


def on_fine_lines(marks: list[Mark], lines: Lines, nib: float) -> None:
    widths = [marks[at].thickness for at in np.unique(lines.marks) if marks[at].stroke]
    if widths and (usual := np.median(widths)) < FINE * nib:
        log.info(f"readart: the file's lines are {usual:.2g} mm wide; see --pen-width")
