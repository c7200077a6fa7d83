"""Lane: a worker process that does one job at a time, and drops those that nobody wants now."""

import asyncio
import signal
import time
from collections.abc import Callable
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

import vpype
from starlette.requests import ClientDisconnect, Request

from plotart.app.workers import kill, process_pool
from plotart.errors import PlotartError

T = TypeVar("T")
LONGEST = 180.0  # seconds for one job, the first of which may have to compile
PATIENCE = 2.0  # seconds that an unwanted job may run on; a new process costs about as much
MOST_WAITING = 16
SHARED_TABLES = ("pen_config", "plotart")  # of vpype's config: the pen sets and the machine
STOPPED = "the studio has been stopped"


class Lane:
    def __init__(self, warm_up: Callable[[], Any]) -> None:
        """Each new process calls `warm_up` before its first job."""
        self._warm_up = warm_up
        self._turn = asyncio.Lock()
        self._hang_ups: set[asyncio.Future[Any]] = set()  # one for each job that is still wanted
        self._is_stopped = False
        self._start()

    @property
    def is_busy(self) -> bool:
        return bool(self._hang_ups)

    async def run(self, request: Request, job: Callable[..., T], *given: Any) -> T:
        """Do a job for a request whose body has been read. A page drops a job by hanging up."""
        if len(self._hang_ups) >= MOST_WAITING:
            raise PlotartError("the studio is busy; try again in a moment")
        hang_up = asyncio.ensure_future(request.receive())
        self._hang_ups.add(hang_up)
        hang_up.add_done_callback(self._hang_ups.discard)
        try:
            async with self._turn:
                return await self._watch(lambda: not hang_up.done(), job, given)
        finally:
            hang_up.cancel()

    async def _watch(self, wanted: Callable[[], bool], job: Callable[..., T], given: Any) -> T:
        try:
            await asyncio.wrap_future(self._ready)
            if self._is_stopped:
                raise PlotartError(STOPPED)
            if not wanted():
                raise ClientDisconnect
            future, began = asyncio.wrap_future(self._submit(job, *given)), time.monotonic()
            while not (await asyncio.wait([future], timeout=0.05))[0]:
                if time.monotonic() - began > (LONGEST if wanted() else PATIENCE):
                    future.cancel()
                    self._restart()
                    raise PlotartError(f"this takes over {LONGEST:g} s; use plotart render")
            return future.result()
        except BrokenProcessPool:
            if self._is_stopped:
                raise PlotartError(STOPPED) from None
            self._restart()
            raise PlotartError("the drawing's process died, perhaps for lack of memory") from None

    def stop(self) -> None:
        """For good. Every job that is under way or waiting is refused."""
        self._is_stopped = True
        kill(self._pool)

    def _submit(self, job: Callable[..., T], *given: Any) -> Future[T]:
        config = vpype.config_manager.config
        tables = {name: config[name] for name in SHARED_TABLES if name in config}
        return self._pool.submit(_configured, tables, job, *given)

    def _restart(self) -> None:
        kill(self._pool)
        self._start()

    def _start(self) -> None:
        self._pool = process_pool(1, signal.SIG_IGN)  # Ctrl-C is the server's
        self._ready = self._submit(self._warm_up)


def _configured(tables: dict[str, Any], job: Callable[..., T], *given: Any) -> T:
    """With the server's config, which holds what `-c` gave, and any set saved since."""
    vpype.config_manager.config.update(tables)
    return job(*given)
