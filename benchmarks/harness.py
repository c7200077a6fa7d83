"""Timing and memory."""

import copy
import io
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import vpype
import vpype_cli

import plotart
from plotart.geometry.paths import Paths
from plotart.progress import collected

BIN = Path(sys.executable).parent
SVGS: list[Path] = []  # from --svgs


class Row(NamedTuple):
    what: str
    measured: str
    target: str = ""


def seconds(work: Callable[[], Any], repeats: int = 5) -> float:
    """The best of some runs. With more than one, the first absorbs loading and compiling."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def ratio(a: float, b: float) -> str:
    """a / b, with both times."""
    return f"{float(f'{a / b:.3g}'):g}× ({a:.3g} s, {b:.3g} s)"


def document(paths: Paths) -> Any:
    return plotart.to_vpype(plotart.Drawing(None, (plotart.Layer(1, plotart.Pen(), paths),)))


def command(pipeline: str, given: Any = None, repeats: int = 3) -> tuple[float, Any]:
    """The time that vpype commands take over a document, and the document that they leave."""
    times = []
    for _ in range(repeats):
        start = copy.deepcopy(given)

        @vpype_cli.cli.command("given")
        @vpype_cli.global_processor
        def _(empty: Any, start: Any = start) -> Any:
            return start or empty

        with collected():
            began = time.perf_counter()
            result = vpype_cli.execute(f"given {pipeline}")
            times.append(time.perf_counter() - began)
    return min(times), result


def write_seconds(drawing: Any) -> float:
    """What vpype's `write` takes over a drawing."""
    document = plotart.to_vpype(drawing)
    return seconds(lambda: vpype.write_svg(io.StringIO(), document), 2)


def against_write(name: str, target: str, seeds: range = range(1, 6), **settings: Any) -> Row:
    """An artwork's time over some seeds, against the time to write what it made."""
    draw = getattr(plotart, name)
    ours = [seconds(lambda seed=seed: draw(seed=seed, **settings), 3) for seed in seeds]
    theirs = [write_seconds(draw(seed=seed, **settings)) for seed in seeds]
    worst = max(a / b for a, b in zip(ours, theirs))
    what = f"`{name}`, against `write` of its result (seeds {seeds[0]}–{seeds[-1]})"
    return Row(what, f"{ratio(sum(ours), sum(theirs))}; worst seed {worst:.2g}×", target)


def peak_megabytes(script: str) -> float:
    """The most memory that a new Python process holds while it runs a script. Linux only."""
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    command = [sys.executable, "-c", f"import plotart\n{script}{report}"]
    return int(subprocess.run(command, capture_output=True, check=True).stdout.split()[-1]) / 1024


def process_seconds(*command: Any, repeats: int = 7, **options: Any) -> float:
    return seconds(
        lambda: subprocess.run(command, capture_output=True, check=True, **options), repeats
    )


@contextmanager
def studio_page(recipe: str) -> Iterator[Any]:
    """A Playwright page on a new studio."""
    from playwright.sync_api import sync_playwright

    command = [BIN / "plotart", "studio", recipe, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 820})
                page.goto(re.search(r"http\S+", server.stdout.readline())[0])
                yield page
        finally:
            server.terminate()


def settle(page: Any) -> None:
    """Wait for the routed drawing, and for its finer picture."""
    page.wait_for_selector("body[data-state=ready]", timeout=180_000)
    page.wait_for_timeout(2000)
