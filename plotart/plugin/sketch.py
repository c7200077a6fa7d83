"""The sketch command: an artwork whose class, and so whose settings, come from a file."""

from typing import Any

import click

from plotart.artworks.artwork import Filling
from plotart.artworks.sketch.loading import load
from plotart.drawing.command import Command
from plotart.errors import SettingError
from plotart.plugin import SKETCH
from plotart.plugin.commands import Substituted, adapted
from plotart.settings import File
from plotart.settings.keys import python_name

ABOUT = """Draw your own artwork, from a Python file. `plotart new` writes one to start from.

This runs the code in FILE, so use only files that you trust.

Examples:
    vpype sketch --seed 4 --pens red,navy --set reach=3cm rays.py write rays.svg
"""
FILE = File("The Python file.", positional=True)
FILE.name = "file"


def sketch_command() -> click.Command:
    command = adapted(SKETCH, _made, ABOUT, [*Filling.declared.values(), FILE])
    about = "Give one of the sketch's own settings. Use it once for each."
    changes = click.Option(
        ["--set", "changes"], type=Substituted(), multiple=True, metavar="KEY=VALUE", help=about
    )
    command.params.insert(0, changes)
    return command


def _made(file: str, changes: tuple[str, ...], **options: Any) -> Command:
    for change in changes:
        key, equals, value = change.partition("=")
        if not equals:
            raise SettingError("set", change, "use KEY=VALUE, like reach=3cm")
        # Of the same type, which tells whether it came from an expression.
        options[python_name(key)] = type(change)(value)
    return load(FILE.read(file))(**options)
