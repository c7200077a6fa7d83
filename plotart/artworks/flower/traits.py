"""The traits of a Flower."""

from typing import Self

from plotart.artworks.artwork import USUAL_SIZE, Sheet
from plotart.artworks.composed import Composed
from plotart.geometry.arrays import Geometry
from plotart.geometry.panels import breadth, panel_count
from plotart.geometry.paths import simple_parts
from plotart.settings import Choice, Count, Dice, Flag, Length, Number

CONVEX = 0.97  # of its hull: a shape with less has a notch
RING_TRAITS = {"spacing", "independence", "count"}  # which the seed suits to the room


class Spacing:
    """What the seed chooses. A larger flower needs more rings, or it would be pale."""

    USUAL = (0.007, 0.009)  # its range on A4
    CLOSER = 0.7  # a power: at 1, rings would be as many mm apart on any page
    LEAST_SIDE, GREATEST_SIDE = 120, 600  # beyond these it changes no more


def _spacing(dice: Dice) -> float:
    side = min(max(dice.size, Spacing.LEAST_SIDE), Spacing.GREATEST_SIDE)
    return float(dice.between(*Spacing.USUAL) * (USUAL_SIZE / side) ** Spacing.CLOSER)


def suits_one_flower(shape: Geometry) -> bool:
    """A ring, a heart or a letter does not."""
    is_convex = shape.area > CONVEX * shape.convex_hull.area and not shape.interiors
    return is_convex and panel_count(shape) == 1


class FlowerTraits(Composed):
    layout = Choice("One flower, or a bed of them.", {"single": 1, "bed": 1}, layout=True)
    radius = Length(
        "The size of a flower, which shrinks if it would leave the page. Unset, to suit the page.",
        1,
        5000,
    )
    frequency = Number(
        "How many petals go round: about four for each unit.",
        0,
        20,
        pick=lambda dice: dice.scale(1.8, 3.6),
    )
    magnitude = Number(
        "How deep the petals are cut; 0 gives circles.",
        0,
        5,
        pick=lambda dice: dice.scale(0.6, 1.2),
    )
    independence = Number(
        "How much each ring differs from the last; 0 gives them all one shape.",
        0,
        5,
        pick=lambda dice: dice.between(6.5, 10) * dice.trait("spacing"),
        group="Rings",
    )
    spacing = Number(
        "The share by which each ring is smaller than the last.",
        0,
        0.9,
        pick=_spacing,
        group="Rings",
    )
    count = Count(
        "How many rings.",
        1,
        5000,
        pick=lambda dice: round(2 / dice.trait("spacing")),
        group="Rings",
    )
    heart = Flag("Fill the innermost ring with florets.", default=True)

    def suited_to(self, sheet: Sheet) -> Self:
        art = self.replace()
        for name in RING_TRAITS - self.given:
            del art.values[name]
        art = art.chosen(self.seed, breadth(sheet.area))
        if all(map(suits_one_flower, simple_parts(sheet.area)[0])):
            return art
        return art.unless_given({"layout": "bed"})
