from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from benchmarks.harness import Row, command, document, ratio, seconds
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import regular, stamps


def scattered(count: int) -> Any:
    """Separate shapes 10 mm wide: half discs, half stars."""
    rng = np.random.default_rng(1)
    centres = np.stack(np.divmod(np.arange(count), 100), axis=1) * 12.0
    star = regular(10) * np.resize([1, 0.5], 11)[:, None]
    parts = [
        stamps(outline, some, rng.uniform(4, 5.5, len(some)), rng.uniform(0, 6, len(some)))
        for outline, some in ((regular(64), centres[::2]), (star, centres[1::2]))
    ]
    return Paths.join(parts)


def one_intersection_each(paths: Paths) -> None:
    for ring in paths:
        shape = shapely.Polygon(ring)
        left, top, right, bottom = shape.bounds
        ys = np.arange(top, bottom, 0.255)
        rulers = np.stack([np.c_[np.full(len(ys), x), ys] for x in (left, right)], axis=1)
        shape.intersection(shapely.multilinestrings(shapely.linestrings(rulers)))


def circles(count: int) -> Paths:
    rng = np.random.default_rng(1)
    centres = rng.uniform([0, 0], [297, 210], (count, 2))
    return stamps(regular(64), centres, rng.uniform(2, 10, count), np.zeros(count))


def strokes(count: int) -> Paths:
    rng = np.random.default_rng(1)
    starts = rng.uniform([0, 0], [297, 210], (count, 1, 2))
    return Paths.even(starts + rng.normal(0, 5, (count, 3, 2)).cumsum(axis=1))


def run() -> Iterator[Row]:
    hatch = command("hatch", document(scattered(5000)))[0]
    peer = seconds(lambda: one_intersection_each(scattered(5000)), 2)
    yield Row(
        "one shapely intersection a shape, against `hatch`: 5,000 shapes", ratio(peer, hatch), "10×"
    )
    yield Row(
        "`hatch`, ten times the shapes",
        ratio(command("hatch", document(scattered(50_000)))[0], hatch),
        "at most 15×",
    )

    occlude, ours = command("occlude", document(circles(10_000)))
    peer, theirs = command("occult", document(circles(10_000)), 1)
    apart = abs(ours.length() / theirs.length() - 1)
    yield Row(
        "vpype-occult, against `occlude`: 10,000 circles",
        f"{ratio(peer, occlude)}; ink differs by {apart:.3%}",
        "20×; 1%",
    )
    more = command("occlude", document(circles(100_000)))[0]
    yield Row(
        "`occlude`, ten times the circles on the same page", ratio(more, occlude), "at most 15×"
    )

    analog = command("analog --seed 1", document(strokes(20_000)))[0]
    peer = command("squiggles -q 1mm", document(strokes(20_000)), 1)[0]
    yield Row(
        "`squiggles`, against `analog`: 20,000 paths, points 1 mm apart", ratio(peer, analog), "10×"
    )
    more = command("analog --seed 1", document(strokes(200_000)))[0]
    yield Row("`analog`, ten times the paths", ratio(more, analog), "at most 15×")
