"""Dice: how a seed chooses a trait."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from plotart.geometry.chance import stream

T = TypeVar("T")


class Dice:
    """One trait's own random stream.

    `size` is the shorter side inside the margin, in mm. `trait(name)` is what the seed chooses
    for another trait, whatever the user set it to: so setting one trait changes no other.
    """

    def __init__(self, seed: int, name: str, size: float, trait: Callable[[str], Any]) -> None:
        self._rng = stream(seed, f"trait {name}")
        self.size = size
        self.trait = trait

    def between(self, low: float, high: float) -> float:
        return float(self._rng.uniform(low, high))

    def scale(self, low: float, high: float) -> float:
        """Evenly by ratio: as likely 1 to 2 as 2 to 4."""
        return math.exp(self.between(math.log(low), math.log(high)))

    def whole(self, low: int, high: int) -> int:
        return int(self._rng.integers(low, high, endpoint=True))

    def chance(self, share: float) -> bool:
        return self.between(0, 1) < share

    def weighted(self, weights: Mapping[T, float]) -> T:
        total = sum(weights.values())
        index = self._rng.choice(len(weights), p=[w / total for w in weights.values()])
        return list(weights)[index]
