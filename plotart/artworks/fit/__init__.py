"""Fit: circles and squares, packed in streams along a field."""

from plotart.artworks.artwork import Sheet
from plotart.artworks.fit.inking import choose_pens, ink
from plotart.artworks.fit.layout import lay_streams
from plotart.artworks.fit.traits import FitTraits
from plotart.geometry.paths import Paths


class Fit(FitTraits):
    """Draw ribbons of beads that flow across the page.

    Circles and squares are packed in streams along a flow field: broad streams first, then
    finer ones that thread the gaps.

    Examples:
        vpype fit --seed 7 write fit.svg
        vpype pagesize a5 fit --shape circles --rendering solid --pens navy,coral write fit.svg
        vpype circle 148mm 105mm 85mm fit --inside 1 ldelete 1 write disc.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        beads = lay_streams(self, sheet.area)
        pens = choose_pens(self, beads, len(sheet.pens))
        return ink(self, beads, pens, sheet.pens)
