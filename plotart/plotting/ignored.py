"""What an SVG can ask for that vpype's reader and the driver both ignore."""

import io
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree.ElementTree import ParseError

import svgelements

from plotart.disk import decode
from plotart.settings.units import PX

INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_LIVE_TEXT = "live text would be left out; turn it into paths, or read the file with readart"
NOT_LINES = {
    "text": _LIVE_TEXT,
    "flowRoot": _LIVE_TEXT,
    "image": "a picture would be left out; read the file with readart",
}
DOTS = (
    r"""<circle[^>]*\sr=["']0*\.?0*["']"""
    r"""|<polyline[^>]*\spoints=["']\s*[^\s,"']+[\s,]+[^\s,"']+\s*["']"""
)


def ignored_style(style: Mapping[str, str]) -> Iterator[str]:
    """A warning for each thing in a style that the driver would take no notice of."""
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


def ignored_in(source: Path, text: str | None = None) -> list[str]:
    """Each kind that a file has, with its first place. `text` spares reading the file again."""
    places: dict[str, list[str]] = {}

    def look(element: svgelements.SVGElement, clipped: bool) -> None:
        values = element.values
        if values.get(f"{INKSCAPE}label", "").lstrip().startswith("%"):
            return
        clipped |= values.get("clip-path", "none") != "none"
        if isinstance(element, svgelements.Group | svgelements.Use):
            for child in element:
                look(child, clipped)
        elif isinstance(element, svgelements.Shape):
            for message in ignored_style(values | {"clip-path": "yes" if clipped else "none"}):
                x, y = (element.bbox() or (0, 0))[:2]
                places.setdefault(message, []).append(f"{x * PX:.0f}, {y * PX:.0f} mm")
        elif (tag := values.get("tag")) in NOT_LINES:
            places.setdefault(NOT_LINES[tag], [])

    try:
        text = text or decode(source.read_bytes())
        look(svgelements.SVG.parse(io.StringIO(text.lstrip()), reify=False), False)
    except (OSError, ParseError, ValueError):
        return []
    found = [
        f"in {len(at)} shapes from {at[0]}: {what}" if at else what for what, at in places.items()
    ]
    if dot := re.search(DOTS, text):
        line = text.count("\n", 0, dot.start()) + 1
        found.append(f"line {line}: a single point draws nothing; make it a stroke 0.02 mm long")
    return [f"{source.name}, {message}" for message in found]
