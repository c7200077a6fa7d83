"""One pen's strokes, with the hidden ink left out and the ends joined by hidden ways."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plotart.drawing.drawing import Layer
from plotart.geometry.arrays import Bools, Bounds, Floats, Ints, offsets_of, spread
from plotart.geometry.kernel import kernel
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, plane
from plotart.plotting import wear
from plotart.plotting.motion import Motion, straightened
from plotart.plotting.routing.trails import chained
from plotart.plotting.routing.under_ink.cover import (
    CORE,
    DARKER,
    INKED,
    NEAR,
    NEAR_DARKER,
    Cover,
    coat_line,
    surrounding,
)
from plotart.plotting.routing.under_ink.easing import eased
from plotart.plotting.routing.under_ink.hidden import rub_out
from plotart.plotting.routing.under_ink.network import Network
from plotart.plotting.routing.under_ink.pairing import paired
from plotart.plotting.routing.under_ink.prices import Prices
from plotart.plotting.routing.under_ink.ways import Ends, ways_between

# Each of these is a share of the pen's width, and then the most that it may be in mm. Together they
# keep every change within 0.15 mm of the picture.
FRINGE = (1 / 4, 0.075)  # by how much the edge of the ink may move
PIXEL = (1 / 6, 0.05)
THINNER = (1 / 25, 0.012)  # lines are taken to be this much thinner on each side: no hairline opens

REACH = 1.7  # pen widths: the longest step from one line to another
MOST_PIXELS, MOST_NODES = 400_000_000, 10_000_000  # which come to under 3 GB
COARSEST = 2.5  # times the wanted pixel, on a page too large for that
WIDEST = 5.0  # mm: a wider pen is a brush
COLLINEAR = 1e-6  # mm


def _for_pen(limits: tuple[float, float], width: float) -> float:
    return min(limits[0] * width, limits[1])


class Keep(NamedTuple):
    """What the user asked to have kept."""

    directions: bool
    duplicates: bool


@dataclass(frozen=True)
class Joining:
    layer: Layer  # as plain routing left it
    picture: Paths  # the layer's lines as they were given
    darker: list[Layer]  # whose ink hides this pen's
    dark: bool  # whether its own does
    motion: Motion
    area: float  # mm² of the picture that may change
    keep: Keep

    def obstacle(self) -> str | None:
        """Why the work cannot be done, if it cannot."""
        if self._step() > WIDEST:
            return f"a pen is over {WIDEST:g} mm wide"
        if self._pixel() > min(COARSEST * _for_pen(PIXEL, self.layer.pen.width), FRINGE[1]):
            return "its pen is too fine for so large a drawing"
        ink = sum(layer.paths.strides.sum() for layer in (self.layer, *self.darker))
        return "there is too much ink" if ink / self._step() > MOST_NODES else None

    def strokes(self, room: Floats) -> Paths:
        """In no order. `room` is how many passes this pen may make over each spot of `wear`."""
        prices = Prices.of(self.motion, self._pixel())
        lines = self.layer.paths.subdivided(self._step())
        cover, undrawn = self._cover()
        # Plain routing has changed the picture a little already.
        most = max(int(self.area / self._pixel() ** 2) - (undrawn + cover.draw(lines)), 0)
        drawn = np.append(lines.owners[1:] == lines.owners[:-1], False)  # on from each point
        if not self.keep.duplicates:
            most -= rub_out(cover, lines, drawn, prices, self.dark, most)
        ends = np.flatnonzero(drawn != np.roll(drawn, 1))
        if not len(ends):
            return Paths.empty()
        counts = ends[1::2] - ends[::2] + 1
        stroke, place = spread(counts)
        strokes = Paths(lines.points[ends[::2][stroke] + place], offsets_of(counts))

        ways, pairs = self._ways(lines, drawn, ends, cover, prices)
        passes = wear.passes_over([self.layer.with_paths(Paths.join([strokes, ways]))], room.shape)
        taken = (
            np.maximum.reduceat(wear.worst_at(passes - room, ways.points), ways.offsets[:-1]) < 0
        )
        most = _afford(cover, plane(ways.points), ways.offsets, taken, most)
        ways, pairs = ways.take(taken), pairs[taken]
        if self.keep.duplicates:  # easing a stroke could cut off ink that it draws twice
            return _joined(strokes, eased(ways, cover, prices, self.dark, most), pairs)
        joined = _joined(strokes, ways, pairs)
        cover.redraw(joined)
        return eased(joined, cover, prices, self.dark, most)

    def _pixel(self) -> float:
        return max(_for_pen(PIXEL, self.layer.pen.width), Cover.finest(self._bounds, MOST_PIXELS))

    def _step(self) -> float:
        """Millimetres between the network's nodes."""
        return max(layer.pen.width for layer in (self.layer, *self.darker))

    @cached_property
    def _bounds(self) -> Bounds:
        ink = Paths.join([self.picture, self.layer.paths, *(one.paths for one in self.darker)])
        return surrounding(ink, self._step())

    def _cover(self) -> tuple[Cover, int]:
        """The picture, with nothing drawn yet, and how many pixels show this pen's ink."""
        width = self.layer.pen.width
        fringe, thinner = _for_pen(FRINGE, width), _for_pen(THINNER, width)
        cover = Cover.over(self._bounds, self._pixel(), width / 2 - thinner)
        for layer in self.darker:
            cover.mark(layer.paths, layer.pen.width / 2 + fringe, NEAR_DARKER)
            cover.mark(layer.paths, max(layer.pen.width / 2 - thinner, 0.0), DARKER)
        cover.mark(self.picture, width / 2 + fringe, NEAR)
        cover.mark(self.picture, width / 2 - fringe, CORE)
        return cover, cover.mark(self.picture, cover.radius, INKED)

    def _ways(
        self, lines: Paths, drawn: Bools, ends: Ints, cover: Cover, prices: Prices
    ) -> tuple[Paths, Ints]:
        """The ways that save most time, best first, and the two ends that each joins."""
        parts, sure = [lines], [drawn & self.dark]
        passable = [~(drawn | np.roll(drawn, 1)) | self.dark]
        for layer in self.darker:
            parts.append(layer.paths.subdivided(self._step()))
            sure.append(np.full(len(parts[-1].points), layer.pen.width >= self.layer.pen.width))
            passable.append(np.ones_like(sure[-1]))
        network = Network.of(
            Paths.join(parts),
            np.concatenate(sure),
            np.concatenate(passable),
            ends,
            self.dark,
            REACH * self._step(),
        )
        outward = network.places[ends] - network.places[ends + np.where(drawn[ends], 1, -1)]
        found = ways_between(Ends(ends, outward / (abs(outward) + 1e-30)), network, cover, prices)
        # To keep directions, a way has to join one stroke's stop to another's start.
        usable = np.flatnonzero((found.pairs.sum(axis=1) % 2 == 1) | (not self.keep.directions))
        savings = prices.lift - found.seconds[usable]
        chosen = usable[paired(found.pairs[usable], savings, len(ends))]
        return found.paths(chosen, network), found.pairs[chosen]


def _joined(strokes: Paths, ways: Paths, pairs: Ints) -> Paths:
    mates = np.full(2 * len(strokes), -1)
    mates[pairs.ravel()] = len(mates) + np.arange(pairs.size)
    return straightened(chained(Paths.join([strokes, ways]), np.append(mates, pairs)), COLLINEAR)


@kernel
def _afford(cover: Cover, places: Complexes, offsets: Ints, taken: Bools, most: int) -> int:
    """Draw the ways that are taken, but give up any that would change over `most` pixels in all.

    Returns how many are left.
    """
    for way in range(len(taken)):
        if taken[way]:
            line = places[offsets[way] : offsets[way + 1]]
            change = coat_line(cover, line, 1)
            taken[way] = change <= most
            if taken[way]:
                most -= change
            else:
                coat_line(cover, line, -1)
    return most
