"""The readart command."""

from collections import Counter
from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.drawing import WHITE, Drawing, Layer
from plotart.drawing.options import Color, Pens
from plotart.drawing.page import A4_LANDSCAPE, Page
from plotart.drawing.pen import WIDTH, Pen
from plotart.files.placing import Importer
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.paths import DOT, Paths
from plotart.progress import log
from plotart.settings import Angle, Choice, File, Flag, Length, Number
from plotart.stages.hatch import ANGLE, EVEN_PATTERNS, Hatch
from plotart.svgart import advice
from plotart.svgart.inking.layers import inked, one_pen_for
from plotart.svgart.inking.mixing import Swatches
from plotart.svgart.inking.pen_plan import PenPlan, from_box, pens_by_color
from plotart.svgart.reading.layers import file_layers
from plotart.svgart.reading.limits import check_overlaps
from plotart.svgart.reading.marks import Mark
from plotart.svgart.reading.matrices import placing, rectangle
from plotart.svgart.reading.scene import PlotOptions, Scene
from plotart.svgart.reading.stated_page import pixel_of, stated_paper, stated_size
from plotart.svgart.reading.values import fitting
from plotart.svgart.reading.walk import Walk
from plotart.svgart.seeing.artboard import Artboard
from plotart.svgart.seeing.clipping import cropped
from plotart.svgart.seeing.hiding import what_shows
from plotart.svgart.seeing.line_colors import recolored, unveiled
from plotart.svgart.seeing.paper import background
from plotart.svgart.seeing.shown import Shown
from plotart.svgart.seeing.thin_shapes import as_lines
from plotart.svgtree import SvgTree, read_tree

WIDE = 2.0  # pen widths, beyond which a stroke is filled
REAL_PENS = (0.1, 5.0)  # mm: the widths that --keep-widths may give
UNSIZED = (300.0, 150.0)  # what percentages mean in a file with no size


class ReadArt(Importer):
    """Read an SVG the way it looks: fills hatched, hidden lines removed, clips and dashes kept.

    Examples:
        vpype circle 4cm 4cm 3cm penwidth 5mm layout -l a6 write ring.svg
        vpype readart ring.svg route write plot.svg
        vpype readart --pens office --draw outlines ring.svg write plot.svg
        vpype pagesize a5 readart --fit --margin 1cm ring.svg write plot.svg
    """

    file = File("The SVG or SVGZ file to read.", positional=True, group="Picture")
    draw = Choice(
        "Painted hatches fills and wide strokes. Outlines draws only their edges. Centerlines"
        " draws one line for each stroke or thin bar, and the edges of other fills.",
        ("painted", "outlines", "centerlines"),
        default="painted",
    )
    pattern = Choice("How fills of one colour are hatched.", EVEN_PATTERNS, default="parallel")
    angle = Angle("The direction of the hatching.", default=ANGLE)
    pens = Pens("Your pens, or how many to keep. Unset, one for each colour.", group="Pens")
    keep_layers = Flag(
        "One pen for each of the file's layers, in place of each colour.", group="Pens"
    )
    keep_widths = Flag(
        "For --keep-layers: give each layer a pen as wide as its lines.", group="Pens"
    )
    fonts = Flag("Draw live text in the installed fonts that it names, not in single lines.")
    pen_width = Length("The width of pens that state none.", 0.03, 5, default=WIDTH, group="Pens")
    paper = Color(
        "Shapes of this colour hide and are not drawn. Unset, the file's, or white.", group="Pens"
    )
    dpi = Number(
        "Units an inch, for a file with no physical size. Unset, 96 or 72.", 1, 10_000, group="Page"
    )

    def run(self, drawing: Drawing) -> Drawing:
        if self.keep_layers and self.pens:
            raise self.refuse("pens", "it regroups the layers, so leave out --keep-layers")
        if self.keep_widths and not self.keep_layers:
            raise self.refuse("keep_widths", "it needs --keep-layers")
        tree = read_tree(self.file)
        size = stated_size(tree)
        page: Page | None
        if self.fit:
            page = drawing.page or A4_LANDSCAPE
            matrix = self._fitted(tree, page, may_turn=drawing.page is None)
        else:
            matrix = placing(0, 0, pixel := pixel_of(tree, self.dpi))
            page = Page(size[0] * pixel, size[1] * pixel) if size else None
        frame = rectangle(matrix, 0, 0, *size) if size else None

        scene, marks = self._read(tree, matrix)
        check_overlaps(tree, marks)
        stated = stated_paper(scene.cascade.declared(tree.root))
        paper = self.paper or stated or background(marks, frame) or drawing.paper or WHITE
        reader = self
        if self.pens and self.pens.box:
            shown = self._seen(scene, marks, frame, paper)
            artboard = Artboard.of(marks, shown, self.pen_width, paper)
            reader = self.replace(pens=from_box(artboard, self.pens, self.pen_width))
            scene, marks = reader._read(tree, matrix)  # again, for those pens' widths
        if self.keep_widths:
            self._as_lines_of_their_layers(tree, marks)
        layers = reader._layers(scene, marks, frame, paper)
        scene.notes.report()
        if not layers:
            log.warning(f"{tree.path} shows nothing to draw")

        kept_paper = drawing.paper if paper == WHITE else paper
        return replace(self.onto(drawing, layers, page), paper=kept_paper)

    def _read(self, tree: SvgTree, matrix: Floats) -> tuple[Scene, list[Mark]]:
        nib = self.pen_width
        if self.pens and self.pens.table:
            nib = min(pen.width for pen in self.pens.listed(nib).values())
        options = PlotOptions(
            nib, self._widest_line(nib), has_tone=self.draw == "painted", has_fonts=self.fonts
        )
        try:
            scene = Walk(tree, options)
            return scene, scene.read(stated_size(tree) or UNSIZED, matrix)
        except RecursionError:
            raise tree.refuse(tree.root, "its styles or references are nested too deeply") from None

    def _fitted(self, tree: SvgTree, page: Page, may_turn: bool) -> Floats:
        """The matrix that puts the file's page, or without one its ink, within the margin."""
        box = [0, 0, *(stated_size(tree) or UNSIZED)]
        if not stated_size(tree):
            marks = self._read(tree, placing(0, 0))[1]
            if areas := [area for mark in marks if not (area := mark.area()).is_empty]:
                left, top, right, bottom = shapely.total_bounds(areas)
                box = [left, top, right - left, bottom - top]
        room = self.room(page).tolist()
        if may_turn:
            advice.on_turning(tree.path, box[2:], room)
        return placing(self.margin, self.margin) @ fitting(box, room[0], room[1], None)

    def _seen(self, scene: Scene, marks: list[Mark], frame: Geometry, paper: str) -> Shown:
        nib, has_tone = scene.plot.nib, scene.plot.has_tone
        lines, areas = what_shows(marks, self.draw, nib, paper)
        if frame is not None:
            lines, areas, is_lost = cropped(marks, lines, areas, frame)
            scene.notes.left_out["part beyond the page"] += int(is_lost)
        if has_tone:
            lines, areas = as_lines(marks, Shown(lines, areas), nib, paper)
            lines = recolored(marks, unveiled(marks, lines, areas), paper)
        return Shown(lines, areas)

    def _layers(self, scene: Scene, marks: list[Mark], frame: Geometry, paper: str) -> list[Layer]:
        shown = self._seen(scene, marks, frame, paper)
        for index in shown.marks:
            if marks[index].words:
                scene.notes.lettered(marks[index].words)
        ink = self._by_layer if self.keep_layers else self._by_color
        layers = ink(scene, marks, shown, paper)
        advice.on_wide_strokes(scene.tree.path, marks, shown.areas, layers)
        if "pen_width" not in self.given and not self.keep_widths:
            advice.on_fine_lines(marks, shown.lines, scene.plot.nib)
        return layers

    def _by_color(self, scene: Scene, marks: list[Mark], shown: Shown, paper: str) -> list[Layer]:
        """A pen for each colour, or the user's pens."""
        nib, has_tone = scene.plot.nib, scene.plot.has_tone
        artboard = Artboard.of(marks, shown, nib, paper)
        pens = pens_by_color(artboard, self.pens, self.pen_width, has_tone)
        layers = inked(artboard, pens, self._hatch())
        if not self.pens:
            advice.on_many_pens(scene.tree.path, layers)
        if layers and has_tone and (self.pens or artboard.mixed.named or artboard.mixed.shaded):
            advice.on_missed_colors(scene.tree.path, Swatches.on(artboard, nib), layers, paper)
        return layers

    def _by_layer(self, scene: Scene, marks: list[Mark], shown: Shown, paper: str) -> list[Layer]:
        """A pen for each layer, in its strongest colour. Each is shaded as if it were alone."""
        has_tone, left_out = scene.plot.has_tone, scene.notes.left_out
        layers = []
        for number, label, members in file_layers(scene.tree.root, marks, shown.marks, left_out):
            colors = [color for at in members for color in marks[at].paint.colors]
            color, loses_colors = one_pen_for(colors, paper)
            left_out["layer of several colours (drawn with one pen)"] += loses_colors
            nib = self._nib_for([marks[at] for at in members])
            artboard = Artboard.of(marks, shown, nib, paper, among=members)
            pen = Pen(color, nib, label.text, speed=label.speed)
            plan = PenPlan.single((number, pen), artboard, has_tone)
            name = label.numbered(number) if label.pauses or label.codes or label.number else None
            layers += [replace(one, label=name) for one in inked(artboard, plan, self._hatch())]
        return layers

    def _nib_for(self, layer: list[Mark]) -> float:
        """The width of a kept layer's pen: with --keep-widths, that of most of its lines."""
        strokes = [mark for mark in layer if mark.stroke and mark.lines]
        if not (self.keep_widths and strokes):
            return self.pen_width
        lengths = [Paths.of(mark.paths()).strides.sum() + DOT for mark in strokes]
        widths = [mark.thickness for mark in strokes]
        usual = np.quantile(widths, 0.5, weights=lengths, method="inverted_cdf")
        return round(float(np.clip(usual, *REAL_PENS)), 2)

    def _as_lines_of_their_layers(self, tree: SvgTree, marks: list[Mark]) -> None:
        """Make a stroke one line if its layer's pen, and not the usual one, can draw it so."""
        for _, _, members in file_layers(tree.root, marks, list(range(len(marks))), Counter()):
            layer = [marks[at] for at in members]
            widest = self._widest_line(self._nib_for(layer))
            for mark in layer:
                if mark.stroke and mark.lines and not mark.words:
                    mark.is_line = mark.thickness <= widest

    def _widest_line(self, nib: float) -> float:
        return np.inf if self.draw == "centerlines" else WIDE * nib

    def _hatch(self) -> Hatch:
        angle = self.angle if "angle" in self.given else None  # a pattern may have no use for it
        return Hatch(pattern=self.pattern, angle=angle, outline=False, seed=0)
