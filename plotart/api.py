"""The Python functions. Lengths are millimetres, or text with a unit."""

from __future__ import annotations  # the stub for editors is written from their text

import functools
import inspect
import os
from collections.abc import Callable, Iterator
from inspect import Parameter
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import shapely
from shapely.affinity import translate

from plotart import catalogue
from plotart.artworks.artwork import Filling
from plotart.artworks.life import Life
from plotart.artworks.sketch.host import Host, hosted
from plotart.artworks.sketch.loading import load
from plotart.artworks.sketch.public import Artwork
from plotart.artworks.sketch.running import origin, some_seed
from plotart.disk import write_whole
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.page import Page
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError
from plotart.files.plotsvg import Writer
from plotart.files.preview import Preview
from plotart.geometry.areas import polygonal
from plotart.geometry.arrays import Geometry
from plotart.geometry.occlusion import visible, visible_areas
from plotart.geometry.paths import Paths, geometries, outlines, simple_parts
from plotart.plotting.machine import Machine
from plotart.plotting.plottime import estimate
from plotart.plotting.route import Route
from plotart.plugin.documents import to_document
from plotart.progress import log
from plotart.settings import (
    Setting,
    Settings,
)
from plotart.settings.keys import by_python_names
from plotart.stages.analog import Analog
from plotart.stages.hatch import Hatch
from plotart.stages.letter import Letter
from plotart.stages.occlude import Occlude
from plotart.stages.suture import Suture
from plotart.svgart.command import ReadArt
from plotart.tracing.command import Trace

__all__ = ["Drawing", "Layer", "Page", "Pen"]

F = TypeVar("F", bound=Callable[..., Any])
S = TypeVar("S", bound=Settings)


def takes(kind: type[Settings], *but: str) -> Callable[[F], F]:
    """Spell out a function's `**settings` in its signature and help, from their declarations."""

    def describe(function: F) -> F:
        signature = inspect.signature(function)
        own = [one for one in signature.parameters.values() if not str(one).startswith("*")]
        skipped = {*but, *(parameter.name for parameter in own)}
        settings = [one for name, one in kind.declared.items() if name not in skipped]
        first = [_parameter(one) for one in settings if one.positional]
        own = [*first, *own, *(_parameter(one) for one in settings if not one.positional)]
        function.__signature__ = signature.replace(parameters=own)  # type: ignore[attr-defined]
        notes = "".join(f"\n{one.name}: {one.help} ({one.allowed})" for one in settings)
        function.__doc__ = f"{inspect.cleandoc(function.__doc__ or '')}\n{notes}"
        return function

    return describe


def _parameter(setting: Setting[Any]) -> Parameter:
    kind = Parameter.POSITIONAL_OR_KEYWORD if setting.positional else Parameter.KEYWORD_ONLY
    hint = f"{setting.python_type} | None"
    return Parameter(setting.name, kind, default=setting.default, annotation=hint)


def _seeded(kind: type[S], settings: dict[str, Any]) -> S:
    # Traits are named as on the command line. Python's spelling wins, so that it can change one.
    made = kind(**by_python_names({key: settings[key] for key in sorted(settings)}))
    return made if "seed" in made.given else made.replace(seed=some_seed())


@functools.cache
def artwork(name: str) -> Callable[..., Drawing]:
    kind = catalogue.load(name)

    positional = [*(one.name for one in kind.declared.values() if one.positional), "page"]

    def by_name(page: Page | str | None = None, **settings: Any) -> Drawing:
        drawing: Drawing = _seeded(kind, settings).run(Drawing(Page.of(page)))
        return drawing

    @functools.wraps(by_name)
    def draw(*given: Any, **settings: Any) -> Drawing:
        if given[len(positional) :] or settings.keys() & positional[: len(given)]:
            raise TypeError(f"{name}() takes {' and '.join(positional)}, and the rest by name")
        return by_name(**dict(zip(positional, given)), **settings)

    draw.__name__ = draw.__qualname__ = name
    draw.__module__ = "plotart"
    draw.__doc__ = kind.__doc__.splitlines()[0]
    return takes(kind)(draw)


@takes(Life)
def life_moments(page: Page | str | None = None, **settings: Any) -> Iterator[Drawing]:
    """Every moment of one run of `life`, which takes the same settings and draws the last."""
    return _seeded(Life, settings).moments(Drawing(Page.of(page)))


def sketch(
    source: type[Artwork] | str | os.PathLike[str],
    /,
    page: Page | str | None = None,
    **settings: Any,
) -> Drawing:
    """Draw a sketch, given as its class or its file, with its own settings and any artwork's."""
    if isinstance(source, str | os.PathLike):
        kind = load(Path(source))
    elif isinstance(source, type) and issubclass(source, Artwork):
        kind = hosted(source, Host)
    else:
        raise PlotartError("use a subclass of plotart.Artwork, or the name of a file with one")
    return _seeded(kind, settings).run(Drawing(Page.of(page)))


def _nib(pen_width: float | str) -> float:
    return Filling.pen_width.read(pen_width)


def _without_layers(settings: dict[str, Any]) -> dict[str, Any]:
    for name in sorted(settings.keys() & {"layer", "target_layer"}):
        log.warning(f"{name} has no effect here, since shapely geometry has no layers")
    return settings


def _drawing(given: object) -> Drawing:
    if not isinstance(given, Drawing):
        raise PlotartError(f"use a Drawing, not a {type(given).__name__}")
    return given


@takes(Hatch, "layer", "target_layer")
def hatch(shapes: Geometry, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Fill polygons and closed lines. Returns a MultiLineString: what was given, then the fill."""
    stage = _seeded(Hatch, _without_layers(settings))
    parts, _ = simple_parts(geometries(shapes))
    is_area = shapely.get_dimensions(parts) == 2
    lines = Paths.from_geometry(parts[~is_area])
    closed = lines.closed(stage.tolerance)
    areas = np.concatenate([polygonal(parts[is_area]), stage.areas(lines.take(closed))])
    kept = Paths.from_geometry(parts) if stage.outline else lines.take(~closed)
    return Paths.join([kept, stage.fill(areas, _nib(pen_width))]).geometry()


def occlude(shapes: Geometry, halo: float | str = 0, areas: bool = False) -> list[Geometry]:
    """What shows of each shape, given in paint order. Polygons hide what came before them.

    Each result is a MultiLineString. With `areas`, a polygon's is the polygon that remains.
    """
    given = geometries(shapes)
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
def analog(lines: Geometry, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Lines and outlines as a hand would draw them, as a MultiLineString.

    With `pens`, lines change pens as they go, and it gives a list: a MultiLineString for each pen.
    """
    paths = Paths.from_geometry(geometries(lines))
    stage = _seeded(Analog, _without_layers(settings))
    if stage.pens:
        pens = stage.pens_for(Drawing(), _nib(pen_width)).values()
        return [part.geometry() for part in stage.in_pens(paths, [pen.width for pen in pens])]
    return stage.apply([paths], [_nib(pen_width)])[0].geometry()


@takes(Suture, "layer")
def suture(lines: Geometry, pen_width: float | str = WIDTH, **settings: Any) -> Geometry:
    """Lines and outlines as the sutures of an ammonite, as a MultiLineString."""
    paths = Paths.from_geometry(geometries(lines))
    return Suture(**_without_layers(settings)).apply(paths, _nib(pen_width)).geometry()


@takes(Letter, "halo", "pen", "layer")
def letter(text: str, page: Page | str | None = None, **settings: Any) -> Geometry:
    """Text as a MultiLineString, or with `draw="outlines"`, as a MultiPolygon.

    With no `page` it is centred on (0, 0), or has there the corner or side that `at` names.
    """
    for name in sorted(settings.keys() & {"halo", "pen", "layer"}):
        log.warning(f"{name} has no effect here, since shapely geometry has no pens or layers")
    stage = Letter(text=text, **settings)
    letters = stage.letters(Page.of(page), stage.pen_width, Drawing())
    if letters.way == "outlines":
        written = shapely.MultiPolygon(list(simple_parts(letters.areas())[0]))
    else:
        written = letters.lines().geometry()
    x, y = origin()
    return translate(written, -x, -y) if page and (x or y) else written


@takes(ReadArt)
def readart(
    file: str | os.PathLike[str], page: Page | str | None = None, **settings: Any
) -> Drawing:
    """An SVG file, the way it looks. `page` is the one that `fit=True` scales it to."""
    return ReadArt(file=file, **settings).run(Drawing(Page.of(page)))


@takes(Trace)
def trace(
    image: str | os.PathLike[str], page: Page | str | None = None, **settings: Any
) -> Drawing:
    """A picture of a drawing, as pen strokes. `page` is the one that `fit=True` scales it to."""
    return Trace(image=image, **settings).run(Drawing(Page.of(page)))


@takes(Route)
def route(drawing: Drawing, **settings: Any) -> Drawing:
    """The same ink, joined and ordered to take fewer minutes."""
    return _seeded(Route, settings).run(_drawing(drawing))


@takes(Machine)
def plottime(drawing: Drawing, **settings: Any) -> dict[str, Any]:
    """What `vpype plottime --json` prints."""
    return estimate(_drawing(drawing), Machine(**settings))


def save(drawing: Drawing, path: str | os.PathLike[str]) -> None:
    """Write a layered SVG for the plotter or a PNG preview, by the name's ending."""
    drawing, path = _drawing(drawing), Path(path)
    if path.suffix.lower() == ".svg":
        write_whole({path: Writer(drawing).svg(drawing.plot_order())})
    elif path.suffix.lower() == ".png":
        write_whole({path: Preview().png(drawing)})
    else:
        raise PlotartError(f"cannot save {path}: use a name that ends in .svg or .png")


def to_vpype(drawing: Drawing) -> Any:
    """A vpype Document, with a named layer for each pen."""
    return to_document(_drawing(drawing))
