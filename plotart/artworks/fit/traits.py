"""The traits of a Fit."""

from typing import Any, Self

from plotart.artworks.artwork import USUAL_SIZE, Sheet
from plotart.artworks.mosaic import Mosaic
from plotart.geometry.widths import is_slender, usual_width
from plotart.settings import Angle, Choice, Count, Dice, Length, Number

LARGEST, LARGEST_POWER = (2.8, 9.5), 0.7  # mm of radius, and how it follows the paper's size
SMALLEST, SMALLEST_POWER = 0.6, 0.2  # mm of radius, and how it follows the largest
SMALLEST_SCATTER = (0.9, 1.25)
CORNERS = 1.3  # a square's radius is to its corners, so it needs this much more
CAPPED, CAP = 0.3, (30, 70)  # the chance that streams are kept short, and their length in beads
FIRST_ODDS = {"none": 7, "circles": 1.2, "spiral": 1}
ACROSS_A_STROKE = (4.5, 14)  # how many of the largest and smallest radii span a letter's stroke


class Narrow:
    """How many of the smallest radii span an outline that streams fail to fill.

    The first two are more than span a stroke, so that pinning the suited sizes changes nothing.
    """

    COMPACT, SLENDER = 15, 24  # a gap matters more in a letter than in a disc
    MOSAIC = 5  # which fills its own gaps
    LARGEST_RADIUS = 1.0  # mm: a shape does not become narrow because the user asks for large beads


def _largest(dice: Dice) -> float:
    # Beads keep their size on larger paper, and shrink to suit a smaller one.
    return float(dice.scale(*LARGEST) * min(dice.size / USUAL_SIZE, 1) ** LARGEST_POWER)


def _smallest(dice: Dice) -> float:
    corner = 1 if dice.trait("shape") == "circles" else CORNERS
    usual = SMALLEST * corner * dice.trait("max_radius") ** SMALLEST_POWER
    return float(max(usual * dice.between(*SMALLEST_SCATTER), SMALLEST))


def _calm(dice: Dice) -> bool:
    """Whether the flow is unbroken so far. One disturbance is a theme; two are confetti."""
    return bool(dice.trait("fields") == 1 and dice.trait("directions") == 0)


def _stream_length(dice: Dice) -> int:
    may_cap = _calm(dice) and dice.trait("starts") == "anywhere"
    return dice.whole(*CAP) if may_cap and dice.chance(CAPPED) else 0


def _first(dice: Dice) -> str:
    return dice.weighted(FIRST_ODDS) if _calm(dice) else "none"


class FitTraits(Mosaic):
    shape = Choice(
        "The beads: one shape, or both, mixed bead by bead or stream by stream.",
        {"circles": 6, "squares": 2, "mixed": 0.4, "mixed-streams": 2},
    )
    squares = Choice(
        "Whether squares turn with their stream.", {"turning": 12, "fixed": 1}, group="Beads"
    )
    tilt = Angle(
        "The angle of squares.", pick=lambda dice: dice.weighted({0: 9, 45: 1}), group="Beads"
    )
    rendering = Choice(
        "How beads are inked. Shells are nested copies that touch at one point; mixed gives each"
        " stream its own.",
        {"outline": 0.1, "nested": 0.5, "shells": 0.4, "solid": 2.5, "mixed": 7},
    )
    levels = Count(
        "The most copies in a nested bead.",
        2,
        50,
        pick=lambda dice: dice.whole(8, 16),
        group="Beads",
    )
    spacing = Choice("Whether beads touch.", {"touching": 4, "sparse": 1}, group="Beads")
    gap = Length(
        "The least distance between beads. Unset, it follows --spacing.", 0, 100, group="Beads"
    )
    min_radius = Length(
        "The smallest bead, centre to corner.", 0.1, 500, pick=_smallest, group="Beads"
    )
    max_radius = Length("The largest bead.", 0.1, 500, pick=_largest)
    colors = Choice(
        "The pens of each stream: one, two neighbours, or the whole palette.",
        {"single": 6, "subset": 2.5, "whole": 1},
        group="Colours",
    )
    blend = Choice(
        "How a stream passes from pen to pen.", {"bands": 1, "gradient": 1.5}, group="Colours"
    )
    starts = Choice(
        "Where streams begin: anywhere, or in a few large shapes, which leaves open paper.",
        {"anywhere": 5, "rectangles": 1, "circles": 2},
        layout=True,
    )
    stream_length = Count(
        "The most beads in a stream; 0 is no limit.",
        0,
        100_000,
        pick=_stream_length,
        group="Flow",
        layout=True,
    )
    fields = Count(
        "How many flow fields; each stream follows one.",
        1,
        2,
        pick=lambda dice: 2 if dice.chance(0.15) and not dice.trait("directions") else 1,
        group="Flow",
        layout=True,
    )
    field_size = Length(
        "The width of a bend in the field.",
        1,
        10_000,
        pick=lambda dice: dice.scale(0.5, 1.2) * min(dice.size, 300),
        group="Flow",
        layout=True,
    )
    sweep = Number(
        "How far the field turns, in full turns.",
        0,
        4,
        pick=lambda dice: dice.between(0.35, 0.8),
        group="Flow",
        layout=True,
    )
    attractors = Count(
        "Points that draw the field into swirls and spirals.",
        0,
        50,
        pick=lambda dice: dice.weighted({0: 2, 1: 3, 2: 2.5, 3: 1.5}),
        group="Flow",
        layout=True,
    )
    directions = Count(
        "Quantise the field to this many directions; 0 is smooth.",
        0,
        64,
        pick=lambda dice: dice.weighted({0: 20, 3: 0.1, 4: 0.5, 6: 1, 8: 1.5}),
        group="Flow",
        layout=True,
    )
    first = Choice(
        "Large figures that are laid before the streams.",
        ("none", "circles", "spiral"),
        pick=_first,
        group="Flow",
        layout=True,
    )

    idle_with_image = ("colors", "blend", "field_size", "sweep")

    def suiting_strokes(self, width: float) -> dict[str, Any]:
        largest, smallest = (width / count for count in ACROSS_A_STROKE)
        sizes = {"max_radius": largest, "min_radius": min(self.min_radius, smallest)}
        return sizes | {"starts": "anywhere", "spacing": "touching", "first": "none"}

    def suited_to(self, sheet: Sheet) -> Self:
        if self.in_strokes:
            return self
        width = usual_width(sheet.area)
        slender = is_slender(sheet.area, width)
        radii = Narrow.MOSAIC if self.image else Narrow.SLENDER if slender else Narrow.COMPACT
        if width < radii * min(self.min_radius, Narrow.LARGEST_RADIUS):
            suited = self.suiting_narrow(width, sheet.nib)
            return self.unless_given(suited) if self.image else self.filling_strokes(suited)
        if slender:  # open paper would take whole letters
            return self.unless_given({"starts": "anywhere"})
        return self

    def suited_to_pictures(self) -> dict[str, Any]:
        undisturbed = {"fields": 1, "attractors": 0, "directions": 0, "first": "none"}
        dense = {"spacing": "touching", "starts": "anywhere", "stream_length": 0}
        return undisturbed | dense | {"shape": "circles", "squares": "turning", "tilt": 0.0}
