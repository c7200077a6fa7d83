"""Pen sets: vpype's `[pen_config.NAME]` tables, from its config, a file, or those shipped."""

import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from plotart.disk import CONFIGS, read_toml
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError, nearest
from plotart.settings.keys import by_python_names, our_spelling
from plotart.settings.kinds import LIKELY_TIMES_DEFAULT
from plotart.settings.units import LENGTHS, bare_number, quantity, warn_of_pixels

KEYS = ("layer_id", "name", "color", "pen_width")


@functools.cache
def shipped() -> dict[str, Any]:
    return dict(read_toml(CONFIGS / "pens.toml")["pen_config"])


def known() -> dict[str, Any]:
    """Every set that has a name. The user's own win."""
    import vpype

    return shipped() | dict(vpype.config_manager.config.get("pen_config", {}))


def is_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def find(name: str) -> Any:
    """The table that a name or a file stands for, or None."""
    if not is_file(name):
        sets = known()
        return sets.get(name, {key.lower(): table for key, table in sets.items()}.get(name.lower()))
    sets = tables(read_toml(Path(name)), name)
    if len(sets) != 1:
        raise PlotartError(f"{name} has {len(sets)} [pen_config.NAME] tables, and needs one")
    return next(iter(sets.values()))


def tables(config: Mapping[str, Any], source: object) -> dict[str, Any]:
    """The pen sets in a TOML document."""
    sets = config.get("pen_config", config.get("pen-config", {}))
    if not isinstance(sets, dict):
        raise PlotartError(f"{source}: write a pen set as a [pen_config.NAME] table")
    return sets


def warn_of_bare_widths(table: Any) -> None:
    widths = {bare_number(str(_plain(entry).get("pen_width"))) for entry in table["layers"]}
    for number in sorted(filter(None, widths)):
        if float(number) <= LIKELY_TIMES_DEFAULT * WIDTH:
            warn_of_pixels("pen_width", number)


def _plain(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {our_spelling(key): value for key, value in by_python_names(entry).items()}


def pens_of(table: Any, width: float) -> dict[int, Pen]:
    """A set's pens by layer number. Those that state no width get `width`."""
    entries = table.get("layers") if isinstance(table, dict) else None
    if not isinstance(entries, list) or not entries or not all(type(e) is dict for e in entries):
        raise PlotartError("a pen set needs layers = [{ layer_id = 1, color = … }, …]")
    pens = {}
    for place, given in enumerate(entries, 1):
        entry = _plain(given)
        for key in entry.keys() - set(KEYS):
            raise PlotartError(f"pen {place} has no key {key!r}; {nearest(key, KEYS)}")
        number = str(entry.get("layer_id", place)).strip()
        if not number.isdecimal() or int(number) < 1 or int(number) in pens:
            raise PlotartError(f"pen {place} has layer_id {number}, and needs a new one from 1 up")
        stated = str(entry.get("pen_width", f"{width}mm"))
        try:
            size = quantity(stated, LENGTHS)
        except ValueError as error:
            cause = str(error) or "use a length like 0.3mm"
            raise PlotartError(f"pen {place} has pen_width {stated}: {cause}") from None
        pens[int(number)] = Pen(str(entry.get("color", "black")), size, str(entry.get("name", "")))
    return pens
