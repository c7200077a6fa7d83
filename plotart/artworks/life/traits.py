"""The traits of a Life."""

from typing import Any, Self

from plotart.artworks.artwork import USUAL_SIZE, Filling, Sheet
from plotart.geometry.widths import usual_width
from plotart.settings import Choice, Count, Dice, Length, Number

LARGEST, LARGEST_POWER = (11, 15.5), 0.6  # mm of radius, and how it follows the paper's size
NEWBORN = 0.5  # mm of radius
# Newborn radii across a shape in which organisms have no room to grow: an outline, and thickened
# strokes, whose other sizes suit them already.
NARROW, NARROW_STROKES = 24, 7
NEWBORNS_ACROSS, FINEST = 16, 0.6  # their radii across such a shape; the least, in pen widths


def _largest(dice: Dice) -> float:
    # Cells keep their size on larger paper, and shrink to suit a smaller one.
    return float(dice.scale(*LARGEST) * min(dice.size / USUAL_SIZE, 1) ** LARGEST_POWER)


class LifeTraits(Filling):
    steps = Count(
        "The moment to draw, in steps from the start. Unset, a lush one.", 1, 100_000, layout=True
    )
    style = Choice(
        "How cells are inked. Amoeba wraps them in one membrane; mixed gives each lineage its own.",
        {"plain": 0.1, "rings": 0.6, "nucleus": 1.2, "diatom": 0.6, "amoeba": 1.1, "mixed": 7},
    )
    colors = Choice(
        "What the pens follow: when a cell was born, its founder, or its type.",
        {"age": 1, "lineage": 6, "type": 1.5},
    )
    founders = Count(
        "How many cells drift in to start a lineage. Unset, enough for the paper.",
        1,
        100_000,
        group="Growth",
    )
    min_radius = Length("The size of a newborn cell.", 0.1, 100, default=NEWBORN, group="Growth")
    max_radius = Length(
        "The old-age size of the largest cells.", 0.2, 500, pick=_largest, layout=True
    )
    maturity = Number(
        "The share of its old-age size at which a cell may breed.",
        0,
        1,
        pick=lambda dice: dice.between(0.62, 0.8),
        group="Growth",
        layout=True,
    )
    lifespan = Count(
        "Steps from when a cell stops growing until it withers.",
        1,
        100_000,
        pick=lambda dice: dice.whole(220, 320),
        group="Growth",
        layout=True,
    )
    budding = Number(
        "A mature cell's chance, each step, to bud.",
        0,
        1,
        pick=lambda dice: dice.scale(0.03, 0.12),
        group="Breeding",
        layout=True,
    )
    spores = Number(
        "Its chance to burst into spores.",
        0,
        1,
        pick=lambda dice: dice.scale(0.004, 0.02),
        group="Breeding",
        layout=True,
    )
    shoots = Number(
        "Its chance to put out side shoots.",
        0,
        1,
        pick=lambda dice: dice.scale(0.06, 0.25),
        group="Shoots",
        layout=True,
    )
    max_shoots = Count(
        "The most shoots from one cell. Many make flowers.",
        1,
        64,
        pick=lambda dice: dice.whole(36, 64),
        group="Shoots",
        layout=True,
    )
    forks = Number(
        "A shoot's chance to fork at each of its cells.",
        0,
        1,
        pick=lambda dice: dice.scale(0.04, 0.1),
        group="Shoots",
        layout=True,
    )
    field_size = Length(
        "The width of a bend in the field that shoots follow.",
        1,
        10_000,
        pick=lambda dice: dice.scale(0.35, 0.8) * min(dice.size, 250),
        group="Shoots",
        layout=True,
    )

    def suiting_strokes(self, width: float) -> dict[str, Any]:
        # Shoots and spores need open water, so a letter is filled by budding.
        return {"max_radius": width / 2, "maturity": 0.3, "budding": 0.5, "spores": 0}

    def suited_to(self, sheet: Sheet) -> Self:
        width = usual_width(sheet.area)
        needed = NARROW_STROKES if self.in_strokes else NARROW
        if width >= needed * min(self.min_radius, NEWBORN):
            return self
        newborn = min(self.min_radius, max(width / NEWBORNS_ACROSS, FINEST * sheet.nib))
        return self.filling_strokes(self.suiting_strokes(width) | {"min_radius": newborn})
