"""All these tests share one studio, one browser tab and one virtual plotter."""

import os
import shutil

import pytest

from tests.studio.room import Room, settle


@pytest.fixture(scope="package")
def room(tmp_path_factory):
    room = Room(tmp_path_factory.mktemp("studio"))
    yield room
    room.stop()
    room.desk.plotter.unplug()


@pytest.fixture(scope="package")
def tab():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program and not os.environ.get("PLOTART_NEEDS_BROWSER"):
        pytest.skip("the studio's browser tests need chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program or "chromium")
        tab = browser.new_page(permissions=["clipboard-read", "clipboard-write"])
        tab.set_default_timeout(180_000)
        yield tab


@pytest.fixture
def blank_page(tab, room):
    """At the studio's address with nothing stored, and with none of its scripts running."""
    faults = []

    def check(asked):
        if not asked.url.startswith((room.address, "data:", "blob:")):
            faults.append(asked.url)

    def fail(error):
        faults.append(error)

    tab.on("pageerror", fail)
    tab.on("request", check)
    tab.set_viewport_size({"width": 1000, "height": 600})
    tab.goto(f"{room.address}dom.js")
    tab.evaluate("localStorage.clear()")
    yield tab
    tab.goto(f"{room.address}dom.js")
    tab.remove_listener("pageerror", fail)
    tab.remove_listener("request", check)
    room.write_files()
    assert not faults


@pytest.fixture
def page(blank_page, room):
    blank_page.goto(room.address)
    settle(blank_page)
    return blank_page
