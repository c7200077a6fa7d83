"""How far apart the lines run when there is a focus."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from plotart.artworks.engrave.focus import Focus
from plotart.geometry.arrays import Floats
from plotart.tone import forms, rulings
from plotart.tone.raster import Raster

# In spacings between lines:
GROUND = (2.2, 4.6)  # in the darkest of the ground, and in the lightest
CROSSING = 1.6  # the least for cross lines: any closer, they would bury the main ones
PLAIN_TINT = 2.0  # the most for another pen's in the focus, or they would be stripes on a cheek
# The most among details, by the share of their surroundings that is in focus. A small head needs
# the finest flicks. A large face or a coat does not, and would be slow to draw in them.
AMONG_DETAILS = ((0.38, 0.62), (1.3, 2.0))
SURROUNDINGS = 48  # the reach of those

BUSY = (0.005, 0.016)  # in greys: from a plain part to one that is full of details
UNBROKEN = 1.2  # pen widths: a line that inks so much has no need to break into flicks
TONE_BLUR = 2.0  # pixels


@dataclass(frozen=True)
class Pitch:
    """Lines of one pass lie as close as their tone lets them: so they are fine, and seldom lift.

    Among the sitter's details they stay close in the lights too, and break into flicks. A pen goes
    by its rank, from 0 for the strongest. Answers are in spacings, for each pixel of `forms.small`.
    """

    focus: Focus
    grey: Raster
    coverages: Sequence[Raster]  # by rank, already lighter in the ground
    spacing: float
    nib: float

    def following(self, rank: int) -> Floats:
        """For lines that follow the forms."""
        inside = forms.small(self.focus.inside)
        reach = SURROUNDINGS * self.spacing / inside.pixel[0]
        around = ndimage.gaussian_filter(inside.values, min(reach, forms.PIXELS), mode="constant")
        among_details = np.interp(around, *AMONG_DETAILS)
        plain = PLAIN_TINT if rank else GROUND[1]
        widest = plain + (among_details - plain) * np.interp(
            forms.busyness(self.grey), BUSY, (0, 1)
        )
        tone = ndimage.gaussian_filter(forms.small(self.coverages[rank]).values, TONE_BLUR)
        unbroken = UNBROKEN * self.nib / self.spacing / np.maximum(tone, 1e-3)
        return self._between(np.clip(unbroken, 1, widest), np.clip(unbroken, *GROUND))

    @property
    def ruled(self) -> Raster:
        """For parallel lines, waves and a spiral, which look best when they are even."""
        return self.grey.holding(self._between(1, rulings.THINNED))

    def _between(self, in_focus: Floats | float, in_ground: Floats | float) -> Floats:
        fine = forms.small(self.focus.fineness).values
        return np.asarray(fine * in_focus + (1 - fine) * in_ground, float)
