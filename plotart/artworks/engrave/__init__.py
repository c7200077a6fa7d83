"""Engrave: a photograph as a banknote's engraver would cut it.

`subject` reads the picture and tunes it. `courses` lays out where each pen's lines run, and
`plate` gives them their weight, their cross lines and the creases. With --focus, `focus` says where
the sitter is, and `pitch` how far apart the lines run. The rest is in `plotart.tone`.
"""

import math
from dataclasses import replace
from typing import Self

from plotart.artworks.artwork import Sheet, strongest_first
from plotart.artworks.engrave.courses import Courses
from plotart.artworks.engrave.pitch import Pitch
from plotart.artworks.engrave.plate import Plate, spared
from plotart.artworks.engrave.subject import subject
from plotart.artworks.engrave.traits import EngraveTraits
from plotart.artworks.pictures import GLIMPSE, refuse_blank
from plotart.drawing.color import INKS, is_dark
from plotart.drawing.drawing import Drawing
from plotart.drawing.palette import Palette
from plotart.geometry.alongside import STEP
from plotart.geometry.paths import Paths
from plotart.progress import steps
from plotart.tone.engraving import SPACING

MOST_POINTS = 8_000_000  # along the lines of all the pens
MOST_LINES = 600  # across the picture unless told: a finer pen then makes more passes, not lines
CLOSEST = 1.8  # pen widths from line to line
# Wider lines alone would lay as much ink, so to save time it falls by this power of the spacing.
LIGHTENING = 1.3
PIXEL = 0.36  # spacings
CREASES_KEPT = 0.7  # pixels are made smaller again by this power of an unusually wide spacing
PLAIN, PLAINEST = 1.5, 2.1  # spacings between lines in plain parts: as a rule, and at most


class Engrave(EngraveTraits):
    """Engrave a photograph, in lines that follow its forms and swell into its darks.

    One pen draws its greys. Several pens mix its colours, and with a number for --pens, the
    colours that suit the picture are chosen.

    Examples:
        vpype pagesize a6 engrave --vignette 0.4 sample route write pears.svg
        vpype pagesize a6 engrave --pens 3 --lines waves sample write colour.svg
        vpype pagesize a6 engrave --focus 36,35,62,88 sample write one-pear.svg
    """

    def default_inks(self, palette: Palette) -> list[str]:
        return [INKS["white" if is_dark(palette.paper) else "black"]]

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        art, sheet, numbers = super().prepare(drawing)
        if art.lines == "spiral":
            art.warn_if_given(["angle"], "on a spiral")
        if art.pens and not art.pens.table:
            glimpse, focus = subject(art, sheet, math.sqrt(sheet.area.envelope.area) / GLIMPSE)
            glimpse = focus.alone(glimpse) if focus else glimpse
            sheet, numbers = art.with_inks(sheet, glimpse.suited_inks)
        return art, sheet, numbers

    def detail(self, sheet: Sheet, coarseness: float) -> dict[str, float]:
        usual = self._usual_spacing(sheet)
        spacing = coarseness * usual * CLOSEST / SPACING
        return {"spacing": spacing, "ink": min(usual / spacing, 1) ** LIGHTENING}

    def draw(self, sheet: Sheet) -> list[Paths]:
        spacing, usual = self._spacing(sheet), self._own_spacing(sheet)
        # Wide lines spare the details: creases stay fine, and plain parts take most of the change.
        wider = max(spacing / usual, 1)
        picture, focus = subject(self, sheet, PIXEL * spacing / wider**CREASES_KEPT)
        coverages = picture.coverages([pen.color for pen in sheet.pens])
        refuse_blank(self.image, picture, coverages)
        order = strongest_first(sheet)
        plates = []
        for pen in order:
            coverage = coverages[pen].holding(coverages[pen].values * self.ink)
            plates.append(Plate(coverage, picture.area, sheet.pens[pen].width, self.ink, focus))
        key, tints = plates[0], [plate.as_tint() for plate in plates[1:]]

        grey, pitch = picture.grey, None
        if focus:
            tones = [plate.coverage for plate in (key.falling_away(), *tints)]
            pitch = Pitch(focus, grey, tones, spacing, sheet.nib)
            key = replace(key, greys=picture.coverages([sheet.pens[order[0]].color])[0])
        courses = Courses(self, grey, spacing, min(PLAIN * wider, PLAINEST), pitch)

        lines = [Paths.empty()] * len(sheet.pens)
        for rank, pen in enumerate(steps(order)):
            if rank == 0:
                lines[pen] = self._key(key, courses, alone=not tints)
            else:
                lines[pen] = tints[rank - 1].along(courses.of_pen(rank))
        return lines if len(lines) == 1 else spared(lines, sheet, picture.area.bounds)

    def _key(self, plate: Plate, courses: Courses, alone: bool) -> Paths:
        """The strongest pen. Its main lines make up the tone that its other lines leave."""
        creases = cross = Paths.empty()
        if self.lines == "forms":
            creases, plate = plate.creased()
        plate = plate.falling_away()  # only now, so that the ground keeps its outlines
        if self.lines == "forms" and alone:  # otherwise the other pens cross it
            cross, plate = plate.crossed(courses)
        return Paths.join([plate.along(courses.of_pen(0)), cross, creases])

    def _usual_spacing(self, sheet: Sheet) -> float:
        return max(SPACING * sheet.nib, math.sqrt(sheet.area.envelope.area) / MOST_LINES)

    def _own_spacing(self, sheet: Sheet) -> float:
        """Where --spacing is not given. In a focus it is as fine as the pen allows."""
        usual = self._usual_spacing(sheet)
        if not self.focus:
            return usual
        within_limit = math.sqrt(_points(sheet, 1) / MOST_POINTS) + 0.001
        return min(max(usual * CLOSEST / SPACING, within_limit), usual)

    def _spacing(self, sheet: Sheet) -> float:
        spacing = self.spacing or self._own_spacing(sheet)
        if spacing < (least := round(CLOSEST * sheet.nib, 3)) * 0.99:
            raise self.refuse("spacing", f"leaves the lines no room; use {least:g}mm or more")
        points = _points(sheet, spacing)
        self.replace(spacing=round(spacing, 3)).limit("spacing", points, MOST_POINTS, "points")
        return spacing


def _points(sheet: Sheet, spacing: float) -> float:
    """About how many there are along the lines of all the pens."""
    return float(len(sheet.pens) * sheet.area.envelope.area / (STEP * spacing**2))
