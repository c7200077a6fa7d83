"""Artwork: what every artwork shares. It settles the page, pens and traits, then calls `draw`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import shapely

from plotart.artworks.pens_taken import note_pens
from plotart.drawing.box import StandIns
from plotart.drawing.color import INKS, contrast
from plotart.drawing.command import Command, Seeded, within_margin
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Outline, Paper, Pens
from plotart.drawing.page import A4_LANDSCAPE, Page
from plotart.drawing.palette import CHOSEN, PAPERS, Palette, palette
from plotart.drawing.pen import WIDTH, Pen
from plotart.geometry.areas import CLOSING, area_inside, polygonal
from plotart.geometry.arrays import Bounds, Geometry
from plotart.geometry.chance import SEEDS
from plotart.geometry.paths import Paths
from plotart.geometry.strokes import BOLD, letter_height, thickened
from plotart.progress import log
from plotart.settings import Count, Length

InkChooser = Callable[[int, Sequence[str]], list[str]]  # takes so many of these colours
PALETTES_FOR_A_BOX = 3  # the seed offers these, since no box of pens does all palettes well
USUAL_SIZE = 180  # mm: the shorter side of A4 inside its margins, for which sizes were tuned
UNSHARED_PEN = Pen(name="outline of --inside")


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
    pens = Pens("The pens to draw with. Unset, a few from the palette.", group="Pens")
    palette = Count(
        "The seed of the palette. Artworks on one page share the first one's.",
        0,
        SEEDS - 1,
        pick=lambda dice: CHOSEN[dice.whole(0, len(CHOSEN) - 1)],
        group="Pens",
    )
    paper = Paper(
        "The paper, for previews and the palette. It is never drawn.", default="light", group="Pens"
    )
    pen_width = Length("The width of pens that state none.", 0.03, 5, default=WIDTH, group="Pens")
    margin = Length("Bare paper at the edge of the page.", 0, 1000, default=15, group="Page")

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
        frame = within_margin(self, page, self.margin)
        art = self.chosen_for(drawing, min(page.width, page.height) - 2 * self.margin)
        # One sheet, one set of pens: or else a grid of twelve would need fifty.
        if "palette" in drawing.traits and "palette" not in self.given:
            art = art.replace(palette=int(drawing.traits["palette"]))
        if drawing.paper and "paper" not in self.given:
            art = art.replace(paper=_paper_named(drawing.paper, art.palette))

        if art.pens and art.pens.box and "palette" not in (*self.given, *drawing.traits):
            others = art.random("palettes for a box").choice(CHOSEN, PALETTES_FOR_A_BOX - 1)
            best = min((art.palette, *others.tolist()), key=lambda one: art._from_box(one).cost)
            art = art.replace(palette=best)

        inks = palette(art.palette, art.paper)
        pens = art._pens(inks)
        sheet = Sheet(page, frame, art.area(drawing, frame), inks.paper, tuple(pens.values()))
        return art, sheet, list(pens)

    def _pens(self, inks: Palette) -> dict[int, Pen]:
        if self.pens and self.pens.table:
            return self.pens.listed(self.pen_width)
        if self.pens and self.pens.box:
            return self.pens.taking(self._from_box(self.palette).numbers).listed(self.pen_width)
        colors = inks.inks[: self.pens.count] if self.pens else self.default_inks(inks)
        return {number: Pen(color, self.pen_width) for number, color in enumerate(colors, 1)}

    def _from_box(self, seed: int) -> StandIns:
        """The user's pens that are most like those that it would take with this palette."""
        assert self.pens
        inks = palette(seed, self.paper)
        own = self.replace(palette=seed).default_inks(inks)
        return self.pens.like([*own, *inks.inks[len(own) :]], inks.paper)

    def with_inks(self, sheet: Sheet, choose: InkChooser) -> tuple[Sheet, list[int]]:
        """The sheet with the pens that suit a picture, and their layers' numbers."""
        count = len(sheet.pens)
        if self.pens and self.pens.box:
            owned = [pen.color for pen in self.pens.in_box(self.pen_width).values()]
            pens = self.pens.taking_colors(choose(count, owned)).listed(self.pen_width)
        else:
            inks = choose(count, list(INKS.values()))
            pens = {number: Pen(ink, self.pen_width) for number, ink in enumerate(inks, 1)}
        return replace(sheet, pens=tuple(pens.values())), list(pens)

    def area(self, drawing: Drawing, frame: Bounds) -> Geometry:
        return shapely.box(*frame)

    def chosen_for(self, drawing: Drawing, room: float) -> Self:
        """These settings with their traits chosen. `room` is the frame's shorter side in mm."""
        return self.chosen(self.seed, room)

    def inked(
        self, drawing: Drawing, sheet: Sheet, numbers: Sequence[int], lines: Sequence[Paths]
    ) -> Drawing:
        """`drawing` with these lines added."""
        note_pens(zip(numbers, sheet.pens))
        layers = [Layer(*layer) for layer in zip(numbers, sheet.pens, lines) if len(layer[2])]
        if not layers:
            self.warn_of_no_ink()
        facts: dict[str, Any] = {"seed": self.seed, "traits": self.traits()}
        return replace(drawing.adding(layers), page=sheet.page, paper=sheet.paper, **facts)

    def warn_of_no_ink(self) -> None:
        log.warning(f"{type(self).__name__.lower()} found no room to draw; use smaller sizes")

    def outline_area(self, name: str, drawing: Drawing) -> Geometry:
        """The area inside the closed paths that an Outline setting stands for."""
        outline = self._outline(name, drawing)
        area = area_inside(outline) if isinstance(outline, Paths) else outline
        if area.area == 0:
            raise self.refuse(
                name, "it has no closed paths; use outlines that end where they start"
            )
        if isinstance(outline, Paths) and not outline.closed(CLOSING).all():
            log.warning(f"--{name} takes closed paths only, so the open ones are left out")
        return area

    def _outline(self, name: str, drawing: Drawing) -> Paths | Geometry:
        """The lines that an Outline setting names, or the polygon that it was given."""
        outline = getattr(self, name)
        if not isinstance(outline, int):
            is_area = shapely.get_dimensions(outline) == 2
            return polygonal(outline)[0] if is_area else Paths.from_geometry(outline)
        if (layer := drawing.layer(outline)) is None:
            present = ", ".join(str(layer.number) for layer in drawing.layers) or "none"
            raise self.refuse(name, f"there is no such layer; the layers are: {present}")
        return layer.paths


class Filling(Artwork):
    """An artwork that can fill any outline, or a word."""

    inside = Outline(
        "Draw only within this layer's closed paths, or along its open strokes.", group="Inside"
    )
    inside_width = Length(
        "How wide the strokes of --inside become. Unset, as bold lettering.",
        0.1,
        1000,
        group="Inside",
    )
    in_strokes = False  # whether it is filling thickened strokes, or an outline as narrow

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        art, sheet, numbers = super().prepare(drawing)
        if art.inside is not None:
            art = art.suited_to(sheet)
        return art, sheet, numbers

    def inked(
        self, drawing: Drawing, sheet: Sheet, numbers: Sequence[int], lines: Sequence[Paths]
    ) -> Drawing:
        """Ink never joins an outline's layer, or it would be deleted with the outline.

        A layer with no colour of its own may be the outline for another artwork on the page.
        """
        if not isinstance(self.inside, int):
            return super().inked(drawing, sheet, numbers, lines)
        outlines = [one for one in drawing.layers if one.number == self.inside or not one.has_color]
        apart = drawing.with_layers(replace(one, pen=UNSHARED_PEN) for one in outlines)
        return super().inked(apart, sheet, numbers, lines).with_layers(outlines)

    def suited_to(self, sheet: Sheet) -> Self:
        """These settings, changed where those for a page would fail to fill the --inside.

        In an ample shape nothing may change, since a released seed keeps its drawing.
        """
        return self

    def area(self, drawing: Drawing, frame: Bounds) -> Geometry:
        area = super().area(drawing, frame)
        if self.inside is None:
            self.warn_if_given(["inside_width"], "without --inside")
            return area
        if width := self._stroke_width(drawing):
            inside = thickened(self._outline("inside", drawing), width)
        else:
            inside = self.outline_area("inside", drawing)
            self.warn_if_given(["inside_width"], "on a polygon")
        area = polygonal(area.intersection(inside))[0]
        if area.area == 0:
            raise self.refuse("inside", "it lies outside the margin; move it or lower --margin")
        return area

    def chosen_for(self, drawing: Drawing, room: float) -> Self:
        if not (width := self._stroke_width(drawing)):
            return super().chosen_for(drawing, room)
        art = self.chosen(self.seed, room)
        return art.filling_strokes(art.suiting_strokes(width))

    def unless_given(self, values: dict[str, Any]) -> Self:
        """A copy with those of the values that the user has left open."""
        unset = values.keys() - self.given
        return self.replace(**{name: self.declared[name].tidy(values[name]) for name in unset})

    def filling_strokes(self, suited: dict[str, Any]) -> Self:
        """As `unless_given`, and the copy knows that it is `in_strokes`."""
        art = self.unless_given(suited)
        art.in_strokes = True
        return art

    def suiting_strokes(self, width: float) -> dict[str, Any]:
        """Values, in place of the seed's, that keep lettering legible. `width` is in mm."""
        return {}

    def _stroke_width(self, drawing: Drawing) -> float | None:
        """None if --inside has no strokes to thicken."""
        lines = None if self.inside is None else self._outline("inside", drawing)
        if not isinstance(lines, Paths) or not len(lines):
            return None
        if self.inside_width is None and lines.closed(CLOSING).all():
            return None
        return self.inside_width or BOLD * letter_height(lines)


def _paper_named(color: str, seed: int) -> str:
    """`light` or `dark` if that is what gave this colour, so that the inks come out the same."""
    return next((word for word in PAPERS if palette(seed, word).paper == color), color)


def strongest_first(sheet: Sheet) -> list[int]:
    """The indexes of the pens, from the one that stands out most against the paper."""
    contrasts = [contrast(pen.color, sheet.paper) for pen in sheet.pens]
    return sorted(range(len(contrasts)), key=lambda pen: -contrasts[pen])
