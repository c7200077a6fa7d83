"""Sketch: lines and solid things at their depths, until they are inked."""

import math
from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.artworks.structure.site import Site
from plotart.geometry import analog
from plotart.geometry.arrays import Floats, Geometry, Ints, norm
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.hatching.inset import inset
from plotart.geometry.hatching.parallel import rule, serpentines, spans
from plotart.geometry.noise import noise
from plotart.geometry.occlusion import visible
from plotart.geometry.paths import DOT, Paths
from plotart.geometry.soaking import Soak

WOBBLE, WAVELENGTH = 0.26, 6.0


class Ink(IntEnum):
    """What a line is of. Each may get a pen of its own."""

    MAIN = 0
    DISTANCE = 1
    ROOF = 2
    LEAF = 3
    VEIN = 4  # and the numbers after it, for the colours of opal


class Sketch:
    def __init__(self, site: Site) -> None:
        self.site = site
        # From left to right: where timber stands on the ground, and what takes up the skyline.
        self.footings: list[tuple[float, float]] = []
        self.perches: list[tuple[float, float]] = []
        self._lines: list[Paths] = []
        self._facts: list[Floats] = []  # the depth, weight and ink of each line
        self._solids: list[Geometry] = []
        self._solid_depths: list[float] = []
        self._shades: dict[float, list[tuple[Geometry, float, float, int]]] = defaultdict(list)

    def draw(
        self,
        lines: Paths | Iterable[ArrayLike],
        depth: float | Floats,
        weight: float | Floats = 1.0,
        ink: int = Ink.MAIN,
    ) -> None:
        """Lines. `weight` is the heaviest that they get, in pen widths."""
        paths = lines if isinstance(lines, Paths) else Paths.of(lines)
        facts = np.empty((len(paths), 3))
        facts[:, 0], facts[:, 1], facts[:, 2] = depth, weight, ink
        self._lines.append(paths)
        self._facts.append(facts)

    def cover(self, areas: Geometry, depth: float | Floats) -> None:
        """Areas that hide whatever is behind them."""
        areas = np.array(areas, object, ndmin=1)
        self._solids.extend(areas)
        self._solid_depths.extend(np.broadcast_to(depth, areas.shape))

    def solid(
        self, corners: ArrayLike, depth: float, weight: float = 1.0, ink: int = Ink.MAIN
    ) -> Geometry:
        """An outlined shape that hides whatever is behind it."""
        ring = np.asarray(corners, float)
        area = shapely.polygons(ring)
        self.draw([np.concatenate([ring, ring[:1]])], depth, weight, ink)
        self._solids.append(area)
        self._solid_depths.append(depth)
        return area

    def shade(
        self, area: Geometry, depth: float, angle: float, pitches: float = 1, ink: int = Ink.MAIN
    ) -> None:
        """Hatch an area at an angle in degrees, `pitches` apart. With 0, fill it."""
        self._shades[pitches].append((area, math.radians(angle), depth, ink))

    def inked(self, rng: Rng) -> tuple[Paths, Ints]:
        """What shows, as a hand draws it, and the ink of each stroke."""
        self._hatch()
        nib, facts = self.site.nib, np.concatenate(self._facts)
        ranks = np.unique(np.append(facts[:, 0], self._solid_depths), return_inverse=True)[1]
        solids = np.array(self._solids, object)
        lines, source = visible(
            Paths.join(self._lines), ranks[: len(facts)], solids, ranks[len(facts) :]
        )
        # A crumb of a hidden line costs a pen lift and reads as dirt. A dot is meant.
        meant = Paths.join(self._lines).lengths[source] < lines.lengths + 1e-6
        worth = lines.lengths > np.where(meant, DOT / 2, 1.6 * nib)
        lines, (_, weights, inks) = lines.take(worth), facts[source[worth]].T

        seed = int(rng.integers(SEEDS))
        lines = analog.wobbled(lines.subdivided(WAVELENGTH / 5), WOBBLE, WAVELENGTH, nib, seed)
        pressure = 0.45 + 0.55 * noise(lines.points[:, 0], lines.points[:, 1], seed + 1, 1 / 3.5)
        # A very fine pen makes more passes for the same weight, but only so many.
        widths = nib + np.clip(0.27, nib, 5 * nib) * np.repeat(weights - 1, lines.counts) * pressure
        heavy = weights > 1
        thick = analog.weighted(lines.take(heavy), widths[np.repeat(heavy, lines.counts)], nib)
        # Heavy lines go down first, a few at a time, since they pile up where they meet.
        turns = np.append(np.arange(len(thick)) % 4, np.full((~heavy).sum(), 4))
        inks = np.concatenate([inks[heavy], inks[~heavy]]).astype(np.int64)
        return _spared(Paths.join([thick, lines.take(~heavy)]), inks, turns, nib)

    def _hatch(self) -> None:
        for pitches, shades in self._shades.items():
            areas, angles, depths, inks = (np.array(column) for column in zip(*shades))
            if pitches:
                patches, _ = inset(areas, 0)
                ends, _, shape = spans(patches, rule(patches, angles, pitches * self.site.pitch))
                long = norm(ends[:, 1] - ends[:, 0]) > self.site.nib
                ends, shape = ends[long], shape[long]
                self._lines.append(Paths.even(ends))
                self._facts.append(np.c_[depths[shape], np.ones(len(shape)), inks[shape]])
                continue
            for area, angle, depth, ink in shades:
                patches, _ = inset(np.array([area]), 0)
                ruling = rule(patches, np.array([angle]), max(0.85 * self.site.nib, 0.12))
                self.draw(serpentines(patches, ruling, False), depth, ink=ink)
        self._shades.clear()


def _spared(lines: Paths, inks: Ints, turns: Ints, nib: float) -> tuple[Paths, Ints]:
    """The lines, laid in turns, without what would only soak paper that is black already."""
    soak = Soak(lines.bounds, max(nib, 0.25), nib, most=4)
    batches = np.unique(np.c_[turns, inks], axis=0)
    laid = [soak.lay(lines.take((turns == turn) & (inks == ink))) for turn, ink in batches]
    return Paths.join(laid).simplified(0.005), np.repeat(batches[:, 1], [len(one) for one in laid])
