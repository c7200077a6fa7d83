"""The pen sets, with a swatch for each pen."""

from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from plotart.drawing import pensets
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError


def print_sets() -> None:
    """The sets that come with plotart and vpype in brief, and then the user's own in full."""
    console, known = Console(markup=False, emoji=False, highlight=False), pensets.known()
    given = [
        name
        for name in known
        if name in pensets.VPYPES_OWN or known[name] is pensets.shipped().get(name)
    ]
    brief = Table.grid(padding=(0, 2))
    for name in given:
        pens = pensets.pens_of(known[name], WIDTH).values()
        brief.add_row(
            name, Text("  ").join(Text.assemble(_swatch(pen), f"\xa0{pen.name}") for pen in pens)
        )
    console.print(brief)
    own = {name: table for name, table in known.items() if name not in given}
    for name, table in own.items():
        console.print(Text(f"\n{name}", "bold"))
        console.print(_in_full(table))
    if not own:
        console.print("\nYou have no set of your own yet. Start with: plotart pens card")


def _in_full(table: Any) -> Table | str:
    try:
        pens = pensets.pens_of(table, WIDTH)
    except PlotartError as error:
        return f"cannot be used: {error}"
    rows = Table.grid(padding=(0, 2))
    for number, pen in pens.items():
        rows.add_row(
            f"{number:3}", _swatch(pen), pen.name, pen.color, f"{pen.width:g} mm", pen.remarks
        )
    return rows


def _swatch(pen: Pen) -> Text:
    return Text("██", pen.color)
