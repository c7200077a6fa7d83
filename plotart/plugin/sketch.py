"""The sketch command: an artwork whose class, and so whose settings, come from a file."""

import re
from typing import Any

import click

from plotart.artworks.artwork import Filling
from plotart.artworks.sketch.loading import load
from plotart.drawing.command import Command
from plotart.errors import SettingError
from plotart.plugin import SKETCH
from plotart.plugin.commands import Substituted, adapted
from plotart.plugin.sketch_help import SketchCommand
from plotart.settings import File
from plotart.settings.keys import python_name

ABOUT = """Draw your own artwork, from a Python file. `plotart new` writes one to start from.

This runs the code in FILE, so use only files that you trust. With FILE, --help runs it too, and
lists its own settings.

Examples:
    vpype sketch --seed 4 --pens red,navy --set reach=3cm rays.py write rays.svg
"""
FILE = File("The Python file.", positional=True)
FILE.name = "file"
PAGE_SIZE = r"a\d|letter|legal|tabloid|.*\d[a-z]*x\d.*"
SET_THE_PAGE = "set the page with --set pagesize.size=a3, or in vpype with pagesize a3"


def sketch_command() -> click.Command:
    command = adapted(SKETCH, _made, ABOUT, [*Filling.declared.values(), FILE])
    about = "Give one of the sketch's own settings. Use it once for each."
    changes = click.Option(
        ["--set", "changes"], type=Substituted(), multiple=True, metavar="KEY=VALUE", help=about
    )
    params = [changes, *command.params]
    return SketchCommand(SKETCH, callback=command.callback, params=params, help=command.help)


def _made(file: str, changes: tuple[str, ...], **options: Any) -> Command:
    for change in changes:
        key, equals, value = change.partition("=")
        if not equals:
            raise SettingError("set", change, "use KEY=VALUE, like reach=3cm")
        # Of the same type, which tells whether it came from an expression.
        options[python_name(key)] = type(change)(value)
    if "page" in options:
        raise SettingError("page", options["page"], f"no such setting; {SET_THE_PAGE}")
    try:
        return load(FILE.read(file))(**options)
    except SettingError as error:
        name, value, reason = error.args
        if name == "size" and re.fullmatch(PAGE_SIZE, str(options.get(name)).lower()):
            raise SettingError(name, value, f"{reason}; or {SET_THE_PAGE}") from None
        raise
