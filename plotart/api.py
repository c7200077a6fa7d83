"""The Python functions. Lengths are millimetres, or text with a unit."""

import functools
import inspect
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import shapely

from plotart import catalogue
from plotart.artworks.artwork import Artwork
from plotart.disk import write_whole
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError
from plotart.files.plotsvg import Writer
from plotart.files.preview import Preview
from plotart.files.readart import ReadArt
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Geometry
from plotart.geometry.chance import fresh_seed
from plotart.geometry.occlusion import visible, visible_areas
from plotart.geometry.paths import Paths, outlines, simple_parts
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from plotart.plotting.route import Route
from plotart.plugin.documents import to_document
from plotart.settings import Settings
from plotart.stages.analog import Analog
from plotart.stages.hatch import Hatch
from plotart.stages.occlude import Occlude
from plotart.stages.suture import Suture

__all__ = ["Drawing", "Layer", "Page", "Pen"]

F = TypeVar("F", bound=Callable[..., Any])
S = TypeVar("S", bound=Settings)


def takes(kind: type[Settings], *but: str) -> Callable[[F], F]:
    """Spell out a function's `**settings` in its signature and help, from their declarations."""

    def describe(function: F) -> F:
        own = list(inspect.signature(function).parameters.values())[:-1]
        skipped = {*but, *(parameter.name for parameter in own)}
        settings = [one for name, one in kind.declared.items() if name not in skipped]
        keyword = inspect.Parameter.KEYWORD_ONLY
        own += [inspect.Parameter(one.name, keyword, default=one.default) for one in settings]
        function.__signature__ = inspect.Signature(own)  # type: ignore[attr-defined]
        notes = "".join(f"\n{one.name}: {one.help} ({one.allowed})" for one in settings)
        function.__doc__ = f"{inspect.cleandoc(function.__doc__ or '')}\n{notes}"
        return function

    return describe


def _seeded(kind: type[S], settings: dict[str, Any]) -> S:
    made = kind(**settings)
    return made if "seed" in made.given else made.replace(seed=fresh_seed())


def _blank(page: Page | str | None) -> Drawing:
    if not isinstance(page, Page | str | None):
        raise PlotartError(f'page {page!r}: use a size like "a4", or Page(width, height)')
    return Drawing(Page.named(page) if isinstance(page, str) else page)


@functools.cache
def artwork(name: str) -> Callable[..., Drawing]:
    kind = catalogue.load(name)

    def draw(*, page: Page | str | None = None, **settings: Any) -> Drawing:
        drawing: Drawing = _seeded(kind, settings).run(_blank(page))
        return drawing

    draw.__name__ = draw.__qualname__ = name
    draw.__module__ = "plotart"
    draw.__doc__ = kind.__doc__.splitlines()[0]
    return takes(kind)(draw)


def life_moments(*, page: Page | str | None = None, **settings: Any) -> Iterator[Drawing]:
    """Every moment of one run of `life`, which takes the same settings and draws the last."""
    moments: Iterator[Drawing] = _seeded(catalogue.load("life"), settings).moments(_blank(page))
    return moments


def _nib(pen_width: float | str) -> float:
    return Artwork.pen_width.read(pen_width)


def _geometries(given: Geometry) -> Geometry:
    """An array from one shapely geometry or several."""
    array = np.array(list(given) if isinstance(given, Iterable) else [given], object)
    if array.ndim != 1 or not shapely.is_geometry(array).all():
        raise PlotartError("use a shapely geometry, or a sequence of them")
    if not np.isfinite(shapely.bounds(array[~shapely.is_empty(array)])).all():
        raise PlotartError("a geometry has a coordinate that is not a finite number")
    return array


@takes(Hatch, "layer", "target_layer")
def hatch(shapes: Geometry, *, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Fill polygons and closed lines. Returns a MultiLineString: what was given, then the fill."""
    stage = _seeded(Hatch, settings)
    parts, _ = simple_parts(_geometries(shapes))
    is_area = shapely.get_dimensions(parts) == 2
    lines = Paths.from_geometry(parts[~is_area])
    closed = lines.closed(stage.tolerance)
    areas = np.concatenate([polygonal(parts[is_area]), stage.areas(lines.take(closed))])
    kept = Paths.from_geometry(parts) if stage.outline else lines.take(~closed)
    return Paths.join([kept, stage.fill(areas, _nib(pen_width))]).geometry()


def occlude(shapes: Geometry, *, halo: float | str = 0, areas: bool = False) -> list[Geometry]:
    """What shows of each shape, given in paint order. Polygons hide what came before them.

    Each result is a MultiLineString. With `areas`, a polygon's is the polygon that remains.
    """
    given = _geometries(shapes)
    solids, depths = polygonal(given), np.arange(len(given))
    masks = Occlude(halo=halo).with_halo(solids)
    lines, owner = outlines(given)
    pieces, source = visible(lines, owner, masks, depths)
    showing = np.full(len(given), shapely.MultiLineString(), object)
    if len(pieces):
        shapely.multilinestrings(pieces.linestrings(), indices=owner[source], out=showing)
    if areas:
        solid = ~shapely.is_empty(solids)
        showing[solid] = visible_areas(solids[solid], masks, depths[solid], depths)
    return list(showing)


@takes(Analog, "layer")
def analog(lines: Geometry, *, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Lines and outlines as a hand would draw them, as a MultiLineString."""
    paths = Paths.from_geometry(_geometries(lines))
    return _seeded(Analog, settings).apply([paths], [_nib(pen_width)])[0].geometry()


@takes(Suture, "layer")
def suture(lines: Geometry, *, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Lines and outlines as the sutures of an ammonite, as a MultiLineString."""
    paths = Paths.from_geometry(_geometries(lines))
    return Suture(**settings).apply(paths, _nib(pen_width)).geometry()


@takes(ReadArt)
def readart(file: str | os.PathLike[str], **settings: Any) -> Drawing:
    """An SVG file, the way it looks."""
    return ReadArt(file=file, **settings).run(Drawing())


@takes(Route)
def route(drawing: Drawing, **settings: Any) -> Drawing:
    """The same ink, joined and ordered to take fewer minutes."""
    return _seeded(Route, settings).run(drawing)


@takes(Machine)
def plottime(drawing: Drawing, **settings: Any) -> dict[str, Any]:
    """What `vpype plottime --json` prints."""
    return estimate(drawing, Machine(**settings))


def save(drawing: Drawing, path: str | os.PathLike[str]) -> None:
    """Write a layered SVG for the plotter or a PNG preview, by the name's ending."""
    path = Path(path)
    if path.suffix.lower() == ".svg":
        write_whole({path: Writer(drawing).svg(drawing.plot_order())})
    elif path.suffix.lower() == ".png":
        write_whole({path: Preview().png(drawing)})
    else:
        raise PlotartError(f"cannot save {path}: use a name that ends in .svg or .png")


def to_vpype(drawing: Drawing) -> Any:
    """A vpype Document, with a named layer for each pen."""
    return to_document(drawing)
