"""What is added to vpype's `write`: it saves UTF-8, and keeps what a layer was routed for."""

from typing import Any

import click
import vpype_cli

from plotart.plugin.wrapping import Maker

# `read` makes the attribute into this property, and `write --restore-attribs` does the reverse.
ROUTED_FOR = "svg_{urn:plotart}routed-for"


def write_utf8(write: click.Command) -> None:
    """Its files say that they are UTF-8, but on Windows they would be in the local code page."""
    for parameter in write.params:
        if parameter.name == "output":
            parameter.type = vpype_cli.FileType("w", encoding="utf-8")


def write_with_routing(maker: Maker, state: Any) -> None:
    """Run vpype's `write`, restoring that one attribute if a layer has it, and no other."""
    holders = [state.document, *state.document.layers.values()]
    if maker.keywords["restore_attribs"] or not any(ROUTED_FOR in one.metadata for one in holders):
        maker()(state)
        return
    properties = [holder.metadata for holder in holders]
    for holder in holders:
        holder.metadata = {
            key: value
            for key, value in holder.metadata.items()
            if key == ROUTED_FOR or not key.startswith("svg_")
        }
    for lines in state.document.layers.values():
        lines.metadata = _assumed(lines.property(ROUTED_FOR)) | lines.metadata
    try:
        maker(restore_attribs=True)(state)
    finally:
        for holder, metadata in zip(holders, properties):
            holder.metadata = metadata


def _assumed(record: str | None) -> dict[str, Any]:
    """What routing took a layer's pen to be, if it states none. `write` would choose another."""
    import vpype

    from plotart.drawing.pen import WIDTH
    from plotart.drawing.routed_for import RoutedFor
    from plotart.settings.units import PX

    routed_for = RoutedFor.of(record)
    color = {"vp_color": vpype.Color(routed_for.own.pen.color)} if routed_for else {}
    return {"vp_pen_width": WIDTH / PX} | color
