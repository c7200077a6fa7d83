"""The pens after the first: a tint, opal patches and white highlights."""

from dataclasses import replace

import numpy as np

from plotart.artworks.ammonite.burin import Burin
from plotart.artworks.ammonite.engraving import contour_lines, radial_lines
from plotart.artworks.ammonite.light import Surface
from plotart.artworks.ammonite.shell import Shell
from plotart.artworks.ammonite.walls import STAIN_LOST, Stain
from plotart.geometry.chance import Rng
from plotart.geometry.noise import noise
from plotart.geometry.paths import Paths

# Amounts of ink are shares of the paper. A gain or a fall is the change in that for a whole tone.
TINT_PITCH, HIGHLIGHT_PITCH = 0.72, 0.8  # of the first pen's
WASH = 0.42  # the most that a tint covers
SHELL_GAIN, STONE_GAIN, STONE_LEAST = 2.6, 3, 0.02  # on the outer shell, and where that is gone
GLOW, GLOW_TONE, GLOW_FALL = 0.55, 0.64, 2.4  # on dark paper the tint is strongest at one tone
STAIN, STAIN_GAIN, DEEPEST_STAIN = (0.34, 0.6), 0.3, 0.73  # the first is for dark, then pale ink
PALE_STAIN_LOST = 0.7  # the tone in which it no longer shows
HIGHLIGHT, HIGHLIGHT_FALL = 0.85, 4.5

# The thickness of the film of nacre, which picks an opal's colour:
PATCHES, PATCHES_A_RADIUS = 1.25, 2.6
FLECKS, FLECKS_A_RADIUS = 0.22, 9
FILM_BY_TONE, MINGLING = 0.35, 0.035
SPECTRA = 1.25  # runs through the pens, for a thickness of 1
OPAL_LEAST, OPAL_GAIN, OPAL_MOST = 0.1, 5, 0.6


def tint(shell: Shell, surface: Surface, burin: Burin, rng: Rng) -> Paths:
    """Colour over all but the highlights.

    It runs along the ribs. That takes fewest strokes, and looks the same if the pen sits a little
    off after it is changed.
    """
    close = replace(burin, grain=TINT_PITCH * burin.grain)
    lines = radial_lines(shell, surface, close.pitch)
    whole = shell.bare(lines.ages, lines.across) < 0
    if burin.negative:  # the half shadow, between the lights and the bare dark paper
        wash = whole * (GLOW - GLOW_FALL * np.abs(lines.tone - GLOW_TONE))
    else:
        wash = np.where(whole, SHELL_GAIN * lines.tone, STONE_GAIN * lines.tone + STONE_LEAST)
    return lines.engraved(np.minimum(wash, WASH), close, rng)


def stained(
    shell: Shell, surface: Surface, stain: Stain, pale: bool, burin: Burin, rng: Rng
) -> Paths:
    """Lines that fill the lobes of the sutures. A `pale` ink can lie thicker than the first."""
    lines = contour_lines(shell, surface, burin.pitch, 0.5 * pale)
    depth = np.minimum(STAIN[pale] + STAIN_GAIN * burin.inked(lines.tone), DEEPEST_STAIN)
    depth *= lines.tone < (PALE_STAIN_LOST if pale or burin.negative else STAIN_LOST)
    return lines.engraved(depth * stain.at(lines.ages, lines.across), burin, rng)


def opal(
    shell: Shell, surface: Surface, pens: int, seed: int, burin: Burin, rng: Rng
) -> list[Paths]:
    """Patches that pass through the pens in order, as a film of nacre thickens and thins."""
    lines = radial_lines(shell, surface, TINT_PITCH * burin.pitch)
    x, y = (part / shell.radius for part in (lines.points.real, lines.points.imag))
    film = PATCHES * noise(x, y, seed, PATCHES_A_RADIUS)
    film = film + FLECKS * noise(x, y, seed + 1, FLECKS_A_RADIUS) + FILM_BY_TONE * lines.tone
    film += rng.uniform(-MINGLING, MINGLING, (len(film), 1))  # so that neighbouring colours mingle
    # Up the spectrum and down again, for red never meets violet.
    place = np.abs((film * SPECTRA) % 2 - 1) * pens
    tone = np.minimum(OPAL_GAIN * burin.inked(lines.tone) + OPAL_LEAST, OPAL_MOST)
    return [
        lines._replace(
            exposure=np.minimum(lines.exposure, 0.5 - np.abs(place - pen - 0.5))
        ).engraved(tone, burin, rng)
        for pen in range(pens)
    ]


def highlights(shell: Shell, surface: Surface, burin: Burin, rng: Rng) -> Paths:
    """White where the first pen leaves toned paper bare."""
    lines = radial_lines(shell, surface, HIGHLIGHT_PITCH * burin.pitch)
    return lines.engraved(HIGHLIGHT - HIGHLIGHT_FALL * lines.tone, burin, rng)
