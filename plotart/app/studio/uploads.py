"""Uploads: the photographs and SVGs that the user has dropped on the page.

They are kept, so that a star or a copied command still works tomorrow. The page knows each by an
alias made from its content, so the same file dropped again anywhere has the same one.
"""

import hashlib
import re
from pathlib import Path, PureWindowsPath
from typing import Any

from plotart.disk import PHOTOGRAPHS, SVGS, slug, write_whole
from plotart.errors import PlotartError

LARGEST = 50_000_000  # bytes: a 50-megapixel JPEG has about half as many
ALIAS = re.compile(rf"uploads/[0-9a-f]{{12}}/[a-z0-9-]+({'|'.join(PHOTOGRAPHS + SVGS)})")


class Gone(PlotartError):
    """The page has asked for a file that this studio does not have."""


class Uploads:
    def __init__(self, output: Path) -> None:
        """They go in a folder within `output`."""
        self._output = output

    def add(self, name: str, data: bytes) -> str:
        """Keep a file that the user knows as `name`. Returns its alias."""
        given = PureWindowsPath(name)  # either kind of slash
        ending = given.suffix.lower()
        if ending not in PHOTOGRAPHS + SVGS:
            raise PlotartError(
                f"{given.name} is no photograph or SVG; to open a sketch or a recipe, name it on"
                " the command line: plotart studio FILE"
            )
        if not data:
            raise PlotartError(f"{given.name} is empty")
        folder = hashlib.sha256(data).hexdigest()[:12]
        alias = f"uploads/{folder}/{slug(given.stem) or 'picture'}{ending}"
        write_whole({self._output / alias: data})
        return alias

    def path(self, value: Any) -> Path | None:
        """The file that a value in a recipe stands for, if it is an alias."""
        if not (isinstance(value, str) and ALIAS.fullmatch(value)):
            return None
        if not (path := self._output / value).is_file():
            raise Gone(f"{path.name} is not in this studio's folder; drop it on the page again")
        return path
