"""Sketch: lines and solid things at their depths, until they are inked."""

import math
from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.artworks.structure.hand import by_hand
from plotart.artworks.structure.site import Site
from plotart.drawing.pen import SOLID
from plotart.geometry.arrays import Floats, Geometry, Ints, norm
from plotart.geometry.chance import Rng
from plotart.geometry.hatching.inset import inset
from plotart.geometry.hatching.parallel import rule, serpentines, spans
from plotart.geometry.occlusion import visible
from plotart.geometry.paths import DOT, Paths

CRUMB = 1.6  # pen widths: a shorter piece of a hidden line costs a lift, and reads as dirt
CLOSEST_FILL = 0.12  # between the passes of a fill, however fine the pen
ROUNDING = 1e-6  # a line that has lost less than this is whole
FILLED = 0  # in place of a hatch's spacing: no paper shows


class Ink(IntEnum):
    """What a line is of. Each may get a pen of its own."""

    MAIN = 0
    DISTANCE = 1
    ROOF = 2
    LEAF = 3
    VEIN = 4  # and the numbers after it, for the colours of opal


class Shade(NamedTuple):
    """How an area is hatched."""

    angle: float  # degrees clockwise from level
    pitches: float = 1  # between its strokes, or FILLED
    ink: int = Ink.MAIN


class Sketch:
    def __init__(self, site: Site) -> None:
        self.site = site
        # Each from a left x to a right one, for what comes later to keep clear of.
        self.footings: list[tuple[float, float]] = []  # where timber stands on the ground
        self.on_skyline: list[tuple[float, float]] = []  # cranes, flags and the crack
        self._lines: list[Paths] = []
        self._styles: list[Floats] = []  # the depth, weight and ink of each line
        self._solids: list[Geometry] = []
        self._solid_depths: list[float] = []
        self._shades: dict[float, list[tuple[Geometry, float, float, int]]] = defaultdict(list)

    def draw(
        self,
        lines: Paths | Iterable[ArrayLike],
        depth: float | Floats,
        weight: float | Floats = 1,
        ink: int = Ink.MAIN,
    ) -> None:
        """Lines, with one depth and weight for all or one for each."""
        paths = lines if isinstance(lines, Paths) else Paths.of(lines)
        styles = np.empty((len(paths), 3))
        styles[:, 0], styles[:, 1], styles[:, 2] = depth, weight, ink
        self._lines.append(paths)
        self._styles.append(styles)

    def cover(self, areas: Geometry, depth: float | Floats) -> None:
        """Areas that hide whatever is behind them."""
        areas = np.array(areas, object, ndmin=1)
        self._solids.extend(areas)
        self._solid_depths.extend(np.broadcast_to(depth, areas.shape))

    def solid(
        self, corners: ArrayLike, depth: float, weight: float = 1, ink: int = Ink.MAIN
    ) -> Geometry:
        """An outlined shape that hides whatever is behind it. Returns its area."""
        ring = np.asarray(corners, float)
        area = shapely.polygons(ring)
        self.draw([np.concatenate([ring, ring[:1]])], depth, weight, ink)
        self._solids.append(area)
        self._solid_depths.append(depth)
        return area

    def shade(self, area: Geometry, depth: float, style: Shade) -> None:
        """Hatch or fill an area. It hides nothing."""
        self._shades[style.pitches].append((area, math.radians(style.angle), depth, style.ink))

    def hull(self) -> Geometry:
        """The convex hull of the lines so far."""
        return shapely.convex_hull(shapely.linestrings(Paths.join(self._lines).points))

    def inked(self, rng: Rng) -> tuple[Paths, Ints]:
        """What shows, as a hand draws it, and the ink of each stroke."""
        self._hatch()
        whole, nib = Paths.join(self._lines), self.site.nib
        depths, weights, inks = np.concatenate(self._styles).T
        ranks = np.unique(np.append(depths, self._solid_depths), return_inverse=True)[1]
        solids = np.array(self._solids, object)
        lines, source = visible(whole, ranks[: len(whole)], solids, ranks[len(whole) :])
        uncut = whole.lengths[source] < lines.lengths + ROUNDING  # so a dot is no crumb
        kept = lines.lengths > np.where(uncut, DOT / 2, CRUMB * nib)
        source = source[kept]
        return by_hand(lines.take(kept), weights[source], inks[source].astype(np.int64), nib, rng)

    def _hatch(self) -> None:
        for pitches, shades in self._shades.items():
            if pitches == FILLED:
                for shade in shades:
                    self._fill(*shade)
                continue
            areas, angles, depths, inks = (np.array(column) for column in zip(*shades))
            patches, _ = inset(areas, 0)
            ends, _, area = spans(patches, rule(patches, angles, pitches * self.site.pitch))
            long = norm(ends[:, 1] - ends[:, 0]) > self.site.nib
            ends, area = ends[long], area[long]
            self._lines.append(Paths.even(ends))
            self._styles.append(np.c_[depths[area], np.ones(len(area)), inks[area]])
        self._shades.clear()

    def _fill(self, area: Geometry, radians: float, depth: float, ink: int) -> None:
        patches, _ = inset(np.array([area]), 0)
        ruling = rule(patches, np.array([radians]), max(SOLID * self.site.nib, CLOSEST_FILL))
        self.draw(serpentines(patches, ruling, rim=False), depth, ink=ink)
