"""A drawing as it will look: SVG for the eye, not for the plotter."""

from collections.abc import Iterable

import numpy as np

from plotart.drawing.color import is_dark, lightness
from plotart.drawing.pen import Pen
from plotart.geometry.paths import Paths
from plotart.geometry.plane import plane

MOST_TURN = 2.0  # radians, in one piece of a see-through stroke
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


def _second_coats(sheet: tuple[float, float, float, float], paths: Paths) -> str:
    """Darkens a pen's lines where they cross. A path never darkens itself, so these are in pieces.

    The whole lines lie beneath, and fill the notches between the pieces.
    """
    lines = _coordinates(_never_turning_back(paths))
    pieces = "".join(f'<path style="mix-blend-mode:multiply" d="M{line}"/>' for line in lines)
    box = 'x="{}" y="{}" width="{}" height="{}"'.format(*sheet)
    white = f'<rect {box} fill="#fff" stroke="none"/>'
    return f'<g style="mix-blend-mode:darken" stroke-linecap="butt">{white}{pieces}</g>'


def _never_turning_back(paths: Paths) -> Paths:
    """The same lines, cut wherever they have turned so far that they might meet themselves."""
    steps = np.diff(plane(paths.points), prepend=0, append=0)
    turned = np.cumsum(np.abs(np.angle(steps[1:] * steps[:-1].conj())))
    is_cut = np.diff(turned // MOST_TURN, prepend=0) > 0
    is_cut[paths.offsets[:-1]] = is_cut[paths.offsets[1:] - 1] = False
    places = np.append(0, np.cumsum(1 + is_cut))  # of each point, once those at cuts are doubled
    offsets = np.union1d(places[paths.offsets], places[:-1][is_cut] + 1)
    return Paths(np.repeat(paths.points, 1 + is_cut, axis=0), offsets)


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
        if pen.see_through and blend:
            parts.append(_second_coats(sheet, paths))
        parts.append("</g>")
    return "".join([*parts, "</svg>"])
