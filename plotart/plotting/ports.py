"""Why a plotter may not answer. The drivers say only that they cannot connect."""

import os
from pathlib import Path

DEVICES = Path("/dev")


def why_no_answer() -> str:
    """What to do about it. On Linux, only one group may use a port."""
    for port in sorted(DEVICES.glob("ttyACM*")):
        if not os.access(port, os.R_OK | os.W_OK):
            return (
                f"you may not use {port}. Join its group with"
                f" `sudo usermod -aG {_group_of(port)} $USER`, then log out and in again"
            )
    return "check its cable and its power"


def _group_of(port: Path) -> str:
    try:
        return port.group() if port.stat().st_gid else "dialout"
    except (KeyError, OSError):
        return "dialout"
