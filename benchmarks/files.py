import shlex
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import plotart
from benchmarks.harness import SVGS, Row, command, document, peak_megabytes, ratio
from plotart.geometry.shapes import circles


def collage(path: Path, count: int) -> str:
    """Overlapping filled discs with outlines, at one density whatever their number."""
    rng, side = np.random.default_rng(1), 6 * count**0.5
    discs = "".join(
        f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{rng.uniform(1, 5):.2f}"'
        f' fill="{rng.choice(["white", "red", "#888", "navy"])}"/>'
        for x, y in rng.uniform(5, side - 5, (count, 2))
    )
    size = f'width="{side}mm" height="{side}mm" viewBox="0 0 {side} {side}"'
    path.write_text(f'<svg {size} stroke="black" stroke-width="0.3">{discs}</svg>')
    return shlex.quote(str(path))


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
            yield Row(f"`readart`, against `read`: {path.stem}", ratio(*times), "1.3× on line art")

        few, more = (collage(folder / f"{count}.svg", count) for count in (1000, 10_000))
        small, large = (command(f"readart {path}")[0] for path in (few, more))
        yield Row(
            "`readart`, 10,000 filled shapes against 1,000", ratio(large, small), "at most 15×"
        )
        script = "import vpype_cli; vpype_cli.execute({!r})"
        least, low, high = (
            peak_megabytes(script.format(f"readart {path}"))
            for path in (collage(folder / "least.svg", 20), few, more)
        )
        measured = f"{high / low:.2f}× ({high:.0f} MB, {low:.0f} MB; {least:.0f} MB for 20 shapes)"
        yield Row("their memory", measured, "at most 11×")
