import shlex
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import plotart
from benchmarks.harness import SVGS, Row, command, document, peak_megabytes, ratio
from plotart.geometry.shapes import circles
from plotart.plugin.documents import to_drawing
from tests import maps


def saved(path: Path, side: float, body: str) -> str:
    """Write a square SVG in millimetres. Returns its name, quoted for a pipeline."""
    size = f'width="{side}mm" height="{side}mm" viewBox="0 0 {side} {side}"'
    path.write_text(f"<svg {size}>{body}</svg>")
    return shlex.quote(str(path))


def discs(count: int, side: float, fills: list[str]) -> str:
    rng = np.random.default_rng(1)
    return "".join(
        f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{rng.uniform(1, 5):.2f}"'
        f' fill="{rng.choice(fills)}"/>'
        for x, y in rng.uniform(5, side - 5, (count, 2))
    )


def collage(path: Path, count: int) -> str:
    """Overlapping filled discs with outlines, at one density whatever their number."""
    side = 6 * count**0.5
    body = discs(count, side, ["white", "red", "#888", "navy"])
    return saved(path, side, f'<g stroke="black" stroke-width="0.3">{body}</g>')


def lace(path: Path, count: int) -> str:
    """Black discs so close that they join into one area, full of holes."""
    side = 5 * count**0.5
    return saved(path, side, discs(count, side, ["black"]))


def heap(path: Path, count: int) -> str:
    """Discs on one page, so that more of them lie deeper."""
    return saved(path, 200, discs(count, 200, ["red", "#888", "navy"]))


def wide_dashes(path: Path, count: int) -> str:
    """One path that winds down the page in dashes 1 mm wide."""
    side = round((8 * count) ** 0.5)
    rows = "".join(f"H{2 if row % 2 else side - 2}v2" for row in range(side // 2 - 2))
    stroke = 'fill="none" stroke="black" stroke-dasharray="2 2"'
    return saved(path, side, f'<path {stroke} d="M2 2{rows}"/>')


def scribble(path: Path) -> str:
    """A stroke 1 mm wide through 2,000 random points."""
    points = " ".join(f"{at:.2f}" for at in np.random.default_rng(1).uniform(5, 195, 4000))
    return saved(path, 200, f'<polyline fill="none" stroke="black" points="{points}"/>')


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder, quoted = Path(name), shlex.quote(name)
        rng = np.random.default_rng(1)
        many = document(circles(rng.uniform(9, 200, (20_000, 2)), rng.uniform(0.5, 3, 20_000)))
        many.page_size = (800, 800)
        ours = command(f"writepens {quoted}", many)[0]
        theirs = command(f"write {quoted}/peer.svg", many, 2)[0]
        size = (folder / "drawing.svg").stat().st_size / (folder / "peer.svg").stat().st_size
        measured = f"{ratio(theirs, ours)}; file {size:.2f}× the size"
        yield Row("`write`, against `writepens`: 20,000 circles", measured, "5×; at most 0.5×")

        plotart.save(plotart.fit(seed=1), folder / "fit.svg")
        for path in (folder / "fit.svg", *SVGS):
            times = [command(f"{way} {shlex.quote(str(path))}")[0] for way in ("readart", "read")]
            yield Row(
                f"`readart`, against `read`: {path.stem}", ratio(*times), "under 1× on line art"
            )

        for make, what in (
            (collage, "outlined discs"),
            (lace, "discs that join into one area"),
            (heap, "discs on one page"),
            (wide_dashes, "wide dashes"),
        ):
            small = command(f"readart {make(folder / 'few.svg', 2000)}", repeats=2)[0]
            large = command(f"readart {make(folder / 'many.svg', 20_000)}", repeats=1)[0]
            what = f"`readart`, 20,000 {what} against 2,000"
            yield Row(what, ratio(large, small), "at most 15×")

        script = "import vpype_cli; vpype_cli.execute({!r})"
        low, high = (
            peak_megabytes(script.format(f"readart {collage(folder / 'many.svg', count)}"))
            for count in (1000, 10_000)
        )
        measured = f"{high / low:.2f}× ({high:.0f} MB, {low:.0f} MB)"
        yield Row("memory, 10,000 outlined discs against 1,000", measured, "at most 11×")

        reading = f"readart {scribble(folder / 'scribble.svg')}"
        taken, memory = command(reading, repeats=1)[0], peak_megabytes(script.format(reading))
        yield Row(
            "`readart`, a wide stroke through 2,000 random points",
            f"{taken:.2g} s; {memory:.0f} MB",
            "seconds; under 1 GB",
        )

        for name in ("city", "country"):
            (file := folder / "map.svg").write_text(getattr(maps, name)())
            taken, drawn = command(f"readart {shlex.quote(str(file))} route", repeats=2)
            plot = plotart.plottime(to_drawing(drawn))
            measured = f"{taken:.2g} s; {plot['seconds'] / 60:.1f} min and {plot['lifts']} lifts"
            yield Row(f"`readart` and `route`, a map of a {name}", measured)
