"""What an SVG can ask for that vpype's reader and the driver both ignore."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree.ElementTree import ParseError

import svgelements

from plotart.disk import decode
from plotart.settings.units import PX

DOTS = (
    r"""<circle[^>]*\sr=["']0*\.?0*["']"""
    r"""|<polyline[^>]*\spoints=["']\s*[^\s,"']+[\s,]+[^\s,"']+\s*["']"""
)


def ignored_style(style: Mapping[str, str]) -> Iterator[str]:
    mend = "read the file with readart"
    zero = any(
        re.fullmatch(r"0*\.?0*%?", str(style.get(key, "1")))
        for key in ("opacity", "stroke-opacity")
    )
    if style.get("stroke") == "none" or zero:
        yield f"lines with no stroke or no opacity would be drawn all the same; {mend}"
    if style.get("stroke-dasharray", "none") not in ("none", "0"):
        yield f"dashes would be drawn solid; {mend}"
    if style.get("clip-path", "none") != "none":
        yield f"a clip path would be ignored; {mend}"


def ignored_in(source: Path) -> list[str]:
    """Each kind that a file has, with its first place."""
    places: dict[str, list[str]] = {}

    def look(element: svgelements.SVGElement, clipped: bool) -> None:
        clipped |= element.values.get("clip-path", "none") != "none"
        if isinstance(element, svgelements.Group | svgelements.Use):
            for child in element:
                look(child, clipped)
        elif isinstance(element, svgelements.Shape):
            for message in ignored_style(
                element.values | {"clip-path": "yes" if clipped else "none"}
            ):
                x, y = (element.bbox() or (0, 0))[:2]
                places.setdefault(message, []).append(f"{x * PX:.0f}, {y * PX:.0f} mm")

    try:
        look(svgelements.SVG.parse(str(source), reify=False), False)
        text = decode(source.read_bytes())
    except (OSError, ParseError, ValueError):
        return []
    found = [f"in {len(at)} shapes from {at[0]}: {what}" for what, at in places.items()]
    if dot := re.search(DOTS, text):
        line = text.count("\n", 0, dot.start()) + 1
        found.append(f"line {line}: a single point draws nothing; make it a stroke 0.02 mm long")
    return [f"{source.name}, {message}" for message in found]
