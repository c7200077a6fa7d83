"""A vpype command for each Command class: options in, one library call, layers out."""

import functools
import inspect
from typing import Any

import click
import vpype_cli

from plotart import catalogue
from plotart.drawing.command import Command, Seeded
from plotart.errors import PlotartError
from plotart.plugin import documents, seeds
from plotart.progress import log, speak_up, working
from plotart.settings import Flag, Setting


class Refusal(click.ClickException):
    """A PlotartError, as click shows it: one line and no traceback."""


@functools.cache
def click_command(name: str) -> click.Command:
    kind = catalogue.load(name)

    def process(document: Any, **options: Any) -> Any:
        speak_up()
        try:
            command = kind(**options)
            with working(name):
                return _run(name, command, document)
        except PlotartError as error:
            raise Refusal(f"{name}: {error}") from error

    process.__name__ = name
    # \b keeps click from rewrapping the examples.
    text = inspect.cleandoc(kind.__doc__).replace("Examples:", "\b\nExamples:")
    params = [parameter(setting) for setting in kind.declared.values()]
    if issubclass(kind, Seeded):
        next(param for param in params if param.name == "seed").callback = seeds.note_in_source
    callback = vpype_cli.global_processor(process)
    return click.Command(name, callback=callback, params=params, help=text)


def _run(name: str, command: Command, document: Any) -> Any:
    shown = None
    if isinstance(command, Seeded) and command.is_random():
        if command.seed is None:
            command = command.replace(seed=seeds.next_seed())
        shown = command.values["seed"]
    before = documents.to_drawing(document)
    document = documents.update(document, before, command.run(before))
    if shown is not None:
        log.info(f"{name}: seed {shown}")
        document.set_property(f"plotart_{name}_seed", shown)
    return document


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
    text = text or vpype_cli.TextType()
    if setting.positional:
        return click.Argument([setting.name], type=text)
    names, facts = option_names(setting), describe(setting)
    summary = f"{setting.help} [{facts}]" if facts else setting.help
    if isinstance(setting, Flag):
        return click.Option(["/".join(names)], is_flag=True, default=None, help=summary)
    return click.Option(names, type=text, metavar=setting.kind.upper(), help=summary)
