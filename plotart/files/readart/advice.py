"""Options that would make a better plot of this file."""

from pathlib import Path

import numpy as np
import shapely

from plotart.drawing.drawing import Layer
from plotart.files.readart.marks import Mark
from plotart.files.readart.mixes import Swatches
from plotart.files.readart.pens import USUAL_MOST
from plotart.files.readart.picture import Picture
from plotart.files.readart.visibility import Areas, Lines
from plotart.geometry.paths import Paths
from plotart.progress import log

FAR_OFF = 20  # in CIELAB
NOTICED = 0.05  # of the shading
FINE = 0.6  # of the pen's width
PEN_LIKE = 2.0  # mm: a stroke up to this wide was probably meant as one line of a wide pen
MANY = 10  # such strokes


def on_pens(name: Path, picture: Picture, layers: list[Layer]) -> None:
    """For when the user left the pens to the file."""
    colors, areas = picture.mixed_colors()
    if 0 < len(layers) <= USUAL_MOST and len(colors):
        swatches = Swatches.of(colors, areas)
        is_far = swatches.errors([layer.pen.color for layer in layers], picture.paper) > FAR_OFF
        if swatches.weights @ is_far > NOTICED:
            log.warning(f"{name}: some of its shading is only near in colour; try other --pens")
    if len(layers) > USUAL_MOST:
        log.warning(
            f"{name} takes {len(layers)} pens; --pens 5 would mix its colours from five, or give"
            " --pens the colours that you own"
        )


def on_wide_strokes(name: Path, marks: list[Mark], areas: Areas, layers: list[Layer]) -> None:
    """A drawing that is hatched already gets each of its lines filled, at many times the ink."""
    is_pen_like = np.array([0 < marks[at].thickness <= PEN_LIKE for at in areas.marks], bool)
    strokes = Paths.of(line for at in areas.marks[is_pen_like] for line in marks[at].paths())
    sizes = shapely.area(areas.shapes)
    drawn = sum(layer.paths.strides.sum() for layer in layers)
    is_most = sizes[is_pen_like].sum() > 0.9 * sizes.sum()
    if len(strokes) >= MANY and is_most and drawn > 2 * (centres := strokes.strides.sum()):
        log.warning(
            f"{name}: its strokes are wider than the pen, so they are filled, and the plot is"
            f" {drawn:,.0f} mm long; with --draw centerlines they take {centres:,.0f} mm"
        )


def on_fine_lines(marks: list[Mark], lines: Lines, nib: float) -> None:
    widths = [marks[at].thickness for at in np.unique(lines.marks) if marks[at].width]
    if widths and (usual := np.median(widths)) < FINE * nib:
        log.info(f"readart: the file's lines are {usual:.2g} mm wide; see --pen-width")
