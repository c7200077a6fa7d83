"""The route command."""

from functools import partial

import numpy as np

from plotart.drawing.command import Seeded, Stage
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.geometry.paths import DOT, Paths
from plotart.plotting.machine import Machine, clock
from plotart.plotting.motion import (
    STRAIGHT,
    Motion,
    lift_length,
    only_points,
    straightened,
    tally,
)
from plotart.plotting.reliance import remembered
from plotart.plotting.routing.doubles import without_doubles
from plotart.plotting.routing.order import ordered, scattered
from plotart.plotting.routing.refills import cut_into_fills
from plotart.plotting.routing.retrace import retraced
from plotart.plotting.routing.splices import spliced
from plotart.plotting.routing.trails import trails
from plotart.plotting.routing.under_ink.joining import Keep
from plotart.plotting.routing.under_ink.router import UnderInkRouter
from plotart.progress import log
from plotart.settings import Count, Flag, Length

SAME_INK = 0.4  # of the pen's width: lines half a fine pen apart are side by side, not the same
# Of the tolerance: points this near a straight line are dropped. The driver would drop them, but no
# longer can once a file has rounded them.
NEEDLESS = 0.05


class Route(Machine, Seeded, Stage):
    """Draw the same ink in fewer minutes. Use it in place of linemerge, linesort and reloop.

    Within each layer it removes ink that is drawn twice, joins lines and splices loops so that
    the pen lifts rarely, and orders what remains by travel time. It never makes a plot slower.

    Examples:
        vpype pagesize a6 fit route write quick.svg
        vpype pagesize a6 fit --pens black route --under-ink write quicker.svg
        vpype pagesize a6 fit route --keep-directions --retrace 3mm --effort 5 write brush.svg
    """

    under_ink = Flag("Keep the pen down where dark ink will hide its track, and omit hidden ink.")
    tolerance = Length(
        "Lines this near each other meet, or are the same ink.", 0, 10, default=0.1, group="Strokes"
    )
    keep_duplicates = Flag("Keep ink that is drawn twice.", group="Strokes")
    keep_directions = Flag(
        "Draw every line the way it was given, as a brush pen needs.", group="Strokes"
    )
    scatter_seams = Flag(
        "Start each loop at a random point, so that the seams do not line up.", group="Strokes"
    )
    retrace = Length(
        "Go back over up to this much ink to save a lift. It darkens.",
        0,
        1000,
        default=0,
        group="Strokes",
    )
    max_stroke = Length(
        "Lift the pen after each such length of ink, so that no stroke is longer.",
        1,
        1_000_000,
        group="Strokes",
    )
    effort = Count("How long to search for a better order.", 0, 1000, default=2)

    def is_random(self) -> bool:
        return self.scatter_seams

    def run(self, drawing: Drawing) -> Drawing:
        given = [layer for layer in self.targets(drawing) if len(layer.paths)]
        motions = [self.motion(layer, drawing.page) for layer in given]
        before = [tally(layer.paths, motion) for layer, motion in zip(given, motions)]
        layers = [
            layer.with_paths(self._cut(self._quickest(layer, motion, took.seconds)))
            for layer, motion, took in zip(given, motions, before)
        ]
        darker: dict[int, list[int]] = {}
        if self.under_ink:
            keep = Keep(self.keep_directions, self.keep_duplicates)
            router = UnderInkRouter(drawing, layers, keep)
            layers = [
                layer.with_paths(
                    router.quicker(layer, motion, partial(self._finished, motion=motion))
                )
                for layer, motion in zip(layers, motions)
            ]
            darker = router.relying
        layers = [layer.with_paths(_with_dots(layer.paths, drawing.page)) for layer in layers]
        after = [tally(layer.paths, motion) for layer, motion in zip(layers, motions)]
        was, now = (
            f"{clock(sum(t.seconds for t in some))} with {sum(t.lifts for t in some):,} lifts"
            for some in (before, after)
        )
        log.info(f"route: from {was} to {now}")
        return remembered(drawing, drawing.with_layers(layers), darker)

    def _quickest(self, layer: Layer, motion: Motion, given: float) -> Paths:
        """The fullest treatment that is no slower than the `given` seconds."""
        paths = _tidied(layer.paths)
        # No gap is worth drawing across that a lift would beat.
        reach = max(min(self.tolerance, lift_length(motion)), 1e-6)
        needless = min(STRAIGHT, NEEDLESS * reach)
        attempts = [(paths, 0.0)]
        if not self.keep_duplicates:
            same = reach - needless
            if "tolerance" not in self.given:
                same = min(same, SAME_INK * layer.pen.width)
            attempts.insert(0, without_doubles(paths, same, lift_length(motion)))
        for ink, strayed in attempts:
            strokes = self._joined(ink, reach, reach - needless - strayed, motion)
            strokes = self._ordered(straightened(strokes, needless), motion)
            if tally(strokes, motion).seconds <= given:
                return strokes
        return self._seamed(layer.paths)

    def _joined(self, paths: Paths, reach: float, leeway: float, motion: Motion) -> Paths:
        """`leeway` is what removing doubled ink has left of the tolerance."""
        directed = self.keep_directions
        paths = spliced(trails(paths, reach, directed), reach, leeway / 2, directed)
        if self.retrace and not directed:
            paths = retraced(paths, reach, min(self.retrace, lift_length(motion)))
            paths = spliced(paths, reach, 0.0, directed)
        return paths

    def _finished(self, strokes: Paths, motion: Motion) -> Paths:
        return self._cut(self._ordered(_tidied(strokes), motion))

    def _ordered(self, strokes: Paths, motion: Motion) -> Paths:
        free_seams = not self.scatter_seams
        return ordered(self._seamed(strokes), motion, self.keep_directions, free_seams, self.effort)

    def _cut(self, strokes: Paths) -> Paths:
        return cut_into_fills(strokes, self.max_stroke) if self.max_stroke else strokes

    def _seamed(self, paths: Paths) -> Paths:
        return scattered(paths, self.random("seams")) if self.scatter_seams else paths


def _tidied(paths: Paths) -> Paths:
    """Without repeated points. A path that is all one point becomes a dot."""
    keep = paths.strides > 0
    keep[paths.offsets[:-1]] = True
    if keep.all():
        return paths
    moved = only_points(paths, keep)
    return Paths.join([moved.take(moved.counts > 1), Paths.dots(moved.starts[moved.counts == 1])])


def _with_dots(strokes: Paths, page: Page | None) -> Paths:
    """Strokes that have shrunk to a point become dots, and no dot hangs over the page's edge."""
    points, first, last = strokes.points.copy(), strokes.offsets[:-1], strokes.offsets[1:] - 1
    points[last[strokes.lengths == 0], 0] += DOT
    dots = strokes.with_points(points)
    if page is None or not len(dots):
        return dots
    left, right = (pick.reduceat(points[:, 0], first) for pick in (np.minimum, np.maximum))
    inward = np.maximum(-left, 0) - np.maximum(right - page.width, 0)
    is_overhanging = (dots.lengths < 2 * DOT) & (np.abs(inward) < 2 * DOT)
    points[:, 0] += np.where(is_overhanging, inward, 0)[dots.owners]
    return strokes.with_points(points)
