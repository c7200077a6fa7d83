"""The traits of a Pack."""

import math
from typing import Any, Self

from plotart.artworks.artwork import USUAL_SIZE, Sheet
from plotart.artworks.mosaic import SMALLEST_PAPER, Mosaic
from plotart.artworks.pack.figures import Figure
from plotart.drawing.drawing import Drawing
from plotart.drawing.options import Outline
from plotart.geometry.widths import usual_width
from plotart.settings import Choice, Count, Dice, Length, Number

# Radii are in mm, and each follows the paper's size by its power.
LARGEST_IF_EVEN, LARGEST, LARGEST_POWER = (18, 30), (10, 19), 0.8
SMALLEST, SMALLEST_POWER = (0.62, 0.78), 0.6
BY_SIZE = 0.6  # the chance that an even pattern is coloured by size
NARROW = {"largest": 6, "fractal": 16}  # smallest radii across an outline that a method cannot fill


def _largest(dice: Dice) -> float:
    low, high = LARGEST_IF_EVEN if dice.trait("pattern") == "even" else LARGEST
    return float(dice.scale(low, high) * (dice.size / USUAL_SIZE) ** LARGEST_POWER)


def _smallest(dice: Dice) -> float:
    # Every circle costs a pen lift, so larger paper gets somewhat larger ones.
    scale = max(dice.size / USUAL_SIZE, SMALLEST_PAPER)
    return float(dice.between(*SMALLEST) * scale**SMALLEST_POWER)


def _colors(dice: Dice) -> str:
    return "size" if dice.trait("pattern") == "even" and dice.chance(BY_SIZE) else "position"


class PackTraits(Mosaic):
    method = Choice(
        "Fill each gap with the largest circle that fits, or scatter a fractal series of sizes.",
        ("largest", "fractal"),
        default="largest",
        group="Packing",
        layout=True,
    )
    pattern = Choice(
        "How sizes and pens vary across the page. Wreath and drift leave open paper.",
        {"even": 1, "strata": 3, "rings": 2, "spiral": 2, "cells": 2, "wreath": 1.5, "drift": 1.5},
        layout=True,
    )
    min_radius = Length(
        "The smallest circle.", 0.1, 500, pick=_smallest, group="Packing", layout=True
    )
    max_radius = Length("The largest circle.", 0.1, 5000, pick=_largest, layout=True)
    gap = Length(
        "The least distance between circles. At 0 they touch.", 0, 100, default=0, group="Packing"
    )
    count = Count(
        "Stop at this many shapes. Unset, go on down to --min-radius.",
        1,
        2_000_000,
        group="Packing",
    )
    exponent = Number(
        "For fractal, c: how fast the sizes fall. Above about 1.4 the fill may jam.",
        1.01,
        3,
        default=1.3,
        short="c",
        group="Packing",
    )
    offset = Number(
        "For fractal, N: more makes the first shapes smaller. Unset, it follows --max-radius.",
        0.1,
        1_000_000,
        short="N",
        group="Packing",
    )
    shape = Choice("What is drawn in each circle.", ("circle", "polygon", "star"), default="circle")
    sides = Count(
        "The corners of a polygon or star.",
        3,
        64,
        pick=lambda dice: dice.whole(5, 7),
        group="Shapes",
    )
    outline = Outline(
        "Draw the closed paths of this layer in each circle, in place of --shape.", group="Shapes"
    )
    turn = Choice(
        "Where shapes point: at the neighbour that they touch, or anywhere.",
        ("contact", "random"),
        default="contact",
        group="Shapes",
    )
    rendering = Choice(
        "How shapes are inked. Shells are nested copies that lean to one side; mixed goes by size"
        " and place.",
        ("outline", "nested", "shells", "solid", "mixed"),
        default="outline",
    )
    colors = Choice("What decides a shape's pen.", ("size", "position"), pick=_colors)

    figure: Figure

    idle_with_image = ("pattern", "colors")

    def suited_to_pictures(self) -> dict[str, Any]:
        if self.method == "fractal":
            raise self.refuse("method", "its sizes cannot follow --image, so leave one of them out")
        return {"pattern": "even"}

    def chosen(self, seed: int, size: float) -> Self:
        art = super().chosen(seed, size)
        if self.method != "fractal":
            return art
        # The series sets the sizes, and the seed must not cut short what the user asked of it.
        suited = {
            "pattern": "even",
            "min_radius": PackTraits.min_radius.low if self.count else art.min_radius,
            "max_radius": PackTraits.max_radius.tidy(
                math.inf if self.offset else 2 * art.max_radius
            ),
        }
        return art.replace(**{name: suited[name] for name in suited.keys() - self.given})

    def suiting_strokes(self, width: float) -> dict[str, Any]:
        sizes = {"max_radius": width / 3, "min_radius": min(self.min_radius, width / 16)}
        return sizes | {"pattern": "even"}

    def suited_to(self, sheet: Sheet) -> Self:
        if self.in_strokes or "min_radius" in self.given:
            return self
        width = usual_width(sheet.area)
        if width >= NARROW[self.method] * self.min_radius:
            return self
        return self.unless_given(self.suiting_narrow(width, sheet.nib))

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        art, sheet, numbers = super().prepare(drawing)
        if art.outline is None:
            art.figure = Figure.named(art.shape, art.sides)
        else:
            art.figure = Figure.of(art.outline_area("outline", drawing))
        return art, sheet, numbers
