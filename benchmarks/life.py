from collections.abc import Iterator
from typing import Any

import plotart
from benchmarks.harness import Row, against_write, peak_megabytes, ratio, seconds
from plotart.artworks.life import Life
from plotart.artworks.life.colony import Colony


def cells(page: str, **settings: Any) -> int:
    life, sheet, _ = Life(**settings).prepare(plotart.Drawing(plotart.Page.named(page)))
    colony = Colony(life, sheet.area)
    colony.live(life.steps)
    return len(colony.cells())


def run() -> Iterator[Row]:
    yield against_write("life", "at most 1×", range(1, 9))

    tiny, small, large = (
        {"seed": 1, "margin": 0, "max_radius": 12, "page": page}
        for page in ("30x30mm", "297x210mm", "939x664mm")
    )
    times = (seconds(lambda one=one: plotart.life(**one), 3) for one in (large, small))
    what = f"ten times the page area, which holds {cells(**large) / cells(**small):.3g}× the cells"
    yield Row(what, ratio(*times), "at most 13× for 10× the cells")
    base, less, more = (peak_megabytes(f"plotart.life(**{one})") for one in (tiny, small, large))
    growth = f"{(more - base) / (less - base):.3g}× ({more - base:.0f} MB, {less - base:.0f} MB)"
    yield Row("memory for ten times the cells, above that for a few", growth, "at most 11×")
