"""All the pens of a sheet: what hides each, and the change and wear that they have to share."""

from collections.abc import Callable
from functools import cached_property

from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.plotting import wear
from plotart.plotting.motion import Motion, tally
from plotart.plotting.routing.under_ink.hiding import hides, hides_itself
from plotart.plotting.routing.under_ink.ink_map import INKED, InkMap, surrounding
from plotart.plotting.routing.under_ink.joining import WIDEST, Joining, Keep
from plotart.progress import log

# Of the inked area. The promise is 2.5%: the rest is for what a raster misses, and for rounding.
CHANGE = 0.015
AREA_PIXEL, MOST_AREA_PIXELS = 0.15, 50_000_000  # mm, and a count, for measuring that area
# Passes short of preflight's warning at which a spot takes no more links. Landings and easing come
# later and add a little, so if the first margin proves too slim the second is tried.
WEAR_MARGINS = (2, 6)


class UnderInkRouter:
    """Takes the layers of a drawing one by one, and keeps count of the paper's wear."""

    def __init__(self, given: Drawing, routed: list[Layer], keep: Keep) -> None:
        """`routed` holds the layers to work on, after plain routing. No other hides anything."""
        self.pictures = {layer.number: layer.paths for layer in given.layers}
        self.keep, self.paper = keep, given.paper or WHITE
        self.plotted = given.with_layers(routed).plot_order()
        self.layers = [layer for layer in self.plotted if layer in routed]
        # By number: each layer that was made quicker, and the darker ones that hide its links.
        self.relying: dict[int, list[int]] = {}
        if not any(map(self._hides_itself, self.layers)):
            log.info("route: no ink here hides a track; that takes dark, opaque ink on light paper")

    def quicker(self, layer: Layer, motion: Motion, finish: Callable[[Paths], Paths]) -> Paths:
        """One of the routed layers' lines under ink, or as they are if that gains nothing.

        `finish` makes strokes ready to plot, by putting them in order.
        """
        darker = [one for one in self.layers if self._hides(one, layer)]
        is_dark = self._hides_itself(layer)
        if layer not in self.layers or not (is_dark or darker):
            return layer.paths
        joining = Joining(
            layer=layer,
            picture=self.pictures[layer.number],
            darker=darker,
            is_dark=is_dark,
            motion=motion,
            changeable_area=CHANGE * self._areas_seen[layer],
            keep=self.keep,
        )
        if obstacle := joining.obstacle():
            log.warning(f"layer {layer.number} is routed without --under-ink, since {obstacle}")
            return layer.paths
        spots = self._passes.shape
        by_other_pens = self._passes - wear.passes_over([layer], spots)
        for margin in WEAR_MARGINS:
            strokes = joining.strokes(spare_passes=wear.HEAVY - margin - by_other_pens)
            strokes = finish(strokes) if len(strokes) else strokes
            if tally(strokes, motion).seconds >= tally(layer.paths, motion).seconds:
                break
            passes = by_other_pens + wear.passes_over([layer.with_paths(strokes)], spots)
            if not _newly_worn(self._passes, passes):
                self._passes[:] = passes
                self.relying[layer.number] = [one.number for one in darker]
                return strokes
        return layer.paths

    def _hides_itself(self, layer: Layer) -> bool:
        return not layer.pen.see_through and hides_itself(layer.pen.color, self.paper)

    def _hides(self, upper: Layer, lower: Layer) -> bool:
        """A layer that was given no colour may be drawn with any pen."""
        are_known = upper.has_color and lower.has_color and not upper.pen.see_through
        return are_known and hides(upper.pen.color, lower.pen.color, self.paper)

    @cached_property
    def _passes(self) -> Floats:
        """The wear of the whole sheet, which is kept up to date."""
        return wear.passes_over(self.plotted, wear.extent(self.plotted))

    @cached_property
    def _areas_seen(self) -> dict[Layer, float]:
        """The mm² of each layer's ink that no later layer covers."""
        ink = Paths.join(layer.paths for layer in self.layers)
        bounds = surrounding(ink, WIDEST)
        pixel = max(AREA_PIXEL, InkMap.finest(bounds, MOST_AREA_PIXELS))
        ink_map = InkMap.over(bounds, pixel, radius=0.0)
        areas = {}
        for layer in reversed(self.layers):  # from the top, since a pixel is counted only once
            radius = min(layer.pen.width, WIDEST) / 2
            areas[layer] = ink_map.mark(layer.paths, radius, INKED) * pixel**2
        return areas


def _newly_worn(before: Floats, after: Floats) -> bool:
    """Whether any spot has passed one of preflight's limits, which it rounds to."""
    limits = (wear.HEAVY - 0.5, wear.TEARING - 0.5)
    return any(((before < limit) & (after >= limit)).any() for limit in limits)
