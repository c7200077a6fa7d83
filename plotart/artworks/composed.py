"""Composed: an artwork with a subject, which --inside must hold whole."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import shapely

from plotart.artworks.artwork import Filling, Sheet
from plotart.drawing.drawing import Drawing
from plotart.drawing.options import Outline
from plotart.drawing.pen import Pen
from plotart.geometry.arrays import Geometry
from plotart.geometry.panels import breadth, panel_count, panels_of
from plotart.geometry.paths import Paths, simple_parts
from plotart.progress import log

MOST_PANELS = 200
UNSHARED_PEN = Pen(name="outline of --inside")


class Composed(Filling):
    inside = Outline("Compose it to fit within this layer's closed paths, or its open strokes.")

    def inked(
        self, drawing: Drawing, sheet: Sheet, numbers: Sequence[int], lines: Sequence[Paths]
    ) -> Drawing:
        """Ink never joins an outline's layer, or it would be deleted with the outline.

        A layer with no colour of its own may be the outline for another artwork on the page.
        """
        if not isinstance(self.inside, int):
            return super().inked(drawing, sheet, numbers, lines)
        outlines = [one for one in drawing.layers if one.number == self.inside or not one.has_color]
        apart = drawing.with_layers(replace(one, pen=UNSHARED_PEN) for one in outlines)
        return super().inked(apart, sheet, numbers, lines).with_layers(outlines)

    def shapes(self, area: Geometry, least: float) -> list[Geometry]:
        """The separate parts of an area that are `least` mm broad or more, the largest first."""
        parts = simple_parts(area)[0]
        # Rounded, so that equal shapes keep their order on any computer.
        parts = parts[(-shapely.area(parts).round(3)).argsort(kind="stable")]
        broad = [part for part in parts if breadth(part) >= least]
        if not broad:
            reason = f"it is too narrow; use a shape at least {least:.3g}mm across, or a finer pen"
            raise self.refuse("inside", reason)
        if len(broad) < len(parts):
            log.warning(f"--inside has shapes under {least:.3g}mm across, which are left empty")
        self.limit("inside", sum(map(panel_count, broad)), MOST_PANELS, "subjects", "simplify")
        return broad

    def subjects(self, shapes: Sequence[Geometry]) -> list[tuple[Self, Geometry]]:
        """The panels of these shapes. Each has these traits, and all but the first a new seed."""
        panels = [panel for shape in shapes for panel in panels_of(shape)]
        return [
            (self.replace(seed=self.noise_seed(f"panel {index}")) if index else self, panel)
            for index, panel in enumerate(panels)
        ]
