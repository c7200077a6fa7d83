"""--help with a heading for each group of settings."""

from typing import Any

import click


class GroupedOption(click.Option):
    def __init__(self, names: list[str], group: str, **options: Any) -> None:
        super().__init__(names, **options)
        self.group = group


class GroupedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Those in no group first, and then the groups in the order in which they are met."""
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                sections.setdefault(getattr(parameter, "group", "") or "Options", []).append(record)
        for heading, records in sections.items():
            with formatter.section(heading):
                formatter.write_dl(records)
