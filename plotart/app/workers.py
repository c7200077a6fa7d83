"""Doing one job for many seeds: on this computer's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from plotart.compiling.crew import cores, seats_taken
from plotart.errors import PlotartError, SettingError
from plotart.progress import collected, log
from plotart.user_config import import_vpype

T = TypeVar("T")
MOST_WORKERS = 60  # Windows allows no more
CLUSTER_PATIENCE = 600.0  # seconds to wait for a cluster that has no workers
DIED = "its process died, perhaps for lack of memory"


def process_pool(workers: int, ctrl_c: signal.Handlers) -> ProcessPoolExecutor:
    """Processes that never outlive this one. `ctrl_c` is SIG_DFL or SIG_IGN, for them."""
    context = multiprocessing.get_context("spawn")
    return ProcessPoolExecutor(workers, context, _follow_parent, (ctrl_c,))


def kill(pool: ProcessPoolExecutor) -> None:
    """End its processes now, whatever they are doing."""
    for process in list((pool._processes or {}).values()):  # there is no public way before 3.14
        process.kill()
    pool.shutdown()


def _follow_parent(ctrl_c: signal.Handlers) -> None:
    signal.signal(signal.SIGINT, ctrl_c)
    with collected():  # the parent has warned already
        import_vpype()

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    threading.Thread(target=follow, daemon=True).start()


def on_cores(job: Callable[[int], T], seeds: list[int]) -> Iterator[tuple[int, T | Exception]]:
    """Each seed with its result, or with what went wrong, as they finish."""
    workers = min(cores(), len(seeds), MOST_WORKERS) or 1
    pool, lost = process_pool(workers, signal.SIG_DFL), set(seeds)
    try:
        with seats_taken(workers - 1):  # on a first run, the workers share the compiling
            futures = {pool.submit(job, seed): seed for seed in seeds}
            for future in as_completed(futures):
                seed, error = futures.pop(future), future.exception()
                if not isinstance(error, BrokenProcessPool):
                    lost.remove(seed)
                    yield seed, error if isinstance(error, Exception) else future.result()
    except BrokenProcessPool:
        pass  # before all were handed in
    finally:
        pool.shutdown(cancel_futures=True)
    again = [seed for seed in seeds if seed in lost]
    if again and len(seeds) == 1:
        yield seeds[0], PlotartError(DIED)
    elif again:
        # A worker that dies takes the pool with it. The seeds then under way go again, each alone.
        for seed in again[:workers]:
            yield from on_cores(job, [seed])
        yield from on_cores(job, again[workers:])


def on_cluster(
    job: Callable[[int], T], seeds: list[int], address: str
) -> Iterator[tuple[int, T | Exception]]:
    """As `on_cores`, on the cluster whose scheduler is at `address`."""
    try:
        import distributed
    except ImportError:
        raise PlotartError('--scheduler needs Dask: pip install "dask[distributed]"') from None
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = str(error).splitlines()[0]
        raise SettingError("scheduler", address, f"cannot reach it: {cause}") from None
    with client:
        futures = {client.submit(job, seed, pure=False): seed for seed in seeds}
        finished = distributed.as_completed(futures, loop=client.loop)
        while futures:
            _wait_for_work(client, finished, address)
            future = next(finished)
            seed = futures.pop(future)
            if future.status == "finished":
                yield seed, future.result()
            else:
                yield seed, PlotartError(DIED if future.cancelled() else str(future.exception()))


def _wait_for_work(client: Any, finished: Any, address: str) -> None:
    idle_since = None
    while not finished.has_ready():
        if client.nthreads():
            idle_since = None
        elif idle_since is None:
            idle_since = time.monotonic()
            log.warning(f"the cluster has no workers; waiting for one: dask worker {address}")
        elif time.monotonic() - idle_since > CLUSTER_PATIENCE:
            raise SettingError("scheduler", address, "no worker came; start one and run this again")
        time.sleep(0.1)
