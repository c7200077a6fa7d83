"""Lines as the page receives them. static/server.js unpacks them."""

import json
import struct
from collections.abc import Sequence
from typing import Any

import numpy as np

from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.picture import multiplies
from plotart.errors import PlotartError
from plotart.plotting.models import Model

MOST_POINTS = 5_000_000


def packed(drawing: Drawing, layers: Sequence[Layer], facts: dict[str, Any]) -> bytes:
    """A JSON header's length, the header, then each layer's offsets and points, in 32 bits.

    The header has `facts`, and the page, paper and traits of `drawing`.
    """
    if sum(len(layer.paths.points) for layer in layers) > MOST_POINTS:
        raise PlotartError(f"the studio shows up to {MOST_POINTS:,} points; use plotart render")
    paper = drawing.paper or WHITE
    pens = [
        {"number": one.number, "strokes": len(one.paths), "size": len(one.paths.points)}
        | {"multiplies": multiplies(one.pen.color, paper)}
        | vars(one.pen)
        for one in layers
    ]
    about = {"sheet": drawing.sheet(), "home": Model().home(drawing.page), "paper": paper}
    header = json.dumps(facts | about | {"traits": drawing.traits, "layers": pens}).encode()
    header += b" " * (-len(header) % 4)
    arrays = [
        np.asarray(array, kind).tobytes()
        for layer in layers
        for array, kind in ((layer.paths.offsets, "<u4"), (layer.paths.points, "<f4"))
    ]
    return b"".join([struct.pack("<I", len(header)), header, *arrays])
