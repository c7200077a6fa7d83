"""The marks that one shape makes: its fill, its stroke and its markers."""

import functools
from xml.etree.ElementTree import Element

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.dashes import dashed, dashes_in
from plotart.geometry.paths import CHORD_ERROR, FARTHEST, Paths
from plotart.settings.units import PX
from plotart.svgart.reading.limits import AREAS, EFFECTS, LINES, POINTS
from plotart.svgart.reading.markers import has_markers, marker_marks
from plotart.svgart.reading.marks import Mark, Paint
from plotart.svgart.reading.matrices import moved, placing, scale_of
from plotart.svgart.reading.outlines import outline
from plotart.svgart.reading.paints import gradient, paint_of
from plotart.svgart.reading.pathdata import ShapeLines
from plotart.svgart.reading.patterns import patterned
from plotart.svgart.reading.place import ElementPlace, Server
from plotart.svgart.reading.scene import Scene
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import length, share

PARTS = ("fill", "stroke", "markers")  # in their usual order
FAINTEST = 0.01  # of alpha
POINTS_A_SHAPE = 50
FINEST_DASHES = 0.5  # pen widths from one to the next: finer ones are only a paler line


def shape_marks(scene: Scene, element: Element, own: Style, place: ElementPlace) -> list[Mark]:
    """What a path or basic shape paints. `own` is its own style, without what it inherits."""
    style, tag, notes = place.style, element.tag, scene.notes
    if style["visibility"] in ("hidden", "collapse") and place.purpose != "measure":
        return []
    lines, _, broken_at = _outline(scene, element, own, place)
    if broken_at is not None:
        notes.fault(element, f"it is broken at {broken_at[:20]!r}, and is drawn up to there")
    if not lines:
        if tag in ("circle", "ellipse", "rect") and place.purpose == "paint":
            notes.left_out[f"{tag} of no size"] += 1
        return []
    return lines_marks(scene, tag, lines, own, place)


def lines_marks(
    scene: Scene, tag: str, lines: list[Floats], own: Style, place: ElementPlace
) -> list[Mark]:
    """What an element with this outline paints."""
    style, notes = place.style, scene.notes
    points = lines[0] if len(lines) == 1 else np.concatenate(lines)
    if not np.abs(moved(points, place.matrix)).max() < FARTHEST:
        raise ValueError("it has a point that is not a number, or is over 10 km away")
    scene.tally.add(POINTS, len(points) * (place.purpose != "measure"))
    if place.purpose != "paint":
        return [place.fill(lines)]

    def box() -> Floats:
        return placing(*points.min(axis=0), *np.ptp(points, axis=0))

    fill, stroke = (paint_of(scene, which, place, box) for which in PARTS[:2])
    parts: dict[str, list[Mark]] = {"fill": [], "stroke": [], "markers": []}
    if stroke and (unpainted := _stroke(scene, lines, own, place)):
        parts["stroke"] = painted(scene, unpainted, stroke, share(style["stroke-opacity"]))
    if fill and tag != "line":
        inside = place.fill(lines)
        inside.is_edged = bool(parts["stroke"])
        parts["fill"] = painted(scene, inside, fill, share(style["fill-opacity"]))
    if place.is_copy:
        solid = [mark for part in parts.values() for mark in part if not mark.is_line]
        scene.tally.add(AREAS, sum(_size_of(mark) for mark in solid))
        scene.tally.add(LINES, len(lines) - 1)
    if has_markers(style):
        marked = place._replace(context={"fill": fill, "stroke": stroke})
        parts["markers"] = marker_marks(scene, tag, own, marked)
    asked = style["paint-order"].split()
    asked = asked if len(set(asked) & set(PARTS)) == len(asked) else []
    marks = [mark for part in dict.fromkeys([*asked, *PARTS]) for mark in parts[part]]
    if not stroke and not parts["markers"] and (tag == "line" or (tag == "polyline" and not fill)):
        notes.left_out["line with no stroke"] += 1
    return marks


def _size_of(mark: Mark) -> float:
    """How many small filled shapes take as much work."""
    return max(len(mark.lines), sum(map(len, mark.lines)) / POINTS_A_SHAPE)


def _outline(scene: Scene, element: Element, own: Style, place: ElementPlace) -> ShapeLines:
    """The copies that `use` and markers make of a shape share one, if they are of one size."""
    if not place.context:
        return outline(element.tag, own, place)
    key = (element, *place.matrix[:2, :2].flat, place.viewport, place.style["font-size"])
    if key not in scene.outlines:
        scene.outlines[key] = outline(element.tag, own, place)
    return scene.outlines[key]


def painted(scene: Scene, mark: Mark, paint: Paint | Server, opacity: float) -> list[Mark]:
    """A mark given its paint, at this opacity times its own. A pattern makes many of it."""
    opacity *= mark.paint.alpha
    if isinstance(paint, Server):
        scene.count(EFFECTS, paint.place)
        if paint.element.tag == "pattern":
            return patterned(scene, mark, paint, opacity) if opacity > FAINTEST else []
        if (shaded := gradient(scene, paint)) is None:
            return []
        paint = shaded
    mark.paint = paint if opacity == 1 else paint._replace(alpha=paint.alpha * opacity)
    return [mark] if mark.paint.alpha > FAINTEST else []


def context_of(
    scene: Scene, use: Element, own: Style, place: ElementPlace
) -> dict[str, Paint | Server | None]:
    """The paints of a `use`, which what it shows may ask for."""
    if place.purpose != "paint":
        return {}
    box = functools.partial(scene.bounding_box, use, own, place)
    return {which: paint_of(scene, which, place, box) for which in PARTS[:2]}


def _stroke(scene: Scene, lines: list[Floats], own: Style, place: ElementPlace) -> Mark | None:
    """A shape's stroke, not yet painted."""
    style = place.style
    if (width := place.length(style["stroke-width"], default=1)) <= 0:
        return None
    if own.get("vector-effect") == "non-scaling-stroke":  # its width is in the page's pixels
        lines = [moved(line, place.matrix) / PX for line in lines]
        place = place._replace(matrix=placing(0, 0, PX))
    mark = place.stroke(lines, width)
    if not mark.thickness < FARTHEST:
        raise ValueError("its stroke is over 10 km wide")
    mark.is_line = mark.thickness <= scene.plot.widest_line
    if style["stroke-dasharray"] != "none":
        _dash(scene, mark, own, place)
    elif style["stroke-linecap"] == "butt":
        mark.lines = [line for line in lines if (line != line[0]).any()]
        scene.notes.left_out["stroke of no length with flat ends"] += len(lines) - len(mark.lines)
    return mark if mark.lines else None


def _dash(scene: Scene, mark: Mark, own: Style, place: ElementPlace) -> None:
    """Cut a stroke into its dashes, unless the pen could not show them."""
    style, stated = place.style, length(own.get("pathLength"))
    unit = Paths.of(mark.lines).strides.sum() / stated if stated > 0 else 1
    pattern = [unit * one for one in place.lengths(style["stroke-dasharray"])]
    if not pattern or min(pattern) < 0 or sum(pattern) <= 0:
        return
    pattern *= 1 + len(pattern) % 2
    dashes, gaps = np.reshape(pattern, (-1, 2)).T * scale_of(place.matrix)
    # Caps reach into a gap from both sides. Round ones leave a notch there, if only a slight one.
    closed = {"square": mark.thickness, "round": 2 * (mark.thickness * CHORD_ERROR) ** 0.5}
    closed_to = min(closed.get(style["stroke-linecap"], 0), mark.thickness)
    if not mark.is_line and closed_to and gaps.max() <= closed_to:
        return
    if (dashes + gaps).max() < FINEST_DASHES * scene.plot.nib:
        scene.notes.left_out["dashes too fine to draw (drawn as their mean colour)"] += 1
        bare = np.maximum(gaps - closed_to, 0).sum() / (dashes + gaps).sum()
        mark.paint = mark.paint._replace(alpha=1 - bare)
        return
    scene.tally.add(LINES if mark.is_line else AREAS, count := dashes_in(mark.lines, pattern))
    scene.tally.add(POINTS, 2 * count)
    offset = unit * place.length(style["stroke-dashoffset"])
    mark.lines = dashed(mark.lines, pattern, offset, has_caps=style["stroke-linecap"] != "butt")
