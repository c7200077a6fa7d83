"""The studio's plots on disk. They are ordinary ones, which `plotart plot` can carry on."""

import contextlib
import hashlib
from collections.abc import Iterator
from pathlib import Path

from plotart.app.plot import resuming
from plotart.app.plot.lock import locked
from plotart.app.plot.progress import RECORD, Progress
from plotart.app.plot.session import Plot
from plotart.app.plot.verdict import Carriage
from plotart.app.recipe import Recipe
from plotart.app.render import Rendering
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError
from plotart.files.writepens import PenFiles
from plotart.progress import collected


def written(recipe: Recipe, output: Path) -> Path:
    """Write what `plotart render` does, and return the layered SVG. It is a job for a worker.

    The name comes from the ink, so a drawing finds its own progress, and never another's.
    """
    with collected():
        rendering = Rendering.of(recipe, PenFiles())
    name = f"{rendering.name}-{_mark(rendering.drawing)}"
    rendering.settings.save(output, name, rendering.files(name, output))
    return output / f"{name}.svg"


def unfinished(output: Path) -> Path | None:
    """The SVG that was last plotted from, if some of it is still to draw."""
    for folder, progress in _latest_first(output):
        if progress.has_begun or progress.running:
            file, is_done = folder.with_suffix(""), all(one.done for one in progress.pens.values())
            return file if file.is_file() and not is_done else None
    return None


def mind_other_plots(plot: Plot, output: Path) -> None:
    """Distrust the carriage's place if another plot has had the machine since this one did."""
    folder, other = next(_latest_first(output), (plot.folder, plot.progress))
    if folder.resolve() == plot.folder:
        return
    if other.running:
        locked(folder).close()  # refuses if it is still drawing
    if other.running or {other.carriage, plot.progress.carriage} != {Carriage.HOME}:
        plot.forget_place()


def _latest_first(output: Path) -> Iterator[tuple[Path, Progress]]:
    records = output.glob(f"*.svg.progress/{RECORD}")
    for record in sorted(records, key=lambda one: -one.stat().st_mtime_ns):
        with contextlib.suppress(PlotartError):  # a damaged one is told of when it is plotted
            yield record.parent, resuming.stored(record.parent, "", restart=False)


def _mark(drawing: Drawing) -> str:
    digest = hashlib.sha256(repr((drawing.page, drawing.paper)).encode())
    for layer in drawing.plot_order():
        digest.update(repr((layer.name, layer.pen)).encode())
        digest.update(layer.paths.offsets.tobytes() + layer.paths.points.tobytes())
    return digest.hexdigest()[:6]
