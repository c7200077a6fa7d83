"""Handover: a stretch of one pen's ink, as the driver gets it."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.files.plotsvg import Writer, as_written
from plotart.geometry.paths import Paths
from plotart.plotting.models import Model
from plotart.plotting.motion import NEXTDRAW_STRAIGHT, corners, only_points, straightened

# mm. A NextDraw makes one move of a straight line, however long. It hears no pause until that is
# sent, and after any stop nobody can tell how much of a move was drawn.
LONGEST_MOVE = 20.0


class Handover:
    def __init__(
        self, layers: list[Layer], machine: Model, page: Page | None, is_cut: bool = True
    ) -> None:
        """Without `is_cut`, as before progress format 3, a NextDraw's long lines stay whole."""
        self.layers, self.machine, self.page, self.is_cut = layers, machine, page, is_cut

    @cached_property
    def paths(self) -> Paths:
        """What the driver follows, on the drawing's own page."""
        return Paths.join(self._followed)

    def own_length(self, followed: float) -> float:
        """The mm of the pen's ink that are down, once this many of `paths` have been drawn."""
        if not (self.machine.plotter.is_nextdraw and self.layers):
            return followed
        given = Paths.join(layer.paths for layer in self.layers)
        kept = corners(given, NEXTDRAW_STRAIGHT)
        straight = np.cumsum(only_points(given, kept).strides)
        return float(np.interp(followed, straight, np.cumsum(given.strides)[kept]))

    def svg(self) -> bytes:
        """Its page reaches from home to the paper's far corner: the drivers take no origin."""
        if self.page is None:
            return Writer(Drawing()).svg([])  # which says what is missing
        along, across = self.machine.corner
        width, height = self.page.width, self.page.height
        # It has to stay upright or not, as it was: the driver turns an upright page.
        if self.machine.turns(self.page):
            shift = (0.0, along)
            page = Page(width + across, max(height + along, width + across + 0.01))
        else:
            shift = (along, across)
            is_level = width >= height
            page = Page(max(width + along, (height + across) * is_level), height + across)
        layers = [
            replace(layer, paths=paths.with_points(paths.points + shift))
            for layer, paths in zip(self.layers, self._followed)
        ]
        return Writer(Drawing(page, tuple(layers))).svg(layers)

    @cached_property
    def _followed(self) -> list[Paths]:
        return [self._as_followed(layer.paths) for layer in self.layers]

    def _as_followed(self, paths: Paths) -> Paths:
        """The NextDraw's driver is told to drop no points, so this drops those that it would."""
        if not self.machine.plotter.is_nextdraw:
            return paths
        straight = straightened(paths, NEXTDRAW_STRAIGHT)
        return as_written(straight.subdivided(LONGEST_MOVE)) if self.is_cut else straight
