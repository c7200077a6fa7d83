from collections.abc import Iterator

import plotart
from benchmarks.harness import Row, against_write
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from plotart.plotting.route import Route


def run() -> Iterator[Row]:
    yield against_write("structure", "at most 2×", range(1, 11))

    drawings = [Route().run(plotart.structure(seed=seed)) for seed in range(1, 11)]
    minutes = [estimate(one, Machine())["seconds"] / 60 for one in drawings]
    yield Row(
        "plotting a default `structure`, routed (seeds 1–10)",
        f"{min(minutes):.0f} to {max(minutes):.0f} min",
        "under 90 min",
    )
