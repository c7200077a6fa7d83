"""Numba's cache on disk is only a convenience: where it fails, the run goes on without it."""

import contextlib
import functools
import pickle
from collections.abc import Callable, Iterator
from typing import Any

from plotart.progress import log


@contextlib.contextmanager
def optional_caches() -> Iterator[None]:
    """For the Numba functions that are declared inside, ours or a library's."""
    from numba.core import dispatcher

    kind: Any = dispatcher.Dispatcher
    enable = kind.enable_caching
    kind.enable_caching = lambda function: _try_to(enable, function)
    try:
        yield
    finally:
        kind.enable_caching = enable


def _try_to(enable: Callable[[Any], None], dispatcher: Any) -> None:
    try:
        enable(dispatcher)
    except (RuntimeError, OSError):  # no folder can be written to
        _say_uncached()
        return
    cache = dispatcher._cache
    load, save = cache.load_overload, cache.save_overload

    def load_if_whole(*arguments: Any) -> Any:
        try:
            return load(*arguments)
        except (OSError, EOFError, pickle.UnpicklingError):
            with contextlib.suppress(OSError):
                cache.flush()
            return None

    def save_if_possible(*arguments: Any) -> None:
        try:
            save(*arguments)
        except (OSError, EOFError, pickle.UnpicklingError):
            _say_uncached()

    cache.load_overload, cache.save_overload = load_if_whole, save_if_possible


@functools.cache
def _say_uncached() -> None:
    log.warning(
        "plotart cannot store what it compiles, so every run will start slowly;"
        " set NUMBA_CACHE_DIR to a folder with room in it"
    )
