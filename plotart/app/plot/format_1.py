"""Progress in format 1, which counted each pen's runs and left the rest to the driver's states."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from plotart.app.plot.progress import PenProgress, Progress, Run
from plotart.app.plot.verdict import Carriage
from plotart.plotting.driver_report import saved_state


def migrated(saved: dict[str, Any], folder: Path) -> Progress:
    """A pen that was stopped becomes a run that has yet to be judged."""
    progress = Progress(saved["drawing"], dict(saved["settings"]), by_groups=True)
    plotter = f"axicli {progress.settings.get('port', '')}".strip()
    for pen, runs in saved["runs"].items():
        run = Run(f"pen-{int(pen)}-run-{int(runs)}.svg", plotter, int(pen))
        state = saved_state(folder / run.state)
        progress.pens[int(pen)] = PenProgress(None, done=bool(state and state.ink is None))
        if state is None:  # it was cut off, or skipped after a pause
            progress.carriage = Carriage.UNKNOWN
        elif state.ink is not None:
            # A later attempt to go home may have been paused, anywhere on the way.
            home = folder / "home.svg"
            moved = home.exists() and home.stat().st_mtime > (folder / run.state).stat().st_mtime
            progress.running = run if state.place and not moved else replace(run, plotter="unknown")
    return progress
