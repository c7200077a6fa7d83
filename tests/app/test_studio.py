import io
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest

from plotart import catalogue
from tests.helpers import BIN, ink, plotart_cli, same_lines, vpype

pytestmark = pytest.mark.xdist_group("studio")
START = 'seed = 3\n[[steps]]\ncommand = "fit"\nmargin = "70mm"\n[[steps]]\ncommand = "route"\n'


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    recipe = tmp_path_factory.mktemp("studio") / "small.toml"
    recipe.write_text(START)
    command = [BIN / "plotart", "studio", recipe, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        server.terminate()


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program and not os.environ.get("PLOTART_NEEDS_BROWSER"):
        pytest.skip("the studio's browser tests need chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program or "chromium")


@pytest.fixture
def page(browser, address):
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(180_000)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on(
        "request",
        lambda asked: asked.url.startswith((address, "data:", "blob:")) or faults.append(asked.url),
    )
    page.goto(address)
    settle(page)
    yield page
    context.close()
    assert not faults


def settle(page, state="ready"):
    page.wait_for_selector(f"body[data-state={state}]")


def enter(page, selector, text, state="ready"):
    page.fill(selector, text)
    page.keyboard.press("Enter")
    page.keyboard.press("Escape")
    settle(page, state)


def download(page, button):
    with page.expect_download() as offered:
        page.click(button)
    return Path(offered.value.path()).read_bytes()


def inked_pixels(page):
    return page.evaluate("""() => {
        const canvas = document.getElementById("paper");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, at) => at % 4 == 2 && value < 190 && data[at + 1] == 255).length;
    }""")


def ink_falls_to(page, pixels):
    return any(inked_pixels(page) <= pixels or page.wait_for_timeout(50) for _ in range(400))


def test_downloads_are_what_render_gives(page):
    page.select_option("#step-1-shape", "squares")
    enter(page, "#step-1-gap", "0.5")
    page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="+ analog").click()
    settle(page)
    files = zipfile.ZipFile(io.BytesIO(download(page, "#download-files")))
    Path("small.toml").write_bytes(download(page, "#download-recipe"))
    expected = START.replace('"route"', '"analog"\n[[steps]]\ncommand = "route"')
    Path("typed").mkdir()
    Path("typed/small.toml").write_text(expected)
    plotart_cli("render small.toml -o a")
    plotart_cli("render typed/small.toml --seed 4 --set shape=squares --set gap=0.5mm -o b")
    for folder in "ab":
        rendered = {path.name: path.read_bytes() for path in Path(folder).iterdir()}
        assert {name: files.read(name) for name in files.namelist()} == rendered

    page.click("#copy-command")
    page.get_by_text("Copied").wait_for()
    words = shlex.split(page.evaluate("navigator.clipboard.readText()"))
    vpype(shlex.join(words[3:]), shlex.join(words[1:3]))
    assert same_lines(ink(vpype("read small-4/drawing.svg")), ink(vpype("read a/small-4.svg")))


def test_a_bad_value_shows_by_its_control_and_keeps_the_drawing(page):
    before = inked_pixels(page)
    enter(page, "#step-1-gap", "<b>wide</b>", "refused")
    assert "<b>wide</b>: use 0mm" in page.inner_text("#step-1-gap-error")
    assert inked_pixels(page) == pytest.approx(before, rel=0.3)
    assert before > 1000


def test_pins_stars_and_state_survive_a_reload(page):
    chosen = page.input_value("#step-1-max-radius")
    page.get_by_role("button", name="pin max-radius", exact=True).click()
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    settle(page)
    page.keyboard.press("s")
    page.reload()
    settle(page)
    assert (page.input_value("#seed"), page.input_value("#step-1-max-radius")) == ("8", chosen)
    page.keyboard.press("g")
    page.get_by_role("button", name="small 10").click()
    assert page.input_value("#seed") == "10"
    page.click("#show-stars")
    page.get_by_role("button", name="★ small 8").click()
    assert page.input_value("#seed") == "8"


def test_pens_hide_and_recolour_and_the_plot_plays_back(page):
    assert re.search(r"total\s+\d+ min", page.inner_text("#pens"))
    page.fill("#color-1", "#ff0000")
    settle(page)
    assert re.search("1 (red|vermilion)", page.inner_text("#pens"))
    assert b"#ff0000" in download(page, "#download-recipe")
    whole = inked_pixels(page)
    page.fill("#moment", "0.3")
    assert ink_falls_to(page, 0.7 * whole)
    for box in page.locator("#pens [type=checkbox]").all():
        box.uncheck()
    assert ink_falls_to(page, 0)


def test_every_artwork_has_labelled_controls(page):
    assert page.locator("#source [label=Artworks] option").all_inner_texts() == list(
        catalogue.ARTWORKS
    )
    unlabelled = """() => [...document.querySelectorAll("input, select, button")]
        .filter((one) => !one.labels.length && !one.ariaLabel && !one.textContent).length"""
    assert page.evaluate(unlabelled) == 0


def post(address, steps, path="api/picture", **options):
    request = {"recipe": {"seed": 1, "steps": steps}, "asker": "test"}
    return httpx.post(
        address + path, content=json.dumps(request), timeout=200, trust_env=False, **options
    )


def test_other_hosts_and_origins_are_refused(address):
    line = [{"command": "line", "x0": 0, "y0": 0, "x1": 9, "y1": 9}]
    assert post(address, line).status_code == 200
    for headers in (
        {"Host": "evil.example"},
        {"Origin": "http://evil.example"},
        {"Origin": "null"},
    ):
        assert post(address, line, headers=headers).status_code == 403
    assert post(address, line * 5000).status_code == 413
    assert post(address, "fit").status_code == 422


@pytest.mark.parametrize(
    "step",
    [
        {"command": "readart", "file": "a.svg"},
        {"command": "read", "file": "a.svg"},
        {"command": "stipple", "image": "a.png"},
        {"command": "fit", "pens": "a.TOML "},
        {"command": "pens", "pen_config": "a.toml"},
    ],
)
def test_no_file_that_a_request_names_is_read(address, step):
    for path in ("api/picture", "api/texts"):
        assert "names a file" in post(address, [step], path).json()["message"]


def test_a_newer_change_supersedes_an_older(address):
    endless = [{"command": "repeat", "number": 10**9}, {"command": "frame"}, {"command": "end"}]
    with ThreadPoolExecutor() as threads:
        older = threads.submit(post, address, endless, "api/plan")
        assert post(address, [{"command": "fit"}]).status_code == 200  # the picture does not wait
        assert not older.done()
        assert post(address, [{"command": "fit", "margin": "9cm"}], "api/plan").status_code == 200
        assert older.result().status_code == 204


def test_a_missing_extra_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    monkeypatch.delitem(sys.modules, "plotart.app.studio.server", raising=False)
    assert "[studio]" in plotart_cli("studio").stderr
