from collections.abc import Iterator

import plotart
from benchmarks.harness import Row, against_write, ratio, seconds


def run() -> Iterator[Row]:
    for layout in ("single", "bed"):
        row = against_write("flower", "at most 1×", layout=layout)
        yield row._replace(what=row.what.replace("`flower`", f"`flower --layout {layout}`"))

    bed = {"seed": 1, "layout": "bed", "radius": 30, "margin": 0}
    bed |= {"spacing": 0.04, "count": 50, "independence": 0.3}
    small = seconds(lambda: plotart.flower(page="420x297mm", **bed), 2)
    large = seconds(lambda: plotart.flower(page="1328x939mm", **bed), 1)
    yield Row("ten times the flowers", ratio(large, small), "at most 13×")
