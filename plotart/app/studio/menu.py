"""What the page can offer, from the commands' own declarations."""

import secrets
from typing import Any

from plotart import catalogue
from plotart.app.recipe import Recipe, load, shipped
from plotart.drawing import pensets
from plotart.settings import File, Setting


def menu(start: Recipe | None) -> dict[str, Any]:
    commands = [*catalogue.ARTWORKS, *catalogue.INK_STAGES, "penmap", "route"]
    return {
        "commands": {name: _command(name) for name in commands},
        "artworks": list(catalogue.ARTWORKS),
        "stages": list(catalogue.INK_STAGES),
        "recipes": {name: load(str(path)).table() for name, path in shipped().items()},
        "penSets": list(pensets.known()),
        "run": secrets.token_hex(8),
        "start": start and {"name": start.name, "recipe": start.table()},
    }


def _command(name: str) -> dict[str, Any]:
    kind = catalogue.load(name)
    settings = [one for one in kind.declared.values() if not isinstance(one, File)]
    return {
        "about": kind.__doc__.splitlines()[0],
        "settings": [_setting(one) for one in settings if one.name != "seed"],
    }


def _setting(setting: Setting[Any]) -> dict[str, Any]:
    described = {name: getattr(setting, name, None) for name in ("key", "kind", "help", "allowed")}
    limits = {name: getattr(setting, name, None) for name in ("unit", "low", "high", "words")}
    default = "" if setting.default is None else setting.show(setting.default)
    return described | limits | {"default": default, "trait": setting.pick is not None}
