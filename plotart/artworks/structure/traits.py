"""The traits of a Structure."""

from plotart.artworks.composed import Composed
from plotart.settings import Choice, Count, File, Flag


class StructureTraits(Composed):
    rock = Choice(
        "The rock's form. A crag rises to peaks, and an anvil tapers to its foot.",
        {"boulder": 30, "slab": 18, "crag": 27, "anvil": 24, "frog": 1},
        layout=True,
    )
    stone = Choice(
        "How the rock breaks: in strata, in upright columns, or in great blocks.",
        {"bedded": 4, "columnar": 2.5, "massive": 3},
    )
    crack = Choice(
        "A crack through the rock, and what fills it.",
        {"none": 84, "open": 7, "gold": 6, "opal": 3},
        group="Details",
    )
    scaffold = Choice(
        "What bears the rock: one broad trestle, separate piers, or a tower that fans out.",
        {"trestle": 3, "piers": 4, "fan": 2.4},
    )
    works = Choice(
        "How the miners get at it: a stair tower, an inclined railway, a rope bridge from a"
        " watchtower, or a derrick on its shoulder.",
        {"tower": 3, "incline": 2.5, "bridge": 2.4, "derrick": 2.5},
    )
    ropes = Count(
        "How many ropes hang from it all.",
        0,
        200,
        pick=lambda dice: dice.whole(6, 12),
        group="Details",
    )
    scenery = Count(
        "How many trees, houses and rocks stand on the ground, if there is room.",
        0,
        300,
        pick=lambda dice: dice.whole(28, 48),
        group="Details",
    )
    drawings = File(
        "Your own scenery: a folder of SVG files or of scans, or one such file.", group="Details"
    )
    clouds = Flag("Clouds behind the rock.", pick=lambda dice: dice.chance(0.75), group="Sky")
    light = Choice("The side that the sun is on.", {"left": 3, "right": 2}, group="Sky")
