"""Artboard: all that is to be drawn, before it has pens."""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.drawing.color import lab, lightness
from plotart.files.readart.marks import Mark
from plotart.files.readart.mixes import Swatches, seen_color
from plotart.files.readart.shading import Mixed
from plotart.files.readart.visibility import Areas, Lines
from plotart.geometry.areas import polygonal, union_of
from plotart.geometry.arrays import Floats, Geometry

SAMPLES = 20_000  # pixels that stand for all the shading
SHOWS_ON = 25  # lightness in CIELAB: a line this much lighter than a fill needs bare paper


class Artboard(NamedTuple):
    marks: list[Mark]
    lines: Lines
    plain: Areas
    mixed: Mixed
    paper: str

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

    def swatches(self, nib: float) -> Swatches:
        """All its colours. A line counts as `nib` mm wide."""
        owners = np.append(self.lines.marks, self.plain.marks).tolist()
        looks = [(self.marks[at].paint.color, self.marks[at].alpha) for at in owners]
        known = {look: seen_color(*look, self.paper) for look in set(looks)}
        mixed, areas = self.mixed_colors()
        sizes = [self.lines.paths.lengths * nib, shapely.area(self.plain.shapes), areas]
        return Swatches.of(
            np.vstack([*(known[look] for look in looks), mixed]), np.concatenate(sizes)
        )

    def around_light_lines(self, areas: Geometry, colors: Floats, nib: float) -> Geometry:
        """Areas of these colours, less room for the lighter lines on them.

        Light ink does not show on dark. `nib` is the width of that room in mm.
        """
        inks = [self.marks[at].paint.color for at in self.lines.marks.tolist()]
        light = {ink: lightness(ink) for ink in set(inks)}
        least = lab(colors)[:, 0] + SHOWS_ON
        if not len(dark := np.flatnonzero(least < max(light.values(), default=0))):
            return areas
        lines = self.lines.paths.linestrings()
        area, line = shapely.STRtree(lines).query(areas[dark], "intersects")
        is_lighter = np.array([light[ink] for ink in inks])[line] > least[dark[area]]
        area, line, areas = dark[area[is_lighter]], line[is_lighter], areas.copy()
        used = np.unique(line)
        lines[used] = shapely.buffer(lines[used], nib / 2, quad_segs=2)
        touched, firsts = np.unique(area, return_index=True)
        for index, rooms in zip(touched, np.split(lines[line], firsts[1:])):
            areas[index] = areas[index].difference(union_of(rooms))
        return polygonal(areas)
