"""The traits of an ammonite."""

import cmath
import math
from typing import Self

from plotart.artworks.artwork import Artwork, Sheet
from plotart.artworks.composed import Composed
from plotart.drawing.options import Paper
from plotart.geometry.fitting import is_box
from plotart.geometry.sutures.folds import STYLES
from plotart.settings import Angle, Choice, Count, Dice, Flag, Number, Text

OVERLAPS = {(-0.6, -0.3): 1.3, (0.08, 0.35): 5, (0.35, 0.62): 3.7}  # odds of open, loose and tight
OPEN_GROWTH, GROWTH = (2.1, 2.7), (1.7, 2.1)
GROWTH_WITH_OVERLAP = 0.7
FERN_CHAMBERS, CHAMBERS = (11.5, 14.5), (18, 24)  # ammonitic sutures need more room


def _overlap(dice: Dice) -> float:
    return dice.between(*dice.weighted(OVERLAPS))


def _growth(dice: Dice) -> float:
    overlap = dice.trait("overlap")
    if overlap < 0:
        return dice.between(*OPEN_GROWTH)
    return float(dice.between(*GROWTH) + GROWTH_WITH_OVERLAP * overlap)


def _chambers(dice: Dice) -> float:
    return dice.between(*(FERN_CHAMBERS if dice.trait("sutures") == "ammonitic" else CHAMBERS))


def _forks(dice: Dice) -> int:
    ribs = dice.trait("ribs") * dice.trait("chambers")
    return dice.weighted({1: 3, 2: 5 * (ribs < 41), 3: 2 * (ribs < 29)})


def _sometimes(dice: Dice, chance: float) -> float:
    return dice.between(0.5, 1) if dice.chance(chance) else 0


class AmmoniteTraits(Composed):
    growth = Number(
        "How many times larger the shell gets in one turn.", 1.4, 5, pick=_growth, layout=True
    )
    overlap = Number(
        "The share of each whorl that the next one hides. Below 0 the shell is unrolled.",
        -1,
        0.8,
        pick=_overlap,
        group="Shell",
        layout=True,
    )
    chambers = Number(
        "Chambers in a turn; it need not be whole.", 5, 40, pick=_chambers, group="Shell"
    )
    ridges = Number(
        "The height of the ribs.", 0, 1, pick=lambda dice: dice.between(0.78, 1), group="Ribs"
    )
    ribs = Count(
        "Ribs in a chamber, before they fork.",
        1,
        6,
        pick=lambda dice: max(round(dice.between(27, 46) / dice.trait("chambers")), 2),
        group="Ribs",
    )
    forks = Count(
        "How many ribs each one becomes towards the outer edge.",
        1,
        3,
        pick=_forks,
        group="Ribs",
    )
    knobs = Number(
        "The size of the knobs.", 0, 1, pick=lambda dice: _sometimes(dice, 0.45), group="Ribs"
    )
    spikes = Number("The length of the spikes.", 0, 1, pick=lambda dice: _sometimes(dice, 0.25))
    sutures = Choice(
        "The seams between chambers.",
        (*STYLES, "none"),
        pick=lambda dice: dice.weighted(dict(zip(STYLES, (0.6, 1, 1.4, 7)))),
    )
    worn = Number(
        "The turns of the shell, behind the living chamber, that are worn down to their sutures.",
        0.1,
        10,
        pick=lambda dice: dice.between(0.42, 0.62),
        group="Shell",
    )
    accent = Count(
        "Accent every Nth chamber wall; 0 is none.",
        0,
        40,
        pick=lambda dice: dice.weighted({0: 1, 2: 2, 3: 2, 4: 1}),
        group="Shell",
    )
    mouth = Flag(
        "Close the mouth with its far lip, and fill it dark.", pick=lambda dice: True, group="Shell"
    )
    coil = Choice(
        "The way that the shell grows.",
        {"clockwise": 3, "anticlockwise": 2},
        group="Shell",
        layout=True,
    )
    turn = Angle(
        "How far the mouth lies round from the long axis of the page, the way the shell grows.",
        pick=lambda dice: dice.between(8, 36) + 180 * dice.chance(0.25),
        group="Shell",
        layout=True,
    )
    light = Angle(
        "Where the light comes from.",
        pick=lambda dice: dice.between(215, 245),
        group="Light and line",
    )
    weight = Number(
        "The heaviest that an edge gets, in pen widths.",
        1,
        6,
        pick=lambda dice: dice.between(2.4, 3.2),
        group="Light and line",
    )
    shadow = Number(
        "The length of the drop shadow.",
        0,
        1,
        pick=lambda dice: dice.between(0.45, 0.8),
        group="Light and line",
    )
    shading = Number(
        "The shadow along both edges of a whorl.",
        0,
        1,
        pick=lambda dice: dice.between(0.45, 0.7),
        group="Light and line",
    )
    hatching = Choice(
        "The lines that carry the tone: along the spiral, across the whorl, or both.",
        ("both", "contour", "radial", "none"),
        pick=lambda dice: "both",
    )
    contrast = Number(
        "How much the darks deepen and the lights clear.",
        0,
        1,
        pick=lambda dice: dice.between(0.4, 0.7),
        group="Light and line",
    )
    ammolite = Flag(
        "Patches of opal colours, in the pens after the first.",
        pick=lambda dice: dice.chance(0.04),
    )
    frame = Flag("Rule a frame round the plate.", pick=lambda dice: dice.chance(0.8), group="Plate")
    texture = Flag("Threads and specks in the paper, in the last pen.", group="Plate")
    paper = Paper(Artwork.paper.help, default="#faf5e8", group="Pens")
    caption = Text("Words to letter beneath the shell.", group="Plate")

    def suited_to(self, sheet: Sheet) -> Self:
        # Without its frame, nothing would show the shape.
        return self if is_box(sheet.area) else self.unless_given({"frame": True})

    @property
    def sun(self) -> complex:
        """The way towards the light."""
        return cmath.rect(1, math.radians(self.light))
