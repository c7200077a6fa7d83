"""The readart command."""

from dataclasses import replace

import numpy as np
import shapely

from plotart.drawing.color import difference
from plotart.drawing.command import Command
from plotart.drawing.drawing import WHITE, Drawing
from plotart.drawing.options import Color, Pens
from plotart.drawing.page import Page
from plotart.drawing.pen import WIDTH
from plotart.files.readart.inking import inked, pens_by_color, pens_by_layer
from plotart.files.readart.paints import plain
from plotart.files.readart.scene import Scene
from plotart.files.readart.showing import OPAQUE, showing
from plotart.files.readart.size import page_of
from plotart.files.svgtree import read_tree
from plotart.geometry.arrays import Geometry
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.settings import Angle, Choice, File, Flag, Length, Number
from plotart.stages.hatch import PATTERNS, Hatch

OFF_WHITE = 15  # in CIELAB: a background this near white is taken for the paper
UNSIZED = (300.0, 150.0)  # what percentages mean in a file with no size


class ReadArt(Command):
    """Read an SVG the way it looks: fills hatched, hidden lines removed, clips and dashes kept.

    Examples:
        vpype circle 4cm 4cm 3cm penwidth 5mm layout -l a6 write ring.svg
        vpype readart ring.svg route write plot.svg
        vpype readart --pens office --pattern concentric ring.svg write plot.svg
    """

    file = File("The SVG or SVGZ file to read.", positional=True)
    draw = Choice(
        "Painted hatches fills and wide strokes. Outlines draws only their edges. Centerlines"
        " draws the edges of fills, and one line for each stroke however wide.",
        ("painted", "outlines", "centerlines"),
        default="painted",
    )
    pattern = Choice("How fills are hatched.", PATTERNS[:-1], default="parallel")
    angle = Angle("The direction of the hatching.", default=-45)
    pens = Pens("Your pens, or how many to keep. Unset, one for each colour.")
    keep_layers = Flag("One pen for each of the file's layers, in place of each colour.")
    pen_width = Length("The width of pens that state none.", 0.03, 5, default=WIDTH)
    paper = Color("Shapes of this colour hide and are not drawn. Unset, the file's, or white.")
    dpi = Number("Units an inch, for a file with no physical size. Unset, 96 or 72.", 1, 10_000)

    def run(self, drawing: Drawing) -> Drawing:
        if self.keep_layers and self.pens:
            raise self.refuse("pens", "it regroups the layers, so leave out --keep-layers")
        tree = read_tree(self.file)
        try:
            size, pixel = page_of(tree, self.dpi)
        except ValueError as error:
            raise tree.refuse(tree.root, str(error)) from None
        page = Page(size[0] * pixel, size[1] * pixel) if size else None
        box = shapely.box(0, 0, page.width, page.height) if page else None
        scene = Scene(tree)
        scene.read(size or UNSIZED, pixel)
        paper = self.paper or _background(scene, box) or drawing.paper or WHITE

        nib = self.pen_width
        if self.pens and self.pens.table:
            nib = min(pen.width for pen in self.pens.listed(nib).values())
        marks, layers = scene.marks, []
        seen = showing(marks, self.draw, nib, paper, box, scene.left_out)
        if len(seen.lines) or len(seen.areas):
            if self.keep_layers:
                pens = pens_by_layer(marks, seen, nib, paper)
            else:
                pens = pens_by_color(marks, seen, self.pens, self.pen_width, paper)
            hatch = Hatch(pattern=self.pattern, angle=self.angle, outline=False, seed=0)
            layers = [layer for layer in inked(marks, seen, pens, hatch, paper) if len(layer.paths)]
        _report(scene, bool(layers))
        widths = [marks[index].thickness for index in np.unique(seen.line_marks)]
        if widths and "pen_width" not in self.given and (usual := np.median(widths)) < 0.6 * nib:
            log.info(f"readart: the file's lines are {usual:.2g} mm wide; see --pen-width")

        if page is None and layers:  # a page round the ink, which keeps its place if it can
            corner, far = np.reshape(Paths.join(one.paths for one in layers).bounds, (2, 2))
            shift = np.where(corner < 0, 1 - corner, 0)
            layers = [
                one.drawing(one.paths.with_points(one.paths.points + shift)) for one in layers
            ]
            page = Page(*(far + shift + 1))
        if page and drawing.page:
            page = Page(max(page.width, drawing.page.width), max(page.height, drawing.page.height))
        kept_paper = drawing.paper if paper == WHITE else paper
        return replace(drawing.adding(layers), page=page or drawing.page, paper=kept_paper)


def _background(scene: Scene, page: Geometry) -> str | None:
    own = scene.cascade.declared(scene.tree.root)
    paint = plain(own.get("background-color", own.get("background", "")))
    if paint and paint.alpha > OPAQUE:
        return paint.color
    if page is None or not scene.marks or (first := scene.marks[0]).width is not None:
        return None
    if first.paint.alpha > OPAQUE and first.area().intersection(page).area > 0.99 * page.area:
        if difference(first.paint.color, WHITE) < OFF_WHITE:
            return first.paint.color
        option = f"--paper {first.paint.color[1:]}"
        log.warning(f"the background is hatched; to plot on paper of its colour, add {option}")
    return None


def _report(scene: Scene, drawn: bool) -> None:
    name, words = scene.tree.path, scene.painter.words
    if words:
        some = ", ".join(repr(run[:30]) for run in words[:3])
        more = f" and {len(words) - 3} more" if len(words) > 3 else ""
        log.warning(f"{name}: text ({some}{more}) is in a Hershey font, which differs from its own")
    if left_out := +scene.left_out:
        counts = ", ".join(f"{count} × {what}" for what, count in left_out.items())
        log.warning(f"{name}: left out or simplified: {counts}")
    if not drawn:
        log.warning(f"{name} shows nothing to draw")
