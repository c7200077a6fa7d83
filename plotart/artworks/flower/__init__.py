"""Flower: a stack of deformed circles, each hiding those beneath it.

    traits   what the user may set, and the seed chooses
    bed      where the flowers stand, and how large each is
    shaped   the same, in the shapes of --inside; `edging` presses flowers against their edges
    rings    the deformed circles, as a table of radii
    petals   from that table to the lines that show
    bloom    one flower in its place: its petals, and the florets at its heart
    thinning leaving out lines where they crowd
    inking   which pen draws each line

The numbers for each thing stand at the top of its file. Lengths are in mm unless a comment says
otherwise, and `nib` is the pen's width. A released seed keeps its drawing, and any change to these
numbers changes it; so to keep a new look, make it a new trait.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from plotart.artworks.artwork import Sheet
from plotart.artworks.flower.bed import Plant, plant
from plotart.artworks.flower.bloom import Bloom, grow, points_in
from plotart.artworks.flower.inking import choose_pens
from plotart.artworks.flower.shaped import plant_inside
from plotart.artworks.flower.traits import FlowerTraits
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.occlusion import visible
from plotart.geometry.paths import CHORD_ERROR, Paths
from plotart.progress import steps

MOST_POINTS = 20_000_000  # in one flower
MOST_POINTS_IN_ALL = 100_000_000
HALO = 4  # pen widths of bare paper round a flower that stands before another
LEAST_HALO, WIDEST_HALO = 1.3, 0.08  # in a shape: pen widths, and a share of the flower's radius
CRUMB = 3  # pen widths: a shorter piece of a hidden line is left out
UNCUT = 0.99  # a line with this share of its length left is whole, and no crumb


class Flower(FlowerTraits):
    """Draw a flower, or a bed of them.

    A flower is a stack of circles, deformed by noise. Each hides the larger ones beneath it, and
    what is left of them makes the petals.

    Examples:
        vpype flower --seed 7 write flower.svg
        vpype pagesize a5 flower --layout single --frequency 4 --pens black write dahlia.svg
        vpype flower --layout bed --radius 35mm --pens navy,coral,gold write bed.svg
        vpype circle 148mm 105mm 85mm flower --inside 1 ldelete 1 write posy.svg
    """

    def draw(self, sheet: Sheet) -> list[Paths]:
        nib, single = sheet.nib, self.layout == "single"
        if self.inside is None:
            plants = plant(self, sheet.area)
        else:
            plants = plant_inside(self, sheet.area, nib)
        plants = [one for one in plants if points_in(one, nib)]
        if not plants:
            return []
        work = [points_in(one, nib) for one in plants]
        self.limit("count", max(work), MOST_POINTS, "points in a flower", "lower")
        self.limit("count", sum(work), MOST_POINTS_IN_ALL, "points", "lower")

        blooms = [grow(one, sheet.frame, nib, self.heart, single) for one in steps(plants)]
        pens = choose_pens(self, blooms, sheet)
        lines, source = _in_view(blooms, self._halos(plants, nib), nib)
        return lines.split(pens[source], len(sheet.pens))

    def _halos(self, plants: Sequence[Plant], nib: float) -> Floats:
        """The mm of bare paper round each flower. In a shape, small ones need less."""
        if self.inside is None:
            return np.full(len(plants), HALO * nib)
        radii = np.array([one.radius for one in plants])
        return np.asarray(np.clip(WIDEST_HALO * radii, LEAST_HALO * nib, HALO * nib))


def _in_view(blooms: Sequence[Bloom], halos: Floats, nib: float) -> tuple[Paths, Ints]:
    """What nearer flowers leave of each line, and the line that each piece came from."""
    order = np.arange(len(blooms))
    depths = np.repeat(order, [len(bloom.lines) for bloom in blooms])
    lines = Paths.join(bloom.lines for bloom in blooms).simplified(CHORD_ERROR / 2)
    silhouettes = shapely.simplify([bloom.silhouette for bloom in blooms[1:]], CHORD_ERROR)
    masks = shapely.buffer(silhouettes, halos[1:], quad_segs=4)
    pieces, source = visible(lines, depths, masks, order[1:])
    kept = pieces.lengths > np.minimum(CRUMB * nib, UNCUT * lines.lengths[source])
    return pieces.take(kept), source[kept]
