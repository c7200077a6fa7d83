"""Page: the size of the sheet."""

from __future__ import annotations

import re
from dataclasses import dataclass

from plotart.errors import PlotartError
from plotart.geometry.arrays import Bounds
from plotart.progress import log
from plotart.settings.units import PX, millimetres


@dataclass(frozen=True)
class Page:
    """Width and height in millimetres. The origin is the top left corner, and y runs down."""

    width: float
    height: float

    def __post_init__(self) -> None:
        for side in ("width", "height"):
            # Rounded, so that a trip through vpype's pixels or a file cannot change a drawing.
            length = round(millimetres(getattr(self, side), f"a page's {side}"), 3)
            object.__setattr__(self, side, length)
        if not (0 < self.width <= 1e5 and 0 < self.height <= 1e5):
            raise PlotartError(
                f"a page of {self.width:g} × {self.height:g} mm: use sides above 0 and up to 100 m"
            )

    @staticmethod
    def of(page: Page | str | None) -> Page | None:
        """From whatever a user gave as a page."""
        if not isinstance(page, Page | str | None):
            raise PlotartError(f'page {page!r}: use a size like "a4", or Page(width, height)')
        return Page.named(page) if isinstance(page, str) else page

    @staticmethod
    def named(size: str) -> Page:
        """From a size as vpype takes it (`a4`, `30x40cm`), perhaps followed by `landscape`."""
        import vpype

        text = "".join(size.lower().replace("×", "x").split())
        warn_if_in_pixels(text)
        try:
            sides = vpype.convert_page_size(re.sub("landscape$|portrait$", "", text))
        except ValueError:
            names = ", ".join(name for name in vpype.PAGE_SIZES if name != "tight")
            raise PlotartError(f"page size {size!r}: use {names}, or one like 30x40cm") from None
        if text.endswith(("landscape", "portrait")):
            sides = sorted(sides, reverse=text.endswith("landscape"))
        return Page(sides[0] * PX, sides[1] * PX)


def overhang(bounds: Bounds, page: Page) -> float:
    """How far a box runs past the page's edge; negative if it stays clear of it."""
    left, top, right, bottom = bounds
    return max(-left, -top, right - page.width, bottom - page.height)


def warn_if_in_pixels(size: str) -> None:
    if bare := re.fullmatch(r"([\d.]+x[\d.]+)(landscape|portrait)?", size):
        log.warning(
            f"the page size {bare[1]} has no unit, so it is in pixels."
            f" Write {bare[1]}mm if you meant that, or {bare[1]}px"
        )


A4_LANDSCAPE = Page(297, 210)
