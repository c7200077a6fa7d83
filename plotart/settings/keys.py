"""Keys as people type them. Every guard and every lookup has to read a key in this one way."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any


def plain(key: str) -> str:
    """As on the command line: `--Min_Radius` becomes `min-radius`, and then stays so."""
    key = unicodedata.normalize("NFKC", key).lower().replace("_", "-")
    return re.sub(r"^[\s-]+|\s+$", "", key)


def python_name(key: str) -> str:
    """As in Python: `min_radius`."""
    return plain(key).replace("-", "_")


def by_python_names(table: Mapping[str, Any]) -> dict[str, Any]:
    return {python_name(key): value for key, value in table.items()}


def our_spelling(key: str) -> str:
    """plotart and vpype write `color`. A sketch's own keys are spelt as its author likes."""
    return key.replace("colour", "color")
