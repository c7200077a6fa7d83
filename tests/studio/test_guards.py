import sys

import httpx
import pytest

from plotart import fonts
from plotart.app.studio.drawing_routes import Studio, drawing_routes
from plotart.app.studio.pen_routes import pen_routes
from plotart.app.studio.plot_routes import PlotRoutes
from plotart.app.studio.source import Source
from plotart.app.studio.uploads import LARGEST
from plotart.tone.photo import SAMPLE_FILE
from tests.helpers import plotart_cli
from tests.studio.room import asking

pytestmark = pytest.mark.xdist_group("studio")
LINE = {"command": "line", "x0": 0, "y0": 0, "x1": 9, "y1": 9}
STRANGERS = [{"Host": "evil.example"}, {"Origin": "http://evil.example"}, {"Origin": "null"}]


def test_every_route_refuses_strangers_and_too_much(room):
    studio = Studio(None, None, Source(None, None), None, None, None)
    assert room.post("picture", asking(LINE)).status_code == 200
    for route in [*drawing_routes(studio), *pen_routes(studio), *PlotRoutes(studio).routes()]:
        name = route.path.removeprefix("/api/")
        for headers in STRANGERS:
            assert room.post(name, asking(LINE), headers=headers).status_code == 403
            assert room.get(name, headers=headers).status_code == 403
        if "POST" in route.methods:
            too_much = bytes(LARGEST + 1) if name == "upload" else asking(*[LINE] * 5000)
            assert room.post(name, too_much).status_code == 413
            assert room.post(name, b"[]").status_code in (400, 422)
    assert room.post("picture", asking("fit")).status_code == 422
    assert room.post("reel", asking(LINE) | {"first": 1, "count": 1000}).status_code == 422


@pytest.mark.parametrize(
    "step",
    [
        {"command": "readart", "file": "a.svg"},
        {"command": "read", "file": "a.svg"},
        {"command": "stipple", "image": "a.png"},
        {"command": "stipple", "image": "uploads/0123456789ab/../../../a.png"},
        {"command": "engrave", "focus": "a.PNG "},
        {"command": "engrave", "focus": [1, 2, 3, "/a.png"]},
        {"command": "fit", "pens": "config.TOML "},
        {"command": "pens", "pen_config": "config.toml"},
        {"command": "letter", "text": "a", "font": "a.TTF "},
        {"command": "letter", "text": "a", "pen": "config.toml:1"},
        {"command": "sign", "font": ["a", "b.svg"]},
    ],
)
def test_no_file_that_a_request_names_is_read(room, step):
    routes = (
        "picture",
        "command",
        "archive",
        "recipe",
        "plot/open",
        "photograph",
        "variation",
        "copy",
    )
    for route in routes:
        assert "names a file" in room.post(route, asking(step) | {"number": 1}).json()["message"]


def test_a_font_can_be_asked_for_by_name(room):
    def status(font):
        return room.post(
            "picture", asking({"command": "letter", "text": "a", "font": font})
        ).status_code

    assert status("scripts") == 200
    assert status("DejaVu Serif") == (200 if fonts.find("DejaVu Serif") else 422)
    assert status(str(room.folder / "rings.py")) == 422


def test_no_sketch_that_a_request_names_is_run(room):
    other = room.folder / "elsewhere" / "rings.py"
    other.parent.mkdir()
    for file in (other, other.with_name("other.py")):
        file.write_text(f"open({str(room.folder / 'ran')!r}, 'w')")
        for route in ("picture", "sketch"):
            answer = room.post(route, asking({"command": "sketch", "file": str(file)}))
            assert answer.status_code == (200 if file == other else 422)
    assert not (room.folder / "ran").exists()


def test_every_picture_in_the_menu_can_be_reached(room):
    menu = room.get("menu").json()
    for name, recipe in (menu["artworks"] | menu["recipes"]).items():
        answer = room.post("recipe", {"name": name, "recipe": recipe})
        assert answer.status_code == 200, name
        assert room.get(f"../covers/{name}.webp").status_code == 200, f"{name}: run make docs"
        assert b"sample.jpg" in answer.content or not name.startswith("engrave")


def test_an_upload_stays_in_its_folder_whatever_it_is_called(room):
    alias = room.post("upload?name=../..\\up.SVG", b"<svg/>").json()["alias"]
    assert [*room.folder.rglob("up.svg")] == [room.folder / "output" / alias]


@pytest.mark.slow
def test_a_job_that_nobody_waits_for_is_dropped(room):
    endless = asking(
        {"command": "repeat", "number": 10**9}, {"command": "frame"}, {"command": "end"}
    )
    with pytest.raises(httpx.ReadTimeout):
        room.post("plan", endless, timeout=0.5)
    assert room.post("picture", asking(LINE)).status_code == 200
    assert room.post("plan", asking(LINE), timeout=100).status_code == 200


def test_a_missing_extra_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    monkeypatch.delitem(sys.modules, "plotart.app.studio.server", raising=False)
    assert "[studio]" in plotart_cli("studio").stderr


def test_no_other_steps_image_is_shown_as_a_photograph(room):
    """A sketch's own settings are free text."""
    step = {"command": "sketch", "file": "rings.py", "image": str(SAMPLE_FILE)}
    assert room.post("photograph", asking(step)).status_code == 422
