"""Taking turns, so that of all the processes that need a kernel, one compiles it."""

import contextlib
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar

from plotart.compiling import claims, crew, listed
from plotart.progress import advance, meanwhile

# Whoever compiles a kernel gives a sign of life for each second of processor time that it gets.
# With none for this many seconds, it is suspended or starved, and those who wait do the work too.
PATIENCE = 5.0
GLANCE = 0.1  # seconds between looks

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
        sign, since = None, time.monotonic()
        while True:
            advance(1 - len(claims.undone(others)) / max(len(others), 1))
            if (latest := claims.last_sign_of_life(kernel)) != sign:
                sign, since = latest, time.monotonic()
            if (lock := claims.claim(kernel)) or time.monotonic() - since > PATIENCE:
                break
            if not compile_one(others, compile_listed):
                time.sleep(GLANCE)
        with lock or contextlib.nullcontext(), _in_turn(kernel):
            yield


def compile_one(kernels: Iterable[str], compile_listed: Compile) -> bool:
    """Compile the first that is neither done nor taken. Says whether the cache has gained one."""
    for kernel in kernels:
        if not claims.is_done(kernel) and (lock := claims.claim(kernel)):
            with lock, _in_turn(kernel):
                return compile_listed(kernel)
    return False


@contextlib.contextmanager
def _in_turn(kernel: str) -> Iterator[None]:
    """Whoever has one kernel never waits for another, so no two can wait for each other."""
    token, over = _has_turn.set(True), threading.Event()
    threading.Thread(target=_give_signs_of_life, args=(kernel, over), daemon=True).start()
    try:
        yield
    finally:
        over.set()
        _has_turn.reset(token)


def _give_signs_of_life(kernel: str, over: threading.Event) -> None:
    due = time.process_time() + 1
    while not over.wait(GLANCE):
        if time.process_time() > due:
            due += 1
            claims.give_sign_of_life(kernel)
