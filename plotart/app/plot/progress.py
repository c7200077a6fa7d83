"""How far a plot has got, kept beside its SVG. docs/maintaining.md gives the format."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from plotart.app.plot.verdict import Carriage
from plotart.disk import write_whole

FORMAT = 3
RECORD = "progress.json"


@dataclass
class PenProgress:
    digest: str | None  # of its ink; None if that was not recorded
    drawn: float = 0.0  # mm that are certainly on the paper
    done: bool = False


@dataclass(frozen=True)
class Run:
    """One run of the driver. Places are in mm of the pen's ink."""

    state: str  # the name of the file that it saves its place in
    plotter: str  # which one it drove
    pen: int | None = None  # None if it only goes home
    first: float = 0.0  # where the file that it draws begins
    start: float = 0.0  # where it began: later than `first` only in format 2, which resumed files
    end: float | None = None  # None for the pen's end
    is_cut: bool = False  # whether a NextDraw got its long lines in pieces


@dataclass
class Progress:
    drawing: str  # the SVG's SHA-256
    settings: dict[str, Any] = field(default_factory=dict)  # from the command line
    driver_config: str | None = None  # only to ask for it again: it is code
    turned: bool | None = None
    origin: tuple[float, float] = (0.0, 0.0)
    by_groups: bool = False
    pens: dict[int, PenProgress] = field(default_factory=dict)
    carriage: Carriage = Carriage.HOME
    paused: Run | None = None  # the run that left the carriage away from home
    running: Run | None = None  # noted before it starts, and cleared once it has been judged
    runs: int = 0

    @staticmethod
    def of(saved: dict[str, Any]) -> Progress:
        progress = Progress(**{key: value for key, value in saved.items() if key != "format"})
        progress.settings = dict(progress.settings)
        progress.pens = {int(pen): PenProgress(**one) for pen, one in saved["pens"].items()}
        along, across = map(float, progress.origin)
        progress.origin = along, across
        progress.carriage = Carriage(progress.carriage)
        progress.paused, progress.running = (
            saved[key] and Run(**saved[key]) for key in ("paused", "running")
        )
        return progress

    @property
    def has_begun(self) -> bool:
        return any(pen.drawn or pen.done for pen in self.pens.values())

    def save(self, folder: Path) -> None:
        record = {"format": FORMAT} | asdict(self)
        write_whole({folder / RECORD: json.dumps(record, indent=1).encode()})
