"""Placed: a plotter on which the paper may lie away from home."""

import re
from typing import Any

from plotart.plotting.models import Model
from plotart.settings import Length, Setting
from plotart.settings.units import warn_of_bare_parts

FARTHEST = 1000  # mm


class PlaceOnPlotter(Setting[tuple[float, float] | None]):
    kind = "place"
    allowed = "two lengths from home, along the plotter and across it, like 30mm,20mm"

    def convert(self, value: Any) -> tuple[float, float]:
        lengths = re.split(r"\s*[,;]\s*|\s+(?=[\d.])", str(value).strip())
        if len(lengths) != 2:
            raise ValueError
        along, across = (round(Length("", 0, FARTHEST).convert(one), 2) for one in lengths)
        warn_of_bare_parts(f"--{self.key}", value, lengths)
        return along, across

    def show(self, value: tuple[float, float] | None) -> str:
        return ",".join(f"{length:g}mm" for length in value or ())


class Placed(Model):
    origin = PlaceOnPlotter(
        "Where the page's corner lies on the plotter. Unset, at home.", group="The machine"
    )

    @property
    def corner(self) -> tuple[float, float]:
        return self.origin or (0.0, 0.0)
