"""The hand-off to `axicli`, the official driver, which is only ever run as a program."""

import contextlib
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

from plotart.errors import PlotartError
from plotart.plotting.machine import Machine
from plotart.settings import Text

GRACE = 2.0  # seconds for the driver to act on a Ctrl-C that it heard for itself


class Driver(Machine):
    port = Text("The plotter's USB port or nickname.")

    def command(self, file: Path, state: Path, mode: str | None = None) -> list[str]:
        """Only settings that were given are passed on, so that the driver's own config holds."""
        words = ["axicli", str(file.absolute()), *(["--mode", mode] if mode else [])]
        for name in self.declared:
            if name in self.given and name != "servo":
                value = str(getattr(self, name))
                words += [f"--{name}={value}"] if value.startswith("-") else [f"--{name}", value]
        if self.servo == "brushless":
            words += ["--penlift", "3"]
        # Reordering 4 keeps the file's order and gaps.
        return [*words, "--reordering", "4", "--progress", "-o", str(state.absolute())]


def find_driver() -> str:
    if (program := shutil.which("axicli")) is None:
        raise PlotartError("axicli was not found; install it from https://axidraw.com/doc/cli_api/")
    return program


def run(words: list[str]) -> int:
    """Run the driver to its end. After Ctrl-C it still has to lift the pen and save its place."""
    asked: list[float] = []
    stops = (signal.SIGINT, signal.SIGTERM)
    handlers = [signal.signal(stop, lambda *_: asked.append(time.monotonic())) for stop in stops]
    try:
        process = subprocess.Popen([find_driver(), *words[1:]], stdin=subprocess.DEVNULL)
        told = False
        while process.poll() is None:
            time.sleep(0.05)
            if asked and not told and time.monotonic() > asked[0] + GRACE:
                told = True
                with contextlib.suppress(ValueError):  # Windows cannot pass one on
                    process.send_signal(signal.SIGINT)
        return process.returncode
    except OSError as error:
        raise PlotartError(f"cannot run axicli: {error.strerror}") from None
    finally:
        for stop, handler in zip(stops, handlers):
            signal.signal(stop, handler)


def paused_at(state: Path) -> float | None:
    """Millimetres that a saved state has drawn: negative if finished, None if not whole."""
    text = state.read_text(encoding="utf-8", errors="replace") if state.is_file() else ""
    found = re.search(r"<(?:\w+:)?plotdata\b[^>]*\bpause_dist=[\"'](-?\d+(?:\.\d*)?)", text)
    return (
        float(found[1]) / 1000 if found and re.search(r"</(\w+:)?svg>\s*$", text[-200:]) else None
    )
