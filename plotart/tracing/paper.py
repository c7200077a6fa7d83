"""Finding the paper in a picture: its colour everywhere, also beneath the ink."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from plotart.geometry.arrays import Bools, Floats
from plotart.tone.picture import greys

GLANCE = 1400  # pixels along the picture's longer side
CELL = 5  # of those pixels. The paper has one colour in each cell
WIDEST_STROKE = 11  # cells: ink that is narrower is simply looked past
BARE = 0.88  # of the paper's light: a spot that has this much shows the paper's own colour
STEP = 0.22  # of the light: a change from cell to cell that no soft shadow makes
STEP_WIDTH = 4  # cells
DARKEST = 0.004
PATCHES = 12  # along each side, in which ink is compared with its surroundings
ROUND_SHEET = 0.2  # of the picture's edge: what has more of it is no drawing, but the table
SHADOW = 0.35  # of the paper's light: anything lighter that reaches the edge may be paper in shade
BUMP, ROUGHEST = 21, 0.04  # cells; and how much most paper may differ from its mean over those
SHEET_EDGE = 2  # cells within the sheet's edge, which are left out with it


class ScannedPaper(NamedTuple):
    colors: Floats  # sRGB of each cell, from 0 to 1
    is_sheet: Bools  # for each cell; if not, it shows what the sheet lies on

    @property
    def is_plain(self) -> bool:
        """Whether it has one colour, under light that changes slowly. A photograph has not."""
        light = np.log(np.maximum(self.colors, 0.02))
        bumps = np.abs(light - ndimage.uniform_filter(light, (BUMP, BUMP, 1))).max(axis=2)
        is_inner = ndimage.minimum_filter(self.is_sheet, BUMP)
        return bool(is_inner.any() and np.quantile(bumps[is_inner], 0.75) < ROUGHEST)


def glance_at(image: Image.Image) -> Floats:
    """A small copy, in which grain has averaged out."""
    shrink = max(math.ceil(max(image.size) / GLANCE), 1 + (min(image.size) > GLANCE / 4))
    return np.asarray(image.reduce(shrink).convert("RGB"), np.float32) / 255


def has_light_ink(glance: Floats) -> bool:
    """Whether what stands out from its surroundings is lighter than they are."""
    grey = greys(glance)
    patches = [
        patch - np.median(patch)
        for band in np.array_split(grey, min(PATCHES, len(grey)))
        for patch in np.array_split(band, min(PATCHES, band.shape[1]), axis=1)
    ]
    lighter, darker = (
        sum((np.maximum(side * one, 0) ** 3).sum() for one in patches) for side in (1, -1)
    )
    # Dense black lines look like white ones on black. So a light picture needs more proof.
    return bool(lighter > darker * math.exp(5 * (float(np.median(grey)) - 0.45)))


def paper_of(glance: Floats) -> ScannedPaper:
    """For dark ink on lighter paper."""
    cell = int(np.clip(max(glance.shape) * CELL / GLANCE, 2, CELL))
    light = ndimage.grey_closing(pooled(greys(glance), cell), WIDEST_STROKE)
    seen = glance[::cell, ::cell]
    is_bare = greys(seen) > BARE * light
    is_ink, is_table = _not_paper(light[..., None] * _tints(seen, is_bare, 3))
    cells = light[..., None] * _tints(seen, is_bare & ~is_ink & ~is_table, WIDEST_STROKE)
    if is_ink.any():
        nearest = ndimage.distance_transform_edt(is_ink | is_table, return_indices=True)[1]
        cells = np.where(is_ink[..., None], cells[tuple(nearest)], cells)
    is_sheet = ~ndimage.binary_dilation(is_table, iterations=SHEET_EDGE)
    return ScannedPaper(ndimage.uniform_filter(cells, (3, 3, 1)), is_sheet)


def pooled(values: NDArray[Any], cell: int) -> NDArray[Any]:
    """The greatest value in each square of `cell` by `cell` pixels."""
    for _ in range(2):  # down, and then across
        greatest = values[::cell].copy()
        for first in range(1, cell):
            rows = values[first::cell]
            np.maximum(greatest[: len(rows)], rows, out=greatest[: len(rows)])
        values = np.ascontiguousarray(greatest.T)
    return values


def _tints(seen: Floats, is_bare: Bools, window: int) -> Floats:
    """The colour of the bare cells within `window` of each cell, over its grey."""
    seen = seen + DARKEST  # black has no tint
    sums = np.dstack([seen / greys(seen)[..., None], np.ones_like(is_bare)]) * is_bare[..., None]
    # Where no paper shows, it is as on the rest of the sheet.
    sums = ndimage.uniform_filter(sums, (window, window, 1)) + sums.mean((0, 1)) / 100
    return np.asarray((sums[..., :3] + 1e-6) / (sums[..., 3:] + 1e-6))


def _not_paper(cells: Floats) -> tuple[Bools, Bools]:
    """The cells of broad ink, and those round the sheet. Both begin with a sudden step."""
    least, most = (
        way(cells, (3, 3, 1)) for way in (ndimage.minimum_filter, ndimage.maximum_filter)
    )
    is_step = (least < (1 - STEP) * most).any(axis=2)
    regions, count = ndimage.label(~is_step)
    if not count:
        return ~is_step, ~is_step
    sizes = np.bincount(regions.ravel())
    sums = np.column_stack(
        [np.bincount(regions.ravel(), one.ravel()) for one in cells.transpose(2, 0, 1)]
    )
    colors = sums / sizes.clip(1)[:, None]
    sheet = 1 + np.argmax((sizes * greys(colors) ** 3)[1:])
    # The share of the sheet's light that each region has, in its darkest channel.
    light = (colors / np.maximum(colors[sheet], 1e-3)).min(axis=1)
    light[0] = 1

    def grown(which: Bools) -> Bools:
        """These regions, with the steps round them."""
        inside = which[regions]
        return np.asarray(
            ndimage.binary_dilation(inside, iterations=STEP_WIDTH, mask=is_step | inside)
        )

    rim = np.concatenate([regions[0], regions[-1], regions[:, 0], regions[:, -1]])
    on_rim = np.bincount(rim, minlength=count + 1) / len(rim)
    is_surrounded = on_rim[sheet] < ROUND_SHEET
    is_table = (on_rim > 0) & (light < (1 - STEP if is_surrounded else SHADOW))
    table = grown(is_table & (on_rim[is_table].sum() > ROUND_SHEET))
    if table.any():  # and whatever lies on the table
        parts = ndimage.label(~table)[0]
        table = parts != np.argmax(np.bincount(parts[regions == sheet]))
    # A shadow falls across the sheet's edge, and ink seldom does.
    is_outer = on_rim > 0
    is_outer[regions[ndimage.binary_dilation(table, iterations=STEP_WIDTH)]] = True
    return grown(light < np.where(is_outer, SHADOW, 1 - STEP)) & ~table, table
