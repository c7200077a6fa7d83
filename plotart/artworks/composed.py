"""Composed: an artwork with a subject, which --inside must hold whole."""

from collections.abc import Sequence
from typing import Self

import shapely

from plotart.artworks.artwork import Filling
from plotart.drawing.options import Outline
from plotart.geometry.arrays import Geometry
from plotart.geometry.panels import breadth, panel_count, panels_of
from plotart.geometry.paths import simple_parts
from plotart.progress import log

MOST_PANELS = 200


class Composed(Filling):
    inside = Outline(
        "Compose it to fit within this layer's closed paths, or its open strokes.", group="Inside"
    )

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
