from collections.abc import Iterator

import numpy as np

import plotart
from benchmarks.harness import Row, against_write, command, ratio, seconds, write_seconds
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from plotart.plugin.documents import to_drawing
from plotart.stages.suture import Suture


def run() -> Iterator[Row]:
    yield against_write("ammonite", "at most 2×")

    plates = (command(f"ammonite --seed {seed} route", repeats=1)[1] for seed in range(1, 21))
    minutes = [estimate(to_drawing(plate), Machine())["seconds"] / 60 for plate in plates]
    yield Row(
        "minutes to plot a default plate after `route` (seeds 1–20)",
        f"median {np.median(minutes):.0f}, from {min(minutes):.0f} to {max(minutes):.0f}",
        "under about 90",
    )

    x = np.linspace(0, 800, 400)
    waves = Paths.of(np.c_[x, y + 12 * np.sin(x / 40)] for y in range(0, 600, 30))
    result = plotart.Drawing(None, (plotart.Layer(1, plotart.Pen(), Suture().apply(waves, 0.3)),))
    took = seconds(lambda: Suture().apply(waves, 0.3))
    yield Row("`suture` of 16 m of line, against `write`", ratio(took, write_seconds(result)))
