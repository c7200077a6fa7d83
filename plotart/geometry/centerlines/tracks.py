"""Tracks: lines that know the radius of their ink, and can be read at any place along them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plotart.geometry.arrays import Bools, Floats, Ints, offsets_of, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane, xy

BLUR_REACH = 3.5  # standard deviations


@dataclass(frozen=True, eq=False)
class Tracks:
    lines: Paths
    radii: Floats  # at each point
    is_ring: Bools  # for each line. A ring's last point is its first again

    @cached_property
    def points(self) -> Complexes:
        return plane(self.lines.points)

    @cached_property
    def lengths(self) -> Floats:
        return self.lines.lengths

    @cached_property
    def _along(self) -> Floats:
        # With a step from each line to the next.
        return np.asarray(np.cumsum(self.lines.strides) + self.lines.owners)

    def at(self, line: Ints, along: Floats) -> tuple[Complexes, Floats]:
        """The point and the radius at a distance along a line, or at its nearer end."""
        place = self._along[self.lines.offsets[line]] + np.clip(along, 0, self.lengths[line])
        points = np.interp(place, self._along, self.points)
        return points, np.interp(place, self._along, self.radii)

    def between(self, starts: Floats, stops: Floats) -> "Tracks":
        """Each line from one distance along it to another, with a point about every pixel."""
        steps = np.maximum(np.rint(stops - starts), 1).astype(np.int64)
        line, step = spread(steps + 1)
        points, radii = self.at(line, starts[line] + step * ((stops - starts) / steps)[line])
        return Tracks(Paths(xy(points), offsets_of(steps + 1)), radii, self.is_ring)

    def evened(self) -> "Tracks":
        """With a point about every pixel."""
        return self.between(np.zeros(len(self.lines)), self.lengths)

    def moved(self, points: Complexes, radii: Floats | None = None) -> "Tracks":
        lines = self.lines.with_points(xy(points))
        return Tracks(lines, self.radii if radii is None else radii, self.is_ring)

    def onward(self, steps: Floats | Ints, points: Ints | None = None) -> Ints:
        """The index of the point some steps on from each: round a ring, or at most to an end."""
        points = np.arange(len(self.radii)) if points is None else points
        line = self._owners[points]
        first, last = self.lines.offsets[line], self.lines.counts[line] - 1
        place = points - first + np.rint(steps).astype(np.int64)
        return np.asarray(first + np.where(self.is_ring[line], place % last, place.clip(0, last)))

    @cached_property
    def _owners(self) -> Ints:
        return self.lines.owners

    def blurred(self, values: Complexes, sigmas: Floats, pins: Bools | None = None) -> Complexes:
        """Values smoothed along the lines, over `sigmas` points. Those at ends and `pins` stay.

        The weights are those of a fitted parabola, so that a curve does not shrink.
        """
        pins = np.zeros(len(values), bool) if pins is None else pins.copy()
        offsets = self.lines.offsets
        firsts, lasts = offsets[:-1], offsets[1:] - 1
        pins[firsts[~self.is_ring]] = pins[lasts[~self.is_ring]] = True
        return _blurred(values.astype(complex), offsets, self.is_ring, sigmas, pins)


def unit(vectors: Complexes) -> Complexes:
    """Of length 1; or 0, for a vector that has none."""
    return np.asarray(vectors / np.maximum(np.abs(vectors), 1e-12))


def turn(first: Complexes, second: Complexes) -> Floats:
    """The angle from one direction to another, in radians from -π to π."""
    return np.angle(second * first.conj())


@kernel
def _blurred(
    values: Complexes, offsets: Ints, is_ring: Bools, sigmas: Floats, pins: Bools
) -> Complexes:
    """Past a pin, a line is taken to go on as its own image turned half round that pin."""
    out = values.copy()
    for line in range(len(is_ring)):
        first, last = offsets[line], offsets[line + 1] - 1 - is_ring[line]
        for at in range(first, last + 1):
            if pins[at]:
                continue
            total, weights = 3 * values[at], 3.0
            for side in (-1, 1):
                here, direction, value = at, side, values[at]
                # Each weight of a Gaussian is the last times a factor that shrinks steadily.
                bell, factor = 1.0, np.exp(-0.5 / sigmas[at] ** 2)
                shrink = factor * factor
                for step in range(1, int(BLUR_REACH * sigmas[at]) + 1):
                    there = here + direction
                    if there < first:  # round a ring
                        there = last
                    elif there > last:
                        there = first
                    value += (values[there] - values[here]) * direction * side
                    here = there
                    if pins[here]:
                        direction = -direction
                    bell, factor = bell * factor, factor * shrink
                    weight = (3 - (step / sigmas[at]) ** 2) * bell
                    total += weight * value
                    weights += weight
            out[at] = total / weights
        if is_ring[line]:
            out[last + 1] = out[first]
    return out
