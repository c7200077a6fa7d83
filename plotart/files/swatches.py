"""The test sheet, to plot before the drawing."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.lettering import lettering
from plotart.drawing.page import Page
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine
from plotart.stages.hatch import Hatch

CELL = np.array([36.0, 44.0])  # mm for each pen on the test sheet
TICK, VERNIER = 1.4, 1.5  # mm between the reference's ticks, and between a pen's


def pen_test(drawing: Drawing, machine: Machine) -> Drawing:
    """For each pen: swatches, and a cross with scales against the darkest pen's."""
    layers = drawing.plot_order()
    columns = min(len(layers), 4)
    width, height = CELL * [columns, math.ceil(len(layers) / columns)] + 10
    # The driver must turn this page as it turns the drawing's, or the axes would swap.
    width, height = (
        (width, max(height, width + 1))
        if machine.turns(drawing.page)
        else (max(width, height), height)
    )
    parts: dict[Layer, list[Paths]] = {layer: [] for layer in layers}
    for index, layer in enumerate(layers):
        corner = 5 + CELL * [index % columns, index // columns]
        for drawer, paths in (
            (layer, _swatch(layer)),
            (layer, _scales(VERNIER, 1)),
            (layers[-1], _scales(TICK, -1)),
        ):
            parts[drawer].append(paths.with_points(paths.points + corner))
    inked = tuple(
        replace(layer, paths=Paths.join(some), routed_for=None) for layer, some in parts.items()
    )
    return Drawing(Page(width, height), inked, drawing.paper)


def _swatch(layer: Layer) -> Paths:
    name = lettering(layer.title[:16], 3.2)
    parts = [name.with_points(name.points + np.array([1, 4]))]
    for x, tone in ((1, 1), (12, 0.5), (23, 0.2)):
        parts.append(
            Hatch(tone=tone).fill(np.array([shapely.box(x, 7, x + 9, 13)]), layer.pen.width)
        )
    return Paths.join(parts)


def _scales(pitch: float, side: int) -> Paths:
    """Half a cross, and one side of a vernier for each axis."""
    lines: list[Sequence[tuple[float, float]]] = [
        [(13, 26), (13 + 5 * side, 26)],
        [(13, 26), (13, 26 + 5 * side)],
    ]
    for tick in range(-5, 6):
        reach = side * (2.5 if tick % 5 == 0 else 1.5)
        lines.append([(13 + tick * pitch, 38), (13 + tick * pitch, 38 + reach)])
        lines.append([(27, 26 + tick * pitch), (27 + reach, 26 + tick * pitch)])
    return Paths.of(lines)
