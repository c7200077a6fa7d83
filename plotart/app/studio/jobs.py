"""What the studio's worker processes do. A sketch's code runs only here."""

import io
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from plotart.app import pipeline
from plotart.app.named_files import files_of
from plotart.app.prints import Prints
from plotart.app.recipe import Recipe, load
from plotart.app.render import Rendering
from plotart.app.studio.menu import described
from plotart.app.studio.packing import packed
from plotart.app.variations import Favourite
from plotart.artworks.pens_taken import watching_pens
from plotart.artworks.sketch import loading
from plotart.compiling import is_compiled
from plotart.disk import read_bytes
from plotart.errors import PlotartError
from plotart.files.writepens import PenFiles
from plotart.plotting.plottime import estimate, figures
from plotart.progress import collected
from plotart.tone.photo import SAMPLE, read_photo

PHOTO_PIXELS = 800  # along the longer side, for cropping on
_latest: list[Favourite] = []


def warm_up() -> None:
    """Load what most drawings need, unless that would hold the first one up with compiling."""
    if is_compiled(["fit"]):
        picture(load("fit").overridden(["margin=90mm"]).with_seed(1))


def sketch_settings(sketch: Path) -> dict[str, Any]:
    with collected():
        return described(loading.load(sketch))


def picture(recipe: Recipe) -> bytes:
    """The drawing without its routing, which changes nothing that the eye can see."""
    with collected() as warnings, watching_pens() as taken:
        drawing = pipeline.run(recipe.resolved().unrouted())
    pens = [{"number": number} | vars(pen) for number, pen in taken]
    return packed(drawing, drawing.plot_order(), {"warnings": warnings, "taken": pens})


def variation(recipe: Recipe, number: int) -> bytes:
    """As `picture`, with the seed and the artwork's options that make it, and what changed."""
    with collected():
        favourite = _favourite(recipe.resolved())
        made = favourite.variation(number)
    before = favourite.step.options
    options = made.recipe.steps[favourite.step.number - 1].options
    changes = {
        key: options.get(key) for key in options | before if options.get(key) != before.get(key)
    }
    facts = {"seed": made.recipe.seed, "options": changes, "change": made.change}
    return packed(made.drawing, made.drawing.plot_order(), facts)


def _favourite(recipe: Recipe) -> Favourite:
    """The latest is kept, since a page asks for twelve variations on it."""
    if not _latest or _latest[0].recipe != recipe:
        _latest[:] = [Favourite.of(recipe)]
    return _latest[0]


def photograph(recipe: Recipe) -> bytes:
    """A small PNG of the picture that the recipe's first step names, as that step sees it."""
    step, file = recipe.steps[0], io.BytesIO()
    if step.command not in ("engrave", "trace"):  # a sketch's `image` is any text at all
        raise PlotartError(f"{step.command} has no picture to crop")
    with collected():
        photo = read_photo(Path(str(step.options.get("image", SAMPLE))), PHOTO_PIXELS)
    photo.image.convert("RGBA").save(file, "PNG", compress_level=1)
    return file.getvalue()


def signed_copy(recipe: Recipe, folder: Path, number: int) -> dict[str, Any]:
    """Add a print to the edition in `folder`, and to its contact sheet."""
    prints = Prints(folder, "copy", PenFiles(overwrite=True))  # a sketch may have been edited
    summary = prints.save(number, prints.make(number, recipe), {})
    prints.write_contact_sheet(folder.name, prints.finished())
    return {"folder": folder, "seconds": summary["seconds"]}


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
            recipe = replace(pipeline.recorded(recipe.unrouted())[1], steps=recipe.steps)
    toml, files = recipe.shareable(None).toml().encode(), _named_files(recipe)
    if files.keys() <= {recipe.sketch and recipe.sketch.name}:
        return toml
    return _zipped(files | {f"{recipe.name}.toml": toml})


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
