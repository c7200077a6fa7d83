"""Cutting a drawing into the sheets of a tiling, each a drawing that is ready to plot."""

from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.color import contrast
from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.page import Page
from plotart.files.tiling import OVERLAP, RIM, Tiling
from plotart.geometry.arrays import Bounds
from plotart.geometry.occlusion import within
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine
from plotart.plotting.models import Model
from plotart.plotting.motion import Motion, tally
from plotart.plotting.reliance import remembered
from plotart.plotting.routing.order import ordered
from plotart.progress import steps

EFFORT = 1  # rounds of searching for an order, as route counts them


def reaches(machine: Model, sheet: Page) -> bool:
    """Whether a plotter can draw all that a tiling may put on this sheet."""
    corners = np.array([(RIM, RIM), (sheet.width - RIM, sheet.height - RIM)])
    return bool((machine.on_plotter(corners, sheet) <= machine.plotter.travel).all())


def inked_tiles(drawing: Drawing, tiling: Tiling) -> list[int]:
    """Those on which some ink shows. A line just beyond a tile does, by the width of its pen."""
    return [
        number
        for number in tiling.numbers
        if any(
            len(_clipped(layer.paths, tiling.bounds(number, layer.pen.width / 2)))
            for layer in drawing.plot_order()
        )
    ]


def cut_into_sheets(drawing: Drawing, tiling: Tiling, machine: Machine) -> dict[int, Drawing]:
    """By their numbers, without the blank ones."""
    numbers = inked_tiles(drawing, tiling)
    return {number: _sheet(drawing, tiling, number, machine) for number in steps(numbers)}


def _sheet(drawing: Drawing, tiling: Tiling, number: int, machine: Machine) -> Drawing:
    layers = []
    for layer in drawing.plot_order():
        ink = _clipped(layer.paths, tiling.bounds(number, max(OVERLAP, layer.pen.width / 2)))
        if len(ink):
            layers.append(layer.with_paths(ink.with_points(ink.points - tiling.corner(number))))
    # A pen that this sheet needs anyway draws the marks.
    marker = max(layers, key=lambda layer: contrast(layer.pen.color, drawing.paper or WHITE))

    def finished(layer: Layer) -> Layer:
        marks = tiling.marks(number, layer.pen.width) if layer is marker else Paths.empty()
        ink = Paths.join([layer.paths, marks])
        ink = ink.with_points(ink.points + tiling.border)
        return layer.with_paths(_in_quick_order(ink, machine.motion(layer, tiling.sheet)))

    sheet = replace(drawing, page=tiling.sheet, layers=()).with_layers(map(finished, layers))
    return _with_own_record(sheet, drawing)


def _clipped(paths: Paths, bounds: Bounds) -> Paths:
    low, high = (way.reduceat(paths.points, paths.offsets[:-1]) for way in (np.minimum, np.maximum))
    near = ((high >= bounds[:2]) & (low <= bounds[2:])).all(axis=1)
    return within(paths.take(np.flatnonzero(near)), shapely.box(*bounds))


def _in_quick_order(strokes: Paths, motion: Motion) -> Paths:
    """The whole drawing's order leaves a sheet and comes back far away, so a new one may be better.

    Each stroke keeps its start and its direction, which route may have chosen for the pen's sake.
    """
    anew = ordered(strokes, motion, directed=True, free_seams=False, effort=EFFORT)
    return min(strokes, anew, key=lambda paths: tally(paths, motion).seconds)


def _with_own_record(sheet: Drawing, whole: Drawing) -> Drawing:
    """With what `route --under-ink` recorded of the whole drawing, told of this sheet's ink."""
    sheet = remembered(whole, sheet, {})
    # See-through ink hides nothing itself, so where no pen covers it, it has no hidden tracks.
    return sheet.with_layers(
        replace(layer, routed_for=None)
        for layer in sheet.layers
        if layer.pen.see_through and layer.routed_for and not layer.routed_for.covers
    )
