"""The letter stage.

| file | holds |
|---|---|
| `options` | the settings and the choice of a layer, which `sign` shares |
| `lines` | text broken into lines, and shaped |
| `placing` | lines placed in a block, or along a path |
| `drawn` | placed glyphs as outlines, paint or strokes |
"""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from plotart.drawing.command import Command, within_margin
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.options import Outline, TargetLayer
from plotart.drawing.page import A4_LANDSCAPE, Page, overhang
from plotart.drawing.pen import WIDTH, Pen
from plotart.fonts.font import THICKNESS
from plotart.fonts.hershey import DEFAULT
from plotart.geometry.arrays import Bounds, Geometry
from plotart.geometry.occlusion import hide
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.settings import Choice, Flag, Length, Number, Text
from plotart.stages.letter import placing
from plotart.stages.letter.drawn import WAYS, Letters, halo_round, usual_way
from plotart.stages.letter.lines import Typesetter, paragraphs
from plotart.stages.letter.options import (
    FontName,
    LongText,
    OnePen,
    boldest,
    font_for,
    on_layer,
)
from plotart.stages.letter.placing import ALIGNMENTS, PLACES, Layout, TextBlock

MARGIN, MOST_MARGIN = 15, 1 / 7  # mm, and the most of a small page's shorter side that it takes
MOST_PAINT = 2000  # metres of line
SLACK = 0.05  # mm by which letters may pass a limit unremarked


class Letter(Command):
    """Write text in any font: as outlines, painted solid, or in single lines.

    It stands in the middle of the page, and wraps at the margins. `plotart fonts` lists the fonts.

    Examples:
        vpype pagesize -l a6 letter --font scripts --size 16mm "Thank you, Zoë" write card.svg
        vpype pagesize a5 fit letter --at bottom-left --margin 25mm --halo 2mm Tide write tide.svg
        vpype pagesize a5 circle 74mm 105mm 4cm letter --along 1 "Round and round" write ring.svg
    """

    text = LongText(r"What to write. \n starts a new line.", positional=True)
    font = FontName("The font to write in.", default=DEFAULT)
    face = Text(
        "Which of the font's faces, like Bold, if its file or family has several.", group="Letters"
    )
    size = Length("The font's size. Capitals are about 0.7 of it.", 0.5, 5000, default=10)
    fit = Flag("In place of --size: as large as the width and the page allow.")
    draw = Choice(
        "How to draw the letters. Unset, painted, or a single-line font's strokes.",
        WAYS,
        group="Letters",
    )
    thickness = Number(
        "For a single-line font, outlined or painted: its strokes' width, as a share of its size.",
        0.01,
        0.3,
        default=THICKNESS,
        group="Letters",
    )
    at = Choice("Where it stands, within the margin.", list(PLACES), default="center")
    margin = Length(
        "Its distance from the page's edge. Unset, 15mm, or less if small.", 0, 1000, group="Lines"
    )
    width = Length(
        "The width in which lines wrap. Unset, from margin to margin.", 1, 100_000, group="Lines"
    )
    align = Choice("How the lines line up. Unset, as suits --at.", list(ALIGNMENTS), group="Lines")
    line_spacing = Number(
        "From one line to the next, in sizes.", 0.3, 10, default=1.3, group="Lines"
    )
    letter_spacing = Number(
        "More room between letters, in sizes.", -0.3, 3, default=0, group="Letters"
    )
    along = Outline(
        "Follow this layer's longest path. With --at bottom, hang under it.", group="Lines"
    )
    halo = Length("Clear the drawing under the letters, and so far around them.", 0, 100)
    pen = OnePen("The pen to write with. Unset, the drawing's boldest, or black.", group="Pens")
    pen_width = Length("The width of a pen that states none.", 0.03, 5, default=WIDTH, group="Pens")
    layer = TargetLayer("The layer to write on. Unset, that of the pen.", short="l", group="Pens")

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        if not paragraphs(self.text or ""):
            raise self.refuse("text", "there is nothing to write")
        if self.fit:
            self.warn_if_given(["size"], "with --fit")
        if self.along is not None:
            self.warn_if_given(["margin"], "with --along")

    def run(self, drawing: Drawing) -> Drawing:
        page = drawing.page or A4_LANDSCAPE
        layer = self._writer(drawing)
        letters = self.letters(page, layer.pen.width, drawing)
        lines = letters.lines()
        if not len(lines):
            return drawing
        if overhang(lines.bounds, page) > SLACK:
            log.warning("letter: some of the text is off the page")
        if self.halo is not None:
            drawing = self._cleared(drawing, letters)
        return replace(on_layer(drawing, layer, lines), page=page)

    def letters(self, page: Page | None, nib: float, drawing: Drawing) -> Letters:
        """The text, set and placed. With no page, `--at` names its point that lies at (0, 0)."""
        font = font_for("letter", self.font, " ".join(paragraphs(self.text)), self.face)
        if font.is_single_line:
            self.warn_if_given(["face"], "with a single-line font")
        way = self.draw or usual_way(font)
        is_thickened = font.is_single_line and way != "centerlines"
        if not is_thickened:
            self.warn_if_given(["thickness"], "unless a single-line font is outlined or painted")
        thickness = self.thickness if is_thickened else 0
        setter = Typesetter(font, thickness, self.letter_spacing, self.line_spacing)
        if self.along is None:
            placed = self._in_block(setter, page)
        else:
            placed = self._on_path(setter, self._path(drawing))
        letters = Letters(font, placed, way, thickness, nib)
        if way == "painted":
            self.limit("size", letters.paint() / 1000, MOST_PAINT, "metres of line", "lower")
        return letters

    def _in_block(self, setter: Typesetter, page: Page | None) -> Layout:
        frame = self._frame(page) if page else (0, 0, 0, 0)
        room = (frame[2] - frame[0], frame[3] - frame[1]) if page else (np.inf, np.inf)
        width, size = self.width or room[0], self.size
        if self.fit and width == np.inf:
            raise self.refuse("fit", "it needs a width or a page to fit")
        across, down = PLACES[self.at]
        align = ALIGNMENTS[self.align] if self.align else across
        lines = setter.lines(self.text, np.inf if self.fit else width / size, align == 0.5)
        # Captions at the bottom share a baseline, whether or not their letters have tails.
        descent = setter.font.descent if down == 1 and not self.fit else 0
        block = TextBlock.of(setter, lines, align, descent)
        if self.fit:
            size = min(width / block.width, room[1] / block.height)
        elif block.width * size > width + SLACK or block.height * size > room[1] + SLACK:
            log.warning(
                f"letter: the text takes {block.width * size:.0f} × {block.height * size:.0f} mm,"
                " which is more than its room; lower --size, or use --fit"
            )
        return block.placed(frame, (across, down), size)

    def _on_path(self, setter: Typesetter, path: shapely.LineString) -> Layout:
        across, down = PLACES[self.at]
        align = ALIGNMENTS[self.align] if self.align else across
        guide = placing.Guide(path, is_under=down == 1)
        lines = setter.lines(
            self.text, self.width / self.size if self.width and not self.fit else np.inf
        )
        size = guide.size_for(setter, lines, self.width) if self.fit else self.size
        if size > guide.size_for(setter, lines, None) + SLACK:
            log.warning("letter: the text is longer than its path; lower --size, or use --fit")
        return guide.placed(setter, lines, align, size)

    def _frame(self, page: Page) -> Bounds:
        shorter = min(page.width, page.height)
        margin = min(MARGIN, MOST_MARGIN * shorter) if self.margin is None else self.margin
        return within_margin(self, page, margin)

    def _path(self, drawing: Drawing) -> Geometry:
        if not isinstance(self.along, int):
            paths = Paths.from_geometry(self.along)
        elif layer := drawing.layer(self.along):
            paths = layer.paths
        else:
            present = ", ".join(str(layer.number) for layer in drawing.layers) or "none"
            raise self.refuse("along", f"there is no such layer; the layers are: {present}")
        if not len(paths) or not paths.lengths.max() > SLACK:
            raise self.refuse("along", "it has no path to follow")
        return paths.linestrings()[paths.lengths.argmax()]

    def _writer(self, drawing: Drawing) -> Layer:
        """The layer that gets the letters. It may be a new one."""
        if isinstance(self.layer, int) and (named := drawing.layer(self.layer)):
            self.warn_if_given(["pen", "pen_width"], f"on layer {self.layer}, which has its pen")
            return named
        # A path that is followed is often deleted afterwards, so its layer is left alone.
        others = [one for one in drawing.plot_order() if one.number != self.along]
        pen = self._pen(others, drawing.paper)
        same = next((one for one in others if one.pen == pen), None)
        if same and self.layer is None:
            return replace(same, has_color=same.has_color or bool(self.pen))
        number = self.layer if isinstance(self.layer, int) else drawing.free_number()
        return Layer(number, pen, Paths.empty())

    def _pen(self, layers: list[Layer], paper: str | None) -> Pen:
        """Where it can be, one that the drawing has already, which saves a change of pens."""
        has_width = "pen_width" in self.given
        if not self.pen:
            usual = boldest(layers, paper).pen
            return replace(usual, width=self.pen_width) if has_width else usual
        for layer in layers:
            (pen,) = self.pen.listed(self.pen_width if has_width else layer.pen.width).values()
            if replace(pen, name=layer.pen.name) == layer.pen:
                return layer.pen
        (pen,) = self.pen.listed(self.pen_width).values()
        return pen

    def _cleared(self, drawing: Drawing, letters: Letters) -> Drawing:
        """With no ink within the halo, whatever the width of its pen."""
        halos = {
            width: halo_round(letters, self.halo + (width + letters.nib) / 2)
            for width in {layer.pen.width for layer in drawing.plot_order()}
        }
        return drawing.with_layers(
            layer.with_paths(hide(layer.paths, halos[layer.pen.width]))
            for layer in drawing.plot_order()
        )
