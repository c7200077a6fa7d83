"""Pack: circles, or shapes within them, that fill an area.

traits    what the user may set, and the seed chooses
patterns  the zones that the page is divided into
layout    where the circles go; `fractal` is one of its two methods
figures   the shape that stands in each circle
inking    which pen draws each shape, and how
"""

from plotart.artworks.artwork import Sheet
from plotart.artworks.beads import inked
from plotart.artworks.pack.inking import PITCH, choose_pens, choose_renderings, ink
from plotart.artworks.pack.layout import lay_circles
from plotart.artworks.pack.traits import PackTraits
from plotart.geometry.paths import Paths


class Pack(PackTraits):
    """Draw circles that crowd the page, from a few large ones to a fine foam.

    Each gap takes the largest circle that fits, or the sizes follow a fractal series. A polygon,
    a star or your own outline can stand in each circle. With --image, the circles shrink at its
    details and take its colours.

    Examples:
        vpype pack --seed 7 write pack.svg
        vpype pack --pattern even --rendering outline --max-radius 2cm --pens black write foam.svg
        vpype pack --method fractal -c 1.3 -N 1 --count 1000 --shape star write stars.svg
        vpype circle 148mm 105mm 85mm pack --inside 1 ldelete 1 write disc.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        circles, zones = lay_circles(self, sheet)
        if self.picture:
            circles, pens, styles = inked(self.picture, circles, sheet.pens, self.rendering, PITCH)
        else:
            pens = choose_pens(self, circles, zones, len(sheet.pens))
            styles = choose_renderings(self, circles, zones)
        return ink(self, circles, pens, styles, sheet.pens)
