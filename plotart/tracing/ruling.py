"""The printed lines of ruled and squared paper."""

import numpy as np
from scipy import ndimage

from plotart.geometry.arrays import Floats

SLOPES = np.linspace(-0.15, 0.15, 9)  # at which a sheet may lie
RUN = 1 / 7  # of the picture: a printed line is straight and unbroken for at least this far
COLUMNS = 800  # of cells, at most, are looked at
LEAST_RUN = 30  # cells
BAND = 3  # cells across, within which it may wander
LONE = 8  # cells across, within which it has bare paper on both sides
RULED = ((6, 0.5), (2, 0.96))  # ruling has so many lines, across this much of the picture
DARKEST = 0.72  # of the ink's darkness: darker lines were drawn


def ruling_of(cells: Floats, ink: float, floor: float) -> Floats | None:
    """How dark the printed lines are in and beside each cell. None if the paper has none.

    `cells` has the greatest darkness in each square as wide as a stroke. `ink` is that of the ink,
    and `floor` that of the paper's grain.
    """
    (across, is_ruled), (down, is_upright) = (
        _printed(grid, ink, floor) for grid in (cells, cells.T)
    )
    return np.maximum(across, down.T) if is_ruled or is_upright else None


def _printed(cells: Floats, ink: float, floor: float) -> tuple[Floats, bool]:
    """The same, for lines that run across; and whether there are enough to be ruling."""
    every, width = cells.shape[1] // COLUMNS + 1, cells.shape[1]
    cells = np.ascontiguousarray(cells[:, ::every])
    runs = [_runs(cells, slope * every) for slope in SLOPES]
    faint = [one[(one > floor) & (one < DARKEST * ink)] for one in runs]
    best = int(np.argmax([len(one) for one in faint]))
    if not len(faint[best]):
        return np.zeros((len(cells), width)), False
    # In a photograph the lines fan out a little. An underlining may hide one.
    lines = np.max(runs[max(best - 1, 0) : best + 2], axis=0)
    labels, count = ndimage.label((lines > floor) & (lines < DARKEST * ink))
    spans = np.array([across.stop - across.start for _, across in ndimage.find_objects(labels)])
    # A pencil's line is pale in places. A printed one is pale for most of its length.
    beside = ndimage.maximum_filter1d(cells, BAND, axis=0)
    is_pale = np.bincount(labels.ravel(), (beside < DARKEST * ink).ravel() - 0.5, count + 1)[1:] > 0
    is_ruled = any((spans[is_pale] > span * cells.shape[1]).sum() >= least for least, span in RULED)
    lines = np.where(lines < DARKEST * ink, lines, np.median(faint[best]))
    return np.repeat(lines, every, axis=1)[:, :width], bool(is_ruled)


def _runs(cells: Floats, slope: float) -> Floats:
    """The darkness that each cell shares with a long, straight run of others at this slope."""
    rows, columns = np.arange(len(cells))[:, None], np.arange(cells.shape[1])
    sheared = (rows + np.rint(slope * columns).astype(int)) % len(cells), columns
    level = ndimage.maximum_filter1d(cells[sheared], BAND, axis=0)
    length = max(int(RUN * cells.shape[1]), LEAST_RUN)
    runs = np.empty_like(cells)
    along = ndimage.grey_opening(level, (1, length))
    # Dense shading has such runs too, but with no bare paper on either side.
    is_lone = ndimage.grey_opening(along, (LONE, 1)) < along / 2
    runs[sheared] = along * is_lone
    return runs
