"""The kinds of setting."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar, Unpack

from plotart.errors import PlotartError
from plotart.settings.declaration import Declared, Setting
from plotart.settings.units import ANGLES, LENGTHS, PLAIN, bare_number, quantity, warn_of_pixels

# A bare number that would be over this many times the default in mm may well be meant as pixels.
LIKELY_TIMES_DEFAULT = 4


class Number(Setting[float]):
    """A number from `low` to `high`."""

    kind = "number"
    unit = ""
    units: ClassVar[Mapping[str, float]] = PLAIN

    def __init__(
        self, help: str, low: float, high: float, **options: Unpack[Declared[float]]
    ) -> None:
        super().__init__(help, **options)
        self.low, self.high = low, high
        if self.default is not None:
            self.default = float(self.default)

    @property
    def allowed(self) -> str:
        return f"{self.show(self.low)} to {self.show(self.high)}"

    def convert(self, value: Any) -> float:
        number = quantity(value, self.units)
        if not self.low <= number <= self.high:
            raise ValueError
        return number

    def show(self, value: float) -> str:
        return f"{value:.12g}{self.unit}"

    def tidy(self, value: float) -> float:
        return float(min(max(float(f"{value:.3g}"), self.low), self.high))


class Length(Number):
    """In millimetres."""

    kind = "length"
    unit = "mm"
    units = LENGTHS

    def convert(self, value: Any) -> float:
        try:
            return super().convert(value)
        except ValueError:
            if number := bare_number(value):
                fits = self.low <= float(number) <= self.high
                hint = f" (did you mean {number}mm?)" if fits else ""
                raise ValueError(f"a length with no unit is in pixels{hint}") from None
            raise

    def read(self, value: Any) -> float:
        length = super().read(value)
        most = min(self.high, LIKELY_TIMES_DEFAULT * (self.default or self.high))
        if (number := bare_number(value)) and abs(float(number)) <= most:
            warn_of_pixels(f"--{self.key}", number)
        return length


class Angle(Number):
    """In degrees, clockwise on the page from the right."""

    kind = "angle"
    unit = "deg"
    units = ANGLES

    def __init__(
        self, help: str, low: float = -360, high: float = 360, **options: Unpack[Declared[float]]
    ) -> None:
        super().__init__(help, low, high, **options)


class Count(Setting[int]):
    """A whole number from `low` to `high`."""

    kind = "integer"

    def __init__(self, help: str, low: int, high: int, **options: Unpack[Declared[int]]) -> None:
        super().__init__(help, **options)
        self.low, self.high = low, high

    @property
    def allowed(self) -> str:
        return f"a whole number from {self.low} to {self.high}"

    def convert(self, value: Any) -> int:
        number = quantity(value, {"": 1})
        if not (number.is_integer() and self.low <= number <= self.high):
            raise ValueError
        return int(number)


def whole_number(name: str, value: Any, low: int, high: int) -> int:
    """Read a value that is no command's setting, with the error that a Count would give."""
    count = Count("", low, high)
    count.name = name
    return count.read(value)


class Choice(Setting[str]):
    """One of some words. Give them weights, and the seed chooses."""

    kind = "choice"

    def __init__(
        self,
        help: str,
        words: Sequence[str] | Mapping[str, float],
        **options: Unpack[Declared[str]],
    ) -> None:
        if isinstance(words, Mapping):
            options["pick"] = lambda dice: dice.weighted(words)
        super().__init__(help, **options)
        self.words = list(words)
        if isinstance(words, str) or not self.words or not all(type(w) is str for w in words):
            raise PlotartError('a Choice needs words, like ["round", "square"]')

    @property
    def python_type(self) -> str:
        return f"Literal{self.words} | str"  # an editor offers the words, and a variable will do

    @property
    def allowed(self) -> str:
        return " or ".join(filter(None, [", ".join(self.words[:-1]), self.words[-1]]))

    def convert(self, value: Any) -> str:
        for word in self.words:
            if _plain(word) == _plain(str(value)):
                return word
        raise ValueError


def _plain(word: str) -> str:
    return word.strip().lower().replace("_", "-").replace(" ", "-")


class Flag(Setting[bool]):
    """On or off. It is off unless it has a `default` or a `pick`."""

    kind = "flag"
    allowed = "true or false"

    def __init__(self, help: str, **options: Unpack[Declared[bool]]) -> None:
        if "pick" not in options:
            options.setdefault("default", False)
        super().__init__(help, **options)

    def convert(self, value: Any) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            raise ValueError
        return word in ("true", "yes", "on", "1")

    def show(self, value: bool) -> str:
        return str(value).lower()


class Text(Setting[str]):
    """A few words."""

    kind = "text"
    allowed = "up to 500 characters of text"

    def convert(self, value: Any) -> str:
        if len(str(value)) > 500 or re.search("[\x00-\x08\x0b-\x1f\ud800-\udfff]", str(value)):
            raise ValueError
        return str(value)


class File(Setting[Path]):
    """A file or folder. In a recipe it is relative to the recipe; the studio never takes one."""

    kind = "path"
    allowed = "a path"

    def names_a_file(self, text: str) -> bool:
        return True

    def convert(self, value: Any) -> Path:
        if not isinstance(value, str | os.PathLike) or not str(value) or "\0" in str(value):
            raise ValueError
        return Path(value)
