"""Rock: its blocks, where it hangs in the picture, and its outline."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np
import shapely

from plotart.artworks.structure import blocks, frog
from plotart.artworks.structure.relief import Relief
from plotart.artworks.structure.site import Site
from plotart.geometry.arrays import Bounds, Floats, Geometry, Ints
from plotart.geometry.chance import SEEDS, Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

Place = TypeVar("Place", float, Floats)

# The least and greatest width against height, and the share of the picture's height.
FORMS = {
    "boulder": (1.15, 1.6, 0.6),
    "slab": (2.0, 2.6, 0.49),
    "crag": (1.0, 1.5, 0.64),
    "anvil": (1.25, 1.8, 0.59),
    "frog": (1.17, 1.17, 0.64),
}


@dataclass(frozen=True)
class Rock:
    blocks: list[blocks.Block]
    bedding: Floats  # the normal of its strata
    relief: Relief
    shift: Floats  # from the blocks' own origin to the picture's
    seed: int
    frog: float  # its length, or 0 if the rock is no frog

    def placed(self, points: Floats) -> Floats:
        """Points of the relief in the picture, bent so that no edge is ruled."""
        return points + self.shift + self._bend(points)

    def unplaced(self, points: Floats) -> Floats:
        return points - self.shift - self._bend(points - self.shift)

    def _bend(self, points: Floats) -> Floats:
        x, y = points[:, :1] + [0, 500], points[:, 1:]
        return 2.4 * noise(x, y, self.seed, 1 / 17) + 0.5 * noise(x, y, self.seed, 1 / 4.5) - 1.45

    @cached_property
    def outline(self) -> Geometry:
        rim = self.relief.borders((self.relief.facets >= 0).astype(np.int64)).subdivided(1)
        rim = rim.with_points(self.placed(rim.points))
        parts = shapely.get_parts(shapely.polygonize([shapely.node(rim.geometry())]))
        outline = shapely.Polygon(parts[shapely.area(parts).argmax()].exterior)
        shapely.prepare(outline)
        return outline

    @cached_property
    def bounds(self) -> Bounds:
        left, top, right, bottom = self.outline.bounds
        return left, top, right, bottom

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    def across(self, share: Place) -> Place:
        """The x at a share of the rock's width."""
        return self.bounds[0] + share * self.width

    def underside(self, x: Place) -> Place:
        return cast(Place, self._profile[1, self._column(x)])

    def skyline(self, x: Place) -> Place:
        return cast(Place, self._profile[0, self._column(x)])

    def _column(self, x: float | Floats) -> Ints:
        # No interpolation: at an overhang it would give a point in mid-air.
        return np.asarray(np.clip(x - self.bounds[0], 0, self._profile.shape[1] - 1), np.int64)

    @cached_property
    def _profile(self) -> Floats:
        x, y = Paths.from_geometry(self.outline).subdivided(0.4).points.T
        column = (x - x.min()).astype(np.int64)
        tops, bottoms = np.full(column.max() + 1, np.inf), np.full(column.max() + 1, -np.inf)
        np.minimum.at(tops, column, y)
        np.maximum.at(bottoms, column, y)
        return np.array([tops, bottoms])


def quarry(form: str, stone: str, aside: bool, site: Site, rng: Rng) -> Rock:
    """Make the rock, and hang it high in the picture: well `aside`, or nearer the middle."""
    least, most, share = FORMS[form]
    aspect, height = rng.uniform(least, most), site.height * share * rng.uniform(0.86, 1)
    widest = 0.8 - 0.15 * aside if site.width > site.height else 0.74 - 0.11 * aside
    width = min(height * aspect, site.width * widest)
    height = min(height, 0.9 * site.width, width / aspect * (1 if form == "frog" else 1.7))
    axes, girth = blocks.joints(stone, rng), np.sqrt(width * height)
    if form == "frog":
        parts = frog.blocks(width, axes, stone, rng)
    else:
        points, faces = blocks.body(form, np.array([width, height, 0.8 * girth]), rng)
        parts = blocks.broken(points, faces, axes, stone, 0.5 * girth * (120 / girth) ** 0.2, rng)
    # Blocks stand proud of the body that they came from, so measure them and scale to fit.
    scale = float(min([width, 1.05 * height] / Relief.of(parts, girth / 90).extent()[1]))
    parts = [block.scaled(scale) for block in parts]
    relief = Relief.of(parts, max(girth / 460, 0.15)).in_one_piece()

    corner, (wide, tall) = relief.extent()
    off = rng.choice([-1, 1]) * rng.uniform(*((0.24, 0.32) if aside else (0.04, 0.22)))
    x = (site.width - wide) * (0.5 + off)
    y = min(0.05 * site.height + 4, 18) + max(0.52 * site.height - tall, 0) * rng.uniform(0.2, 0.7)
    length = width * scale * (form == "frog")
    return Rock(parts, axes[1], relief, np.array([x, y]) - corner, int(rng.integers(SEEDS)), length)
