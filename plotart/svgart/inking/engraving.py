"""Engraving the faces in which the colour varies."""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy import ndimage

from plotart.drawing.pen import Pen
from plotart.errors import PlotartError
from plotart.geometry.arrays import Bools, Floats, Ints, offsets_of, spread
from plotart.geometry.occlusion import within
from plotart.geometry.paths import CHORD_ERROR, Paths
from plotart.progress import steps
from plotart.svgart.inking.lines import around_light_lines
from plotart.svgart.inking.mixing import for_mixing, needed
from plotart.svgart.seeing.artboard import Artboard
from plotart.svgart.seeing.face_colors import Shaded
from plotart.tone.engraving import ANGLES, engraved
from plotart.tone.passes import cut
from plotart.tone.raster import Raster
from plotart.tone.separation import separate

TURNS = np.subtract(ANGLES, ANGLES[0])  # degrees from the heaviest pen of a mix to the others
LARGEST = 14e6  # square pen widths round one face: more than A0 for a 0.3 mm pen
FAINTEST = 0.04  # coverage: a pen with less to add stays out
SAMPLE_EVERY = 40  # pixels, when the pens for a face are chosen
MOST_SAMPLES = 5000  # of those, in all
SHARP = 0.4  # coverage that ends within OVERRUN pixels, as far as a line may run on
OVERRUN = 9
BORDER = 4  # pen widths round a face in which its lines read their tone
SHORTEST = 0.3  # pen widths: a shorter scrap at a face's edge is not worth a lift
PAST = 0.2  # a line stops where it is this far into a pixel that is past such an edge


def engraved_faces(
    artboard: Artboard, pens: list[Pen], angle: float
) -> Iterator[tuple[Pen, Paths]]:
    """Each face is engraved alone, so that no line carries one face's tone into the next.

    `angle` is that of the pen that draws most, in degrees.
    """
    shaded, by_color = artboard.mixed.shaded, {pen.color: pen for pen in reversed(pens)}
    if shaded is None or not shaded.numbers.any() or not pens:
        return
    finest = min(pen.width for pen in pens)
    if (size := shapely.area(shapely.envelope(shaded.faces)).max()) > (most := LARGEST * finest**2):
        raise PlotartError(
            f"{size / 1e6:.3g} m² of shading is over the limit of {most / 1e6:.3g} m² for a"
            f" {finest:g} mm pen; use --fit with a smaller page, or a wider pen"
        )
    inks, coverage, means = _separated(shaded, [pen.color for pen in pens], artboard)
    turns = TURNS[np.argsort(np.argsort(-coverage.sum(axis=(1, 2)), kind="stable"))]
    nib = max(by_color[ink].width for ink in inks)
    # The round end of a line then reaches just past the edge, so that no seam shows.
    rooms = shapely.buffer(
        around_light_lines(artboard, shaded.faces, means, nib), -nib / 4, quad_segs=2
    )
    for face, box in steps(list(enumerate(ndimage.find_objects(shaded.numbers)))):
        if box is None or rooms[face].is_empty:
            continue
        for ink, tone, turn in zip(inks, _of_face(shaded, coverage, face, box, nib), turns):
            if tone.values.max() > FAINTEST:
                lines = engraved(tone, by_color[ink].width, angle + turn)
                lines = within(_stopped_at_edges(lines, tone), rooms[face])
                yield by_color[ink], lines.take(lines.lengths > SHORTEST * nib)


def _stopped_at_edges(lines: Paths, tone: Raster) -> Paths:
    """Lines cut where they run past a sharp edge, as in an image, onto paper that is to be bare."""
    is_past = (tone.values < FAINTEST / 4) & (ndimage.maximum_filter(tone.values, OVERRUN) > SHARP)
    if not is_past.any():
        return lines
    lines = lines.subdivided(tone.pixel[0])
    keep = PAST - tone.holding(is_past.astype(np.float32)).at(lines.points, smooth=True)
    return cut(lines, keep, keep)[0].simplified(CHORD_ERROR / 2)


def _separated(
    shaded: Shaded, inks: list[str], artboard: Artboard
) -> tuple[list[str], Floats, Floats]:
    """The inks that are used, a plane of coverage for each, and each face's mean colour."""
    inside, paper = shaded.numbers > 0, artboard.paper
    pixels, faces = shaded.colors.values[inside], shaded.numbers[inside] - 1
    some = _samples(faces)
    inks = for_mixing(pixels[some], inks, paper)
    allowed = needed(pixels[some], faces[some], inks, paper, artboard.mixed.named)
    sets, set_of = np.unique(allowed, axis=0, return_inverse=True)
    rows, pixel_sets = np.zeros((len(inks), len(pixels)), np.float32), set_of.ravel()[faces]
    for number, has in enumerate(sets):
        if len(which := np.flatnonzero(pixel_sets == number)):
            own = [ink for ink, is_used in zip(inks, has) if is_used]
            rows[np.ix_(has, which)] = separate(pixels[which], own, paper).T
    coverage = np.zeros((len(inks), *inside.shape), np.float32)
    coverage[:, inside] = rows
    count = len(shaded.faces)
    sums = np.column_stack([np.bincount(faces[some], one, count) for one in pixels[some].T])
    return inks, coverage, sums / np.bincount(faces[some], minlength=count).clip(1)[:, None]


def _samples(faces: Ints) -> Ints:
    """The indexes of some pixels from every face. A small face gets more than its share."""
    sizes = np.bincount(faces)
    shares = np.sqrt(sizes)
    counts = np.ceil(np.minimum(MOST_SAMPLES * shares / shares.sum(), sizes / SAMPLE_EVERY))
    face, place = spread(counts.astype(np.int64))
    among = ((place + 0.5) / counts[face] * sizes[face]).astype(np.int64)
    return np.asarray(np.argsort(faces, kind="stable")[offsets_of(sizes)[face] + among])


def _nearest(is_outside: Bools) -> Ints:
    """The row and the column of the nearest pixel that is not outside."""
    return np.asarray(
        ndimage.distance_transform_edt(is_outside, return_distances=False, return_indices=True)
    )


def _of_face(
    shaded: Shaded, coverage: Floats, face: int, box: tuple[slice, slice], nib: float
) -> Iterator[Raster]:
    """Each ink's coverage of one face, carried on a little way past its edge."""
    pixel, (rows, columns) = shaded.colors.pixel[0], box
    border = int(BORDER * nib / pixel) + 1
    is_outside = np.pad(shaded.numbers[box] != face + 1, border, constant_values=True)
    row, column = _nearest(is_outside) - border
    corners = [
        [columns.start - border, rows.start - border],
        [columns.stop + border, rows.stop + border],
    ]
    bounds = tuple((np.multiply(corners, pixel) + shaded.colors.bounds[:2]).ravel())
    for plane in coverage:
        own = plane[box]
        yield Raster(own[row, column] if own.any() else own, bounds)
