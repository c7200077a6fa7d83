"""What surrounds the specimen: the frame, the caption, and the grain of the paper."""

import numpy as np
import shapely

from plotart.artworks.ammonite.burin import Burin
from plotart.drawing.lettering import lettering
from plotart.geometry.analog import wobbled
from plotart.geometry.arrays import Bounds, heading
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths

# So many of each of these go to the plate's shorter side:
SHAKES, WAVERS, RULE_STEPS, RULE_GAPS = 1300, 14, 120, 110  # the frame's wobble, and its two rules
LETTERS = 24
THREADS, THREAD_BENDS, BARE_EDGES = 60, 2500, 50  # half the longest thread; its bend; their margin

HEAVY_RULE = 2.15  # grains
ITALIC_FROM = 18  # pen widths of letter height
LETTER_STROKES = 40  # to a letter's height
FIBRES, MOST_FIBRES = 330, 3000  # threads, and as many specks, in a square of the shorter side
THREAD_SLANT, SHORTEST_THREAD = 0.05, 0.3  # radians; the square root of its share of the longest


def inset(bounds: Bounds, by: float) -> Bounds:
    left, top, right, bottom = bounds
    return left + by, top + by, right - by, bottom - by


def shorter_side(bounds: Bounds) -> float:
    left, top, right, bottom = bounds
    return min(right - left, bottom - top)


def ink_frame(bounds: Bounds, burin: Burin, seed: int) -> Paths:
    """A heavy rule and a fine one, by a hand that is not quite steady."""
    size = shorter_side(bounds)
    shake = size / SHAKES
    edge = shake + burin.grain
    rules = Paths.from_geometry(
        [
            shapely.box(*inset(bounds, edge + by))
            for by in (0, max(size / RULE_GAPS, 4 * burin.grain))
        ]
    )
    rules = wobbled(rules.subdivided(size / RULE_STEPS), shake, size / WAVERS, burin.nib, seed)
    widths = np.where(rules.owners == 0, HEAVY_RULE * burin.grain, burin.nib)
    return burin.cut(rules, widths, widths)


def ink_caption(text: str, bounds: Bounds, burin: Burin) -> Paths:
    """One line, in the middle of the bottom of `bounds`, and smaller if it would not fit."""
    left, _, right, bottom = bounds
    size = shorter_side(bounds) / LETTERS
    # The double strokes of the italic need room; a broad pen gets a plain letter.
    letters = lettering(text, size, "timesi" if size > ITALIC_FROM * burin.nib else "futural")
    if not len(letters):
        return letters
    start, _, end, foot = letters.bounds
    scale = min(1, (right - left) / (end - start + 1e-9))
    points = (letters.points - [(start + end) / 2, foot]) * scale
    letters = letters.with_points(points + np.array([(left + right) / 2, bottom]))
    widths = np.full(len(points), size * scale / LETTER_STROKES)  # one pass would be too faint
    return burin.cut(letters, widths, widths)


def ink_texture(bounds: Bounds, rng: Rng) -> Paths:
    """Short level and upright threads, and specks."""
    size = shorter_side(bounds)
    left, top, right, bottom = inset(bounds, size / BARE_EDGES)
    count = min(int(FIBRES * (right - left) * (bottom - top) / size**2), MOST_FIBRES)
    threads, specks = rng.uniform((left, top), (right, bottom), (2, count, 2))
    way = heading(rng.integers(0, 2, count) * np.pi / 2 + rng.normal(0, THREAD_SLANT, count))
    half = way * size / THREADS * rng.uniform(SHORTEST_THREAD, 1, (count, 1)) ** 2
    bend = way[:, ::-1] * rng.normal(0, size / THREAD_BENDS, (count, 1))
    lines = np.stack([threads - half, threads + bend, threads + half], axis=1)
    return Paths.join([Paths.even(lines), Paths.dots(specks)])
