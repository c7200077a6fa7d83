"""Step: one vpype command of a recipe, with its options."""

from __future__ import annotations

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import click
import vpype_cli

from plotart import catalogue
from plotart.app.named_files import found
from plotart.drawing import pensets
from plotart.drawing.page import warn_if_in_pixels
from plotart.errors import PlotartError, nearest
from plotart.plugin import SKETCH, register  # noqa: F401  (steps behave as they do in vpype)
from plotart.plugin.lookup import click_command
from plotart.settings import Flag
from plotart.settings.keys import our_spelling, plain, python_name
from plotart.settings.units import ANGLES, LENGTHS, bare_number, quantity, warn_of_pixels
from plotart.tone.photo import SAMPLE

# Only commands that neither run code nor write files.
VPYPE = (
    "alpha", "arc", "begin", "circle", "circlecrop", "color", "crop", "ellipse", "end", "filter",
    "frame", "grid", "layout", "lcopy", "ldelete", "line", "linemerge", "lineshuffle",
    "linesimplify", "linesort", "lmove", "lreverse", "lswap", "multipass", "name", "pagerotate",
    "pagesize", "pens", "penwidth", "random", "read", "rect", "reloop", "repeat", "reverse",
    "rotate", "scale", "scaleto", "skew", "snap", "splitall", "splitdist", "squiggles", "text",
    "translate", "trim",
)  # fmt: skip
OURS = tuple(name for name in catalogue.COMMANDS if name not in ("writepens", "preview"))
_NUMERIC = (vpype_cli.LengthType, vpype_cli.AngleType, vpype_cli.FloatType, vpype_cli.IntegerType)

Options = Sequence[tuple[str, Any]]


class StepError(PlotartError):
    """Says which step is at fault, and which of its options if one is."""

    def __init__(self, step: int, command: str, key: str | None, reason: str) -> None:
        super().__init__(step, command, key, reason)
        self.step, self.key, self.reason = step, key, reason

    def __str__(self) -> str:
        return f"step {self.step} ({self.args[1]}): {self.reason}"


@dataclass(frozen=True)
class Step:
    number: int
    command: str
    options: dict[str, Any]

    @staticmethod
    def of(number: int, table: dict[str, Any], folder: Path | None, known: Options = ()) -> Step:
        table = {plain(key): value for key, value in table.items()}
        step = Step(number, our_spelling(plain(str(table.pop("command", "")))), {})
        if not step.command:
            raise step.error(None, 'it needs a line like command = "fit"')
        if step.command in {*vpype_cli.cli.commands, *catalogue.COMMANDS} - {*VPYPE, *OURS}:
            raise step.error(
                None, "a recipe cannot use this command: it only draws, and runs no code"
            )
        if step.command not in (*VPYPE, *OURS):
            raise step.error(None, f"no such command; {nearest(step.command, (*OURS, *VPYPE))}")
        for key, value in table.items():
            step = step.with_option(key, value, Path() if (key, value) in known else folder)
        return step

    @property
    def is_artwork(self) -> bool:
        return self.command in (*catalogue.ARTWORKS, SKETCH)

    @property
    def pen_keys(self) -> tuple[str, ...]:
        """The keys whose values may name a pen set. A sketch's `pen` is its author's own."""
        return ("pen",) if self.command == "letter" else ("pens", "pen-config")

    @property
    def runner(self) -> click.Command:
        return _command(self.command)

    def error(self, key: str | None, reason: str) -> StepError:
        return StepError(self.number, self.command or "no command", key, " ".join(reason.split()))

    def has(self, key: str) -> bool:
        return our_spelling(plain(key)) in _parameters(self.command)

    def without(self, key: str) -> Step:
        return replace(self, options={k: v for k, v in self.options.items() if k != key})

    def with_option(self, key: str, value: Any, folder: Path | None) -> Self:
        key, known = our_spelling(plain(key)), _parameters(self.command)
        if key not in known:
            raise self.error(key, f"unknown key {key!r}; {nearest(key, known)}")
        items = self._items(key, value)
        if self._names_a_file(key, items):
            if folder is None:
                raise self.error(key, f"{key} names a file, which only a recipe on disk can do")
            name, some = _split(key, ",".join(map(str, items)))
            path = found(folder, name)
            # Version 0.2.0 stored the word as a way to it, such as ../sample.
            is_word = key == "image" and path.name == SAMPLE.name and not path.is_file()
            value = str(SAMPLE if is_word else path) + some
        return replace(self, options=self.options | {key: value})

    def files(self) -> dict[str, Path]:
        """The files that it names, by their keys."""
        named = (option for option in self.options.items() if option != ("image", str(SAMPLE)))
        files = [(key, value) for key, value in named if self._names_a_file(key, [value])]
        return {key: Path(_split(key, value)[0]) for key, value in files}

    def font_name(self) -> str | None:
        """The font that it asks for by name, and not as a file."""
        if self.command not in OURS or "font" not in self.options or "font" in self.files():
            return None
        return " ".join(str(self.options[key]) for key in ("font", "face") if key in self.options)

    def warn_of_bare_lengths(self) -> None:
        """In vpype's own commands; plotart's warn for themselves. Pixels suit a font's size."""
        for key, value in self.options.items():
            parameter = _parameters(self.command)[key]
            if isinstance(parameter.type, vpype_cli.PageSizeType):
                warn_if_in_pixels(self._texts(key, parameter, value)[0])
            elif isinstance(parameter.type, vpype_cli.LengthType) and key != "size":
                numbers = map(bare_number, self._texts(key, parameter, value))
                if number := next(filter(None, numbers), None):
                    warn_of_pixels(f"step {self.number} ({self.command}): {key}", number)

    def table(self) -> dict[str, Any]:
        return {"command": self.command} | self.options

    def words(self) -> list[str]:
        """What follows the command on a vpype command line."""
        options, arguments = [], []
        for key, parameter in _parameters(self.command).items():
            if key not in self.options:
                continue
            value, name = self.options[key], f"--{key}"
            if isinstance(parameter, click.Argument):
                arguments += self._texts(key, parameter, value)
            elif getattr(parameter, "is_flag", False):
                options += self._flag(key, parameter, value)
            elif parameter.multiple:
                options += [
                    w
                    for one in (value if isinstance(value, list) else [value])
                    for w in (name, str(one))
                ]
            else:
                options += [name, *self._texts(key, parameter, value)]
        return [
            *options,
            *(["--"] if any(word.startswith("-") for word in arguments) else []),
            *arguments,
        ]

    def _items(self, key: str, value: Any) -> list[Any]:
        items = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str | int | float) for item in items):
            raise self.error(key, f"{key} needs text, a number, true or false, or a list of them")
        return items

    def _flag(self, key: str, parameter: click.Parameter, value: Any) -> list[str]:
        try:
            return [f"--{key}"] if Flag("").convert(value) else parameter.secondary_opts[:1]
        except ValueError:
            raise self.error(key, f"{key} = {value}: use true or false") from None

    def _texts(self, key: str, parameter: click.Parameter, value: Any) -> list[str]:
        texts = [str(item) for item in (value if isinstance(value, list) else [value])]
        if parameter.nargs == 1:
            texts = [",".join(texts)]
        elif len(texts) == 1:
            texts = re.split(r"\s+(?=[-.\d])", texts[0].strip())
        if len(texts) != parameter.nargs:
            raise self.error(key, f"{key} needs a list of {parameter.nargs} values")
        if isinstance(parameter.type, _NUMERIC):
            for text in texts:
                try:
                    quantity(text, LENGTHS | ANGLES)
                except ValueError as error:
                    raise self.error(
                        key, f"{key} = {text}: {str(error) or 'use a number'}"
                    ) from None
        # vpype's own commands take neither "0.5 mm" nor "A4".
        if isinstance(parameter.type, (*_NUMERIC, vpype_cli.PageSizeType, vpype_cli.ChoiceType)):
            if any(re.search(r"\d,\d", text) for text in texts):
                raise self.error(key, f"{key} = {value}: that has a decimal comma; use a point")
            texts = ["".join(text.lower().replace("×", "x").split()) for text in texts]
        return texts

    def _names_a_file(self, key: str, items: list[Any]) -> bool:
        text = ",".join(map(str, items))
        if key in self.pen_keys:
            return pensets.is_file(pensets.split(text)[0])
        if self.command in OURS:
            return bool(catalogue.load(self.command).declared[python_name(key)].names_a_file(text))
        return key == "file"


def _split(key: str, value: str) -> tuple[str, str]:
    """The file that a value names, and which of its pens, if it is a pen set."""
    return pensets.split(value) if key in ("pen", "pens") else (value, "")


def _command(name: str) -> click.Command:
    return click_command(name) if name in (*OURS, SKETCH) else vpype_cli.cli.commands[name]


@functools.cache
def _parameters(command: str) -> dict[str, click.Parameter]:
    """By long name."""
    return {plain(max(one.opts, key=len)): one for one in _command(command).params}
