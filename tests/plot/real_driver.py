"""Runs a real driver so that it can find the virtual plotter only, and need not wait for it."""

import os
import runpy
import time
from importlib import import_module
from pathlib import Path
from threading import current_thread, main_thread

from stand_ins.clock import Clock


def ports(*_):
    found = [(os.path.realpath("port"), "EiBotBoard", "USB VID:PID=04D8:FD92")]
    return found if Path("port").exists() else []


def run(program):
    clock, now, sleep = Clock("port.clock"), time.time, time.sleep
    is_simulated = Path(program).name == "nextdraw"  # its board keeps the time
    time.time = clock.time if is_simulated else lambda: now() + clock.time()
    # A thread in the driver's config has to sleep in earnest.
    time.sleep = lambda seconds: (clock.sleep if current_thread() is main_thread() else sleep)(
        seconds
    )
    import_module("serial.tools.list_ports").comports = ports
    runpy.run_path(program, run_name="__main__")
