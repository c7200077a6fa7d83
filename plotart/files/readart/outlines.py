"""The outline of each kind of shape, as polylines in its own units."""

import math
from typing import Any

import numpy as np
import svgelements

from plotart.files.readart.styles import Style
from plotart.files.readart.values import NUMBER, length
from plotart.geometry.arrays import Floats, norm
from plotart.geometry.paths import Paths

SHAPES = {"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"}
MOST_CHORDS = 5000  # in one curve
MOST_DASHES = 1_000_000  # in one shape


def outline(tag: str, own: Style, viewport: tuple[float, float], error: float) -> list[Floats]:
    """`error` is how far a chord may be from its curve."""

    def get(name: str, default: float = 0.0) -> float:
        across = "x" in name or name == "width"
        whole = math.hypot(*viewport) / 2**0.5 if name == "r" else viewport[not across]
        return length(own.get(name), whole, default)

    if tag == "path":
        return _path(own.get("d", ""), error)
    if tag == "line":
        return [np.array([[get("x1"), get("y1")], [get("x2"), get("y2")]])]
    if tag in ("polyline", "polygon"):
        numbers = NUMBER.findall(own.get("points", ""))
        points = np.array(numbers[: len(numbers) // 2 * 2], float).reshape(-1, 2)
        points = np.vstack([points, points[:1]]) if tag == "polygon" else points
        return [points] if len(points) > 1 else []
    rx, ry = (
        (get("r"), get("r")) if tag == "circle" else (get("rx", get("ry")), get("ry", get("rx")))
    )
    if tag != "rect":
        if min(rx, ry) <= 0:
            return []
        turn = np.linspace(0, math.tau, 4 * _chords(max(rx, ry), math.pi / 2, error) + 1)
        turn[-1] = 0
        return [np.stack([get("cx") + rx * np.cos(turn), get("cy") + ry * np.sin(turn)], axis=1)]
    size = np.array([get("width"), get("height")])
    if size.min() <= 0:
        return []
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    if min(rx, ry) > 0:
        radii = np.minimum([rx, ry], size / 2)
        quarter = np.linspace(0, math.pi / 2, _chords(radii.max(), math.pi / 2, error) + 1)
        turn = quarter + np.arange(2, 6)[:, None] * math.pi / 2
        arcs = np.stack([np.cos(turn), np.sin(turn)], axis=2) * radii
        ring = np.roll(
            (arcs + (radii + corners * (size - 2 * radii))[:, None]).reshape(-1, 2),
            -len(quarter) + 1,
            0,
        )
    else:
        ring = corners * size
    return [np.vstack([ring, ring[:1]]) + np.array([get("x"), get("y")])]


def _chords(radius: float, sweep: float, error: float) -> int:
    return int(min(max(math.ceil(abs(sweep) * math.sqrt(radius / (8 * error))), 2), MOST_CHORDS))


def _path(data: str, error: float) -> list[Floats]:
    path = svgelements.Path()
    lines: list[list[complex]] = []
    try:
        path.parse(data)
        for segment in path:
            end = complex(segment.end.x, segment.end.y)
            if isinstance(segment, svgelements.Move):
                lines.append([end])
                continue
            if isinstance(segment, svgelements.Linear):
                lines[-1].append(end)
            else:
                lines[-1] += [*_curve(segment, error), end]
            if isinstance(segment, svgelements.Close):
                lines.append([end])
    except (ValueError, TypeError, AttributeError, IndexError):
        raise ValueError("the path's data is broken") from None
    return [np.array(line).view(float).reshape(-1, 2) for line in lines if len(line) > 1]


def _curve(segment: Any, error: float) -> list[complex]:
    """The points between a curve's ends."""
    if isinstance(segment, svgelements.Arc):
        if not segment.sweep:
            return []
        count = _chords(max(segment.rx, segment.ry), segment.sweep, error)
        return [complex(x, y) for x, y in segment.npoint(np.arange(1, count) / count)]
    a, *middle, d = (complex(point.x, point.y) for point in segment)
    b, c = middle if len(middle) == 2 else ((a + 2 * middle[0]) / 3, (d + 2 * middle[0]) / 3)
    bend = max(abs(a - 2 * b + c), abs(b - 2 * c + d))
    count = min(math.ceil(math.sqrt(0.75 * bend / error)), MOST_CHORDS)
    p, q, r = 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)
    return [a + (t := step / count) * (p + t * (q + t * r)) for step in range(1, count)]


def dashed(lines: list[Floats], pattern: list[float], offset: float) -> list[Floats]:
    """The dashes of lines. One of no length is two equal points."""
    if not pattern or min(pattern) < 0 or sum(pattern) <= 0:
        return lines
    edges = np.cumsum([0, *pattern * (1 + len(pattern) % 2)])
    if Paths.of(lines).strides.sum() / edges[-1] * len(edges) / 2 > MOST_DASHES:
        raise ValueError(f"its dashes number over the limit of {MOST_DASHES:,}")
    dashes = []
    for line in lines:
        along = np.append(0, np.cumsum(norm(np.diff(line, axis=0))))
        laps = np.arange(-(offset % edges[-1]), along[-1] + 1e-9, edges[-1])
        spans = (laps[:, None] + edges[:-1]).reshape(-1, 2)
        is_dot = spans[:, 0] == spans[:, 1]
        inside = (spans[:, 1] > 1e-9) & (spans[:, 0] < along[-1] - 1e-9)
        spans = spans[inside | (is_dot & (spans[:, 0] >= 0) & (spans[:, 0] <= along[-1] + 1e-9))]
        ends = np.stack([np.interp(spans, along, axis) for axis in line.T], axis=2)
        between = zip(
            np.searchsorted(along, spans[:, 0], "right"), np.searchsorted(along, spans[:, 1])
        )
        dashes += [
            np.concatenate([two[:1], line[a:b], two[1:]]) for two, (a, b) in zip(ends, between)
        ]
    return dashes
