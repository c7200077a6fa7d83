"""A helper's program. Each line of its input names uses to compile for.

That input closes when the process that started it ends, even by kill -9, and then so does this one.
"""

import contextlib
import os
import queue
import threading

from plotart.compiling import listed, turns
from plotart.compiling.cache import compile_listed

LINGER = 3.0  # seconds to wait for more, since a script's next command would start another helper


def main() -> None:
    # On Windows, a library cannot load while a thread reads standard input. So that moves aside.
    lines = os.fdopen(os.dup(0))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    calls: queue.SimpleQueue[str] = queue.SimpleQueue()

    def listen() -> None:
        for line in lines:
            calls.put(line.strip())
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with contextlib.suppress(queue.Empty):
        while True:
            kernels = listed.kernels(calls.get(timeout=LINGER).split(","))
            while turns.compile_one(reversed(kernels), compile_listed):
                pass
    os._exit(0)  # Python's own exit would wait for the input


if __name__ == "__main__":
    main()
