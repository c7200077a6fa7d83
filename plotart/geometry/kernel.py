"""`@kernel`: a function that Numba compiles on first use and caches on disk.

Numba is slow to import, so that too waits for the first call.
"""

import functools
import gc
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from plotart.geometry.kernel_cache import optional_caches
from plotart.progress import log

F = TypeVar("F", bound=Callable[..., Any])


class _Kernel:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.__doc__ = function.__doc__

    @functools.cached_property
    def compiled(self) -> Any:
        from numba import types

        with optional_caches():
            compiled = _jit()(self.function)
        # Left alone, Numba compiles a kernel again for each constant that another passes it.
        resolve = compiled.get_call_template
        compiled.get_call_template = lambda args, kws: resolve([*map(types.unliteral, args)], kws)
        return compiled

    @property
    def _numba_type_(self) -> Any:
        # Numba asks for this when one kernel calls another.
        return self.compiled._numba_type_

    def __call__(self, *args: Any) -> Any:
        return self.compiled(*args)


def kernel(function: F) -> F:
    return cast(F, _Kernel(function))


@functools.cache
def _jit() -> Any:
    import numba
    from numba.core import event

    class WhileCompiling(event.Listener):  # type: ignore[misc]
        """Say so, and hold off the garbage collector, which would take a tenth of the time."""

        def __init__(self) -> None:
            self.was_collecting: list[bool] = []  # one compilation starts others

        def on_start(self, _: Any) -> None:
            _say_compiling()
            self.was_collecting.append(gc.isenabled())
            gc.disable()

        def on_end(self, _: Any) -> None:
            if self.was_collecting and self.was_collecting.pop():
                gc.enable()

    event.register("numba:compile", WhileCompiling())
    return numba.njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)


@functools.cache
def _say_compiling() -> None:
    log.info("plotart is compiling for this computer; later runs skip this")


@kernel
def doubled(array: Any) -> Any:
    """A buffer twice as long, with the same start."""
    bigger = np.empty((2 * len(array), *array.shape[1:]), array.dtype)
    old, new = array.reshape(-1), bigger.reshape(-1)
    for index in range(len(old)):  # a loop compiles far sooner than a slice assignment
        new[index] = old[index]
    return bigger
