"""Nudging one setting: to a value that is clearly another, and still a good one."""

import math
from typing import Any

from plotart.geometry.chance import SEEDS, Rng
from plotart.settings import Angle, Choice, Count, Flag, Number, Setting, Settings

SEEDS_ASKED = 24  # for the values that they would choose
NUDGE = (1.25, 1.9)  # the least and the most times larger or smaller that a number becomes
TURN = (25, 70)  # degrees, either way, for an angle that no seed chooses


def can_nudge(setting: Setting[Any]) -> bool:
    """Whether it is a trait, or else among the few settings that matter most."""
    has_neighbours = isinstance(setting, Choice | Count | Flag | Number)
    return has_neighbours and bool(setting.pick or not setting.group)


def neighbours(
    kind: type[Settings], setting: Setting[Any], value: Any, room: float, dice: Rng
) -> list[str]:
    """Other values, each once, as they would be typed. `room` is the size that traits are for.

    What other seeds choose comes first, since the artwork's author has found those values good.
    """
    seeds = dice.integers(SEEDS, size=SEEDS_ASKED).tolist() if setting.pick else []
    others = [kind.picker(seed, room)(setting.name) for seed in seeds]
    others = [other for other in others if other != value]
    if isinstance(setting, Count | Number) and not isinstance(setting, Angle) and value > 0:
        near = [other for other in others if _is_a_nudge(value, other)]
        others = near or (others if isinstance(setting, Count) else [])  # a count may be a code
    others = others or [_neighbour(setting, value, dice) for _ in range(SEEDS_ASKED)]
    return list(dict.fromkeys(map(setting.show, others)))


def _is_a_nudge(value: float, other: float) -> bool:
    return other > 0 and NUDGE[0] <= max(value / other, other / value) <= NUDGE[1]


def _neighbour(setting: Setting[Any], value: Any, dice: Rng) -> Any:
    if isinstance(setting, Choice):
        return str(dice.choice([word for word in setting.words if word != value] or [value]))
    if not isinstance(setting, Count | Number):
        return not value
    if isinstance(setting, Angle):
        turn = dice.uniform(*TURN)
        less, more = value - turn, value + turn
    else:
        times = dice.uniform(*NUDGE)
        less, more = sorted((value / times, value * times)) if value else (-times, times)
    within = [one for one in (less, more) if setting.low <= one <= setting.high]
    other = dice.choice(within) if within else (setting.low + setting.high) / 2
    if isinstance(setting, Count):
        return math.ceil(other) if other > value else math.floor(other)
    return setting.tidy(other)
