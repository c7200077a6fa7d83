"""Every command, by name. Classes load on demand, since vpype imports us on every run."""

from importlib import import_module
from typing import Any

ARTWORKS = {
    "fit": "artworks.fit:Fit",
}
INK_STAGES = {
    "hatch": "stages.hatch:Hatch",
    "occlude": "stages.occlude:Occlude",
    "analog": "stages.analog:Analog",
}
PLOTTING: dict[str, str] = {}
FILES = {
    "preview": "files.preview:Preview",
}
COMMANDS = ARTWORKS | INK_STAGES | PLOTTING | FILES


def load(name: str) -> Any:
    """The Command class called `name`."""
    module, cls = COMMANDS[name].split(":")
    return getattr(import_module(f"plotart.{module}"), cls)
