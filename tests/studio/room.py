"""Room: a running studio with a sketch, a recipe, a config file and a plotter; and what an artist does."""

import contextlib
import json
import os
import re
import ssl
import subprocess
import time
from pathlib import Path

import httpx
import pytest

from tests.helpers import BIN
from tests.plot.desk import Desk

SKETCH = '''import shapely

import plotart


class Rings(plotart.Artwork):
    """Draw a row of rings."""

    rings = plotart.Count("How many.", 2, 40, pick=lambda dice: dice.whole(8, 20))
    reach = plotart.Length("Their radius.", 1, 30, default=8)

    def draw(self, sheet):
        places = self.random("places").uniform(35, 70, (self.rings, 2))
        rings = shapely.buffer(shapely.points(places), self.reach)
        pens = len(sheet.pens)
        return [shapely.multilinestrings(shapely.boundary(rings[pen::pens])) for pen in range(pens)]
'''
RECIPE = """seed = 3
[[steps]]
command = "pagesize"
size = "a6"
landscape = true
[[steps]]
command = "sketch"
file = "rings.py"
pens = "drawer"
paper = "white"
[[steps]]
command = "route"
"""
CONFIG = """[plotart.machine]
speed_pendown = 60
[pen_config.drawer]
layers = [{ color = "#ffd000", pen_width = "1mm" }, { color = "#0040a0", pen_width = "1mm" }]
[pen_config.spare]
layers = [{ color = "#008040", name = "bottle" }]
"""
# No proxy; and no certificates, which are slow to load and of no use without TLS.
PLAIN = {"trust_env": False, "verify": ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}
FILES = {"rings.py": SKETCH, "small.toml": RECIPE, "config.toml": CONFIG}


class Room:
    def __init__(self, folder):
        self.folder = folder
        with contextlib.chdir(folder), pytest.MonkeyPatch.context() as patch:
            self.desk = Desk(patch)
        self.write_files()
        self.start(0)

    def write_files(self):
        for name, text in FILES.items():
            (self.folder / name).write_text(text)

    def save(self, name, old, new):
        """As an editor does: the file is the original with one change."""
        assert old in FILES[name]
        (self.folder / name).write_text(FILES[name].replace(old, new))

    def start(self, port):
        line = f"studio small.toml --sketch rings.py -c config.toml --no-browser --port {port}"
        self.server = subprocess.Popen(
            [BIN / "plotart", *line.split()],
            stdout=subprocess.PIPE,
            text=True,
            cwd=self.folder,
            env=os.environ | {"PATH": str(self.folder / "bin")},  # so no real driver is found
        )
        found = re.search(r"http://127\.0\.0\.1:(\d+)/", self.server.stdout.readline())
        self.address, self.port = found[0], found[1]

    def stop(self):
        with self.server:
            self.server.terminate()

    def post(self, route, body, timeout=200, **options):
        content = body if isinstance(body, bytes) else json.dumps(body)
        address = f"{self.address}api/{route}"
        return httpx.post(address, content=content, timeout=timeout, **PLAIN, **options)

    def get(self, route, **options):
        return httpx.get(f"{self.address}api/{route}", timeout=200, **PLAIN, **options)


def asking(*steps):
    return {"name": "test", "recipe": {"seed": 1, "steps": list(steps)}}


def until(condition, page=None):
    """Wait for it, or fail. A page hears nothing while Python sleeps, so it does the waiting."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        page.wait_for_timeout(50) if page else time.sleep(0.05)


def settle(page, state="ready"):
    page.wait_for_selector(f"body[data-state={state}]")


def reach(page, selector):
    """Open the tab and the groups that an element is in."""
    element = page.locator(selector)
    if tab := element.evaluate("(one) => one.closest('.panel')?.id.replace('panel', 'tab')"):
        page.click(f"#{tab}")
    for group in element.locator("xpath=ancestor::details").all():
        if group.get_attribute("open") is None:
            group.locator("> summary").click(position={"x": 30, "y": 8})
    return element


def start_from(page, entry):
    page.click("#show-start")
    page.click(f"[id='entry-{entry}'] button")


def add_step(page, command):
    reach(page, f"#add-{command}").click()


def stored_steps(page):
    return page.evaluate("JSON.parse(localStorage['plotart-studio-1']).recipe.steps")


def enter(page, selector, text, state="ready"):
    reach(page, selector).fill(text)
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    settle(page, state)


def download(page, button):
    with page.expect_download() as offered:
        page.click(button)
    return Path(offered.value.path()).read_bytes()


def inked_pixels(page, canvas="paper"):
    return page.evaluate(
        """(id) => {
        const canvas = document.getElementById(id);
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, at) => at % 4 == 2 && value < 190 && data[at + 1] == 255).length;
    }""",
        canvas,
    )


def ink_metres(page):
    return float(page.inner_text("#pens tfoot td:nth-of-type(2)").split()[0].replace("…", "nan"))
