"""Timber: the members of one layer of scaffolding, and how they are drawn."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import ArrayLike

from plotart.artworks.structure.site import xy
from plotart.artworks.structure.sketch import Ink, Sketch
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths

# Which member lies over which, within a layer.
BRACE, POST, LEDGER, SHORE, CRADLE = 0.1, 0.3, 0.5, 0.7, 0.9

# The scribble of shadow that a ledger casts on a great post, from their bolt.
UNDER_LEDGER = np.array([(-0.8, 1), (0.8, 0.9), (-0.8, 1.6), (0.8, 1.5), (-0.2, 2.3), (0.8, 2.3)])


@dataclass
class Timber:
    depth: float
    members: list[tuple[float, ...]] = field(default_factory=list)
    bolts: list[Floats] = field(default_factory=list)
    soles: list[tuple[float, float]] = field(default_factory=list)  # the ground that it takes up
    hitches: list[Floats] = field(default_factory=list)  # where a rope may be tied

    def add(self, a: ArrayLike, b: ArrayLike, girth: float, role: float, spare: float = 0) -> None:
        """A member from a to b, which runs on by `spare` at both ends."""
        self.members.append((*np.asarray(a), *np.asarray(b), girth, role, spare))

    def beams(self) -> Floats:
        """Rows of two ends, a girth and a depth."""
        rows = np.array(self.members).reshape(-1, 7)
        way = rows[:, 2:4] - rows[:, :2]
        spare = way * (rows[:, 6] / np.maximum(norm(way), 1e-6))[:, None]
        depths = self.depth + rows[:, 5] + np.arange(len(rows)) * 1e-5
        return np.column_stack([rows[:, :2] - spare, rows[:, 2:4] + spare, rows[:, 4], depths])


def draw_near(sketch: Sketch, timber: Timber, halo: float, rng: Rng) -> None:
    """Pale beams, each with a heavy line on its shaded side. The thinnest are single lines.

    A `halo` of bare paper beside them lifts them from what is behind.
    """
    beams = timber.beams()
    sketch.footings += timber.soles
    if halo:
        clear = _corners(beams, beams[:, 4] + 2 * halo)
        sketch.cover(shapely.polygons(clear), timber.depth - 0.01)
    thin = beams[:, 4] < 2.3 * sketch.site.nib
    poles, beams = beams[thin], beams[~thin]
    sketch.draw(
        Paths.even(poles[:, :4].reshape(-1, 2, 2)), poles[:, 5], 1 + 0.6 * (poles[:, 4] > 0.6)
    )

    girths, depths = beams[:, 4], beams[:, 5]
    corners = _corners(beams, girths)
    sketch.cover(shapely.polygons(corners), depths)
    stout = girths > 1.15
    sketch.draw(Paths.even(corners[~stout][:, [0, 1, 2, 3, 0]]), depths[~stout])
    sketch.draw(Paths.even(corners[stout][:, [1, 2, 3, 0]]), depths[stout])
    sketch.draw(Paths.even(corners[stout][:, :2]), depths[stout], 0.8 + 0.75 * girths[stout])
    _grain(sketch, beams[girths > 5.5 * sketch.site.nib], rng)
    bolts = np.reshape(timber.bolts, (-1, 2))
    sketch.draw(Paths.dots(bolts), timber.depth + LEDGER + 0.1)
    if not halo:
        sketch.draw(Paths.even(bolts[:, None] + UNDER_LEDGER), timber.depth + POST + 0.1)


def draw_behind(sketch: Sketch, timber: Timber, ink: Ink, boldness: float) -> None:
    """Each member as one line."""
    beams = timber.beams()
    weights = 1 + boldness * np.maximum(beams[:, 4] - 1, 0)
    sketch.draw(Paths.even(beams[:, :4].reshape(-1, 2, 2)), timber.depth, weights, ink)


def _corners(beams: Floats, girths: Floats) -> Floats:
    """Four for each beam. The first two are on the side away from the sun."""
    a, b = beams[:, :2], beams[:, 2:4]
    aside = (b - a)[:, ::-1] * [1, -1]
    aside *= (np.copysign(girths / 2, aside @ [1, 1.3]) / np.maximum(norm(aside), 1e-6))[:, None]
    return np.stack([a + aside, b + aside, b - aside, a - aside], axis=1)


def _grain(sketch: Sketch, beams: Floats, rng: Rng) -> None:
    """A few splits along the stoutest beams."""
    lengths = norm(beams[:, 2:4] - beams[:, :2])
    which = np.repeat(
        np.arange(len(beams)), (lengths / max(36 * sketch.site.nib, 3)).astype(np.int64)
    )
    reach = np.minimum(rng.uniform(1.5, 5, len(which)) / lengths[which], 0.5)
    shares = (rng.random(len(which)) * (1 - reach))[:, None] + reach[:, None] * [0, 1]
    a, b = beams[which, None, :2], beams[which, None, 2:4]
    lines = a + (b - a) * shares[..., None] + rng.normal(0, 0.07, (len(which), 2, 2))
    lines += (rng.uniform(-1, 1, len(which)) * (beams[which, 4] / 2 - 2.2 * sketch.site.nib))[
        :, None, None
    ] * xy(0.7, 0.7)
    sketch.draw(Paths.even(lines), beams[which, 5])
