"""The suture stage."""

import numpy as np

from plotart.drawing.command import Stage
from plotart.drawing.drawing import Layer
from plotart.geometry.paths import Paths
from plotart.geometry.sutures.along import STEP, sutured
from plotart.geometry.sutures.folds import DEEPEST, SMALLEST, STYLES, folds
from plotart.progress import log
from plotart.settings import Choice, Count, Length

MOST_POINTS = 10_000_000


class Suture(Stage):
    """Turn lines into sutures, the frilled seams of an ammonite.

    Ends stay where they were, a layer's lines gain no crossings, and frills stop at the width of
    its pen. Saddles lie to the left of a line, and lobes to its right.

    Examples:
        vpype line 1cm 3cm 15cm 3cm suture write fern.svg
        vpype circle 6cm 6cm 4cm suture --style ceratitic --lobe-size 1cm write ring.svg
    """

    style = Choice("The family of suture.", STYLES, default="ammonitic")
    lobe_size = Length("The distance from one lobe to the next.", 0.5, 1000, default=15)
    depth = Count("The most orders of frills on frills.", 0, DEEPEST, default=DEEPEST)

    def rework(self, layer: Layer) -> Layer:
        return layer.with_paths(self.apply(layer.paths, layer.pen.width))

    def apply(self, paths: Paths, nib: float) -> Paths:
        if not len(paths):
            return paths
        if self.lobe_size < SMALLEST * nib:
            least = f"{SMALLEST * nib:.3g}mm"
            log.warning(f"suture: this pen would blot such lobes; use --lobe-size {least} or more")
            return paths
        fold = folds(self.style, self.depth, np.array([self.lobe_size / nib])).subdivided(STEP)
        points = paths.lengths.sum() / self.lobe_size * len(fold.points)
        self.limit("lobe_size", points, MOST_POINTS, "points")
        return sutured(paths, self.style, self.lobe_size, self.depth, nib)
