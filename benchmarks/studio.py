import statistics
from collections.abc import Iterator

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


def run() -> Iterator[Row]:
    bare = process_seconds(BIN / "vpype", "line", "0", "0", "1", "1")
    with studio_page("fit") as page:
        times = []
        for _ in range(10):
            settle(page)
            times.append(page.evaluate(REDRAW))
        measured = f"{ratio(statistics.median(times), bare)}; worst {max(times) / bare:.2f}×"
        yield Row("a new seed of `fit` on screen, against a bare start", measured, "under 1×")

        for key, value in (("min-radius", "0.4"), ("max-radius", "0.6"), ("gap", "0.3")):
            page.fill(f"#step-1-{key}", value)
            page.keyboard.press("Enter")
        for key, value in (("rendering", "outline"), ("starts", "anywhere")):
            page.select_option(f"#step-1-{key}", value)
        settle(page)
        strokes = page.inner_text("#pens tfoot td:last-child")
        gaps = page.evaluate(FRAMES)
        measured = f"{statistics.median(gaps):.0f} ms; worst {max(gaps):.0f} ms"
        yield Row(f"a frame while zooming over {strokes} strokes", measured, "smooth")
