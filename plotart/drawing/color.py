"""Colours, held as `#rrggbb`."""

import contextlib
import functools
import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from PIL import ImageColor

from plotart.geometry.arrays import Floats

# What a shop would call a pen.
INKS = {
    "black": "#151515", "graphite": "#44464a", "grey": "#85878a", "silver": "#bfc1c4",
    "white": "#fafafa", "cream": "#f1e6c8", "navy": "#1b2a5a", "blue": "#2450c8",
    "cobalt": "#2a69b0", "sky": "#62aee0", "slate": "#53708c", "petrol": "#14485a",
    "teal": "#14868a", "turquoise": "#35c2c0", "mint": "#7fd0a8", "green": "#229444",
    "forest": "#1c4a2c", "sage": "#80a07c", "olive": "#747628", "lime": "#9cc430",
    "yellow": "#f4d820", "gold": "#d9a521", "ochre": "#b58230", "orange": "#f08020",
    "vermilion": "#e5502a", "red": "#d21f26", "coral": "#ee7c68", "rust": "#a84a28",
    "brown": "#75482a", "sepia": "#40291c", "sand": "#c9ab80", "wine": "#6e1a30",
    "crimson": "#b01c48", "rose": "#c86a80", "pink": "#f090b8", "magenta": "#cc2c90",
    "plum": "#46204a", "purple": "#7a3490", "violet": "#6048b8", "lilac": "#a890d4",
    "pine": "#152f2c", "midnight": "#161e36", "maroon": "#38161a", "moss": "#303018",
    "powder": "#b0d4e8", "blush": "#f2cfc8",
}  # fmt: skip
HUES = ("red", "yellow", "green", "blue", "brown", "pink", "grey", "gray", "white", "black")
SHADES = {"light": 1, "pale": 1, "dark": 0, "deep": 0}  # white or black, mixed into a colour
SHADING = 0.4  # the share of it
ALIKE = 2.3  # in CIELAB: the least difference that the eye can tell
GREY = 5  # chroma in CIELAB, under which a colour is a grey

_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]])
_OK = np.array([[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]])


def parse(text: str) -> str:
    """A CSS colour, with or without its spaces; an ink's name; or a light or dark one of those."""
    name = text.strip().lower()
    words = re.split(r"[\s_-]+", name)
    with contextlib.suppress(ValueError):
        css = name if "(" in name else "".join(words)
        return hex_of(np.array(ImageColor.getrgb(css)[:3]) / 255)
    if name in INKS:
        return INKS[name]
    if re.fullmatch("[0-9a-f]{6}", name):  # a shell takes # for a comment
        return f"#{name}"
    if len(words) == 2 and words[0] in SHADES and is_color(words[1]):
        return hex_of(rgb(parse(words[1])) * (1 - SHADING) + SHADES[words[0]] * SHADING)
    if len(words) == 2 and words[0] in INKS and words[1] in HUES:  # navy blue, wine red
        return parse(words[0])
    raise ValueError(f"{name[:40]!r} is not a colour")


def is_color(text: str) -> bool:
    try:
        parse(text)
    except ValueError:
        return False
    return True


def rgb(color: str) -> Floats:
    """Red, green and blue from 0 to 1."""
    return np.array(list(bytes.fromhex(color[1:]))) / 255


def hex_of(channels: ArrayLike) -> str:
    """From red, green and blue between 0 and 1."""
    return "#" + bytes(np.rint(np.clip(channels, 0, 1) * 255).astype(np.uint8)).hex()


def lab(channels: Floats) -> Floats:
    """CIELAB, where a distance of about 2.3 is just noticeable. Works on rows of colours."""
    xyz = linear(channels) @ _XYZ.T / _XYZ.sum(axis=1)
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=-1)


def labs(colors: Sequence[str]) -> Floats:
    """A row of CIELAB for each colour."""
    return lab(np.array([rgb(color) for color in colors]).reshape(-1, 3))


def lightness(color: str) -> float:
    """From 0 for black to 100 for white."""
    return float(lab(rgb(color))[0])


def light_to_dark(color: str) -> float:
    """A key that sorts pens as they are plotted: a light nib is spoilt by dark ink."""
    return -lightness(color)


def is_dark(color: str) -> bool:
    """Darker than middle grey. Paper like that takes light ink."""
    return lightness(color) < 50


def is_grey(color: str) -> bool:
    """With hardly any hue. Black and white count too."""
    return bool(np.hypot(*lab(rgb(color))[1:]) < GREY)


def contrast(ink: str, paper: str) -> float:
    """How much lighter or darker an ink is than its paper, from 0 to 100."""
    return abs(lightness(ink) - lightness(paper))


def difference(a: str, b: str) -> float:
    """The distance between two colours in CIELAB."""
    return float(np.linalg.norm(lab(rgb(a)) - lab(rgb(b))))


def oklabs(colors: Sequence[str]) -> Floats:
    """A row of Oklab for each colour."""
    light = linear(np.array([rgb(color) for color in colors]))
    return np.asarray(np.cbrt(light @ _CONES.T) @ _OK.T)


def distances(color: str, others: Sequence[str], hue: float = 2) -> Floats:
    """How far a colour is from each of others, in Oklab. CIELAB would match blue to violet.

    `hue` is how much hue and chroma count against lightness.
    """
    places = oklabs([color, *others])
    return np.asarray(np.linalg.norm((places[1:] - places[0]) * [1, hue, hue], axis=1))


@functools.lru_cache(maxsize=4096)
def name_of(color: str) -> str:
    """The colour's own name if it has one, or else that of the nearest ink."""
    names = (*INKS, "cyan", *ImageColor.colormap)  # in CSS, aqua would come before cyan
    exact = (name for name in names if parse(name) == color)
    # A dark grey may be nearest to a dark green, and is a grey all the same.
    inks = [name for name in INKS if is_grey(INKS[name])] if is_grey(color) else list(INKS)
    return next(exact, None) or inks[int(distances(color, [INKS[name] for name in inks]).argmin())]


def linear(channels: Floats) -> Floats:
    """Amounts of light, from sRGB."""
    return np.where(channels > 0.04045, ((channels + 0.055) / 1.055) ** 2.4, channels / 12.92)


def from_linear(light: Floats) -> Floats:
    return np.where(light > 0.0031308, 1.055 * light ** (1 / 2.4) - 0.055, light * 12.92)
