import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

import plotart
from benchmarks.harness import (
    BIN,
    Row,
    against_write,
    command,
    peak_megabytes,
    process_seconds,
    ratio,
    seconds,
)
from plotart.plugin.documents import to_drawing
from plotart.progress import collected
from tests.likeness import likeness, photograph

NAMES = ("astronaut", "camera", "coffee", "chelsea")
PAGE = plotart.Page(210, 210)
HEADS = {"astronaut": "29,2,59,38", "camera": "30,11,62,42", "chelsea": "27,24,78,95"}


def engraved(name: str, pens: str | int) -> plotart.Drawing:
    settings = {"image": photograph(name), "pens": pens, "paper": "white", "page": PAGE}
    return plotart.engrave(seed=1, faithful=True, **settings)


def scores(drawing: plotart.Drawing, name: str) -> tuple[float, float, float]:
    """SSIM, colour difference and minutes, after route."""
    with collected():
        drawing = plotart.route(drawing)
    return *likeness(drawing, photograph(name)), plotart.plottime(drawing)["seconds"] / 60


def run() -> Iterator[Row]:
    for name in NAMES:
        ssim, _, minutes = scores(engraved(name, "black"), name)
        measured = f"SSIM {ssim:.2f} in {minutes:.0f} min"
        yield Row(f"{name}, one black pen", measured, "at least 0.90, at most 55 min")
    for name in ("astronaut", "coffee"):
        for pens in ("cmyk", 4):
            _, difference, minutes = scores(engraved(name, pens), name)
            measured = f"colour difference {difference:.1f} in {minutes:.0f} min"
            yield Row(f"{name}, `--pens {pens}`", measured, "at most 5")
    yield from with_a_focus()

    portrait = photograph("astronaut")
    yield against_write("engrave", "at most 1×", range(1, 3), image=portrait, page=PAGE)
    small, large = (
        seconds(lambda side=side: plotart.engrave(image=portrait, page=plotart.Page(side, side)), 2)
        for side in (30 + 180, 30 + 180 * 10**0.5)
    )
    yield Row("time for ten times the area", ratio(large, small), "at most 13×")
    with tempfile.TemporaryDirectory() as folder:
        yield from against_plotline(Path(folder))
        yield from large_photographs(Path(folder))


def with_a_focus() -> Iterator[Row]:
    def minutes(**settings: object) -> float:
        with collected():
            drawing = plotart.route(plotart.engrave(seed=1, page=PAGE, **settings))
        return plotart.plottime(drawing)["seconds"] / 60

    for name, pens in [*((name, "black") for name in HEADS), ("astronaut", 4)]:
        focused, plain = (
            minutes(image=photograph(name), pens=pens, focus=focus) for focus in (HEADS[name], None)
        )
        what = f"{name}, `--pens {pens}`: plot time with `--focus`, against without"
        yield Row(what, f"{focused / plain:.2f}× ({focused:.0f} min, {plain:.0f} min)", "under 1×")


def against_plotline(folder: Path) -> Iterator[Row]:
    ours, theirs = folder / "ours.svg", folder / "theirs.svg"
    sketch = [BIN / "plotline", "run", "sketch", "--look", "faithful", "--out", theirs]
    sketch += ["--width", "210", "--height", "210", "--margin", "15", "--pen", "Fine:0.3:black"]
    portrait = photograph("astronaut")
    engrave = ["pagesize", "21x21cm", "engrave", "--faithful", portrait, "write", ours]
    times = (
        process_seconds(BIN / "vpype", *engrave, repeats=3),
        process_seconds(*sketch, portrait, repeats=2),
    )
    yield Row("the whole process, against plotline's sketch", ratio(*times), "under 1×")
    drawing = to_drawing(command(f"read '{theirs}' color black penwidth 0.3mm", repeats=1)[1])
    ssim, _, minutes = scores(drawing, "astronaut")
    yield Row("astronaut, plotline's sketch", f"SSIM {ssim:.2f} in {minutes:.0f} min")


def large_photographs(folder: Path) -> Iterator[Row]:
    for suffix in ("jpg", "png"):
        phone, web = folder / f"phone.{suffix}", folder / f"web.{suffix}"
        for file, size in ((phone, (8660, 5774)), (web, (1225, 816))):
            Image.open(photograph("coffee")).resize(size).save(file, compress_level=1)
        times = [seconds(lambda f=f: plotart.engrave(seed=1, image=f), 2) for f in (phone, web)]
        memory = peak_megabytes(f"plotart.engrave(image={str(phone)!r})")
        what = f"a 50-megapixel {suffix.upper()}, against one of 1 megapixel"
        yield Row(what, f"{ratio(*times)}; {memory:.0f} MB", "at most 2×, under 1 GB")
