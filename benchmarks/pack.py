from collections.abc import Iterator

import numpy as np
import shapely

import plotart
from benchmarks.harness import Row, against_write, peak_megabytes, ratio, seconds
from plotart.geometry.packing.largest import pack_largest

PLAIN = {"seed": 1, "pattern": "even", "rendering": "outline", "pens": "black", "margin": 0}
SIZES = {"min_radius": 0.5, "max_radius": 10}
SIDE = 1432  # mm: a square that holds about 100,000 such circles


def run() -> Iterator[Row]:
    yield against_write("pack", "at most 0.15×", range(1, 11))

    def circles(side: float) -> int:
        rng, sizes = np.random.default_rng(1), np.full((1, 1), SIZES["max_radius"])
        return len(pack_largest(shapely.box(0, 0, side, side), SIZES["min_radius"], sizes, 0, rng))

    def drawn(side: float) -> None:
        plotart.pack(page=plotart.Page(side, side), **PLAIN, **SIZES)

    count, large = circles(SIDE), seconds(lambda: drawn(SIDE), 3)
    rate = count / seconds(lambda: circles(SIDE), 3)
    yield Row(f"packing {count:,} circles", f"{rate:,.0f} a second", "over 95,000")
    yield Row("the same through `pack`, with their outlines", f"{count / large:,.0f} a second")
    yield _diskpack()

    tenth = SIDE / 10**0.5
    more = f"{count / circles(tenth):.1f} times the circles"
    yield Row(f"time for {more}", ratio(large, seconds(lambda: drawn(tenth))), "at most 13×")
    script = "plotart.pack(page=plotart.Page({0}, {0}), **{1})"
    idle, small, big = (
        peak_megabytes(script.format(side, PLAIN | SIZES)) for side in (20, tenth, SIDE)
    )
    memory = f"{big / small:.2g}× ({big:.0f} MB, {small:.0f} MB, of which {idle:.0f} MB at rest)"
    yield Row(f"memory for {more}", memory, "at most 11×")


def _diskpack() -> Row:
    try:
        from diskpack import CirclePacker, PackingConfig
    except ImportError:
        return Row("diskpack", "not installed; see benchmarks/requirements.txt")
    square = [(0, 0), (200, 0), (200, 200), (0, 200)]
    config, found = PackingConfig(padding=0, min_radius=SIZES["min_radius"]), []
    time = seconds(lambda: found.extend(CirclePacker([square], config).pack()), 1)
    return Row(f"diskpack, packing {len(found):,} circles", f"{len(found) / time:,.0f} a second")
