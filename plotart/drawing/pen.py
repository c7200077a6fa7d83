"""Pen: a colour and a width."""

from dataclasses import dataclass

from plotart.drawing import color as colors
from plotart.errors import PlotartError

WIDTH = 0.3  # mm
SOLID = 0.85  # passes this many pen widths apart leave no paper between them


@dataclass(frozen=True)
class Pen:
    """`color` becomes `#rrggbb`, `width` is in millimetres, and `name` defaults to the colour's."""

    color: str = "#000000"
    width: float = WIDTH
    name: str = ""

    def __post_init__(self) -> None:
        if not 0.001 <= self.width < 1e4:
            raise PlotartError(f"a pen {self.width} mm wide: use 0.001 mm or more")
        try:
            object.__setattr__(self, "color", colors.parse(self.color))
        except ValueError as error:
            raise PlotartError(str(error)) from None
        object.__setattr__(self, "width", round(float(self.width), 3))
        # No control characters: a name goes into XML, tables and terminals.
        name = " ".join("".join(c if c.isprintable() else " " for c in self.name).split())
        object.__setattr__(self, "name", name or colors.name_of(self.color))
