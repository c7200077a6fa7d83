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

WASH = 0.42  # the share of the paper that a tint covers


def tint(shell: Shell, surface: Surface, burin: Burin, rng: Rng) -> Paths:
    """Colour over all but the highlights.

    It runs along the ribs. That takes fewest strokes, and looks the same if the pen sits a little
    off after it is changed.
    """
    close = replace(burin, grain=0.72 * burin.grain)
    lines = radial_lines(shell, surface, close.pitch)
    whole = shell.bare(lines.ages, lines.across) < 0
    if burin.negative:  # the half shadow, between the lights and the bare dark paper
        wash = whole * (0.55 - 2.4 * np.abs(lines.tone - 0.64))
    else:
        wash = np.where(whole, 2.6 * lines.tone, 3 * lines.tone + 0.02)
    return lines.engraved(np.minimum(wash, WASH), close, rng)


def stained(
    shell: Shell, surface: Surface, stain: Stain, pale: bool, burin: Burin, rng: Rng
) -> Paths:
    """Lines that fill the lobes of the sutures. A `pale` ink can lie thicker than the first."""
    lines = contour_lines(shell, surface, burin.pitch, 0.5 * pale)
    depth = np.minimum((0.6 if pale else 0.34) + 0.3 * burin.inked(lines.tone), 0.73)
    depth *= lines.tone < (0.7 if pale or burin.negative else STAIN_LOST)
    return lines.engraved(depth * stain.at(lines.ages, lines.across), burin, rng)


def opal(
    shell: Shell, surface: Surface, pens: int, seed: int, burin: Burin, rng: Rng
) -> list[Paths]:
    """Patches that pass through the pens in order, as a film of nacre thickens and thins."""
    lines = radial_lines(shell, surface, 0.72 * burin.pitch)
    x, y = (part / shell.radius for part in (lines.points.real, lines.points.imag))
    film = 1.25 * noise(x, y, seed, 2.6) + 0.22 * noise(x, y, seed + 1, 9) + 0.35 * lines.tone
    film += rng.uniform(-0.035, 0.035, (len(film), 1))  # so that neighbouring colours mingle
    # Up the spectrum and down again, for red never meets violet.
    place = np.abs((film * 1.25) % 2 - 1) * pens
    tone = np.minimum(5 * burin.inked(lines.tone) + 0.1, 0.6)
    return [
        lines._replace(showing=np.minimum(lines.showing, 0.5 - np.abs(place - pen - 0.5))).engraved(
            tone, burin, rng
        )
        for pen in range(pens)
    ]


def highlights(shell: Shell, surface: Surface, burin: Burin, rng: Rng) -> Paths:
    """White where the first pen leaves toned paper bare."""
    lines = radial_lines(shell, surface, 0.8 * burin.pitch)
    return lines.engraved(0.85 - 4.5 * lines.tone, burin, rng)
