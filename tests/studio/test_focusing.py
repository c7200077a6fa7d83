import io

import pytest
from PIL import Image

from tests.studio.room import asking, enter, ink_metres, settle

pytestmark = [pytest.mark.xdist_group("studio"), pytest.mark.slow]


def test_an_oval_can_be_typed_and_a_file_cannot(page):
    page.select_option("#source", "engrave")
    settle(page)
    metres = ink_metres(page)
    enter(page, "[id$='-focus']", "40,50,60,80")
    settle(page)
    assert ink_metres(page) < 0.8 * metres
    page.fill("[id$='-focus']", "mask.png")
    page.keyboard.press("Enter")
    page.get_by_text("names a file").wait_for()


def test_an_upload_can_be_a_mask(room):
    mask = io.BytesIO()
    Image.radial_gradient("L").save(mask, "PNG")
    alias = room.post("upload?name=mask.png", mask.getvalue()).json()["alias"]
    step = {"command": "engrave", "image": alias, "focus": alias, "margin": "80mm"}
    assert room.post("picture", asking(step)).status_code == 200
