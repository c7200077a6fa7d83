"""The helpers: processes that compile what this one will need soon.

They are plain subprocesses, since multiprocessing would run the user's script again in each. Each
takes one of the computer's seats, so however many commands start at once, the helpers stay few.
"""

import atexit
import contextlib
import itertools
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from plotart.compiling import claims

MOST_PROCESSES = 8  # with more, the longest kernel sets the time
MEMORY_EACH = 750e6  # bytes: about twice what a process needs, which leaves room for the rest
USUAL_MEMORY = 4e9  # bytes, where the system does not tell
KERNELS_EACH = 2  # a helper takes about as long to start as these take to compile
CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")

_helpers: list[subprocess.Popen[bytes]] = []


def cores() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def call(uses: list[str], kernels: int, processes: int | None = None) -> None:
    """Have helpers compile for these uses, which lack so many kernels. This process counts too."""
    # Where Python is built into another program, `sys.executable` would start that.
    if not claims.are_kept() or "python" not in Path(sys.executable or "").name.lower():
        return
    _helpers[:] = [helper for helper in _helpers if helper.poll() is None]
    wanted = min(kernels // KERNELS_EACH, (processes or MOST_PROCESSES) - 1)
    for seat in itertools.islice(_free_seats(), max(wanted - len(_helpers), 0)):
        _start(seat)
    for helper in _helpers:
        with contextlib.suppress(OSError, ValueError):  # it has just ended
            assert helper.stdin
            helper.stdin.write(f"{','.join(uses)}\n".encode())


@atexit.register
def dismiss() -> None:
    while _helpers:
        helper = _helpers.pop()
        helper.kill()
        helper.wait()


@contextlib.contextmanager
def seats_taken(count: int) -> Iterator[None]:
    """Keep helpers off cores that other processes of ours will use."""
    with contextlib.ExitStack() as seats:
        for seat in itertools.islice(_free_seats(), count):
            seats.enter_context(seat)
        yield


def _free_seats() -> Iterator[IO[bytes]]:
    processes = min(cores(), int(_memory() / MEMORY_EACH), MOST_PROCESSES)
    return filter(None, (claims.claim(f"seat {number}") for number in range(1, processes)))


def _memory() -> float:
    memory = USUAL_MEMORY
    if sys.platform != "win32":
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with contextlib.suppress(OSError, ValueError):
        memory = min(memory, int(CONTAINER_LIMIT.read_text()))
    return memory


def _start(seat: IO[bytes]) -> None:
    # The same imports as ours, and no threads for matrices that it never multiplies.
    ours = {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    try:
        helper = subprocess.Popen(
            [sys.executable, "-B", "-P", "-m", "plotart.compiling.helper"],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | ours,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        seat.close()
        return

    def free_the_seat() -> None:
        with seat, helper:
            helper.wait()

    _helpers.append(helper)
    threading.Thread(target=free_the_seat, daemon=True).start()
