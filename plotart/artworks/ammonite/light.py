"""Light on the shell: a tone for every place on it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from plotart.artworks.ammonite.shell import LIP, Shell
from plotart.artworks.ammonite.traits import AmmoniteTraits
from plotart.geometry.arrays import Bools, Floats, ease
from plotart.geometry.noise import noise
from plotart.geometry.plane import Complexes

ELEVATION = 0.72  # radians above the page
PLUMP = 0.4  # half the thickness of a whorl, in whorl widths
SQUARENESS, FLATNESS = 2.2, 0.55  # the two powers of its cross-section; 2 and 0.5 give an ellipse
RELIEF_LIT, RELIEF_CASTING = 1.1, 1.2  # by how much the ornament's height is overstated
LONG_SHADOWS = 0.8  # they are cast from this share of the light's elevation
PENUMBRA = (0, 2.5)  # cells of depth
ROWS_A_GRAIN, MOST_ROWS, EXTRA_ROWS = 1.05, 9000, 200  # of the grid along the spiral
SMALLEST_WHORL, ROW_CROWDING = 2.5, 0.7  # grains; and a power, lower for more rows at the centre
CELLS = 260  # across the map of heights that shadows are cast on

# What each thing adds to the tone, or takes from it. A pair is the span over which it eases in.
LIT, UNLIT, CAST, REFLECTED = 0.02, 0.67, 0.55, 0.45
RIM, HOLLOW = 0.33, 0.15
MOTTLE, MOTTLES = 0.06, 7  # and how many patches there are to a radius
RUBBED, RUBBED_HEIGHT = 0.11, 0.04  # a crest, and its height in rib pitches
SEAM, SEAM_REACH = 0.5, 0.15  # beside the next whorl, and the share of the flank that it shades
MOUTH, MOUTH_RADII, MOUTH_TURN = 0.4, (0.9, 1.15), 0.5  # in radii of the inner lip, and radians
CENTRE, CENTRE_REACH = 0.72, (5, 45)  # the share of the tone that is kept there, and grains
STONE, STONE_EDGE, STONE_LOST = 0.15, (0, 0.006), (0.3, 1.0)  # it is paler, except in dark tones
BREAK, BREAK_EDGE, BREAK_REACH = 0.4, (-0.003, 0.003), (0.005, 0.05)  # under a broken edge
POLISH = 0.7  # the share of the tone that a knob's shine takes
CONTRAST_SPAN = (-0.08, 0.95)


@dataclass(frozen=True)
class Surface:
    """The shell on a grid, with a row for each age and a column for each step across."""

    ages: Floats
    across: Floats
    points: Complexes
    exposure: Floats  # negative where the next whorl hides it
    tone: Floats  # from 0 in full light to 1

    def tone_at(self, age: Floats, across: Floats) -> Floats:
        row = np.minimum(np.searchsorted(self.ages, age), len(self.ages) - 1)
        column = np.rint(np.clip(across, 0, 1) * (len(self.across) - 1)).astype(np.int64)
        return np.asarray(self.tone[row, column])


def light_on(shell: Shell, art: AmmoniteTraits, grain: float) -> Surface:
    """The lit shell, on a grid about as fine as `grain` mm."""
    rows = int(min(shell.radius / shell.rate / grain * ROWS_A_GRAIN, MOST_ROWS)) + EXTRA_ROWS
    first = min(SMALLEST_WHORL * grain / (1 - shell.inner), shell.radius / 4)
    evenly = np.linspace(first**ROW_CROWDING, shell.radius**ROW_CROWDING, rows)
    ages = shell.age_at(evenly ** (1 / ROW_CROWDING))
    across = np.linspace(0, 1, int(np.clip(shell.width(ages[-1:])[0] / grain / 2, 24, 160)))
    age, width = ages[:, None], shell.width(ages)[:, None]
    relief = shell.relief(age, across)
    angle, radius = shell.polar(age, across, relief)
    points, exposure = shell.point(angle, radius), shell.exposure(angle, radius)

    tube = PLUMP * width * (1 - np.abs(2 * across - 1) ** SQUARENESS) ** FLATNESS
    plain = shell.point(*shell.polar(age, across))
    cast, sunk = _shadows(points, tube + RELIEF_CASTING * relief * width, exposure > 0, art.sun)
    rims = np.abs(2 * across - 1) ** 3
    mottle = noise(points.real, points.imag, art.noise_seed("stains"), MOTTLES / shell.radius) - 0.5

    lit = _facing(plain, tube + RELIEF_LIT * relief * width, art.sun)
    dark = LIT + UNLIT * (1 - np.clip(lit, 0, 1) * (1 - CAST * cast))
    dark += art.shading * RIM * rims + HOLLOW * sunk + MOTTLE * mottle
    dark += REFLECTED * np.minimum(lit, 0)  # light thrown back from the page
    # Troughs hold shade and crests are rubbed bright, so ribs show even with the light along them.
    dark -= RUBBED * np.tanh(relief / (RUBBED_HEIGHT * shell.ornament.pitch))
    seam = np.maximum(exposure, 0) / (width * (1 - max(art.overlap, 0)))
    dark += art.shading * SEAM * np.exp(-seam / SEAM_REACH)
    # The whorl before the last runs into the dark of the mouth.
    swallowed = ease(radius / (shell.inner * shell.radius), *MOUTH_RADII)
    dark += MOUTH * swallowed * ease(np.abs(angle + 2 * np.pi), MOUTH_TURN, 0)
    # The centre is full of lines already.
    dark *= CENTRE + (1 - CENTRE) * ease(radius / grain, *CENTRE_REACH)
    bare = shell.bare(age, across)
    dark -= STONE * ease(bare, *STONE_EDGE) * (1 - ease(dark, *STONE_LOST))
    dark += BREAK * ease(bare, *BREAK_EDGE) * (1 - ease(bare, *BREAK_REACH))
    polish = shell.ornament.polish(shell.chamber(age), across)
    dark *= 1 - POLISH * polish * (bare < 0) * (age < -LIP)
    dark = np.clip(dark, 0, 1)
    tone = dark + art.contrast * (ease(dark, *CONTRAST_SPAN) - dark)
    return Surface(ages, across, points, exposure, tone)


def _facing(points: Complexes, height: Floats, sun: complex) -> Floats:
    """The cosine of the angle between the surface and the light."""
    (along, over), (rise, climb) = np.gradient(points), np.gradient(height)
    slope = 1j * (climb * along - rise * over) / (along.conj() * over).imag
    lit = np.sin(ELEVATION) - np.cos(ELEVATION) * (slope * sun.conjugate()).real
    return np.asarray(lit / np.sqrt(1 + slope.real**2 + slope.imag**2))


def _shadows(
    points: Complexes, height: Floats, shown: Bools, sun: complex
) -> tuple[Floats, Floats]:
    """How much each place is shaded by others, and how deep it lies among them; both 0 to 1."""
    turned = points / -sun  # so that the light runs along the rows
    turned -= complex(turned.real.min(), turned.imag.min())
    cell = max(turned.real.max(), turned.imag.max()) / (CELLS - 2)
    place = np.stack([turned.imag, turned.real]) / cell
    row, column = np.rint(place[:, shown]).astype(np.int64)
    heights = np.zeros(CELLS * CELLS)
    np.maximum.at(heights, row * CELLS + column, height[shown] / cell)
    land = ndimage.grey_closing(heights.reshape(CELLS, CELLS), 3)
    fall = np.arange(CELLS) * np.tan(ELEVATION * LONG_SHADOWS)
    depth = np.maximum.accumulate(land + fall, axis=1) - fall - land
    cast = ndimage.gaussian_filter(ease(depth, *PENUMBRA), 1)
    sunk = ndimage.gaussian_filter(ease(ndimage.gaussian_filter(land, 5) - land, 0, 7), 1)
    both = ndimage.map_coordinates(cast + 1j * sunk, place, order=1)
    return both.real, both.imag
