"""PNG previews."""

import io
import math

import resvg_py
from PIL import Image

from plotart.disk import write_whole
from plotart.drawing import picture
from plotart.drawing.command import Command
from plotart.drawing.drawing import WHITE, Drawing
from plotart.drawing.options import Color
from plotart.drawing.pen import Pen
from plotart.geometry.paths import Paths
from plotart.plotting.models import Model
from plotart.plotting.motion import travel
from plotart.settings import File, Flag, Number

MOST_PIXELS = 80_000_000
FINEST_SAMPLING = 6000  # pixels a side
TRAVEL = Pen("#ff5fa2", 0.1)
THINNEST = 1.7  # pixels across a line as it is drawn


class Preview(Command):
    """Save a PNG of the drawing as it will look: true pen widths, on its paper.

    Examples:
        vpype fit preview fit.png
        vpype fit preview --pen-up --dpi 300 travel.png
    """

    file = File("The PNG file to write.", positional=True)
    dpi = Number("Pixels an inch.", 5, 2400, default=150)
    pen_up = Flag("Also show the moves with the pen up.")
    paper = Color("The paper's colour. Unset, the artwork's, or white.")

    def run(self, drawing: Drawing) -> Drawing:
        if self.file.suffix.lower() != ".png":
            raise self.refuse("file", "use a name that ends in .png")
        write_whole({self.file: self.png(drawing)})
        return drawing

    def png(self, drawing: Drawing) -> bytes:
        sheet = drawing.sheet()
        width, height = (max(round(side / 25.4 * self.dpi), 1) for side in sheet[2:])
        self.limit("dpi", width * height, MOST_PIXELS, "pixels", "lower")
        strokes = [(layer.pen, layer.paths) for layer in drawing.plot_order()]
        # Lines thinner than a pixel or so come out pale, so draw larger and scale down.
        thinnest = min((pen.width for pen, _ in strokes), default=1) / 25.4 * self.dpi
        scale = max(min(math.ceil(THINNEST / thinnest), FINEST_SAMPLING // max(width, height)), 1)
        if self.pen_up:
            home = Model().home(drawing.page)
            strokes += [(TRAVEL, Paths.even(travel(paths, home))) for _, paths in strokes]
        paper = self.paper or drawing.paper or WHITE
        markup = picture.svg(sheet, paper, strokes)
        large = resvg_py.svg_to_bytes(
            markup, background=paper, width=width * scale, dpi=96, skip_system_fonts=True
        )
        file = io.BytesIO()
        with Image.open(io.BytesIO(large)) as image:
            small = image.convert("RGB").resize((width, height), Image.Resampling.BOX)
        small.save(file, "PNG", dpi=(self.dpi, self.dpi), compress_level=3)
        return file.getvalue()
