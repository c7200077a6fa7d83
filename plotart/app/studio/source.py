"""Source: what the command line named. It alone says which files and code a request may use."""

import contextlib
import hashlib
from dataclasses import replace
from pathlib import Path
from typing import Any

from starlette.exceptions import HTTPException

from plotart.app import recipe as recipes
from plotart.app.recipe import Recipe
from plotart.app.sketch_step import SketchStep
from plotart.app.studio.menu import table_for_page
from plotart.app.studio.uploads import Gone, Uploads
from plotart.errors import PlotartError
from plotart.tone.photo import SAMPLE, SAMPLE_FILE

MOST_STEPS = 100


class Source:
    def __init__(self, start: Recipe | None, uploads: Uploads) -> None:
        self.sketch = start.sketch if start else None
        self.shown: dict[str, Any] | None = None  # what the page opens with
        self._file, self._uploads = start.source if start else None, uploads
        self._known: list[tuple[str, Any]] = []  # each option that has named a file on disk
        if start:
            self._take(start)

    def reload(self) -> None:
        """Read the file again. That runs no sketch."""
        if self._file:
            self._take(recipes.load(str(self._file), self.sketch, any_svg=True))

    def stamp(self) -> str:
        """Changes when the file is saved, or one that it names, or a module beside its sketch."""
        files = [Path(value) for _, value in self._known]
        files += [self._file] if self._file else []
        files += sorted(self.sketch.parent.glob("*.py")) if self.sketch else []
        states = {}
        for file in files:
            with contextlib.suppress(OSError):  # some editors remove a file in order to save it
                state = file.stat()
                states[str(file)] = (state.st_mtime_ns, state.st_size)
        return hashlib.sha256(ascii(states).encode()).hexdigest()[:16]

    def recipe(self, asked: dict[str, Any]) -> Recipe:
        """The recipe in a request."""
        if not isinstance(table := asked.get("recipe"), dict):
            raise HTTPException(400, "send a recipe")
        known, steps = list(self._known), table.get("steps")
        for step in steps if isinstance(steps, list) else []:
            if isinstance(step, dict):
                self._check_sketch(step)
                paths = self._aliased(step)
                step.update(paths)
                known += paths.items()
        recipe = Recipe.of(table, str(asked.get("name", "")), None, known, self.sketch)
        if len(recipe.steps) > MOST_STEPS:
            raise PlotartError(f"the studio runs up to {MOST_STEPS} steps; use plotart render")
        try:
            recipe.toml().encode()
        except (TypeError, UnicodeError):
            raise PlotartError("the recipe has a value that TOML cannot hold") from None
        return recipe if recipe.seed is not None else replace(recipe, seed=1)

    def _aliased(self, step: dict[str, Any]) -> dict[str, str]:
        """The uploads that a step names, and the sample picture: their paths by its keys."""
        paths = {key: self._uploads.path(value) for key, value in step.items()}
        if step.get("image") == SAMPLE.name and not SketchStep.is_in(step):
            paths["image"] = SAMPLE_FILE
        return {key: str(path) for key, path in paths.items() if path}

    def _check_sketch(self, step: dict[str, Any]) -> None:
        """A star of one sketch must not be drawn by another."""
        if SketchStep.is_in(step):
            name = SketchStep.name_in(step)
            if not self.sketch or self.sketch.name != name:
                raise Gone(f"this drawing needs its sketch; start with: plotart studio {name}")

    def _take(self, start: Recipe) -> None:
        for step in start.steps:
            named = [(key, str(path)) for key, path in step.files().items()]
            self._known += [option for option in named if option not in self._known]
        own = None if self._file in recipes.shipped().values() else self._file
        self.shown = {
            "entry": own.name if own else start.name,  # in the menu
            "name": start.name,
            "recipe": table_for_page(replace(start.resolved(), seed=start.seed)),
            "watched": bool(own),
        }
