"""The sutures, where the walls between chambers meet the shell."""

import math
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw

from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.shell import STEP, Shell
from plotart.geometry.arrays import Bools, Floats, ease
from plotart.geometry.paths import Paths
from plotart.geometry.plane import xy
from plotart.geometry.sutures.folds import BACK, DEEPEST, FORWARD, folds

TAPER = 0.9  # each fold against its outer neighbour, beyond what the radius takes off
STAIN_LOST = 0.32  # in a darker tone, lobes are hatched like the rest
LEAST_FOLD = 0.6  # of the outermost fold's length
BAND = 0.98  # the share of a chamber that its suture may wander over
ACCENT, ACCENT_SIZES = 0.7, (60, 170)  # grains that an accent adds, and the radii where it sets in
ACCENT_ROOM = 1.25  # times the room that its frills need
BREAK_WIDTH, BREAK_SWELL, BREAK_RIPPLE = 1.3, 0.4, 40  # grains, and radians across the whorl
STAIN_AHEAD, STAIN_FADE = 0.24, 0.34  # chambers past the saddles, and over which it fades
SMALLEST = 17  # grains: a smaller chamber gets no suture
WAVES = 1.1  # nautiloid folds across the whorl
TONGUES = 3  # the fewest goniatitic or ceratitic ones
FOLD_STEP = 0.04  # of a fold: the longest straight piece that is bent with the shell
STAIN_PIXELS = 1.5  # a grain


class Walls(NamedTuple):
    lines: Paths  # points of age and way across, from the outer edge inward; the last wall first
    ages: Floats
    accented: Bools
    reach: float = 0.0  # radians from a wall's age to the top of its saddles


def grow_walls(shell: Shell, style: str, accent: int, grain: float) -> Walls:
    """Each suture keeps to a band one chamber wide, so neighbours never cross."""
    ages = shell.age_of(math.floor(shell.chamber(np.array(-shell.body))) + np.arange(400.0))
    ages, gaps = ages[:-1], -np.diff(ages)
    bare = np.minimum(gaps * shell.size(ages), shell.width(ages)) > SMALLEST * grain
    bare &= ages > -shell.body - shell.bared - 0.5
    if style == "none" or not bare.any():
        return Walls(Paths.empty(), np.empty(0), np.empty(0, bool))
    ages, band = ages[bare], BAND * gaps[bare].min()

    # Measured in log radius, a fold keeps its shape wherever it lies.
    span, longest = -math.log(shell.inner), band / (FORWARD + BACK)
    tongue = min(longest, span / TONGUES)
    wanted = {"ammonitic": longest, "nautiloid": span / WAVES}.get(style, tongue)
    lengths = wanted * np.maximum(TAPER ** np.arange(200), LEAST_FOLD)
    lengths = lengths[: np.searchsorted(np.cumsum(lengths), span) + 1]
    ends = np.cumsum(lengths)
    sizes = np.outer(shell.size(ages), np.exp(lengths / 2 - ends) * lengths) / grain
    accented = np.arange(len(ages)) % accent == 1 % accent if accent else np.zeros(len(ages), bool)
    sizes[accented] /= ACCENT_ROOM  # a heavier line has room for fewer frills
    row = folds(style, DEEPEST, sizes.ravel()).subdivided(FOLD_STEP)
    wall, fold = np.divmod(row.owners, len(lengths))
    along, ahead = row.points.T
    age = ages[wall] + ahead * lengths[fold] * min(1, band / (np.ptp(ahead) * wanted))
    share = np.exp(-np.interp(fold + along, np.arange(len(lengths) + 1), np.r_[0, ends]))
    across = (share - shell.inner) / (1 - shell.inner)
    lines = Paths(np.stack([age, across], axis=1), row.offsets[:: len(lengths)])
    return Walls(lines, ages, accented, float((age - ages[wall]).max()))


def ink_walls(shell: Shell, walls: Walls, burin: Burin) -> Paths:
    """The sutures on the page, where they show."""
    age, across = walls.lines.points.T
    angle, radius = shell.polar(age, np.maximum(across, 0), shell.relief(age, across))
    lines = walls.lines.with_points(xy(shell.point(angle, radius)))
    room = ease(shell.size(age) / burin.grain, *ACCENT_SIZES) * ease(across, 0, 0.5)
    widths = burin.grain * (1 + room * np.where(walls.accented, ACCENT, 0.0)[lines.owners])
    keep = np.minimum(
        np.minimum(shell.exposure(angle, radius), across), shell.bare(age, across) - STEP
    )
    return burin.cut(lines, keep, widths, burin.pitch)


def ink_breaks(shell: Shell, burin: Burin) -> Paths:
    """The edges of the outer shell, where it has flaked away."""
    across = np.linspace(0, 1, 200)
    ages = np.array(shell.breaks(across))
    angle, radius = shell.polar(ages, across, shell.relief(ages, across))
    keep = np.minimum(shell.exposure(angle, radius), shell.width(ages) - SMALLEST * burin.grain)
    widths = burin.grain * (BREAK_WIDTH + BREAK_SWELL * np.sin(BREAK_RIPPLE * across + ages))
    return burin.cut(Paths.even(xy(shell.point(angle, radius))), keep * bool(shell.bared), widths)


class Stain:
    """Colour that has seeped into the lobes, and fades towards the next wall."""

    def __init__(self, shell: Shell, walls: Walls, grain: float) -> None:
        self.shell = shell
        # It ends a little ahead of the saddles.
        self.fade = walls.reach * shell.chambers / math.tau + STAIN_AHEAD
        self.rows = int(min(shell.radius / shell.rate / grain * STAIN_PIXELS, 12_000)) + 2
        self.columns = int(min(shell.radius * (1 - shell.inner) / grain * STAIN_PIXELS, 900)) + 2
        image = Image.new("F", (self.columns + 1, self.rows + 1), -1e3)
        pen = ImageDraw.Draw(image)
        # Each wall paints its age over all that is ahead of it, until the next one does.
        for line, age in zip(list(walls.lines)[::-1], walls.ages[::-1]):
            front = age + math.tau / shell.chambers
            ends = np.array([[front, line[-1, 1]], [front, line[0, 1]]])
            pixels = self._pixels(*np.vstack([line, ends]).T)[::-1].T + 0.5
            pen.polygon(pixels.ravel().tolist(), fill=float(age))
        self.wall_ages = np.asarray(image)

    def _pixels(self, age: Floats, across: Floats) -> Floats:
        row = self.shell.size(age) / self.shell.radius * self.rows
        return np.stack([row, across * self.columns])

    def at(self, age: Floats, across: Floats) -> Floats:
        """From 0 to 1."""
        row, column = np.rint(self._pixels(age, across)).astype(np.int64)
        past = (age - self.wall_ages[row, column]) * self.shell.chambers / math.tau
        return (1 - ease(past, self.fade - STAIN_FADE, self.fade)) * (
            self.shell.bare(age, across) > 0
        )
