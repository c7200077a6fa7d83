"""Artboard: all that is to be drawn, in its colours."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import rgb
from plotart.geometry.arrays import Floats, Ints
from plotart.svgart.reading.marks import Mark
from plotart.svgart.seeing.face_colors import Mixed, sorted_out
from plotart.svgart.seeing.shown import Areas, Lines, Shown

SAMPLES = 20_000  # pixels that stand for all the shading


class Look(NamedTuple):
    """All that inking needs to know of a mark."""

    color: str
    alpha: float
    thickness: float  # of a stroke, in mm; 0 for a fill

    def on(self, paper: str) -> Floats:
        """The sRGB that is seen on bare paper."""
        return rgb(paper) + self.alpha * (rgb(self.color) - rgb(paper))


class Artboard(NamedTuple):
    """Lines, and faces that do not overlap."""

    looks: dict[int, Look]  # by the index of a mark, for the lines and the plain faces
    lines: Lines
    plain: Areas  # each shows one plain paint, on bare paper
    mixed: Mixed  # the other faces
    paper: str

    @staticmethod
    def of(
        marks: list[Mark], shown: Shown, finest: float, paper: str, among: list[int] | None = None
    ) -> "Artboard":
        """`finest` is the finest line's width in mm. With `among`, only those marks count."""
        lines, areas = shown
        if among is not None:
            lines = lines.take(np.isin(lines.marks, among))
            areas = areas.take(np.isin(areas.marks, among))
        plain, mixed = sorted_out(marks, areas, finest, paper, among)
        looks = {
            at: Look(marks[at].paint.color, marks[at].alpha, marks[at].thickness)
            for at in np.union1d(lines.marks, plain.marks).tolist()
        }
        return Artboard(looks, lines, plain, mixed, paper)

    def colors_of(self, marks: Ints) -> Floats:
        """A row of sRGB for each of these marks, as it is seen on bare paper."""
        looks = [self.looks[at] for at in marks.tolist()]
        seen = {look: look.on(self.paper) for look in set(looks)}
        return np.array([seen[look] for look in looks]).reshape(-1, 3)

    def mixed_colors(self) -> tuple[Floats, Floats]:
        """Rows of sRGB for the mixed parts, and the area of each in mm²."""
        colors, areas = self.mixed.colors, shapely.area(self.mixed.faces)
        if shaded := self.mixed.shaded:
            pixels = shaded.colors.values[shaded.numbers > 0]
            every = len(pixels) // SAMPLES + 1
            size = every * shaded.colors.pixel.prod()
            colors = np.vstack([colors, pixels[::every]])
            areas = np.append(areas, np.full(len(pixels[::every]), size))
        return colors, areas
