"""The analog stage."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Self

import numpy as np
import shapely

from plotart.drawing.command import Seeded, Stage
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Pens
from plotart.drawing.palette import CHOSEN, palette
from plotart.drawing.pen import Pen
from plotart.geometry import analog
from plotart.geometry.arrays import Floats, Ints
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths
from plotart.geometry.stretches import stretches
from plotart.settings import Choice, Count, Length, Number

MOST_POINTS = 30_000_000
POINTS_A_WAVE = 8
CHANGE_STEP = 1.0  # mm between the places where a line may change pens
PATCH = 6  # wavelengths across a patch of one pen
STAGGER = 0.8  # of one pen's share: lines change at different places, so that colours blend

_NAMES = ("wobble", "wavelength", "overshoot", "weight", "profile", "bubbles", "splatter")
PRESETS: dict[str, dict[str, Any]] = {
    name: dict(zip(_NAMES, values))
    for name, values in {
        "careful": (0.24, 8.0, 0.0, 1.0, "noise", 0.0, 0.0),
        "technical": (0.1, 12.0, 0.0, 1.0, "even", 0.25, 0.0),
        "sketch": (0.55, 13.0, 2.0, 1.7, "noise", 0.0, 0.0),
        "dip": (0.25, 8.0, 0.0, 3.0, "swell", 0.12, 0.15),
    }.items()
}

FULL_BEARING = 6  # mm: a shorter line gets less of the weight
NO_BEARING = 0.1  # mm: a line no longer than this gets none of an even weight
DRIFT_RATE = 0.6  # changes of pressure in a wavelength
SWELL_POWER = 1.2  # a higher one has longer thin ends
SWELL_STEADY, SWELL_DRIFT = 0.6, 0.4  # shares of the weight
PRESSURE_GAIN, PRESSURE_FLOOR = 1.6, 0.3  # the drift is stretched, so that it reaches both ends


class Profile(Choice):
    """A word, or from Python a function from positions (0 to 1) to values (0 to 1)."""

    @property
    def python_type(self) -> str:
        return f"{super().python_type} | Callable[[Any], Any]"

    def convert(self, value: Any) -> Any:
        return value if callable(value) else super().convert(value)


class Analog(Seeded, Stage):
    """Make lines look drawn by hand. Lines that met still meet.

    The preset gives every setting that you leave unset.

    Examples:
        vpype rect 1cm 1cm 6cm 4cm analog write careful.svg
        vpype rect 1cm 1cm 6cm 4cm analog --preset dip --weight 4 write dip.svg
        vpype circle 5cm 5cm 3cm analog --pens gold,red,navy write three.svg
    """

    preset = Choice("The hand and its pen.", list(PRESETS), default="careful")
    wobble = Length("How far a line strays.", 0, 50)
    wavelength = Length("The length of one wobble.", 0.5, 1000, group="Line")
    overshoot = Length("How far open lines may run past their ends.", 0, 50, group="Line")
    weight = Number("The heaviest a line gets, in pen widths.", 1, 20)
    profile = Profile(
        "How weight varies along a line.", ("even", "taper", "swell", "noise"), group="Line"
    )
    bubbles = Number("The chance of a blob at each end of a line.", 0, 1, group="Blots")
    splatter = Number("The chance of drops beyond the end of a line.", 0, 1, group="Blots")
    splatter_length = Length(
        "The shortest line that splatters.", 0, 10_000, default=15, group="Blots"
    )
    splatter_distance = Length("The farthest that a drop flies.", 0, 1000, default=8, group="Blots")
    splatter_drops = Count("The most drops from one line.", 1, 50, default=4, group="Blots")
    splatter_growth = Number(
        "Each gap between drops, against the last.", 1, 5, default=1.5, group="Blots"
    )
    pens = Pens(
        "Change between these pens along each line. Unset, lines keep their pens.", group="Pens"
    )
    pen_profile = Profile(
        "How --pens change: in order from a line's start to its end, or in patches on the page.",
        ("along", "patches"),
        default="along",
        group="Pens",
    )

    def run(self, drawing: Drawing) -> Drawing:
        layers = self.targets(drawing)
        if self.pens and layers:
            pens = self.pens_for(drawing, max(layer.pen.width for layer in layers))
            lines = Paths.join(layer.paths for layer in layers)
            parts = self.in_pens(lines, [pen.width for pen in pens.values()])
            new = [Layer(*one) for one in zip(pens, pens.values(), parts) if len(one[2])]
            others = tuple(layer for layer in drawing.layers if layer not in layers)
            return replace(drawing, layers=others).adding(new)
        inked = self.apply([layer.paths for layer in layers], [layer.pen.width for layer in layers])
        return drawing.with_layers(map(Layer.with_paths, layers, inked))

    def pens_for(self, drawing: Drawing, nib: float) -> dict[int, Pen]:
        """Those of --pens, by layer number. One that states no width is `nib` mm wide."""
        assert self.pens
        if self.pens.table:
            return self.pens.listed(nib)
        seed = int(drawing.traits.get("palette", CHOSEN[(self.seed or 0) % len(CHOSEN)]))
        inks = palette(seed, drawing.paper or "light")
        if self.pens.box:
            return self.pens.taking(self.pens.like(inks.inks, inks.paper).numbers).listed(nib)
        colors = inks.inks[: self.pens.count]
        return {number: Pen(color, nib) for number, color in enumerate(colors, 1)}

    def apply(self, layers: Sequence[Paths], nibs: Sequence[float]) -> list[Paths]:
        """Layers wobble together, so that the lines of two pens still meet."""
        hand, rng = self._hand(), self.random("accidents")
        paths = layers[0] if len(layers) == 1 else Paths.join(layers)
        if not len(paths):
            return list(layers)
        parts = hand._wobbled(paths, max(nibs)).cut([len(layer) for layer in layers])
        return [hand._inked(part, nib, rng) for part, nib in zip(parts, nibs)]

    def in_pens(self, lines: Paths, nibs: Sequence[float]) -> list[Paths]:
        """What each pen draws of the lines, given the pens' widths in mm."""
        hand = self._hand()
        if not len(lines):
            return [lines] * len(nibs)
        hand.limit("pens", hand._points(lines, CHANGE_STEP), MOST_POINTS, "points", "leave out")
        lines = hand._wobbled(lines, max(nibs)).subdivided(CHANGE_STEP)
        pens, pressure = hand._pen_numbers(lines, len(nibs)), hand._pressure(lines)
        # A blob is in the ink of the line's end that it came from.
        blobs = hand._blobs(lines, min(nibs), self.random("accidents"))
        ends = np.concatenate([lines.offsets[:-1] + 1, lines.offsets[1:] - 1])
        tree = shapely.STRtree(shapely.points(np.vstack([lines.starts, lines.ends])))
        blob_pens = pens[ends[tree.nearest(shapely.points(blobs.starts))]]
        return [
            Paths.join([hand._weighted(part.lines, pressure[part.sources], nib), own])
            for part, own, nib in zip(
                stretches(lines, pens, len(nibs)), blobs.split(blob_pens, len(nibs)), nibs
            )
        ]

    def _hand(self) -> Self:
        """These settings, with the preset's for those that are unset."""
        hand = self.replace(**PRESETS[self.preset] | self.values)
        if not hand.splatter:
            flight = [name for name in self.declared if name.startswith("splatter_")]
            self.warn_if_given(flight, "without --splatter")
        if hand.weight == 1:
            self.warn_if_given(["profile"], "without a --weight above 1")
        if not hand.pens:
            self.warn_if_given(["pen_profile"], "without --pens")
        return hand

    def _points(self, lines: Paths, step: float) -> float:
        return float((lines.lengths.sum() / step + len(lines.points)) * (2 * self.weight - 1))

    def _wobbled(self, lines: Paths, nib: float) -> Paths:
        step = self.wavelength / POINTS_A_WAVE
        self.limit("wavelength", self._points(lines, step), MOST_POINTS, "points")
        lines = analog.overshot(lines, self.overshoot, self.random("overshoot")).subdivided(step)
        return analog.wobbled(lines, self.wobble, self.wavelength, nib, self.noise_seed("wobble"))

    def _inked(self, lines: Paths, nib: float, rng: Rng) -> Paths:
        blobs = self._blobs(lines, nib, rng)
        if self.weight > 1 and len(lines):
            lines = self._weighted(lines, self._pressure(lines), nib)
        return Paths.join([lines, blobs]) if len(blobs) else lines

    def _weighted(self, lines: Paths, pressure: Floats, nib: float) -> Paths:
        if self.weight == 1:
            return lines
        return analog.weighted(lines, nib * (1 + (self.weight - 1) * pressure), nib)

    def _blobs(self, lines: Paths, nib: float, rng: Rng) -> Paths:
        blobs = [analog.bubbles(lines, self.bubbles, nib, rng)] if self.bubbles else []
        if self.splatter:
            flight = analog.Flight(
                self.splatter_distance, self.splatter_drops, self.splatter_growth
            )
            blobs += [analog.splatter(lines, self.splatter, self.splatter_length, flight, nib, rng)]
        return Paths.join(blobs)

    def _pen_numbers(self, lines: Paths, count: int) -> Ints:
        """For each point, which of `count` pens draws the segment that ends there."""
        profile: str | Callable[[Floats], Floats] = self.pen_profile
        place = analog.progress_along(lines)
        place = (place + np.roll(place, 1)) / 2
        if callable(profile):
            turn = count * self._called("pen_profile", place)
        else:
            if profile == "patches":
                x, y = lines.points.T
                level = noise(x, y, self.noise_seed("pens"), 1 / (PATCH * self.wavelength))
                place = np.argsort(np.argsort(level, kind="stable")) / len(level)  # equal shares
            stagger = self.random("pens").uniform(-STAGGER / 2, STAGGER / 2, len(lines))
            turn = count * place + stagger[lines.owners]
        return np.asarray(np.clip(turn, 0, count - 1), np.int64)

    def _called(self, name: str, place: Floats) -> Floats:
        """What the user's function for a profile gives at these positions."""
        values = np.broadcast_to(np.asarray(getattr(self, name)(place), float), place.shape)
        if not np.isfinite(values).all():
            raise self.refuse(name, "it gave a value that is no number; use 0 to 1")
        return np.asarray(np.clip(values, 0, 1))

    def _pressure(self, lines: Paths) -> Floats:
        """From 0 to 1 at each point."""
        profile: str | Callable[[Floats], Floats] = self.profile
        place = analog.progress_along(lines)
        if callable(profile):
            return self._called("profile", place)
        # No hand bears down on a short tick, and a dot must stay a dot.
        bearing = np.repeat(np.minimum(lines.lengths / FULL_BEARING, 1), lines.counts)
        if profile == "even":
            return np.repeat(lines.lengths > NO_BEARING, lines.counts).astype(float)
        if profile == "taper":
            return bearing * (1 - place)
        along = np.cumsum(lines.strides) + 100 * lines.owners
        drift = noise(along, 0.0, self.noise_seed("pressure"), DRIFT_RATE / self.wavelength)
        if profile == "swell":
            swell = np.abs(np.sin(np.pi * place)) ** SWELL_POWER
            return np.asarray(bearing * swell * (SWELL_STEADY + SWELL_DRIFT * drift))
        return np.asarray(bearing * np.clip(PRESSURE_GAIN * drift - PRESSURE_FLOOR, 0, 1))
