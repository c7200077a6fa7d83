import io
import zipfile
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw

from tests.helpers import ink, plotart_cli, same_lines, svg, vpype
from tests.studio.room import (
    add_step,
    download,
    enter,
    ink_metres,
    inked_pixels,
    reach,
    settle,
    stored_steps,
    until,
)

pytestmark = pytest.mark.xdist_group("studio")
SCALE = 'async () => (await import("./modes.js")).view.camera.scale'


def drop(page, name, data):
    page.evaluate(
        """([name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }""",
        [name, list(data)],
    )


@pytest.mark.slow
def test_saving_a_sketch_redraws_it_and_no_mistake_takes_the_studio_down(page, room):
    page.keyboard.press("ArrowRight")
    page.keyboard.press("+")
    enter(page, "#step-2-rings", "10")
    metres, scale = ink_metres(page), page.evaluate(SCALE)

    room.save("rings.py", "default=8)", 'default=16)\n    wild = plotart.Flag("New.")')
    until(lambda: ink_metres(page) == pytest.approx(2 * metres, rel=0.03), page)
    assert (page.input_value("#seed"), page.input_value("#step-2-rings")) == ("4", "10")
    assert page.evaluate(SCALE) == scale
    page.get_by_role("switch", name="wild").check()
    settle(page)

    before = inked_pixels(page)
    room.save("rings.py", "pens = len(sheet.pens)", "pens = len(sheet.pen)")
    page.get_by_text("rings.py, line 15: AttributeError").wait_for()
    assert inked_pixels(page) == pytest.approx(before, rel=0.1)

    room.save(
        "rings.py", "import plotart\n", 'import plotart\nopen("looping", "w")\nwhile True: pass\n'
    )
    until((room.folder / "looping").exists, page)
    page.reload()  # the page that asked is gone, and the new one is stuck too
    page.wait_for_selector("body[data-state=drawing]")
    room.write_files()
    until(lambda: page.locator("#pens tfoot").count() and ink_metres(page) == metres, page)


@pytest.mark.slow
def test_a_module_beside_the_sketch_is_watched_and_downloaded(page, room):
    metres, sizes = ink_metres(page), room.folder / "sizes.py"
    sizes.write_text("FACTOR = 0.5")
    room.save("rings.py", "self.reach)", "self.reach * __import__('sizes').FACTOR)")
    until(lambda: ink_metres(page) == pytest.approx(0.5 * metres, rel=0.05), page)
    sizes.write_text("FACTOR = 1.5")
    until(lambda: ink_metres(page) == pytest.approx(1.5 * metres, rel=0.05), page)
    names = zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).namelist()
    assert [name for name in names if name.endswith(".py")] == ["rings.py", "sizes.py"]


@pytest.mark.slow
def test_saving_a_recipe_keeps_what_was_changed_in_the_studio(page, room):
    page.keyboard.press("ArrowRight")
    add_step(page, "analog")
    enter(page, "#step-2-rings", "10")
    enter(page, "#step-2-reach", "4")
    room.save("small.toml", 'paper = "white"', 'paper = "white\n')
    page.get_by_text("small.toml, line 10").wait_for()
    room.save("small.toml", 'paper = "white"', 'reach = "12mm"\n[[steps]]\ncommand = "occlude"')
    until(lambda: page.input_value("#step-2-reach") == "12mm", page)
    settle(page)
    assert (page.input_value("#seed"), page.input_value("#step-2-rings")) == ("4", "10")
    assert page.input_value("#step-2-paper") == "light"
    commands = [step["command"] for step in stored_steps(page)]
    assert commands == ["pagesize", "sketch", "analog", "occlude", "route"]


@pytest.mark.slow
def test_a_dropped_drawing_is_switched_to_tracing_and_back(page):
    drawing, file = Image.new("L", (300, 200), "white"), io.BytesIO()
    ImageDraw.Draw(drawing).ellipse((60, 20, 220, 180), outline="black", width=3)
    drawing.save(file, "PNG")
    reach(page, "#page").select_option("other…")
    enter(page, "#page-size", "60x50")
    drop(page, "ring.png", file.getvalue())
    until(lambda: page.inner_text("#source") == "ring.png", page)
    page.click("#switch")
    page.select_option("#step-2-draw", "centerlines")
    page.reload()
    settle(page)
    zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).extractall("files")
    assert plotart_cli("render files/ring-3.svg -o again").exit_code == 0
    (ring,) = ink(vpype("read again/ring-3.svg")).linestrings()
    assert ring.length == pytest.approx(np.pi * 15.8, rel=0.02)

    page.click("#switch")
    settle(page)
    assert (
        page.text_content("#step-2-image") == "ring.png" and page.locator("#step-2-lines").count()
    )


@pytest.mark.slow
def test_a_dropped_photograph_is_engraved_and_its_recipe_works_elsewhere(page, room):
    photograph = io.BytesIO()
    Image.radial_gradient("L").resize((60, 40)).save(photograph, "JPEG")
    reach(page, "#page").select_option("other…")
    enter(page, "#page-size", "60x50")
    drop(page, "My Cat.JPG", photograph.getvalue())
    until(lambda: page.inner_text("#source") == "my-cat.jpg", page)
    page.reload()
    settle(page)
    assert page.text_content("#step-2-image") == "my-cat.jpg"
    assert page.input_value("#step-2-pens") == "drawer"
    assert inked_pixels(page) > 1000

    zipfile.ZipFile(io.BytesIO(download(page, "#download-files"))).extractall("files")
    zipfile.ZipFile(io.BytesIO(download(page, "#download-recipe"))).extractall("recipe")
    assert Path("files/my-cat.jpg").read_bytes() == photograph.getvalue()
    (kept,) = room.folder.glob("output/uploads/*/my-cat.jpg")
    kept.unlink()
    for recipe in ("files/my-cat-3.svg", "recipe/my-cat.toml"):
        assert (
            plotart_cli(f"render {recipe} -c '{room.folder}/config.toml' --overwrite").exit_code
            == 0
        )
        assert same_lines(*(ink(vpype(f"read {one}/my-cat-3.svg")) for one in ("files", "output")))

    page.reload()
    page.get_by_text("drop it on the page again").wait_for()
    assert page.inner_text("#source") == "fit"


@pytest.mark.slow
def test_a_chosen_svg_is_read_and_other_files_are_explained(page):
    with page.expect_file_chooser() as choosing:
        page.click("#open")
    choosing.value.set_files(svg('<path d="M10 50H90" stroke="red"/>', name="<i>line.svg"))
    until(lambda: page.inner_text("#source") == "i-line.svg", page)
    settle(page)
    assert page.inner_text("#artwork-name") == "readart"
    assert ink_metres(page) > 0
    drop(page, "mine.py", b"print()")
    page.get_by_text("mine.py is no photograph or SVG").wait_for()
    drop(page, "torn.png", b"\x89PNG and no more")
    settle(page, "refused")
    assert "torn.png" in page.inner_text("body")
    page.keyboard.press("z")
    assert page.inner_text("#source") == "i-line.svg"
