"""Variations on a drawing, from near to far. Each is an ordinary recipe.

They are numbered from 1, in pages of twelve. A number always gives the same variation, so the
studio and `plotart edition --like` agree.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import Any, NamedTuple

import numpy as np

from plotart import catalogue
from plotart.app import pipeline
from plotart.app.nudging import can_nudge, neighbours
from plotart.app.recipe import Recipe
from plotart.app.sketch_step import SketchStep
from plotart.app.steps import Step, StepError
from plotart.artworks.artwork import Artwork
from plotart.artworks.sketch import loading
from plotart.drawing.color import rgb
from plotart.drawing.drawing import WHITE, Drawing
from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import SHORT_SEEDS, Rng, stream
from plotart.progress import collected
from plotart.settings import Setting


class Distance(NamedTuple):
    name: str
    about: str
    nudges: tuple[int, ...]  # how many settings change, in each try to find a change that shows
    shows: float  # the least difference that will do, as a share of the favourite's ink


NEAR = Distance("near", "the same layout, with a trait or two nudged", (1, 1, 2, 2), shows=0.12)
FURTHER = Distance("further", "the same seed, with several traits changed", (4, 4, 5), shows=0.25)
FAR = Distance("far", "the same traits, on new seeds", (0, 3, 4), shows=0.25)
DISTANCES = (NEAR, FURTHER, FAR)
EACH = 4  # variations at each distance, on a page
PAGE = EACH * len(DISTANCES)
GLANCE = 110  # cells along the longer side, in which two drawings are compared


@dataclass(frozen=True)
class Variation:
    recipe: Recipe
    change: str  # in a few words
    drawing: Drawing  # before routing


@dataclass(frozen=True)
class Favourite:
    """A drawing that the artist likes. It is its last artwork that varies."""

    recipe: Recipe  # resolved
    step: Step
    kind: type[Artwork]
    traits: dict[str, str]
    glance: Floats
    room: float  # mm: the page's shorter side, within its margins

    @staticmethod
    def of(recipe: Recipe) -> Favourite:
        step = next((step for step in reversed(recipe.steps) if step.is_artwork), None)
        if step is None:
            raise PlotartError(
                "this drawing has no artwork or sketch in it, so it has no traits to vary"
            )
        recipe = recipe.resolved()
        step = recipe.steps[step.number - 1]
        with collected():
            drawing = pipeline.run(recipe.unrouted())
        kind = _class_of(step)
        margin = kind.margin.convert(step.options.get("margin", kind.margin.default))
        room = min(drawing.sheet()[2:]) - 2 * margin
        traits = {
            key: drawing.traits[key] for key in _telling_traits(kind, step) if key in drawing.traits
        }
        return Favourite(recipe, step, kind, traits, _glance(drawing), room)

    def variation(self, number: int) -> Variation:
        """It is drawn, since only that tells whether a change shows."""
        page, place = divmod(number - 1, PAGE)
        distance = DISTANCES[place // EACH]
        start = self._on_new_seed(number) if distance is FAR else self.recipe
        step = start.steps[self.step.number - 1]
        waiting = self._to_nudge(distance, page, place % EACH)
        tried: list[tuple[float, Variation]] = []
        for count in distance.nudges:
            changes = {one.key: self._nudged(one, number) for one in islice(waiting, count)}
            recipe = _with_step(start, replace(step, options=step.options | changes))
            with collected(), suppress(StepError):  # some values do not go together
                drawing = pipeline.run(recipe.unrouted())
                variation = Variation(recipe, self._told(recipe, changes), drawing)
                if (difference := self._difference(drawing)) > distance.shows:
                    return variation
                tried += [(difference, variation)] if difference else []
        if not tried:
            raise PlotartError("nothing that was tried changes this drawing")
        return max(tried, key=lambda one: one[0])[1]

    def _dice(self, concern: str) -> Rng:
        """The traits count too, so that a variation's own variations are new ones."""
        options = sorted((key, str(value)) for key, value in self.traits.items())
        return stream(self.recipe.seed or 0, f"{concern} {options}")

    def _on_new_seed(self, number: int) -> Recipe:
        seed = int(self._dice(f"seed {number}").integers(SHORT_SEEDS))
        pinned = replace(self.step, options=self.traits | self.step.options).without("seed")
        return replace(_with_step(self.recipe, pinned), seed=seed)

    def _to_nudge(self, distance: Distance, page: int, place: int) -> Iterator[Setting[Any]]:
        """Those that may change, without end. Each place at a distance starts with its own."""
        settings = [
            one
            for one in self.kind.declared.values()
            if can_nudge(one)
            and (one.name != "palette" or self._takes_a_palette())
            and self._value(one) is not None
            and not (distance is NEAR and one.layout)
        ]
        order = self._dice(f"{distance.name} {page}").permutation(len(settings))
        first = place * math.ceil(len(order) / EACH)
        return cycle(settings[index] for index in np.roll(order, -first))

    def _takes_a_palette(self) -> bool:
        """Not if the pens are named. With a number of them, as in 3 or mine:3, it chooses which."""
        return str(self.step.options.get("pens", 1)).rpartition(":")[2].strip().isdecimal()

    def _nudged(self, setting: Setting[Any], number: int) -> str:
        """Variations take its neighbours in turn, so that two are seldom the same."""
        dice = self._dice(f"neighbours of {setting.name}")
        values = neighbours(self.kind, setting, self._value(setting), self.room, dice)
        return values[(number - 1) % len(values)]

    def _value(self, setting: Setting[Any]) -> Any:
        text = self.traits.get(setting.key, self.step.options.get(setting.key))
        return setting.default if text is None else setting.convert(str(text))

    def _difference(self, drawing: Drawing) -> float:
        """As a share of the favourite's ink."""
        glance = _glance(drawing)
        if glance.shape != self.glance.shape:
            return math.inf
        return float(np.abs(glance - self.glance).sum() / (np.abs(self.glance).sum() or 1))

    def _told(self, recipe: Recipe, changes: dict[str, str]) -> str:
        seed = [] if recipe.seed == self.recipe.seed else [f"seed {recipe.seed}"]
        settings = [f"{key.replace('-', ' ')} {value}" for key, value in changes.items()]
        return ", ".join(seed + settings)


def _class_of(step: Step) -> Any:
    return loading.load(step.path) if isinstance(step, SketchStep) else catalogue.load(step.command)


def _telling_traits(kind: type[Artwork], step: Step) -> list[str]:
    """The keys of those that make a difference to this step.

    A drawing also reports what it worked out, as for --minutes. Each variation works out its own.
    """
    idle = getattr(kind, "idle_with_image", ()) if "image" in step.options else ()
    return [one.key for name, one in kind.declared.items() if one.pick and name not in idle]


def _with_step(recipe: Recipe, step: Step) -> Recipe:
    """In place of the one with its number."""
    steps = (step if one.number == step.number else one for one in recipe.steps)
    return replace(recipe, steps=tuple(steps))


def _glance(drawing: Drawing) -> Floats:
    """A small picture: how far the ink takes each cell from the paper's colour."""
    left, top, width, height = drawing.sheet()
    cell = max(width, height) / GLANCE
    edges = [
        np.arange(start, start + side + cell, cell)
        for start, side in ((left, width), (top, height))
    ]
    picture = np.zeros((len(edges[0]) - 1, len(edges[1]) - 1, 3))
    for layer in drawing.plot_order():
        paths = layer.paths.subdivided(cell)
        area = paths.strides * layer.pen.width
        x, y = paths.points.T
        covered = np.histogram2d(x, y, edges, weights=area)[0] / cell**2
        contrast = rgb(layer.pen.color) - rgb(drawing.paper or WHITE)
        picture += np.minimum(covered, 1)[..., None] * contrast
    return picture
