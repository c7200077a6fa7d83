"""Numba's cache on disk is only a convenience: where it fails, the run goes on without it."""

import contextlib
import functools
import gc
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from plotart.compiling import claims, signatures, turns
from plotart.progress import log
from plotart.version import __version__


@contextlib.contextmanager
def optional_caches() -> Iterator[None]:
    """For the Numba functions that are declared inside, ours or a library's."""
    from numba.core import dispatcher

    kind: Any = dispatcher.Dispatcher
    enable = kind.enable_caching
    kind.enable_caching = lambda function: _enable(enable, function)
    try:
        yield
    finally:
        kind.enable_caching = enable


def compile_listed(kernel: str) -> bool:
    """Put a kernel of the list into the cache. False if it cannot be stored."""
    if not claims.are_kept():
        return False
    # A line that is out of date can fail in any way. It counts as done: it needs nothing more.
    with contextlib.suppress(Exception):
        with optional_caches():
            function, arguments = signatures.from_line(kernel)
        function.compile(arguments)
    claims.note_done(kernel)
    return claims.is_done(kernel)


def _enable(enable: Callable[[Any], None], dispatcher: Any) -> None:
    with contextlib.suppress(RuntimeError, OSError):  # no folder can be written to
        enable(dispatcher)
    dispatcher._cache = _Cache(dispatcher)


class _Cache:
    """Stands in for a function's cache. What that lacks, this compiles in its turn."""

    def __init__(self, dispatcher: Any) -> None:
        self.dispatcher, self.numbas = dispatcher, dispatcher._cache
        self.cache_path = self.numbas.cache_path
        if self.cache_path:
            files = self.numbas._cache_file
            # Numba looks only at a kernel's own file, but an upgrade may change those it calls.
            files._source_stamp = (files._source_stamp, __version__)
            files.save = functools.partial(_save, files)

    def load_overload(self, arguments: Any, context: Any) -> Any:
        if compiled := self._load(arguments, context):
            return compiled
        _say_compiling()
        kernel = signatures.to_line(self.dispatcher.py_func, arguments)

        def is_stored() -> bool:
            nonlocal compiled
            compiled = self._load(arguments, context)
            return compiled is not None

        with turns.needing(kernel, is_stored, compile_listed):
            return compiled or self._compile(kernel, arguments)

    def _load(self, arguments: Any, context: Any) -> Any:
        with contextlib.suppress(Exception):  # unpickling a damaged file can raise anything
            return self.numbas.load_overload(arguments, context)
        return None

    def _compile(self, kernel: str, arguments: Any) -> Any:
        with _no_garbage_collection():
            compiled = self.dispatcher._compiler.compile(arguments, None)
        if self._store(arguments, compiled):
            claims.note_done(kernel)
        else:
            claims.give_up()
            _say_uncached()
        return compiled

    def _store(self, arguments: Any, compiled: Any) -> bool:
        try:
            self.numbas.save_overload(arguments, compiled)
        except OSError:
            return False
        return self.cache_path is not None


def _save(files: Any, key: Any, code: Any) -> None:
    """As Numba saves, but safe beside other processes and against being killed.

    Numba numbers the files of code, and writes their index first. So two processes can pick the
    same number, and an index can point at the code of an earlier version.
    """
    arguments, processor, _ = key
    name = files._data_name(zlib.crc32(repr((arguments, processor)).encode()))
    files._save_data(name, code)
    index = {}
    with contextlib.suppress(Exception):
        index = files._load_index()
    files._save_index(index | {key: name})


@contextlib.contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """It would take a tenth of the time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


@functools.cache
def _say_compiling() -> None:
    log.info("plotart is compiling for this computer; later runs skip this")


@functools.cache
def _say_uncached() -> None:
    log.warning(
        "plotart cannot store what it compiles, so every run will start slowly;"
        " set NUMBA_CACHE_DIR to a folder with room in it"
    )
