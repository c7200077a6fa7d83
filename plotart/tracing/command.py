"""The trace command."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from plotart.drawing.color import INKS, contrast, is_dark
from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.options import Crop, Pens
from plotart.drawing.page import A4_LANDSCAPE, Page
from plotart.drawing.pen import WIDTH, Numbered, Pen
from plotart.errors import PlotartError
from plotart.files.placing import Importer
from plotart.geometry.arrays import Floats
from plotart.geometry.centerlines import Strokes, edges_in, strokes_in
from plotart.geometry.paths import Paths, simple_parts
from plotart.progress import advance, log
from plotart.settings import Choice, File, Length, Number
from plotart.stages.hatch import Hatch
from plotart.tone.painting import painted
from plotart.tone.picture import WHOLE
from plotart.tracing.hues import steadied
from plotart.tracing.ink import ScannedInk, ink_of
from plotart.tracing.scan import Scan
from plotart.tracing.separation import by_pen

INCH = 25.4  # mm
MEANINGLESS_DPI = (72, 96)  # what cameras and programs write when they know nothing
ASSUMED_DPI = 96
STRICTEST = 2.0  # times the usual demands on a mark, with no sensitivity
# Times the usual stroke: what is wider is a solid, and is filled or outlined.
WIDEST_PAINTED, WIDEST_CENTERED = 2.6, 5.5
MOST_PASSES = 8  # and so is a painted stroke that would take more passes
LEAST_PASSES = 2.5  # but not one that would take fewer
FIRM, LIGHTEST = 0.6, 0.5  # the quantile of darkness that keeps its width; the least share kept
PATCH = 0.8  # pen widths: ink that strokes miss is painted if it is this wide
LEAST_SOLID, LEAST_PATCH = 10, 2.5  # pixels


class Trace(Importer):
    """Trace a scan or a photograph of a drawing, a signature or handwriting, stroke by stroke.

    Examples:
        vpype pagesize a6 letter --font scripts "Dear Ada" penwidth 0.6mm preview --dpi 300 scan.png
        vpype trace scan.png route write traced.svg
        vpype pagesize a5 trace --fit --draw centerlines --pens 3 scan.png write traced.svg
    """

    image = File("The picture: a JPEG, PNG, TIFF or WebP file.", positional=True, group="Picture")
    draw = Choice(
        "Painted keeps each stroke's weight, and fills solid blacks. Centerlines draws each stroke"
        " once. Outlines draws the edges of the ink.",
        ("painted", "centerlines", "outlines"),
        default="painted",
    )
    sensitivity = Number("Higher keeps fainter and smaller marks.", 0, 1, default=0.5)
    pens = Pens(
        "Part the inks among your pens, or into up to this many. Unset, one pen.", group="Pens"
    )
    pen_width = Length("The width of pens that state none.", 0.03, 5, default=WIDTH, group="Pens")
    crop = Crop("The part of the picture to trace.", group="Picture")
    dpi = Number(
        "The picture's pixels an inch. Unset, what its file says.", 1, 100_000, group="Page"
    )

    def run(self, drawing: Drawing) -> Drawing:
        if self.fit:
            self.warn_if_given(["dpi"], "with --fit")
        scan, ink = self.read()
        page, corner, size = self._place(scan, drawing)
        pixels = np.array(ink.cover.shape[::-1], float)
        pixel = float((size / pixels).mean())
        advance(0.5)
        strokes = self.strokes(ink, self.pen_width / pixel)
        if self.draw == "painted":
            strokes = _lightened(strokes, scan, pixels)
        is_on_dark = is_dark(drawing.paper or WHITE) if drawing.layers else scan.is_negative
        parts: dict[Numbered, Strokes]
        if self.pens:
            parts = by_pen(strokes, pixels, scan, self.pens, self.pen_width)
        else:
            parts = {(1, Pen(INKS["white" if is_on_dark else "black"], self.pen_width)): strokes}
        drawn = (
            Layer(number, pen, self._lines(part.placed(size / pixels, corner), pixel, pen.width))
            for (number, pen), part in parts.items()
        )
        layers = [layer for layer in drawn if len(layer.paths)]
        return replace(self.onto(drawing, layers, page), paper=_paper(drawing, scan, layers))

    def read(self) -> tuple[Scan, ScannedInk]:
        """The picture and its ink. Refuses one that is no drawing."""
        scan = Scan.read(self.image, self.crop or WHOLE)
        ink = ink_of(scan.darkness(), STRICTEST ** (1 - 2 * self.sensitivity))
        if ink is None:
            hint = "; if they are very faint, raise --sensitivity" * (self.sensitivity < 1)
            raise PlotartError(f"{self.image} is blank: no lines were found in it{hint}")
        if not (ink.is_drawn and scan.paper.is_plain) and "sensitivity" not in self.given:
            raise PlotartError(
                f"{self.image} looks like a photograph, with no lines on plain paper; use engrave,"
                " or --crop it to the drawing, or give a --sensitivity to trace it all the same"
            )
        return scan, ink

    def strokes(self, ink: ScannedInk, nib: float) -> Strokes:
        """In the ink's pixels, of which the pen is `nib` wide."""
        if self.draw == "outlines":
            edges = edges_in(ink.cover, ink.pinhole).subdivided(1)
            none = np.empty((0, 2)), np.empty(0), shapely.Polygon()
            return Strokes(edges, np.zeros(len(edges.points)), *none)
        if self.draw == "centerlines":
            return strokes_in(ink.cover, ink.pinhole, WIDEST_CENTERED * ink.boldest)
        widest = np.clip(WIDEST_PAINTED * ink.width, LEAST_PASSES * nib, MOST_PASSES * nib)
        # A pen may be much finer than a pixel.
        widest, patch = max(widest, LEAST_SOLID), max(PATCH * min(nib, ink.width), LEAST_PATCH)
        return strokes_in(ink.cover, ink.pinhole, widest, patch)

    def _lines(self, strokes: Strokes, pixel: float, nib: float) -> Paths:
        if self.draw != "painted":
            return strokes.centerlines(pixel)
        solids = Hatch(outline=False, seed=0).fill(simple_parts(strokes.solids)[0], nib)
        return Paths.join([painted(strokes, nib), solids])

    def _place(self, scan: Scan, drawing: Drawing) -> tuple[Page, Floats, Floats]:
        """The page, and the picture's top left corner and size on it."""
        shape = np.array(scan.inches or scan.size)
        if self.fit:
            a4 = A4_LANDSCAPE if shape[0] > shape[1] else Page.named("a4")
            page = drawing.page or a4
            size = shape * (self.room(page) / shape).min()
            return page, (np.array([page.width, page.height]) - size) / 2, size
        if self.dpi:
            size = np.array(scan.size) / self.dpi * INCH
        else:
            size = shape * INCH / (1 if scan.inches else ASSUMED_DPI)
            _warn_of_guess(self.image, scan, size)
        return Page(*size), np.zeros(2), size


def _lightened(strokes: Strokes, scan: Scan, size: Floats) -> Strokes:
    """A pen has one darkness, so where the hand pressed lightly, its line is narrower instead."""
    if not len(strokes.lines):
        return strokes
    darkness = steadied(strokes.lines, scan.taken(strokes.lines.points / size)).max(axis=1)
    shares = darkness / (np.quantile(darkness, FIRM) + 1e-9)
    return strokes._replace(widths=strokes.widths * shares.clip(LIGHTEST, 1))


def _warn_of_guess(name: Path, scan: Scan, size: Floats) -> None:
    dpi = round(scan.size[0] / size[0] * INCH)
    if dpi in MEANINGLESS_DPI:
        says = (
            f"says {dpi} dpi, as many do that know no better" if scan.inches else "states no size"
        )
        log.warning(
            f"{name} {says}, so it is {size[0]:.0f} × {size[1]:.0f} mm; --fit or --dpi changes that"
        )


def _paper(drawing: Drawing, scan: Scan, layers: list[Layer]) -> str | None:
    """Light ink needs its dark paper to be seen on."""
    if drawing.paper or drawing.layers or not scan.is_negative:
        return drawing.paper
    own, white = (
        min((contrast(layer.pen.color, paper) for layer in layers), default=0)
        for paper in (scan.paper_color, WHITE)
    )
    return scan.paper_color if own > white else None
