"""Rock: its blocks, where it hangs in the picture, and its outline."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np
import shapely

from plotart.artworks.structure.rock.blocks import Block
from plotart.artworks.structure.rock.relief import Relief
from plotart.geometry.arrays import Bounds, Floats, Geometry, Ints
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

Place = TypeVar("Place", float, Floats)


class Bend:
    """Two waves of noise bend the whole rock, so that no edge looks ruled."""

    BROAD, BROAD_LENGTH = 2.4, 17  # from trough to crest, and along the wave
    FINE, FINE_LENGTH = 0.5, 4.5
    APART = (0, 500)  # x and y are moved by unrelated stretches of the noise


PROFILE_STEP = 0.4  # between points of the outline; under 1, so that no column is missed


@dataclass(frozen=True)
class Rock:
    blocks: list[Block]
    bedding: Floats  # the normal of its strata
    relief: Relief
    shift: Floats  # from the blocks' own origin to the picture's
    seed: int
    frog_length: float  # 0 if the rock is no frog

    @property
    def is_frog(self) -> bool:
        return self.frog_length > 0

    def placed(self, points: Floats) -> Floats:
        """Where points of the relief are in the picture."""
        return points + self.shift + self._bend(points)

    def unplaced(self, points: Floats) -> Floats:
        """Nearly where points of the picture are in the relief."""
        return points - self.shift - self._bend(points - self.shift)

    def _bend(self, points: Floats) -> Floats:
        x, y = points[:, :1] + Bend.APART, points[:, 1:]
        broad = Bend.BROAD * noise(x, y, self.seed, 1 / Bend.BROAD_LENGTH)
        fine = Bend.FINE * noise(x, y, self.seed, 1 / Bend.FINE_LENGTH)
        return broad + fine - (Bend.BROAD + Bend.FINE) / 2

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
    def left(self) -> float:
        return self.bounds[0]

    @property
    def top(self) -> float:
        return self.bounds[1]

    @property
    def right(self) -> float:
        return self.bounds[2]

    @property
    def width(self) -> float:
        return self.right - self.left

    def across(self, share: Place) -> Place:
        """The x at a share of the rock's width."""
        return self.left + share * self.width

    def underside(self, x: Place) -> Place:
        """The y of the rock's lowest point at each x."""
        return cast(Place, self._profile[1, self._column(x)])

    def skyline(self, x: Place) -> Place:
        """The y of the rock's highest point at each x."""
        return cast(Place, self._profile[0, self._column(x)])

    def _column(self, x: float | Floats) -> Ints:
        # No interpolation: at an overhang it would give a point in mid-air.
        return np.asarray(np.clip(x - self.left, 0, self._profile.shape[1] - 1), np.int64)

    @cached_property
    def _profile(self) -> Floats:
        """The skyline and the underside, in columns 1 wide."""
        x, y = Paths.from_geometry(self.outline).subdivided(PROFILE_STEP).points.T
        column = (x - x.min()).astype(np.int64)
        tops, bottoms = np.full(column.max() + 1, np.inf), np.full(column.max() + 1, -np.inf)
        np.minimum.at(tops, column, y)
        np.maximum.at(bottoms, column, y)
        return np.array([tops, bottoms])
