import tempfile
from collections.abc import Iterator
from pathlib import Path

import autotrace
import numpy as np
from PIL import Image

import plotart
from benchmarks.harness import SVGS, Row, command, peak_megabytes, ratio, seconds
from plotart.geometry.paths import Paths
from plotart.geometry.shapes import circles
from plotart.plugin.documents import to_drawing
from plotart.tracing.command import Trace
from tests.helpers import ink
from tests.scans import DPI, KINDS, Score, coverage, scan, score, shared_ink

A5 = plotart.Page(148, 210)
TEXT = (
    "The quick brown fox jumps over the lazy dog. Pack my box with five dozen liquor jugs!"
    " WAVE MIX Kyiv 0123456789 & Zebra; "
)
TARGET = "at most 2/3 of its misses, as true, 0.8 of its wobble, 1.5 strokes"


def lines_of(pipeline: str) -> Paths:
    return ink(to_drawing(command(pipeline, repeats=1)[1]))


def drawings() -> dict[str, Paths]:
    rng = np.random.default_rng(3)
    rings = circles(rng.uniform((40, 40), (108, 170), (10, 2)), rng.uniform(10, 33, 10))
    return {
        "futural": lines_of(f"text -f futural -s 7mm -p 1cm 15mm -w 125mm '{TEXT * 4}'"),
        "scripts": lines_of(f"text -f scripts -s 14mm -p 1cm 2cm -w 125mm '{TEXT}{TEXT[:70]}'"),
        "circles and lines": Paths.join(
            [rings, Paths.even(rng.uniform(10, (138, 200), (10, 2, 2)))]
        ),
    }


def cleaned(name: Path) -> np.ndarray:
    """A scan in black and white, as autotrace needs it. Its cleaning is not timed."""
    grey = np.where(Trace(image=name).read()[1].cover > 127, 0, 255).astype(np.uint8)
    return np.dstack([grey] * 3)


def by_autotrace(pixels: np.ndarray) -> autotrace.Vector:
    return autotrace.Bitmap(pixels).trace(centerline=True, background_color=(255, 255, 255))


def as_paths(vector: autotrace.Vector, width: float) -> Paths:
    """In mm on a page this wide. Its y runs up, from the bottom row of pixels."""
    t = np.linspace(0, 1, 9)[:, None]
    lines = []
    for path in vector.paths:
        parts = []
        for spline in path.splines:
            a, b, c, d = (
                np.array([one.x + 0.5, vector.height - one.y - 0.5]) for one in spline.points
            )
            cubic = a * (1 - t) ** 3 + 3 * t * (1 - t) * (b * (1 - t) + c * t) + d * t**3
            parts.append(a + (d - a) * t if spline.degree == 1 else cubic)
        lines += [np.vstack(parts) * width / vector.width] if parts else []
    return Paths.of(lines)


def told(found: Score) -> str:
    return "{:.1%} found, {:.1%} true, {:.1f}°, {:.2f} strokes".format(*found)


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "scan.jpg"
        for name, lines in (known := drawings()).items():
            inked = coverage(lines, A5)
            for kind in KINDS:
                ours = score(lines, ink(plotart.trace(scan(inked, file, kind), draw="centerlines")))
                theirs = score(lines, as_paths(by_autotrace(cleaned(file)), A5.width))
                yield Row(f"{name}, {kind}", f"{told(ours)}; autotrace {told(theirs)}", TARGET)
        for path in SVGS:
            inked = coverage(
                lines_of(f"read '{path}' layout -m 1cm -l a5"), turned := plotart.Page(210, 148)
            )
            for kind in KINDS:
                traced = coverage(ink(plotart.trace(scan(inked, file, kind))), turned, 0.3)
                yield Row(
                    f"{path.stem}, {kind}, painted",
                    f"{shared_ink(inked, traced):.0%} shared",
                    "80%",
                )
        yield from speeds(scan(coverage(known["futural"], A5), file))


def speeds(a5: Path) -> Iterator[Row]:
    def tiled(across: int, down: int) -> Path:
        name = a5.with_name(f"{across * down}.jpg")
        pixels = np.tile(np.asarray(Image.open(a5)), (down, across, 1))
        Image.fromarray(pixels).save(name, quality=90, dpi=(DPI, DPI))
        return name

    a4, tenfold = tiled(2, 1), tiled(5, 4)
    pixels = cleaned(a4)
    ours = seconds(lambda: plotart.trace(a4), 3)
    yield Row(
        "A4 at 300 dpi, against autotrace",
        ratio(ours, seconds(lambda: by_autotrace(pixels), 2)),
        "at most 2×",
    )
    memory = peak_megabytes(f"plotart.trace({str(tenfold)!r}, pens=3)")
    measured = f"{ratio(seconds(lambda: plotart.trace(tenfold), 2), ours)}; {memory:.0f} MB"
    yield Row("ten times the pixels", measured, "at most 13×; under 2 GB")
