"""The test card: a postcard from which a pen's width, speed, opacity and colour are read by eye."""

from pathlib import Path

import numpy as np

from plotart.disk import write_whole
from plotart.drawing.drawing import Drawing, Layer
from plotart.drawing.lettering import CAPITALS, lettering
from plotart.drawing.page import Page
from plotart.drawing.pen import Pen
from plotart.files.plotsvg import Writer
from plotart.files.preview import Preview
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.plotting.route import Route
from plotart.progress import collected

# Places and sizes are in millimetres.
PAGE = Page(148, 105)
LEFT, RIGHT = 9.0, 139.0
STEADY = 25  # the speed of all that is no test of speed
LETTERS = 2.9  # the height of capitals: legible with a pen of up to about 0.7 mm
RETRACE = 3.0  # of a letter, to save a lift
NAME = "pen-card"


class Widths:
    """Blocks of lines. The pen is as wide as the spacing of the last block that shows no white."""

    HEADING = 12.0
    SPACINGS = np.arange(10, 101, 5) / 100
    LINES = 5
    TOP, BOTTOM, LABELS = 15.5, 21.5, 27.0


class Speeds:
    """A row for each: a run that is long enough to reach the speed, curves, corners and dots."""

    HEADING = 37.0
    SETTINGS = (15, 25, 35, 50, 70, 100)
    FIRST, PITCH = 45.0, 6.2  # of the rows' baselines
    HEIGHT = 4.0
    # From and to. The wave is gentle enough to be taken quickly; the plotter slows for the rest.
    RUN, WAVE, LOOPS, CORNERS, DOTS = (20, 56), (56, 92), (92, 110), (110, 124), (129, 139)
    LOOP_COUNT, CORNER_COUNT, DOT_COUNT = 2, 3, 3
    LOOP_SWING = 3.0  # to and fro
    POINTS = 97  # in the wave, and in the loops


class Coats:
    """A line whose second half is drawn twice, so that see-through ink shows a step."""

    HEADING = 87.0
    START, MIDDLE, END = 16.0, 42.0, 68.0
    LINE = 93.5


class Patch:
    LEFT, TOP, BOTTOM = 126.0, 83.0, 95.0
    LABEL = 103.0
    PITCH = 0.6  # of the width on the pen's barrel, which it may well fall short of


def card(nib: float) -> Drawing:
    """A layer for each speed. `nib` is the width that the pen is sold as."""
    words = Layer(1, Pen(width=nib), _words())
    with collected():
        lettered = Route(retrace=RETRACE, rotate=False).run(Drawing(PAGE, (words,))).layers[0].paths
    steady = Paths.join([lettered, _blocks(), _coats(), _patch(nib)])
    parts = [(STEADY, steady)]
    parts += [(speed, _row(y)) for speed, y in zip(Speeds.SETTINGS, _rows())]
    layers = (
        Layer(number, Pen("black", nib, "pen card", speed=speed), paths)
        for number, (speed, paths) in enumerate(parts, 1)
    )
    return Drawing(PAGE, tuple(layers))


def write_card(drawing: Drawing, folder: Path) -> Path:
    """Write its SVG, in which all layers are one pen's, and its picture. Returns the first."""
    path = folder / f"{NAME}.svg"
    svg = Writer(drawing).svg(drawing.layers, as_pen=1)
    write_whole({path.with_suffix(".png"): Preview(dpi=200).png(drawing), path: svg})
    return path


def block_middles() -> Floats:
    """Across the page, for each of the spacings."""
    widest = (Widths.LINES - 1) * Widths.SPACINGS[-1]
    return np.linspace(LEFT + 2, RIGHT - widest / 2, len(Widths.SPACINGS))


def _words() -> Paths:
    parts = [_text("WIDTH: last block with no white, mm", LEFT, Widths.HEADING)]
    for spacing, middle in zip(Widths.SPACINGS[::2], block_middles()[::2]):
        parts.append(_text(f"{spacing:g}".removeprefix("0"), middle, Widths.LABELS, along=0.5))
    parts.append(_text("SPEED: last clean row", LEFT, Speeds.HEADING))
    for speed, y in zip(Speeds.SETTINGS, _rows()):
        parts.append(_text(str(speed), Speeds.RUN[0] - 3, y, along=1))
    parts.append(_text("SEE-THROUGH: if 2x is darker", LEFT, Coats.HEADING))
    parts.append(_text("1x", Coats.START - 2, Coats.LINE + LETTERS / 2, along=1))
    parts.append(_text("2x", Coats.END + 2, Coats.LINE + LETTERS / 2))
    parts.append(_text("COLOUR", Patch.LABEL, Coats.HEADING))
    return Paths.join(parts)


def _text(text: str, x: float, baseline: float, along: float = 0) -> Paths:
    """`x` is the place of the point that is this share `along` the text."""
    letters = lettering(text, LETTERS / CAPITALS)
    left, _, right, _ = letters.bounds
    return letters.with_points(
        letters.points + np.array([x - left - along * (right - left), baseline])
    )


def _blocks() -> Paths:
    steps = np.arange(Widths.LINES) - Widths.LINES // 2
    return Paths.of(
        _to_and_fro(middle + spacing * steps, Widths.TOP, Widths.BOTTOM)
        for spacing, middle in zip(Widths.SPACINGS, block_middles())
    )


def _to_and_fro(xs: Floats, top: float, bottom: float) -> Floats:
    """One stroke, with an upright line at each of `xs`."""
    return np.column_stack([np.repeat(xs, 2), np.resize([top, bottom, bottom, top], 2 * len(xs))])


def _rows() -> Floats:
    return Speeds.FIRST + Speeds.PITCH * np.arange(len(Speeds.SETTINGS), dtype=float)


def _row(baseline: float) -> Paths:
    turn, radius = np.linspace(0, 2 * np.pi, Speeds.POINTS), Speeds.HEIGHT / 2
    wave = np.linspace(*Speeds.WAVE, len(turn)), radius * (1 - np.cos(turn))
    turns = Speeds.LOOP_COUNT * turn
    along = np.linspace(*Speeds.LOOPS, len(turn)) + Speeds.LOOP_SWING * np.sin(turns)
    loops = along, radius * (1 - np.cos(turns))
    xs = np.linspace(*Speeds.CORNERS, 2 * Speeds.CORNER_COUNT + 1)
    corners = xs, np.resize([0, Speeds.HEIGHT], len(xs))
    parts = [np.column_stack(part)[:-1] for part in ((Speeds.RUN, (0, 0)), wave, loops)]
    stroke = np.vstack([*parts, np.column_stack(corners)])
    dots = np.array([(x, radius) for x in np.linspace(*Speeds.DOTS, Speeds.DOT_COUNT)])
    row = Paths.join([Paths.of([stroke]), Paths.dots(dots)])
    return row.with_points(row.points * [1, -1] + [0, baseline])


def _coats() -> Paths:
    return Paths.of([(x, Coats.LINE), (Coats.END, Coats.LINE)] for x in (Coats.START, Coats.MIDDLE))


def _patch(nib: float) -> Paths:
    count = round((RIGHT - Patch.LEFT) / (Patch.PITCH * nib)) + 1
    return Paths.of([_to_and_fro(np.linspace(Patch.LEFT, RIGHT, count), Patch.TOP, Patch.BOTTOM)])
