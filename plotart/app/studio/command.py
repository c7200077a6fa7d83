"""The line for "Copy command". It has to work in a terminal that knows nothing of the studio."""

import hashlib
import shutil
import sysconfig
from pathlib import Path
from typing import Any

import tomli_w

from plotart.app import pipeline
from plotart.app.recipe import Recipe
from plotart.app.shell import shell_line
from plotart.disk import write_whole
from plotart.drawing import pensets
from plotart.plotting.machine import Machine
from plotart.progress import collected


def command_for(recipe: Recipe, output: Path) -> str:
    """The user's pen sets and machine go in a config file in `output`, which the line names."""
    with collected():
        recipe = recipe.resolved()
    start = [_vpype()]
    if config := tomli_w.dumps(_config(recipe)):
        file = output / "configs" / f"{mark(config)}.toml"
        write_whole({file: config.encode()})
        start += ["-c", str(file)]
    rest = pipeline.command_line(recipe).removeprefix("vpype")
    # It ends with a folder's name. Each drawing needs its own, or writepens would refuse.
    return f"{shell_line(start)}{rest}-{mark(recipe.toml() + config)}"


def _config(recipe: Recipe) -> dict[str, Any]:
    shipped, known = pensets.shipped(), pensets.known()
    usual = {name: one for name, one in shipped.items() if one == known[name]}
    sets = {name: one for name, one in recipe.pen_sets.items() if one != usual.get(name)}
    machine = {key: value for key, value in Machine().stated.items() if key in Machine.declared}
    tables = {"pen_config": sets, "plotart": machine and {"machine": machine}}
    return {name: table for name, table in tables.items() if table}


def _vpype() -> str:
    """By its whole path, if plotart's own is not the one that a terminal would find."""
    own, usual = shutil.which("vpype", path=sysconfig.get_path("scripts")), shutil.which("vpype")
    return own if own and not (usual and Path(usual).samefile(own)) else "vpype"


def mark(text: str) -> str:
    """A few characters for a file's name, which tell this text from others."""
    return hashlib.sha256(text.encode()).hexdigest()[:6]
