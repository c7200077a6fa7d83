"""Chosen: the detail that `--minutes` chose, kept so that another machine draws the same."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from plotart.errors import PlotartError
from plotart.settings.keys import by_python_names


class Chosen(NamedTuple):
    """One `[[chosen]]` table of a recipe."""

    seed: int
    minutes: float
    under_ink: bool
    ink_mm: float  # what these settings drew, which tells whether the drawing is still the same
    settings: dict[str, str]  # as they would be typed

    @staticmethod
    def of(table: Any) -> Chosen:
        try:
            seed, minutes, under_ink, ink, settings = Chosen(**by_python_names(table))
            typed = {key: str(value) for key, value in settings.items()}
            return Chosen(int(seed), float(minutes), bool(under_ink), float(ink), typed)
        except (TypeError, ValueError, AttributeError, OverflowError):
            raise PlotartError("a [[chosen]] table is damaged; take it out") from None


_earlier: ContextVar[Sequence[Chosen]] = ContextVar("earlier", default=())
_made: ContextVar[list[Chosen] | None] = ContextVar("made", default=None)


@contextmanager
def recalling(earlier: Sequence[Chosen]) -> Iterator[list[Chosen]]:
    """Offer earlier choices to the artworks that run inside, and gather those that they make."""
    made: list[Chosen] = []
    tokens = _earlier.set(earlier), _made.set(made)
    try:
        yield made
    finally:
        _earlier.reset(tokens[0])
        _made.reset(tokens[1])


def recalled(seed: int, minutes: float, under_ink: bool) -> list[Chosen]:
    asked = (seed, minutes, under_ink)
    return [one for one in _earlier.get() if (one.seed, one.minutes, one.under_ink) == asked]


def note(chosen: Chosen) -> None:
    if (made := _made.get()) is not None and chosen not in made:
        made.append(chosen)
