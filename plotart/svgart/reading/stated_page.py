"""The page that a file states: its size and its colour."""

import re

from plotart.progress import log
from plotart.settings.units import PX
from plotart.svgart.reading.marks import OPAQUE
from plotart.svgart.reading.styles import UNSET, Style
from plotart.svgart.reading.values import color, is_length, length, view_box
from plotart.svgtree import SvgTree


def is_physical(size: str | None) -> bool:
    return bool(re.search(r"(mm|cm|in|pt|pc)\s*$", size or "", re.I))


def stated_size(tree: SvgTree) -> tuple[float, float] | None:
    """The width and height in pixels, if the file says."""
    box = view_box(tree.root.get("viewBox"))
    stated = [tree.root.get(name, "") for name in ("width", "height")]
    for text in stated:
        if text.strip() not in UNSET and not is_length(text):
            hint = f"; write {text.replace(',', '.')}" if re.search(r"\d,\d", text) else ""
            raise tree.refuse(tree.root, f"{text[:40]!r} is not a length{hint}")
    width, height = (0.0 if "%" in text else max(length(text), 0) for text in stated)
    if box:
        width = width or (height * box[2] / box[3] if height else box[2])
        height = height or width * box[3] / box[2]
    return (width, height) if width and height else None


def pixel_of(tree: SvgTree, dpi: float | None) -> float:
    """The millimetres in one of the file's pixels. A guess comes with a warning."""
    size = stated_size(tree)
    if size and any(is_physical(tree.root.get(name)) for name in ("width", "height")):
        return PX
    if dpi is None:
        illustrator = (
            "Adobe Illustrator" in tree.text[:2000] or "ns.adobe.com/AdobeIll" in tree.text[:5000]
        )
        dpi = 72 if illustrator else 96
        guess = "points, as Illustrator means them" if illustrator else "pixels"
        sides = " × ".join(f"{side * 25.4 / dpi:.1f}" for side in size or ())
        gives = f", which makes it {sides} mm" if size else ""
        log.warning(
            f"{tree.path} states no physical size: assumed {guess}, at {dpi} an inch{gives};"
            " --dpi or --fit changes that"
        )
    return 25.4 / dpi


def stated_paper(root: Style) -> str | None:
    """The background colour that the root element declares, if that is opaque."""
    ground = color(root.get("background-color", root.get("background", "")))
    return ground[0] if ground and ground[1] > OPAQUE else None
