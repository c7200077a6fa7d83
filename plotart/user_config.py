"""The user's config file, which is vpype's. vpype reads it as soon as it is imported."""

import sys
from pathlib import Path
from typing import IO, Any

from plotart.disk import decode, parse_toml
from plotart.progress import log


def usual_file() -> Path:
    return Path("~/.vpype.toml").expanduser()


def import_vpype() -> None:
    """Import vpype, with its config read as plotart reads all text, and slips told in one line.

    By itself it stops with a traceback, even at the byte-order mark that Notepad adds.
    """
    if "vpype" in sys.modules:
        return
    import tomli

    def load(file: IO[bytes]) -> dict[str, Any]:
        data = file.read()
        try:
            return tomli.loads(data.decode())
        except ValueError:
            config = parse_toml(decode(data), file.name)
        log.warning(f"vpype itself cannot read {file.name}; save it as UTF-8, with no BOM")
        return config

    strict, tomli.load = tomli.load, load  # type: ignore[assignment]
    try:
        import vpype  # noqa: F401
    finally:
        tomli.load = strict
