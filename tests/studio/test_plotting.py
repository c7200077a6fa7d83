import json
import shutil
import signal
import threading

import numpy as np
import pytest

from tests.helpers import ink, vpype
from tests.studio.room import asking, enter, inked_pixels, until

pytestmark = pytest.mark.xdist_group("studio")
A6 = {"command": "pagesize", "size": "a6", "landscape": True}

# The page hears each answer late, as on a busy computer.
LAGGING = """() => {
    const prompt = fetch, lag = () => new Promise((done) => setTimeout(done, 300));
    window.fetch = (...asked) => prompt(...asked).finally(lag);
}"""


@pytest.fixture
def desk(room):
    room.desk.new_sheet()
    yield room.desk
    room.desk.plotter.forget_plans()
    if plot := status(room):
        choose(room, "close", plot)
    room.desk.plotter.steps = [0, 0]
    shutil.rmtree(room.folder / "output")


def status(room):
    return room.get("plot/status").json()["plot"]


def choose(room, choice, plot=None):
    return room.post("plot/choose", {"choice": choice, "ticket": (plot or status(room))["ticket"]})


def do(room, choice):
    assert choose(room, choice).status_code == 200
    until(lambda: status(room)["ticket"])
    return status(room)


def hold_at(desk, millimetres):
    """The virtual plotter takes no time, so it waits there. Returns `reached` and `go on`."""
    reached, go_on = threading.Event(), threading.Event()
    desk.at_ink(millimetres, lambda: (reached.set(), go_on.wait(120)))
    return reached, go_on


def wanted(room):
    return ink(vpype(f"read {room.folder / status(room)['file']}"))


def circles(x):
    rings = [{"command": "circle", "x": f"{x}mm", "y": "50mm", "r": f"{r}mm"} for r in (10, 20, 30)]
    return asking(A6, *rings)


@pytest.mark.slow
def test_two_pens_plot_through_a_reload_and_a_pause(page, room, desk):
    plotter = desk.plotter
    enter(page, "#step-2-rings", "16")
    page.click("#plot")
    page.get_by_text("Preflight found nothing wrong").wait_for()
    assert "Fit this pen" in page.inner_text("#plot-instruction")
    assert not plotter.strokes
    reached, go_on = hold_at(desk, 250)
    page.get_by_role("button", name="Plot pen 1").dblclick()
    until(reached.is_set, page)

    page.reload()
    page.get_by_text("Drawing with pen 1").wait_for()
    until(lambda: inked_pixels(page, "sheet") > 200, page)
    early = inked_pixels(page, "sheet")
    page.click("#pause")
    page.get_by_text("Pausing…").wait_for()
    go_on.set()
    page.get_by_role("button", name="Resume").wait_for()
    assert plotter.pen_is_up and 250 <= plotter.drawn < 300
    assert page.inner_text("#plot-trouble") == ""
    stale = status(room)
    page.get_by_role("button", name="Resume").click()

    page.get_by_role("button", name="Plot pen 2").wait_for()
    assert choose(room, "go", stale).status_code == 422
    assert status(room)["ticket"] and plotter.drawn == pytest.approx(
        wanted(room).lengths.sum() / 2, rel=0.01
    )
    page.get_by_role("button", name="Plot pen 2").click()
    page.get_by_text("Finished.").wait_for()
    desk.check(wanted(room))
    until(lambda: inked_pixels(page, "sheet") > 2 * early, page)
    assert "--speed_pendown 60" in (room.folder / "calls").read_text()


@pytest.mark.slow
def test_stopping_the_studio_pauses_and_the_next_one_carries_on(blank_page, room, desk):
    asked = circles(50) | {"model": 5, "port": "other", "driver_config": "rings.py"}
    plot = room.post("plot/open", asked).json()["plot"]
    reached, go_on = hold_at(desk, 150)
    assert [choose(room, "go", plot).status_code for _ in range(2)] == [200, 422]
    until(reached.is_set)
    assert "is on the plotter" in room.post("plot/open", circles(60)).json()["message"]

    # It takes its time from here on, so that the stop finds it drawing.
    slowly = threading.Event()
    desk.plotter.when(lambda: slowly.wait(0.1), lambda: None)
    room.server.send_signal(signal.SIGHUP)
    go_on.set()
    room.server.wait(60)
    slowly.set()
    room.stop()
    record = json.loads((room.folder / f"{plot['file']}.progress/progress.json").read_text())
    assert record["carriage"] == "paused" and desk.plotter.pen_is_up

    room.start(room.port)
    blank_page.goto(room.address)
    blank_page.get_by_role("button", name="Carry on").click()
    blank_page.get_by_role("button", name="Resume").click()
    blank_page.get_by_text("Finished.").wait_for()
    desk.check(wanted(room))
    calls = (room.folder / "calls").read_text()
    assert not any(option in calls for option in ("--model", "--port", "--config"))


def test_a_carriage_that_one_plot_left_out_is_not_trusted_by_the_next(room, desk):
    room.post("plot/open", circles(50))
    desk.at_ink(100, desk.plotter.press_pause)
    assert do(room, "go")["trouble"] == "the plot is paused"
    choose(room, "close")
    plot = room.post("plot/open", circles(60)).json()["plot"]
    assert "by hand" in plot["instruction"] and "go" not in plot["choices"]
    do(room, "release")
    desk.plotter.push_home()
    desk.new_sheet()
    assert do(room, "go")["instruction"].startswith("Fit this pen")
    assert not desk.plotter.strokes
    do(room, "go")
    desk.check(wanted(room))
    assert do(room, "restart")["instruction"].startswith("Fit this pen")
    assert "by hand" in room.post("plot/open", circles(50)).json()["plot"]["instruction"]


def test_what_preflight_objects_to_cannot_be_plotted(room, desk):
    plot = room.post("plot/open", circles(140)).json()["plot"]
    assert "off the page" in plot["problems"][0]["message"]
    assert choose(room, "go", plot).status_code == 422
    assert not desk.plotter.strokes


@pytest.mark.slow
def test_the_panel_tries_heights_lines_up_the_paper_and_repeats_a_pen(page, room, desk):
    def click(name):
        """And wait until the page has the next prompt, which brings new buttons."""
        old = page.query_selector("#plot-close")
        page.get_by_role("button", name=name, exact=True).click()
        old.wait_for_element_state("hidden")
        page.wait_for_selector("#plot-close:enabled")

    page.evaluate(LAGGING)
    plotter = desk.plotter
    page.click("#plot")
    page.wait_for_selector("#plot-close:enabled")
    page.fill("#height-down", "22")
    click("Lower")
    assert not plotter.pen_is_up and plotter.heights[-1] == 22
    page.fill("#origin-along", "290")
    click("Set corner")
    assert "smaller --origin" in page.inner_text("#plot-problems")
    assert page.is_disabled("[data-control=outline]")
    page.fill("#origin-along", "30")
    page.fill("#origin-across", "20,5")
    click("Set corner")
    assert "30 mm along from home and 20.5 mm across" in page.inner_text("#plot-about")
    before = plotter.moved
    click("Outline")
    assert plotter.moved > before + 200 and plotter.drawn == 0
    desk.new_sheet()
    for _ in range(2):
        do(room, "go")
    placed = wanted(room).with_points(wanted(room).points + np.array([30, 20.5]))
    desk.check(placed)
    page.get_by_role("button", name="Plot the next copy").wait_for()
    assert page.is_hidden("#origin-along")
    page.fill("#again-minutes", "0.05")
    click("Again")
    do(room, "go")
    assert 50 < plotter.drawn - placed.lengths.sum() < 400
    assert do(room, "restart")["origin"] == [30, 20.5]


def test_no_pen_is_asked_for_until_the_plotter_answers(room, desk):
    desk.plotter.unplug()
    plot = room.post("plot/open", circles(50)).json()["plot"]
    desk.plotter.plug()
    assert "cable" in plot["trouble"] and not plot["instruction"] and "go" not in plot["choices"]
    assert do(room, "up")["instruction"].startswith("Fit this pen")
