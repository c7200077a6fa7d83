"""Fit: circles and squares, packed in streams along a field.

traits      what the user may set, and the seed chooses
layout      the rounds of streams, from broad to fine
streams     laying one stream of beads after another
collisions  whether two beads touch
inking      which pen draws each bead, and how
"""

from plotart.artworks.artwork import Sheet
from plotart.artworks.beads import inked
from plotart.artworks.fit.inking import PITCH, choose_pens, choose_renderings, ink, swollen
from plotart.artworks.fit.layout import lay_streams
from plotart.artworks.fit.traits import FitTraits
from plotart.geometry.paths import Paths


class Fit(FitTraits):
    """Draw ribbons of beads that flow across the page.

    Circles and squares are packed in streams along a flow field: broad streams first, then
    finer ones that thread the gaps. With --image, they follow its forms and take its colours.

    Examples:
        vpype fit --seed 7 write fit.svg
        vpype pagesize a5 fit --shape circles --rendering solid --pens navy,coral write fit.svg
        vpype circle 148mm 105mm 85mm fit --inside 1 ldelete 1 write disc.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        beads = lay_streams(self, sheet.area)
        if self.picture:
            beads, pens, styles = inked(self.picture, beads, sheet.pens, self.rendering, PITCH)
            beads = swollen(beads, styles, min(pen.width for pen in sheet.pens))
        else:
            pens = choose_pens(self, beads, len(sheet.pens))
            styles = choose_renderings(self, beads)
        return ink(self, beads, pens, styles, sheet.pens)
