"""The occlude stage."""

from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.command import Stage
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Layers
from plotart.geometry.areas import CLOSING, enclosed, with_holes
from plotart.geometry.arrays import Geometry
from plotart.geometry.occlusion import hide, visible
from plotart.geometry.paths import Paths
from plotart.settings import Flag, Length


class Occlude(Stage):
    """Remove the lines that later closed paths cover.

    Examples:
        vpype circle 4cm 4cm 2cm circle 6cm 4cm 2cm occlude --halo 1mm write discs.svg
        vpype circle -l 1 4cm 4cm 2cm circle -l 2 6cm 4cm 2cm occlude --across write pens.svg
        vpype fit circle -l 9 148mm 105mm 4cm occlude -l 1,2,3 --mask 9 write gap.svg
    """

    across = Flag("Let higher layers hide lower ones too.")
    mask = Layers(
        "Layers that hide all the others, and are then removed. Holes let lines show.",
        group="Layers",
    )
    halo = Length("A gap around what is in front.", 0, 100, default=0)
    tolerance = Length("Ends this near each other close a path.", 0, 100, default=CLOSING)

    def run(self, drawing: Drawing) -> Drawing:
        masks = [self._mask_layer(drawing, number) for number in self.mask or ()]
        drawing = replace(drawing, layers=tuple(one for one in drawing.layers if one not in masks))
        layers = self.targets(drawing)
        piles = [layers] if self.across else [[layer] for layer in layers]
        layers = [layer for pile in piles for layer in self._occluded(pile)]
        for mask in masks:
            shapes = enclosed(mask.paths.take(mask.paths.closed(self.tolerance)))
            cover = self.with_halo(with_holes(shapes)[0])
            layers = [layer.with_paths(hide(layer.paths, cover)) for layer in layers]
        return drawing.with_layers(layers)

    def with_halo(self, shapes: Geometry) -> Geometry:
        return shapely.buffer(shapes, self.halo, quad_segs=6) if self.halo else shapes

    def _mask_layer(self, drawing: Drawing, number: int) -> Layer:
        if (layer := drawing.layer(number)) is None:
            raise self.refuse("mask", f"there is no layer {number}; use one with closed paths")
        return layer

    def _occluded(self, pile: list[Layer]) -> list[Layer]:
        paths = Paths.join(layer.paths for layer in pile)
        closed = np.flatnonzero(paths.closed(self.tolerance))
        masks = self.with_halo(enclosed(paths.take(closed)))
        pieces, source = visible(paths, np.arange(len(paths)), masks, closed)
        owner = np.searchsorted(np.cumsum([len(layer.paths) for layer in pile]), source, "right")
        return [layer.with_paths(part) for layer, part in zip(pile, pieces.split(owner, len(pile)))]
