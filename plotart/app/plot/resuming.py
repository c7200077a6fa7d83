"""Taking up the progress that is on disk, if it is still about the same sheet."""

import json
from pathlib import Path
from typing import Any

from plotart.app.plot import format_1
from plotart.app.plot.progress import FORMAT, RECORD, PenProgress, Progress
from plotart.app.plot.reading import Job
from plotart.app.plot.verdict import Carriage
from plotart.disk import exists, read_bytes
from plotart.drawing.page import Page
from plotart.errors import PlotartError
from plotart.plotting.driver import Driver
from plotart.progress import log

RESTART = "add --restart to plot it from the beginning"


def stored(folder: Path, drawing: str, restart: bool) -> Progress:
    """The progress in a folder, or new progress for the SVG whose digest is `drawing`."""
    if not exists(path := folder / RECORD):
        return Progress(drawing)
    try:
        saved = json.loads(read_bytes(path))
        if saved["format"] == 1:
            return format_1.migrated(saved, folder)
        if saved["format"] == 2:
            return _from_format_2(saved)
        if saved["format"] == FORMAT:
            return Progress.of(saved)
        fault = "is from a newer plotart; upgrade, or"
    except (ValueError, KeyError, TypeError, AttributeError):
        fault = "is damaged;"
    if not restart:
        raise PlotartError(f"{path} {fault} {RESTART}")
    return Progress(drawing, carriage=Carriage.UNKNOWN)


def _from_format_2(saved: dict[str, Any]) -> Progress:
    """It counted all of the move in which a NextDraw paused, so that run is judged again."""
    progress = Progress.of(saved)
    paused = progress.paused
    if paused and paused.plotter.startswith("nextdraw") and not progress.running:
        is_rewound = paused.pen is None or not progress.pens[paused.pen].drawn
        progress.running = None if is_rewound else paused
    return progress


def driver_for(progress: Progress, options: dict[str, Any], restart: bool) -> Driver:
    """With the settings that the plot began with, and `options` over them."""
    given = {name: value for name, value in options.items() if value is not None}
    # Anyone can hand round a progress folder, and a driver's config is code.
    config = given.pop("driver_config", None)
    kept = {} if restart else progress.settings
    progress.settings = {name: kept[name] for name in kept.keys() - {"driver_config"}} | given
    driver = Driver(**progress.settings, driver_config=config)
    if progress.driver_config and not driver.driver_config and not restart:
        raise PlotartError(
            f"this plot began with --driver-config {progress.driver_config}; give that again"
        )
    progress.driver_config = driver.driver_config.name if driver.driver_config else None
    return driver


def fit_to(progress: Progress, job: Job, file: Path, drawing: str) -> None:
    """Bring the progress in line with the file as it is now, or refuse."""
    digests = {pen.number: pen.digest for pen in job.pens}
    if progress.drawing != drawing and progress.has_begun:
        touched = {number: pen for number, pen in progress.pens.items() if pen.drawn or pen.done}
        if all(pen.digest and pen.digest == digests.get(n) for n, pen in touched.items()):
            log.warning(f"{file} has changed, but not what has been drawn of it so far")
        elif not progress.by_groups and all(pen.done for pen in progress.pens.values()):
            log.warning(f"{file} has changed since it was plotted, so this is for a new sheet")
            progress.pens = {}
        else:
            raise PlotartError(
                f"{file} has changed since its plot began; put it back, or {RESTART}"
            )
    progress.drawing = drawing
    progress.pens = {number: progress.pens.get(number, PenProgress(None)) for number in digests}
    for number, pen in progress.pens.items():
        pen.digest = digests[number]


def keep_in_place(progress: Progress, driver: Driver, page: Page | None) -> None:
    """Note how the page lies on the plotter. Once there is ink on it, refuse any other way."""
    turned = driver.turns(page)
    if progress.has_begun and progress.turned not in (None, turned):
        raise PlotartError(
            f"this plot began {'without' if turned else 'with'} --rotate; keep to it"
        )
    if progress.has_begun and progress.origin != driver.corner:
        origin = Driver.origin.show(progress.origin)
        raise PlotartError(f"this plot began with --origin {origin}; keep to it")
    progress.turned, progress.origin = turned, driver.corner
