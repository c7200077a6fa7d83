"""The traits of a Flower."""

from plotart.artworks.artwork import USUAL_SIZE, Artwork
from plotart.settings import Choice, Count, Dice, Flag, Length, Number


class Spacing:
    """What the seed chooses. A larger flower needs more rings, or it would be pale."""

    USUAL = (0.007, 0.009)  # its range on A4
    CLOSER = 0.7  # a power: at 1, rings would be as many mm apart on any page
    LEAST_SIDE, GREATEST_SIDE = 120, 600  # beyond these it changes no more


def _spacing(dice: Dice) -> float:
    side = min(max(dice.size, Spacing.LEAST_SIDE), Spacing.GREATEST_SIDE)
    return float(dice.between(*Spacing.USUAL) * (USUAL_SIZE / side) ** Spacing.CLOSER)


class FlowerTraits(Artwork):
    layout = Choice("One flower, or a bed of them.", {"single": 1, "bed": 1})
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
    )
    spacing = Number(
        "The share by which each ring is smaller than the last.", 0, 0.9, pick=_spacing
    )
    count = Count("How many rings.", 1, 5000, pick=lambda dice: round(2 / dice.trait("spacing")))
    heart = Flag("Fill the innermost ring with florets.", default=True)
