"""The lock on a plot's folder. The driver inherits it, and so holds it even if plotart dies."""

from pathlib import Path
from typing import IO

from plotart.errors import PlotartError
from plotart.locks import open_alone


def locked(folder: Path) -> IO[bytes]:
    """Hold the folder until the file that this returns is closed, in all that have it open."""
    try:
        folder.mkdir(exist_ok=True)
        return open_alone(folder / "lock")
    except BlockingIOError:
        raise PlotartError(
            f"{folder.stem} is being plotted already; wait, or press the plotter's pause button"
        ) from None
    except OSError as error:
        raise PlotartError(f"cannot keep the progress in {folder}: {error.strerror}") from None
