"""Adding a little to one of vpype's own commands. docs/pens.md lists what users can see of it."""

import functools
from collections.abc import Callable
from typing import Any

import click

# Gives the command's processor. It holds the options, and takes others in place of them.
Maker = functools.partial[Callable[..., Any]]


def wrap(command: click.Command, process: Callable[..., None]) -> None:
    """Have the command run `process`, which gets a Maker, the state, and a block if it has one."""
    make_processor = command.callback
    assert make_processor

    @functools.wraps(make_processor)
    def callback(**options: Any) -> Callable[..., None]:
        maker = functools.partial(make_processor, **options)
        return functools.wraps(maker())(functools.partial(process, maker))

    command.callback = callback
