"""Where the lines run, before tone gives them any weight."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from plotart.artworks.engrave.pitch import CROSSING, Pitch
from plotart.artworks.engrave.traits import EngraveTraits
from plotart.geometry.alongside import Guides, evened
from plotart.geometry.arrays import Bounds, Floats, norm
from plotart.geometry.fields import Course
from plotart.geometry.plane import Complexes
from plotart.geometry.streamlines import streamlines
from plotart.tone import forms, rulings
from plotart.tone.engraving import ANGLES
from plotart.tone.raster import Raster

WAVELENGTH = 28  # spacings
BLEED = 2.0  # spacings by which lines run past the picture, to be cut off cleanly
# Three sets of lines with one spacing would beat in broad bands of colour.
TINT_SPACINGS = (1.0, 1.2, 1.45, 1.1)
EVENING = 3  # rounds


@dataclass(frozen=True)
class Courses:
    engrave: EngraveTraits
    grey: Raster
    spacing: float
    plain: float  # spacings between the lines where the picture has least detail
    pitch: Pitch | None  # with a focus, this says how far apart they are instead

    def of_pen(self, rank: int) -> Guides:
        """The guides of the strongest pen, which has the rank 0, or of one that crosses it."""
        turn = math.radians(ANGLES[rank % len(ANGLES)] - ANGLES[0])
        spacing = self.spacing * TINT_SPACINGS[rank % len(TINT_SPACINGS)]
        angle = math.radians(self.engrave.angle) + turn
        ruled = self.pitch.ruled if self.pitch else None
        if self.engrave.lines == "parallel":
            return rulings.parallel(self._bounds, spacing, angle, ruled)
        if self.engrave.lines == "waves":
            swell = rulings.Swell(angle - turn, WAVELENGTH * self.spacing, self._phase)
            return rulings.waves(self._bounds, spacing, angle, swell, ruled)
        if self.engrave.lines == "spiral" and rank == 0:
            if self.pitch and ruled:
                return rulings.opening_spiral(self._bounds, spacing, self.pitch.focus.middle, ruled)
            return rulings.spiral(self._bounds, spacing)
        field, apart = self._field
        if self.pitch:
            apart = self._padded(self.pitch.following(rank)).values
        elif rank:  # the first pen draws the details, so a tint need not be finer there
            apart = np.full_like(apart, max(apart.mean() / TINT_SPACINGS[1], 1))
        return evened(self._traced(field.values * np.exp(2j * turn), apart, spacing), EVENING)

    def across(self, turn: float, shade: Raster, least: float) -> Guides:
        """Guides at `turn` radians to the first pen's, only where `shade` is above `least`."""
        field, apart = self._field
        if self.pitch:
            apart = np.maximum(self._padded(self.pitch.following(0)).values, CROSSING)
        shaded = shade.at(field.places()).reshape(apart.shape) > least
        return evened(
            self._traced(field.values * np.exp(2j * turn) * shaded, apart, self.spacing), 1
        )

    def _traced(self, doubled: Complexes, apart: Floats, spacing: float) -> Guides:
        field = self._field[0]
        places = field.places()
        starts = places.reshape(*apart.shape, 2)[::2, ::2][doubled[::2, ::2] != 0]
        # Lines spread from the middle, so that is where they are most even.
        starts = starts[np.argsort(norm(starts - places.mean(axis=0)), kind="stable")]
        lines = streamlines(Course.of(doubled, apart, field.bounds), starts, spacing)
        return Guides(lines, spacing, spacing * float(apart.max()))

    @functools.cached_property
    def _field(self) -> tuple[Raster, Floats]:
        """The direction of the first pen's lines, doubled, and how many spacings apart they are."""
        small = forms.small(self.grey)
        if self.engrave.lines == "spiral":
            centres = small.centres()
            middle = self.pitch.focus.middle if self.pitch else [axis.mean() for axis in centres]
            x, y = (axis - at for axis, at in zip(centres, middle))
            doubled, apart = -np.exp(2j * np.arctan2(y, x)), np.ones(small.values.shape)
        else:
            doubled = forms.directions(self.grey, math.radians(self.engrave.angle), self._phase)
            apart = np.interp(forms.detail(self.grey), (0, 1), (self.plain, 1))
        return self._padded(doubled), self._padded(apart).values

    def _padded(self, values: Floats | Complexes) -> Raster:
        """Values for the pixels of `forms.small`, carried on past the picture's edges."""
        small = self.grey.holding(values)
        border = np.minimum(np.ceil(BLEED * self.spacing / small.pixel), forms.PIXELS)
        padding = [(int(border[1]),) * 2, (int(border[0]),) * 2]
        bounds = rulings.grown(small.bounds, *(border * small.pixel))
        return Raster(np.pad(values, padding, "edge"), bounds)

    @property
    def _bounds(self) -> Bounds:
        return rulings.grown(self.grey.bounds, BLEED * self.spacing, BLEED * self.spacing)

    @property
    def _phase(self) -> float:
        return self.engrave.random("waves").uniform(0, math.tau)
