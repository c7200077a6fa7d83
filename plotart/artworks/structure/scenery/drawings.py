"""The user's own drawings, as scenery."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from plotart.artworks.structure.scenery.placing import Kind
from plotart.artworks.structure.sketch import FILLED, Shade, Sketch
from plotart.disk import PHOTOGRAPHS, SVGS, drawings_in, files_in
from plotart.drawing.drawing import Drawing
from plotart.errors import SettingError
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.progress import log
from plotart.svgart.command import ReadArt
from plotart.tracing.command import Trace
from plotart.tracing.pieces import pieces_of

MOST_FILES = 100
MOST_POINTS = 20_000  # in one drawing, once it is simplified
SIZE = 11  # the longer side, in the scene's units: that of a tree
FLATTEST = 20  # a drawing counts as at most this many times wider than it is tall
DETAIL = 400  # what is finer than its longer side over this is smoothed away
CLOSING = 25  # lines within about its longer side over this enclose what is between them
LEAST_FRESH = 0.4  # the share of a line that must be on bare paper, for it to be drawn
CELLS_TO_ROW = 1e6  # more than any row has, so that each cell gets a number of its own
FILL_ANGLE = 60  # degrees
DPI = 96  # any would do, since each drawing is scaled
HAIRLINE = 0.03  # mm: read for so fine a pen, a filled bar keeps its two edges


@dataclass(frozen=True)
class Cutout:
    """A drawing 1 tall, with its foot at the origin."""

    lines: Paths
    silhouette: Geometry
    solids: Geometry  # its solid blacks

    def __call__(self, sketch: Sketch, foot: Floats, height: float, depth: float, _: Rng) -> None:
        # Turned now, so that lettering still reads when the whole scene is mirrored.
        scale = height * np.array([-1 if sketch.site.mirrored else 1, 1])
        lines = self.lines.with_points(foot + self.lines.points * scale)
        areas = [self.silhouette, self.solids]
        silhouette, solids = shapely.transform(areas, lambda points: foot + points * scale)
        sketch.draw(_thinned(lines, sketch.site.nib), depth)
        sketch.cover(silhouette, depth)
        if not solids.is_empty:
            sketch.shade(solids, depth, Shade(FILL_ANGLE, FILLED))


def read_drawings(source: Path) -> list[Kind]:
    """A kind of scenery for each SVG, and for each drawing in a scan. `source` may be a folder."""
    try:
        files = [source] if source.is_file() else drawings_in(source)
    except OSError as error:
        reason = f"{error.strerror}; use a folder of SVG files or of scans, or one such file"
        raise SettingError("drawings", source, reason) from None
    if not 1 <= len(files) <= MOST_FILES:
        reason = f"it has {len(files)} SVG files or scans; use 1 to {MOST_FILES}"
        raise SettingError("drawings", source, reason)
    if source.is_dir() and files[0].suffix.lower() == ".svg" and files_in(source, PHOTOGRAPHS):
        log.warning(f"{source} has SVG files, so its pictures are left out; keep scans apart")
    return [
        kind for file in files for kind in (_read if file.suffix.lower() in SVGS else _scan)(file)
    ]


def _read(file: Path) -> list[Kind]:
    drawing = ReadArt(file=file, draw="centerlines", dpi=DPI, pen_width=HAIRLINE).run(Drawing())
    return [_kind(file, Paths.join(layer.paths for layer in drawing.layers), shapely.Polygon())]


def _scan(file: Path) -> list[Kind]:
    """Each stroke once, whatever pen made it, so that the scene's own pen gives it its weight."""
    trace = Trace(image=file, draw="centerlines")
    strokes = trace.strokes(trace.read()[1], nib=1)
    lines = strokes.centerlines(pixel=1)
    kinds = []
    for some in pieces_of(lines.linestrings()) if len(lines) else ():
        own = lines.take(some)
        kinds.append(_kind(file, own, strokes.solids & own.geometry().convex_hull))
    return kinds


def _kind(file: Path, lines: Paths, solids: Geometry) -> Kind:
    left, top, right, bottom = lines.bounds if len(lines) else (0, 0, 0, 0)
    longer = max(right - left, bottom - top)
    if longer == 0:
        raise SettingError("drawings", file.parent, f"{file.name} has no lines; take it out")
    height = max(bottom - top, longer / FLATTEST)
    lines = lines.simplified(longer / DETAIL)
    if len(lines.points) > MOST_POINTS:
        reason = f"{file.name} has {len(lines.points):,} points, and the limit is {MOST_POINTS:,}"
        raise SettingError("drawings", file.parent, f"{reason}; use a simpler drawing")
    foot = [(left + right) / 2, bottom]
    lines = lines.with_points((lines.points - foot) / height)
    solids = shapely.transform(polygonal(solids)[0], lambda points: (points - foot) / height)
    cutout = Cutout(lines, _silhouette(lines, longer / height / CLOSING), solids)
    return Kind(cutout, height=SIZE * height / longer, half_width=(right - left) / height / 2)


def _thinned(lines: Paths, nib: float) -> Paths:
    """Without the lines that mostly retrace longer ones. So small, they would soak the paper."""
    lines = lines.take(np.argsort(-lines.lengths, kind="stable"))
    dense = lines.subdivided(nib / 2)
    cells = np.floor(dense.points / nib) @ [1, CELLS_TO_ROW]
    _, first, cell = np.unique(cells, return_index=True, return_inverse=True)
    there_first = dense.owners[first][cell] == dense.owners
    return lines.take(np.bincount(dense.owners, there_first) / dense.counts > LEAST_FRESH)


def _silhouette(lines: Paths, gap: float) -> Geometry:
    """All that the lines enclose, even where they do not quite meet."""
    cells = np.unique(np.rint(lines.subdivided(gap / 2).points / (gap / 2)), axis=0) * gap / 2
    inked = shapely.get_parts(shapely.multipoints(cells).buffer(gap, quad_segs=2))
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(inked)))
    return filled.buffer(-gap / 2, quad_segs=2).simplify(gap / 4)
