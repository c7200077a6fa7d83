"""SketchStep: the step of a recipe that draws the user's own sketch."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any, Self

from plotart.app.steps import Options, Step
from plotart.artworks.sketch.host import SHARED
from plotart.artworks.sketch.loading import load
from plotart.plugin import SKETCH
from plotart.settings.keys import plain, python_name

SHARED_KEYS = tuple(map(plain, SHARED))


@dataclass(frozen=True)
class SketchStep(Step):
    """Its `file` option is only a name to show, and is never opened. What runs is `path`.

    Only `has` and `page_size` run the sketch. So its own keys are checked when it draws.
    """

    path: Path

    @staticmethod
    def is_in(table: dict[str, Any]) -> bool:
        return plain(str(_entry(table, "command"))) == SKETCH

    @staticmethod
    def name_in(table: dict[str, Any]) -> str:
        """The name that a recipe has recorded for the sketch."""
        return PureWindowsPath(str(_entry(table, "file"))).name  # either kind of slash

    @staticmethod
    def permitted(
        number: int, table: dict[str, Any], folder: Path | None, known: Options, path: Path | None
    ) -> Step:
        """As `Step.of`, where `path` is the file that the user has named to be run."""
        if path is None:
            name = SketchStep.name_in(table) or "FILE"
            reason = f"it draws a sketch, which is code; if you trust that, add --sketch {name}"
            raise Step(number, SKETCH, {}).error(None, reason)
        step = SketchStep(number, SKETCH, {"file": path.name}, path.absolute())
        for key, value in zip(map(plain, table), table.values()):
            if key not in ("command", "file"):
                step = step.with_option(key, value, Path() if (key, value) in known else folder)
        return step

    def has(self, key: str) -> bool:
        return python_name(key) in load(self.path).declared

    def page_size(self) -> str | None:
        """That which the sketch states, if any."""
        return load(self.path).stated.page_size

    def with_option(self, key: str, value: Any, folder: Path | None) -> Self:
        key = plain(key)
        if key in SHARED_KEYS:
            return super().with_option(key, value, folder)
        if key == "file" or "=" in key:
            raise self.error(key, f"{key} is no setting; --sketch names the file to run")
        self._items(key, value)
        return replace(self, options=self.options | {key: value})

    def files(self) -> dict[str, Path]:
        return super().files() | {"file": self.path}

    def warn_of_bare_lengths(self) -> None:
        """Its settings warn for themselves."""

    def words(self) -> list[str]:
        shared = {key: value for key, value in self.options.items() if key in SHARED_KEYS}
        changes = []
        for key, value in self.options.items():
            if key not in (*shared, "file"):
                changes += ["--set", f"{key}={','.join(map(str, self._items(key, value)))}"]
        return changes + Step(self.number, SKETCH, shared | {"file": str(self.path)}).words()


def _entry(table: dict[str, Any], key: str) -> Any:
    return next((value for name, value in table.items() if plain(name) == key), "")
