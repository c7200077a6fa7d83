"""The hatching on the shell: along the spiral, and across the whorl."""

from typing import Any, NamedTuple

import numpy as np

from plotart.artworks.ammonite.burin import Burin, spacings
from plotart.artworks.ammonite.light import Surface
from plotart.artworks.ammonite.shell import STEP, Shell
from plotart.artworks.ammonite.walls import STAIN_LOST, Stain
from plotart.geometry.arrays import Floats, offsets_of
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy

ANCHOR = 0.62  # how far across the whorl the one true spiral among the contour lines runs
SWELLING_FROM, MOST_SWELLING = 0.4, 1.3  # the tone from which a line's room changes its weight
CROWDED = 0.8  # grains: contour lines that come nearer than this end
RADIAL_PITCH = 1.05  # of the contour lines'
CROSS_FROM, CROSS_GAIN, CROSS_MOST = 0.36, 0.8, 0.38  # the radial lines' tone, where they cross
DOT_PITCH, DOT_SLIP = 1.7, 0.3  # pitches from dot to dot, and the share by which a row may slip
DOT_TONES = ((0.055, 0.1), (0.17, 0.23))  # the lightest for odd and even lines, then the darkest
DOT_SCATTER = (-0.02, 0.03)  # in the lightest tone
SLOW_FADE = 0.011  # tone a grain: a line that fades more quickly just ends
SHORT_OF_EDGE, RINGS_SHORT_OF_EDGE = 0.6, 0.4  # pitches
SHORT_OF_BREAK = 1.2  # of the step at a broken edge
OUTER, INNER = 0.6, 0.4  # the weights of a whorl's two edges, where its rings are a pitch apart
TWO_RINGS = 1.3  # pitches: a wider rib gets an even number of rings
CROWDING = 0.25  # pairs of rings that are added before rounding


class ShellLines(NamedTuple):
    """Lines over the shell, one to a row, before tone decides how much of each is drawn."""

    points: Complexes
    exposure: Floats
    tone: Floats
    ages: Floats
    across: Floats
    gap: Floats | None = None

    def engraved(self, tone: Floats, burin: Burin, rng: Rng) -> Paths:
        return burin.engrave(self.points, tone, self.exposure, rng, self.gap)


def contour_lines(shell: Shell, surface: Surface, pitch: float, shift: float = 0.0) -> ShellLines:
    """Lines along the spiral, riding over the ribs.

    They keep their distance as the whorl widens, and new ones are born at its edges, where no
    one sees it. So the tone has no bands.
    """
    widths = shell.width(surface.ages) / pitch
    lines = np.arange(-int(ANCHOR * widths[-1]) - 1, (1 - ANCHOR) * widths[-1] + 1) + shift
    across = ANCHOR + lines[:, None] / widths
    last = len(surface.across) - 1
    column = np.clip(across, 0, 1) * last
    low = np.minimum(column.astype(np.int64), last - 1)
    share, at = column - low, low + np.arange(len(widths)) * (last + 1)

    def read(grid: Any) -> Any:
        return grid.take(at) * (1 - share) + grid.take(at + 1) * share

    points, exposure, tone = read(surface.points), read(surface.exposure), read(surface.tone)
    inside = (np.minimum(across, 1 - across) * widths - SHORT_OF_EDGE) * pitch
    ages = np.broadcast_to(surface.ages, across.shape)
    # At a broken edge the ribs drop away, and lines that went over the step would all run together.
    inside = np.minimum(inside, np.abs(shell.bare(ages, across)) - SHORT_OF_BREAK * STEP)
    return ShellLines(points, np.minimum(exposure, inside), tone, ages, np.clip(across, 0, 1))


def radial_lines(shell: Shell, surface: Surface, pitch: float) -> ShellLines:
    """Rings round the tube. Each rib gets a whole number of them, so that all are cut alike."""
    per_chamber = shell.ornament.ribs * shell.ornament.forks
    ribs = np.arange(int(shell.chamber(surface.ages[:1])[0] * per_chamber) + 2)
    troughs = shell.age_of(ribs / per_chamber)
    room = -np.diff(troughs) * shell.size(troughs[1:]) * (OUTER + INNER * shell.inner) / pitch
    counts = np.where(room > TWO_RINGS, 2 * np.rint(room / 2 + CROWDING), 1).astype(np.int64)
    ages = np.interp(np.arange(counts.sum()) + 0.5, offsets_of(counts), troughs)
    ages = ages[ages > surface.ages[0]]
    row = np.interp(ages, surface.ages, np.arange(len(surface.ages)))
    low = np.minimum(row.astype(np.int64), len(surface.ages) - 2)
    share = (row - low)[:, None]
    points, exposure, tone = (
        grid[low] * (1 - share) + grid[low + 1] * share
        for grid in (surface.points, surface.exposure, surface.tone)
    )
    age, across = np.broadcast_arrays(ages[:, None], surface.across)
    exposure = np.minimum(exposure, (1 - across) * shell.width(age) - RINGS_SHORT_OF_EDGE * pitch)
    return ShellLines(points, exposure, tone, age, across, spacings(points))


def ink_hatching(
    shell: Shell,
    surface: Surface,
    stain: Stain,
    hatching: str,
    burin: Burin,
    rng: Rng,
) -> Paths:
    """With both kinds of line, contours carry the tone and radial lines cross them in the darks."""

    def tone_of(lines: ShellLines) -> Floats:
        if burin.negative:  # pale sutures need a dark ground
            return np.asarray(burin.inked(lines.tone) * (shell.bare(lines.ages, lines.across) < 0))
        # Stained lobes have their own lines, until they turn into shade.
        clear = stain.at(lines.ages, lines.across) * (lines.tone < STAIN_LOST)
        return np.asarray(lines.tone * (1 - clear))

    inked = []
    if hatching in ("both", "contour"):
        lines = contour_lines(shell, surface, burin.pitch)
        tone = tone_of(lines)
        # Lines that crowd over a rib are dark already: they swell less, and then some end.
        gap, line = spacings(lines.points), np.arange(1, len(tone) + 1)[:, None]
        tone += np.maximum(tone - SWELLING_FROM, 0) * (
            np.clip(2 * gap / burin.pitch - 1, 0, MOST_SWELLING) - 1
        )
        room = gap * (line & -line) - CROWDED * burin.grain
        lines = lines._replace(exposure=np.minimum(lines.exposure, room))
        whole = shell.bare(lines.ages, lines.across) < 0  # dots would muddle the sutures
        inked += [lines.engraved(tone, burin, rng), _flicks(lines, tone * whole, burin, rng)]
    if hatching in ("both", "radial"):
        lines = radial_lines(shell, surface, RADIAL_PITCH * burin.pitch)
        tone = tone_of(lines)
        if hatching == "both":
            tone = np.minimum((tone - CROSS_FROM) * CROSS_GAIN, CROSS_MOST)
        inked.append(lines.engraved(tone, burin, rng))
    return Paths.join(inked)


def _flicks(contour: ShellLines, tone: Floats, burin: Burin, rng: Rng) -> Paths:
    """Dots that carry each line on into the light, where it fades slowly."""
    along = np.cumsum(np.abs(np.diff(contour.points, prepend=contour.points[:, :1])), axis=1)
    line = np.arange(len(along))[:, None]
    beat = np.floor(
        along / (DOT_PITCH * burin.pitch) + line / 2 + rng.uniform(0, DOT_SLIP, line.shape)
    )
    chosen = (np.diff(beat, prepend=beat[:, :1]) > 0) & (contour.exposure > burin.grain)
    lightest, darkest = np.where(line % 2, *DOT_TONES).T[..., None]
    chosen &= (tone < darkest) & (tone > lightest + rng.uniform(*DOT_SCATTER, tone.shape))
    fading = np.abs(np.gradient(tone, axis=1)) / (np.gradient(along, axis=1) + 1e-9)
    chosen &= fading < SLOW_FADE / burin.grain
    return Paths.dots(xy(contour.points[chosen]))
