"""One pen's strokes, with the hidden ink left out and the ends joined by hidden links."""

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
from plotart.plotting.routing.under_ink.easing import eased
from plotart.plotting.routing.under_ink.ink_map import (
    CORE,
    DARKER,
    DRAW,
    ERASE,
    INKED,
    NEAR,
    NEAR_DARKER,
    InkMap,
    paint_line,
    surrounding,
)
from plotart.plotting.routing.under_ink.links import Ends, links_between
from plotart.plotting.routing.under_ink.network import Network
from plotart.plotting.routing.under_ink.omitting import omit_hidden
from plotart.plotting.routing.under_ink.pairing import paired
from plotart.plotting.routing.under_ink.prices import Prices


class ByPen(NamedTuple):
    """A length that grows with the pen's width, up to a limit."""

    share: float  # of the width
    most: float  # mm

    def at(self, width: float) -> float:
        return min(self.share * width, self.most)


# Together these keep every change within 0.15 mm of the picture.
FRINGE = ByPen(1 / 4, most=0.075)  # by how much the edge of the ink may move
PIXEL = ByPen(1 / 6, most=0.05)
# Lines are taken to be this much thinner on each side, so that no hairline opens between them.
THINNER = ByPen(1 / 25, most=0.012)

REACH = 1.7  # pen widths: the longest step from one line to another
MOST_PIXELS, MOST_NODES = 400_000_000, 10_000_000  # which come to under 3 GB
COARSEST = 2.5  # times the wanted pixel, on a page too large for that
WIDEST = 5.0  # mm: a wider pen is a brush
COLLINEAR = 1e-6  # mm


class Keep(NamedTuple):
    """What the user asked to have kept."""

    directions: bool
    duplicates: bool


@dataclass(frozen=True)
class Joining:
    """The work on one pen. `strokes` goes through its steps."""

    layer: Layer  # as plain routing left it
    picture: Paths  # the layer's lines as they were given
    darker: list[Layer]  # whose ink hides this pen's
    is_dark: bool  # whether its own does
    motion: Motion
    changeable_area: float  # mm² of the picture
    keep: Keep

    def obstacle(self) -> str | None:
        """Why the work cannot be done, if it cannot."""
        if self._step > WIDEST:
            return f"a pen is over {WIDEST:g} mm wide"
        coarsest_pixel = min(COARSEST * PIXEL.at(self.layer.pen.width), FRINGE.most)
        if self._pixel > coarsest_pixel:
            return "its pen is too fine for so large a drawing"
        ink = sum(layer.paths.strides.sum() for layer in (self.layer, *self.darker))
        return "there is too much ink" if ink / self._step > MOST_NODES else None

    def strokes(self, spare_passes: Floats) -> Paths:
        """The joined strokes, in no order.

        `spare_passes` says how often this pen may cross each spot before the paper wears there.
        """
        prices = Prices.of(self.motion, self._pixel)
        lines = self.layer.paths.subdivided(self._step)
        ink_map, budget = self._ink_map_with(lines)

        # Whether a segment is drawn from each point to the next.
        drawn = np.append(lines.owners[1:] == lines.owners[:-1], False)
        if not self.keep.duplicates:
            budget -= omit_hidden(ink_map, lines, drawn, prices, self.is_dark, budget)
        ends = np.flatnonzero(drawn != np.roll(drawn, 1))  # where drawing starts or stops
        if not len(ends):
            return Paths.empty()
        strokes = _between(lines.points, starts=ends[::2], stops=ends[1::2])

        links, pairs = self._best_links(lines, drawn, ends, ink_map, prices)
        taken = self._spares_the_paper(links, strokes, spare_passes)
        budget = _draw_within_budget(ink_map, plane(links.points), links.offsets, taken, budget)
        links, pairs = links.take(taken), pairs[taken]

        if self.keep.duplicates:  # easing a stroke could cut off ink that it draws twice
            return _joined(strokes, eased(links, ink_map, prices, self.is_dark, budget), pairs)
        joined = _joined(strokes, links, pairs)
        ink_map.redraw(joined)
        return eased(joined, ink_map, prices, self.is_dark, budget)

    @cached_property
    def _pixel(self) -> float:
        """The width of the ink map's pixels, in mm."""
        return max(PIXEL.at(self.layer.pen.width), InkMap.finest(self._bounds, MOST_PIXELS))

    @cached_property
    def _step(self) -> float:
        """Millimetres between the network's nodes: the width of the widest pen."""
        return max(layer.pen.width for layer in (self.layer, *self.darker))

    @cached_property
    def _bounds(self) -> Bounds:
        ink = Paths.join([self.picture, self.layer.paths, *(one.paths for one in self.darker)])
        return surrounding(ink, self._step)

    def _ink_map_with(self, lines: Paths) -> tuple[InkMap, int]:
        """A map of the picture with the routed lines drawn in it, and the budget that is left."""
        width = self.layer.pen.width
        fringe, thinner = FRINGE.at(width), THINNER.at(width)
        ink_map = InkMap.over(self._bounds, self._pixel, radius=width / 2 - thinner)
        for layer in self.darker:
            ink_map.mark(layer.paths, layer.pen.width / 2 + fringe, NEAR_DARKER)
            ink_map.mark(layer.paths, max(layer.pen.width / 2 - thinner, 0.0), DARKER)
        ink_map.mark(self.picture, width / 2 + fringe, NEAR)
        ink_map.mark(self.picture, width / 2 - fringe, CORE)
        # With nothing drawn, every pixel of this pen's ink has changed. Drawing the lines undoes
        # all of that but the little which plain routing has changed.
        change = ink_map.mark(self.picture, ink_map.radius, INKED)
        change += ink_map.draw(lines)
        allowed = int(self.changeable_area / self._pixel**2)
        return ink_map, max(allowed - change, 0)

    def _network(self, lines: Paths, drawn: Bools, ends: Ints) -> Network:
        """Over this pen's lines, and then over those of the darker pens."""
        is_omitted = ~(drawn | np.roll(drawn, 1))
        nodes = [lines]
        surely_hidden = [drawn & self.is_dark]
        passable = [is_omitted | self.is_dark]
        for layer in self.darker:
            darker_lines = layer.paths.subdivided(self._step)
            is_as_wide = layer.pen.width >= self.layer.pen.width
            nodes.append(darker_lines)
            surely_hidden.append(np.full(len(darker_lines.points), is_as_wide))
            passable.append(np.full(len(darker_lines.points), True))
        return Network.of(
            Paths.join(nodes),
            surely_hidden=np.concatenate(surely_hidden),
            passable=np.concatenate(passable),
            ends=ends,
            is_dark=self.is_dark,
            reach=REACH * self._step,
        )

    def _best_links(
        self, lines: Paths, drawn: Bools, ends: Ints, ink_map: InkMap, prices: Prices
    ) -> tuple[Paths, Ints]:
        """The links that save most time, best first, and the two ends that each joins."""
        network = self._network(lines, drawn, ends)
        next_inward = ends + np.where(drawn[ends], 1, -1)
        outward = network.places[ends] - network.places[next_inward]
        headings = outward / (abs(outward) + 1e-30)
        found = links_between(Ends(ends, headings), network, ink_map, prices)

        joins_stop_to_start = found.pairs.sum(axis=1) % 2 == 1  # an odd end and an even one
        usable = np.flatnonzero(joins_stop_to_start | (not self.keep.directions))
        savings = prices.lift - found.seconds[usable]
        chosen = usable[paired(found.pairs[usable], savings, len(ends))]
        return found.paths(chosen, network), found.pairs[chosen]

    def _spares_the_paper(self, links: Paths, strokes: Paths, spare_passes: Floats) -> Bools:
        """Whether each link keeps off the spots that would wear if all of them were drawn."""
        everything = self.layer.with_paths(Paths.join([strokes, links]))
        excess = wear.passes_over([everything], spare_passes.shape) - spare_passes
        at_each_point = wear.worst_at(excess, links.points)
        worst_of_each_link: Floats = np.maximum.reduceat(at_each_point, links.offsets[:-1])
        return worst_of_each_link < 0


def _between(points: Floats, starts: Ints, stops: Ints) -> Paths:
    """The paths that run through the points from each start to its stop, which is included."""
    counts = stops - starts + 1
    path, along = spread(counts)
    return Paths(points[starts[path] + along], offsets_of(counts))


def _joined(strokes: Paths, links: Paths, pairs: Ints) -> Paths:
    """Strokes and links, chained. `pairs` holds the two ends of strokes that each link joins."""
    mates_of_strokes = np.full(2 * len(strokes), -1)
    ends_of_links = 2 * len(strokes) + np.arange(2 * len(links))  # numbered on from the strokes'
    mates_of_links = pairs.ravel()
    mates_of_strokes[mates_of_links] = ends_of_links
    mates = np.append(mates_of_strokes, mates_of_links)
    return straightened(chained(Paths.join([strokes, links]), mates), COLLINEAR)


@kernel
def _draw_within_budget(
    ink_map: InkMap, places: Complexes, offsets: Ints, taken: Bools, budget: int
) -> int:
    """Draw the links that are `taken`, and clear that for any which the budget cannot pay for.

    Returns what is left of the budget.
    """
    for link in range(len(taken)):
        if taken[link]:
            line = places[offsets[link] : offsets[link + 1]]
            change = paint_line(ink_map, line, DRAW)
            if change <= budget:
                budget -= change
            else:
                paint_line(ink_map, line, ERASE)
                taken[link] = False
    return budget
