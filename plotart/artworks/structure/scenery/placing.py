"""Finding each thing a place on the ground where it can be seen."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from plotart.artworks.structure.between import Between
from plotart.artworks.structure.scenery.land import foot_shadow
from plotart.artworks.structure.site import point
from plotart.artworks.structure.sketch import Sketch
from plotart.geometry.arrays import Bools, Floats
from plotart.geometry.chance import Rng


class Placing:
    TRIES = 16
    CENTRAL = 1.4  # over 1, things gather towards the middle of their stretch
    FAR_SIZE, NEAR_GAIN = 0.72, 0.5  # at the horizon, and what is added by the picture's foot
    SIZE = Between(0.88, 1.12)
    LEFT_MARGIN, RIGHT_MARGIN = 3, 2
    SHADOW = 1.5  # how far right a thing reaches with its shadow, in its half-widths
    BEHIND_TIMBER = 0.56  # the nearness up to which a thing keeps clear of footings,
    CORE = 0.8  # with this share of its width
    ABREAST = 2.5  # two things closer in y than this may not overlap at all
    APART = 1.05  # against their half-widths together
    TALL, TALL_APART = 4.8, 0.75  # two things taller than this may overlap a little


class Kind(NamedTuple):
    draw: Callable[[Sketch, Floats, float, float, Rng], None]  # given its foot, height and depth
    height: float
    half_width: float  # against its height
    has_shadow: bool = True


@dataclass
class Lots:
    """The ground, and what stands on it so far."""

    sketch: Sketch
    rng: Rng
    # The x, y, half-width and height of each.
    taken: list[tuple[float, float, float, float]] = field(default_factory=list)

    def place(self, kind: Kind, across: Between, nearness: Between) -> bool:
        """Draw one of a kind between two x and two nearnesses. False if there is no room."""
        site, rng, tries = self.sketch.site, self.rng, Placing.TRIES
        rows = nearness.picks(rng, tries)
        perspective = Placing.FAR_SIZE + Placing.NEAR_GAIN * rows
        height = kind.height * perspective * Placing.SIZE.picks(rng, tries)
        shares = rng.beta(Placing.CENTRAL, Placing.CENTRAL, tries)
        x = across.low + (across.high - across.low) * shares
        y, half = np.array([site.ground(row) for row in rows]), height * kind.half_width

        free = x > site.left + half + Placing.LEFT_MARGIN
        free &= x < site.right - Placing.SHADOW * half - Placing.RIGHT_MARGIN
        boxes = shapely.box(x - half, y - height, x + Placing.SHADOW * half, y)
        free &= site.shows(shapely.buffer(boxes, Placing.RIGHT_MARGIN, quad_segs=1))
        free &= ~self._behind_timber(x, y, half) & ~self._crowded(x, y, half, height)
        if not free.any():
            return False
        at = free.argmax()
        self.taken.append((x[at], y[at], half[at], height[at]))
        foot = point(x[at], y[at])
        kind.draw(self.sketch, foot, height[at], site.depth_at(y[at]), rng)
        if kind.has_shadow:
            foot_shadow(self.sketch, foot, half[at], rng)
        return True

    def _behind_timber(self, x: Floats, y: Floats, half: Floats) -> Bools:
        """It would cut a thing to pieces."""
        lefts, rights = np.reshape(self.sketch.footings, (-1, 2)).T[..., None]
        in_line = (lefts < x + Placing.CORE * half) & (x - Placing.CORE * half < rights)
        return np.asarray(
            in_line.any(axis=0) & (y < self.sketch.site.ground(Placing.BEHIND_TIMBER))
        )

    def _crowded(self, x: Floats, y: Floats, half: Floats, height: Floats) -> Bools:
        """Of two things that overlap, the one behind must show at least half of itself."""
        other_x, other_y, other_half, other_height = np.reshape(self.taken, (-1, 4)).T[..., None]
        hides = y - height < other_y - other_height / 2
        hidden = other_y - other_height < y - height / 2
        abreast = np.abs(other_y - y) < Placing.ABREAST
        both_tall = np.minimum(height, other_height) > Placing.TALL
        apart = np.where(both_tall & ~abreast, Placing.TALL_APART, Placing.APART)
        overlap = np.abs(other_x - x) < apart * (other_half + half)
        return np.asarray((overlap & (np.where(y > other_y, hides, hidden) | abreast)).any(axis=0))
