"""Keeping the number in a layer's name true, when one of vpype's commands moves the layer.

vpype moves a name along with its lines. `read` and the AxiDraw then trust the old number in it,
and so undo the move.
"""

from typing import Any

from plotart.plugin.wrapping import Maker

MOVERS = ("lswap", "lcopy", "lmove", "splitdist")
ORIGIN = "plotart_origin"


def move_with_numbers(maker: Maker, state: Any) -> None:
    """Run one of the MOVERS, and renumber the names that it moved."""
    from plotart.drawing.label import renumbered

    # Properties move together, so this one tells which layer each name has come from.
    for number, lines in state.document.layers.items():
        if lines.property("vp_name"):
            lines.set_property(ORIGIN, number)
    maker()(state)
    layers = state.document.layers
    origins = {number: lines.property(ORIGIN) for number, lines in layers.items()}
    for number, lines in layers.items():
        lines.set_property(ORIGIN, None)
        if origins[number] not in (None, number) and (name := lines.property("vp_name")):
            lines.set_property("vp_name", renumbered(name, origins[number], number))
