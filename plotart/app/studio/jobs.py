"""What the studio's worker processes do."""

import io
import json
import struct
import zipfile
from dataclasses import replace
from typing import Any

import numpy as np

from plotart.app import pipeline
from plotart.app.recipe import Recipe, load
from plotart.app.render import Rendering
from plotart.drawing.drawing import WHITE, Drawing
from plotart.errors import PlotartError
from plotart.files.writepens import PenFiles
from plotart.plotting.models import Model
from plotart.plotting.plottime import estimate, figures
from plotart.progress import collected

MOST_POINTS = 5_000_000


def warm_up() -> None:
    picture(load("fit").overridden(["margin=90mm"]).with_seed(1))


def picture(recipe: Recipe) -> bytes:
    """The drawing without its routing, which changes nothing that the eye can see."""
    steps = tuple(step for step in recipe.steps if step.command != "route")
    with collected() as warnings:
        drawing = pipeline.run(replace(recipe, steps=steps).resolved())
    return _packed(drawing, {"warnings": warnings})


def plan(recipe: Recipe) -> bytes:
    """The drawing as it will be plotted, with its times and its problems."""
    with collected() as warnings:
        rendering = Rendering.of(recipe, PenFiles())
    times = estimate(rendering.drawing, rendering.settings)
    rows = {row["layer"]: figures(row) for row in times["layers"]} | {"total": figures(times)}
    warnings += [problem.message for problem in rendering.problems()]
    return _packed(rendering.drawing, {"figures": rows, "warnings": warnings})


def archive(recipe: Recipe) -> bytes:
    """What `plotart render` writes, as a zip file."""
    with collected():
        rendering = Rendering.of(recipe, PenFiles())
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        for name, data in rendering.files(rendering.name, None).items():
            zipped.writestr(name, data)
    return file.getvalue()


def _packed(drawing: Drawing, facts: dict[str, Any]) -> bytes:
    """A JSON header's length, the header, then each layer's offsets and points, in 32 bits."""
    layers = drawing.plot_order()
    if sum(len(layer.paths.points) for layer in layers) > MOST_POINTS:
        raise PlotartError(f"the studio shows up to {MOST_POINTS:,} points; use plotart render")
    pens = [
        {"number": one.number, "strokes": len(one.paths), "size": len(one.paths.points)}
        | vars(one.pen)
        for one in layers
    ]
    about = {
        "sheet": drawing.sheet(),
        "home": Model().home(drawing.page),
        "paper": drawing.paper or WHITE,
    }
    header = json.dumps(facts | about | {"traits": drawing.traits, "layers": pens}).encode()
    header += b" " * (-len(header) % 4)
    arrays = [
        np.asarray(array, kind).tobytes()
        for layer in layers
        for array, kind in ((layer.paths.offsets, "<u4"), (layer.paths.points, "<f4"))
    ]
    return b"".join([struct.pack("<I", len(header)), header, *arrays])
