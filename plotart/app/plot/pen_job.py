"""PenJob: what one pen has to draw. A place in it is the millimetres of ink that come before."""

import hashlib
from bisect import bisect
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.drawing.label import Label
from plotart.geometry.paths import Paths

HAIR = 1e-6  # mm
LAST_DROP = 1.0  # mm of ink that are not worth a refill
EARLY_REFILL = 0.05  # the share of a filling that may go unused, so as not to cut a stroke


@dataclass(frozen=True, eq=False)
class PenJob:
    number: int
    layers: tuple[Layer, ...]  # in order, each with its own codes

    @cached_property
    def whole(self) -> Layer:
        """As one layer, which has the pen's name and colour."""
        label = Label.of(self.layers[0].label)._replace(pauses=False).numbered(self.number)
        return replace(self.layers[0], number=self.number, paths=self.paths, label=label, style={})

    @cached_property
    def paths(self) -> Paths:
        return Paths.join(layer.paths for layer in self.layers)

    @cached_property
    def digest(self) -> str:
        codes = "".join(Label.of(layer.label).codes for layer in self.layers)
        arrays = (np.rint(self.paths.points * 100).astype("<i8"), self.paths.offsets.astype("<i8"))
        return hashlib.sha256(b"".join([codes.encode(), *map(bytes, arrays)])).hexdigest()

    @cached_property
    def starts(self) -> list[float]:
        """Where each layer starts, and where the last one ends."""
        return [0.0, *np.cumsum([layer.paths.strides.sum() for layer in self.layers]).tolist()]

    @property
    def length(self) -> float:
        return self.starts[-1]

    def pauses(self) -> dict[float, str]:
        """Where the file asks for a pause, each with the name of the layer that does."""
        named = zip(self.starts, (layer.label or "" for layer in self.layers))
        return {start: name for start, name in named if start and Label.of(name).pauses}

    def refills(self, filling: float | None) -> list[float]:
        """Where to refill a pen that holds `filling` mm of line."""
        stroke_ends, places = np.cumsum(self.paths.lengths), [0.0]
        while filling and (due := places[-1] + filling) < self.length - LAST_DROP:
            end = float(stroke_ends[max(bisect(stroke_ends, due) - 1, 0)])
            places.append(end if 0 <= due - end <= EARLY_REFILL * filling else due)
        return places[1:]

    def stretch(self, start: float, end: float) -> list[Layer]:
        """The ink between two places, as layers that the driver will draw without a pause."""
        layers: list[Layer] = []
        for layer, before in zip(self.layers, self.starts):
            if len(paths := between(layer.paths, start - before, end - before)):
                number = len(layers) + 1
                label = Label.of(layer.label)._replace(pauses=False).numbered(number)
                layers.append(
                    replace(layer, number=number, paths=paths, label=label, routed_for=None)
                )
        return layers


def between(paths: Paths, start: float, end: float) -> Paths:
    """The strokes from `start` to `end` mm of ink, cut where they run on beyond those."""
    along, points = np.cumsum(paths.strides), paths.points.copy()
    for place, beyond in ((start, along < start - HAIR), (end, along > end + HAIR)):
        points[beyond] = [np.interp(place, along, axis) for axis in paths.points.T]
    begun, ended = along[paths.offsets[:-1]], along[paths.offsets[1:] - 1]
    return paths.with_points(points).take((ended > start + HAIR) & (begun < end - HAIR))
