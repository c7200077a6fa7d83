"""Between vpype's Document, in pixels, and Drawing, in millimetres."""

from itertools import cycle, pairwise
from typing import Any

import numpy as np
import vpype

from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.label import Label
from plotart.drawing.page import Page
from plotart.drawing.pen import SEE_THROUGH, WIDTH, Pen
from plotart.drawing.routed_for import RoutedFor
from plotart.errors import PlotartError
from plotart.geometry.arrays import offsets_of
from plotart.geometry.paths import FARTHEST, Paths
from plotart.plugin.writing import ROUTED_FOR
from plotart.settings.units import PLAIN, PX, quantity

# For layers that have no colour: ones that tell them apart.
STAND_INS = ("#000000", "#d21f26", "#2450c8", "#229444", "#f08020", "#7a3490", "#14868a")
PEN = "plotart_pen"  # a layer's property: its pen's speed, and whether that is see-through


def to_drawing(document: Any) -> Drawing:
    """From a vpype Document, in pixels, to millimetres."""
    stand_ins = cycle(STAND_INS)
    layers = []
    for number, lines in sorted(document.layers.items()):
        # `read` moves what all layers share up to the document.
        known = document.metadata | lines.metadata
        color, label = known.get(vpype.METADATA_FIELD_COLOR), lines.property("vp_name")
        width = round((known.get(vpype.METADATA_FIELD_PEN_WIDTH) or 0) * PX, 3)
        style = {key[4:]: str(value) for key, value in known.items() if key.startswith("svg_")}
        if color and color.alpha == 0:
            style["stroke-opacity"] = "0"
        elif style.get("stroke") == "none" and not lines.property("svg_stroke"):
            del style["stroke"]  # that of a file's root, which does not bind lines added since
        named = Label.of(label)
        # A recolouring in the studio leaves only the number in the name, and is of the same pen.
        speed, see_through = (not named.text and lines.property(PEN)) or (None, False)
        pen = Pen(
            color.as_rgb_hex() if color else next(stand_ins),
            width if width > 0 else WIDTH,
            named.text,
            speed=named.speed or speed,
            see_through=see_through or bool(color and color.alpha < 255) or _is_faded(style),
        )
        routed_for = RoutedFor.of(known.get(ROUTED_FOR))
        paths = _paths(lines, number)
        layers.append(Layer(number, pen, paths, label, style, bool(color), routed_for))
    size = document.page_size
    return Drawing(
        page=Page(size[0] * PX, size[1] * PX) if size and min(size) > 0 else None,
        layers=tuple(layers),
        sources=tuple(sorted(document.sources)),
        paper=document.property("plotart_paper"),
        seed=document.property("plotart_seed"),
        traits=dict(document.property("plotart_traits") or ()),
    )


def update(document: Any, before: Drawing, after: Drawing) -> Any:
    """Bring a document from `before` to `after`, touching nothing that stayed the same."""
    if after is before:
        return document
    if after.page and after.page != before.page:
        document.page_size = (after.page.width / PX, after.page.height / PX)
    document.set_property("plotart_paper", after.paper)
    document.set_property("plotart_seed", after.seed)
    document.set_property("plotart_traits", tuple(after.traits.items()) or None)
    for layer in before.layers:
        if after.layer(layer.number) is None:
            document.pop(layer.number)
    for layer in after.layers:
        old = before.layer(layer.number)
        if old is layer:
            continue
        lines = document.layers[layer.number].clone() if old else vpype.LineCollection()
        flat = (layer.paths.points / PX).view(complex).ravel()
        lines.lines.extend(flat[a:b] for a, b in pairwise(layer.paths.offsets.tolist()))
        if old is None or (old.pen, old.has_color) != (layer.pen, layer.has_color):
            lines.set_property(vpype.METADATA_FIELD_NAME, layer.label or layer.name)
            lines.set_property(vpype.METADATA_FIELD_COLOR, _color_of(layer.pen))
            lines.set_property(vpype.METADATA_FIELD_PEN_WIDTH, layer.pen.width / PX)
            measured = (layer.pen.speed, layer.pen.see_through)
            lines.set_property(PEN, measured if any(measured) else None)
        lines.set_property(ROUTED_FOR, layer.routed_for.text() if layer.routed_for else None)
        document.layers[layer.number] = lines
    return document


def to_document(drawing: Drawing) -> Any:
    """A new vpype Document."""
    return update(vpype.Document(), Drawing(), drawing)


def _color_of(pen: Pen) -> Any:
    """vpype keeps a colour's opacity through `write` and `read`, so that marks see-through ink."""
    return vpype.Color(pen.color + (f"{round(SEE_THROUGH * 255):x}" if pen.see_through else ""))


def _is_faded(style: dict[str, str]) -> bool:
    """`read` takes a stroke's opacity into its colour, but not that of a whole shape or group."""
    try:
        return quantity(style.get("opacity", "1"), PLAIN) < 1
    except ValueError:
        return False


def _paths(collection: Any, number: int) -> Paths:
    lines = [line if len(line) > 1 else line[[0, 0]] for line in collection.lines if len(line)]
    if not lines:
        return Paths.empty()
    points = np.concatenate(lines, dtype=complex).view(np.float64) * PX
    if not np.abs(points).max() < FARTHEST:
        raise PlotartError(
            f"layer {number} has a point that is not a number, or is over 10 km away"
        )
    return Paths(points, offsets_of(np.fromiter(map(len, lines), np.int64, len(lines))))
