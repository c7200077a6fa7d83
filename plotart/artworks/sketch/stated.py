"""What a sketch's class states about its sheet, in plain attributes like `page = "a3"`."""

from __future__ import annotations

import copy
import dis
import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from types import CodeType
from typing import Any

from plotart.artworks.artwork import Filling
from plotart.artworks.sketch.public import Artwork
from plotart.drawing.color import is_color
from plotart.drawing.page import Page
from plotart.drawing.palette import MOST_COLORS
from plotart.errors import PlotartError
from plotart.settings import Setting

OPTIONS = ("pens", "paper", "margin")  # those of every sketch, whose default it may state
EXAMPLES = {"page": 'a size like "a3", "a3 landscape" or "30x40cm"', "centered": "True or False"}


@dataclass(frozen=True)
class Stated:
    options: dict[str, Setting[Any]]  # with the sketch's defaults
    page: Page | None
    centered: bool
    warnings: list[str]

    @property
    def page_size(self) -> str | None:
        """As `pagesize` takes it."""
        return f"{self.page.width:g}x{self.page.height:g}mm" if self.page else None

    @staticmethod
    def by(sketch: type[Artwork], members: dict[str, Any]) -> Stated:
        """`page` and `centered` were once free for any use, so neither is ever an error."""
        options = {name: _option(name, members[name]) for name in OPTIONS if name in members}
        understood: dict[str, Any] = {}
        warnings = []
        for name, convert in (("page", _page), ("centered", _flag)):
            given = members.get(name)
            if given is None or given is False or _is_code(given):
                continue
            value, is_own, said = convert(given), _reads(sketch, name), f"{name} = {given!r:.40}"
            if value and not is_own:
                understood[name] = value
            elif value:
                warnings.append(
                    f"{said} is left to the sketch, since its code reads .{name}; if it is meant"
                    " for plotart, do not read it, and if not, give it another name"
                )
            elif not is_own:
                warnings.append(f"{said} has no effect; use {EXAMPLES[name]}")
        return Stated(options, understood.get("page"), "centered" in understood, warnings)


def _option(name: str, value: Any) -> Setting[Any]:
    if _is_code(value):
        raise PlotartError(f"every sketch has the setting {name} already; use another name")
    option = copy.copy(Filling.declared[name])
    allowed = option.allowed
    try:
        if name == "pens":
            allowed = f'a number from 1 to {MOST_COLORS}, or colours like ["navy", "#e5502a"]'
            value = _without_pen_sets(value)
        option.default = option.convert(value)
    except (ValueError, OverflowError):
        raise PlotartError(f"{name} = {value!r:.40}: use {allowed}") from None
    return option


def _without_pen_sets(pens: Any) -> Any:
    """An SVG would not record a set that only the sketch names, so it could draw differently."""
    if not isinstance(pens, str):
        return pens
    return [pens] if is_color(pens) else [color.strip() for color in pens.split(",")]


def _page(value: Any) -> Page | None:
    try:
        return Page.of(value)
    except PlotartError:
        return None


def _flag(value: Any) -> bool:
    return value is True


def _is_code(member: Any) -> bool:
    """Whether it is a method, a property or a setting, and not a plain value."""
    return callable(member) or hasattr(member, "__get__")


def _reads(sketch: type[Artwork], name: str) -> bool:
    """Whether the sketch's own code looks at this attribute, and so acts on it by itself."""
    selves = {"self", "cls", "__class__", *(base.__name__ for base in sketch.__mro__)}
    for code in _code_of(sketch):
        if "getattr" in code.co_names and name in code.co_consts:
            return True
        steps = (step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG")
        for before, step in pairwise(steps):
            if step.opname in ("LOAD_ATTR", "LOAD_METHOD") and step.argval == name:
                # Python 3.13 may load two variables in one step.
                owner = before.argval[-1] if isinstance(before.argval, tuple) else before.argval
                if owner in selves or name != "page":  # a sheet has a page too
                    return True
    return False


def _code_of(sketch: type[Artwork]) -> Iterator[CodeType]:
    """That of its methods and properties, the functions in its file, and all that they hold."""
    members = [one for base in sketch.__mro__ for one in vars(base).values()]
    beside = getattr(inspect.unwrap(sketch.draw), "__globals__", {}).values()
    members += [one for one in beside if getattr(one, "__module__", "") == sketch.__module__]
    functions = (inspect.unwrap(getattr(one, "fget", getattr(one, "func", one))) for one in members)
    codes = [one.__code__ for one in functions if inspect.isfunction(one)]
    while codes:
        yield (code := codes.pop())
        codes += [one for one in code.co_consts if isinstance(one, CodeType)]
