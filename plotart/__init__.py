"""Generative drawings for pen plotters. The names in `__all__` are public; the rest is internal."""

from importlib import import_module
from typing import Any

from plotart.catalogue import ARTWORKS
from plotart.errors import PlotartError
from plotart.version import __version__

__all__ = [
    "Angle",
    "Artwork",
    "Choice",
    "Count",
    "Dice",
    "Drawing",
    "Flag",
    "Layer",
    "Length",
    "Number",
    "Page",
    "Pen",
    "PlotartError",
    "Sheet",
    "Text",
    "__version__",
    "analog",
    "engrave_tone",
    "flow_lines",
    "grid_cells",
    "hatch",
    "letter",
    "life_moments",
    "noise",
    "occlude",
    "pack_circles",
    "plottime",
    "poisson_points",
    "readart",
    "route",
    "save",
    "sketch",
    "smooth_curve",
    "suture",
    "to_vpype",
    "trace",
]
__all__.extend(ARTWORKS)
# What a sketch uses comes from its own module, which loads sooner than all of `api`.
_HOMES = {
    "settings": ("Angle", "Choice", "Count", "Dice", "Flag", "Length", "Number", "Text"),
    "artworks.artwork": ("Sheet",),
    "artworks.sketch.public": ("Artwork",),
    "artworks.sketch.fields": ("noise",),
    "artworks.sketch.curves": ("smooth_curve",),
    "artworks.sketch.blocks": (
        "engrave_tone",
        "flow_lines",
        "grid_cells",
        "pack_circles",
        "poisson_points",
    ),
}


def __getattr__(name: str) -> Any:
    # On demand, since vpype imports this package on every run.
    if name not in __all__:
        raise AttributeError(f"module 'plotart' has no attribute {name!r}")
    import_module("plotart.user_config").import_vpype()
    home = next((module for module, names in _HOMES.items() if name in names), "api")
    module = import_module(f"plotart.{home}")
    return module.artwork(name) if name in ARTWORKS else getattr(module, name)


def __dir__() -> list[str]:
    return sorted(__all__)
