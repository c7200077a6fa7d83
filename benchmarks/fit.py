import os
import sys
import tempfile
from collections.abc import Iterator

import plotart
from benchmarks.harness import Row, against_write, peak_megabytes, process_seconds, ratio, seconds

VPYPE = "import vpype_cli; {}; vpype_cli.cli({!r}.split())"
NO_PLUGINS = "import importlib.metadata as m; m.entry_points(); m.entry_points = m.EntryPoints"


def run() -> Iterator[Row]:
    yield against_write("fit", "at most 0.15×", range(1, 11))

    even = {"seed": 1, "margin": 0, "starts": "anywhere"}
    small = seconds(lambda: plotart.fit(page=plotart.Page(297, 210), **even))
    large = seconds(lambda: plotart.fit(page=plotart.Page(939, 664), **even))
    yield Row("ten times the page area", ratio(large, small), "at most 13×")

    many = {"page": "a0", "min_radius": 0.55, "max_radius": 2, "rendering": "outline", **even}
    count = sum(len(layer.paths) for layer in plotart.fit(**many).layers)
    peak = peak_megabytes(f"plotart.to_vpype(plotart.fit(**{many}))")
    yield Row(f"memory for {count:,} shapes", f"{peak:.0f} MB", "under 1 GB for 200,000")

    def vpype(pipeline: str, before: str = "pass", **options: object) -> float:
        return process_seconds(sys.executable, "-c", VPYPE.format(before, pipeline), **options)

    bare = vpype("line 0 0 1 1", NO_PLUGINS)
    yield Row(
        "`vpype line` with plotart, against without",
        ratio(vpype("line 0 0 1 1"), bare),
        "at most 1.15×",
    )
    yield Row(
        "`vpype fit`, against that bare start", ratio(vpype("fit --seed 1"), bare), "at most 3×"
    )
    with tempfile.TemporaryDirectory() as empty:
        first = vpype("fit --seed 1", repeats=1, env=os.environ | {"NUMBA_CACHE_DIR": empty})
    yield Row("the very first `vpype fit`, which compiles", ratio(first, bare), "at most 25×")
