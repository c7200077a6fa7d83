"""Stipple: tone made of points that keep their distance."""

from plotart.artworks.artwork import Sheet
from plotart.artworks.stipple.grain import Grain
from plotart.artworks.stipple.marks import choose_pens, ink
from plotart.artworks.stipple.tones import subject
from plotart.artworks.stipple.traits import StippleTraits
from plotart.geometry.paths import Paths


class Stipple(StippleTraits):
    """Draw a scene or a photograph in dots, small circles or a mesh.

    Points are spread by Poisson-disc sampling, closer where the tone is darker. With --radius and
    neither --image nor --pattern, they are spread evenly.

    Examples:
        vpype stipple --seed 7 write stipple.svg
        vpype stipple --pattern spheres --mark delaunay --pens navy write mesh.svg
        vpype circle 148mm 105mm 85mm stipple --inside 1 --radius 3mm ldelete 1 write disc.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        grain = Grain.of(self, subject(self, sheet), sheet.nib)
        points = grain.points(self.random("layout"))
        if not len(points):
            return []
        pens = choose_pens(self, grain.tones, points, sheet)
        return ink(self, grain, points, pens, sheet.pens)
