"""The plottime command."""

import json
from typing import Any

from plotart.drawing.command import Stage
from plotart.drawing.drawing import Drawing
from plotart.plotting.machine import Machine, clock
from plotart.settings import Flag


def estimate(drawing: Drawing, machine: Machine) -> dict[str, Any]:
    """Seconds, metres and lifts: in total, and under `layers` for each pen."""
    layers: list[dict[str, Any]] = [
        {
            "layer": layer.number,
            "name": layer.pen.name,
            "color": layer.pen.color,
            "seconds": tally.seconds,
            "ink_m": tally.ink / 1000,
            "travel_m": tally.travel / 1000,
            "lifts": tally.lifts,
        }
        for layer, tally in machine.tallies(drawing).items()
    ]
    layers.sort(key=lambda layer: layer["layer"])
    totals = {
        key: sum(one[key] for one in layers) for key in ("seconds", "ink_m", "travel_m", "lifts")
    }
    return totals | {"layers": layers}


def figures(row: dict[str, Any]) -> list[str]:
    """Time, ink, travel and lifts, for a table."""
    metres = [f"{row[key]:.2f} m" for key in ("ink_m", "travel_m")]
    return [clock(row["seconds"]), *metres, f"{row['lifts']:,}"]


class PlotTime(Machine, Stage):
    """Show how long each pen will take on the plotter, with its ink, travel and lifts.

    Examples:
        vpype fit --seed 1 plottime
        vpype fit --seed 1 plottime --speed-pendown 50 --servo brushless --json
    """

    json = Flag("Print one JSON object in place of the table.")

    def run(self, drawing: Drawing) -> Drawing:
        times = estimate(Drawing(drawing.page, tuple(self.targets(drawing))), self)
        if self.json:
            print(json.dumps(times))
        else:
            _print_table(times)
        return drawing


def _print_table(times: dict[str, Any]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    numbers = [Column(title, justify="right") for title in ("time", "ink", "travel", "lifts")]
    table = Table("pen", *numbers, box=box.SIMPLE)
    for row in times["layers"]:
        table.add_row(f"{row['layer']} {row['name']}", *figures(row))
    table.add_section()
    table.add_row("total", *figures(times))
    Console(markup=False, emoji=False).print(table)
