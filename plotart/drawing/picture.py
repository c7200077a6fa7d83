"""A drawing as it will look: SVG for the eye, not for the plotter."""

from collections.abc import Iterable

from plotart.drawing.color import is_dark, lightness
from plotart.drawing.pen import Pen
from plotart.geometry.paths import Paths

STROKES_A_PATH = 50  # renderers slow down on very long paths, and on very many


def multiplies(ink: str, paper: str) -> bool:
    """Whether what lies under this ink shows through it.

    Ink for dark paper, and ink that is lighter than its paper, has to be opaque: it covers.
    """
    return not is_dark(paper) and lightness(ink) <= lightness(paper)


def _coordinates(paths: Paths) -> list[str]:
    """Each path as `x,y x,y …` to a micrometre, formatted in one call."""
    template = "\n".join(("%.3f,%.3f " * count)[:-1] for count in paths.counts.tolist())
    return (template % tuple(paths.points.ravel().tolist())).splitlines()


def svg(
    sheet: tuple[float, float, float, float], paper: str, strokes: Iterable[tuple[Pen, Paths]]
) -> str:
    left, top, width, height = sheet
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="{left} {top} {width} {height}" style="max-width:100%;height:auto" '
        'fill="none" stroke-linecap="round" stroke-linejoin="round">',
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{paper}"/>',
    ]
    for pen, paths in strokes:
        lines = _coordinates(paths)
        blend = ' style="mix-blend-mode:multiply"' if multiplies(pen.color, paper) else ""
        parts.append(f'<g stroke="{pen.color}" stroke-width="{pen.width}"{blend}>')
        for start in range(0, len(lines), STROKES_A_PATH):
            parts.append(f'<path d="M{"M".join(lines[start : start + STROKES_A_PATH])}"/>')
        parts.append("</g>")
    return "".join([*parts, "</svg>"])
