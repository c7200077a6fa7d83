"""Cutting strokes, so that the pen can be refilled after a set length of ink."""

import numpy as np

from plotart.geometry.arrays import norm
from plotart.geometry.paths import DOT, Paths

# mm. vpype's splitdist ends a layer with the stroke that reaches its distance, so each fill has
# to reach it, whichever way the sums are rounded.
OVERFILL = 1e-7


def cut_into_fills(paths: Paths, length: float) -> Paths:
    """The same ink in the same order, with a lift after every `length` mm of it.

    No piece is left shorter than a dot, which would not be drawn.
    """
    points, drawn = paths.points.copy(), np.cumsum(paths.strides)
    begun, ended = drawn[paths.offsets[:-1]], drawn[paths.offsets[1:] - 1]
    cuts, due = [], length + OVERFILL
    while due < drawn[-1]:
        stroke = np.searchsorted(ended, due)
        if ended[stroke] - due < DOT:
            due = ended[stroke]
        elif due - begun[stroke] < DOT:
            # The stroke before all but reaches, so it is drawn on by the hair that it lacks.
            last = paths.offsets[stroke] - 1
            if (stride := norm(points[last] - points[last - 1])) > 0:
                points[last] += (points[last] - points[last - 1]) / stride * (due - begun[stroke])
            due = begun[stroke]
        else:
            cuts.append(due)
        due += length + OVERFILL
    after = np.searchsorted(drawn, cuts)
    places = np.stack([np.interp(cuts, drawn, axis) for axis in paths.points.T], axis=1)
    points = np.insert(points, np.repeat(after, 2), np.repeat(places, 2, axis=0), axis=0)
    old_starts = paths.offsets + 2 * np.searchsorted(after, paths.offsets)
    return Paths(points, np.sort(np.append(old_starts, after + 2 * np.arange(len(after)) + 1)))
