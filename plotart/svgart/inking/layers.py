"""A layer of ink for each pen."""

import numpy as np

from plotart.drawing.color import difference, rgb
from plotart.drawing.drawing import Layer
from plotart.drawing.pen import Numbered
from plotart.geometry.paths import Paths
from plotart.stages.hatch import Hatch
from plotart.svgart.inking.engraving import engraved_faces
from plotart.svgart.inking.fills import hatched_fills
from plotart.svgart.inking.lines import drawn_lines
from plotart.svgart.inking.mixing import best_mix
from plotart.svgart.inking.pen_plan import PenPlan
from plotart.svgart.seeing.artboard import Artboard

LOST_FROM = 15  # in CIELAB: a colour this far from every tone of its layer's pen is lost


def inked(artboard: Artboard, pens: PenPlan, hatch: Hatch) -> list[Layer]:
    """The layers of the pens that draw anything, in the order of their numbers."""
    drawn: dict[Numbered, list[Paths]] = {pen: [] for pen in pens.all}
    for pen, paths in (*drawn_lines(artboard, pens), *hatched_fills(artboard, pens, hatch)):
        drawn[pen].append(paths)
    numbers = {pen: number for number, pen in reversed(pens.all)}
    for one, paths in engraved_faces(artboard, [pen for _, pen in pens.all], hatch.angle):
        drawn[numbers[one], one].append(paths)
    return [Layer(*pen, paths) for pen, some in drawn.items() if len(paths := Paths.join(some))]


def one_pen_for(colors: list[str], paper: str) -> tuple[str, bool]:
    """The strongest of some colours, and whether any of the others is lost in its tones."""
    colors = sorted(set(colors) - {paper})
    strongest = max(colors, key=lambda color: difference(color, paper), default="#000000")
    if len(colors) < 2:
        return strongest, False
    errors = best_mix(np.array([rgb(color) for color in colors]), [strongest], paper)[1]
    return strongest, bool((errors > LOST_FROM).any())
