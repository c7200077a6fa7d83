"""The plot sheet, to read at the plotter."""

import re
from collections.abc import Container, Mapping
from typing import Any, NamedTuple

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.files.plotsvg import as_written
from plotart.files.tiling import OVERLAP, Tiling
from plotart.plotting.machine import Machine, clock
from plotart.plotting.plottime import estimate, figures
from plotart.plotting.reliance import covers_of
from plotart.plotting.savings import savings

LIGHT_FIRST = "Plot from light to dark: a pale nib is spoilt by crossing dark ink."
ASSEMBLY = f"""\
The ink runs {OVERLAP:g} mm past every seam, so a cut that strays leaves no gap.

1. Cut off each sheet's left and top edges, along the marks at its corners. Rule both cuts from
   mark to mark before a strip comes away, since it takes a mark of the other cut with it.
2. Cut the right edge of the last column too, and the bottom edge of the last row. Leave the other
   edges on, as flaps.
3. Glue each sheet onto the flaps of those before it, in the order of their numbers. Its cut edges
   just hide the tips of the arrowheads, and the lines run on."""


def plot_sheet(title: str, drawing: Drawing, files: Mapping[Layer, str], machine: Machine) -> str:
    """In Markdown. `files` names each layer's file, in plotting order."""
    written = _as_written(drawing)
    times = estimate(written, machine)
    return "\n".join(
        [
            f"# {title}\n",
            *_facts(drawing, drawing.page, machine),
            f"\n{LIGHT_FIRST}\n",
            *_pen_table(files, times),
            *_reliances(list(files)),
            *_savings(written, machine, times["seconds"]),
            "",
        ]
    )


class SheetFiles(NamedTuple):
    """One sheet of a tiled drawing, and the names of its files."""

    drawing: Drawing
    layered: str
    pens: Mapping[Layer, str]  # in plotting order


def tiled_plot_sheet(
    title: str, drawing: Drawing, tiling: Tiling, sheets: Mapping[int, SheetFiles], machine: Machine
) -> str:
    """In Markdown, with a map. `sheets` has those that are not blank, by their numbers."""
    times = {number: estimate(_as_written(one.drawing), machine) for number, one in sheets.items()}
    seconds = sum(one["seconds"] for one in times.values())
    paper = f"{tiling.sheet.width:g} × {tiling.sheet.height:g} mm"
    lines = [
        f"# {title}\n",
        *_facts(drawing, tiling.sheet, machine),
        f"- Sheets to plot: {len(sheets)} of {paper}, in {clock(seconds)}",
        f"\n{LIGHT_FIRST}",
        *_reliances(drawing.plot_order()),
        *_savings(drawing, machine, estimate(drawing, machine)["seconds"]),
        "\n## Map\n",
        *_map(tiling, sheets),
        f"\n## Putting it together\n\n{ASSEMBLY}",
    ]
    for number, sheet in sheets.items():
        lines += [f"\n## Sheet {number}\n", f"All its pens are in {sheet.layered}.\n"]
        lines += _pen_table(sheet.pens, times[number])
    return "\n".join([*lines, ""])


def _as_written(drawing: Drawing) -> Drawing:
    layers = drawing.plot_order()
    return drawing.with_layers([layer.with_paths(as_written(layer.paths)) for layer in layers])


def _facts(drawing: Drawing, sheet: Page | None, machine: Machine) -> list[str]:
    """`sheet` is the paper that goes on the plotter."""
    _, _, width, height = drawing.sheet()
    facts = [f"Page: {width:g} × {height:g} mm"]
    facts += [f"Paper: {drawing.paper}"] if drawing.paper else []
    facts += [f"Seed: {drawing.seed}"] if drawing.seed is not None else []
    facts.append(f"Times for: {_settings(machine)}")
    for layer in drawing.plot_order():
        if layer.pen.remarks:
            facts.append(f"Pen {_as_text(layer.title)}: {layer.pen.remarks}")
    if machine.turns(sheet):
        facts.append("Load the sheet sideways, with its top edge on the left")
    return [f"- {fact}" for fact in facts]


def _pen_table(files: Mapping[Layer, str], times: Mapping[str, Any]) -> list[str]:
    rows = {row["layer"]: row for row in times["layers"]}
    table = [["order", "pen", "colour", "width", "time", "ink", "travel", "lifts", "file"]]
    for order, (layer, file) in enumerate(files.items(), 1):
        pen = [_as_text(layer.name), layer.pen.color, f"{layer.pen.width:g} mm"]
        table.append([str(order), *pen, *figures(rows[layer.number]), file])
    return _table([*table, ["", "total", "", "", *figures(dict(times)), ""]])


def _map(tiling: Tiling, inked: Container[int]) -> list[str]:
    """Which sheet goes where, and what to do about the blank ones."""
    names = [f"sheet {one}" if one in inked else f"({one}: blank)" for one in tiling.numbers]
    table = [["", *(f"column {column + 1}" for column in range(tiling.columns))]]
    for row in range(tiling.rows):
        table.append([f"row {row + 1}", *names[row * tiling.columns : (row + 1) * tiling.columns]])
    width, height = tiling.size
    words = f"Each shows {width:.1f} × {height:.1f} mm of the page."
    if blank := [str(number) for number in tiling.numbers if number not in inked]:
        words += f" Blank, and so without files: {', '.join(blank)}. Glue plain paper there."
    return [*_table(table), f"\n{words}"]


def _table(rows: list[list[str]]) -> list[str]:
    """The first row is its heading."""
    return [f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:])]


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
