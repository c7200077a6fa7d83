"""Running the official driver. It is only ever run as a program."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import IO, Any

from plotart.disk import read_bytes, write_whole
from plotart.errors import PlotartError
from plotart.plotting import driver_report as reports
from plotart.plotting.driver import Driver
from plotart.plotting.driver_report import Ending, Report

MANUALS = {"axicli": "https://axidraw.com/doc/cli_api/", "nextdraw": "https://bantam.tools/nd_cli/"}
BEAT = 1.0  # seconds between forcing the log to disk, and between requests to pause
TAIL = 1000  # bytes of the log that hold its latest count


class Unpowered(PlotartError):
    pass


class DriverProcess:
    """What it prints goes to a log in `folder`, which outlasts a kill or a power cut."""

    def __init__(self, driver: Driver, folder: Path, pausing: threading.Event) -> None:
        """Setting `pausing` pauses the run that is under way, or stops the next from starting."""
        self.driver, self.folder, self.pausing = driver, folder, pausing
        self._log = folder / "errand.log"

    def connect(self, lock: IO[bytes]) -> None:
        """Make ready to run. The driver holds `lock` too, in case it outlives us."""
        name = self.driver.program
        if (program := shutil.which(name)) is None:
            raise PlotartError(f"{name} was not found; install it from {MANUALS[name]}")
        if config := self.driver.own_config:
            read_bytes(config)  # or the driver would look for a module of that name
        write_whole(self.driver.made_config(self.folder))
        self._program, self._lock = program, lock

    def check(self) -> None:
        """Lift the pen, and make sure that the plotter answers and its motors have power."""
        if reports.NO_POWER in self._errand("check"):
            raise Unpowered("the plotter's motors have no power; check its power supply")

    def release(self) -> None:
        """Lift the pen and turn the motors off. A pen that stayed down would be dragged."""
        self._errand("release")
        self.check()  # the driver reports success even if the cable or the power failed meanwhile

    def find_home(self) -> bool:
        """False if the user has turned the NextDraw's homing off."""
        return "homing is disabled" not in self._errand("find home")

    def clear(self, state: Path, keep: Path) -> None:
        """Remove what earlier runs left, so that none of it can be taken for this one's."""
        self._log = reports.log_of(state)
        for old in self.folder.glob("run-*"):
            if old.stem != keep.stem:
                old.unlink(missing_ok=True)

    def run(self, source: Path, state: Path, mode: str) -> Report:
        if self.pausing.is_set():
            return Report(Ending.UNMOVED)
        command = self.driver.command(source, state, mode)
        status = self._wait_for(command, reports.log_of(state), may_pause=True)
        report = reports.read_report(state, status, goes_home=mode == "home")
        if report.ending not in (Ending.FINISHED, Ending.PAUSED):
            return report
        # The driver tests the power only as it starts, and the cable only now and then.
        try:
            self.check()
        except PlotartError as error:
            unpowered = isinstance(error, Unpowered) and not self.driver.plotter.is_nextdraw
            return report._replace(ending=Ending.UNPOWERED if unpowered else Ending.CUT_OFF)
        return report

    def moved(self) -> int | None:
        """The mm that the driver last said it had moved, in the run that is under way."""
        with contextlib.suppress(OSError, IndexError), self._log.open("rb") as log:
            log.seek(max(log.seek(0, os.SEEK_END) - TAIL, 0))
            return reports.counts_in(log.read().decode(errors="replace"))[-1][0]
        return None

    def _errand(self, mode: str) -> str:
        log = self.folder / "errand.log"
        status = self._wait_for(self.driver.errand(mode, self.folder), log, may_pause=False)
        printed = read_bytes(log).decode(errors="replace")
        if reports.NO_PLOTTER in printed:
            raise PlotartError("the plotter does not answer; check its cable and its power")
        if "preview mode" in printed:
            raise PlotartError(
                "the driver's config turns its preview on, so nothing would be drawn"
            )
        if status:
            said = reports.last_words(printed) or "it was killed"
            raise PlotartError(f"the driver failed: {said}")
        return printed

    def _wait_for(self, command: list[str], log: Path, may_pause: bool) -> int:
        """Run the driver to its end, which after a pause includes lifting the pen."""
        # In a session of its own it is deaf to the terminal, whose closing would kill it.
        apart: dict[str, Any] = {"start_new_session": True, "pass_fds": [self._lock.fileno()]}
        try:
            with log.open("wb") as file:
                process = subprocess.Popen(
                    [self._program, *command[1:]],
                    stdin=subprocess.DEVNULL,
                    stdout=file,
                    stderr=subprocess.STDOUT,
                    env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"},
                    **({} if sys.platform == "win32" else apart),
                )
                self._watch(process, file, may_pause)
        except OSError as error:
            raise PlotartError(f"cannot run {command[0]}: {error.strerror}") from None
        return process.returncode

    def _watch(self, process: subprocess.Popen[bytes], log: IO[bytes], may_pause: bool) -> None:
        synced = asked = time.monotonic() - BEAT
        while process.poll() is None:
            now = time.monotonic()
            if may_pause and self.pausing.is_set() and now > asked + BEAT:
                asked = now
                with contextlib.suppress(ValueError):  # on Windows it hears Ctrl-C for itself
                    process.send_signal(signal.SIGINT)
            if now > synced + BEAT:
                synced = now
                with contextlib.suppress(OSError):
                    os.fsync(log.fileno())
            time.sleep(0.01)
