"""Compiling the other commands while the studio has nothing to do, so that they need not wait."""

import asyncio
import os
import signal
from collections.abc import Sequence
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress

from plotart import catalogue
from plotart.app.studio.lane import Lane
from plotart.app.workers import kill, process_pool
from plotart.compiling import compile_ahead, is_compiled
from plotart.plugin import SKETCH
from plotart.progress import collected

LIKELIEST_FIRST = (*catalogue.ARTWORKS, "route", SKETCH, *catalogue.COMMANDS)
REST = 1.0  # seconds between looks at the lanes
LEAST_PRIORITY = 19


async def compile_while_idle(lanes: Sequence[Lane]) -> None:
    """One command at a time, in a process of its own. Cancelling it ends that process."""
    pool = None
    try:
        for command in LIKELIEST_FIRST:
            if is_compiled([command]):
                continue
            await asyncio.sleep(REST)
            while any(lane.is_busy for lane in lanes):
                await asyncio.sleep(REST)
            pool = pool or process_pool(1, signal.SIG_IGN)
            with suppress(BrokenProcessPool):  # then each command compiles when it is used
                await asyncio.wrap_future(pool.submit(_compile, command))
            if not is_compiled([command]):
                return
    finally:
        if pool:
            kill(pool)


def _compile(command: str) -> None:
    if hasattr(os, "nice"):
        os.nice(LEAST_PRIORITY)
    with collected():
        compile_ahead([command], workers=1)
