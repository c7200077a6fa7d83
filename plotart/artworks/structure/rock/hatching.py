"""Strokes across each facet of a relief, where the tone is dark enough for them.

Strokes follow guides. A facet's guides are three numbers (a, b, c), which stand for the lines on
which ax + by + c is a whole number.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.ndimage import find_objects

from plotart.artworks.structure.rock.relief import Relief
from plotart.geometry.arrays import Bools, Floats, Ints, norm
from plotart.geometry.kernel import doubled, kernel
from plotart.geometry.noise import lattice
from plotart.geometry.paths import Paths

# These are plain constants, since a kernel cannot read a class.
UNEVEN_SPACING = 0.22  # the range over which a line is off its guide, in spacings
UNEVEN_TONE = 0.1  # the range of the tone at which a line starts
FOLLOW_THROUGH = 0.03  # once down, the pen goes on into this much paler a tone, lest it stutter
ZIGZAG_TONE = 0.56  # from which a turn of the pen does not show
ZIGZAG_LENGTH = 2.2  # of a stroke that may join another, against the shortest
ZIGZAG_REACH = 1.5  # to that other, likewise
ZIGZAG_SEARCH = 8  # how many strokes ahead to look for it


class HatchStrokes(NamedTuple):
    # The tone from which each line is drawn. Lines take these in turn, so that some run on into
    # the light and feather the shadow's edge.
    tones: tuple[float, ...]
    length: float  # about how far the pen goes before it lifts


class _Pen(NamedTuple):
    """Strokes as the kernel takes them, with lengths in pixels."""

    tones: Floats
    shortest: float
    length: float
    seed: int


class Hatcher:
    def __init__(self, relief: Relief, shortest: float, seed: int) -> None:
        """No stroke is shorter than `shortest`, in the scene's units."""
        self.relief, self.shortest, self.seed = relief, shortest, seed
        found = find_objects(relief.facets + 1)
        # Each facet that shows, and its left, top, right and bottom.
        self.boxes = np.array([
            (facet, box[1].start, box[0].start, box[1].stop, box[0].stop)
            for facet, box in enumerate(found)
            if box
        ])  # fmt: skip

    def hatch(self, guides: Floats, tone: Floats, strokes: HatchStrokes) -> Paths:
        """One coat, from a row of `guides` for each facet and a `tone` for each pixel.

        In deep shade the strokes join into zigzags.
        """
        corner, pixel = self.relief.corner, self.relief.pixel
        in_pixels = np.c_[guides[:, :2] * pixel, guides[:, 2] + guides[:, :2] @ corner]
        self.seed += 1
        tones = np.array(strokes.tones)
        pen = _Pen(tones, self.shortest / pixel, strokes.length / pixel, self.seed)
        found = _strokes(self.relief.facets, self.boxes, in_pixels, tone, pen)
        ends, facets = found[:, 1:].reshape(-1, 2, 2), found[:, 0].astype(np.int64)

        columns, rows = np.rint(ends).astype(np.int64).transpose(2, 0, 1)
        long = norm(ends[:, 1] - ends[:, 0]) > ZIGZAG_LENGTH * self.shortest / pixel
        may_turn = (tone[rows, columns] > ZIGZAG_TONE) & long[:, None]
        reach = ZIGZAG_REACH * self.shortest / pixel
        points, offsets = _zigzags(ends.copy(), facets, may_turn, reach)
        return Paths(corner + points * pixel, offsets)


def parallels(angles: Floats, spacings: Floats | float) -> Floats:
    """Guides at these angles in radians, one for each facet."""
    return np.column_stack([-np.sin(angles) / spacings, np.cos(angles) / spacings, 0 * angles])


@kernel
def _strokes(facets: Ints, boxes: Ints, guides: Floats, tone: Floats, pen: _Pen) -> Floats:
    """Walk each guide pixel by pixel. A row for each stroke has its facet and its two ends."""
    found, count = np.empty((1024, 5)), 0
    for box in range(len(boxes)):
        facet, left, top = boxes[box, 0], boxes[box, 1], boxes[box, 2]
        right, bottom = boxes[box, 3], boxes[box, 4]
        a, b, c = guides[facet, 0], guides[facet, 1], guides[facet, 2]
        density = math.hypot(a, b)  # lines to a pixel
        a, b = a / density, b / density  # (a, b) now points across the lines, and (b, -a) along
        cx, cy, wide, tall = (left + right) / 2, (top + bottom) / 2, right - left, bottom - top
        middle = (a * cx + b * cy) * density + c  # the number of the line through the centre
        lines = (abs(a) * wide + abs(b) * tall) / 2 * density  # to each side of that
        steps = int((abs(b) * wide + abs(a) * tall) / 2) + 2  # each way along a line
        for line in range(math.ceil(middle - lines), math.floor(middle + lines) + 1):
            aside = (line - middle + UNEVEN_SPACING * (lattice(line, 0, pen.seed) - 0.5)) / density
            x0, y0 = cx + a * aside, cy + b * aside
            palest = pen.tones[line % len(pen.tones)]
            palest += UNEVEN_TONE * (lattice(line, facet, pen.seed) - 0.5)
            run, longest = 0, pen.length * (0.5 + lattice(facet, line, pen.seed))
            for step in range(-steps, steps + 1):
                x, y = x0 + b * step, y0 - a * step
                column, row = math.floor(x + 0.5), math.floor(y + 0.5)
                in_box = left <= column < right and top <= row < bottom
                on_facet = in_box and facets[row, column] == facet
                needed = palest - FOLLOW_THROUGH if run else palest
                if on_facet and tone[row, column] > needed and run < longest:
                    run += 1
                    continue
                if run > pen.shortest:
                    if count == len(found):
                        found = doubled(found)
                    found[count, 0] = facet
                    found[count, 1], found[count, 2] = x - b * run, y + a * run
                    found[count, 3], found[count, 4] = x - b, y + a
                    count += 1
                run = 0
    return found[:count]


@kernel
def _zigzags(ends: Floats, facets: Ints, may_turn: Bools, reach: float) -> tuple[Floats, Ints]:
    """Save pen lifts: go on from an end that `may_turn` to a near end on the same facet."""
    points, offsets = np.empty((2 * len(ends), 2)), np.zeros(len(ends) + 1, np.int64)
    done = np.zeros(len(ends), np.bool_)
    count = lines = 0
    for first in range(len(ends)):
        if done[first]:
            continue
        stroke, start = first, 0
        while stroke >= 0:
            done[stroke] = True
            finish = 1 - start
            for end in (start, finish):
                points[count, 0], points[count, 1] = ends[stroke, end, 0], ends[stroke, end, 1]
                count += 1
            x, y = ends[stroke, finish, 0], ends[stroke, finish, 1]
            following, nearest = -1, reach * may_turn[stroke, finish]
            for other in range(stroke + 1, min(stroke + ZIGZAG_SEARCH, len(ends))):
                distance = math.hypot(ends[other, finish, 0] - x, ends[other, finish, 1] - y)
                if distance < nearest and not done[other] and facets[other] == facets[stroke]:
                    following, nearest = other, distance
            stroke, start = following, finish
        lines += 1
        offsets[lines] = count
    return points, offsets[: lines + 1]
