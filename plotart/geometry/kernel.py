"""`@kernel`: a function that Numba compiles on first use and caches on disk.

Numba is slow to import, so that too waits for the first call.
"""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from plotart.compiling.cache import optional_caches

F = TypeVar("F", bound=Callable[..., Any])


class _Kernel:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.__doc__ = function.__doc__

    @functools.cached_property
    def for_python(self) -> Any:
        with optional_caches():
            return self._jit(cache=True)

    @functools.cached_property
    def for_kernels(self) -> Any:
        """This is stored within its callers. With no way in from Python, it compiles sooner."""
        from numba import types

        inner = self._jit(no_cpython_wrapper=True)
        # Left alone, Numba compiles a kernel again for each constant that another passes it.
        resolve = inner.get_call_template
        inner.get_call_template = lambda args, kws: resolve([*map(types.unliteral, args)], kws)
        return inner

    @property
    def _numba_type_(self) -> Any:
        # Numba asks for this when one kernel calls another.
        return self.for_kernels._numba_type_

    def __call__(self, *args: Any) -> Any:
        return self.for_python(*args)

    def compile(self, arguments: tuple[Any, ...]) -> None:
        """Get ready for a call with arguments of these Numba types."""
        self.for_python.compile(arguments)

    def _jit(self, **options: bool) -> Any:
        import numba

        jit = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)
        return jit(self.function)


def kernel(function: F) -> F:
    return cast(F, _Kernel(function))


@kernel
def doubled(array: Any) -> Any:
    """A buffer twice as long, with the same start."""
    bigger = np.empty((2 * len(array), *array.shape[1:]), array.dtype)
    old, new = array.reshape(-1), bigger.reshape(-1)
    for index in range(len(old)):  # a loop compiles far sooner than a slice assignment
        new[index] = old[index]
    return bigger
