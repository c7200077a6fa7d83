import pytest
import vpype as vp

import plotart
from plotart.app import recipe
from plotart.app.render import Rendering
from plotart.files.writepens import PenFiles
from plotart.progress import collected
from tests.helpers import ink, refusal, same_lines

SMALL = {"seed": 1, "page": plotart.Page(100, 80), "margin": 5}


def minutes_of(drawing):
    return plotart.plottime(plotart.route(drawing))["seconds"] / 60


@pytest.mark.parametrize(
    ("name", "minutes", "settings"),
    [
        ("engrave", 2, {}),
        ("engrave", 9, {"pens": "sea", "lines": "waves"}),
        ("engrave", 3, {"spacing": 1}),
        ("stipple", 5, {"image": "sample"}),
        ("stipple", 4, {}),
        ("stipple", 1, {"image": "sample", "mark": "tour"}),
    ],
)
def test_the_plot_takes_the_time_asked_for_and_can_be_pinned(name, minutes, settings, monkeypatch):
    draw = getattr(plotart, name)
    drawing = draw(minutes=minutes, **settings, **SMALL)
    assert 0.85 * minutes <= minutes_of(drawing) <= 1.02 * minutes
    monkeypatch.setitem(vp.config_manager.config, "plotart", {"machine": {"speed_pendown": 5}})
    pins = settings | {key.replace("-", "_"): value for key, value in drawing.traits.items()}
    assert same_lines(ink(draw(**pins, **SMALL)), ink(drawing))
    assert same_lines(ink(draw(minutes=minutes, **pins, **SMALL)), ink(drawing))


def test_the_users_own_machine_is_the_one_timed(monkeypatch):
    monkeypatch.setitem(vp.config_manager.config, "plotart", {"machine": {"speed_pendown": 5}})
    assert 0.85 * 6 <= minutes_of(plotart.engrave(minutes=6, **SMALL)) <= 1.02 * 6


def test_more_time_than_the_finest_drawing_needs_is_said():
    with collected() as warnings:
        plotart.engrave(minutes=600, **SMALL)
    assert "engrave takes only" in warnings[0]


def test_too_little_time_is_refused():
    assert "--minutes 1: is too short; use" in refusal(
        "stipple --minutes 1 --radius 6mm --image sample"
    )


@pytest.mark.slow
@pytest.mark.parametrize("minutes", [5, 12, 30, 60])
@pytest.mark.parametrize("name", ["engrave", "stipple"])
def test_any_time_is_met(name, minutes):
    for seed in range(4):
        drawing = getattr(plotart, name)(
            seed=seed, image="sample", minutes=minutes, pens=1 + seed % 2
        )
        assert 0.85 * minutes <= minutes_of(drawing) <= 1.02 * minutes


def test_minutes_that_can_choose_nothing_say_what_the_plot_takes():
    with collected() as warnings:
        drawing = plotart.engrave(minutes=1, spacing=0.7, ink=1, **SMALL)
    (warning,) = warnings
    assert "--spacing and --ink" in warning and f"takes {int(minutes_of(drawing))} min" in warning


def test_it_can_count_on_routing_under_ink():
    plain, more = (plotart.engrave(minutes=3, minutes_under_ink=on, **SMALL) for on in (0, 1))
    assert 0.85 * 180 <= plotart.plottime(plotart.route(more, under_ink=True))["seconds"] <= 180
    assert ink(more).lengths.sum() > 1.1 * ink(plain).lengths.sum()


@pytest.mark.parametrize("routing", [[], ["route.under-ink=false"], ["under-ink=false"]])
def test_a_named_artwork_is_timed_as_it_is_routed(routing):
    asked = recipe.load("engrave").overridden(["size=11x9cm", "minutes=3", *routing])
    assert 0.85 * 180 <= Rendering.of(asked.with_seed(1), PenFiles()).seconds() <= 180
