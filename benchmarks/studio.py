import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import BIN, Row, process_seconds, ratio, settle, studio_page

# From a key press to the new picture on the canvas.
REDRAW = """async () => {
    const began = performance.now();
    document.getElementById("next").click();
    while (document.body.dataset.state == "drawing") await new Promise(requestAnimationFrame);
    return (performance.now() - began) / 1000;
}"""
FRAMES = """async () => {
    const gaps = [];
    for (let frame = 0, then = performance.now(); frame < 120; frame++) {
        const wheel = { deltaY: frame < 60 ? -10 : 10, clientX: 400, clientY: 400 };
        document.getElementById("paper").dispatchEvent(new WheelEvent("wheel", wheel));
        await new Promise(requestAnimationFrame);
        gaps.push(-then + (then = performance.now()));
    }
    return gaps;
}"""
# From now until the next picture is on the canvas.
NEXT_PICTURE = """() => {
    window.pictured = new Promise((resolve) => new MutationObserver(
        () => document.body.dataset.state == "routing" && resolve(Date.now() / 1000),
    ).observe(document.body, { attributes: true }));
}"""
# The time between frames, and the steps that are reached, in ten seconds of life's run.
LIVING = """async () => {
    const [gaps, began] = [[], performance.now()];
    document.getElementById("live").click();
    for (let then = began; then < began + 10000; ) {
        await new Promise(requestAnimationFrame);
        gaps.push(-then + (then = performance.now()));
    }
    return [gaps, Number(document.getElementById("step").value)];
}"""
SKETCH = """
import shapely
import plotart

class Rings(plotart.Artwork):
    def draw(self, sheet):
        places = self.random("places").uniform(30, 180, ({count}, 2))
        return [shapely.GeometryCollection(list(shapely.buffer(shapely.points(places), 5)))]
"""


def run() -> Iterator[Row]:
    bare = process_seconds(BIN / "vpype", "line", "0", "0", "1", "1")
    yield from _exploring(bare)
    yield _saving(bare)
    yield _living()


def _exploring(bare: float) -> Iterator[Row]:
    with studio_page("fit") as page:
        times = []
        for _ in range(10):
            settle(page)
            times.append(page.evaluate(REDRAW))
        measured = _against(times, bare)
        yield Row("a new seed of `fit` on screen, against a bare start", measured, "under 1×")

        page.click("summary:has-text('Beads')")
        for key, value in (("min-radius", "0.4"), ("max-radius", "0.6"), ("gap", "0.3")):
            page.fill(f"#step-1-{key}", value)
            page.keyboard.press("Enter")
        for key, value in (("rendering", "outline"), ("starts", "anywhere")):
            page.select_option(f"#step-1-{key}", value)
        settle(page)
        strokes = page.text_content("#pens tfoot td:last-child")
        gaps = page.evaluate(FRAMES)
        measured = f"{statistics.median(gaps):.0f} ms; worst {max(gaps):.0f} ms"
        yield Row(f"a frame while zooming over {strokes} strokes", measured, "smooth")


def _saving(bare: float) -> Row:
    with tempfile.TemporaryDirectory() as folder:
        sketch, times = Path(folder, "rings.py"), []
        sketch.write_text(SKETCH.format(count=500))
        with studio_page(str(sketch)) as page:
            for count in range(501, 508):
                settle(page)
                page.evaluate(NEXT_PICTURE)
                saved = time.time()
                sketch.write_text(SKETCH.format(count=count))
                times.append(page.evaluate("pictured") - saved)
    what = "a saved sketch of 500 circles on screen, against a bare start"
    return Row(what, _against(times, bare), "under 1×")


def _living() -> Row:
    with studio_page("life-pond") as page:
        settle(page)
        gaps, steps = page.evaluate(LIVING)
    measured = (
        f"{statistics.median(gaps):.0f} ms; worst {max(gaps):.0f} ms; {steps / 10:.1f} steps/s"
    )
    return Row("a frame while `life` plays on A4", measured, "smooth, at 12 steps/s")


def _against(times: list[float], bare: float) -> str:
    return f"{ratio(statistics.median(times), bare)}; worst {max(times) / bare:.2f}×"
