"""Compiling kernels on all cores. Nothing here runs while Numba finds them in its cache.

A command meets its kernels one after another, so a list tells which are still to come. The command
compiles from the front of that list, and helper processes from the back, all into Numba's cache.

cache       Numba's cache on disk, which calls `turns` for a kernel that it lacks
turns       who compiles which kernel, and who waits
listed      the kernels of each command, from kernels.txt
signatures  a kernel and the types of its arguments, as a line of that file
claims      files that tell other processes what is being compiled, and what has been
crew        starting and stopping the helpers; `helper` is their program
"""

from collections.abc import Iterable

from plotart.compiling import claims, crew, listed, turns
from plotart.compiling.cache import compile_listed


def is_compiled(commands: Iterable[str]) -> bool:
    """Whether these commands would run with no compiling, whatever their settings."""
    return all(map(claims.is_done, listed.kernels(listed.uses_of(commands))))


def compile_ahead(commands: Iterable[str], workers: int | None = None) -> None:
    """Compile all that these commands can need, in at most `workers` processes, this one included.

    Where the cache cannot be written it gives up, and `is_compiled` stays false.
    """
    uses = listed.uses_of(commands)
    kernels = claims.undone(listed.kernels(uses))
    try:
        crew.call(uses, len(kernels), workers)
        for kernel in kernels:
            with turns.turn(kernel, kernels, compile_listed):
                if not claims.is_done(kernel) and not compile_listed(kernel):
                    return
    finally:
        crew.dismiss()
