"""What the page can offer, from the commands' own declarations."""

import secrets
from typing import Any

import vpype

from plotart import catalogue
from plotart.app.recipe import Recipe, load, shipped
from plotart.app.studio.uploads import LARGEST
from plotart.disk import PHOTOGRAPHS, SVGS
from plotart.drawing import pensets
from plotart.drawing.page import Page
from plotart.settings import File, Setting
from plotart.tone.photo import SAMPLE

PAGES = ("a6", "a5", "a4", "a3", "a2", "letter", "tabloid")
# The settings that an upload can fill, and with which kinds of file.
UPLOADED = {"image": PHOTOGRAPHS, "file": SVGS}


def menu() -> dict[str, Any]:
    commands = [
        *catalogue.ARTWORKS,
        *catalogue.INK_STAGES,
        "readart",
        "trace",
        "letter",
        "sign",
        "penmap",
        "route",
    ]
    own_sets = vpype.config_manager.config.get("pen_config", {})
    return {
        "commands": {name: described(catalogue.load(name)) for name in commands},
        "artworks": {name: table_for_page(load(name)) for name in catalogue.ARTWORKS},
        "stages": list(catalogue.INK_STAGES),
        "recipes": {name: table_for_page(load(str(path))) for name, path in shipped().items()},
        "penSets": list(own_sets | pensets.known()),
        "pages": {name: list(vars(Page.named(name)).values()) for name in PAGES},
        "uploads": {"endings": [*PHOTOGRAPHS, *SVGS], "largest": LARGEST},
        "run": secrets.token_hex(8),
    }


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
    }


def _setting(setting: Setting[Any]) -> dict[str, Any]:
    names = ("key", "kind", "help", "allowed", "positional", "unit", "low", "high", "words")
    return {name: getattr(setting, name, None) for name in names} | {
        "default": "" if setting.default is None else setting.show(setting.default),
        "trait": setting.pick is not None,
        "endings": UPLOADED[setting.name] if isinstance(setting, File) else None,
    }
