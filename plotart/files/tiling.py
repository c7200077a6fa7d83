"""Tiling: how a large page is shared among smaller sheets, and the marks for putting them together.

Each sheet carries one tile of the page in its middle. The paper round the tile is never seen: at
the left and top it is cut off, and at the right and bottom it is a flap under the next sheet. So
that is where the overlap and all the marks go.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from plotart.drawing.lettering import CAPITALS, lettering
from plotart.drawing.page import Page
from plotart.geometry.arrays import Bounds, Floats
from plotart.geometry.paths import Paths
from plotart.settings import Setting

# In millimetres:
LEAST_BORDER = 5.5  # round a tile. With no more, an A1 takes nine sheets of A4, and an A0 eighteen
OVERLAP = 2.0  # by which the ink runs past its tile, so that a cut that strays shows no bare paper
RIM = 1.5  # at a sheet's edge stays bare, or the pen might catch on it
LONGEST_MARK = 8.0
ARROW, ARROW_INSET = 4.0, 8.0  # an arrowhead's length, and its distance from the end of a seam
ARROW_GAP = 0.3  # between its ink and the seam
NAME_HEIGHT, NAME_GAP, NAME_INSET = 3.0, 0.5, 14.0
SMALLEST_SHEET = 70.0  # a side, to have room for the marks


class Sheets(NamedTuple):
    """A size of paper, as it was typed, and the ways that it may be turned."""

    text: str
    turns: list[Page]

    def holds(self, page: Page) -> bool:
        return any(page.width <= one.width and page.height <= one.height for one in self.turns)


class SheetSize(Setting[Sheets | None]):
    kind = "size"
    allowed = f"a size like a4 or 30x40cm, at least {SMALLEST_SHEET:g} mm a side"

    def convert(self, value: Any) -> Sheets:
        text = str(value).strip()
        sheet = Page.named(text)
        if min(sheet.width, sheet.height) < SMALLEST_SHEET:
            raise ValueError
        is_turned = text.lower().endswith(("landscape", "portrait"))
        return Sheets(text, [sheet] if is_turned else [sheet, Page(sheet.height, sheet.width)])

    def show(self, value: Sheets | None) -> str:
        return value.text if value else ""


@dataclass(frozen=True)
class Tiling:
    """Equal tiles, numbered from 1 in reading order, which is also the order of gluing."""

    page: Page
    sheet: Page

    @property
    def columns(self) -> int:
        return _tiles_along(self.page.width, self.sheet.width)

    @property
    def rows(self) -> int:
        return _tiles_along(self.page.height, self.sheet.height)

    @property
    def numbers(self) -> range:
        return range(1, self.columns * self.rows + 1)

    @property
    def size(self) -> Floats:
        """A tile's width and height."""
        return np.array([self.page.width / self.columns, self.page.height / self.rows])

    @property
    def border(self) -> Floats:
        """The paper beside a tile, and above it. Its corner lies there on the sheet."""
        return (np.array([self.sheet.width, self.sheet.height]) - self.size) / 2

    def corner(self, number: int) -> Floats:
        """Where a tile's top left lies on the page."""
        row, column = divmod(number - 1, self.columns)
        return self.size * [column, row]

    def bounds(self, number: int, grown: float = 0.0) -> Bounds:
        """Of a tile on the page, with `grown` mm more on every side."""
        left, top = self.corner(number) - grown
        right, bottom = self.corner(number) + self.size + grown
        return left, top, right, bottom

    def marks(self, number: int, nib: float) -> Paths:
        """All that a pen `nib` mm wide draws round a tile, measured from the tile's corner."""
        return Paths.join([self._cut_marks(), self._arrowheads(number, nib), self._name(number)])

    def _cut_marks(self) -> Paths:
        """Two at each corner, in line with the tile's edges."""
        far = np.minimum(self.border - RIM, OVERLAP + LONGEST_MARK)
        lines = []
        for corner in np.array([(0, 0), (1, 0), (1, 1), (0, 1)]):
            place = corner * self.size
            for outward in np.diag(2 * corner - 1):
                lines.append([place + outward * OVERLAP, place + outward * far])
        return Paths.of(lines)

    def _arrowheads(self, number: int, nib: float) -> Paths:
        """On each flap, pointing at the seam. Half of the cut marks are gone before the gluing."""
        row, column = divmod(number - 1, self.columns)
        has_flap = [column + 1 < self.columns, row + 1 < self.rows]
        lines = []
        for axis in np.flatnonzero(has_flap):
            outward, along = np.eye(2)[axis], np.eye(2)[1 - axis]
            for place in (ARROW_INSET, self.size @ along - ARROW_INSET):
                seam = outward * self.size + along * place
                tip, base = seam + outward * (nib / 2 + ARROW_GAP), seam + outward * ARROW
                lines.append([base - along * ARROW / 2, tip, base + along * ARROW / 2])
        return Paths.of(lines)

    def _name(self, number: int) -> Paths:
        """Under the tile, where it lasts until the next row is glued on."""
        top = OVERLAP + NAME_GAP
        height = min(NAME_HEIGHT, self.border[1] - RIM - top)
        name = lettering(f"SHEET {number}", height / CAPITALS)
        return name.with_points(name.points + np.array([NAME_INSET, self.size[1] + top + height]))


def _tiles_along(page: float, sheet: float) -> int:
    return math.ceil(round(page / (sheet - 2 * LEAST_BORDER), 6))
