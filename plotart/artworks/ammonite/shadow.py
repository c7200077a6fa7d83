"""The shadow that the shell drops on the page."""

from collections.abc import Iterable

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.edges import lip
from plotart.artworks.ammonite.shell import Shell
from plotart.artworks.ammonite.spikes import Spikes
from plotart.geometry.arrays import Bounds, Floats
from plotart.geometry.chance import Rng
from plotart.geometry.paths import Paths
from plotart.geometry.plane import Complexes, xy
from plotart.tone.raster import Raster

CELLS = 400  # across the picture in which the shadow is blurred
REACH, LINES_REACH = 1.6, 1.5  # radii from the shell's centre: of that picture, and of the lines
BLUR, LEAST_LENGTH = 0.028, 0.3  # radii for each length of shadow; the shortest is still soft
FALL = 0.36  # whorl widths from the shell to a shadow of length 1
DARKEST = 0.66
SPIKE_FALL, SPIKE_SHADE, SPIKE_BLUR = 0.4, 0.55, 1.2  # shares of the shell's own, and cells
DROPS = (0.3, 0.65, 1.0)  # a broad light gives several shadows, which add up near the shell


def fall(shell: Shell, ages: Floats, length: float, sun: complex) -> Complexes:
    """From the shell to its shadow. A wider whorl stands higher, so the shadow grows outward."""
    return np.asarray(-sun * length * FALL * shell.width(ages))


def ink_shadow(
    shell: Shell, spikes: Spikes, length: float, sun: complex, room: Bounds, burin: Burin, rng: Rng
) -> Paths:
    """Level lines. They run under the shell too, which is left to hide them."""
    corner = shell.centre - REACH * shell.radius * (1 + 1j)
    cell = 2 * REACH * shell.radius / CELLS
    ages = np.linspace(-3 * np.pi, 0, 300)[:, None]
    band = shell.at(ages, np.array([0.0, 1.0]))
    mouth = np.r_[lip(shell), lip(shell, -1)[::-1]]

    def picture(rings: Iterable[Complexes]) -> Floats:
        image = Image.new("1", (CELLS, CELLS))
        for ring in rings:
            ImageDraw.Draw(image).polygon(xy((ring - corner) / cell).ravel().tolist(), fill=1)
        return np.asarray(image, float)

    shade, falls = np.zeros((CELLS, CELLS)), fall(shell, ages, length, sun)
    for drop in DROPS:
        moved = band + drop * falls
        parts = (moved[start : start + 62] for start in range(0, len(ages), 60))
        rings = [np.r_[part[:, 0], part[::-1, 1]] for part in parts]
        shade += picture([*rings, mouth + drop * falls[-1]]) / len(DROPS)
    shade = ndimage.gaussian_filter(shade, BLUR * (LEAST_LENGTH + length) * shell.radius / cell)
    thorns = np.hstack([spikes.spines + spikes.sides, (spikes.spines - spikes.sides)[:, ::-1]])
    thorns += SPIKE_FALL * fall(shell, spikes.ages[:, None], length, sun)
    shade = np.maximum(shade, SPIKE_SHADE * ndimage.gaussian_filter(picture(thorns), SPIKE_BLUR))

    left, top, right, bottom = room
    reach = LINES_REACH * shell.radius
    xs = np.arange(
        max(left, shell.centre.real - reach), min(right, shell.centre.real + reach), cell
    )
    ys = np.arange(
        max(top, shell.centre.imag - reach), min(bottom, shell.centre.imag + reach), burin.pitch
    )
    points = xs + 1j * ys[:, None]
    first, last = corner - cell * (0.5 + 0.5j), corner + cell * (CELLS - 0.5) * (1 + 1j)
    shades = Raster(shade, (first.real, first.imag, last.real, last.imag))
    tone = DARKEST * shades.at(xy(points).reshape(-1, 2), smooth=True).reshape(points.shape)
    return burin.engrave(points, tone, np.ones(1), rng)
