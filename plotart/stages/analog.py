"""The analog stage."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from plotart.drawing.command import Seeded, Stage
from plotart.drawing.drawing import Drawing, Layer
from plotart.geometry import analog
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths
from plotart.settings import Choice, Count, Length, Number

MOST_POINTS = 30_000_000
POINTS_A_WAVE = 8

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


class Profile(Choice):
    """A word, or from Python a function from positions (0 to 1) to weights (0 to 1)."""

    def convert(self, value: Any) -> Any:
        return value if callable(value) else super().convert(value)


class Analog(Seeded, Stage):
    """Make lines look drawn by hand. Lines that met still meet.

    The preset gives every setting that you leave unset.

    Examples:
        vpype rect 1cm 1cm 6cm 4cm analog write careful.svg
        vpype rect 1cm 1cm 6cm 4cm analog --preset dip --weight 4 write dip.svg
    """

    preset = Choice("The hand and its pen.", list(PRESETS), default="careful")
    wobble = Length("How far a line strays.", 0, 50)
    wavelength = Length("The length of one wobble.", 0.5, 1000)
    overshoot = Length("How far open lines may run past their ends.", 0, 50)
    weight = Number("The heaviest a line gets, in pen widths.", 1, 20)
    profile = Profile("How weight varies along a line.", ("even", "taper", "swell", "noise"))
    bubbles = Number("The chance of a blob at each end of a line.", 0, 1)
    splatter = Number("The chance of drops beyond the end of a line.", 0, 1)
    splatter_length = Length("The shortest line that splatters.", 0, 10_000, default=15)
    splatter_distance = Length("The farthest that a drop flies.", 0, 1000, default=8)
    splatter_drops = Count("The most drops from one line.", 1, 50, default=4)
    splatter_growth = Number("Each gap between drops, against the last.", 1, 5, default=1.5)

    def run(self, drawing: Drawing) -> Drawing:
        layers = self.targets(drawing)
        inked = self.apply([layer.paths for layer in layers], [layer.pen.width for layer in layers])
        return drawing.with_layers(map(Layer.drawing, layers, inked))

    def apply(self, layers: Sequence[Paths], nibs: Sequence[float]) -> list[Paths]:
        """Layers wobble together, so that the lines of two pens still meet."""
        hand = self.replace(**PRESETS[self.preset] | self.values)
        if not hand.splatter:
            flight = [name for name in self.declared if name.startswith("splatter_")]
            self.warn_if_given(flight, "without --splatter")
        if hand.weight == 1:
            self.warn_if_given(["profile"], "without a --weight above 1")
        paths = layers[0] if len(layers) == 1 else Paths.join(layers)
        if not len(paths):
            return list(layers)
        step = hand.wavelength / POINTS_A_WAVE
        work = (paths.lengths.sum() / step + len(paths.points)) * (2 * hand.weight - 1)
        hand.limit("wavelength", work, MOST_POINTS, "points")
        paths = analog.overshot(paths, hand.overshoot, self.random("overshoot")).subdivided(step)
        paths = analog.wobbled(
            paths, hand.wobble, hand.wavelength, max(nibs), self.noise_seed("wobble")
        )
        rng = self.random("accidents")
        parts = paths.cut([len(layer) for layer in layers])
        return [hand._inked(part, nib, rng) for part, nib in zip(parts, nibs)]

    def _inked(self, lines: Paths, nib: float, rng: Rng) -> Paths:
        flight = (self.splatter_length, self.splatter_distance, self.splatter_drops)
        blobs = [
            analog.bubbles(lines, self.bubbles, nib, rng) if self.bubbles else Paths.empty(),
            analog.splatter(lines, self.splatter, *flight, self.splatter_growth, nib, rng)
            if self.splatter
            else Paths.empty(),
        ]
        if self.weight > 1 and len(lines):
            lines = analog.weighted(
                lines, nib * (1 + (self.weight - 1) * self._pressure(lines)), nib
            )
        return Paths.join([lines, *blobs]) if any(blobs) else lines

    def _pressure(self, lines: Paths) -> Floats:
        """From 0 to 1 at each point."""
        profile: str | Callable[[Floats], Floats] = self.profile
        place = analog.progress_along(lines)
        if callable(profile):
            pressure = np.broadcast_to(np.asarray(profile(place), float), place.shape)
            if not np.isfinite(pressure).all():
                raise self.refuse("profile", "it gave a weight that is no number; use 0 to 1")
            return np.asarray(np.clip(pressure, 0, 1))
        # No hand bears down on a short tick, and a dot must stay a dot.
        bearing = np.repeat(np.minimum(lines.lengths / 6, 1), lines.counts)
        if profile == "even":
            return np.repeat(lines.lengths > 0.1, lines.counts).astype(float)
        if profile == "taper":
            return bearing * (1 - place)
        along = np.cumsum(lines.strides) + 100 * lines.owners
        drift = noise(along, 0.0, self.noise_seed("pressure"), 0.6 / self.wavelength)
        if profile == "swell":
            return np.asarray(bearing * np.abs(np.sin(np.pi * place)) ** 1.2 * (0.6 + 0.4 * drift))
        return np.asarray(bearing * np.clip(1.6 * drift - 0.3, 0, 1))
