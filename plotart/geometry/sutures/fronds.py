"""The ammonitic fold: lobes like ferns, and between them saddles like oak leaves.

The lobes grow as trees whose twigs stop short of each other, and every fork is rounded. The line
is the edge of the solid that they make, so it cannot cross itself.
"""

from typing import NamedTuple

import numpy as np
import shapely

from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.plane import Complexes, xy

TOP = 0.52  # where the lobes hang from
BEADS = np.linspace(0, 1, 12)  # a twig is a row of discs
# Side shoots: how far along a twig each starts, its share of the twig's length, and its angle.
SHOOTS = ((0.52, 0.46, 0.85), (0.76, 0.25, 0.7), (0.27, 0.3, 1.15))
BOUGHS = ((0.62, 0.33, 0.85), (0.38, 0.26, 1.12), (0.82, 0.16, 0.68), (0.19, 0.14, 1.25))
SPURS = (
    (0.5, 0.1, 1.15),
    (0.285, 0.09, 1.2),
    (0.72, 0.08, 1.0),
    (0.1, 0.11, 1.2),
    (0.9, 0.07, 0.7),
)
FILLETS = (0.17, 0.03, 0.012, 0.006, 0.003)  # the radius of the forks of each order

GIRTH, MOST_GIRTH = 0.135, 0.085  # half a twig's width at its foot: of its length, and of the fold
TAPER = 1.6  # a higher power keeps it stout for longer
CURL = 0.35  # radians by which a shoot bends back
STAGGER = 0.015  # of a twig: shoots on its two sides are not quite opposite
SPUR = 0.12  # a shoot with no more than this share of its twig's length skips an order
ELBOW_ROOM = 0.17  # of its length, that a twig keeps from others
HALF_WAY = 6  # the bead at which a twig must have room, or be left out
# In pen widths:
LEAST_FOOT, TIP = 1.15, 0.42  # half a twig's width
LEAST_FILLET = 0.95
CLEAR, LEAST_CLEAR = 2.3, 1.2  # from other twigs: at its tip, and half way
SHORTEST = 2.4
ENDS = 0.3  # left off each end of the fold, which then joins its neighbours


class Twig(NamedTuple):
    root: complex
    stem: complex
    bend: float = 0
    order: int = 0
    parent: int = -1

    def spine(self) -> Complexes:
        return np.asarray(self.root + self.stem * BEADS * np.exp(1j * self.bend * (BEADS - 1)))

    def girths(self, nib: float) -> Floats:
        foot = max(min(GIRTH * abs(self.stem), MOST_GIRTH), LEAST_FOOT * nib)
        return TIP * nib + (foot - TIP * nib) * (1 - BEADS**TAPER)


# The great lobe, the two that notch the saddles on either side, and lesser ones between.
LOBES = (
    Twig(0.5 + TOP * 1j, -1.32j, 0.0),
    Twig(TOP * 1j, -TOP * 1j),
    Twig(1 + TOP * 1j, -TOP * 1j),
    Twig(0.25 + (TOP + 0.02) * 1j, -0.01 - 0.27j, order=1),
    Twig(0.76 + (TOP + 0.02) * 1j, 0.01 - 0.25j, order=1),
)


def fronds(depth: int, nib: float) -> Geometry:
    """A fold with `depth` orders of frills, for a pen whose width is this share of its length."""
    twigs = _grow(depth, nib)
    spines = np.array([twig.spine() for twig in twigs])
    ahead = np.gradient(spines, axis=1)
    sides = 1j * ahead / np.abs(ahead) * np.array([twig.girths(nib) for twig in twigs])
    blades = shapely.polygons(xy(np.hstack([spines + sides, (spines - sides)[:, ::-1]])))
    orders = np.array([twig.order for twig in twigs])

    solid = shapely.box(-1, TOP, 2, 1)
    for order in range(orders.max() + 1):
        fillet = max(FILLETS[order], LEAST_FILLET * nib)
        solid = shapely.union_all([solid, *blades[orders == order]])
        solid = solid.buffer(fillet, quad_segs=6).buffer(-fillet, quad_segs=6)
    behind = shapely.get_parts(shapely.box(0, -2, 1, 0.9).difference(solid))
    ring = shapely.get_coordinates(max(behind, key=shapely.area).exterior)[:-1]
    ring = np.roll(ring, -int(ring.sum(axis=1).argmin()), axis=0)
    line = ring[np.abs(ring[:, 0] - 0.5) < 0.5 - ENDS * nib]
    return shapely.LineString([(0, 0), *(line if line[0, 0] < 0.5 else line[::-1]), (1, 0)])


def _grow(depth: int, nib: float) -> list[Twig]:
    """Twigs, order by order. Each is cut short where it would crowd another."""
    twigs: list[Twig] = []
    centres, radii = np.empty(0, complex), np.empty(0)
    waiting = list(LOBES)
    while waiting:
        twig = waiting.pop(min(range(len(waiting)), key=lambda at: waiting[at].order))
        if twig.parent >= 0:
            spine, kin = twig.spine(), twig.parent * len(BEADS)
            clear = np.abs(spine[:, None] - centres) - radii
            clear[:, kin : kin + len(BEADS)] = np.inf
            room = np.minimum(clear.min(axis=1), 2 * (0.5 - np.abs(spine.real - 0.5)))
            room = np.minimum(room, TOP - spine.imag)
            crowded = (room < CLEAR * nib + ELBOW_ROOM * abs(twig.stem)) & (BEADS > 0.5)
            if crowded.any():
                twig = twig._replace(stem=twig.stem * BEADS[crowded.argmax() - 1])
            if room[HALF_WAY] < LEAST_CLEAR * nib or abs(twig.stem) < SHORTEST * nib:
                continue
        spine, girths = twig.spine(), twig.girths(nib)
        centres, radii = np.append(centres, spine), np.append(radii, girths)
        twigs.append(twig)
        shoots = (SHOOTS if len(twigs) > 1 else BOUGHS) * (twig.order < depth)
        for start, share, angle in shoots + SPURS * (twig.order + 1 < depth):
            for side in (-1, 1):
                root = complex(np.interp(start + STAGGER * side, BEADS, spine))
                stem = twig.stem * share * np.exp(1j * side * angle)
                if abs(stem) > SHORTEST * nib and 0 < (root + stem).real < 1:
                    order = twig.order + (1 if share > SPUR else 2)
                    waiting.append(Twig(root, stem, -CURL * side, order, len(twigs) - 1))
    return twigs
