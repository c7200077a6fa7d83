"""Taking turns, so that of all the processes that need a kernel, one compiles it."""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar

from plotart.compiling import claims, crew, listed
from plotart.progress import advance, meanwhile

# Seconds to wait idly for a kernel. Whoever has it may be suspended, or short of processor time.
PATIENCE = 10.0
GLANCE = 0.05  # seconds between looks

Compile = Callable[[str], bool]  # compiles a listed kernel, and says whether it could be stored

_expected: dict[str, None] = {}  # uses, in the order in which they will run
_has_turn: ContextVar[bool] = ContextVar("has_turn", default=False)


def expect(command: str, options: Iterable[str]) -> None:
    """Note that a command will run with these options, in case anything has to be compiled."""
    _expected.update(dict.fromkeys([command, *(f"{command} --{option}" for option in options)]))


@contextlib.contextmanager
def needing(kernel: str, is_stored: Callable[[], bool], compile_listed: Compile) -> Iterator[None]:
    """Take the turn of a kernel that the cache lacks, and call helpers for those that follow."""
    if _has_turn.get():
        yield
        return
    # Nobody announces a Python function, but its kernels give it away. In doubt, assume the least.
    if kernel not in listed.kernels(_expected) and (likely := listed.uses_with(kernel)):
        _expected[min(likely, key=lambda use: len(claims.undone(listed.kernels([use]))))] = None
    uses = list(_expected)
    others = listed.kernels(uses)
    with turn(kernel, others, compile_listed):
        if not is_stored():
            if claims.is_done(kernel):  # the cache is damaged, or is another computer's
                claims.forget_done()
            crew.call(uses, len(claims.undone(others)))
        yield


@contextlib.contextmanager
def turn(kernel: str, others: list[str], compile_listed: Compile) -> Iterator[None]:
    """Have a kernel to ourselves. While another process has it, compile some of `others`."""
    with meanwhile("compiling"):
        waited = 0.0
        while True:
            advance(1 - len(claims.undone(others)) / max(len(others), 1))
            if (lock := claims.claim(kernel)) or waited > PATIENCE:
                break
            if not compile_one(others, compile_listed):
                time.sleep(GLANCE)
                waited += GLANCE
        with lock or contextlib.nullcontext(), _in_turn():
            yield


def compile_one(kernels: Iterable[str], compile_listed: Compile) -> bool:
    """Compile the first that is neither done nor taken. Says whether the cache has gained one."""
    for kernel in kernels:
        if not claims.is_done(kernel) and (lock := claims.claim(kernel)):
            with lock, _in_turn():
                return compile_listed(kernel)
    return False


@contextlib.contextmanager
def _in_turn() -> Iterator[None]:
    """Whoever has one kernel never waits for another, so no two can wait for each other."""
    token = _has_turn.set(True)
    try:
        yield
    finally:
        _has_turn.reset(token)
