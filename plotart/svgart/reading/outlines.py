"""The outline of each kind of shape, as polylines in its own units."""

import math

import numpy as np

from plotart.geometry.arrays import Floats
from plotart.geometry.paths import CHORD_ERROR
from plotart.svgart.reading.pathdata import NUMBERS, ShapeLines, chords, traced
from plotart.svgart.reading.place import ACROSS, DIAGONAL, DOWN, ElementPlace
from plotart.svgart.reading.styles import Style
from plotart.svgart.reading.values import NUMBER

SHAPES = {"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"}
SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])


def outline(tag: str, own: Style, place: ElementPlace, error: float = CHORD_ERROR) -> ShapeLines:
    """`error` is how far a chord may be from its curve, in millimetres on the page."""
    error /= 1.5 * np.abs(place.matrix[:2, :2]).max()  # 1.5 allows for a turn
    if tag == "path":
        return traced(own.get("d", ""), error)
    if tag == "line":
        return ShapeLines([np.array([place.pair(own, "x1", "y1"), place.pair(own, "x2", "y2")])])
    if tag in ("polyline", "polygon"):
        return _polyline(own.get("points", ""), tag == "polygon")
    if tag == "circle":
        rx = ry = place.length(own.get("r"), DIAGONAL)
    else:  # a radius that is missing or negative is the same as the other
        rx, ry = place.length(own.get("rx"), ACROSS, -1), place.length(own.get("ry"), DOWN, -1)
        rx, ry = ry if rx < 0 else rx, rx if ry < 0 else ry
    if tag == "rect":
        size = np.array(place.pair(own, "width", "height"))
        if size.min() <= 0:
            return ShapeLines([])
        ring = _rounded(size, np.array([rx, ry]), error) if min(rx, ry) > 0 else SQUARE * size
        side = len(ring) // 4  # points in a side with the corner after it
        corners = sorted({*range(0, len(ring) + 1, side), *range(1, len(ring), side)})
        return ShapeLines([np.vstack([ring, ring[:1]]) + place.pair(own, "x", "y")], [corners])
    if min(rx, ry) <= 0:
        return ShapeLines([])
    steps = 4 * chords(max(rx, ry), math.pi / 2, error)
    turn = np.arange(steps + 1) % steps * (math.tau / steps)
    x, y = place.pair(own, "cx", "cy")
    return ShapeLines(
        [np.array([x + rx * np.cos(turn), y + ry * np.sin(turn)]).T],
        [list(range(0, steps + 1, steps // 4))],
    )


def _polyline(data: str, is_closed: bool) -> ShapeLines:
    good = NUMBERS.match(data)
    assert good  # it matches no numbers too
    numbers = NUMBER.findall(good[0])
    points = np.array(numbers[: len(numbers) // 2 * 2], float).reshape(-1, 2)
    points = np.vstack([points, points[:1]]) if is_closed else points
    rest = data[good.end() :] or (numbers[-1] if len(numbers) % 2 else None)
    return ShapeLines([points] if len(points) > 1 else [], broken_at=rest)


def _rounded(size: Floats, radii: Floats, error: float) -> Floats:
    """A rectangle with round corners, from the start of its top side."""
    radii = np.minimum(radii, size / 2)
    quarter = np.linspace(0, math.pi / 2, chords(radii.max(), math.pi / 2, error) + 1)
    turn = quarter + np.arange(2, 6)[:, None] * math.pi / 2
    arcs = np.stack([np.cos(turn), np.sin(turn)], axis=2) * radii
    centres = radii + SQUARE * (size - 2 * radii)
    return np.roll((arcs + centres[:, None]).reshape(-1, 2), 1 - len(quarter), 0)
