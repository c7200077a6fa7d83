import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.harness import SVGS, Row, command, document, peak_megabytes, ratio
from plotart import catalogue
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles
from plotart.plotting.machine import Machine, clock
from plotart.plotting.plottime import estimate
from plotart.plugin.documents import to_drawing

PEER = "linemerge -t 0.1mm linesort --two-opt"
FIT_TO_PAGE = "layout -m 15mm -l a4 linesimplify -t 0.01mm"
TOUCHING = Path(__file__).parent.parent / "tests/data/cases/touching-circles.svg"
TARGETS = {"touching-circles": "2.5×", "vpype_plottervision": "1.35×", "fishdraw_15": "1.12×"}


def strokes(count: int) -> Paths:
    """Short strokes, as thick on the page as 20,000 are on A4 or else spread over A4."""
    rng = np.random.default_rng(1)
    starts = rng.uniform(0, [297, 210], (count, 1, 2)) * max(count / 20_000, 1) ** 0.5
    return Paths.even(starts + rng.normal(0, 1.5, (count, 2, 2)))


def separate_circles() -> Paths:
    rng = np.random.default_rng(1)
    cells = np.stack(np.divmod(rng.choice(70 * 50, 2000, replace=False), 50), axis=1)
    return circles(cells * 4 + rng.uniform(2, 3, (2000, 2)), rng.uniform(0.6, 1.4, 2000))


def both(given: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    peer, ours = (
        estimate(to_drawing(command(way, given, 1)[1]), Machine()) for way in (PEER, "route")
    )
    return peer, ours


def plot_time(name: str, given: Any) -> Row:
    peer, ours = both(given)
    times = f"{clock(peer['seconds'])} to {clock(ours['seconds'])}"
    lifts = f"{peer['lifts']:,} to {ours['lifts']:,} lifts"
    quicker = f"{peer['seconds'] / ours['seconds']:.3f}× quicker ({times}; {lifts})"
    return Row(f"plot time: {name}", quicker, TARGETS.get(name, "never slower"))


def run() -> Iterator[Row]:
    yield plot_time(TOUCHING.stem, command(f"read {shlex.quote(str(TOUCHING))}", repeats=1)[1])
    for path in SVGS:
        read = f"read -m --no-crop {shlex.quote(str(path))} {FIT_TO_PAGE}"
        yield plot_time(path.stem, command(read, repeats=1)[1])
    for name in catalogue.ARTWORKS:
        artwork = f"{name} --seed 1" + (" sample" if name == "engrave" else "")
        yield plot_time(f"`{artwork}`", command(artwork, repeats=1)[1])

    for what, paths, most in (
        ("short strokes", strokes(2000), 0.95),
        ("small circles", separate_circles(), 0.85),
    ):
        peer, ours = both(document(paths))
        yield Row(
            f"pen-up distance, 2,000 {what}",
            f"{ours['travel_m'] / peer['travel_m']:.2f}×",
            f"at most {most}×",
        )

    some = command("route", document(strokes(20_000)))[0]
    plain = command("linemerge linesort", document(strokes(20_000)), 1)[0]
    yield Row(
        "running time of `linemerge linesort`, against `route`: 20,000 paths",
        ratio(plain, some),
        "5×",
    )
    many = command("route", document(strokes(200_000)), 2)[0]
    peak = peak_megabytes(
        "from benchmarks.route import *; command('route', document(strokes(200_000)), 1)"
    )
    yield Row(
        "200,000 paths, against 20,000",
        f"{ratio(many, some)}; {peak:.0f} MB",
        "at most 15×; under 2 GB",
    )

    def spiral(count: int) -> Paths:
        turn = np.sqrt(np.linspace(0, count / 4, count))
        return Paths.of([np.c_[np.cos(turn), np.sin(turn)] * turn[:, None] / 5])

    def copies(count: int) -> Paths:
        return Paths.even(np.tile([[10.0, 10], [200, 90]], (count, 1, 1)))

    for what, make, count in (
        ("points in one path", spiral, 1_000_000),
        ("copies of a line", copies, 10_000),
    ):
        large, small = (command("route", document(make(size)))[0] for size in (count, count // 10))
        yield Row(f"{count:,} {what}, against a tenth", ratio(large, small), "not quadratic")
