"""The entry point. vpype imports this on every run, so it loads next to nothing."""

from functools import cached_property
from typing import Any

import click
import vpype_cli

from plotart import catalogue
from plotart.plugin import SKETCH
from plotart.plugin.cells import grid_with_size
from plotart.plugin.numbers import MOVERS, move_with_numbers
from plotart.plugin.wrapping import wrap
from plotart.plugin.writing import write_utf8, write_with_routing


class _Deferred(click.Command):
    """Stands in for a command until someone uses it."""

    help_group = "plotart"

    @cached_property
    def real(self) -> click.Command:
        from plotart.plugin.lookup import click_command

        return click_command(str(self.name))

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        return self.real.make_context(*args, **kwargs)

    def get_short_help_str(self, limit: int = 45) -> str:
        return self.real.get_short_help_str(limit)


for _name in (*catalogue.COMMANDS, SKETCH):
    vpype_cli.cli.add_command(_Deferred(_name))
for _name in MOVERS:
    wrap(vpype_cli.cli.commands[_name], move_with_numbers)
wrap(vpype_cli.cli.commands["grid"], grid_with_size)
wrap(vpype_cli.cli.commands["write"], write_with_routing)
write_utf8(vpype_cli.cli.commands["write"])

fit = vpype_cli.cli.commands["fit"]
