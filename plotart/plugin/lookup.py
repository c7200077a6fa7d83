"""The vpype command for a name."""

import functools

import click

from plotart import catalogue
from plotart.plugin import SKETCH
from plotart.plugin.commands import adapted


@functools.cache
def click_command(name: str) -> click.Command:
    """The vpype command for a name in the catalogue, or for `sketch`."""
    if name == SKETCH:
        from plotart.plugin.sketch import sketch_command  # it is slow to import

        return sketch_command()
    kind = catalogue.load(name)
    return adapted(name, kind, kind.__doc__, kind.declared.values())
