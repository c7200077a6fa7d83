"""What the studio's worker processes do. A sketch's code runs only here."""

import io
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import vpype

from plotart.app import pipeline
from plotart.app.named_files import files_of
from plotart.app.recipe import Recipe, load
from plotart.app.render import Rendering
from plotart.app.studio.menu import described
from plotart.app.studio.packing import packed
from plotart.artworks.sketch import loading
from plotart.disk import read_bytes
from plotart.files.writepens import PenFiles
from plotart.plotting.plottime import estimate, figures
from plotart.progress import collected


def warm_up(config: dict[str, Any]) -> None:
    """Take on the server's tables of vpype's config, which hold what `-c` gave, and compile."""
    vpype.config_manager.config.update(config)
    picture(load("fit").overridden(["margin=90mm"]).with_seed(1))


def sketch_settings(sketch: Path) -> dict[str, Any]:
    with collected():
        return described(loading.load(sketch))


def picture(recipe: Recipe) -> bytes:
    """The drawing without its routing, which changes nothing that the eye can see."""
    with collected() as warnings:
        drawing = pipeline.run(_unrouted(recipe.resolved()))
    return packed(drawing, drawing.plot_order(), {"warnings": warnings})


def plan(recipe: Recipe) -> bytes:
    """The drawing as it will be plotted, with its times and its problems."""
    with collected() as warnings:
        rendering = Rendering.of(recipe, PenFiles())
    drawing = rendering.drawing
    times = estimate(drawing, rendering.settings)
    rows = {row["layer"]: figures(row) for row in times["layers"]} | {"total": figures(times)}
    warnings += [problem.message for problem in rendering.problems()]
    facts = {"figures": rows, "seconds": times["seconds"], "warnings": warnings}
    return packed(drawing, drawing.plot_order(), facts)


def seconds(recipe: Recipe) -> float:
    """How long it takes to plot."""
    with collected():
        return Rendering.of(recipe, PenFiles()).seconds()


def archive(recipe: Recipe) -> bytes:
    """What `plotart render` writes, and the files that it was drawn from, as a zip file."""
    with collected():
        rendering = Rendering.of(recipe, PenFiles())
    sources = _named_files(rendering.recipe) | _modules_beside(recipe.sketch)
    return _zipped(sources | rendering.files(rendering.name, None))


def recipe_file(recipe: Recipe) -> bytes:
    """The recipe as TOML; or if it needs a picture, a zip file of both."""
    with collected():
        recipe = recipe.resolved()
        if recipe.digests.keys() - {str(recipe.sketch)}:  # only running it tells which it reads
            recipe = replace(pipeline.recorded(_unrouted(recipe))[1], steps=recipe.steps)
    toml, files = recipe.shareable(None).toml().encode(), _named_files(recipe)
    if files.keys() <= {recipe.sketch and recipe.sketch.name}:
        return toml
    return _zipped(files | {f"{recipe.name}.toml": toml})


def _unrouted(recipe: Recipe) -> Recipe:
    return replace(recipe, steps=tuple(step for step in recipe.steps if step.command != "route"))


def _named_files(recipe: Recipe) -> dict[str, bytes]:
    """Those that a recipe has used, by the bare names that it looks for beside itself."""
    files, names = {}, recipe.shared_names(None)
    for path in map(Path, recipe.digests):
        for file in files_of(path):
            files[Path(names[path], file.relative_to(path)).as_posix()] = read_bytes(file)
    return files


def _modules_beside(sketch: Path | None) -> dict[str, bytes]:
    """Those that a sketch which has just run has imported from its own folder."""
    beside = sketch.parent.glob("*.py") if sketch else []
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    return {file.name: read_bytes(file) for file in beside if str(file) in imported}


def _zipped(files: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        for name, data in files.items():
            zipped.writestr(name, data)
    return file.getvalue()
