"""Stipple: tone made of points that keep their distance.

traits  what the user may set, and the seed chooses
tones   what is to be stippled: a picture, or one of the `scenes`
grain   from darkness to the spacing and size of marks
marks   what each pen draws at its points; `meshes` and `tours` join them up
"""

import math
from typing import Self

import numpy as np

from plotart.artworks.artwork import Sheet
from plotart.artworks.stipple.grain import DARKEST_DOT, Grain, finest_radius
from plotart.artworks.stipple.marks import choose_pens, ink
from plotart.artworks.stipple.tones import in_color, separated, subject
from plotart.artworks.stipple.traits import StippleTraits
from plotart.drawing.drawing import Drawing
from plotart.geometry.paths import Paths

DOT_GROWTH = 0.7  # the power of their spacing by which dots grow, when time is short
COLOR_POINTS = 2  # a picture in colour gets up to this many times the points of a grey one


class Stipple(StippleTraits):
    """Draw a scene or a photograph in dots, small circles, a mesh or one unbroken line.

    Points are spread by Poisson-disc sampling, closer where the tone is darker. With --radius and
    neither --image nor --pattern, they are spread evenly.

    Examples:
        vpype stipple --seed 7 write stipple.svg
        vpype stipple --pattern spheres --mark delaunay --pens navy write mesh.svg
        vpype circle 148mm 105mm 85mm stipple --inside 1 --radius 3mm ldelete 1 write disc.svg
    """

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        art, sheet, numbers = super().prepare(drawing)
        if art.true_color and not (art.pens and art.pens.table):
            sheet, numbers = art.with_inks(sheet, in_color(art, sheet).suited_inks)
        return art, sheet, numbers

    def detail(self, sheet: Sheet, coarseness: float) -> dict[str, float]:
        finest = finest_radius(self.mark, self.dot_size, sheet.nib)
        settings = {"radius": coarseness * finest}
        # Dots that swelled with their spacing would lay as much ink as ever, and save little.
        if self.mark == "dots" and (self.image or self.pattern != "even"):
            widest = self.radius or math.inf
            settings["dot_size"] = min(
                DARKEST_DOT * finest * coarseness**DOT_GROWTH, DARKEST_DOT * widest
            )
        return settings

    def draw(self, sheet: Sheet) -> list[Paths]:
        if self.true_color:
            return self._in_true_color(sheet)
        grain = Grain.of(self, subject(self, sheet), sheet.nib)
        points = grain.points(self.random("layout"))
        if not len(points):
            return []
        pens = choose_pens(self, grain.tones, points, sheet)
        return ink(self, grain, points, pens, sheet.pens)

    def _in_true_color(self, sheet: Sheet) -> list[Paths]:
        """Each pen has points of its own, so its marks fall on the others' only by chance."""
        tones = separated(self, sheet)
        radii = [Grain.of(self, one, sheet.nib).radius for one in tones]
        radius = self.radius or max(*radii, math.hypot(*radii) / math.sqrt(COLOR_POINTS))
        art, layers = self.replace(radius=round(radius, 3)), []
        for index, pen in enumerate(sheet.pens):
            grain = Grain.of(art, tones[index], sheet.nib)
            points = grain.points(self.random(f"layout {index}"))
            chosen = np.zeros(len(points), np.int64)
            layers += ink(art, grain, points, chosen, [pen]) if len(points) else [Paths.empty()]
        return layers
