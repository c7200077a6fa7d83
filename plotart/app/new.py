"""Writing a starter sketch."""

import keyword
import re
from pathlib import Path

from plotart.disk import CONFIGS, exists, write_whole
from plotart.errors import PlotartError

STARTER = CONFIGS / "starter.py"
# Python would import the sketch in place of these, in a script that is run from its folder.
IMPORTED = ("plotart", "numpy", "shapely")


def new_sketch(name: str) -> Path:
    """Write NAME.py, whose class is named after it. Returns its path."""
    path = Path(name if name.lower().endswith(".py") else f"{name}.py")
    words = re.findall(r"[^\W_]+", path.name[: -len(".py")])
    if not words or path.stem in IMPORTED:
        raise PlotartError(f"{name!r} cannot be a sketch's name; use one like hills")
    if exists(path) or path.is_symlink():
        raise PlotartError(f"{path} is already there; choose another name")
    title = "".join(word[0].upper() + word[1:] for word in words)
    if not title.isidentifier() or keyword.iskeyword(title):
        title = "Sketch"
    source = STARTER.read_text(encoding="utf-8").replace("class Starter(", f"class {title}(")
    write_whole({path: source.encode()})
    return path
