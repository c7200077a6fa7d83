"""The writepens command."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from plotart.disk import exists, read_bytes, slug, write_whole
from plotart.drawing.command import Command
from plotart.drawing.drawing import Drawing, is_note
from plotart.errors import PlotartError
from plotart.files.plotsvg import Origin, Writer
from plotart.files.sheets import pen_test, plot_sheet
from plotart.plotting.machine import Machine
from plotart.progress import log
from plotart.settings import File, Flag, Length, Setting, Text
from plotart.settings.units import warn_of_bare_parts

Shifts = dict[int, tuple[float, float]]


class Offsets(Setting[Shifts | None]):
    kind = "offsets"
    allowed = 'a layer and how far to move it right and down, like "2=0.2mm,-0.1mm 3=0,0.3mm"'

    def convert(self, value: Any) -> Shifts:
        if isinstance(value, dict):
            return value
        shifts, length = {}, Length("", -50, 50)
        for entry in re.split(r"[;\s]+(?=\d+\s*[=:])", str(value).strip()):
            if not (parts := re.fullmatch(r"(\d+)\s*[=:]([^,]+),([^,]+)", entry)):
                raise ValueError
            shifts[int(parts[1])] = (length.convert(parts[2]), length.convert(parts[3]))
            warn_of_bare_parts("the offset", value, parts.groups()[1:])
        return shifts

    def show(self, value: Shifts | None) -> str:
        return " ".join(f"{number}={x:g}mm,{y:g}mm" for number, (x, y) in (value or {}).items())


class PenFiles(Machine):
    """The files of one plot."""

    offsets = Offsets("Corrections for pens that do not line up.")
    test_sheet = Flag("Also write a small sheet of swatches and alignment crosses.")
    overwrite = Flag("Replace a different drawing of the same name.")

    def files(self, name: str, drawing: Drawing, origin: Origin | None = None) -> dict[str, bytes]:
        """By file name. The layered SVG is last, so that once it exists they all do."""
        if not drawing.plot_order():
            raise PlotartError("there is nothing to draw")
        files = {}
        if self.test_sheet:
            sheet = self._aligned(pen_test(drawing, self))
            files[f"{name}-test-sheet.svg"] = Writer(sheet, origin).svg(sheet.layers)
        drawing = self._aligned(drawing)
        writer, order = Writer(drawing, origin), drawing.plot_order()
        stems = {layer: f"{name}-pen-{layer.number}-{slug(layer.pen.name)}" for layer in order}
        names = {layer: f"{stem.rstrip('-')}.svg" for layer, stem in stems.items()}
        files |= {file: writer.svg([layer]) for layer, file in names.items()}
        files[f"{name}-plot-sheet.md"] = plot_sheet(name, drawing, names, self).encode()
        return files | {f"{name}.svg": writer.svg(order)}

    def save(self, folder: Path, name: str, files: Mapping[str, bytes]) -> None:
        own = re.compile(rf"{name}-(pen-\d+(-[a-z0-9-]+)?|test-sheet)\.svg")
        earlier = [path for path in folder.glob(f"{name}-*.svg") if own.fullmatch(path.name)]
        stale = [path for path in earlier if path.name not in files]
        changed = [
            path
            for file, data in files.items()
            if exists(path := folder / file) and _essence(read_bytes(path)) != _essence(data)
        ]
        layered = folder / f"{name}.svg"
        if exists(layered) and layered not in changed:  # the same drawing: its sheets may change
            stale, changed = [], [path for path in changed if path.suffix == ".svg"]
        if (stale or changed) and not self.overwrite:
            raise PlotartError(
                f"{(stale + changed)[-1]} holds a different drawing; choose another folder or"
                " --name, or add --overwrite"
            )
        # An old pen's file goes, or it would be plotted with the new ones.
        write_whole({folder / file: data for file, data in files.items()}, remove=stale)

    def _aligned(self, drawing: Drawing) -> Drawing:
        for number, shift in (self.offsets or {}).items():
            if (layer := drawing.layer(number)) is None:
                raise self.refuse("offsets", f"there is no layer {number}")
            moved = layer.paths.with_points(layer.paths.points + shift)
            drawing = drawing.with_layers([layer.with_paths(moved)])
        return drawing


def _essence(data: bytes) -> bytes:
    """Without what a file says of how it was made."""
    data = re.sub(rb"<metadata>.*?</metadata>", b"", data, count=1, flags=re.S)
    return re.sub(rb' (plotart:routed-for|xmlns:plotart)="[^"]*"', b"", data)


class WritePens(PenFiles, Command):
    """Write a layered SVG, one SVG for each pen, and a plot sheet, into a folder.

    Examples:
        vpype fit --seed 1 route writepens plot
        vpype fit --seed 2 writepens --name two --test-sheet --offsets 2=0.2mm,-0.1mm plot
    """

    folder = File("The folder to write into.", positional=True)
    name = Text("What the files' names start with.", default="drawing")

    def run(self, drawing: Drawing) -> Drawing:
        name = slug(self.name) or "drawing"
        for layer in filter(is_note, drawing.layers):
            log.warning(f"layer {layer.number} starts with %, so it is left out")
        self.save(self.folder, name, self.files(name, drawing))
        return drawing
