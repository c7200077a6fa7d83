"""Keeping the number in a layer's name true, when one of vpype's commands moves the layer.

vpype moves a name along with its lines. `read` and the AxiDraw then trust the old number in it,
and so undo the move.
"""

import functools
from collections.abc import Callable
from typing import Any

import click

MOVERS = ("lswap", "lcopy", "lmove", "splitdist")


def keep_numbers_true(command: click.Command) -> None:
    """Make one of vpype's commands that moves layers renumber their names too."""
    make_processor = command.callback
    assert make_processor

    @functools.wraps(make_processor)
    def callback(*arguments: Any, **options: Any) -> Callable[[Any], None]:
        return functools.partial(_move, make_processor(*arguments, **options))

    command.callback = callback


def _move(processor: Callable[[Any], None], state: Any) -> None:
    from plotart.drawing.label import Label

    # Any other number was put there on purpose, and a name with no text is vpype's own.
    following = {
        name
        for number, name in _names(state.document).items()
        if (label := Label.of(name)).number == number and label.text
    }
    processor(state)
    for number, name in _names(state.document).items():
        if name in following and (label := Label.of(name)).number != number:
            state.document.layers[number].set_property("vp_name", label.numbered(number))


def _names(document: Any) -> dict[int, str | None]:
    return {number: lines.property("vp_name") for number, lines in document.layers.items()}
