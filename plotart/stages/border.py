"""The border command."""

from dataclasses import replace

import shapely

from plotart.drawing.command import Command, within_margin
from plotart.drawing.drawing import Drawing
from plotart.drawing.options import TargetLayer
from plotart.drawing.page import A4_LANDSCAPE
from plotart.geometry.paths import Paths
from plotart.geometry.silhouettes import SHAPES, silhouette
from plotart.settings import Choice, Length
from plotart.stages.letter.options import layer_to_write_on, on_layer

RULES_APART = 1.6  # mm of paper between the two rules of a double border
HEAVY_PASSES = 3
PASS_PITCH = 0.8  # in pen widths, so that neighbouring passes leave no paper between them
SHARPEST = 5  # a corner is cut off if its point would stand out by more than so many gaps


class Border(Command):
    """Rule a shape that fills the page: a frame, or an outline for an artwork's --inside.

    Examples:
        vpype pagesize a5 fit --seed 33 border --gap 4mm --lines double write framed.svg
        vpype pagesize a5 border --shape heart -l 9 pack --inside 9 ldelete 9 write heart.svg
    """

    shape = Choice(
        "The last four keep their proportions, and the rest stretch with the page.",
        SHAPES,
        default="rectangle",
    )
    lines = Choice(
        "A heavy rule is three passes. Double has a heavy one round a fine one.",
        ("single", "heavy", "double"),
        default="single",
    )
    gap = Length(
        "How far outside the shape it is ruled, to leave air round a drawing.", 0, 100, default=0
    )
    margin = Length("Bare paper between the shape and the edge of the page.", 0, 1000, default=15)
    layer = TargetLayer(
        "The layer that rules it. Unset, the boldest pen's.", short="l", group="Layers"
    )

    def run(self, drawing: Drawing) -> Drawing:
        page = drawing.page or A4_LANDSCAPE
        shape = silhouette(self.shape, within_margin(self, page, self.margin))
        layer = layer_to_write_on(drawing, self.layer)
        grown = shapely.buffer(
            shape, self._distances(layer.pen.width), join_style="mitre", mitre_limit=SHARPEST
        )
        if not shapely.box(0, 0, page.width, page.height).buffer(1e-6).covers(grown[-1]):
            raise self.refuse(
                "margin", "the border would leave the page; raise this, or lower --gap"
            )
        rules = Paths.from_geometry(shapely.get_exterior_ring(grown))
        return on_layer(replace(drawing, page=page), layer, rules)

    def _distances(self, nib: float) -> list[float]:
        """Of each pass from the shape, from the inside out."""
        if self.lines == "single":
            return [self.gap]
        fine = [self.gap] if self.lines == "double" else []
        start = self.gap + (RULES_APART + nib if fine else 0)
        return fine + [start + count * PASS_PITCH * nib for count in range(HEAVY_PASSES)]
