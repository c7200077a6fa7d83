"""`plotart pens add`, and the list of sets."""

import os
import tomllib
from pathlib import Path

import pytest
from PIL import Image

from plotart import Pen
from plotart.drawing.pensets import pens_of
from tests.helpers import plotart_cli, vpype

RUST = "rust --pen-width 0.4mm --color b0502a --speed 50 --see-through"
CONFIGS = {
    "none": "",
    "other tables": "# my plotter\n[plotart.machine]\nmodel = 2  # the A3\n\n# the end",
    "a list": '[pen_config.mine]\n# the drawer\nlayers = [\n  {layer_id = 4, name = "ink", color = "navy"},  # old\n]\n# next\n[command.write]\na = 1\n',
    "one line": '[pen_config.Mine]\nlayers = [{layer_id = 4, name = "ink", color = "navy"}]  # old\n',
    "tables": '[[pen_config.mine.layers]]\nlayer_id = 4  # old\nname = "ink"\ncolor = "navy"\n\n[command.write]\na = 1\n',
    "another set": '[pen_config.gel2]\nlayers = [{layer_id = 1, color = "white"}]\n[command.write]\na = 1  # kept\n',
    "empty set": "[pen_config.mine]  # to fill\n",
}


@pytest.fixture(autouse=True)
def config(in_scratch_folder, monkeypatch):
    monkeypatch.setenv("HOME", str(Path.cwd()))
    return Path(".vpype.toml")


def stored(config):
    sets = tomllib.loads(config.read_text())["pen_config"]
    return pens_of(sets.get("mine") or sets["Mine"], 0.3)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("text", CONFIGS.values(), ids=CONFIGS)
def test_the_rest_of_the_file_stays(config, text, newline):
    if text:
        config.write_bytes(text.replace("\n", newline).encode())
    assert plotart_cli(f"pens add {RUST}").exit_code == 0
    assert plotart_cli("pens add Rust --speed 35").exit_code == 0
    *older, (number, pen) = stored(config).items()
    assert pen == Pen("#b0502a", 0.4, "Rust", speed=35, see_through=True)
    assert (older, number) == (([(4, Pen("navy", name="ink"))], 5) if "navy" in text else ([], 1))
    after = config.read_bytes().decode()
    for comment in (line[line.index("#") :] for line in text.splitlines() if "#" in line):
        assert comment in after
    assert after.count("\n") == after.count(newline) or not text
    before, now = ({**tomllib.loads(one), "pen_config": None} for one in (text, after))
    assert before == now


def test_it_asks_for_what_is_not_given_and_again_after_a_slip(config):
    patch = Image.new("RGB", (90, 60), "white")
    patch.paste("#26306b", (30, 15, 60, 45))
    patch.save("my patch.png")
    typed = ["a,b", 'deep "sea" blue', "wide", "0,25", "500", "", "n", "blurple", "'my patch.png'"]
    result = plotart_cli("pens add", input="\n".join(typed))
    assert stored(config) == {1: Pen("#26306b", 0.25, 'deep "sea" blue')}
    assert "1 to 110" in result.stdout and "is not a colour" in result.stdout


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("rust --pen-width 0.4 --color red", "write 0.4mm"),
        (f"{RUST} --photo a.png", "leave out --color"),
        ("rust --pen-width 1mm --photo a.png", "cannot read a.png"),
        (f"{RUST} --set cmyk", "a word of your own"),
        (f"{RUST} --set a:b", "a word of your own"),
        ("rust --pen-width 1mm", "Aborted"),
    ],
)
def test_bad_input_changes_nothing(config, options, words):
    config.write_text(CONFIGS["a list"])
    result = plotart_cli(f"pens add {options}", input="")
    assert result.exit_code == 1 and words in result.stderr
    assert config.read_text() == CONFIGS["a list"]


def test_a_full_disk_leaves_the_file_whole(config, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    config.write_text(CONFIGS["a list"])
    monkeypatch.setattr(os, "fsync", full)
    assert "No space" in plotart_cli(f"pens add {RUST}").stderr
    assert config.read_text() == CONFIGS["a list"] and [*Path().iterdir()] == [config]


def test_a_linked_private_file_stays_so(config):
    Path("real.toml").touch(0o600)
    config.symlink_to("real.toml")
    plotart_cli(f"pens add {RUST}")
    assert config.is_symlink() and config.stat().st_mode & 0o777 == 0o600 and stored(config)


def test_vpype_reads_the_set_and_the_list_shows_it():
    plotart_cli(f"pens add {RUST} --set drawer -c own.toml")
    (layer,) = vpype("line 0 0 9 9 pens drawer", "-c own.toml").layers
    assert layer.pen == Pen("#b0502a", 0.4, "rust")
    with Path("own.toml").open("a") as file:
        file.write("[pen_config.broken]\nlayers = [{speed = 0}]")
    listed = " ".join(plotart_cli("pens -c own.toml").stdout.split())
    assert "drawer 1 ██ rust #b0502a 0.4 mm speed 50, see-through" in listed
    assert "earth ██ sepia" in listed and "broken cannot be used: pen 1 has speed 0" in listed


def test_a_file_may_be_named_before_the_word_add(config):
    Path("own.toml").touch()
    plotart_cli(f"pens -c own.toml add {RUST}")
    assert stored(Path("own.toml")) and not config.exists()


def test_names_that_pens_cannot_tell_apart_are_one_pen(config):
    assert plotart_cli("pens add 'dark grey' --pen-width 0.4mm --color 555555").exit_code == 0
    assert plotart_cli("pens add Dark-Grey --pen-width 0.5mm --color 444444").exit_code == 0
    assert stored(config) == {1: Pen("#444444", 0.5, "Dark-Grey")}
