"""What plotart's functions know of the sketch that is calling them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from plotart.geometry.chance import SEEDS, Rng, fresh_seed, stream


class _Running(NamedTuple):
    seeds: Rng
    origin: tuple[float, float]


_sketch: ContextVar[_Running | None] = ContextVar("sketch", default=None)


@contextmanager
def drawing_sketch(seed: int, origin: tuple[float, float]) -> Iterator[None]:
    """`origin` is where on the page the sketch has its 0, 0."""
    token = _sketch.set(_Running(stream(seed, "calls that give no seed"), origin))
    try:
        yield
    finally:
        _sketch.reset(token)


def some_seed() -> int:
    """For a call that gives none. In a sketch it follows from the sketch's own."""
    sketch = _sketch.get()
    return int(sketch.seeds.integers(SEEDS)) if sketch else fresh_seed()


def origin() -> tuple[float, float]:
    """Where on the page the caller has its 0, 0."""
    sketch = _sketch.get()
    return sketch.origin if sketch else (0, 0)
