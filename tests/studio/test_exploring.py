import io
import json
import re
import subprocess
import tomllib
import zipfile
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.studio.packing import packed
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.pen import Pen
from plotart.files.preview import Preview
from plotart.geometry.paths import Paths
from tests.helpers import DATA, ink, plotart_cli, same_lines, vpype
from tests.studio.room import (
    FILES,
    RECIPE,
    add_step,
    download,
    enter,
    inked_pixels,
    reach,
    settle,
    start_from,
    until,
)

pytestmark = pytest.mark.xdist_group("studio")


@pytest.mark.slow
def test_downloads_are_what_render_gives(page):
    enter(page, "#step-2-reach", "5")
    page.keyboard.press("ArrowRight")
    add_step(page, "analog")
    settle(page)
    zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).extractall("zip")
    Path("small.toml").write_bytes(download(page, "#download-recipe"))
    Path("config.toml").write_text(FILES["config.toml"])
    Path("zip/small.toml").write_text(
        RECIPE.replace('"route"', '"analog"\n[[steps]]\ncommand = "route"')
    )
    options = "--sketch zip/rings.py -c config.toml"
    plotart_cli(f"render small.toml {options} -o a")
    plotart_cli(f"render zip/small.toml {options} --seed 4 --set reach=5mm -o b")
    zipped = {path.name: path.read_bytes() for path in Path("zip").glob("small-4*")}
    for folder in "ab":
        assert {path.name: path.read_bytes() for path in Path(folder).iterdir()} == zipped


@pytest.mark.slow
def test_copied_commands_work_in_a_terminal_that_knows_nothing(page):
    """The pens are those of `-c`, and vpype is not on the PATH."""
    lines = []
    for radius in ("5", "6"):
        enter(page, "#step-2-reach", radius)
        page.click("#copy-command")
        page.get_by_text("Copied").wait_for()
        lines.append(line := page.evaluate("navigator.clipboard.readText()"))
    assert lines[0].split()[-1] != line.split()[-1]  # or the second would find its folder taken
    subprocess.run(line, shell=True, check=True, env={"PATH": ""})
    zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).extractall("zip")
    copied, zipped = vpype(f"read {line.split()[-1]}/drawing.svg"), vpype("read zip/small-3.svg")
    assert same_lines(ink(copied), ink(zipped))
    assert [layer.pen.color for layer in copied.layers] == ["#ffd000", "#0040a0"]


@pytest.mark.slow
def test_a_drawing_that_arrives_leaves_a_selected_box_ready_to_be_typed_over(page):
    before = page.input_value("#step-2-rings")
    page.locator("#step-2-rings").select_text()
    page.evaluate("document.getElementById('next').click()")  # this takes no focus
    until(lambda: page.input_value("#step-2-rings") != before, page)
    page.keyboard.type("10")
    assert page.input_value("#step-2-rings") == "10"


def test_a_bad_value_shows_by_its_control_and_keeps_the_drawing(page):
    before = inked_pixels(page)
    enter(page, "#step-2-reach", "<b>wide</b>", "refused")
    assert "<b>wide</b>: use 1mm" in page.inner_text("#step-2-reach-error")
    assert inked_pixels(page) == pytest.approx(before, rel=0.3)
    assert before > 1000
    page.click("#copy-command")
    page.get_by_text("There is no command").wait_for()


@pytest.mark.slow
def test_pins_stars_and_state_survive_a_reload_and_the_grid_shows_minutes(page):
    chosen = page.input_value("#step-2-rings")
    page.get_by_role("button", name="pin rings", exact=True).click()
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    settle(page)
    page.keyboard.press("s")
    page.reload()
    settle(page)
    assert (page.input_value("#seed"), page.input_value("#step-2-rings")) == ("8", chosen)
    page.keyboard.press("g")
    page.get_by_role("button", name=f"★ small 8 {page.inner_text('#total')}").wait_for()
    page.get_by_role("button", name=re.compile(r"small 10 \d+ (s|min)")).click()
    assert page.input_value("#seed") == "10"
    page.click("#show-stars")
    page.get_by_role("button", name="★ small 8").click()
    assert page.input_value("#seed") == "8"


@pytest.mark.parametrize(
    "sample", sorted((DATA / "formats").glob("studio-*.json")), ids=lambda path: path.name
)
def test_what_earlier_releases_stored_opens_whole(blank_page, room, sample):
    page = blank_page
    storage = json.loads(sample.read_text())
    stored = json.loads(storage["plotart-studio-1"])
    stars = stored["stars"]
    page.evaluate("(stored) => Object.assign(localStorage, stored)", storage)
    page.goto(room.address)
    settle(page)
    now = json.loads(page.evaluate("localStorage['plotart-studio-1']"))
    for field in stored.keys() & {"kept", "pictures"}:
        assert stored[field] and stored[field].items() <= now[field].items()
    for star in stars:
        page.click("#show-stars")
        card = page.get_by_role("button", name=f"★ {star['name']} {star['recipe']['seed']}")
        assert card.locator("img").get_attribute("src") == star["picture"]
        card.click()
        settle(page)
        assert page.get_attribute("#star", "aria-pressed") == "true"
        zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).extractall()
        got = vpype(f"read {star['name']}-{star['recipe']['seed']}.svg")
        wanted = pipeline.run(Recipe.of(star["recipe"], star["name"], None))
        assert ink(got).lengths.sum() == pytest.approx(ink(wanted).lengths.sum(), rel=1e-3)
        colors = {str(layer.number): layer.pen.color for layer in wanted.layers} | star["colors"]
        assert {str(layer.number): layer.pen.color for layer in got.layers} == colors
    assert page.evaluate("JSON.parse(localStorage['plotart-studio-1']).stars") == stars


@pytest.mark.slow
def test_pens_and_page_stay_and_each_artwork_keeps_its_pins(page):
    enter(page, "#step-2-reach", "5")
    start_from(page, "fit")
    page.select_option("#step-2-shape", "squares")
    assert (page.input_value("#step-2-pens"), page.input_value("#page")) == ("drawer", "a6")
    enter(page, "#step-2-pens", "spare")
    assert "1 bottle" in page.inner_text("#pens")
    reach(page, "#page").select_option("other…")
    enter(page, "#page-size", "wide", "refused")
    assert "30x40cm" in page.inner_text("#page-error")
    enter(page, "#page-size", "90 × 70")

    start_from(page, "life-darkfield")  # a look at a recipe costs nothing
    assert page.input_value("#step-1-pens") == "gel"
    start_from(page, "small.toml")
    assert (page.input_value("#step-2-reach"), page.input_value("#step-2-pens")) == ("5mm", "spare")
    start_from(page, "fit")
    seed = int(page.input_value("#seed"))
    page.keyboard.press("ArrowRight")
    assert (page.inner_text("#source"), page.input_value("#seed")) == ("fit", str(seed + 1))
    assert page.input_value("#step-2-shape") == "squares"
    Path("fit.toml").write_bytes(download(page, "#download-recipe"))
    plotart_cli("render fit.toml")
    assert vpype(f"read output/fit-{seed + 1}.svg").sheet() == (0, 0, 90, 70)
    page.get_by_role("button", name="Reset", exact=True).click()
    assert b"squares" not in download(page, "#download-recipe")


def test_undo_takes_back_a_whole_drag_and_redo_brings_it_again(page):
    assert page.is_disabled("#undo")
    page.keyboard.press("ArrowRight")
    page.get_by_label("reach slider").evaluate("""(slider) => [0.3, 0.4, 1].forEach((value) => {
        slider.value = value;
        slider.dispatchEvent(new Event("input"));
    })""")
    seen = []
    for key in ("Control+z", "z", "Shift+Z", "Control+Shift+Z"):
        page.keyboard.press(key)
        seen.append((page.input_value("#seed"), page.input_value("#step-2-reach")))
    assert seen == [("4", "8mm"), ("3", "8mm"), ("4", "8mm"), ("4", "30mm")]


@pytest.mark.slow
def test_pens_hide_and_recolour_and_the_plot_plays_back(page):
    assert re.search(r"total\s+[\d.]+ s", reach(page, "#pens").inner_text())
    reach(page, "#color-1").fill("#ff0000")
    settle(page)
    assert re.search("1 (red|vermilion)", page.inner_text("#pens"))
    assert b"#ff0000" in download(page, "#download-recipe")
    whole = inked_pixels(page)
    page.fill("#moment", "0.3")
    until(lambda: 0 < inked_pixels(page) < 0.7 * whole, page)
    for box in page.locator("#pens [type=checkbox]").all():
        box.uncheck()
    until(lambda: inked_pixels(page) == 0, page)


@pytest.mark.parametrize(
    ("paper", "see_through"), [("#f0e0c0", False), ("#202030", False), ("#f0e0c0", True)]
)
def test_ink_over_ink_is_as_in_the_preview(blank_page, paper, see_through):
    """Three pens cross each other, and each goes over one of its own strokes."""

    def bars(at):
        return Paths.of([[(5, at), (37, at), (37, 37), (at, 37), (at, 5)]])

    colors = ("#ffffff", "#ffd000", "#00a0e0")
    layers = [
        Layer(n, Pen(color, 5, see_through=see_through), bars(10 * n))
        for n, color in enumerate(colors, 1)
    ]
    drawing = Drawing("40x40mm", tuple(layers), paper)
    body = packed(drawing, drawing.plot_order(), {})
    blank_page.route("**/api/crossing", lambda route: route.fulfill(body=body), times=1)
    thumbnail = blank_page.evaluate("""async () => {
        const [{ askDrawing }, { thumbnail }] = [await import("./server.js"), await import("./picture.js")];
        return [...atob(thumbnail(await askDrawing("crossing")).split(",")[1])].map((one) => one.charCodeAt());
    }""")

    def crossings(data):
        pixels = np.asarray(Image.open(io.BytesIO(data)).convert("RGB"), float)
        places = np.arange(1, 4) * len(pixels) // 4
        return pixels[np.ix_(places, places)]

    assert np.abs(crossings(bytes(thumbnail)) - crossings(Preview().png(drawing))).max() < 8


def test_controls_are_labelled_and_the_page_fits_a_phone(page):
    unlabelled = """() => [...document.querySelectorAll("input, select, button")]
        .filter((one) => !one.labels.length && !one.ariaLabel && !one.textContent).length"""
    assert page.evaluate(unlabelled) == 0
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.body.scrollWidth") == 360
    assert page.locator("#total").bounding_box()["y"] < 700


@pytest.mark.slow
def test_a_drawing_that_arrives_in_an_empty_box_is_typed_over_too(page):
    """A new step empties the boxes until its drawing is there."""
    held = []
    page.route("**/api/picture", lambda route: held.append(route), times=1)
    add_step(page, "analog")
    reach(page, "#step-2-rings").click()
    until(lambda: held, page)
    assert page.input_value("#step-2-rings") == ""
    held[0].continue_()
    until(lambda: page.input_value("#step-2-rings"), page)
    page.keyboard.type("10")
    assert page.input_value("#step-2-rings") == "10"


@pytest.mark.slow
def test_a_pen_is_recoloured_before_it_is_routed(page):
    reach(page, "#color-2").fill("#f0b030")
    settle(page)
    steps = tomllib.loads(download(page, "#download-recipe").decode())["steps"]
    assert [step["command"] for step in steps[2:]] == ["color", "name", "route"]
    enter(page, "#step-3-effort", "lots", "refused")
    assert "lots" in page.inner_text("#step-3-effort-error")
