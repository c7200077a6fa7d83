"""Putting a pen into a set in a config file. The rest of the file stays, with its comments."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import AoT

from plotart.disk import decode, exists, parse_toml, read_bytes, write_whole
from plotart.drawing import pensets
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError
from plotart.settings.keys import our_spelling, python_name


class PenStore:
    """One set in one file. Neither need exist yet."""

    def __init__(self, file: Path, name: str) -> None:
        self.file = file.resolve()  # so that a link into someone's dotfiles stays a link
        data = read_bytes(self.file) if exists(self.file) else b""
        self._text, self._newline = decode(data, file), "\r\n" if b"\r\n" in data else "\n"
        sets = pensets.tables(parse_toml(self._text, file), file)
        self.name = next((known for known in sets if known.lower() == name.lower()), name)
        self.is_new = self.name not in sets
        table = sets.get(self.name, {})
        is_empty = isinstance(table, dict) and table.get("layers", []) == []
        self.pens = {} if is_empty else pensets.pens_of(table, WIDTH)

    def number_of(self, name: str) -> int | None:
        """That of the pen with this name, if the set has one."""
        wanted = pensets.folded(name)
        named = (number for number, pen in self.pens.items() if pensets.folded(pen.name) == wanted)
        return next(named, None)

    def put(self, pen: Pen) -> None:
        """Add a pen, in place of any of its name."""
        number = self.number_of(pen.name) or max(self.pens, default=0) + 1
        entry = {"layer_id": number} | pensets.entry_of(pen)
        pens = self.pens | {number: pen}
        try:
            text = self._edited(entry, list(pens).index(number))
            sets = pensets.tables(parse_toml(text, self.file), self.file)
            is_right = pensets.pens_of(sets[self.name], WIDTH) == pens
        except (ValueError, KeyError, TypeError):
            is_right = False
        if not is_right:
            line = _inline(entry).as_string()
            raise PlotartError(f"cannot edit {self.name} in {self.file}; add this by hand: {line}")
        self._write(text)

    def start(self, pens: Sequence[Pen]) -> Any:
        """Write a whole new set. Returns its table."""
        if not self.is_new:
            raise PlotartError(f"you have a set called {self.name} already; use another name")
        entries = [
            {"layer_id": number} | pensets.entry_of(pen) for number, pen in enumerate(pens, 1)
        ]
        text = self._with_new_set(entries)
        sets = pensets.tables(parse_toml(text, self.file), self.file)  # before the file is touched
        self._write(text)
        return sets[self.name]

    def _write(self, text: str) -> None:
        permissions = self.file.stat().st_mode if exists(self.file) else None
        write_whole({self.file: text.replace("\n", self._newline).encode()})
        if permissions:
            self.file.chmod(permissions)

    def _edited(self, entry: dict[str, Any], place: int) -> str:
        """The file's text, with an entry at this place in the set."""
        if self.is_new:
            return self._with_new_set([entry])
        document = tomlkit.parse(self._text)
        layers = pensets.tables(document, self.file)[self.name].setdefault("layers", [])
        if place < len(layers):
            _update(layers[place], entry)
        elif isinstance(layers, AoT):
            layers.append(tomlkit.item(entry))
        else:
            layers.append(_inline(entry))
            layers.multiline(True)
        return tomlkit.dumps(document)

    def _with_new_set(self, entries: list[dict[str, Any]]) -> str:
        """At the end, where it parts no comment from what that is about."""
        header = f"[pen_config.{tomlkit.key(self.name).as_string()}]"
        lines = "".join(f"    {_inline(entry).as_string()},\n" for entry in entries)
        table = f"{header}\nlayers = [\n{lines}]\n"
        return f"{self._text.rstrip()}\n\n{table}" if self._text.strip() else table


def can_name_a_set(name: str) -> bool:
    """Whether --pens would take it for the name of a set, and it is not one of vpype's."""
    is_taken_for_else = ":" in name or pensets.is_file(name) or name.strip().isdecimal()
    return bool(name.strip()) and name not in pensets.VPYPES_OWN and not is_taken_for_else


def _inline(entry: dict[str, Any]) -> Any:
    pairs = (f"{key} = {tomlkit.item(value).as_string()}" for key, value in entry.items())
    return tomlkit.value(f"{{ {', '.join(pairs)} }}")


def _update(stored: Any, entry: dict[str, Any]) -> None:
    """Change only the values that differ, so that the comments beside the others stay."""
    for key in [key for key in stored if our_spelling(python_name(key)) != key or key not in entry]:
        del stored[key]
    for key, value in entry.items():
        if stored.get(key) != value:
            stored[key] = value
