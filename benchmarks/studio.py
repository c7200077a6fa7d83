import re
import shutil
import statistics
import subprocess
import time
from collections.abc import Iterator
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.harness import BIN, Row, process_seconds, ratio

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


def settle(page: Any) -> None:
    page.wait_for_selector("body[data-state=ready]", timeout=180_000)
    time.sleep(1.5)


def run() -> Iterator[Row]:
    bare = process_seconds(BIN / "vpype", "line", "0", "0", "1", "1")
    command = [BIN / "plotart", "studio", "fit", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 820})
                page.goto(re.search(r"http\S+", server.stdout.readline())[0])
                times = []
                for _ in range(10):
                    settle(page)
                    times.append(page.evaluate(REDRAW))
                measured = (
                    f"{ratio(statistics.median(times), bare)}; worst {max(times) / bare:.2f}×"
                )
                yield Row(
                    "a new seed of `fit` on screen, against a bare start", measured, "under 1×"
                )

                for key, value in (("min-radius", "0.45"), ("max-radius", "0.9")):
                    page.fill(f"#step-1-{key}", value)
                    page.keyboard.press("Enter")
                page.select_option("#step-1-rendering", "outline")
                page.select_option("#step-1-starts", "anywhere")
                settle(page)
                gaps = page.evaluate(FRAMES)
                measured = f"{statistics.median(gaps):.0f} ms; worst {max(gaps):.0f} ms"
                yield Row("a frame while zooming over 20,000 beads", measured, "smooth")
        finally:
            server.terminate()
