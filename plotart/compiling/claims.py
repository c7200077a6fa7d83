"""Files by which processes share the compiling: a lock on what is taken, a note on what is done.

The system frees a lock when its process ends, however that happens. The notes can be read without
importing Numba. They are only hints: Numba's own cache decides what is run.
"""

import contextlib
import functools
import hashlib
import io
import os
import sys
import tempfile
import threading
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import IO

from plotart.locks import open_alone
from plotart.version import __version__

_HERE = Path(__file__).parent
_given_up = threading.Event()


def are_kept() -> bool:
    """False where nothing can be stored, so that there is nothing to share."""
    return not _given_up.is_set() and _folder() is not None


def give_up() -> None:
    _given_up.set()


def claim(name: str) -> IO[bytes] | None:
    """A lock, which is held until it is closed, or None if another has it."""
    try:
        return open_alone(_file(name, "lock"))
    except BlockingIOError:
        return None
    except OSError:  # with no locks to be had, nobody waits for anybody
        return io.BytesIO()


def give_sign_of_life(kernel: str) -> None:
    with contextlib.suppress(OSError):
        _file(kernel, "life").touch()


def last_sign_of_life(kernel: str) -> float | None:
    with contextlib.suppress(OSError):
        return _file(kernel, "life").stat().st_mtime
    return None


def is_done(kernel: str) -> bool:
    try:
        return _file(kernel, "done").read_bytes() == _stamp(kernel)
    except OSError:
        return False


def undone(kernels: Iterable[str]) -> list[str]:
    return [kernel for kernel in kernels if not is_done(kernel)]


def note_done(kernel: str) -> None:
    with contextlib.suppress(OSError):
        _file(kernel, "done").write_bytes(_stamp(kernel))


def forget_done() -> None:
    with contextlib.suppress(OSError):
        for note in _file("", "done").parent.glob("*.done"):
            note.unlink(missing_ok=True)


@functools.cache
def _folder() -> Path | None:
    """The first place that can be written to, in the order in which Numba looks for its own."""
    home = os.path.expanduser("~/.cache/numba")  # noqa: PTH111  (Path's raises if there is none)
    places = [os.environ.get("NUMBA_CACHE_DIR"), str(_HERE / "__pycache__"), home]
    for place in filter(None, places):
        ours = Path(place, f"plotart-{_digest(_HERE, sys.version_info[:2])}").absolute()
        with contextlib.suppress(OSError):
            ours.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=ours).close()
            return ours
    return None


def _file(name: str, ending: str) -> Path:
    if (folder := _folder()) is None or not are_kept():
        raise PermissionError
    return folder / f"{_digest(name)}.{ending}"


def _stamp(kernel: str) -> bytes:
    """This changes whenever Numba would compile the kernel again."""
    module = kernel.split(":")[0]
    return _digest(__version__, _edited(module), _edited("numba._version")).encode()


def _edited(module: str) -> float | None:
    """When a module's file was last changed. Finding that out imports nothing."""
    package, *inner = module.split(".")
    spec = find_spec(package)
    with contextlib.suppress(OSError):
        if spec and spec.origin:
            return Path(spec.origin).parent.joinpath(*inner).with_suffix(".py").stat().st_mtime
    return None


def _digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode()).hexdigest()[:16]
