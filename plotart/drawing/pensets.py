"""Pen sets: vpype's `[pen_config.NAME]` tables, from its config, a file, or those shipped."""

import functools
import re
import unicodedata
from collections.abc import Container, Mapping, Sequence
from pathlib import Path
from typing import Any

from plotart.disk import CONFIGS, read_toml
from plotart.drawing.label import SPEEDS
from plotart.drawing.pen import WIDTH, Pen
from plotart.errors import PlotartError, nearest
from plotart.settings import Count, Flag, Setting
from plotart.settings.keys import by_python_names, our_spelling
from plotart.settings.kinds import LIKELY_TIMES_DEFAULT
from plotart.settings.units import LENGTHS, bare_number, quantity, warn_of_pixels

KEYS = ("layer_id", "name", "color", "pen_width", "speed", "see_through")
VPYPES_OWN = ("rgb", "cmyk")  # the sets that come with vpype
SPEED = Count("", SPEEDS[0], SPEEDS[-1])


@functools.cache
def shipped() -> dict[str, Any]:
    return dict(read_toml(CONFIGS / "pens.toml")["pen_config"])


def known() -> dict[str, Any]:
    """Every set that has a name. The user's own win."""
    import vpype

    return shipped() | dict(vpype.config_manager.config.get("pen_config", {}))


def folded(name: str) -> str:
    """A pen's name as it is matched, whatever its case, and whatever parts its words."""
    return " ".join(re.split(r"[\s_-]+", unicodedata.normalize("NFC", name).strip().casefold()))


def is_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def split(text: str, names: Container[str] = ()) -> tuple[str, str]:
    """A set's name or file, and what follows it, such as `:3`. A set in `names` stays whole."""
    text = text.strip()
    if is_file(text) or text in names:
        return text, ""
    # A file's path may have a colon of its own, after a Windows drive.
    parts = re.fullmatch(r"(.*?\.toml|[^:]*)(:.*)", text, re.I | re.S)
    return (parts[1].strip(), parts[2]) if parts else (text, "")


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
        pens[int(number)] = Pen(
            str(entry.get("color", "black")),
            size,
            str(entry.get("name", "")),
            speed=_stated(entry, "speed", SPEED, place),
            see_through=bool(_stated(entry, "see_through", Flag(""), place)),
        )
    return pens


def entry_of(pen: Pen) -> dict[str, Any]:
    """A pen as a set holds it, but for its `layer_id`."""
    entry = {"name": pen.name, "color": pen.color, "pen_width": f"{pen.width:g}mm"}
    measured = {"speed": pen.speed, "see_through": pen.see_through}
    return entry | {key: value for key, value in measured.items() if value}


def only(table: Any, numbers: Sequence[int]) -> dict[str, Any]:
    """The set with only these of its pens, in this order. They keep their numbers."""
    entries = dict(zip(pens_of(table, WIDTH), table["layers"]))
    return {"layers": [_plain(entries[number]) | {"layer_id": number} for number in numbers]}


def _stated(entry: Mapping[str, Any], key: str, setting: Setting[Any], place: int) -> Any:
    try:
        return setting.convert(entry[key]) if key in entry else None
    except ValueError:
        raise PlotartError(f"pen {place} has {key} {entry[key]}: use {setting.allowed}") from None
