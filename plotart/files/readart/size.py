"""How large a file's page is."""

import re

from plotart.files.readart.values import length, view_box
from plotart.files.svgtree import SvgTree
from plotart.progress import log
from plotart.settings.units import PX


def is_physical(size: str | None) -> bool:
    return bool(re.search(r"(mm|cm|in|pt|pc)\s*$", size or "", re.I))


def page_of(tree: SvgTree, dpi: float | None) -> tuple[tuple[float, float] | None, float]:
    """The width and height in pixels, if the file says, and the millimetres in a pixel."""
    box = view_box(tree.root.get("viewBox"))
    stated = [tree.root.get(name, "") for name in ("width", "height")]
    width, height = (0.0 if "%" in text else max(length(text), 0) for text in stated)
    if box:
        width = width or (height * box[2] / box[3] if height else box[2])
        height = height or width * box[3] / box[2]
    size = (width, height) if width and height else None
    if size and any(map(is_physical, stated)):
        return size, PX
    if dpi is None:
        illustrator = (
            "Adobe Illustrator" in tree.text[:2000] or "ns.adobe.com/AdobeIll" in tree.text[:5000]
        )
        dpi = 72 if illustrator else 96
        guess = "points, as Illustrator means them" if illustrator else "pixels"
        gives = (
            f", which makes it {width * 25.4 / dpi:.1f} × {height * 25.4 / dpi:.1f} mm"
            if size
            else ""
        )
        log.warning(
            f"{tree.path} states no physical size: assumed {guess}, at {dpi} an inch{gives};"
            " --dpi changes that"
        )
    return size, 25.4 / dpi
