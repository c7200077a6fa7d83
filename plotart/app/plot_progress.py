"""How far a plot has got, kept in a folder beside its SVG. docs/plotting.md gives the format."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plotart.disk import read_bytes, write_whole
from plotart.errors import PlotartError
from plotart.plotting.driver import paused_at

FORMAT = 1


@dataclass(frozen=True)
class Standing:
    """Where one pen stands."""

    started: bool
    state: Path | None = None  # the driver's saved place, if it left a whole one
    drawn: float = 0.0  # mm

    @property
    def done(self) -> bool:
        return self.drawn < 0


class Progress:
    """Each run of the driver is noted before it starts; only its saved state says how it ended."""

    def __init__(self, file: Path, restart: bool) -> None:
        self.folder = file.with_name(f"{file.name}.progress")
        self.path = self.folder / "progress.json"
        drawing = hashlib.sha256(read_bytes(file)).hexdigest()
        self.record: dict[str, Any] = {
            "format": FORMAT,
            "drawing": drawing,
            "settings": {},
            "runs": {},
        }
        if restart or not self.path.exists():
            return
        mend = "add --restart to plot it from the beginning"
        try:
            saved = json.loads(read_bytes(self.path))
            self.record = {key: saved[key] for key in self.record}
        except (ValueError, KeyError, TypeError):
            raise PlotartError(f"{self.path} is damaged; {mend}") from None
        if self.record["format"] != FORMAT:
            raise PlotartError(f"{self.path} is from a newer plotart; upgrade, or {mend}")
        if self.record["drawing"] != drawing:
            if not all(self.standing(int(pen)).done for pen in self.record["runs"]):
                raise PlotartError(f"{file} has changed since its plot began; {mend}")
            self.record |= {"drawing": drawing, "runs": {}}

    def standing(self, pen: int) -> Standing:
        run = self.record["runs"].get(str(pen), 0)
        if not run or (drawn := paused_at(self.state(pen, run))) is None:
            return Standing(bool(run))
        return Standing(True, self.state(pen, run), drawn)

    def state(self, pen: int, run: int) -> Path:
        return self.folder / f"pen-{pen}-run-{run}.svg"

    def next_state(self, pen: int) -> Path:
        return self.state(pen, self.record["runs"].get(str(pen), 0) + 1)

    def begin(self, pen: int) -> None:
        self.next_state(pen).unlink(missing_ok=True)  # one left from before a restart
        self._count(pen, 1)

    def take_back(self, pen: int) -> None:
        """For a run that never reached the machine."""
        self._count(pen, -1)

    def _count(self, pen: int, step: int) -> None:
        runs = self.record["runs"]
        runs[str(pen)] = runs.get(str(pen), 0) + step
        if not runs[str(pen)]:
            del runs[str(pen)]
        write_whole({self.path: json.dumps(self.record, indent=1).encode()})
