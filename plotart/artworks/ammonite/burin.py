"""Tone as an engraver cuts it: lines that swell into the darks, and break up in the lights."""

from dataclasses import dataclass

import numpy as np

from plotart.geometry.analog import weighted
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy
from plotart.tone.passes import cut

PITCH = 2.35  # grains from line to line
CLOSEST = 1.55  # grains: where lines converge to this, every other one ends
FAINTEST = 0.12  # a lighter tone has no lines
THINNEST = 0.62  # grains: a line ends where its tone asks for less width than this
STAGGER = (0.88, 1.12)  # each line's limits are scaled by a number between these, so no band shows
TONE_REACH = 10  # grains that a whole tone counts for, against the distances that also end a line
WIDEST_GAP = 1.1  # pitches: a line swells no further to fill a wider gap
SHORTEST = 2  # grains
NEGATIVE_INK, NEGATIVE_FALL = 0.72, 0.95  # pale ink's share in full light, and its fall with tone
WIDEST = 8  # pen widths
TWO_PASSES = 1.71  # pen widths: the widest line that is drawn once there and once back


def spacings(points: Complexes) -> Floats:
    """How far each line, one to a row, is from its neighbours."""
    if len(points) < 2:
        return np.ones(points.shape)
    aside, ahead = np.gradient(points)
    return np.asarray(np.abs((aside * ahead.conj()).imag) / (np.abs(ahead) + 1e-12) + 1e-9)


@dataclass(frozen=True)
class Burin:
    nib: float
    grain: float  # the unit of detail: the nib, or more if that is very fine for the page
    negative: bool  # the ink is lighter than the paper, so it draws the light and not the shade

    def inked(self, tone: Floats) -> Floats:
        """The share of the paper to cover for a tone."""
        return NEGATIVE_INK - NEGATIVE_FALL * tone if self.negative else tone

    @property
    def pitch(self) -> float:
        return PITCH * self.grain

    def engrave(
        self, points: Complexes, tone: Floats, exposure: Floats, rng: Rng, gap: Floats | None = None
    ) -> Paths:
        """Lines, one to a row, drawn so that their ink covers about `tone` of the paper.

        They are a pitch apart, unless `gap` says otherwise, and are drawn only where `exposure` is
        above 0. All but `points` may be smaller arrays that broadcast to it.
        """
        gap = np.full(1, self.pitch) if gap is None else gap
        line = np.arange(1, len(points) + 1)[:, None]
        apart = gap * (line & -line)  # from the lines that outlast this one
        stagger = rng.uniform(*STAGGER, line.shape)
        threshold = np.maximum(THINNEST * self.grain / apart, FAINTEST) * stagger
        uncrowded = np.minimum(exposure, apart * stagger - CLOSEST * self.grain)
        keep = np.minimum((tone - threshold) * TONE_REACH * self.grain, uncrowded)
        widths = np.minimum(
            tone * np.minimum(gap, WIDEST_GAP * self.pitch), TWO_PASSES * self.grain
        )
        return self.cut(Paths.even(xy(points)), keep, widths, SHORTEST * self.grain)

    def cut(self, lines: Paths, keep: Floats, widths: Floats, shortest: float = 0.0) -> Paths:
        """The parts of lines where `keep` is above 0, as wide as `widths`."""
        runs, widths = cut(lines, keep.ravel(), widths.ravel())
        if not len(runs):
            return runs
        long = runs.lengths > shortest
        return weighted(
            runs.take(long), np.minimum(widths[long[runs.owners]], WIDEST * self.nib), self.nib
        )
