"""All these tests share one studio, one browser and one virtual plotter."""

import os
import shutil

import pytest

from tests.studio.room import Room, settle


@pytest.fixture(scope="session")
def room(tmp_path_factory):
    room = Room(tmp_path_factory.mktemp("studio"))
    yield room
    room.stop()
    room.desk.plotter.unplug()


@pytest.fixture(scope="session")
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program and not os.environ.get("PLOTART_NEEDS_BROWSER"):
        pytest.skip("the studio's browser tests need chromium on the PATH")
    return program or "chromium"


@pytest.fixture(scope="module")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, room):
    context = browser.new_context(
        permissions=["clipboard-read", "clipboard-write"], viewport={"width": 1000, "height": 600}
    )
    context.set_default_timeout(180_000)
    page, faults = context.new_page(), []
    own = (room.address, "data:", "blob:")
    page.on("pageerror", faults.append)
    page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
    page.goto(room.address)
    settle(page)
    yield page
    context.close()
    room.write_files()
    assert not faults
