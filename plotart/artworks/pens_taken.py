"""The pens that an artwork took, in its own order and with those that it left no ink of.

A drawing's layers do not tell that, and only with it can one pen be changed and the rest stay.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from plotart.drawing.pen import Numbered

_latest: ContextVar[list[Numbered] | None] = ContextVar("pens taken", default=None)


@contextmanager
def watching_pens() -> Iterator[list[Numbered]]:
    """The list ends up with those of the last artwork that runs inside."""
    pens: list[Numbered] = []
    token = _latest.set(pens)
    try:
        yield pens
    finally:
        _latest.reset(token)


def note_pens(pens: Iterable[Numbered]) -> None:
    if (latest := _latest.get()) is not None:
        latest[:] = pens
