"""From the single strokes of lettering to areas that can be filled."""

import numpy as np
import shapely

from plotart.geometry.areas import CLOSING, enclosed, with_holes
from plotart.geometry.arrays import Floats, Geometry
from plotart.geometry.paths import Paths, simple_parts

BOLD = 0.17  # the width of a stroke, as a share of a letter's height; more would close an e
LARGEST_LETTER = 2  # a closed path over this many letters high is a shape, and not an O


def letter_height(paths: Paths) -> float:
    """Judged by the open strokes, or by all if none is open. Crossbars and dots count little."""
    is_open = ~paths.closed(CLOSING)
    return float(np.percentile(_extents(paths.take(is_open) if is_open.any() else paths), 80))


def thickened(paths: Paths, width: float) -> Geometry:
    """One area: the strokes made `width` mm wide, and the insides of any much larger shapes."""
    is_shape = paths.closed(CLOSING) & (_extents(paths) > LARGEST_LETTER * letter_height(paths))
    strokes = shapely.union_all(shapely.buffer(paths.take(~is_shape).linestrings(), width / 2))
    shapes = np.concatenate([enclosed(paths.take(is_shape)), simple_parts(strokes)[0]])
    return shapely.union_all(with_holes(shapes)[0])


def _extents(paths: Paths) -> Floats:
    """The longer side of each path's box."""
    bounds = shapely.bounds(paths.linestrings())
    return np.asarray((bounds[:, 2:] - bounds[:, :2]).max(axis=1))
