"""From a drawing that the artist likes to a finished piece: variations, pens, steps and editions."""

import io
import json
import tomllib
import zipfile
from pathlib import Path

import pytest
import shapely

from tests.helpers import ink, plotart_cli, same_lines, vpype
from tests.studio.room import (
    CONFIG,
    add_step,
    download,
    enter,
    reach,
    settle,
    start_from,
    stored_steps,
    until,
)

pytestmark = pytest.mark.xdist_group("studio")


def downloaded(page, folder="zip"):
    """The drawing that is on the page, as its files have it."""
    settle(page)
    files = zipfile.ZipFile(io.BytesIO(download(page, "#download-files")))
    files.extractall(folder)
    return vpype(f"read {folder}/{files.namelist()[-1]}")


def commands(page):
    return " ".join(step["command"] for step in stored_steps(page))


@pytest.mark.slow
def test_a_variation_is_the_one_that_the_terminal_gives_and_can_be_varied_again(page, room):
    Path("small.toml").write_bytes(download(page, "#download-recipe"))
    options = f"--sketch '{room.folder}/rings.py' -c '{room.folder}/config.toml'"
    assert plotart_cli(f"edition --like small.toml --count 9 {options} -o like").exit_code == 0
    for number in (2, 9):
        page.keyboard.press("v")
        page.locator(".card > button:first-child").nth(number).click()
        made = Path(f"like/variation-{number}")
        name = json.loads((made / "summary.json").read_text())["name"]
        assert same_lines(ink(downloaded(page, str(number))), ink(vpype(f"read {made}/{name}.svg")))
        page.keyboard.press("z")
    page.keyboard.press("v")
    page.locator(".again").nth(8).click()
    until(lambda: page.input_value("#seed") in page.inner_text(".original"), page)
    assert f"small-{page.input_value('#seed')}" == name


@pytest.mark.slow
def test_pinning_all_keeps_the_drawing_and_then_its_traits(page):
    before, rings = ink(downloaded(page)), page.input_value("#step-2-rings")
    page.get_by_role("button", name="Pin all").click()
    assert same_lines(ink(downloaded(page, "pinned")), before)
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#total") == "…"  # and not the last drawing's minutes
    settle(page)
    assert page.input_value("#step-2-rings") == rings
    page.get_by_role("button", name="Unpin all").click()
    assert "rings" not in stored_steps(page)[1]


@pytest.mark.slow
def test_pens_are_chosen_changed_and_saved_in_one_place(page, room):
    start_from(page, "fit")
    reach(page, "#pen-set").select_option("sea")
    settle(page)
    page.fill("#color-1", "#000000")
    settle(page)
    page.locator("#pen-box").get_by_role("button", name="teal").click()
    assert [layer.pen.name for layer in downloaded(page, "some").layers] == [
        "black",
        "sky",
        "coral",
    ]
    page.select_option("#pen-set", "fineliners")
    page.select_option("#pen-count", "3")
    before = downloaded(page)
    first = before.layers[0].number
    enter(page, f"#width-{first}", "0,30")  # the same width: only now the pens are the recipe's own
    until(lambda: page.input_value("#pen-set") == "edited", page)
    for new, old in zip(downloaded(page, "same").layers, before.layers, strict=True):
        assert new.pen == old.pen and same_lines(new.paths, old.paths)

    enter(page, f"#width-{first}", "wide")
    page.get_by_text("give a width from").wait_for()
    enter(page, f"#width-{first}", "0.8")
    until(lambda: "0.8mm" in page.evaluate("localStorage['plotart-studio-1']"), page)
    settle(page)
    page.fill(f"#color-{first}", "#400040")
    after = downloaded(page, "wider")
    assert (after.layers[0].pen.color, after.layers[0].pen.width) == ("#400040", 0.8)
    assert ink(after).lengths.sum() < 0.95 * ink(before).lengths.sum()  # it was drawn for that pen

    enter(page, "#set-name", "Drawer")
    page.get_by_text("there is a set called Drawer already").wait_for()
    enter(page, "#set-name", 'my "thick" ones')
    page.get_by_text("Saved").wait_for()
    assert (room.folder / "config.toml").read_text().startswith(CONFIG)
    saved = tomllib.loads((room.folder / "config.toml").read_text())["pen_config"]
    assert saved['my "thick" ones']["layers"][0]["pen_width"] == "0.8mm"
    page.select_option("#pen-set", 'my "thick" ones')
    pens = {layer.pen for layer in downloaded(page, "saved").layers}
    assert pens == {layer.pen for layer in after.layers}


@pytest.mark.slow
def test_steps_are_added_in_a_good_order_and_can_be_moved_and_removed(page):
    for command in ("sign", "analog", "border", "letter"):
        add_step(page, command)
    assert commands(page) == "pagesize sketch letter border analog sign route"
    settle(page)
    assert page.get_by_label("Earlier letter").is_disabled()
    assert page.get_by_label("Later sign").is_disabled()
    page.get_by_label("Earlier analog").click()
    page.keyboard.press("Enter")  # the button has gone along with its step
    page.get_by_label("Remove border").click()
    assert commands(page) == "pagesize sketch analog letter sign route"

    enter(page, "#step-5-height", "30", "refused")
    page.keyboard.press("z")
    settle(page)
    page.click("#draw-tab")
    page.keyboard.press("Shift+Z")
    page.locator("#step-5-height-error", has_text="margin under the picture").wait_for()


@pytest.mark.slow
def test_a_shape_to_draw_inside_follows_the_page_and_a_frame_follows_the_shape(page):
    start_from(page, "pack")
    page.select_option("#inside", "circle")
    page.select_option("#page", "a5")
    points = shapely.multipoints(ink(downloaded(page)).points)
    assert shapely.minimum_bounding_radius(points) == pytest.approx(148 / 2 - 15, abs=0.5)
    add_step(page, "border")
    reach(page, "#inside").select_option("heart")
    assert [step.get("shape") for step in stored_steps(page)].count("heart") == 2
    enter(page, "#step-3-margin", "22,5")
    assert [step.get("margin") for step in stored_steps(page)].count("22.5mm") == 3
    page.select_option("#inside", "a word")
    enter(page, "#step-2-text", "100%")
    page.select_option("#inside", "star")
    page.select_option("#inside", "a word")
    assert page.input_value("#step-2-text") == "100%"
    page.select_option("#inside", "the whole page")
    assert commands(page) == "pagesize pack border route"


@pytest.mark.slow
def test_a_recipes_own_shape_is_named_and_a_new_one_keeps_its_place(page):
    start_from(page, "greeting-card")
    assert page.input_value("#inside") == "the recipe's own shape"  # a ring, of two circles
    start_from(page, "framed-plate")
    page.select_option("#inside", "hexagon")
    hexagons = [step for step in stored_steps(page) if step.get("shape") == "hexagon"]
    assert [step["margin"] for step in hexagons] == ["25mm", "25mm"]


@pytest.mark.slow
def test_the_stars_become_a_signed_edition(page, room):
    for _ in range(3):
        page.keyboard.press("ArrowRight")
        settle(page)
        page.keyboard.press("s")
    page.click("#show-stars")
    page.get_by_label("small 5 is in the edition").uncheck()
    page.fill("#edition-text", "<Rings>")
    page.get_by_role("button", name="Sign an edition of 2").click()
    page.get_by_text("a contact sheet are in").wait_for()
    (folder,) = room.folder.glob("output/edition-*")
    assert "copy-2/small-6.png" in (folder / "contact-sheet.html").read_text()
    page.get_by_role("button", name="2/2 small 6").click()
    assert stored_steps(page)[2] == {"command": "sign", "copy": "2/2", "text": "<Rings>"}
    assert same_lines(ink(downloaded(page)), ink(vpype(f"read '{folder}/copy-2/small-6.svg'")))
    page.keyboard.press("ArrowRight")
    assert stored_steps(page)[2] == {"command": "sign", "text": "<Rings>"}


@pytest.mark.slow
def test_a_new_run_on_the_same_file_goes_on_and_on_a_changed_one_can_be_undone(page):
    def start_again(**stored):
        page.evaluate(
            """(stored) => localStorage["plotart-studio-1"] = JSON.stringify({ ...JSON.parse(localStorage["plotart-studio-1"]), ...stored })""",
            {"started": "an earlier run", **stored},
        )
        page.reload()
        settle(page)

    enter(page, "#step-2-reach", "5")
    start_again()
    assert page.input_value("#step-2-reach") == "5mm"
    start_again(base={"steps": [{"command": "sketch"}]})
    assert page.input_value("#step-2-reach") == "8mm"
    page.keyboard.press("z")
    assert page.input_value("#step-2-reach") == "5mm"


@pytest.mark.slow
def test_a_shipped_recipes_page_is_taken_along_without_its_pens(page):
    start_from(page, "fit-whirlpool")
    page.select_option("#page", "a5")
    start_from(page, "pack")
    assert (page.input_value("#page"), page.input_value("#pen-set")) == ("a5", "drawer")


@pytest.mark.slow
def test_a_long_wait_for_compiling_is_explained(page):
    held = []
    page.route("**/api/uncompiled", lambda route: route.fulfill(json=["pack", "route"]))
    page.route("**/api/picture", lambda route: held.append(route))
    page.keyboard.press("ArrowRight")
    page.get_by_text("Compiling pack for this computer").wait_for()
    held[0].continue_()
    page.unroute_all()
    settle(page)
    assert page.inner_text("#notice") == ""
