"""What surrounds the specimen: the frame, the caption, and the grain of the paper."""

import numpy as np
import shapely

from plotart.artworks.ammonite.burin import Burin
from plotart.drawing.lettering import lettering
from plotart.geometry.analog import wobbled
from plotart.geometry.arrays import Bounds, Geometry, heading
from plotart.geometry.chance import Rng
from plotart.geometry.fitting import is_box
from plotart.geometry.occlusion import within
from plotart.geometry.panels import breadth
from plotart.geometry.paths import Paths, simple_parts

# So many of each of these go to the plate's shorter side:
SHAKES, WAVERS, RULE_STEPS, RULE_GAPS = 1300, 14, 120, 110  # the frame's wobble, and its two rules
LETTERS = 24
THREADS, THREAD_BENDS, BARE_EDGES = 60, 2500, 50  # half the longest thread; its bend; their margin

HEAVY_RULE = 2.15  # grains
CAPTION_RISE, CAPTION_TRIES = 0.4, 60  # how far up a shape a line is sought, and at how many levels
LEGIBLE, MOST_ENLARGED = 10, 3  # in a small shape letters grow to these pen widths, or by this much
ITALIC_FROM = 18  # pen widths of letter height
LETTER_STROKES = 40  # to a letter's height
FIBRES, MOST_FIBRES = 330, 3000  # threads, and as many specks, in a square of the shorter side
THREAD_SLANT, SHORTEST_THREAD = 0.05, 0.3  # radians; the square root of its share of the longest


def inset(area: Geometry, by: float) -> Geometry:
    if not is_box(area):
        return area.buffer(-by)
    left, top, right, bottom = area.bounds  # its wobble depends on the corner that a rule starts at
    return shapely.box(left + by, top + by, right - by, bottom - by)


def size_of(area: Geometry) -> float:
    """The shorter side of a plate, or the breadth of one that is no rectangle."""
    left, top, right, bottom = area.bounds
    return float(min(right - left, bottom - top)) if is_box(area) else breadth(area)


def ink_frame(area: Geometry, burin: Burin, seed: int) -> Paths:
    """A heavy rule and a fine one, by a hand that is not quite steady."""
    size = size_of(area)
    shake = size / SHAKES
    edge = shake + burin.grain
    heavy, fine = (
        Paths.from_geometry(inset(area, edge + by))
        for by in (0, max(size / RULE_GAPS, 4 * burin.grain))
    )
    rules = Paths.join([heavy, fine]).subdivided(size / RULE_STEPS)
    rules = wobbled(rules, shake, size / WAVERS, burin.nib, seed)
    widths = np.where(rules.owners < len(heavy), HEAVY_RULE * burin.grain, burin.nib)
    return burin.cut(rules, widths, widths)


def ink_caption(text: str, room: Geometry, burin: Burin) -> Paths:
    """One line, in the middle of the bottom of the room, and smaller if it would not fit."""
    size = size_of(room) / LETTERS
    if not is_box(room):
        size = max(size, min(LEGIBLE * burin.nib, MOST_ENLARGED * size))
    # The double strokes of the italic need room; a broad pen gets a plain letter.
    letters = lettering(text, size, "timesi" if size > ITALIC_FROM * burin.nib else "futural")
    if not len(letters):
        return letters
    start, head, end, foot = letters.bounds
    left, right, bottom = _line_for(room, end - start, foot - head)
    scale = min(1, (right - left) / (end - start + 1e-9))
    points = (letters.points - [(start + end) / 2, foot]) * scale
    letters = letters.with_points(points + np.array([(left + right) / 2, bottom]))
    widths = np.full(len(points), size * scale / LETTER_STROKES)  # one pass would be too faint
    return burin.cut(letters, widths, widths)


def _line_for(room: Geometry, width: float, height: float) -> tuple[float, float, float]:
    """The left, right and bottom of the lowest line that holds a caption, or else the longest."""
    left, top, right, bottom = room.bounds
    if is_box(room):
        return left, right, bottom
    lines = []
    for foot in np.linspace(bottom, bottom - CAPTION_RISE * (bottom - top), CAPTION_TRIES):
        blocked = simple_parts(shapely.box(left - 1, foot - height, right + 1, foot) - room)[0]
        spans = shapely.bounds(blocked)[:, ::2]
        spans = spans[spans[:, 0].argsort()]
        starts, ends = np.maximum.accumulate(spans[:, 1])[:-1], spans[1:, 0]
        lines += [(start, end, foot) for start, end in zip(starts, ends) if start < end]
    return max(lines, key=lambda line: min(line[1] - line[0], width))


def above(caption: Bounds, gap: float, room: Geometry) -> Geometry:
    """What a caption leaves of the room for the shell."""
    left, top, right, bottom = room.bounds
    if is_box(room):
        return shapely.box(left, top, right, caption[1] - gap)
    beneath = shapely.box(caption[0] - gap, caption[1] - gap, caption[2] + gap, bottom)
    return room - beneath


def ink_texture(area: Geometry, rng: Rng) -> Paths:
    """Short level and upright threads, and specks."""
    size = size_of(area)
    inner = inset(area, size / BARE_EDGES)
    left, top, right, bottom = inner.bounds
    count = min(int(FIBRES * (right - left) * (bottom - top) / size**2), MOST_FIBRES)
    threads, specks = rng.uniform((left, top), (right, bottom), (2, count, 2))
    way = heading(rng.integers(0, 2, count) * np.pi / 2 + rng.normal(0, THREAD_SLANT, count))
    half = way * size / THREADS * rng.uniform(SHORTEST_THREAD, 1, (count, 1)) ** 2
    bend = way[:, ::-1] * rng.normal(0, size / THREAD_BENDS, (count, 1))
    lines = np.stack([threads - half, threads + bend, threads + half], axis=1)
    fibres = Paths.join([Paths.even(lines), Paths.dots(specks)])
    return fibres if is_box(area) else within(fibres, inner)
