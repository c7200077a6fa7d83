"""Every command, by name. Classes load on demand, since vpype imports us on every run."""

from importlib import import_module
from typing import Any

ARTWORKS = {
    "fit": "artworks.fit:Fit",
    "pack": "artworks.pack:Pack",
    "stipple": "artworks.stipple:Stipple",
    "engrave": "artworks.engrave:Engrave",
    "life": "artworks.life:Life",
    "flower": "artworks.flower:Flower",
    "ammonite": "artworks.ammonite:Ammonite",
    "structure": "artworks.structure:Structure",
}
# Given by name, these are routed with --under-ink. The others gain too little from it.
QUICKER_UNDER_INK = ("engrave", "flower", "ammonite", "structure")
INK_STAGES = {
    "hatch": "stages.hatch:Hatch",
    "occlude": "stages.occlude:Occlude",
    "analog": "stages.analog:Analog",
    "suture": "stages.suture:Suture",
}
PLOTTING = {
    "letter": "stages.letter:Letter",
    "sign": "stages.sign:Sign",
    "border": "stages.border:Border",
    "route": "plotting.route:Route",
    "plottime": "plotting.plottime:PlotTime",
    "penmap": "plotting.penmap:PenMap",
    "preflight": "plotting.preflight:Preflight",
}
FILES = {
    "readart": "svgart.command:ReadArt",
    "trace": "tracing.command:Trace",
    "writepens": "files.writepens:WritePens",
    "preview": "files.preview:Preview",
}
COMMANDS = ARTWORKS | INK_STAGES | PLOTTING | FILES


def load(name: str) -> Any:
    """The Command class called `name`."""
    module, cls = COMMANDS[name].split(":")
    return getattr(import_module(f"plotart.{module}"), cls)
