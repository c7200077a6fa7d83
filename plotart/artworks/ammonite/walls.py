"""The sutures, where the walls between chambers meet the shell."""

import math
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw

from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.light import Surface
from plotart.artworks.ammonite.ornament import ease
from plotart.artworks.ammonite.shell import Shell
from plotart.geometry.arrays import Floats
from plotart.geometry.paths import Paths
from plotart.geometry.sutures.folds import BACK, DEEPEST, FORWARD, folds
from plotart.geometry.sutures.plane import xy

TAPER = 0.9  # each fold against its outer neighbour, beyond what the radius takes off
SMALLEST = 17  # grains: a smaller chamber gets no suture


class Walls(NamedTuple):
    lines: Paths  # points of age and way across, from the outer edge inward; the last wall first
    ages: Floats


def grow_walls(shell: Shell, style: str, grain: float) -> Walls:
    """Each suture keeps to a band one chamber wide, so neighbours never cross."""
    ages = shell.age_of(math.floor(shell.chamber(np.array(-shell.body))) + np.arange(400.0))
    ages, gaps = ages[:-1], -np.diff(ages)
    bare = np.minimum(gaps * shell.size(ages), shell.width(ages)) > SMALLEST * grain
    bare &= ages > -shell.body - shell.bared - 0.5
    if style == "none" or not bare.any():
        return Walls(Paths.empty(), np.empty(0))
    ages, band = ages[bare], 0.98 * gaps[bare].min()

    # Measured in log radius, a fold keeps its shape wherever it lies.
    span, longest = -math.log(shell.inner), band / (FORWARD + BACK)
    wanted = {"ammonitic": longest, "nautiloid": span / 1.1}.get(style, min(longest, span / 3))
    lengths = wanted * np.maximum(TAPER ** np.arange(200), 0.6)
    lengths = lengths[: np.searchsorted(np.cumsum(lengths), span) + 1]
    starts = np.cumsum(lengths) - lengths
    sizes = np.outer(shell.size(ages), np.exp(-starts - lengths / 2) * lengths) / grain
    row = folds(style, DEEPEST, sizes.ravel()).subdivided(0.04)
    wall, fold = np.divmod(row.owners, len(lengths))
    along, ahead = row.points.T
    age = ages[wall] + ahead * lengths[fold] * min(1, band / (np.ptp(ahead) * wanted))
    share = np.exp(-starts[fold] - along * lengths[fold])
    across = (share - shell.inner) / (1 - shell.inner)
    lines = Paths(np.stack([age, across], axis=1), row.offsets[:: len(lengths)])
    return Walls(lines, ages)


def ink_walls(shell: Shell, surface: Surface, walls: Walls, accent: int, burin: Burin) -> Paths:
    age, across = walls.lines.points.T
    angle, radius = shell.polar(age, np.maximum(across, 0), shell.relief(age, across))
    lines = walls.lines.with_points(xy(shell.point(angle, radius)))
    heavy = lines.owners % accent == 1 % accent if accent else False
    room = ease(shell.size(age) / burin.grain, 60, 170) * ease(across, 0, 0.5)
    widths = burin.grain * (1 + room * np.where(heavy, 0.65, 0.0))
    keep = np.minimum(np.minimum(shell.showing(angle, radius), across), shell.bare(age, across))
    return burin.cut(lines, keep, widths, burin.pitch)


def ink_breaks(shell: Shell, burin: Burin) -> Paths:
    """The edges of the outer shell, where it has flaked away."""
    across = np.linspace(0, 1, 200)
    ages = np.array(shell.breaks(across))
    angle, radius = shell.polar(ages, across, shell.relief(ages, across))
    keep = np.minimum(shell.showing(angle, radius), shell.width(ages) - SMALLEST * burin.grain)
    widths = burin.grain * (1.3 + 0.4 * np.sin(40 * across + ages))
    return burin.cut(Paths.even(xy(shell.point(angle, radius))), keep * bool(shell.bared), widths)


class Stain:
    """Colour that has seeped into the lobes, and fades towards the next wall."""

    def __init__(self, shell: Shell, walls: Walls, grain: float) -> None:
        self.shell = shell
        self.rows = int(min(shell.radius / shell.rate / grain * 1.5, 12_000)) + 2
        self.columns = int(min(shell.radius * (1 - shell.inner) / grain * 1.5, 900)) + 2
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
        return (1 - ease(past, 0.1, 0.75)) * (self.shell.bare(age, across) > 0)
