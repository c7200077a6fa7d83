"""The fonts that this computer has. They are looked for in its font folders."""

import contextlib
import functools
import os
import sys
from pathlib import Path

from plotart.fonts.opentype import HAS_HARFBUZZ, Face, faces_in

ENDINGS = (".ttf", ".otf", ".ttc", ".otc")


def folders() -> list[Path]:
    """Where this system keeps fonts. The user's own come first."""
    home, variable = Path.home(), os.environ.get
    system = sys.platform  # by another name, or mypy would check only one system's part
    if system == "win32":
        own = Path(variable("LOCALAPPDATA") or home / "AppData/Local") / "Microsoft/Windows/Fonts"
        return [own, Path(variable("WINDIR") or "C:/Windows") / "Fonts"]
    if system == "darwin":
        downloaded = Path("/System/Library").glob("Assets*/com_apple_MobileAsset_Font*")
        shared = [Path(root, "Library/Fonts") for root in ("/", "/Network", "/System")]
        return [home / "Library/Fonts", *shared, *sorted(downloaded)]
    own = Path(variable("XDG_DATA_HOME") or home / ".local/share") / "fonts"
    roots = [*(variable("XDG_DATA_DIRS") or "").split(":"), "/usr/local/share", "/usr/share"]
    return [own, home / ".fonts", *(Path(root, "fonts") for root in dict.fromkeys(roots) if root)]


@functools.cache
def installed() -> tuple[Face, ...]:
    """Every face that has outlines. A file that cannot be read is passed over."""
    if not HAS_HARFBUZZ:
        return ()
    faces: list[Face] = []
    seen: set[str] = set()
    for folder in folders():
        for parent, children, names in os.walk(folder, followlinks=True):
            real = os.path.realpath(parent)
            if real in seen:  # a link that leads back
                children.clear()
                continue
            seen.add(real)
            children.sort()
            for name in sorted(names):
                if name.lower().endswith(ENDINGS):
                    with contextlib.suppress(OSError, ValueError):
                        faces += faces_in(Path(parent, name))
    return tuple(faces)
