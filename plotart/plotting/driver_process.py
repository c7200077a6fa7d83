"""Running the official driver. It is only ever run as a program."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

from plotart.disk import read_bytes, write_whole
from plotart.errors import PlotartError
from plotart.plotting import driver_config
from plotart.plotting import driver_report as reports
from plotart.plotting.driver import Driver
from plotart.plotting.driver_report import Ending, Report
from plotart.plotting.ports import why_no_answer

MANUALS = {"axicli": "https://axidraw.com/doc/cli_api/", "nextdraw": "https://bantam.tools/nd_cli/"}
BEAT = 1.0  # seconds between forcing the log to disk, and between requests to pause
TAIL = 1000  # bytes of the log that hold its latest count

Process = subprocess.Popen[bytes]


class Unpowered(PlotartError):
    pass


class DriverProcess:
    """What it prints goes to a log in `folder`, which outlasts a kill or a power cut."""

    def __init__(self, driver: Driver, folder: Path) -> None:
        self.driver, self.folder = driver, folder
        # Setting this pauses the run that is under way, or stops the next from starting.
        self.pausing = threading.Event()
        self._log = folder / "errand.log"

    def connect(self, lock: IO[bytes]) -> None:
        """Make ready to run. The driver holds `lock` too, in case it outlives us."""
        name = self.driver.program
        if (program := shutil.which(name)) is None:
            raise PlotartError(f"{name} was not found; install it from {MANUALS[name]}")
        if own := self.driver.own_config:
            read_bytes(own)  # or the driver would look for a module of that name
        self._config, files = driver_config.config_for(self.driver, self.folder)
        write_whole(files)
        self._program, self._lock = program, lock

    def check(self) -> None:
        """Lift the pen, and make sure that the plotter answers and its motors have power."""
        self._errand("raise")

    def lower(self) -> None:
        self._errand("lower")

    def walk(self, way: str, distance: float) -> None:
        """Move this many mm, `along` the plotter or `across` it."""
        self._errand(f"walk {way}", f"--dist={distance:.2f}")

    def release(self) -> None:
        """Lift the pen and turn the motors off. A pen that stayed down would be dragged."""
        self._errand("release")
        self.check()  # the driver reports success even if the cable or the power failed meanwhile

    def find_home(self) -> bool:
        """False if the user has turned the NextDraw's homing off."""
        try:
            return not reports.NO_HOMING.search(self._errand("find home"))
        except PlotartError as error:
            if reports.NO_SWITCH not in str(error):
                raise
            # A search that was cut off leaves the board watching its switch, which fails the next.
            advice = "unplug both its cable and its power for a moment"
            raise type(error)(f"{error}; {advice}") from None

    def clear(self, state: Path, keep: Path) -> None:
        """Remove what earlier runs left, so that none of it can be taken for this one's."""
        self._log = reports.log_of(state)
        for old in self.folder.glob("run-*"):
            if old.stem != keep.stem:
                old.unlink(missing_ok=True)

    def run(self, source: Path, state: Path, mode: str) -> Report:
        if self.pausing.is_set():
            return Report(Ending.UNMOVED)
        command = self.driver.command(mode, self._config, (source, state))
        with self._way_to_pause() as (variables, pause):
            status = self._wait_for(command, reports.log_of(state), variables, pause)
        report = reports.read_report(state, status, self.driver, goes_home=mode == "home")
        if report.ending not in (Ending.FINISHED, Ending.PAUSED):
            return report
        # The driver tests the power only as it starts, and the cable only now and then.
        try:
            self.check()
        except Unpowered:
            is_nextdraw = self.driver.plotter.is_nextdraw
            return report._replace(ending=Ending.POWER_CUT if is_nextdraw else Ending.UNPOWERED)
        except PlotartError:
            return report._replace(ending=Ending.CUT_OFF)
        return report

    def moved(self) -> int | None:
        """The mm that the driver last said it had moved, in the run that is under way."""
        with contextlib.suppress(OSError, IndexError), self._log.open("rb") as log:
            log.seek(max(log.seek(0, os.SEEK_END) - TAIL, 0))
            return reports.counts_in(log.read().decode(errors="replace"))[-1][0]
        return None

    def _errand(self, mode: str, *more: str) -> str:
        log = self.folder / "errand.log"
        status = self._wait_for([*self.driver.command(mode, self._config), *more], log, {}, None)
        printed = read_bytes(log).decode(errors="replace")
        if reports.NO_PLOTTER in printed:
            raise PlotartError(f"the plotter does not answer; {why_no_answer()}")
        if "preview mode" in printed:
            raise PlotartError(
                "the driver's config turns its preview on, so nothing would be drawn"
            )
        if reports.NO_POWER.search(printed):
            raise Unpowered("the plotter's motors have no power; check its power supply")
        if status or reports.STOPPED.search(printed):
            said = reports.last_words(printed) or "it was killed"
            raise PlotartError(f"the driver failed: {said}")
        return printed

    @contextlib.contextmanager
    def _way_to_pause(self) -> Iterator[tuple[dict[str, str], Callable[[Process], None]]]:
        """What the driver needs in its environment, and the function that pauses it."""
        if driver_config.HAS_SIGNALS:
            yield {}, lambda process: process.send_signal(signal.SIGINT)
            return
        # Windows deletes this file when we die, too: so closing the console pauses the plot.
        path = self.folder / "lease"
        flags = os.O_CREAT | os.O_RDWR | getattr(os, "O_TEMPORARY", 0)
        with contextlib.ExitStack() as lease:
            lease.callback(path.unlink, missing_ok=True)
            lease.callback(os.close, os.open(path, flags))
            yield {driver_config.LEASE: str(path)}, lambda _: lease.close()

    def _wait_for(
        self,
        command: list[str],
        log: Path,
        variables: dict[str, str],
        pause: Callable[[Process], None] | None,
    ) -> int:
        """Run the driver to its end, which after a pause includes lifting the pen."""
        variables = variables | {"PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"}
        try:
            with log.open("wb") as file:
                process = subprocess.Popen(
                    [self._program, *command[1:]],
                    stdin=self._lock,  # an empty file, which every launcher hands on
                    stdout=file,
                    stderr=subprocess.STDOUT,
                    env=os.environ | variables,
                    **_apart_from_the_terminal(),
                )
                self._watch(process, file, pause)
        except OSError as error:
            raise PlotartError(f"cannot run {command[0]}: {error.strerror}") from None
        return process.returncode

    def _watch(
        self, process: Process, log: IO[bytes], pause: Callable[[Process], None] | None
    ) -> None:
        synced = asked = time.monotonic() - BEAT
        while process.poll() is None:
            now = time.monotonic()
            if pause and self.pausing.is_set() and now > asked + BEAT:
                asked = now
                pause(process)
            if now > synced + BEAT:
                synced = now
                with contextlib.suppress(OSError):
                    os.fsync(log.fileno())
            time.sleep(0.01)


def _apart_from_the_terminal() -> dict[str, Any]:
    """Options for Popen. Closing a terminal would kill the driver with the pen down."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NO_WINDOW}
    return {"start_new_session": True}
