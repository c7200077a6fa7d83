"""The traits of a Life."""

from typing import Any

from plotart.artworks.artwork import USUAL_SIZE, Filling
from plotart.settings import Choice, Count, Dice, Length, Number

LARGEST, LARGEST_POWER = (11, 15.5), 0.6  # mm of radius, and how it follows the paper's size


def _largest(dice: Dice) -> float:
    # Cells keep their size on larger paper, and shrink to suit a smaller one.
    return float(dice.scale(*LARGEST) * min(dice.size / USUAL_SIZE, 1) ** LARGEST_POWER)


class LifeTraits(Filling):
    steps = Count("The moment to draw, in steps from the start. Unset, a lush one.", 1, 100_000)
    style = Choice(
        "How cells are inked. Amoeba wraps them in one membrane; mixed gives each lineage its own.",
        {"plain": 0.1, "rings": 0.6, "nucleus": 1.2, "diatom": 0.6, "amoeba": 1.1, "mixed": 7},
    )
    colors = Choice(
        "What the pens follow: when a cell was born, its founder, or its type.",
        {"age": 1, "lineage": 6, "type": 1.5},
    )
    founders = Count(
        "How many cells drift in to start a lineage. Unset, enough for the paper.", 1, 100_000
    )
    min_radius = Length("The size of a newborn cell.", 0.1, 100, default=0.5)
    max_radius = Length("The old-age size of the largest cells.", 0.2, 500, pick=_largest)
    maturity = Number(
        "The share of its old-age size at which a cell may breed.",
        0,
        1,
        pick=lambda dice: dice.between(0.62, 0.8),
    )
    lifespan = Count(
        "Steps from when a cell stops growing until it withers.",
        1,
        100_000,
        pick=lambda dice: dice.whole(220, 320),
    )
    budding = Number(
        "A mature cell's chance, each step, to bud.", 0, 1, pick=lambda dice: dice.scale(0.03, 0.12)
    )
    spores = Number(
        "Its chance to burst into spores.", 0, 1, pick=lambda dice: dice.scale(0.004, 0.02)
    )
    shoots = Number(
        "Its chance to put out side shoots.", 0, 1, pick=lambda dice: dice.scale(0.06, 0.25)
    )
    max_shoots = Count(
        "The most shoots from one cell. Many make flowers.",
        1,
        64,
        pick=lambda dice: dice.whole(36, 64),
    )
    forks = Number(
        "A shoot's chance to fork at each of its cells.",
        0,
        1,
        pick=lambda dice: dice.scale(0.04, 0.1),
    )
    field_size = Length(
        "The width of a bend in the field that shoots follow.",
        1,
        10_000,
        pick=lambda dice: dice.scale(0.35, 0.8) * min(dice.size, 250),
    )

    def suiting_strokes(self, width: float) -> dict[str, Any]:
        # Shoots and spores need open water, so a letter is filled by budding.
        return {"max_radius": width / 2, "maturity": 0.3, "budding": 0.5, "spores": 0}
