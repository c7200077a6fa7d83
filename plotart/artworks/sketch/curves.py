"""Smooth curves through points."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely
from scipy.interpolate import CubicSpline

from plotart.errors import PlotartError
from plotart.geometry.arrays import Floats, Geometry, norm, spread
from plotart.geometry.paths import CHORD_ERROR, FARTHEST

SAME_PLACE = 1e-6  # mm


def smooth_curve(points: Iterable[Any] | Geometry, *, closed: bool = False) -> Geometry:
    """A LineString that passes through the points in order, with no corners.

    `points` are pairs of x and y, or a shapely geometry. With `closed`, it comes back to the first.
    """
    knots = _rows(points)
    if closed:
        knots = np.vstack([knots, knots[:1]])
    knots = knots[norm(np.diff(knots, axis=0, prepend=np.inf)) > SAME_PLACE]
    if len(knots) < (4 if closed else 2):
        least = "a closed curve needs three" if closed else "a curve needs two"
        raise PlotartError(f"{least} different points, or more")
    if closed:
        knots[-1] = knots[0]
    # Timed by the root of each stride, it swings less wide where near points follow far ones.
    spans = np.sqrt(norm(np.diff(knots, axis=0)))
    times = np.append(0, np.cumsum(spans))
    spline = CubicSpline(times, knots, bc_type="periodic" if closed else "natural")
    # A chord strays by at most bend × span² / 8, and a cubic bends most at one of its ends.
    bends = norm(spline(times, 2))
    chords = spans * np.sqrt(np.maximum(bends[:-1], bends[1:]) / (8 * CHORD_ERROR))
    counts = chords.astype(np.int64) + 1
    span, place = spread(counts)
    along = spline(times[span] + spans[span] * place / counts[span])
    return shapely.LineString(np.vstack([along, knots[-1]]))


def _rows(points: Iterable[Any] | Geometry) -> Floats:
    try:
        given = [points] if isinstance(points, shapely.Geometry) else list(points)
        is_shapely = not given or isinstance(given[0], shapely.Geometry)
        rows = shapely.get_coordinates(given) if is_shapely else np.array(given, float)
    except (TypeError, ValueError):
        rows = np.empty(0)
    if rows.shape[1:] != (2,):
        raise PlotartError("points: use pairs of x and y, like [(0, 0), (9, 5)] or zip(xs, ys)")
    if not (np.abs(rows) < FARTHEST).all():
        raise PlotartError("a point is not a number, or is over 10 km away")
    return np.asarray(rows, float)
