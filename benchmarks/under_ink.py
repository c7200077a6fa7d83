import shlex
from collections.abc import Iterator
from typing import Any

import numpy as np

import plotart
from benchmarks.harness import SVGS, Row, command, peak_megabytes, ratio, write_seconds
from benchmarks.route import FIT_TO_PAGE, PEER
from plotart.files.plotsvg import as_written
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine
from plotart.plugin.documents import to_drawing

ARTWORKS = {"structure --seed 1": "1.9×", "ammonite --seed 2": "1.4×", "flower --seed 1": ""}
SAMPLES = {"vpype_multi_skull": "1.55×", "blot_maze": "1.45×", "fishdraw_15": "1.4×"}
QUICK = "route --under-ink"


def minutes(document: Any) -> tuple[float, float]:
    """To plot the files of `writepens`, and to draw their ink alone at top speed."""
    drawing, machine = to_drawing(document), Machine()
    layers = [layer.with_paths(as_written(layer.paths)) for layer in drawing.plot_order()]
    tallies = machine.tallies(drawing.with_layers(layers)).values()
    speed = machine.motion(layers[0], drawing.page).down.speed
    return sum(one.seconds for one in tallies) / 60, sum(one.ink for one in tallies) / speed / 60


def rows(name: str, given: Any, target: str) -> Iterator[Row]:
    peer, (plain, limit) = (
        minutes(command(PEER, given, 1)[1])[0],
        minutes(command("route", given, 1)[1]),
    )
    took, quick = command(QUICK, given, 2)
    under = minutes(quick)[0]
    yield Row(
        f"minutes for {name}: vpype's best, `route`, `--under-ink`, and its ink at top speed",
        f"{peer:.1f}, {plain:.1f}, {under:.1f}, {limit:.1f}; {plain / under:.2f}× `route`",
        target,
    )
    writing = write_seconds(to_drawing(given))
    yield Row(f"`{QUICK}`, against `write`: {name}", ratio(took, writing), "at most 3×")


def tiled(columns: int, rows: int) -> Any:
    """The dark pen of a `structure`, without its margins, again and again."""
    layer = plotart.structure(seed=1).plot_order()[-1]
    corner, far = np.reshape(layer.paths.bounds, (2, 2))
    shifts = np.mgrid[:columns, :rows].reshape(2, -1).T * (far - corner) - corner + 1
    paths = Paths.join(layer.paths.with_points(layer.paths.points + shift) for shift in shifts)
    return plotart.to_vpype(plotart.Drawing(None, (layer.with_paths(paths),)))


def run() -> Iterator[Row]:
    for artwork, target in ARTWORKS.items():
        yield from rows(f"`{artwork}`", command(artwork, repeats=1)[1], target)
    for path in SVGS:
        if path.stem in SAMPLES:
            read = f"read -m --no-crop {shlex.quote(str(path))} {FIT_TO_PAGE}"
            yield from rows(path.stem, command(read, repeats=1)[1], SAMPLES[path.stem])

    one, ten = command(QUICK, tiled(1, 1), 2)[0], command(QUICK, tiled(5, 2), 1)[0]
    yield Row("ten times the strokes", ratio(ten, one), "at most 15×")
    peak = peak_megabytes("from benchmarks.under_ink import *; command(QUICK, tiled(4, 3), 1)")
    yield Row(
        "memory for twelve times, which covers more than an A1", f"{peak:.0f} MB", "under 3 GB"
    )
