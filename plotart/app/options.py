"""Options that several of plotart's commands have."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click
import vpype

from plotart.disk import read_toml
from plotart.drawing import pensets
from plotart.plotting import own_machine
from plotart.plugin.commands import parameter
from plotart.settings import Settings

C = TypeVar("C", bound=click.Command)
FOLDER = click.Path(path_type=Path)
CONFIG = "plotart.config"  # in click's `meta`: the file that -c named


def options_of(kind: type[Settings], *but: str) -> Callable[[C], C]:
    def add(command: C) -> C:
        wanted = [one for name, one in kind.declared.items() if name not in but]
        command.params += [parameter(setting, click.STRING) for setting in wanted]
        return command

    return add


def _load_config(context: click.Context, _: click.Parameter, path: Path | None) -> None:
    if path:
        context.meta[CONFIG] = path
        given, config = read_toml(path), vpype.config_manager.config
        config["pen_config"] = config.get("pen_config", {}) | pensets.tables(given, path)
        machine = own_machine.table() | own_machine.table(given)
        config["plotart"] = {"machine": machine}


config_option = click.option(
    "-c",
    "--config",
    type=FOLDER,
    metavar="FILE",
    expose_value=False,
    callback=_load_config,
    help="A config file of vpype's, with your pen sets and machine.",
)


output_option = click.option(
    "-o",
    "--output",
    type=FOLDER,
    default="output",
    metavar="DIR",
    help="The folder to write into. [default output]",
)
