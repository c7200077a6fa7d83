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
    "hatch",
    "life_moments",
    "occlude",
    "plottime",
    "readart",
    "route",
    "save",
    "sketch",
    "suture",
    "to_vpype",
]
__all__.extend(ARTWORKS)


def __getattr__(name: str) -> Any:
    # On demand, since vpype imports this package on every run.
    if name not in __all__:
        raise AttributeError(f"module 'plotart' has no attribute {name!r}")
    api = import_module("plotart.api")
    return api.artwork(name) if name in ARTWORKS else getattr(api, name)


def __dir__() -> list[str]:
    return sorted(__all__)
