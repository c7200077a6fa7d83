"""Between: a number that the seed picks from a range."""

from typing import NamedTuple

from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.chance import Rng


class Between(NamedTuple):
    low: float
    high: float

    def pick(self, rng: Rng) -> float:
        return rng.uniform(self.low, self.high)

    def picks(self, rng: Rng, *shape: int) -> Floats:
        """An array of this shape."""
        return rng.uniform(self.low, self.high, shape)

    def whole(self, rng: Rng) -> int:
        """A whole number, which may be either end."""
        return int(rng.integers(int(self.low), int(self.high), endpoint=True))

    def wholes(self, rng: Rng, count: int) -> Ints:
        return rng.integers(int(self.low), int(self.high), count, endpoint=True)


def either_way(rng: Rng) -> int:
    """-1 for left, or 1 for right."""
    return int(rng.choice([-1, 1]))
