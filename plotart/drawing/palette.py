"""Palettes of inks. A palette is stored as its seed alone."""

import colorsys
from dataclasses import dataclass

import numpy as np

from plotart.drawing.color import hex_of, is_dark, lab, rgb
from plotart.geometry.arrays import Floats
from plotart.geometry.chance import Rng, stream

MOST_COLORS = 24
CANDIDATES = 10
TOO_CLOSE = 0.26  # RGB distance
VISIBLE = 23  # the least difference in lightness from the paper
PAPERS = {"light": "#fbf9f3", "dark": "#17181c"}
ON_LIGHT, ON_DARK = 0.09, 0.95  # the foreground, as a grey
# How far the paper, the foreground and spare greys lean to one of the accents.
PAPER_TINT, FOREGROUND_TINT, GREY_TINT = 0.02, (0.1, 0.3), (0.1, 0.5)
GREYS = (0.15, 0.65)  # of the way from the foreground to the paper
HUE_SCATTER = 0.015  # turns of the wheel
# As shares of a hue's own saturation: the palette's, each ink's scatter, and the least.
SATURATION, SATURATION_SCATTER, LEAST_SATURATION = (0.72, 1), 0.1, 0.1
GEL_SATURATION, GEL_LEAST_VALUE, GEL_VALUE = 0.75, 0.55, 0.45  # ink for dark paper is milky

# A painter's wheel, where red faces teal and ochre faces blue. Each spoke has a hue, and the
# saturation and the range of value in which that hue looks like pigment.
WHEEL = np.array([
    (-8, 0.82, 0.5, 0.9), (8, 0.82, 0.6, 0.94), (20, 0.85, 0.62, 0.95), (34, 0.88, 0.75, 0.95),
    (44, 0.88, 0.75, 0.9), (95, 0.55, 0.4, 0.66), (168, 0.8, 0.38, 0.72), (188, 0.88, 0.4, 0.76),
    (203, 0.85, 0.45, 0.82), (218, 0.78, 0.45, 0.82), (262, 0.52, 0.42, 0.72),
    (328, 0.68, 0.45, 0.86), (352, 0.82, 0.5, 0.9),
])  # fmt: skip
FAMILIES = [(0, 0.12, 0.25), (0, 0.43, 0.57), (0, 0.14, 0.55), (0, 0.15, 0.45, 0.6)]

# Model-chosen from swatch sheets.
CHOSEN = (
    1, 3, 6, 8, 11, 14, 16, 20, 21, 23, 24, 26, 27, 31, 33, 34, 35, 36, 37, 41, 43, 50, 51, 54,
    55, 56, 57, 58, 61, 62, 63, 64, 67, 68, 69, 70, 72, 74, 78, 79, 80, 81, 82, 84, 85, 86, 88,
    95, 96, 99, 101, 103, 105, 106, 109, 110, 112, 116, 118, 120, 121, 123, 128, 129, 131, 132,
    133, 135, 136, 141, 142, 145, 148, 156, 161, 168, 170, 172, 173, 175, 179, 180, 183, 185, 187,
    188, 193, 194, 197, 198, 200, 202, 207, 210, 212, 215, 221, 222, 225, 234,
)  # fmt: skip


@dataclass(frozen=True)
class Palette:
    paper: str
    inks: tuple[str, ...]  # the foreground first; any first few belong together
    count: int  # how many of them a drawing uses unless told


def palette(seed: int, paper: str = "light") -> Palette:
    """The palette of a seed, on `light` or `dark` paper or on paper of a given colour."""
    rng = stream(seed, "palette")
    ground = rgb(PAPERS.get(paper, paper))
    dark = is_dark(hex_of(ground))
    foreground = np.full(3, ON_DARK if dark else ON_LIGHT)
    candidates = _gamut(rng, dark)
    candidates = candidates[np.abs(lab(candidates)[:, 0] - lab(ground)[0]) > VISIBLE]

    colors = [ground, foreground]
    for turn in range(MOST_COLORS - 1):
        tried = candidates[turn * CANDIDATES : (turn + 1) * CANDIDATES]
        apart = ((tried[:, None] - np.array(colors)) ** 2).sum(axis=2)
        if len(tried) and apart[best := apart.sum(axis=1).argmax()].min() > TOO_CLOSE**2:
            colors.append(tried[best])

    accents = colors[2:] or [candidates.mean(axis=0) if len(candidates) else foreground]
    tint = accents[int(rng.integers(min(len(accents), 3)))]
    colors[1] = foreground + (tint - foreground) * rng.uniform(*FOREGROUND_TINT)
    if paper in PAPERS:
        ground = ground + (tint - ground) * PAPER_TINT
    count = int(rng.integers(3, 6))
    # Whoever asks for more pens than the gamut holds gets greys that lean to the tint.
    for share in rng.permutation(np.linspace(*GREYS, MOST_COLORS))[len(colors) - 1 :]:
        grey = foreground + (ground - foreground) * share
        colors.append(grey + (tint - grey) * rng.uniform(*GREY_TINT))
    return Palette(hex_of(ground), tuple(hex_of(color) for color in colors[1:]), count)


def _gamut(rng: Rng, dark: bool) -> Floats:
    """Random colours from a few families of hue. All of RGB would give poster paint."""
    places = rng.random() + np.array(FAMILIES[int(rng.integers(len(FAMILIES)))])
    count = MOST_COLORS * CANDIDATES * 2
    place = rng.choice(places, count) + rng.normal(0, HUE_SCATTER, count)
    spokes = np.linspace(0, 1, len(WHEEL))
    hue, most, darkest, lightest = (np.interp(place % 1, spokes, row) for row in WHEEL.T)
    vivid = rng.uniform(*SATURATION) + rng.normal(0, SATURATION_SCATTER, count)
    saturation = most * np.clip(vivid, LEAST_SATURATION, 1)
    value = rng.uniform(darkest, lightest)
    if dark:
        saturation, value = GEL_SATURATION * saturation, GEL_LEAST_VALUE + GEL_VALUE * value
    return np.array([colorsys.hsv_to_rgb(*one) for one in zip(hue / 360 % 1, saturation, value)])
