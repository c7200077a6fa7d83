"""Cutting lines into dashes."""

import numpy as np

from plotart.geometry.arrays import Floats, norm, offsets_of, spread
from plotart.geometry.paths import Paths

NEAR = 1e-9  # of a user unit: places this near along a line are the same
STUB = 1e-6  # of the pattern: a dash of no length is this long, so that its caps know their way


def dashes_in(lines: list[Floats], pattern: list[float]) -> float:
    """About how many dashes `dashed` would make."""
    return float(Paths.of(lines).strides.sum() / sum(pattern) * len(pattern) / 2)


def dashed(
    lines: list[Floats], pattern: list[float], offset: float, has_caps: bool
) -> list[Floats]:
    """The dashes of lines. `pattern` has a dash and a gap in turn.

    It and `offset` are in the units of the lines. A dash of no length shows only if it has caps.
    """
    edges = np.cumsum([0, *pattern])
    return [dash for line in lines for dash in _dashes(line, edges, offset, has_caps)]


def _dashes(line: Floats, edges: Floats, offset: float, has_caps: bool) -> Paths:
    along = np.append(0, np.cumsum(norm(np.diff(line, axis=0))))
    laps = np.arange(-(offset % edges[-1]), along[-1] + NEAR, edges[-1])
    spans = (laps[:, None] + edges[:-1]).reshape(-1, 2)
    is_dot = spans[:, 0] == spans[:, 1]
    inside = (spans[:, 1] > NEAR) & (spans[:, 0] < along[-1] - NEAR)
    kept = inside | (is_dot & (spans[:, 0] >= 0) & (spans[:, 0] <= along[-1] + NEAR))
    kept &= has_caps | ~is_dot
    spans = (spans + is_dot[:, None] * np.array([-0.5, 0.5]) * STUB * edges[-1])[kept]
    return _stretches(line, along, spans)


def lightened(paths: Paths, shares: Floats, dash: float) -> Paths:
    """Lines broken evenly into dashes of about `dash`, so that each keeps a share of its length."""
    if not len(paths):
        return paths
    lengths = paths.lengths
    counts = np.maximum(np.rint(lengths * shares / dash), 1).astype(np.int64)
    path, place = spread(counts)
    along = np.cumsum(paths.strides) + paths.owners  # with a step from each path to the next
    middles = place[:, None] + 0.5 + shares[path, None] * [-0.5, 0.5]
    spans = along[paths.offsets[path], None] + middles * (lengths / counts)[path, None]
    return _stretches(paths.points, along, spans)


def _stretches(line: Floats, along: Floats, spans: Floats) -> Paths:
    """The parts of a line between pairs of distances. `along` is the distance of each point."""
    first = np.searchsorted(along, spans[:, 0], "right")
    counts = np.maximum(np.searchsorted(along, spans[:, 1]) - first, 0) + 2
    dash, place = spread(counts)
    points = line[np.clip(first[dash] + place - 1, 0, len(line) - 1)]
    offsets = offsets_of(counts)
    ends = np.stack([np.interp(spans, along, axis) for axis in line.T], axis=2)
    points[offsets[:-1]], points[offsets[1:] - 1] = ends[:, 0], ends[:, 1]
    return Paths(points, offsets)
