"""Runs the real `axicli` so that it can find the virtual plotter only, and need not wait for it."""

import os
import time
from importlib import import_module
from pathlib import Path

now, skipped = time.time, []
time.sleep, time.time = skipped.append, lambda: now() + sum(skipped)


def ports(*_):
    found = [(os.path.realpath("port"), "EiBotBoard", "USB VID:PID=04D8:FD92")]
    return found if Path("port").exists() else []


import_module("serial.tools.list_ports").comports = ports
import_module("axicli.axidraw_cli").axidraw_CLI()
