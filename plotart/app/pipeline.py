"""Running a recipe through vpype."""

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import numpy as np
import vpype
import vpype_cli

from plotart.app.named_files import files_of
from plotart.app.recipe import Recipe
from plotart.app.shell import shell_line
from plotart.app.steps import Step
from plotart.artworks.chosen import recalling
from plotart.disk import noting_reads
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError, SettingError
from plotart.plotting.models import Model
from plotart.plugin.documents import to_drawing

# vpype's state, config and random generator are global, and a Dask worker has many threads.
_ONE_AT_A_TIME = threading.Lock()


def run(recipe: Recipe, machine: Model | None = None) -> Drawing:
    """What `vpype -s SEED …` would draw, except that no value is ever an expression.

    Steps take what they leave unsaid about the plotter from `machine`.
    """
    with recalling(recipe.chosen):
        return _drawn(recipe, machine)


def recorded(recipe: Recipe, machine: Model | None = None) -> tuple[Drawing, Recipe]:
    """As `run`, with the recipe as it ran: the choices that it made, and the files that it used.

    Its `digests` keep only those files. Anyone's recipe may name others, in steps that never run.
    """
    with recalling(recipe.chosen) as chosen, noting_reads() as read:
        drawing = _drawn(recipe, machine)
    read.update(drawing.sources)  # vpype's own reading
    digests = {
        name: digest
        for name, digest in recipe.digests.items()
        if read.issuperset(files_of(Path(name)))
    }
    return drawing, replace(recipe, chosen=tuple(chosen), digests=digests)


def _drawn(recipe: Recipe, machine: Model | None) -> Drawing:
    tables = _pen_sets(recipe)
    if machine:
        tables["plotart"] = {"machine": machine.stated}
    state = vpype_cli.State()
    state.substitute = str
    root = click.Context(vpype_cli.cli, info_name="vpype")
    root.params["seed"] = recipe.seed
    with _ONE_AT_A_TIME, root, _configured(tables):
        np.random.seed(recipe.seed)
        random.seed(recipe.seed)
        processors = [_processor(step, root) for step in recipe.steps]
        try:
            vpype_cli.execute_processors(processors, state)
        except click.ClickException as error:  # blocks that do not pair up
            raise PlotartError(error.format_message()) from None
    return to_drawing(state.document)


@contextmanager
def with_its_pens(recipe: Recipe) -> Iterator[None]:
    """Make a recipe's own pen sets known, as they are while it runs."""
    with _ONE_AT_A_TIME, _configured(_pen_sets(recipe)):
        yield


def _pen_sets(recipe: Recipe) -> dict[str, Any]:
    return {"pen_config": vpype.config_manager.config.get("pen_config", {}) | recipe.pen_sets}


def command_line(recipe: Recipe) -> str:
    words = ["vpype", "-s", str(recipe.seed)]
    for step in recipe.steps:
        literal = str.maketrans({"%": "%%", "{": "{{", "}": "}}"})
        words += [step.command, *(word.translate(literal) for word in step.words())]
    return shell_line([*words, "writepens", f"{recipe.name}-{recipe.seed}"])


def _processor(step: Step, root: click.Context) -> Any:
    step.warn_of_bare_lengths()
    with _blaming(step):
        context = step.runner.make_context(step.command, step.words(), parent=root)
        with context:
            processor = step.runner.invoke(context)
    if not callable(processor):  # begin and end
        return processor

    def process(*given: Any) -> Any:
        with _blaming(step):
            return processor(*given)

    process.__dict__.update(processor.__dict__)
    return process


@contextmanager
def _blaming(step: Step) -> Iterator[None]:
    try:
        yield
    except PlotartError:
        raise
    except click.ClickException as error:
        cause = error.__cause__
        key = cause.setting.replace("_", "-") if isinstance(cause, SettingError) else None
        reason = str(cause) if isinstance(cause, PlotartError) else error.format_message()
        raise step.error(key, reason) from None
    except (ValueError, ArithmeticError, LookupError, OSError, SyntaxError, MemoryError) as error:
        # vpype's own commands let these through for bad values and broken files.
        raise step.error(None, str(error) or type(error).__name__) from error


@contextmanager
def _configured(tables: dict[str, Any]) -> Iterator[None]:
    """With these in place of the tables of vpype's config."""
    config = vpype.config_manager.config
    before = {name: config.get(name, {}) for name in tables}
    config.update(tables)
    try:
        yield
    finally:
        config.update(before)
