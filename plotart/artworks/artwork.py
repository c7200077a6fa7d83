"""Artwork: what every artwork shares. It settles the page, pens and traits, then calls `draw`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import shapely

from plotart.drawing.command import Command, Seeded
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Outline, Paper, Pens
from plotart.drawing.page import A4_LANDSCAPE, Page
from plotart.drawing.palette import CHOSEN, Palette, palette
from plotart.drawing.pen import WIDTH, Pen
from plotart.geometry.areas import area_inside, polygonal
from plotart.geometry.arrays import Bounds, Geometry
from plotart.geometry.chance import SEEDS
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.settings import Count, Length


@dataclass(frozen=True)
class Sheet:
    """What an artwork has to draw on, and with."""

    page: Page
    frame: Bounds  # the page inside its margin
    area: Geometry  # the frame, or the part of it within `--inside`
    paper: str
    pens: tuple[Pen, ...]

    @property
    def nib(self) -> float:
        """The width of the widest pen: no detail should be finer."""
        return max(pen.width for pen in self.pens)


class Artwork(Seeded, Command):
    pens = Pens("The pens to draw with. Unset, a few from the palette.")
    palette = Count(
        "The seed of the palette. Artworks on one page share the first one's.",
        0,
        SEEDS - 1,
        pick=lambda dice: CHOSEN[dice.whole(0, len(CHOSEN) - 1)],
    )
    paper = Paper("The paper, for previews and the palette. It is never drawn.", default="light")
    pen_width = Length("The width of pens that state none.", 0.03, 5, default=WIDTH)
    margin = Length("Bare paper at the edge of the page.", 0, 1000, default=15)

    def draw(self, sheet: Sheet) -> Sequence[Paths]:
        """The lines of each pen, in the order of `sheet.pens`."""
        raise NotImplementedError

    def default_inks(self, palette: Palette) -> Sequence[str]:
        """The colours to draw with when the user names no pens."""
        return palette.inks[: palette.count]

    def run(self, drawing: Drawing) -> Drawing:
        art, sheet, numbers = self.prepare(drawing)
        return art.inked(drawing, sheet, numbers, art.draw(sheet))

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        """These settings with their traits chosen, the sheet, and each pen's layer number."""
        page = drawing.page or A4_LANDSCAPE
        shorter = min(page.width, page.height)
        if 2 * self.margin >= shorter:
            raise self.refuse("margin", f"leaves no room on the page; use under {shorter / 2:g}mm")
        frame = (self.margin, self.margin, page.width - self.margin, page.height - self.margin)
        art = self.chosen(self.seed, shorter - 2 * self.margin)
        # One sheet, one set of pens: or else a grid of twelve would need fifty.
        if "palette" in drawing.traits and "palette" not in self.given:
            art = art.replace(palette=int(drawing.traits["palette"]))
        if drawing.paper and "paper" not in self.given:
            art = art.replace(paper=_paper_named(drawing.paper, art.palette))

        inks = palette(art.palette, art.paper)
        if art.pens and art.pens.table:
            pens = art.pens.listed(art.pen_width)
        else:
            colors = inks.inks[: art.pens.count] if art.pens else art.default_inks(inks)
            pens = {number: Pen(color, art.pen_width) for number, color in enumerate(colors, 1)}
        sheet = Sheet(page, frame, art.area(drawing, frame), inks.paper, tuple(pens.values()))
        return art, sheet, list(pens)

    def area(self, drawing: Drawing, frame: Bounds) -> Geometry:
        return shapely.box(*frame)

    def inked(
        self, drawing: Drawing, sheet: Sheet, numbers: Sequence[int], lines: Sequence[Paths]
    ) -> Drawing:
        """`drawing` with these lines added."""
        layers = [Layer(*layer) for layer in zip(numbers, sheet.pens, lines) if len(layer[2])]
        if not layers:
            log.warning(f"{type(self).__name__.lower()} found no room to draw; use smaller sizes")
        facts: dict[str, Any] = {"seed": self.seed, "traits": self.traits()}
        return replace(drawing.adding(layers), page=sheet.page, paper=sheet.paper, **facts)

    def outline_area(self, name: str, drawing: Drawing) -> Geometry:
        """The area that an Outline setting stands for."""
        outline = getattr(self, name)
        if isinstance(outline, int):
            if (layer := drawing.layer(outline)) is None:
                present = ", ".join(str(layer.number) for layer in drawing.layers) or "none"
                raise self.refuse(name, f"there is no such layer; the layers are: {present}")
            area = area_inside(layer.paths)
        elif shapely.get_dimensions(outline) == 2:
            area = polygonal(outline)[0]
        else:
            area = area_inside(Paths.from_geometry(outline))
        if area.area == 0:
            raise self.refuse(
                name, "it has no closed paths; use outlines that end where they start"
            )
        return area


class Filling(Artwork):
    """An artwork that can fill any outline."""

    inside = Outline("Draw only within the closed paths of this layer. Holes stay empty.")

    def area(self, drawing: Drawing, frame: Bounds) -> Geometry:
        area = super().area(drawing, frame)
        if self.inside is not None:
            area = polygonal(area.intersection(self.outline_area("inside", drawing)))[0]
            if area.area == 0:
                raise self.refuse("inside", "it lies outside the margin; move it or lower --margin")
        return area


def _paper_named(color: str, seed: int) -> str:
    """`light` or `dark` if that is what gave this colour, so that the inks come out the same."""
    return next((word for word in ("light", "dark") if palette(seed, word).paper == color), color)
