"""What holds for every artwork."""

import inspect

import pytest

import plotart
from plotart import catalogue
from tests.helpers import ink, refusal, same_lines, vpype

pytestmark = pytest.mark.parametrize("name", catalogue.ARTWORKS)


def needs(name):
    return "sample" if name == "engrave" else ""


def test_the_command_and_the_function_agree(name):
    drawing = getattr(plotart, name)(seed=3, page="a5")
    assert same_lines(ink(vpype(f"pagesize a5 {name} --seed 3 {needs(name)}")), ink(drawing))
    left, top, right, bottom = ink(drawing).bounds
    assert min(left, top, 148 - right, 210 - bottom) >= 15 - 1e-6
    assert "pen_width" in inspect.signature(getattr(plotart, name)).parameters


def test_pinning_what_the_seed_chose_changes_nothing(name):
    free = getattr(plotart, name)(seed=8, page="a5")
    pins = {key.replace("-", "_"): value for key, value in free.traits.items()}
    assert same_lines(ink(getattr(plotart, name)(seed=8, page="a5", **pins)), ink(free))


def test_one_pen_is_one_layer(name):
    assert [
        layer.label
        for layer in vpype(f"pagesize a5 {name} --seed 2 --pens black {needs(name)}").layers
    ] == ["1 black"]


def test_a_margin_wider_than_the_page_is_refused(name):
    assert "--margin 200mm" in refusal(f"{name} --margin 20cm {needs(name)}")
