import io

import pytest
from PIL import Image

from tests.studio.room import (
    asking,
    enter,
    ink_metres,
    reach,
    settle,
    start_from,
    stored_steps,
)

pytestmark = [pytest.mark.xdist_group("studio"), pytest.mark.slow]


def test_an_oval_can_be_typed_and_a_file_cannot(page):
    start_from(page, "engrave")
    settle(page)
    metres = ink_metres(page)
    enter(page, "#step-2-focus", "40,50,60,80")
    settle(page)
    assert ink_metres(page) < 0.8 * metres
    reach(page, "#step-2-focus").fill("mask.png")
    page.keyboard.press("Enter")
    page.locator("#notice", has_text="names a file").wait_for()


def test_an_upload_can_be_a_mask(room):
    mask = io.BytesIO()
    Image.radial_gradient("L").save(mask, "PNG")
    alias = room.post("upload?name=mask.png", mask.getvalue()).json()["alias"]
    step = {"command": "engrave", "image": alias, "focus": alias, "margin": "80mm"}
    assert room.post("picture", asking(step)).status_code == 200


def test_the_crop_and_the_focus_are_dragged_on_the_picture(page):
    def drag(*shares):
        box = page.locator("#cropper").bounding_box()
        for x, y, then in ((*shares[:2], page.mouse.down), (*shares[2:], page.mouse.up)):
            page.mouse.move(box["x"] + x * box["width"], box["y"] + y * box["height"])
            then()

    def boxes():
        step = stored_steps(page)[1]
        return {
            key: [round(float(side) / 5) * 5 for side in step[key].split(",")]
            for key in step.keys() & {"crop", "focus"}
        }

    start_from(page, "engrave")
    page.wait_for_selector("#cropper canvas[width]")
    drag(0.7, 0.9, 0.1, 0.2)
    assert boxes() == {"crop": [10, 20, 70, 90]}
    drag(0.4, 0.5, 0.95, 0.4)  # moved, as far as the edge
    assert boxes() == {"crop": [40, 10, 100, 80]}
    drag(0.4, 0.1, 0.2, 0.3)  # by a corner
    drag(0.05, 0.05, 0.05, 0.05)  # a click changes nothing
    page.click("#tool-focus")
    drag(0.3, 0.4, 0.6, 0.7)
    assert boxes() == {"crop": [20, 30, 100, 80], "focus": [30, 40, 60, 70]}
    settle(page)
    page.keyboard.press("z")
    assert boxes().keys() == {"crop"} and page.is_hidden(".mark.focus")
