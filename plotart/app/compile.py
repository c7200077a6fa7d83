"""`plotart compile`."""

import click

from plotart import catalogue
from plotart.compiling import compile_ahead, is_compiled
from plotart.errors import PlotartError
from plotart.plugin import SKETCH
from plotart.progress import collected, log, working


@click.command("compile")
def compile_all() -> None:
    """Get every command ready now, so that none is slow the first time.

    plotart compiles its code for your computer, once after each installation or upgrade. Without
    this, each command does its own part when you first use it.
    """
    commands = [*catalogue.COMMANDS, SKETCH]
    with working("compiling"), collected():
        compile_ahead(commands)
    if not is_compiled(commands):
        raise PlotartError(
            "cannot store what is compiled; set NUMBA_CACHE_DIR to a folder with room in it"
        )
    log.info("compile: every command is ready")
