"""The plot sheet to read, and the test sheet to plot first."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.lettering import lettering
from plotart.drawing.page import Page
from plotart.files.plotsvg import as_written
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine, clock
from plotart.plotting.plottime import estimate, figures
from plotart.plotting.reliance import covers_of
from plotart.plotting.savings import savings
from plotart.stages.hatch import Hatch

CELL = np.array([36.0, 44.0])  # mm for each pen on the test sheet
TICK, VERNIER = 1.4, 1.5  # mm between the reference's ticks, and between a pen's


def plot_sheet(title: str, drawing: Drawing, files: Mapping[Layer, str], machine: Machine) -> str:
    """In Markdown. `files` names each layer's file, in plotting order."""
    written = drawing.with_layers([layer.with_paths(as_written(layer.paths)) for layer in files])
    times = estimate(written, machine)
    rows = {row["layer"]: row for row in times["layers"]}
    _, _, width, height = drawing.sheet()
    facts = [f"Page: {width:g} × {height:g} mm"]
    facts += [f"Paper: {drawing.paper}"] if drawing.paper else []
    facts += [f"Seed: {drawing.seed}"] if drawing.seed is not None else []
    facts.append(f"Times for: {_settings(machine)}")
    for layer in files:
        if layer.pen.remarks:
            facts.append(f"Pen {_as_text(layer.title)}: {layer.pen.remarks}")
    if machine.turns(drawing.page):
        facts.append("Load the sheet sideways, with its top edge on the left")
    table = [
        ["order", "pen", "colour", "width", "time", "ink", "travel", "lifts", "file"],
        ["---"] * 9,
    ]
    for order, (layer, file) in enumerate(files.items(), 1):
        pen = [_as_text(layer.name), layer.pen.color, f"{layer.pen.width:g} mm"]
        table.append([str(order), *pen, *figures(rows[layer.number]), file])
    table.append(["", "total", "", "", *figures(times), ""])
    return "\n".join(
        [
            f"# {title}\n",
            *(f"- {fact}" for fact in facts),
            "\nPlot from light to dark: a pale nib is spoilt by crossing dark ink.\n",
            *(f"| {' | '.join(row)} |" for row in table),
            *_reliances(list(files)),
            *_savings(written, machine, times["seconds"]),
            "",
        ]
    )


def _reliances(layers: list[Layer]) -> list[str]:
    if not any(layer.routed_for for layer in layers):
        return []
    lines = [
        f"- Pen {_as_text(layer.title)} relies on pen {' and '.join(names)} being drawn over it."
        for layer in layers
        if (names := [_as_text(cover.title) for cover in covers_of(layer, layers)])
    ]
    advice = "It is routed with --under-ink, so use opaque pens of these colours and widths."
    return [f"\n{advice}\n" if lines else f"\n{advice}", *lines]


def _savings(drawing: Drawing, machine: Machine, seconds: float) -> list[str]:
    lines = [f"- {clock(saved)}: {advice}." for saved, advice in savings(drawing, machine, seconds)]
    return ["\nWhat would save time:\n", *lines] if lines else []


def _settings(machine: Machine) -> str:
    """Those that the times depend on. The pen's are named only where the user has set them."""
    parts = [
        machine.plotter.name,
        f"speeds {machine.speed_pendown} down and {machine.speed_penup} up",
        f"acceleration {machine.accel}",
        f"{machine.lifter} servo",
    ]
    parts += ["constant speed"] if machine.const_speed else []
    stated = [name for name in machine.declared if name in machine.given]
    parts += [f"{name} {getattr(machine, name)}" for name in stated if name.startswith("pen_")]
    return ", ".join(parts)


def _as_text(text: str) -> str:
    text = re.sub(r"([\\`*_{}\[\]()#!|~$])", r"\\\1", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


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
