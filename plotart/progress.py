"""Telling the user what is going on. It all goes to standard error."""

import io
import logging
import sys
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
PATIENCE = 0.7  # seconds before a bar appears

log = logging.getLogger("plotart")


@dataclass
class _Job:
    label: str
    share: float | None = None


_job: ContextVar[_Job | None] = ContextVar("job", default=None)
_gathered: ContextVar[list[str] | None] = ContextVar("gathered", default=None)


@contextmanager
def working(label: str, patience: float = PATIENCE) -> Iterator[None]:
    """Show a bar on a terminal, if the work inside turns out to be long."""
    is_silent = _gathered.get() is not None or not (sys.stderr and sys.stderr.isatty())
    if is_silent or _job.get() is not None:
        yield
        return
    job, done = _Job(label), threading.Event()
    token = _job.set(job)
    watcher = threading.Thread(target=_watch, args=(job, done, patience), daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
        _job.reset(token)


@contextmanager
def meanwhile(label: str) -> Iterator[None]:
    """Lend the bar to other work that is known to be long. If there is none, show one at once."""
    if job := _job.get():
        before = job.label, job.share
        job.label = label
        try:
            yield
        finally:
            job.label, job.share = before
    else:
        with working(label, patience=0):
            yield


def advance(share: float) -> None:
    """Move the bar, if there is one, to `share` (0 to 1)."""
    if job := _job.get():
        job.share = share


def steps(items: Collection[T]) -> Iterator[T]:
    """Go through `items`, moving the bar. Ctrl-C lands between items, never inside a kernel."""
    for index, item in enumerate(items):
        advance(index / len(items))
        yield item


def _watch(job: _Job, done: threading.Event, patience: float) -> None:
    if done.wait(patience):
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    columns = (*Progress.get_default_columns()[:3], TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(job.label, total=None)
        while not done.is_set():
            share = job.share
            bar.tasks[0].total = None if share is None else 1.001  # `update` cannot unset it
            bar.update(task, description=job.label, completed=share or 0)
            done.wait(0.1)


class _ToStderr(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        lead = "Warning: " if record.levelno >= logging.WARNING else ""
        print(lead + record.getMessage(), file=sys.stderr)


def speak_up() -> None:
    """Print notes as well as warnings: for command lines, not for library use."""
    if not log.handlers:
        log.addHandler(_ToStderr())
        log.setLevel(logging.INFO)
        log.propagate = False


@contextmanager
def forgiving_output() -> Iterator[None]:
    """Print ? for a letter that standard output cannot encode, as on Windows when it is piped."""
    stream = sys.stdout
    if not isinstance(stream, io.TextIOWrapper):
        yield
        return
    before = stream.errors
    stream.reconfigure(errors="replace")
    try:
        yield
    finally:
        stream.reconfigure(errors=before)


@contextmanager
def collected() -> Iterator[list[str]]:
    """Gather the warnings given inside, and print nothing."""
    warnings: list[str] = []
    token = _gathered.set(warnings)
    try:
        yield warnings
    finally:
        _gathered.reset(token)


def _gather(record: logging.LogRecord) -> bool:
    warnings = _gathered.get()
    if warnings is not None and record.levelno >= logging.WARNING:
        warnings.append(record.getMessage())
    return warnings is None


log.addFilter(_gather)
