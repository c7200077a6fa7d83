"""--help for a sketch's own settings."""

from pathlib import Path

import click

from plotart.artworks.sketch.host import SHARED
from plotart.artworks.sketch.loading import load
from plotart.artworks.sketch.stated import Stated
from plotart.errors import PlotartError
from plotart.plugin.commands import Refusal, describe
from plotart.plugin.help import GroupedCommand
from plotart.settings import Flag

NAMING_A_SKETCH = ("file", "sketch", "recipe")  # parameters, of this command and of plotart's


class SketchCommand(GroupedCommand):
    """A command whose --help ends with the settings of the sketch that it is given."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if set(args) & set(ctx.help_option_names):
            given, rest, options = self.make_parser(ctx).parse_args(list(args))
            named = (str(given.get(name)) for name in NAMING_A_SKETCH)
            file = next((name for name in named if name.lower().endswith(".py")), None)
            # In vpype, a --help that follows the file is left over, for the next command.
            asked = {*rest[:1], *(name for option in options for name in option.opts)}
            if file and asked & set(ctx.help_option_names):
                click.echo(f"{self.get_help(ctx)}\n\n{_own_help(ctx, Path(file).expanduser())}")
                ctx.exit()
        return super().parse_args(ctx, args)


def _own_help(ctx: click.Context, path: Path) -> str:
    try:
        kind = load(path)
    except PlotartError as error:
        raise Refusal(str(error)) from error
    sections: dict[str, list[tuple[str, str]]] = {"": []}
    for name, setting in kind.declared.items():
        if name not in SHARED:
            value = "true|false" if isinstance(setting, Flag) else setting.kind.upper()
            facts = f" [{facts}]" if (facts := describe(setting)) else ""
            row = f"--set {setting.key}={value}", setting.help + facts
            sections.setdefault(setting.group, []).append(row)
    formatter = ctx.make_formatter()
    formatter.write_text(f"{path.name}: {kind.__doc__}")
    if defaults := _defaults(kind.stated):
        formatter.write_paragraph()
        formatter.write_text(f"Unless you say otherwise: {'; '.join(defaults)}.")
    for heading, rows in sections.items():
        if rows:
            with formatter.section(heading or "Its own settings"):
                formatter.write_dl(rows)
    return formatter.getvalue().rstrip()


def _defaults(stated: Stated) -> list[str]:
    options = [f"{name} {one.show(one.default)}" for name, one in stated.options.items()]
    return [f"page {stated.page_size}", *options] if stated.page else options
