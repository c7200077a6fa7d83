"""A vpype command for each Command class: options in, one library call, layers out."""

import inspect
import math
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import click
import vpype_cli

from plotart import catalogue
from plotart.compiling.turns import expect
from plotart.drawing.command import Command, Seeded
from plotart.drawing.drawing import Drawing
from plotart.drawing.page import Page
from plotart.errors import PlotartError
from plotart.geometry.paths import Paths
from plotart.plugin import SKETCH, cells, documents, seeds
from plotart.plugin.help import GroupedCommand, GroupedOption
from plotart.progress import collected, forgiving_output, log, speak_up, working
from plotart.settings import Flag, Setting
from plotart.settings.units import PX, Computed


class Refusal(click.ClickException):
    """A PlotartError, as click shows it: one line and no traceback."""


class Substituted(vpype_cli.TextType):  # type: ignore[misc]
    """vpype's text, marked if it came from an expression that can have units of its own."""

    class _Evaluator(vpype_cli.TextType._evaluator_class):  # type: ignore[misc]
        def evaluate(self, state: Any) -> str:
            text: str = super().evaluate(state)
            return Computed(text) if re.search(r"%[^%]*[^\W\d]|\{", self._text) else text

    _evaluator_class = _Evaluator


class Wording(vpype_cli.TextType):  # type: ignore[misc]
    """vpype's text, except that "100% love", which is no expression, stays as it is."""

    class _Evaluator(vpype_cli.TextType._evaluator_class):  # type: ignore[misc]
        def evaluate(self, state: Any) -> str:
            try:
                return str(super().evaluate(state))
            except click.BadParameter:
                if re.search(r"%\S.*%|\{.*\}", self._text):
                    speak_up()
                    log.warning("vpype cannot work out the text's %…% or {…}, so it stays as typed")
                return str(self._text)

    _evaluator_class = _Evaluator


def adapted(
    name: str, make: Callable[..., Command], about: str, settings: Iterable[Setting[Any]]
) -> click.Command:
    """A vpype command with an option for each setting. `make` gets their values by name."""

    def process(document: Any, **options: Any) -> Any:
        speak_up()
        try:
            with _no_repeats():
                command = make(**options)
            with working(name), forgiving_output():
                return _run(name, command, document)
        except PlotartError as error:
            raise Refusal(f"{name}: {error}") from error

    def callback(**options: Any) -> Any:
        # vpype reads the whole pipeline first, so a first run can compile for later commands.
        expect(name, [key.replace("_", "-") for key, value in options.items() if value])
        return vpype_cli.global_processor(process)(**options)

    process.__name__ = name
    # \b keeps click from rewrapping the examples.
    text = inspect.cleandoc(about).replace("Examples:", "\b\nExamples:")
    params = []
    for setting in settings:
        params.append(parameter(setting))
        if setting is Seeded.seed:
            params[-1].callback = seeds.note_in_source
    return GroupedCommand(name, callback=callback, params=params, help=text)


@contextmanager
def _no_repeats() -> Iterator[None]:
    """Give each warning once in a pipeline, and not in every cell of a grid."""
    with collected() as warnings:
        yield
    context = click.get_current_context(silent=True)
    said = context.meta.setdefault("plotart.said", set()) if context else set()
    for warning in warnings:
        if warning not in said:
            said.add(warning)
            log.warning(warning)


def _run(name: str, command: Command, document: Any) -> Any:
    shown = None
    if isinstance(command, Seeded) and command.is_random():
        if command.seed is None:
            command = command.replace(seed=seeds.next_seed())
        shown = command.values["seed"]
    before = documents.to_drawing(document)
    if name in (*catalogue.ARTWORKS, SKETCH):
        seeds.note_artwork(document, command.values["seed"], is_own="seed" in command.given)
    if name in ("letter", "sign", "border"):
        before = _in_its_cell(before)
    if name == "sign" and "seed" not in command.given:
        command = command.replace(seed=seeds.seed_to_sign(document))
    document = documents.update(document, before, command.run(before))
    if shown is not None:
        log.info(f"{name}: seed {shown}")
        document.set_property(f"plotart_{name}_seed", shown)
    return document


def _in_its_cell(drawing: Drawing) -> Drawing:
    """In a grid the page may be the whole sheet. A picture that fits its cell gets that instead."""
    cell = cells.size.get()
    if cell is None:
        return drawing
    ink = Paths.join(layer.paths for layer in drawing.plot_order())
    reach = ink.bounds[2:] if len(ink) else (0, 0)
    sides = zip(drawing.sheet()[2:] if drawing.page else (math.inf,) * 2, cell, reach)
    sizes = [min(page, side * PX) if side * PX > far else page for page, side, far in sides]
    return replace(drawing, page=Page(*sizes)) if max(sizes) < math.inf else drawing


def describe(setting: Setting[Any]) -> str:
    """What an option may be, and what it is when left out."""
    facts = [] if isinstance(setting, Flag) else [setting.allowed]
    if setting.pick:
        facts.append("chosen by the seed")
    elif setting.default is not None and setting.default is not False:
        facts.append(f"default {setting.show(setting.default)}")
    return "; ".join(facts)


def option_names(setting: Setting[Any]) -> list[str]:
    if setting.positional:
        return [setting.name.upper()]
    if isinstance(setting, Flag) and setting.default is not False:
        return [f"--{setting.key}", f"--no-{setting.key}"]
    return [f"--{setting.key}", *([f"-{setting.short}"] if setting.short else [])]


def parameter(setting: Setting[Any], text: Any = None) -> click.Parameter:
    """Values stay text until the command runs, so that vpype's %expressions% work in them."""
    text = text or (Wording() if setting.name == "text" else Substituted())
    if setting.positional:
        return click.Argument([setting.name], type=text, required=setting.default is None)
    names, facts = option_names(setting), describe(setting)
    summary = f"{setting.help} [{facts}]" if facts else setting.help
    if isinstance(setting, Flag):
        return GroupedOption(
            ["/".join(names)], setting.group, is_flag=True, default=None, help=summary
        )
    return GroupedOption(
        names, setting.group, type=text, metavar=setting.kind.upper(), help=summary
    )
