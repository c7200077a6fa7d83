"""The writepens command."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from plotart.disk import exists, read_bytes, slug, write_whole
from plotart.drawing.command import Command
from plotart.drawing.drawing import Drawing, Layer, is_note
from plotart.drawing.page import Page, overhang
from plotart.errors import PlotartError
from plotart.files.plotsvg import Origin, Writer
from plotart.files.sheets import SheetFiles, plot_sheet, tiled_plot_sheet
from plotart.files.swatches import pen_test
from plotart.files.tiles import cut_into_sheets, inked_tiles, reaches
from plotart.files.tiling import Sheets, SheetSize, Tiling
from plotart.geometry.paths import Paths
from plotart.plotting.machine import Machine
from plotart.plotting.problems import smallest_model
from plotart.progress import log
from plotart.settings import File, Flag, Length, Setting, Text
from plotart.settings.units import warn_of_bare_parts

MOST_SHEETS = 400
HAIR = 0.01  # mm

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
        for number in self.offsets or {}:
            if drawing.layer(number) is None:
                raise self.refuse("offsets", f"there is no layer {number}")
        return self._files(name, drawing, origin)

    def _files(self, name: str, drawing: Drawing, origin: Origin | None) -> dict[str, bytes]:
        files = self._test_sheet(name, drawing, origin)
        drawing = self._aligned(drawing)
        names = _pen_names(name, drawing)
        files[f"{name}-plot-sheet.md"] = plot_sheet(name, drawing, names, self).encode()
        return files | _svgs(name, drawing, origin)

    def save(self, folder: Path, name: str, files: Mapping[str, bytes]) -> None:
        pen = r"-pen-\d+(-[a-z0-9-]+)?"
        of_a_tile = re.compile(rf"{name}-sheet-\d+({pen})?\.svg")
        own = re.compile(rf"{name}({pen}|-test-sheet)\.svg|{of_a_tile.pattern}")
        earlier = [path for path in folder.glob(f"{name}-*.svg") if own.fullmatch(path.name)]
        stale = [path for path in earlier if path.name not in files]
        changed = [
            path
            for file, data in files.items()
            if exists(path := folder / file) and _essence(read_bytes(path)) != _essence(data)
        ]
        layered = folder / f"{name}.svg"
        if exists(layered) and layered not in changed:
            # The same drawing: its plot sheet may change, and only another tiling is out of date.
            stale = [path for path in stale if of_a_tile.fullmatch(path.name)]
            changed = [path for path in changed if path.suffix == ".svg"]
        if (stale or changed) and not self.overwrite:
            raise PlotartError(
                f"{(stale + changed)[-1]} holds a different drawing; choose another folder or"
                " --name, or add --overwrite"
            )
        # An old pen's file goes, or it would be plotted with the new ones.
        write_whole({folder / file: data for file, data in files.items()}, remove=stale)

    def _test_sheet(self, name: str, drawing: Drawing, origin: Origin | None) -> dict[str, bytes]:
        if not self.test_sheet:
            return {}
        sheet = self._aligned(pen_test(drawing, self))
        return {f"{name}-test-sheet.svg": Writer(sheet, origin).svg(sheet.layers)}

    def _aligned(self, drawing: Drawing) -> Drawing:
        shifts = self.offsets or {}
        return drawing.with_layers(
            layer.with_paths(layer.paths.with_points(layer.paths.points + shifts[layer.number]))
            for layer in drawing.layers
            if layer.number in shifts
        )


def _pen_names(name: str, drawing: Drawing) -> dict[Layer, str]:
    """The name of each pen's own file, in plotting order."""
    return {
        layer: f"{name}-pen-{layer.number}-{slug(layer.pen.name)}".rstrip("-") + ".svg"
        for layer in drawing.plot_order()
    }


def _svgs(name: str, drawing: Drawing, origin: Origin | None) -> dict[str, bytes]:
    """One for each pen, and then the layered one."""
    writer = Writer(drawing, origin)
    files = {file: writer.svg([layer]) for layer, file in _pen_names(name, drawing).items()}
    return files | {f"{name}.svg": writer.svg(drawing.plot_order())}


def _essence(data: bytes) -> bytes:
    """Without what a file says of how it was made."""
    data = re.sub(rb"<metadata>.*?</metadata>", b"", data, count=1, flags=re.S)
    return re.sub(rb' (plotart:routed-for|xmlns:plotart)="[^"]*"', b"", data)


class WritePens(PenFiles, Command):
    """Write a layered SVG, one SVG for each pen, and a plot sheet, into a folder.

    Examples:
        vpype fit --seed 1 route writepens plot
        vpype fit --seed 2 writepens --name two --test-sheet --offsets 2=0.2mm,-0.1mm plot
        vpype pagesize a3 flower --seed 1 writepens --name large --tile a4 plot
    """

    folder = File("The folder to write into.", positional=True)
    name = Text("What the files' names start with.", default="drawing")
    tile = SheetSize("Cut a large drawing into sheets of this size, to trim and glue together.")

    def run(self, drawing: Drawing) -> Drawing:
        name = slug(self.name) or "drawing"
        for layer in filter(is_note, drawing.layers):
            log.warning(f"layer {layer.number} starts with %, so it is left out")
        self.save(self.folder, name, self.files(name, drawing))
        return drawing

    def _files(self, name: str, drawing: Drawing, origin: Origin | None) -> dict[str, bytes]:
        if self.tile is None or drawing.page is None:
            return super()._files(name, drawing, origin)
        if self.tile.holds(drawing.page):
            log.warning("--tile has no effect, since the page fits on one sheet")
            return super()._files(name, drawing, origin)
        tiling = self._tiling(drawing, drawing.page, self.tile)
        # The test sheet has to lie on the plotter as the sheets do.
        files = self._test_sheet(name, replace(drawing, page=tiling.sheet), origin)
        sheets, digits = {}, len(str(tiling.numbers[-1]))
        for number, sheet in cut_into_sheets(drawing, tiling, self).items():
            stem, sheet = f"{name}-sheet-{number:0{digits}}", self._aligned(sheet)
            if _overhang(sheet, tiling.sheet) > -HAIR:
                raise self.refuse("offsets", f"moves ink off sheet {number}; use smaller ones")
            sheets[number] = SheetFiles(sheet, f"{stem}.svg", _pen_names(stem, sheet))
            files |= _svgs(stem, sheet, origin)
        _tell_of(drawing, tiling, list(sheets))
        model = smallest_model(sheet, self)  # any sheet tells, since its marks reach farthest
        machine = self if "model" in self.given else self.replace(model=model)
        about = tiled_plot_sheet(name, drawing, tiling, sheets, machine)
        whole = self._aligned(drawing)
        files[f"{name}-plot-sheet.md"] = about.encode()
        return files | {f"{name}.svg": Writer(whole, origin).svg(whole.plot_order())}

    def _tiling(self, drawing: Drawing, page: Page, size: Sheets) -> Tiling:
        """With the sheets turned so that fewest are plotted, if the plotter reaches either way."""
        turns = [sheet for sheet in size.turns if reaches(self, sheet)]
        if not turns and "model" in self.given:
            wide, deep = self.plotter.travel
            travel = f"{wide:g} × {deep:g} mm travel of the {self.plotter.name}"
            raise self.refuse("tile", f"is beyond the {travel}; use smaller sheets")
        tilings = [Tiling(page, sheet) for sheet in turns or size.turns]
        self.limit("tile", min(len(one.numbers) for one in tilings), MOST_SHEETS, "sheets")
        return min(tilings, key=lambda one: (len(inked_tiles(drawing, one)), len(one.numbers)))


def _overhang(drawing: Drawing, page: Page) -> float:
    return overhang(Paths.join(layer.paths for layer in drawing.plot_order()).bounds, page)


def _tell_of(drawing: Drawing, tiling: Tiling, inked: list[int]) -> None:
    if not inked:
        raise PlotartError("there is nothing to draw on the page; use layout")
    if _overhang(drawing, tiling.page) > HAIR:
        log.warning("ink off the page is cut off; use layout -m to keep it")
    blank = ", ".join(str(number) for number in tiling.numbers if number not in inked)
    left_out = f"; blank and left out: {blank}" if blank else ""
    log.info(f"writepens: sheets {tiling.columns} across and {tiling.rows} down{left_out}")
