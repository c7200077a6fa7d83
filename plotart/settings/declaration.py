"""Setting declares one value; Settings holds a checked set of them."""

from __future__ import annotations

import copy
import functools
from collections.abc import Callable, Iterable
from typing import Any, ClassVar, Generic, Self, TypedDict, TypeVar, overload

from plotart.errors import PlotartError, SettingError, nearest
from plotart.progress import log
from plotart.settings.dice import Dice

T = TypeVar("T")
# By a setting's kind.
PYTHON_TYPES = {
    "number": "float | str",
    "length": "float | str",
    "angle": "float | str",
    "integer": "int",
    "flag": "bool",
    "text": "str",
    "color": "str",
    "path": "str | os.PathLike[str]",
    "pens": "int | str | Sequence[str | Pen]",
}


class Declared(TypedDict, Generic[T], total=False):
    """The keywords that every kind of setting takes. The last three are for plotart's own."""

    default: T
    pick: Callable[[Dice], T]
    group: str
    layout: bool
    short: str
    positional: bool


class Setting(Generic[T]):
    """A setting has a `default`, or a `pick` that makes it a trait, or neither and is None.

    `group` is its heading in the studio and in --help. The few that matter most have none, and
    come first. `layout` marks one that moves things about, so a near variation leaves it alone.
    """

    kind: ClassVar[str]
    name: str

    def __init__(
        self,
        help: str,
        *,
        default: T | None = None,
        pick: Callable[[Dice], T] | None = None,
        group: str = "",
        layout: bool = False,
        short: str | None = None,
        positional: bool = False,
    ) -> None:
        self.help = help
        self.default = default
        self.pick = pick
        self.group = group
        self.layout = layout
        self.short = short
        self.positional = positional

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, settings: None, owner: type) -> Self: ...
    @overload
    def __get__(self, settings: object, owner: type) -> T: ...
    def __get__(self, settings: Any, owner: type) -> Any:
        return self if settings is None else settings.values.get(self.name, self.default)

    @property
    def key(self) -> str:
        """The name on the command line and in recipes."""
        return self.name.replace("_", "-")

    @property
    def python_type(self) -> str:
        """What Python may give as a value, as an annotation's text."""
        return PYTHON_TYPES.get(self.kind, "Any")

    @property
    def allowed(self) -> str:
        """What a value may be, to follow "use"."""
        raise NotImplementedError

    def convert(self, value: Any) -> T:
        """From text or a Python value. A ValueError may say what is wrong with it."""
        raise NotImplementedError

    def show(self, value: T) -> str:
        """Text that converts back to `value`."""
        return str(value)

    def names_a_file(self, text: str) -> bool:
        """Whether a value would be opened as a file. Recipes and the studio rely on the answer."""
        return False

    def tidy(self, value: T) -> T:
        """A picked value made exact, so that pinning what is shown gives the same drawing."""
        return value

    def read(self, value: Any) -> T:
        try:
            return self.convert(value)
        except PlotartError as error:  # it already says what to do
            raise SettingError(self.name, value, str(error)) from None
        except (ValueError, OverflowError) as error:
            reason = f"{error}; " if str(error) else ""
            raise SettingError(self.name, value, f"{reason}use {self.allowed}") from None


class Settings:
    """Subclasses declare Settings as class attributes, and read them as plain values."""

    declared: ClassVar[dict[str, Setting[Any]]] = {}

    def __init_subclass__(cls) -> None:
        # A class's own settings come first in its help, before those that it shares.
        names = [name for base in cls.__mro__ for name in vars(base)]
        found = {name: getattr(cls, name, None) for name in names if not name.startswith("_")}
        cls.declared = {name: one for name, one in found.items() if isinstance(one, Setting)}

    def __init__(self, /, **values: Any) -> None:
        for name in values.keys() - self.declared.keys():
            raise SettingError(name, "", f"no such setting; {nearest(name, self.declared)}")
        self.values = {
            name: self.declared[name].read(value)
            for name, value in values.items()
            if value is not None
        }
        self.given = frozenset(self.values)

    def replace(self, **values: Any) -> Self:
        """A copy with other values, which count as chosen and not as given."""
        changed = copy.copy(self)
        changed.values = self.values | values
        return changed

    @classmethod
    def picker(cls, seed: int, size: float) -> Callable[[str], Any]:
        """What a seed chooses for a trait, by its name."""

        @functools.cache
        def trait(name: str) -> Any:
            setting = cls.declared[name]
            if setting.pick is None:
                return setting.default
            return setting.tidy(setting.pick(Dice(seed, name, size, trait)))

        return trait

    def chosen(self, seed: int, size: float) -> Self:
        """A copy with every unset trait chosen by the seed."""
        trait = self.picker(seed, size)
        unset = [
            name for name, one in self.declared.items() if one.pick and name not in self.values
        ]
        return self.replace(**{name: trait(name) for name in unset})

    def traits(self) -> dict[str, str]:
        """Each trait's value, as it would be typed."""
        return {
            setting.key: setting.show(self.values[name])
            for name, setting in self.declared.items()
            if setting.pick and name in self.values
        }

    def refuse(self, name: str, reason: str) -> SettingError:
        """An error about one setting's present value."""
        value = getattr(self, name)
        return SettingError(name, "" if value is None else self.declared[name].show(value), reason)

    def warn_if_given(self, names: Iterable[str], reason: str) -> None:
        """For settings that do nothing in the present case."""
        for name in sorted(self.given.intersection(names)):
            log.warning(f"--{self.declared[name].key} has no effect {reason}")

    def limit(self, name: str, amount: float, most: float, what: str, mend: str = "raise") -> None:
        """Refuse work that is too large, before it starts."""
        if not amount <= most:
            reason = f"would make about {amount:,.0f} {what}, and the limit is {most:,.0f}"
            raise self.refuse(name, f"{reason}; {mend} it")

    def span(self, low: str, high: str) -> tuple[float, float]:
        """Two settings in order. One that the user gave wins over one that they did not."""
        least, most = getattr(self, low), getattr(self, high)
        if least <= most:
            return least, most
        if {low, high} <= self.given:
            top = self.declared[high]
            raise self.refuse(low, f"use at most --{top.key}, which is {top.show(most)}")
        return (most / 2, most) if high in self.given else (least, least * 2)
