"""What the page can offer, from the commands' own declarations."""

import secrets
from contextlib import suppress
from typing import Any

from plotart import catalogue
from plotart.app.recipe import Recipe, load, shipped
from plotart.app.studio.uploads import LARGEST
from plotart.app.variations import DISTANCES, EACH
from plotart.disk import PHOTOGRAPHS, SVGS
from plotart.drawing import pensets
from plotart.drawing.page import Page
from plotart.drawing.palette import CHOSEN
from plotart.drawing.pen import WIDTH
from plotart.errors import PlotartError
from plotart.settings import File, Setting
from plotart.settings.keys import plain
from plotart.tone.photo import SAMPLE

PAGES = ("a6", "a5", "a4", "a3", "a2", "letter", "tabloid")
FINISHES = (*catalogue.INK_STAGES, "letter", "sign", "border")
# The seed of each artwork's picture in static/covers. It opens with that one.
COVER_SEEDS = dict.fromkeys(catalogue.ARTWORKS, 1) | {
    "fit": 33, "pack": 12, "stipple": 33, "life": 6, "flower": 2, "ammonite": 302, "structure": 5,
}  # fmt: skip
# The settings that an upload can fill, and with which kinds of file.
UPLOADED = {"image": PHOTOGRAPHS, "file": SVGS}


def menu() -> dict[str, Any]:
    commands = [*catalogue.ARTWORKS, *FINISHES, "readart", "trace", "penmap", "route"]
    artworks = {name: load(name).with_seed(seed) for name, seed in COVER_SEEDS.items()}
    return {
        "commands": {name: described(catalogue.load(name)) for name in commands},
        "artworks": {name: table_for_page(recipe) for name, recipe in artworks.items()},
        "recipes": {name: table_for_page(load(str(path))) for name, path in shipped().items()},
        "distances": [{"name": one.name, "about": one.about, "count": EACH} for one in DISTANCES],
        "palettes": list(CHOSEN),
        "pages": {name: list(vars(Page.named(name)).values()) for name in PAGES},
        "uploads": {"endings": [*PHOTOGRAPHS, *SVGS], "largest": LARGEST},
        "run": secrets.token_hex(8),
    }


def pen_sets() -> dict[str, Any]:
    """By name: each set's pens, and whether it is the user's own."""
    sets = {}
    for name, table in pensets.known().items():
        with suppress(PlotartError):  # a faulty set is told of when it is used
            pens = [vars(pen) for pen in pensets.pens_of(table, WIDTH).values()]
            is_given = name in pensets.VPYPES_OWN or table == pensets.shipped().get(name)
            sets[name] = {"pens": pens, "own": not is_given}
    return sets


def table_for_page(recipe: Recipe) -> dict[str, Any]:
    """A recipe's table, in which each engraving names its picture."""
    table = recipe.table()
    for step in table["steps"]:
        if step["command"] == "engrave":
            step.setdefault("image", str(SAMPLE))
    return table


def described(kind: Any) -> dict[str, Any]:
    """A Command class, as much as the page needs to make its controls."""
    settings = [
        one
        for name, one in kind.declared.items()
        if name != "seed" and (name in UPLOADED or not isinstance(one, File))
    ]
    return {
        "about": (kind.__doc__ or "").strip().partition("\n")[0],
        "settings": [_setting(one) for one in settings],
        "idleWithImage": list(map(plain, getattr(kind, "idle_with_image", ()))),
    }


def _setting(setting: Setting[Any]) -> dict[str, Any]:
    names = (
        "key",
        "kind",
        "help",
        "allowed",
        "positional",
        "unit",
        "low",
        "high",
        "words",
        "group",
    )
    return {name: getattr(setting, name, None) for name in names} | {
        "default": "" if setting.default is None else setting.show(setting.default),
        "trait": setting.pick is not None,
        "endings": UPLOADED[setting.name] if isinstance(setting, File) else None,
    }
