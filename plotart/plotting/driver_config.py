"""The config file that plotart gives the driver, for what has no flag. It runs the user's first."""

import sys
from pathlib import Path

from plotart.plotting.driver import DELAYS, Driver

HAS_SIGNALS = sys.platform != "win32"  # by which one program can ask another to pause
LEASE = "PLOTART_LEASE"  # the environment variable that names the file

# The NextDraw's driver would join the pieces that handover.py cuts long lines into.
KEEPS_POINTS = """\
import collections as _collections
overrides = _collections.defaultdict(lambda: None, globals().get("overrides", {}))
overrides["curve_tolerance"] = 0
"""
# Without signals, the driver presses Ctrl-C for itself once a file has gone.
WATCHES_LEASE = f"""\
def _watch():
    import _thread, os, threading, time

    def watch():
        while os.path.exists(os.environ["{LEASE}"]):
            time.sleep(0.05)
        while True:
            _thread.interrupt_main()
            time.sleep(1)

    if "{LEASE}" in os.environ:
        threading.Thread(target=watch, daemon=True).start()

_watch()
"""


def config_for(driver: Driver, folder: Path) -> tuple[Path | None, dict[Path, bytes]]:
    """The file to name as `--config`, and that file's content if it has to be written."""
    parts = [] if HAS_SIGNALS else [WATCHES_LEASE]
    if driver.plotter.is_nextdraw:
        delays = [f"{name} = {getattr(driver, name):d}" for name in DELAYS if name in driver.given]
        parts += [KEEPS_POINTS, *delays]
    if not parts:
        return driver.own_config, {}
    if own := driver.own_config:
        parts.insert(0, f"import runpy as _runpy\nglobals().update(_runpy.run_path({str(own)!a}))")
    path = folder / "driver_config.py"
    return path, {path: "\n".join([*parts, ""]).encode()}
