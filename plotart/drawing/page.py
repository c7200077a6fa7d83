"""Page: the size of the sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass

from plotart.errors import PlotartError
from plotart.settings.units import PX


@dataclass(frozen=True)
class Page:
    """Width and height in millimetres. The origin is the top left corner, and y runs down."""

    width: float
    height: float

    def __post_init__(self) -> None:
        if not (0 < self.width <= 1e5 and 0 < self.height <= 1e5):
            raise PlotartError(
                f"a page of {self.width:g} × {self.height:g} mm: use sides above 0 and up to 100 m"
            )
        # Rounded, so that a trip through vpype's pixels or a file cannot change a drawing.
        object.__setattr__(self, "width", round(float(self.width), 3))
        object.__setattr__(self, "height", round(float(self.height), 3))

    @staticmethod
    def named(size: str) -> Page:
        """From a size as vpype takes it (`a4`, `30x40cm`), perhaps followed by `landscape`."""
        import vpype

        text = "".join(size.lower().replace("×", "x").split())
        try:
            sides = vpype.convert_page_size(re.sub("landscape$|portrait$", "", text))
        except ValueError:
            names = ", ".join(name for name in vpype.PAGE_SIZES if name != "tight")
            raise PlotartError(f"page size {size!r}: use {names}, or one like 30x40cm") from None
        if text.endswith(("landscape", "portrait")):
            sides = sorted(sides, reverse=text.endswith("landscape"))
        return Page(sides[0] * PX, sides[1] * PX)


A4_LANDSCAPE = Page(297, 210)
