"""The kinds of setting that speak of pens, paper and layers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import Any

import shapely

from plotart.drawing import color, pensets
from plotart.drawing.box import StandIns, standing_in
from plotart.drawing.palette import MOST_COLORS, PAPERS
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError, nearest
from plotart.geometry.arrays import Bounds
from plotart.settings import Count, Number, Setting

_LAYER = Count("", 1, 1_000_000)


@dataclass(frozen=True)
class PenChoice:
    """The pens themselves, as a pen set's `table`; or a number, perhaps to take from a `box`."""

    text: str
    count: int
    table: Any = None
    box: Any = None

    def in_box(self, width: float) -> dict[int, Pen]:
        """Those to choose from, by their numbers. `width` is for any that states none."""
        return pensets.pens_of(self.box, width)

    def taking(self, numbers: Sequence[int]) -> "PenChoice":
        """These pens of the box."""
        return PenChoice(self.text, len(numbers), pensets.only(self.box, numbers))

    def like(self, colors: Sequence[str], paper: str) -> StandIns:
        """The pens of the box that stand in for the first few of a palette's colours."""
        wanted = list(islice(cycle(colors), self.count))
        return standing_in(wanted, self.in_box(WIDTH), paper)

    def taking_colors(self, colors: Sequence[str]) -> "PenChoice":
        """The first pen in the box of each of these colours."""
        numbers = {pen.color: number for number, pen in reversed(self.in_box(WIDTH).items())}
        return self.taking([numbers[color] for color in dict.fromkeys(colors)])

    def listed(self, width: float) -> dict[int, Pen]:
        return pensets.pens_of(self.table, width)


class Pens(Setting[PenChoice | None]):
    kind = "pens"
    allowed = (
        f"a number from 1 to {MOST_COLORS}, colours like navy,#e5502a, a pen set,"
        " or some of one, like mine:3 or mine:indigo,rust"
    )

    def convert(self, value: Any) -> PenChoice:
        if isinstance(value, PenChoice):
            return value
        if isinstance(value, Sequence) and not isinstance(value, str):
            return _listed(value)
        text = str(value).strip()
        if re.fullmatch(r"[-+.\d]{0,5}", text):
            return PenChoice(text, Count("", 1, MOST_COLORS).convert(text))
        name, some = pensets.split(text, pensets.known())
        if (table := pensets.find(name)) is not None:
            pens = pensets.pens_of(table, WIDTH)
            pensets.warn_of_bare_widths(table)
            return _some_of(text, table, some[1:]) if some else PenChoice(text, len(pens), table)
        if some:
            raise PlotartError(f"there is no pen set {name}; {nearest(name, pensets.known())}")
        try:
            return _listed(_colors_in(text))
        except ValueError as error:
            if "," in text:
                raise
            hint = nearest(text, pensets.known()).rstrip("?")
            raise ValueError(f"{error} or a pen set ({hint})") from None

    def show(self, value: PenChoice | None) -> str:
        return value.text if value else ""


def _some_of(text: str, table: Any, some: str) -> PenChoice:
    """`some` is a number of pens, or their names. A maker's number may be a pen's name."""
    pens, box = pensets.pens_of(table, WIDTH), PenChoice(text, 0, box=table)
    numbers = {pensets.folded(pen.name): number for number, pen in reversed(pens.items())}
    count = int(some) if re.fullmatch(r"\s*[1-9][0-9]{0,5}\s*", some) else None
    if count and count <= len(pens):
        return replace(box, count=count)
    names = [pensets.folded(name) for name in re.split("[,;]", some) if name.strip()]
    unknown = next((name for name in names if name not in numbers), None)
    if unknown and not unknown.isdecimal():
        raise PlotartError(f"the set has no pen {unknown}; {nearest(unknown, numbers)}")
    if unknown or not names:
        raise PlotartError(f"after the colon, give up to {len(pens)} pens, or their names")
    return box.taking([numbers[name] for name in dict.fromkeys(names)])


def _colors_in(text: str) -> list[str]:
    """Commas part colours. So do spaces, except in a name like `light blue`."""
    pieces = [piece.strip() for piece in re.findall(r"(?:[^,;(]|\([^)]*\))+", text)]
    colors = []
    for piece in pieces:
        words = re.findall(r"[^\s(]+(?:\([^)]*\))?", piece)
        # With no commas, `orange red` is two pens.
        apart = all(map(color.is_color, words)) and not (pieces[1:] and color.is_color(piece))
        colors += words if apart else [piece]
    return colors


def _listed(pens: Sequence[Any]) -> PenChoice:
    if not 1 <= len(pens) <= 100:
        raise ValueError
    layers = [
        pensets.entry_of(pen)
        if isinstance(pen, Pen)
        else {"name": pen if _is_name(str(pen)) else "", "color": color.parse(str(pen))}
        for pen in pens
    ]
    return PenChoice(",".join(layer["color"] for layer in layers), len(layers), {"layers": layers})


def _is_name(text: str) -> bool:
    return re.sub("[ -]", "", text).isalpha()


class Color(Setting[str]):
    kind = "color"
    allowed = "a colour like ivory or #fffff0"

    def convert(self, value: Any) -> str:
        return color.parse(str(value))


class Paper(Color):
    allowed = "light, dark, or a colour like #f3ead7"

    def convert(self, value: Any) -> str:
        word = str(value).strip().lower()
        return word if word in PAPERS else super().convert(word)


class Crop(Setting[Bounds | None]):
    kind = "text"
    allowed = "left, top, right and bottom in percent of the picture, like 25,0,75,60"

    def convert(self, value: Any) -> Bounds:
        parts = value if isinstance(value, list | tuple) else re.findall(r"[^,\s%]+", str(value))
        if len(parts) != 4:
            raise ValueError
        left, top, right, bottom = map(Number("", 0, 100).convert, parts)
        if right <= left or bottom <= top:
            raise ValueError("it leaves nothing")
        return left, top, right, bottom

    def show(self, value: Bounds | None) -> str:
        return ",".join(f"{side:g}" for side in value or ())


class Layers(Setting[tuple[int, ...] | None]):
    """Some layers, or None for all."""

    kind = "layers"
    allowed = "all, or layer numbers like 1,3"

    def convert(self, value: Any) -> tuple[int, ...] | None:
        if str(value).strip().lower() == "all":
            return None
        numbers = value if isinstance(value, list | tuple) else str(value).split(",")
        return tuple(_LAYER.convert(number) for number in numbers)

    def show(self, value: tuple[int, ...] | None) -> str:
        return "all" if value is None else ",".join(map(str, value))


class TargetLayer(Setting[int | str]):
    kind = "layer"
    allowed = "a layer's number, or new"

    def convert(self, value: Any) -> int | str:
        return "new" if str(value).strip().lower() == "new" else _LAYER.convert(value)


class Outline(Setting[Any]):
    """The paths of a layer. From Python, a shapely geometry in millimetres."""

    kind = "layer"
    allowed = "the number of a layer"

    def convert(self, value: Any) -> Any:
        return value if isinstance(value, shapely.Geometry) else _LAYER.convert(value)
