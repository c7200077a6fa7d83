"""The plotart command."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from plotart.app import recipe as recipes
from plotart.app.compile import compile_all
from plotart.app.new import new_sketch
from plotart.app.options import CONFIG, FOLDER, C, config_option, options_of, output_option
from plotart.app.pens.cli import pens
from plotart.app.render import Rendering
from plotart.app.shell import shell_line
from plotart.disk import slug
from plotart.errors import PlotartError
from plotart.files.writepens import PenFiles
from plotart.plotting.driver import Driver
from plotart.plotting.machine import clock
from plotart.plotting.preflight import stop_for
from plotart.plugin.help import GroupedCommand, GroupedOption
from plotart.plugin.sketch_help import SketchCommand
from plotart.progress import forgiving_output, log, speak_up, working
from plotart.settings.kinds import whole_number
from plotart.user_config import usual_file
from plotart.version import __version__


class _Group(click.Group):
    command_class = GroupedCommand

    def invoke(self, ctx: click.Context) -> Any:
        speak_up()
        try:
            with forgiving_output():
                return super().invoke(ctx)
        except PlotartError as error:
            raise click.ClickException(str(error)) from None


def _rendering_options(*but: str) -> Callable[[C], C]:
    def add(command: C) -> C:
        options_of(PenFiles, "model", *but)(command)
        about = f"{PenFiles.model.help} Unset, the smallest usual one that reaches the ink."
        command.params.append(
            GroupedOption(["--model"], PenFiles.model.group, metavar="INTEGER", help=about)
        )
        return command

    return add


_sketch_option = click.option(
    "--sketch",
    type=FOLDER,
    metavar="FILE",
    help="The Python file to run, for a recipe that draws a sketch.",
)


def _from_recipe(command: Callable[..., None]) -> Callable[..., None]:
    for decorate in (
        config_option,
        _sketch_option,
        click.option(
            "--set",
            "changes",
            multiple=True,
            metavar="[STEP.]KEY=VALUE",
            help="Override a setting, as in --set shape=squares or --set route.effort=5.",
        ),
        output_option,
    ):
        command = decorate(command)
    return command


@click.group(cls=_Group, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="plotart %(version)s")
def main() -> None:
    """Generative drawings for pen plotters, from recipe to paper."""


@_rendering_options()
@main.command(cls=SketchCommand, epilog=f"Shipped recipes: {', '.join(recipes.shipped())}.")
@click.argument("recipe")
@_from_recipe
@click.option("--seed", metavar="INTEGER", help="In place of the recipe's seed.")
@click.option("--name", help="What the files' names start with. Unset, the recipe and its seed.")
def render(
    recipe: str,
    output: Path,
    changes: tuple[str, ...],
    sketch: Path | None,
    seed: str | None,
    name: str | None,
    **options: Any,
) -> None:
    """Write a recipe's layered SVG, per-pen SVGs, plot sheet and picture.

    RECIPE is a recipe file, a shipped recipe, an artwork's name, a sketch (.py), a photograph to
    engrave, or an SVG that render wrote. If preflight finds that the plot would be wrong, the
    files are still written, and it exits 1.
    """
    settings, loaded = PenFiles(**options), recipes.load(recipe, sketch).overridden(changes)
    with working("render"):
        rendering = Rendering.of(loaded if seed is None else loaded.with_seed(seed), settings)
        stem, found = slug(name or "") or rendering.name, rendering.problems()
        settings.save(output, stem, rendering.files(stem, output))
    log.info(f"render: {output / stem}.svg, {clock(rendering.seconds())} to plot")
    stop_for(found)


@_rendering_options("offsets", "test_sheet", "overwrite")
@main.command(cls=SketchCommand)
@click.argument("recipe", required=False)
@_from_recipe
@click.option("--seeds", metavar="SEEDS", help="Like 1-200, or 3,7,20-25.")
@click.option(
    "--like",
    metavar="FILE",
    help="In place of RECIPE and --seeds: vary this drawing, from near to far.",
)
@click.option("--count", metavar="INTEGER", help="How many variations, for --like. [default 12]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
def edition(
    recipe: str | None,
    output: Path,
    changes: tuple[str, ...],
    sketch: Path | None,
    seeds: str | None,
    like: str | None,
    count: str | None,
    scheduler: str | None,
    **options: Any,
) -> None:
    """Render many seeds, or variations on one drawing, on all cores, with a contact sheet.

    A rerun skips those that are finished.
    """
    from plotart.app.edition import MOST_SEEDS, edition, edition_like, seeds_in
    from plotart.app.variations import PAGE

    settings = PenFiles(**options)
    with working("edition"):
        if recipe and seeds is not None and not (like or count):
            loaded = recipes.load(recipe, sketch).overridden(changes)
            edition(loaded, seeds_in(seeds), output, settings, scheduler)
        elif like and not (recipe or seeds):
            wanted = whole_number("count", count or PAGE, 1, MOST_SEEDS)
            loaded = recipes.load(like, sketch).overridden(changes)
            edition_like(loaded, wanted, output, settings, scheduler)
        else:
            raise click.UsageError(
                "give either RECIPE and --seeds, or --like FILE and perhaps --count"
            )


@main.command()
@click.argument("name")
def new(name: str) -> None:
    """Write NAME.py: a sketch of your own to start from. It never replaces a file."""
    path = new_sketch(name)
    log.info(f"new: wrote {path}; see it with: {shell_line(['plotart', 'studio', str(path)])}")


main.add_command(pens)
main.add_command(compile_all)


@main.command()
@click.argument("word", default="")
def fonts(word: str) -> None:
    """List the fonts that letter and sign take by name, or those with WORD in their names."""
    from plotart.fonts.choosing import families

    found = families(word)
    if not found:
        raise PlotartError(f"no font has {word} in its name")
    for family, styles in found.items():
        click.echo(f"{family}: {', '.join(styles)}")


@options_of(Driver)
@main.command()
@click.argument("file", type=FOLDER)
@config_option
@click.option("--dry-run", is_flag=True, help="Print the driver's commands, and plot nothing.")
@click.option("--outline", is_flag=True, help="Only go round the ink's bounds, with the pen up.")
@click.option("--again", metavar="PEN", help="Draw this pen again, by its number or its name.")
@click.option(
    "--last", metavar="MINUTES", help="With --again: only the pen's last so many minutes."
)
@click.option("--next-copy", is_flag=True, help="Once it is finished, plot it again as it was set.")
@click.option(
    "--restart", is_flag=True, help="Forget earlier progress and settings, for a new sheet."
)
@click.option("--force", is_flag=True, help="Plot although preflight objects.")
def plot(file: Path, **options: Any) -> None:
    """Plot an SVG pen by pen on an AxiDraw or NextDraw. After any stop, run it again."""
    from plotart.app.plot.terminal import Request, plot

    settings = {name: options.pop(name) for name in Driver.declared}
    plot(file, settings, Request(**options))


@main.command(cls=SketchCommand)
@click.argument("recipe", required=False)
@config_option
@_sketch_option
@click.option("--port", metavar="INTEGER", help="Unset, 8377, or any free one if that is taken.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def studio(recipe: str | None, sketch: Path | None, port: str | None, no_browser: bool) -> None:
    """Explore seeds and settings in the browser.

    RECIPE is anything that render takes, or any SVG. The studio redraws when you save it.
    """
    try:
        from plotart.app.studio.server import serve
    except ModuleNotFoundError as error:
        if error.name not in ("starlette", "uvicorn"):
            raise
        raise PlotartError(
            'the studio needs its extra: pip install ".[studio]" in plotart\'s folder, or'
            " pip install starlette uvicorn"
        ) from None
    source = recipe or (sketch and str(sketch))
    serve(
        recipes.load(source, sketch, any_svg=True) if source else None,
        None if port is None else whole_number("port", port, 0, 65535),
        not no_browser,
        click.get_current_context().meta.get(CONFIG) or usual_file(),
    )
