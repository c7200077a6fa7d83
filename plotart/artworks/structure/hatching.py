"""Strokes across each facet of a relief, where the tone is dark enough for them."""

import math

import numpy as np
from scipy.ndimage import find_objects

from plotart.artworks.structure.relief import Relief
from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.noise import lattice
from plotart.geometry.paths import Paths

DEEP = 0.56  # the tone in which a turn of the pen does not show


class Hatcher:
    def __init__(self, relief: Relief, shortest: float, seed: int) -> None:
        self.relief, self.shortest, self.seed = relief, shortest, seed
        found = find_objects(relief.facets + 1)
        self.boxes = np.array([
            (facet, box[1].start, box[0].start, box[1].stop, box[0].stop)
            for facet, box in enumerate(found)
            if box
        ])  # fmt: skip

    def strokes(
        self, rulings: Floats, tone: Floats, thresholds: list[float], longest: float
    ) -> Paths:
        """Strokes where the tone passes a threshold. In deep shade they join into zigzags.

        A facet's ruling (a, b, c) has its lines where ax + by + c is a whole number. Lines take
        the thresholds in turn, so that some run on into the light and feather the shadow's edge.
        """
        corner, pixel = self.relief.corner, self.relief.pixel
        in_pixels = np.c_[rulings[:, :2] * pixel, rulings[:, 2] + rulings[:, :2] @ corner]
        lengths = (self.shortest / pixel, longest / pixel)
        self.seed += 1
        ends = _strokes(
            self.relief.facets,
            tone,
            self.boxes,
            in_pixels,
            np.array(thresholds),
            *lengths,
            self.seed,
        )
        dark = (
            tone[np.rint(ends[:, 1:4:2]).astype(np.int64), np.rint(ends[:, 0:4:2]).astype(np.int64)]
            > DEEP
        )
        dark &= norm(ends[:, 2:4] - ends[:, :2])[:, None] > 2.2 * self.shortest / pixel
        points, offsets = _zigzags(ends, dark, 1.5 * self.shortest / pixel)
        return Paths(corner + points * pixel, offsets)


def ruled(angles: Floats, spacings: Floats | float) -> Floats:
    """Rulings with their lines at these angles."""
    return np.column_stack([-np.sin(angles) / spacings, np.cos(angles) / spacings, 0 * angles])


@kernel
def _strokes(
    facets: Ints,
    tone: Floats,
    boxes: Ints,
    rulings: Floats,
    thresholds: Floats,
    shortest: float,
    longest: float,
    seed: int,
) -> Floats:
    ends, count = np.empty((1024, 5)), 0
    for box in range(len(boxes)):
        facet, left, top = boxes[box, 0], boxes[box, 1], boxes[box, 2]
        right, bottom = boxes[box, 3], boxes[box, 4]
        a, b, c = rulings[facet, 0], rulings[facet, 1], rulings[facet, 2]
        density = math.hypot(a, b)
        a, b = a / density, b / density
        cx, cy, wide, tall = (left + right) / 2, (top + bottom) / 2, right - left, bottom - top
        middle = (a * cx + b * cy) * density + c
        lines = (abs(a) * wide + abs(b) * tall) / 2 * density
        reach = int((abs(b) * wide + abs(a) * tall) / 2) + 2
        for line in range(math.ceil(middle - lines), math.floor(middle + lines) + 1):
            aside = (line - middle + 0.22 * (lattice(line, 0, seed) - 0.5)) / density
            x0, y0 = cx + a * aside, cy + b * aside
            least = thresholds[line % len(thresholds)] + 0.1 * (lattice(line, facet, seed) - 0.5)
            run, most = 0, longest * (0.5 + lattice(facet, line, seed))
            for step in range(-reach, reach + 1):
                x, y = x0 + b * step, y0 - a * step
                column, row = math.floor(x + 0.5), math.floor(y + 0.5)
                inside = left <= column < right and top <= row < bottom
                # Once down, the pen goes on a little: it does not stutter.
                need = least - 0.03 if run else least
                if (
                    inside
                    and facets[row, column] == facet
                    and tone[row, column] > need
                    and run < most
                ):
                    run += 1
                    continue
                if run > shortest:
                    if count == len(ends):
                        ends = doubled(ends)
                    ends[count, 0], ends[count, 1] = x - b * run, y + a * run
                    ends[count, 2], ends[count, 3] = x - b, y + a
                    ends[count, 4] = facet
                    count += 1
                run = 0
    return ends[:count]


@kernel
def _zigzags(ends: Floats, dark: Bools, reach: float) -> tuple[Floats, Ints]:
    """Save pen lifts: go on from a stroke's dark end to a near end on the same facet."""
    points, offsets = np.empty((2 * len(ends), 2)), np.zeros(len(ends) + 1, np.int64)
    done = np.zeros(len(ends), np.bool_)
    count = lines = 0
    for first in range(len(ends)):
        if done[first]:
            continue
        stroke, entry = first, 0
        while stroke >= 0:
            done[stroke] = True
            for end in (entry, 1 - entry):
                points[count, 0], points[count, 1] = (
                    ends[stroke, 2 * end],
                    ends[stroke, 2 * end + 1],
                )
                count += 1
            last, stroke, nearest = stroke, -1, reach * dark[stroke, 1 - entry]
            entry = 1 - entry
            for other in range(last + 1, min(last + 8, len(ends))):
                dx = ends[other, 2 * entry] - points[count - 1, 0]
                gap = math.hypot(dx, ends[other, 2 * entry + 1] - points[count - 1, 1])
                if gap < nearest and not done[other] and ends[other, 4] == ends[last, 4]:
                    stroke, nearest = other, gap
        lines += 1
        offsets[lines] = count
    return points, offsets[: lines + 1]
