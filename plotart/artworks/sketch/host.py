"""Host: a sketch's class, made into an artwork like any other."""

import inspect
import random
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, ClassVar, Self, TypeVar

import numpy as np
import shapely
from shapely.affinity import translate

from plotart.artworks.artwork import Filling, Sheet
from plotart.artworks.sketch.public import Artwork
from plotart.artworks.sketch.running import drawing_sketch
from plotart.artworks.sketch.stated import OPTIONS, Stated
from plotart.drawing.drawing import Drawing
from plotart.errors import PlotartError
from plotart.geometry.occlusion import within
from plotart.geometry.paths import FARTHEST, Paths, geometries, simple_parts
from plotart.progress import log
from plotart.settings import Angle, Choice, Count, Flag, Length, Number, Setting, Text

KINDS = (Number, Length, Angle, Count, Choice, Flag, Text)
SHARED = tuple(Filling.declared)  # the settings that every sketch has
# Keys of a recipe's step, and arguments of `plotart.sketch`.
TAKEN = ("command", "file", "page", "self", "draw", "random")
MOSTLY = 0.5  # of its ink: a sketch that loses more beyond the margin gets a warning
SLACK = 1e-4  # mm: a line along the very edge of the area is kept


class Host(Filling):
    """The sketch's settings are in `declared`, but are no attributes here."""

    sketch: ClassVar[type[Artwork]]
    stated: ClassVar[Stated]

    def __init__(self, /, **values: Any) -> None:
        super().__init__(**values)
        for warning in self.stated.warnings:
            log.warning(warning)

    def prepare(self, drawing: Drawing) -> tuple[Self, Sheet, list[int]]:
        return super().prepare(replace(drawing, page=drawing.page or self.stated.page))

    def chosen_for(self, drawing: Drawing, room: float) -> Self:
        art = super().chosen_for(drawing, room)
        picked = [name for name in art.values if name not in (*self.values, *SHARED)]
        for name in picked:
            art.values[name] = _checked(self.declared[name], art.values[name], "its pick gave")
        return art

    def draw(self, sheet: Sheet) -> list[Paths]:
        if not self.stated.centered:
            return self._drawn_on(sheet, (0, 0))
        x, y = np.reshape(sheet.area.bounds, (2, 2)).mean(axis=0).tolist()
        left, top, right, bottom = sheet.frame
        frame = left - x, top - y, right - x, bottom - y
        moved = replace(sheet, frame=frame, area=translate(sheet.area, -x, -y))
        return [
            one.with_points(np.add(one.points, (x, y))) for one in self._drawn_on(moved, (x, y))
        ]

    def _drawn_on(self, sheet: Sheet, origin: tuple[float, float]) -> list[Paths]:
        own = {name: one.default for name, one in self.declared.items() if name not in SHARED}
        sketch = self.sketch.__new__(self.sketch)
        vars(sketch).update({name: self.values.get(name, own[name]) for name in own})
        sketch.seed = self.seed or 0
        with seeded_globally(sketch.seed), drawing_sketch(sketch.seed, origin):
            self.sketch.__init__(sketch)
            parts = _parts(sketch.draw(sheet))
        area, pens = sheet.area.buffer(SLACK, join_style="mitre"), len(sheet.pens)
        drawn = [_paths(parts[pen::pens]) for pen in range(pens)]
        kept = [_cut(paths, area) for paths in drawn]
        _warn_if_astray(Paths.join(drawn), Paths.join(kept), sheet, self.stated.centered)
        return kept

    def warn_of_no_ink(self) -> None:
        """`draw` has said why."""


H = TypeVar("H", bound=Host)


def hosted(sketch: type[Artwork], host: type[H]) -> type[H]:
    """A subclass of `host` that draws a sketch's class."""
    if sketch.draw is Artwork.draw:
        raise PlotartError(f"{sketch.__name__} needs a method draw(self, sheet)")
    # The order in which they were written, those of a base class first.
    found = {name: one for base in sketch.__mro__[::-1] for name, one in vars(base).items()}
    for name in sorted((found.keys() - OPTIONS) & set(SHARED)):
        raise PlotartError(f"every sketch has the setting {name} already; use another name")
    stated = Stated.by(sketch, found)
    own = {name: one for name, one in found.items() if isinstance(one, Setting)}
    for name, setting in own.items():
        _check(name, setting)
    about = inspect.cleandoc(sketch.__doc__ or "") or f"{sketch.__name__}."
    members = {"__doc__": about, "sketch": sketch, "stated": stated, **stated.options}
    kind: type[H] = type(sketch.__name__, (host,), members)
    kind.declared = own | host.declared | stated.options
    return kind


@contextmanager
def seeded_globally(seed: int) -> Iterator[None]:
    """So that a sketch which uses `random` or `np.random` also draws the same for a seed."""
    before = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed)
    try:
        yield
    finally:
        random.setstate(before[0])
        np.random.set_state(before[1])


def _check(name: str, setting: Setting[Any]) -> None:
    if name in TAKEN:
        raise PlotartError(f"a setting cannot be called {name}; use another name")
    if name != name.lower() or name.startswith("_"):
        raise PlotartError(f"call the setting {name} by a name in small letters, like line_count")
    if name != setting.name:
        raise PlotartError(f"{name} and {setting.name} are one setting; declare each by itself")
    if not isinstance(setting, KINDS):
        kinds = ", ".join(kind.__name__ for kind in KINDS)
        raise PlotartError(f"the setting {name} must be one of these kinds: {kinds}")
    if setting.default is not None:
        _checked(setting, setting.default, "its default is")
    elif setting.pick is None:
        raise PlotartError(f"the setting {name} needs default= or pick=")


def _checked(setting: Setting[Any], value: Any, source: str) -> Any:
    try:
        return setting.convert(value)
    except ValueError:
        reason = f"{source} {value!r}, but it takes {setting.allowed}"
        raise PlotartError(f"the setting {setting.name}: {reason}") from None


def _parts(drawn: object) -> list[list[Any]]:
    """The geometries in each item of what `draw` returned."""
    if drawn is None:
        raise PlotartError("draw returned nothing; end it with: return lines")
    if isinstance(drawn, str | dict | set) or not isinstance(drawn, Iterable):
        return [list(_flat(drawn))]
    return [list(_flat(item)) for item in drawn]


def _flat(item: object) -> Iterator[Any]:
    if isinstance(item, shapely.Geometry):
        yield item
    elif isinstance(item, Iterable) and not isinstance(item, str | dict | set):
        for one in item:
            yield from _flat(one)
    elif item is not None:
        what = "bare numbers" if isinstance(item, int | float | np.number) else type(item).__name__
        raise PlotartError(
            f"draw returned {what}; return shapely geometry for each pen,"
            " like [shapely.LineString(points)]"
        )


def _paths(parts: list[list[Any]]) -> Paths:
    """Lines and outlines, and a dot for each point."""
    shapes, _ = simple_parts(geometries([one for part in parts for one in part]))
    points = shapely.get_coordinates(shapes[shapely.get_dimensions(shapes) == 0])
    paths = Paths.join([Paths.from_geometry(shapes), Paths.dots(points)])
    if len(paths) and np.abs(paths.points).max() >= FARTHEST:
        raise PlotartError("draw returned a point that is over 10 km away")
    return paths


def _cut(paths: Paths, area: Any) -> Paths:
    # Most sketches keep inside the frame, and need not wait for a kernel to load.
    is_inside = len(paths) and area.covers(shapely.box(*paths.bounds))
    return paths if is_inside else within(paths, area)


def _warn_if_astray(drawn: Paths, kept: Paths, sheet: Sheet, is_centered: bool) -> None:
    """Drawing past the margin on all sides is a way to fill it. Missing it is a mistake."""
    if not len(drawn):
        log.warning("the sketch drew nothing: draw returned no lines")
        return
    corner, far = np.reshape(sheet.frame, (2, 2))
    low, high = np.reshape(drawn.bounds, (2, 2))
    lost = 1 - kept.strides.sum() / (drawn.strides.sum() or 1)
    middle = (low + high) / 2
    is_round_origin = not is_centered and bool((np.abs(middle) < 1).all())
    is_beside = bool((middle < corner).any() or (middle > far).any())
    if len(kept) and not (lost > MOSTLY and (is_beside or is_round_origin)):
        return
    x, y = (corner + far) / 2
    origin = f"the page's top left corner, and its middle is {x:g}, {y:g}"
    if is_centered:
        origin = "the middle of sheet.area, since centered = True"
    elif (low < 0).all() and (high > 0).all():
        origin += ". To draw round 0, 0, put centered = True in the class"
    log.warning(
        f"{f'{lost:.0%}' if len(kept) else 'all'} of the sketch's ink lies outside sheet.area,"
        f" and is cut off. It is drawn round {middle[0]:z.0f}, {middle[1]:z.0f} mm;"
        f" 0, 0 is {origin}"
    )
